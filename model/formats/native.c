/* What the statements of the native format are, and the checks on them. */
#include "model/formats/native.h"

#include <string.h>

enum { VERSION = 1 };

/* The most frequent come first.  The settings are not listed. */
static const lg_native_statement statements[] = {
    { "distance", "CLIENT FACILITY VALUE", 3, 3, LG_NATIVE_DISTANCE, 0 },
    { "edge", "SITE SITE LENGTH", 3, 3, LG_NATIVE_EDGE, 0 },
    { "point", "NAME", 1, SIZE_MAX, LG_NATIVE_SITE, LG_POINT },
    { "client", "NAME", 1, SIZE_MAX, LG_NATIVE_SITE, LG_CLIENT },
    { "facility", "NAME", 1, SIZE_MAX, LG_NATIVE_SITE, LG_FACILITY },
    { "node", "NAME", 1, SIZE_MAX, LG_NATIVE_SITE, LG_NODE },
    { "group", "NAME [COUNT]", 1, 2, LG_NATIVE_GROUP, 0 },
    { "local", "FACILITY...", 1, SIZE_MAX, LG_NATIVE_SOLUTION, false },
    { "best", "FACILITY...", 1, SIZE_MAX, LG_NATIVE_SOLUTION, true },
    { "locgap", "VERSION", 1, 1, LG_NATIVE_VERSION, 0 },
};
#define N_STATEMENTS (LG_COUNT(statements))

static lg_native_statement
statement_at(size_t index)
{
    if (index < N_STATEMENTS)
        return statements[index];
    const unsigned setting = (unsigned)(index - N_STATEMENTS);
    if (setting >= LG_N_SETTINGS)
        return (lg_native_statement){ 0 };
    const bool list = setting == LG_SET_MOVES || setting == LG_SET_POTENTIAL ||
                      setting == LG_SET_PERIOD;
    return (lg_native_statement){ .keyword = lg_setting_name(setting),
                                  .operands = "VALUE",
                                  .least = 1,
                                  .most = list ? SIZE_MAX : 1,
                                  .kind = LG_NATIVE_SETTING,
                                  .variant = setting };
}

lg_native_statement
lg_native_find(const char *word)
{
    lg_native_statement found = statement_at(0);
    for (size_t i = 1; found.keyword && !lg_word_is(word, found.keyword); i++)
        found = statement_at(i);
    return found;
}

lg_spelling
lg_native_respell(const char *word)
{
    lg_spelling spelling = { .typed = word };
    for (size_t i = 0; statement_at(i).keyword; i++)
        lg_spelling_offer(&spelling, statement_at(i).keyword);
    return spelling;
}

void
lg_native_close_up(char *line)
{
    if (!strpbrk(line, "=,"))
        return;
    char *out = line;
    for (const char *at = line; *at;) {
        const size_t blanks = strspn(at, " \t");
        const bool joined = blanks && (strchr("=,", at[blanks]) ||
                                       (out > line && strchr("=,", out[-1])));
        if (!joined)
            *out++ = *at;
        at += blanks ? blanks : 1;
    }
    *out = '\0';
}

lg_status
lg_native_operands(lg_reader *in, const lg_native_statement *found)
{
    lg_native_close_up(in->rest);
    const size_t count = lg_reader_words_left(in);
    if (count >= found->least && count <= found->most)
        return LG_OK;
    return lg_reader_fail(in, "too %s words; write '%s %s'",
                          count < found->least ? "few" : "many", found->keyword,
                          found->operands);
}

lg_status
lg_native_fail_repeated(lg_reader *in, const char *keyword, size_t first_line)
{
    return lg_reader_fail(in, "'%s' was already stated on line %zu", keyword,
                          first_line);
}

lg_status
lg_native_version(lg_reader *in)
{
    size_t version;
    LG_TRY(lg_reader_count(&version, in, lg_reader_word(in), "the version", 1,
                           SIZE_MAX));
    if (version > VERSION)
        return lg_reader_fail(in,
                              "the file has format version %zu and needs a "
                              "newer locgap; this one reads version %d",
                              version, VERSION);
    return LG_OK;
}

void
lg_native_join_words(char *line)
{
    for (char *at = line; (at = strpbrk(at, " \t"));)
        *at = ',';
}

lg_status
lg_native_setting(lg_reader *in, lg_setting setting)
{
    if (in->inst->settings[setting].stated)
        return lg_native_fail_repeated(in, lg_setting_name(setting),
                                       in->inst->settings[setting].line);
    lg_native_join_words(in->rest);
    return lg_instance_set(in->inst, setting, in->rest, in->line, in->err);
}

static const struct {
    const char *key, *owner;
    unsigned role;
} attributes[] = {
    [LG_KEY_GROUP] = { "group", "a facility", LG_FACILITY },
    [LG_KEY_COST] = { "cost", "a facility", LG_FACILITY },
    [LG_KEY_WEIGHT] = { "weight", "a client", LG_CLIENT },
    [LG_KEY_PENALTY] = { "penalty", "a client", LG_CLIENT },
    [LG_KEY_AT] = { "at", "a site", LG_NODE },
};

lg_status
lg_native_attribute(lg_site_key *key, char **value, lg_reader *in, char *word,
                    unsigned roles, bool *seen)
{
    char *equals = strchr(word, '=');
    if (!equals || !equals[1])
        return lg_reader_fail(in,
                              "'%.60s' is not of the form KEY=VALUE; a line "
                              "declares one site",
                              word);
    *equals = '\0';
    *value = equals + 1;
    lg_spelling spelling = { .typed = word };
    lg_site_key a = 0;
    while (a < LG_N_KEYS && !lg_word_is(word, attributes[a].key))
        a++;
    if (a == LG_N_KEYS) {
        for (a = 0; a < LG_N_KEYS; a++)
            lg_spelling_offer(&spelling, attributes[a].key);
        return lg_reader_fail(
            in, "'%.60s' is not group, cost, weight, penalty or at%s", word,
            lg_spelling_hint(&spelling));
    }
    if (attributes[a].role & ~roles)
        return lg_reader_fail(in, "only %s or a point has a %s",
                              attributes[a].owner, attributes[a].key);
    if (seen[a])
        return lg_reader_fail(in, "'%s' is given twice", word);
    seen[a] = true;
    *key = a;
    return LG_OK;
}

lg_status
lg_native_declare_group(lg_reader *in, const char *name, const char *word)
{
    const size_t known = lg_instance_find_group(in->inst, name);
    size_t group, count = LG_NONE, most = LG_NONE;
    if (known != LG_NONE)
        return lg_reader_fail(in,
                              "group '%.60s' was already declared on line %zu",
                              name, in->inst->groups[known].line);
    const bool range = word && strstr(word, "..");
    const char *fault =
        range ? lg_group_range_parse(&count, &most, word) : NULL;
    if (fault)
        return lg_reader_fail(in, "the group's count '%.60s' %s", word, fault);
    if (word && !range)
        LG_TRY(lg_reader_count(&count, in, word, "the group's count", 0,
                               SIZE_MAX));
    LG_TRY(lg_instance_add_group(&group, in->inst, name, count, in->line,
                                 in->err));
    in->inst->groups[group].most = most;
    return LG_OK;
}

lg_status
lg_native_join_group(size_t *group, lg_reader *in, const char *name)
{
    const lg_read_options *options = in->options;
    const size_t length = strlen(name);
    *group = lg_instance_find_group(in->inst, name);
    if (*group != LG_NONE)
        return LG_OK;
    for (size_t i = 0; i < options->n_groups; i++)
        if (!strncmp(options->groups[i], name, length) &&
            options->groups[i][length] == '=')
            return lg_instance_add_group(group, in->inst, name, LG_NONE,
                                         in->line, in->err);
    lg_spelling spelling = { .typed = name };
    for (size_t g = 0; g < in->inst->n_groups; g++)
        lg_spelling_offer(&spelling, in->inst->groups[g].name);
    return lg_reader_fail(in, "no 'group' line declares '%.60s'%s", name,
                          lg_spelling_hint(&spelling));
}

lg_status
lg_native_pair(size_t ends[2], lg_reader *in)
{
    const lg_site *from = &in->inst->sites[ends[0]];
    const lg_site *to = &in->inst->sites[ends[1]];
    if (from->client == LG_NONE || to->facility == LG_NONE)
        return lg_reader_fail(
            in, "'%.60s' is not a %s; write 'distance CLIENT FACILITY VALUE'",
            from->client == LG_NONE ? from->name : to->name,
            from->client == LG_NONE ? "client" : "facility");
    ends[0] = from->client;
    ends[1] = to->facility;
    return LG_OK;
}

const char *
lg_native_comment(lg_pool *pool, const char *start)
{
    const char *end = start;
    while (*end == '#')
        end = strchr(end, '\n') + 1;
    char *comment =
        end > start ? LG_ARRAY(pool, char, (size_t)(end - start)) : NULL;
    if (!comment)
        return NULL;
    char *out = comment;
    while (start < end) {
        start += start[1] == ' ' ? 2 : 1;
        do
            *out++ = *start;
        while (*start++ != '\n');
    }
    out[-1] = '\0';
    return comment;
}
