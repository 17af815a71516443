/* Reading the native format.  Statements come in any order, so the text is
 * read three times: for settings and groups, for sites, and for the rest. */
#include <string.h>

#include "base/limits.h"
#include "model/formats/native.h"

enum { SETTINGS, SITES, RELATIONS, N_PASSES };

typedef struct {
    lg_reader *in;
    lg_instance *inst;
    size_t version_line;
    mpq_ptr at; /* room for one site's coordinates */
    size_t at_room;
} parser;

static lg_status
read_version(parser *p, unsigned variant)
{
    (void)variant;
    if (p->version_line)
        return lg_native_fail_repeated(p->in, "locgap", p->version_line);
    p->version_line = p->in->line;
    return lg_native_version(p->in);
}

static lg_status
read_setting(parser *p, unsigned setting)
{
    return lg_native_setting(p->in, setting);
}

static lg_status
read_group(parser *p, unsigned variant)
{
    (void)variant;
    const char *name = lg_reader_word(p->in);
    return lg_native_declare_group(p->in, name, lg_reader_word(p->in));
}

static lg_status
read_position(parser *p, size_t site, char *list)
{
    size_t dimension = 1;
    for (const char *at = list; *at; at++)
        dimension += *at == ',';
    LG_TRY(lg_reader_limit(p->in, dimension, LG_MAX_DIMENSION, "coordinates"));
    if (dimension > p->at_room) {
        p->at = lg_pool_mpq(&p->in->pool, dimension);
        LG_TRY_MEMORY(p->at, p->in->err);
        p->at_room = dimension;
    }
    for (size_t d = 0; d < dimension; d++) {
        const size_t length = strcspn(list, ",");
        list[length] = '\0';
        LG_TRY(lg_reader_number(p->in, list, "the coordinate"));
        mpq_swap(p->at + d, p->in->number);
        list += length + 1;
    }
    return lg_instance_place(p->inst, site, p->at, dimension, p->in->line,
                             p->in->err);
}

static lg_status
read_penalty(parser *p, size_t client, const char *value)
{
    if (lg_word_infinite(value))
        return p->inst->penalty
                   ? lg_reader_fail(p->in,
                                    "a client cannot be exempt from the "
                                    "'penalty' line; give the others their own")
                   : LG_OK;
    LG_TRY(lg_reader_amount(p->in, value, "the penalty"));
    return lg_instance_penalise(p->inst, client, p->in->number, p->in->err);
}

static lg_status
set_attribute(parser *p, size_t site, lg_site_key key, char *value)
{
    lg_instance *inst = p->inst;
    const lg_site *place = &inst->sites[site];
    if (key == LG_KEY_AT)
        return read_position(p, site, value);
    if (key == LG_KEY_GROUP)
        return lg_native_join_group(&inst->facilities[place->facility].group,
                                    p->in, value);
    if (key == LG_KEY_PENALTY)
        return read_penalty(p, place->client, value);
    LG_TRY(lg_reader_amount(p->in, value,
                            key == LG_KEY_COST ? "the cost" : "the weight"));
    mpq_set(key == LG_KEY_COST ? inst->facilities[place->facility].cost
                               : inst->clients[place->client].weight,
            p->in->number);
    return LG_OK;
}

static lg_status
read_site(parser *p, unsigned roles)
{
    size_t site;
    bool seen[LG_N_KEYS] = { false };
    LG_TRY(lg_instance_add_site(&site, p->inst, lg_reader_word(p->in), roles,
                                p->in->line, p->in->err));
    for (char *word, *value; (word = lg_reader_word(p->in));) {
        lg_site_key key;
        LG_TRY(lg_native_attribute(&key, &value, p->in, word, roles, seen));
        LG_TRY(set_attribute(p, site, key, value));
    }
    return LG_OK;
}

static lg_status
read_ends(parser *p, size_t ends[2])
{
    for (size_t i = 0; i < 2; i++)
        LG_TRY(lg_instance_site(&ends[i], p->inst, lg_reader_word(p->in),
                                p->in->line, p->in->err));
    return LG_OK;
}

static lg_status
read_edge(parser *p, unsigned variant)
{
    (void)variant;
    size_t ends[2];
    LG_TRY(read_ends(p, ends));
    const char *word = lg_reader_word(p->in);
    if (lg_word_infinite(word))
        return lg_reader_fail(p->in,
                              "an edge cannot be infinite; leave it out");
    LG_TRY(lg_reader_amount(p->in, word, "the length"));
    return lg_instance_add_edge(p->inst, ends[0], ends[1], p->in->number,
                                p->in->line, p->in->err);
}

static lg_status
read_distance(parser *p, unsigned variant)
{
    (void)variant;
    size_t ends[2];
    LG_TRY(read_ends(p, ends));
    LG_TRY(lg_native_pair(ends, p->in));
    return lg_reader_entry(p->in, ends[0], ends[1], lg_reader_word(p->in));
}

static lg_status
read_solution(parser *p, unsigned best)
{
    lg_stated_solution *solution = best ? &p->inst->best : &p->inst->local;
    if (solution->open)
        return lg_native_fail_repeated(p->in, best ? "best" : "local",
                                       solution->line);
    LG_TRY(
        lg_instance_start_solution(p->inst, solution, p->in->line, p->in->err));
    return lg_solution_open_list(p->inst, solution, p->in->rest, p->in->err);
}

static const struct {
    unsigned pass;
    lg_status (*read)(parser *p, unsigned variant);
} kinds[] = {
    [LG_NATIVE_VERSION] = { SETTINGS, read_version },
    [LG_NATIVE_SETTING] = { SETTINGS, read_setting },
    [LG_NATIVE_GROUP] = { SETTINGS, read_group },
    [LG_NATIVE_SITE] = { SITES, read_site },
    [LG_NATIVE_EDGE] = { RELATIONS, read_edge },
    [LG_NATIVE_DISTANCE] = { RELATIONS, read_distance },
    [LG_NATIVE_SOLUTION] = { RELATIONS, read_solution },
};

static bool
is_version(const lg_native_statement *found)
{
    return found->keyword && found->kind == LG_NATIVE_VERSION;
}

static lg_status
fail_unknown(lg_reader *in, const char *word)
{
    lg_spelling spelling = lg_native_respell(word);
    return lg_reader_fail(in, "unknown statement '%.60s'%s", word,
                          lg_spelling_hint(&spelling));
}

/* A title such as "Outliers removed" or "Period 1990 to 2000" is no setting. */
static bool
only_mentions_variant(lg_reader *in, const lg_native_statement *found)
{
    const bool variant = found->kind == LG_NATIVE_SETTING &&
                         (found->variant == LG_SET_PERIOD ||
                          (found->variant >= LG_SET_SWAPS_TOTAL &&
                           found->variant <= LG_SET_POTENTIAL));
    const char *rest = in->rest;
    return variant && (!strpbrk(rest, "0123456789") ||
                       rest[strspn(rest, "0123456789./,+-eE \t")]);
}

/* How many lines stand above a version line that is the first statement. */
static size_t
title_lines(lg_reader *in)
{
    size_t last = 0;
    while (lg_reader_line(in) && in->line < 100) {
        const lg_native_statement found = lg_native_find(lg_reader_word(in));
        if (found.keyword && !only_mentions_variant(in, &found))
            return is_version(&found) ? last : 0;
        last = in->line;
    }
    return 0;
}

static lg_status
read_pass(parser *p, unsigned pass, size_t title)
{
    lg_reader *in = p->in;
    for (lg_reader_rewind(in); lg_reader_line(in);) {
        if (in->line <= title)
            continue;
        const char *word = lg_reader_word(in);
        const lg_native_statement found = lg_native_find(word);
        if (!found.keyword)
            return fail_unknown(in, word);
        if (kinds[found.kind].pass != pass)
            continue;
        LG_TRY(lg_native_operands(in, &found));
        LG_TRY(kinds[found.kind].read(p, found.variant));
    }
    return LG_OK;
}

/* The comment that heads the file is kept, to head files written from it. */
static lg_status
keep_comment(parser *p)
{
    const char *start = p->in->text->chars;
    if (p->version_line == 1)
        start = strchr(start, '\n') + 1;
    p->inst->comment = lg_native_comment(&p->inst->pool, start);
    return p->inst->pool.failed ? lg_fail_memory(p->in->err) : LG_OK;
}

lg_status
lg_native_read(lg_reader *in)
{
    parser p = { .in = in, .inst = in->inst };
    const size_t title = title_lines(in);
    lg_reader_note_title(in, title);
    for (unsigned pass = 0; pass < N_PASSES; pass++)
        LG_TRY(read_pass(&p, pass, title));
    return keep_comment(&p);
}

/* Some keywords also head columns or start titles, so one line is not enough:
 * a file is native if it has a version line, or if most lines start with a
 * keyword and are not cut into cells.  Misspelt keywords may be names, such as
 * "client1". */
lg_answer
lg_native_detect(lg_reader *in)
{
    size_t n_lines = 0, n_statements = 0, n_exact = 0;
    for (; n_lines < 50 && lg_reader_line(in); n_lines++) {
        const char *word = lg_reader_word(in);
        const lg_native_statement found = lg_native_find(word);
        const bool keyword =
            found.keyword || (strlen(word) > 3 && lg_native_respell(word).best);
        const size_t count = lg_reader_words_left(in);
        if (is_version(&found) && count == 1 &&
            !in->rest[strspn(in->rest, "0123456789")])
            return LG_YES;
        const bool cells = strpbrk(in->rest, ",;") && !strchr(in->rest, '=') &&
                           found.kind != LG_NATIVE_SOLUTION;
        n_statements += keyword && count && !cells;
        n_exact += found.keyword && count && !cells;
    }
    if (2 * n_statements <= n_lines)
        return LG_NO;
    return 2 * n_exact > n_lines ? LG_YES : LG_UNKNOWN;
}
