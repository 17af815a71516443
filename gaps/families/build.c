/* Builds a member.  As in the native format, statements come in any order, so
 * the tree is walked three times: for settings and groups, for sites, and for
 * the rest. */
#include <string.h>

#include "base/limits.h"
#include "base/words.h"
#include "gaps/families/numbered.h"
#include "gaps/families/scope.h"
#include "model/formats/native.h"

enum { SETTINGS, SITES, RELATIONS, N_PASSES };

/* An index has a sign, 19 digits and two brackets. */
enum { NAME_BYTES = LG_MAX_STEM_BYTES + 22 * LG_MAX_INDICES + 1 };

typedef struct {
    lg_scope scope;
    lg_reader in; /* has no text to read, but checks as the native reader */
    lg_instance *inst;
    unsigned pass;
    char name[NAME_BYTES]; /* the last one spelt */
    mpq_ptr at;            /* room for one site's coordinates */
    size_t at_room;
} builder;

static const char *
number_text(builder *b, const mpq_t number)
{
    return lg_or_empty(lg_pool_printf(&b->in.pool, "%Qd", number));
}

/* Sets `b->name`. */
static lg_status
spell(builder *b, const lg_indexed_name *name)
{
    char *out = stpcpy(b->name, name->stem);

    for (size_t i = 0; i < name->n_indices; i++) {
        mpq_srcptr value;
        int64_t index = 0;
        LG_TRY(lg_scope_evaluate(&value, &b->scope, name->indices[i]));
        if (!lg_is_whole(value) || !lg_mpz_get_i64(&index, mpq_numref(value)))
            return lg_scope_fail(
                &b->scope, lg_is_whole(value) ? LG_ELIMIT : LG_EINPUT,
                "the index %.60s of '%.60s' is %s", number_text(b, value),
                name->stem,
                lg_is_whole(value) ? "too large: the limit is 2^63 - 1"
                                   : "not whole");
        out = stpcpy(out, index < 0 ? "[-" : "[");
        out = lg_write_decimal(out, (uint64_t)(index < 0 ? -index : index));
        out = stpcpy(out, "]");
    }
    return LG_OK;
}

static lg_status
find_site(size_t *site, builder *b, const lg_indexed_name *name)
{
    LG_TRY(spell(b, name));
    return lg_instance_site(site, b->inst, b->name, b->in.line, b->in.err);
}

/* Sets `b->in.number`.  With a name in `amount`, it may not be negative. */
static lg_status
take_number(builder *b, const lg_expression *expression, const char *amount)
{
    mpq_srcptr value;

    LG_TRY(lg_scope_evaluate(&value, &b->scope, expression));
    if (amount && mpq_sgn(value) < 0)
        return lg_reader_fail(&b->in, "the %s %.60s is negative", amount,
                              number_text(b, value));
    mpq_set(b->in.number, value);
    return lg_reader_charge(&b->in);
}

/* Adds the expression's value to `text`, after `separator` if that has begun.
 */
static lg_status
append(const char **text, builder *b, const char *separator,
       const lg_expression *expression)
{
    LG_TRY(take_number(b, expression, NULL));
    *text = lg_pool_printf(&b->in.pool, "%s%s%Qd", lg_or_empty(*text),
                           *text ? separator : "", b->in.number);
    return *text ? LG_OK : lg_fail_memory(b->in.err);
}

/* The line's numbers as the native format would have them, or else its word. */
static lg_status
take_word(const char **word, builder *b, const lg_family_line *line)
{
    *word = line->word;
    if (line->value)
        LG_TRY(append(word, b, "", line->value));
    if (line->other)
        LG_TRY(append(word, b, "..", line->other));
    for (size_t n = 0; n < line->dimension; n++)
        LG_TRY(append(word, b, ",", line->at[n]));
    return LG_OK;
}

static lg_status
add_setting(builder *b, const lg_family_line *line)
{
    const char *word;

    LG_TRY(take_word(&word, b, line));
    return lg_instance_set(b->inst, line->setting, word, line->line, b->in.err);
}

static lg_status
add_group(builder *b, const lg_family_line *line)
{
    const char *count;

    LG_TRY(spell(b, &line->name));
    LG_TRY(take_word(&count, b, line));
    return lg_native_declare_group(&b->in, b->name, count);
}

static lg_status
place(builder *b, size_t site, const lg_family_line *line)
{
    if (line->dimension > b->at_room) {
        b->at = lg_pool_mpq(&b->in.pool, line->dimension);
        LG_TRY_MEMORY(b->at, b->in.err);
        b->at_room = line->dimension;
    }
    for (size_t d = 0; d < line->dimension; d++) {
        LG_TRY(take_number(b, line->at[d], NULL));
        mpq_swap(b->at + d, b->in.number);
    }
    return lg_instance_place(b->inst, site, b->at, line->dimension, line->line,
                             b->in.err);
}

static lg_status
add_site(builder *b, const lg_family_line *line)
{
    lg_instance *inst = b->inst;
    size_t site;

    LG_TRY(spell(b, &line->name));
    LG_TRY(lg_instance_add_site(&site, inst, b->name, line->roles, line->line,
                                b->in.err));
    const lg_site *added = &inst->sites[site];
    if (line->second.stem) {
        LG_TRY(spell(b, &line->second));
        LG_TRY(lg_native_join_group(&inst->facilities[added->facility].group,
                                    &b->in, b->name));
    }
    if (line->cost) {
        LG_TRY(take_number(b, line->cost, "cost"));
        mpq_set(inst->facilities[added->facility].cost, b->in.number);
    }
    if (line->weight) {
        LG_TRY(take_number(b, line->weight, "weight"));
        mpq_set(inst->clients[added->client].weight, b->in.number);
    }
    if (line->penalty) {
        LG_TRY(take_number(b, line->penalty, "penalty"));
        LG_TRY(
            lg_instance_penalise(inst, added->client, b->in.number, b->in.err));
    }
    return line->dimension ? place(b, site, line) : LG_OK;
}

static lg_status
add_edge(builder *b, const lg_family_line *line)
{
    size_t from, to;

    LG_TRY(find_site(&from, b, &line->name));
    LG_TRY(find_site(&to, b, &line->second));
    LG_TRY(take_number(b, line->value, "length"));
    return lg_instance_add_edge(b->inst, from, to, b->in.number, line->line,
                                b->in.err);
}

static lg_status
add_distance(builder *b, const lg_family_line *line)
{
    size_t ends[2];

    LG_TRY(find_site(&ends[0], b, &line->name));
    LG_TRY(find_site(&ends[1], b, &line->second));
    LG_TRY(lg_native_pair(ends, &b->in));
    if (line->value)
        LG_TRY(take_number(b, line->value, "distance"));
    return lg_reader_store(&b->in, ends[0], ends[1], !line->value);
}

static lg_status
add_to_solution(builder *b, const lg_family_line *line)
{
    lg_instance *inst = b->inst;
    lg_stated_solution *solution =
        line->kind == LG_LINE_BEST ? &inst->best : &inst->local;
    size_t site;

    LG_TRY(find_site(&site, b, &line->name));
    if (inst->sites[site].facility == LG_NONE)
        return lg_reader_fail(&b->in, "'%.80s' is not a facility", b->name);
    if (!solution->open)
        LG_TRY(
            lg_instance_start_solution(inst, solution, line->line, b->in.err));
    solution->open[inst->sites[site].facility] = true;
    return LG_OK;
}

static const struct {
    unsigned pass;
    lg_status (*add)(builder *b, const lg_family_line *line);
} kinds[] = {
    [LG_LINE_SETTING] = { SETTINGS, add_setting },
    [LG_LINE_GROUP] = { SETTINGS, add_group },
    [LG_LINE_SITE] = { SITES, add_site },
    [LG_LINE_EDGE] = { RELATIONS, add_edge },
    [LG_LINE_DISTANCE] = { RELATIONS, add_distance },
    [LG_LINE_LOCAL] = { RELATIONS, add_to_solution },
    [LG_LINE_BEST] = { RELATIONS, add_to_solution },
};

static lg_status walk(builder *b, const lg_family_line *line);

static lg_status
walk_loop(builder *b, const lg_family_line *loop)
{
    size_t rounds = 0;

    LG_TRY(lg_scope_enter(&rounds, &b->scope, loop));
    for (; rounds; rounds--, lg_scope_advance(&b->scope))
        LG_TRY(walk(b, loop->body));
    lg_scope_leave(&b->scope);
    return LG_OK;
}

static lg_status
walk(builder *b, const lg_family_line *line)
{
    for (bool holds = false; line; line = line->next) {
        b->in.line = b->scope.line = line->line;
        if (line->kind == LG_LINE_LET) {
            LG_TRY(lg_scope_let(&b->scope, line));
        } else if (line->kind == LG_LINE_FOR) {
            LG_TRY(walk_loop(b, line));
        } else if (line->kind == LG_LINE_IF) {
            LG_TRY(lg_scope_test(&holds, &b->scope, line));
            LG_TRY(walk(b, holds ? line->body : line->otherwise));
        } else if (kinds[line->kind].add && kinds[line->kind].pass == b->pass) {
            LG_TRY(kinds[line->kind].add(b, line));
        }
    }
    return LG_OK;
}

static bool
overrides(const lg_read_options *options)
{
    for (size_t i = 0; i < LG_N_SETTINGS; i++)
        if (options->settings[i])
            return true;
    return options->n_groups || options->local || options->local_file ||
           options->best_file;
}

static void
forget_line(size_t *line)
{
    if (*line != LG_OVERRIDE)
        *line = 0;
}

/* From here on, messages name the member and no line of its file. */
static lg_status
name_after_member(lg_instance *inst, const lg_member *member, lg_error *err)
{
    const char *text = lg_member_text(&inst->pool, member);

    LG_TRY_MEMORY(text, err);
    inst->source = text;
    for (size_t i = 0; i < LG_N_SETTINGS; i++)
        forget_line(&inst->settings[i].line);
    for (size_t g = 0; g < inst->n_groups; g++)
        forget_line(&inst->groups[g].line);
    for (size_t s = 0; s < inst->n_sites; s++)
        forget_line(&inst->sites[s].line);
    forget_line(&inst->k_means.line);
    forget_line(&inst->local.line);
    forget_line(&inst->best.line);
    return LG_OK;
}

/* Adds `text`, unless it is NULL, to the comment. */
static void
comment(lg_instance *inst, const char *before, const char *text,
        const char *after)
{
    if (text && inst->comment)
        inst->comment = lg_pool_printf(&inst->pool, "%s%s%s%s", inst->comment,
                                       before, text, after);
}

static const char *
full_stop(const char *text)
{
    return text && strchr(".!?", text[strlen(text) - 1]) ? "" : ".";
}

static lg_status
describe(lg_instance *inst, const lg_family *family, bool overridden,
         lg_error *err)
{
    inst->comment = inst->source;
    comment(inst, ": ", family->summary, full_stop(family->summary));
    comment(inst, "\nSource: ", family->source, full_stop(family->source));
    comment(inst, "\n", family->comment, "");
    comment(inst, "\nRatio ", family->formula, family->limit ? "" : ".");
    comment(inst, family->formula ? "; limit " : "\nLimit ", family->limit,
            ".");
    if (overridden)
        comment(inst, "\n", "Some settings below are not the family's own.",
                "");
    return inst->pool.failed ? lg_fail_memory(err) : LG_OK;
}

/* Options use the new names, but the file's own faults read best in the old. */
static lg_status
finish(builder *b, bool numbered)
{
    const lg_member *member = b->scope.member;
    const lg_read_options *options = b->in.options;
    const bool overridden = overrides(options);
    lg_instance *inst = b->inst;
    lg_error *err = b->in.err;

    if (!overridden)
        LG_TRY(lg_scope_locate(&b->scope,
                               lg_instance_override(inst, options, err)));
    LG_TRY(lg_scope_locate(
        &b->scope, numbered
                       ? lg_instance_number(inst, member->family->numbered, err)
                       : lg_warn_of_look_alikes(inst, true, err)));
    LG_TRY(name_after_member(inst, member, err));
    if (overridden)
        LG_TRY(lg_instance_override(inst, options, err));
    return describe(inst, member->family, overridden, err);
}

static void
builder_clear(builder *b)
{
    lg_scope_clear(&b->scope);
    lg_reader_clear(&b->in);
    lg_instance_free(b->inst);
}

static lg_status
build(lg_instance **inst, const lg_member *member,
      const lg_read_options *options, bool numbered, lg_error *err)
{
    static const lg_read_options no_options;
    const lg_family *family = member->family;
    const lg_text no_text = { .source = family->path };
    LG_SCOPED(builder) b = { 0 };

    *inst = NULL;
    LG_TRY(lg_member_check(member, err));
    LG_TRY(lg_scope_open_member(&b.scope, member, err));
    LG_TRY(lg_instance_new(&b.inst, family->path, err));
    LG_TRY(lg_reader_init(&b.in, &no_text, b.inst,
                          options ? options : &no_options, err));
    for (; b.pass < N_PASSES; b.pass++) {
        b.scope.work = 0;
        LG_TRY(lg_scope_locate(&b.scope, walk(&b, family->lines)));
    }
    LG_TRY(finish(&b, numbered));
    *inst = b.inst;
    b.inst = NULL;
    return LG_OK;
}

lg_status
lg_member_build(lg_instance **inst, const lg_member *member,
                const lg_read_options *options, lg_error *err)
{
    return build(inst, member, options, member->family->numbered[0], err);
}

lg_status
lg_member_build_as_written(lg_instance **inst, const lg_member *member,
                           const lg_read_options *options, lg_error *err)
{
    return build(inst, member, options, false, err);
}
