/* Reads the statements of the native format in a family file, where names have
 * indices and numbers are expressions. */
#include <string.h>

#include "base/limits.h"
#include "gaps/families/parser.h"

/* Cuts up `word`. */
static lg_status
read_name(lg_indexed_name *name, lg_family_parser *p, char *word)
{
    const size_t length = strcspn(word, "[]=,");

    LG_TRY(
        lg_reader_limit(&p->in, length, LG_MAX_STEM_BYTES, "bytes of a name"));
    name->stem = lg_pool_printf(&p->family->pool, "%.*s", (int)length, word);
    name->n_indices = 0;
    LG_TRY_MEMORY(name->stem, p->in.err);
    for (char *at = word + length, *end; *at; at = end + 1) {
        end = strchr(at, ']');
        if (!length || *at != '[' || !end)
            return lg_reader_fail(&p->in,
                                  "'%.80s' cannot be a name: it has no '=' or "
                                  "',', and may end in indices, as in b[i][j]",
                                  word);
        LG_TRY(lg_reader_limit(&p->in, name->n_indices + 1, LG_MAX_INDICES,
                               "indices of a name"));
        *end = '\0';
        LG_TRY(lg_parse_index(&name->indices[name->n_indices++], p, at + 1));
        *end = ']';
    }
    return LG_OK;
}

static lg_status
read_group_name(lg_indexed_name *name, lg_family_parser *p, char *word)
{
    LG_TRY(read_name(name, p, word));
    for (size_t i = 0; i < name->n_indices; i++)
        lg_symbols_mark(p->family->symbols, name->indices[i], LG_USE_GROUP);
    return LG_OK;
}

static lg_status
read_list(lg_family_line *line, lg_family_parser *p, char *list)
{
    line->dimension = 1;
    for (const char *at = list; *at; at++)
        line->dimension += *at == ',';
    LG_TRY(lg_reader_limit(&p->in, line->dimension, LG_MAX_DIMENSION,
                           "numbers in a list"));
    const lg_expression **at =
        LG_ARRAY(&p->family->pool, const lg_expression *, line->dimension);
    LG_TRY_MEMORY(at, p->in.err);
    for (size_t d = 0; d < line->dimension; d++) {
        const size_t length = strcspn(list, ",");
        list[length] = '\0';
        LG_TRY(lg_parse_expression(&at[d], p, list));
        list += length + 1;
    }
    line->at = at;
    return LG_OK;
}

static bool
is_number(lg_setting setting)
{
    return setting == LG_SET_K || setting == LG_SET_SWAPS ||
           setting == LG_SET_NORM || setting == LG_SET_BETA ||
           setting == LG_SET_DIGITS || setting == LG_SET_SWAPS_TOTAL ||
           setting == LG_SET_PENALTY || setting == LG_SET_OUTLIERS;
}

static lg_status
read_setting(lg_family_parser *p, lg_setting setting)
{
    lg_family_line line = { .kind = LG_LINE_SETTING, .setting = setting };
    lg_statement *stated = &p->in.inst->settings[setting];

    if (stated->stated)
        return lg_native_fail_repeated(&p->in, lg_setting_name(setting),
                                       stated->line);
    if (is_number(setting)) {
        *stated = (lg_statement){ true, p->in.line };
        LG_TRY(lg_parse_expression(&line.value, p, p->in.rest));
    } else if (setting == LG_SET_POTENTIAL || setting == LG_SET_PERIOD) {
        *stated = (lg_statement){ true, p->in.line };
        lg_native_join_words(p->in.rest);
        LG_TRY(read_list(&line, p, p->in.rest));
    } else {
        LG_TRY(lg_native_setting(&p->in, setting));
        line.word = lg_pool_text(&p->family->pool, p->in.rest);
    }
    return lg_parse_add(p, line);
}

static lg_status
read_group(lg_family_parser *p)
{
    lg_family_line line = { .kind = LG_LINE_GROUP };

    LG_TRY(read_group_name(&line.name, p, lg_reader_word(&p->in)));
    char *dots = strstr(p->in.rest, "..");
    if (dots)
        *dots = '\0';
    if (dots || *p->in.rest)
        LG_TRY(lg_parse_expression(&line.value, p, p->in.rest));
    if (dots)
        LG_TRY(lg_parse_expression(&line.other, p, dots + 2));
    return lg_parse_add(p, line);
}

static lg_status
read_site(lg_family_parser *p, unsigned roles)
{
    lg_family_line line = { .kind = LG_LINE_SITE, .roles = roles };
    bool seen[LG_N_KEYS] = { false };

    LG_TRY(read_name(&line.name, p, lg_reader_word(&p->in)));
    for (char *word, *value; (word = lg_reader_word(&p->in));) {
        lg_site_key key;
        LG_TRY(lg_native_attribute(&key, &value, &p->in, word, roles, seen));
        if (key == LG_KEY_GROUP)
            LG_TRY(read_group_name(&line.second, p, value));
        else if (key == LG_KEY_AT)
            LG_TRY(read_list(&line, p, value));
        else if (key == LG_KEY_PENALTY)
            LG_TRY(lg_parse_expression(&line.penalty, p, value));
        else
            LG_TRY(lg_parse_expression(
                key == LG_KEY_COST ? &line.cost : &line.weight, p, value));
    }
    return lg_parse_add(p, line);
}

/* An edge, or a distance. */
static lg_status
read_pair(lg_family_parser *p, lg_line_kind kind)
{
    lg_family_line line = { .kind = kind };

    LG_TRY(read_name(&line.name, p, lg_reader_word(&p->in)));
    LG_TRY(read_name(&line.second, p, lg_reader_word(&p->in)));
    if (!lg_word_infinite(p->in.rest))
        LG_TRY(lg_parse_expression(&line.value, p, p->in.rest));
    else if (kind == LG_LINE_EDGE)
        return lg_reader_fail(&p->in,
                              "an edge cannot be infinite; leave it out");
    return lg_parse_add(p, line);
}

static lg_status
read_solution(lg_family_parser *p, lg_line_kind kind)
{
    char *state = NULL, *word = strtok_r(p->in.rest, ", \t", &state);

    if (!word)
        return lg_reader_fail(&p->in, "the line names no facility");
    for (; word; word = strtok_r(NULL, ", \t", &state)) {
        lg_family_line line = { .kind = kind };
        LG_TRY(read_name(&line.name, p, word));
        LG_TRY(lg_parse_add(p, line));
    }
    return LG_OK;
}

static lg_status
read_statement(lg_family_parser *p, const lg_native_statement *found)
{
    LG_TRY(lg_native_operands(&p->in, found));
    switch (found->kind) {
    case LG_NATIVE_SETTING:
        return read_setting(p, found->variant);
    case LG_NATIVE_GROUP:
        return read_group(p);
    case LG_NATIVE_SITE:
        return read_site(p, found->variant);
    case LG_NATIVE_EDGE:
        return read_pair(p, LG_LINE_EDGE);
    case LG_NATIVE_DISTANCE:
        return read_pair(p, LG_LINE_DISTANCE);
    case LG_NATIVE_SOLUTION:
        return read_solution(p, found->variant ? LG_LINE_BEST : LG_LINE_LOCAL);
    default:
        return lg_reader_fail(&p->in, "a family file has no line 'locgap 1'; "
                                      "'locgap-family 1' takes its place");
    }
}

/* Whether a blank follows an operator or an opening bracket. */
static bool
is_spaced_out(const char *text)
{
    for (; (text = strpbrk(text, "+-*/%^([")); text++)
        if (text[1] == ' ' || text[1] == '\t')
            return true;
    return false;
}

lg_status
lg_parse_native(lg_family_parser *p, const lg_native_statement *found)
{
    const bool spaced_out = is_spaced_out(p->in.rest);
    const lg_status status = read_statement(p, found);

    if (status == LG_EINPUT && spaced_out)
        lg_error_append(p->in.err,
                        " (in this statement, an expression has no blanks)");
    return status;
}
