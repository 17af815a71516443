/* Reads the size and the bound that a certificate claims, and puts the theorem
 * into words once it is proved. */
#include "checker/bound/bound.h"

static Reader *
statement(Reader *r, const char *keyword)
{
    next_line(r);
    expect(r, keyword);
    return r;
}

static bool
has_groups(const Goal *goal)
{
    return goal->problem == RED_BLUE || goal->problem == FAIR_MEDIAN;
}

static void
read_groups(Goal *goal, Reader *r)
{
    size_t total = 0, room = 0;
    for (char *text = need_word(r); text; text = word(r)) {
        if (goal->n_groups == MAX_K)
            stop(MALFORMED, r->line, "there are more than %d groups", MAX_K);
        char *dots = goal->problem == FAIR_MEDIAN ? strstr(text, "..") : NULL;
        if (dots)
            *dots = 0;
        const size_t g = goal->n_groups++;
        goal->least[g] = parse_count(r, text, 0, MAX_K);
        goal->most[g] =
            dots ? parse_count(r, dots + 2, goal->least[g], NONE / 2) : NONE;
        total += goal->least[g];
        room += goal->most[g] < goal->k ? goal->most[g] : goal->k;
    }
    if (room < goal->k)
        stop(MALFORMED, r->line, "the maxima add up to less than k");
    if (total > goal->k || (goal->problem == RED_BLUE && total < goal->k))
        stop(MALFORMED, r->line, "the groups add up to %zu, but k is %zu",
             total, goal->k);
}

static void
read_size(Goal *goal, Reader *r)
{
    goal->problem = read_choice(statement(r, "problem"), problem_names);
    if (goal->problem == K_CENTER)
        stop(MALFORMED, r->line, "k-center's cost is not a sum of distances");
    goal->priced = goal->problem == UFL || goal->problem == K_FACILITY;
    goal->k = parse_count(r, need_word(statement(r, "k")), 1, MAX_K);
    goal->most[0] = goal->swaps_total = NONE;
    if (has_groups(goal))
        read_groups(goal, statement(r, "groups"));
    else
        goal->n_groups = 1;
    goal->swaps = parse_count(r, need_word(statement(r, "swaps")), 1, NONE / 2);
    goal->moves = read_choice(statement(r, "moves"), move_lists);
    if (goal->priced)
        parse_amount(goal->beta, r, need_word(statement(r, "beta")));
    next_line(r);
    if (at(r, "swaps-total")) {
        goal->swaps_total = parse_count(r, need_word(r), 1, NONE / 2);
        next_line(r);
    }
    goal->penalised = at(r, "penalty");
    if (goal->penalised) {
        read_choice(r, (const char *const[]){ "any", NULL });
        next_line(r);
    }
}

/* Each count or range stands between two `marks`. */
static const char *
group_list(const Goal *goal, const char *mark)
{
    const char *list = "";
    for (size_t g = 0; has_groups(goal) && g < goal->n_groups; g++)
        list = format(
            "%s%s%s%zu%s%s", list, g ? ", " : "", mark, goal->least[g],
            goal->most[g] == NONE ? "" : format("..%zu", goal->most[g]), mark);
    return list;
}

static const char *
size_text(const Goal *goal)
{
    const char *groups = group_list(goal, "");
    switch (goal->problem) {
    case RED_BLUE:
        return format("with the budgets %s and no opening costs", groups);
    case FAIR_MEDIAN:
        return format("with k = %zu, the %s %s, every facility in one of "
                      "those groups and no opening costs",
                      goal->k, strstr(groups, "..") ? "ranges" : "minimums",
                      groups);
    case K_MEDIAN:
        return format("with k = %zu and no opening costs", goal->k);
    case K_FACILITY:
        return format("with k = %zu and beta %Qd", goal->k, goal->beta);
    default:
        return format("with beta %Qd", goal->beta);
    }
}

static const char *
theorem_text(const Goal *goal)
{
    const char *within = goal->problem == UFL
                             ? format(" of at most %zu facilities", goal->k)
                             : "";
    return format(
        "in every metric instance of %s at norm 1 %s%s, under the "
        "moves %s with swap size %zu%s, each local optimum%s whose "
        "cost is finite costs at most %Qd times as much as any "
        "solution%s",
        problem_names[goal->problem], size_text(goal),
        goal->penalised ? ", with any penalties" : "", move_lists[goal->moves],
        goal->swaps,
        goal->swaps_total == NONE
            ? ""
            : format(" and at most %zu closed in all", goal->swaps_total),
        within, goal->gap, within);
}

static const char *
size_as_json(const Goal *goal)
{
    return format(
        "{\"problem\": \"%s\", \"k\": \"%zu\", \"groups\": [%s], \"swaps\": "
        "\"%zu\", \"moves\": \"%s\", \"beta\": %s, \"shapes\": \"%zu\", "
        "\"cells\": \"%zu\", \"swaps_total\": %s, \"penalties\": %s}",
        problem_names[goal->problem], goal->k, group_list(goal, "\""),
        goal->swaps, move_lists[goal->moves],
        quoted(goal->priced ? value_text(goal->beta) : NULL), goal->n_shapes,
        goal->n_cells,
        goal->swaps_total == NONE ? "null"
                                  : format("\"%zu\"", goal->swaps_total),
        goal->penalised ? "true" : "false");
}

void
check_gap_bound(Findings *found, Reader *r)
{
    Goal *goal = NEW(Goal, 1);
    mpq_ptr one = rationals(1);
    mpq_set_ui(one, 1, 1);
    mpq_inits(goal->beta, goal->gap, NULL);
    r->most_digits = MAX_DIGITS;
    read_size(goal, r);
    expect_claims(r);
    parse_amount(goal->gap, r, need_word(statement(r, "gap-at-most")));
    if (mpq_cmp(goal->gap, one) < 0)
        stop(REJECTED, r->line, "no gap is below 1");
    next_line(r);
    check_shapes(goal, r);
    read_end(r);

    found->of[GAP] = (Bounds){ one, goal->gap };
    found->about[GAP] = format("the gap is at most %Qd", goal->gap);
    found->size = size_as_json(goal);
    found->theorem = theorem_text(goal);
    report("shapes: %zu, which cover every metric\n"
           "cells: %zu, each with test moves that prove the bound\n",
           goal->n_shapes, goal->n_cells);
}
