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

static void
read_groups(Goal *size, Reader *r)
{
    size_t total = 0;
    for (char *text = need_word(r); text; text = word(r)) {
        if (size->n_groups == MAX_K)
            stop(MALFORMED, r->line, "there are more than %d groups", MAX_K);
        size->least[size->n_groups] = parse_count(r, text, 0, MAX_K);
        total += size->least[size->n_groups++];
    }
    if (total > size->k || (size->problem == RED_BLUE && total < size->k))
        stop(MALFORMED, r->line, "the groups add up to %zu, but k is %zu",
             total, size->k);
}

static void
read_size(Goal *size, Reader *r)
{
    size->problem = read_choice(statement(r, "problem"), problem_names);
    if (size->problem == K_CENTER)
        stop(MALFORMED, r->line, "k-center's cost is not a sum of distances");
    size->priced = size->problem == UFL || size->problem == K_FACILITY;
    size->k = parse_count(r, need_word(statement(r, "k")), 1, MAX_K);
    if (size->problem == RED_BLUE || size->problem == FAIR_MEDIAN)
        read_groups(size, statement(r, "groups"));
    size->n_groups++;
    size->swaps = parse_count(r, need_word(statement(r, "swaps")), 1, NONE / 2);
    size->moves = read_choice(statement(r, "moves"), move_lists);
    if (size->priced)
        parse_amount(size->beta, r, need_word(statement(r, "beta")));
}

/* `pattern` takes a separator and a count. */
static const char *
group_list(const Goal *size, const char *pattern)
{
    const char *list = "";
    for (size_t g = 0; g + 1 < size->n_groups; g++)
        list = format("%s%s", list,
                      format(pattern, g ? ", " : "", size->least[g]));
    return list;
}

static const char *
size_text(const Goal *size)
{
    const char *groups = group_list(size, "%s%zu");
    switch (size->problem) {
    case RED_BLUE:
        return format("with the budgets %s and no opening costs", groups);
    case FAIR_MEDIAN:
        return format("with k = %zu, the minimums %s and no opening costs",
                      size->k, groups);
    case K_MEDIAN:
        return format("with k = %zu and no opening costs", size->k);
    case K_FACILITY:
        return format("with k = %zu and beta %Qd", size->k, size->beta);
    default:
        return format("with beta %Qd", size->beta);
    }
}

static const char *
theorem_text(const Goal *size)
{
    const char *within = size->problem == UFL
                             ? format(" of at most %zu facilities", size->k)
                             : "";
    return format("in every metric instance of %s at norm 1 %s, under the "
                  "moves %s with swap size %zu, each local optimum%s whose "
                  "cost is finite costs at most %Qd times as much as any "
                  "solution%s",
                  problem_names[size->problem], size_text(size),
                  move_lists[size->moves], size->swaps, within, size->gap,
                  within);
}

static const char *
size_as_json(const Goal *size)
{
    return format(
        "{\"problem\": \"%s\", \"k\": \"%zu\", \"groups\": [%s], \"swaps\": "
        "\"%zu\", \"moves\": \"%s\", \"beta\": %s, \"shapes\": \"%zu\", "
        "\"cells\": \"%zu\"}",
        problem_names[size->problem], size->k, group_list(size, "%s\"%zu\""),
        size->swaps, move_lists[size->moves],
        quoted(size->priced ? value_text(size->beta) : NULL), size->n_shapes,
        size->n_cells);
}

void
check_gap_bound(Findings *found, Reader *r)
{
    Goal *size = NEW(Goal, 1);
    mpq_ptr one = rationals(1);
    mpq_set_ui(one, 1, 1);
    mpq_inits(size->beta, size->gap, NULL);
    r->most_digits = MAX_DIGITS;
    read_size(size, r);
    next_line(r);
    expect_claims(r);
    parse_amount(size->gap, r, need_word(statement(r, "gap-at-most")));
    if (mpq_cmp(size->gap, one) < 0)
        stop(REJECTED, r->line, "no gap is below 1");
    next_line(r);
    check_shapes(size, r);
    read_end(r);

    found->of[GAP] = (Bounds){ one, size->gap };
    found->about[GAP] = format("the gap is at most %Qd", size->gap);
    found->size = size_as_json(size);
    found->theorem = theorem_text(size);
    report("shapes: %zu, which cover every metric\n"
           "cells: %zu, each with test moves that prove the bound\n",
           size->n_shapes, size->n_cells);
}
