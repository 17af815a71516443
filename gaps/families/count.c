/* Counts what a member would hold, so that the limits act before it is built.
 */
#include <string.h>

#include "base/limits.h"
#include "gaps/families/scope.h"

enum {
    SITES,
    EDGES,
    GROUPS,
    COORDINATES,
    STEPS,
    N_LIMITED,
    FACILITIES = N_LIMITED,
    CLIENTS,
    DISTANCES,
    N_COUNTS
};

static const struct {
    int most;
    const char *things;
} limits[N_LIMITED] = {
    [SITES] = { LG_MAX_SITES, "facilities and clients in all" },
    [EDGES] = { LG_MAX_EDGES, "edges" },
    [GROUPS] = { LG_MAX_GROUPS, "groups" },
    [COORDINATES] = { LG_MAX_COORDINATES, "coordinates" },
    [STEPS] = { LG_MAX_MEMBER_STEPS, "steps of loops and arithmetic" },
};

/* The counts are checked after each line, and a loop multiplies them by less
 * than 2^27, so none overflows. */
typedef struct {
    lg_scope scope;
    uint64_t counts[N_COUNTS];
    bool located; /* the error names the member already */
} counter;

static lg_status count_lines(counter *c, const lg_family_line *line);

static lg_status
fail_too_large(counter *c, int most, const char *things)
{
    const lg_family *family = c->scope.member->family;
    const char *text = lg_member_text(&c->scope.pool, c->scope.member);

    c->located = true;
    LG_TRY_MEMORY(text, c->scope.err);
    return lg_fail_in(c->scope.err, LG_ELIMIT,
                      family->built_in ? NULL : family->path, c->scope.line,
                      "'%.200s' is too large: the limit is %d %s", text, most,
                      things);
}

static lg_status
check_limits(counter *c)
{
    for (size_t i = 0; i < N_LIMITED; i++)
        if (c->counts[i] > (uint64_t)limits[i].most)
            return fail_too_large(c, limits[i].most, limits[i].things);
    if (c->counts[DISTANCES] &&
        c->counts[CLIENTS] * c->counts[FACILITIES] > LG_MAX_TABLE)
        return fail_too_large(c, LG_MAX_TABLE,
                              "client-facility pairs in a table");
    return LG_OK;
}

/* Where the index does not steer, every round adds as much as the first. */
static lg_status
count_alike(counter *c, const lg_family_line *loop, size_t rounds)
{
    uint64_t before[N_COUNTS];

    memcpy(before, c->counts, sizeof before);
    LG_TRY(count_lines(c, loop->body));
    for (size_t i = 0; i < N_COUNTS; i++)
        c->counts[i] += (c->counts[i] - before[i]) * (rounds - 1);
    c->counts[STEPS] += rounds;
    return LG_OK;
}

static lg_status
count_each(counter *c, const lg_family_line *loop, size_t rounds)
{
    uint64_t certain = 1; /* steps that every round takes */

    for (const lg_family_line *line = loop->body; line; line = line->next)
        certain += 1 + line->operations;
    if (c->counts[STEPS] + certain * rounds > LG_MAX_MEMBER_STEPS)
        return fail_too_large(c, limits[STEPS].most, limits[STEPS].things);
    c->counts[STEPS] += rounds;
    for (; rounds; rounds--, lg_scope_advance(&c->scope))
        LG_TRY(count_lines(c, loop->body));
    return LG_OK;
}

static lg_status
count_line(counter *c, const lg_family_line *line)
{
    lg_scope *scope = &c->scope;
    const lg_symbol *symbol = &scope->member->family->symbols[line->symbol];
    size_t rounds = 0;
    bool holds = false;

    c->counts[STEPS] += 1 + line->operations;
    switch (line->kind) {
    case LG_LINE_LET:
        return symbol->steers ? lg_scope_let(scope, line) : LG_OK;
    case LG_LINE_IF:
        LG_TRY(lg_scope_test(&holds, scope, line));
        return count_lines(c, holds ? line->body : line->otherwise);
    case LG_LINE_FOR:
        LG_TRY(lg_scope_enter(&rounds, scope, line));
        if (rounds)
            LG_TRY(
                (symbol->steers ? count_each : count_alike)(c, line, rounds));
        lg_scope_leave(scope);
        return LG_OK;
    case LG_LINE_SITE:
        c->counts[SITES]++;
        c->counts[FACILITIES] += (line->roles & LG_FACILITY) != 0;
        c->counts[CLIENTS] += (line->roles & LG_CLIENT) != 0;
        c->counts[COORDINATES] += line->dimension;
        return LG_OK;
    default:
        c->counts[EDGES] += line->kind == LG_LINE_EDGE;
        c->counts[GROUPS] += line->kind == LG_LINE_GROUP;
        c->counts[DISTANCES] += line->kind == LG_LINE_DISTANCE;
        return LG_OK;
    }
}

static lg_status
count_lines(counter *c, const lg_family_line *line)
{
    for (; line; line = line->next) {
        c->scope.line = line->line;
        LG_TRY(count_line(c, line));
        c->scope.line = line->line;
        LG_TRY(check_limits(c));
    }
    return LG_OK;
}

static void
counter_clear(counter *c)
{
    lg_scope_clear(&c->scope);
}

lg_status
lg_member_count(lg_member_size *size, const lg_member *member, lg_error *err)
{
    LG_SCOPED(counter) c = { 0 };

    LG_TRY(lg_scope_open_member(&c.scope, member, err));
    const lg_status status = count_lines(&c, member->family->lines);
    if (status != LG_OK)
        return c.located ? status : lg_scope_locate(&c.scope, status);
    *size = (lg_member_size){ .sites = (size_t)c.counts[SITES],
                              .edges = (size_t)c.counts[EDGES],
                              .steps = (size_t)c.counts[STEPS] };
    return LG_OK;
}

lg_status
lg_member_check(const lg_member *member, lg_error *err)
{
    lg_member_size size;

    return lg_member_count(&size, member, err);
}
