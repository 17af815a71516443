/* Edits that simplify an instance's lengths, costs and weights.  Each
 * must lower the sum of their heights, where the height of a/b is |a| + b. */
#include "gaps/shrink/edits.h"

/* What the largest length or weight may become; 0 keeps the proportions. */
static const unsigned scales[] = { 1,  2,  3,  4,   5,   6,    8,     10,
                                   12, 20, 50, 100, 300, 1000, 10000, 0 };

enum {
    N_SCALES = LG_COUNT(scales),
    N_SMALL = 4,       /* 0, 1, 2, 3 */
    N_CONVERGENTS = 5, /* the first is the floor */
    N_SIMPLER = N_SMALL + N_CONVERGENTS + 3,
    COUNTABLE = 30 /* up to here a number may go down by ones */
};

void
lg_editor_list_numbers(lg_editor *editor)
{
    lg_draft *draft = &editor->draft;
    const size_t axes =
        draft->geometry == LG_COORDINATES ? editor->inst->dimension : 0;
    mpq_srcptr **list = LG_ARRAY(&draft->pool, mpq_srcptr *,
                                 draft->n_edges + (axes + 3) * draft->n_sites);
    size_t count = 0;
    if (!list)
        return;
    for (size_t e = 0; e < draft->n_edges; e++)
        list[count++] = &draft->edges[e].length;
    for (size_t s = 0; s < draft->n_sites; s++)
        for (size_t axis = 0; draft->sites[s].at && axis < axes; axis++)
            list[count++] = &draft->sites[s].at[axis];
    editor->n_lengths = count;
    for (size_t i = 0; i < editor->inst->n_facilities; i++)
        list[count++] = &draft->sites[editor->inst->facilities[i].site].cost;
    for (size_t s = 0; s < draft->n_sites; s++)
        if (draft->sites[s].penalty)
            list[count++] = &draft->sites[s].penalty;
    editor->n_costs = count - editor->n_lengths;
    for (size_t j = 0; j < editor->inst->n_clients; j++)
        list[count++] = &draft->sites[editor->inst->clients[j].site].weight;
    editor->numbers = list;
    editor->n_numbers = count;
}

/* Adds the height of `now` to `change`, and takes away that of `before`. */
static void
tally(mpz_t change, const mpq_t before, const mpq_t now)
{
    (mpq_sgn(now) < 0 ? mpz_sub : mpz_add)(change, change, mpq_numref(now));
    (mpq_sgn(before) < 0 ? mpz_add : mpz_sub)(change, change,
                                              mpq_numref(before));
    mpz_add(change, change, mpq_denref(now));
    mpz_sub(change, change, mpq_denref(before));
}

static void
round_to_whole(mpq_t number)
{
    mpz_ptr above = mpq_numref(number), below = mpq_denref(number);
    mpz_mul_2exp(above, above, 1);
    mpz_add(above, above, below);
    mpz_mul_2exp(below, below, 1);
    mpz_fdiv_q(above, above, below);
    mpz_set_ui(below, 1);
}

/* Sets `factor` to what brings the numbers to the scale; false if all are 0. */
static bool
find_factor(mpq_t factor, mpq_t size, mpq_srcptr *const *numbers, size_t count,
            unsigned scale)
{
    for (size_t t = 0; t < count; t++) {
        mpq_abs(size, *numbers[t]);
        if (scale == 0)
            lg_common_unit(factor, size);
        else if (mpq_cmp(size, factor) > 0)
            mpq_set(factor, size);
    }
    if (!mpq_sgn(factor))
        return false;
    mpq_set_ui(size, scale ? scale : 1, 1);
    mpq_div(factor, size, factor);
    return true;
}

static size_t
count_rescalings(const lg_editor *editor)
{
    (void)editor;
    return 2UL * N_SCALES;
}

/* Scales all lengths or all weights, and the opening costs to match.  Only the
 * scale that keeps the proportions rounds nothing. */
static bool
rescale(lg_editor *editor, size_t number)
{
    const bool lengths = number / N_SCALES;
    const unsigned scale = scales[N_SCALES - 1 - number % N_SCALES];
    const size_t weights = editor->n_lengths + editor->n_costs;
    const size_t first = lengths ? 0 : editor->n_lengths;
    const size_t count = (lengths ? weights : editor->n_numbers) - first;
    mpq_srcptr **numbers = editor->numbers + first;
    mpq_ptr scaled = lg_pool_mpq(&editor->draft.pool, count + 2);
    mpz_ptr change = lg_pool_mpz(&editor->draft.pool, 1);
    if (!scaled || !change)
        return false;
    mpq_ptr factor = scaled + count, cost_factor = factor + 1;
    if (!find_factor(factor, cost_factor,
                     editor->numbers + (lengths ? 0 : weights),
                     count - editor->n_costs, scale))
        return false;
    lg_number_power(cost_factor, factor,
                    lengths ? lg_instance_power(editor->inst) : 1);
    for (size_t t = 0; t < count; t++) {
        const bool is_cost =
            first + t >= editor->n_lengths && first + t < weights;
        /* A penalty is for each unit of weight. */
        if (is_cost && !lengths && t >= editor->inst->n_facilities)
            mpq_set(scaled + t, *numbers[t]);
        else
            mpq_mul(scaled + t, *numbers[t], is_cost ? cost_factor : factor);
        if (scale)
            round_to_whole(scaled + t);
        tally(change, *numbers[t], scaled + t);
    }
    for (size_t t = 0; mpz_sgn(change) < 0 && t < count; t++)
        *numbers[t] = scaled + t;
    return mpz_sgn(change) < 0;
}

/* Cuts the continued fraction after `depth` more terms. */
static void
cut_fraction(mpq_t number, size_t depth)
{
    mpq_t whole;
    mpq_init(whole);
    mpz_fdiv_q(mpq_numref(whole), mpq_numref(number), mpq_denref(number));
    mpq_sub(number, number, whole);
    if (depth && mpq_sgn(number)) {
        mpq_inv(number, number);
        cut_fraction(number, depth - 1);
        mpq_inv(number, number);
        mpq_add(whole, whole, number);
    }
    mpq_swap(number, whole);
    mpq_clear(whole);
}

/* Replaces a number that is not negative by a candidate, simplest first. */
static void
simplify(mpq_t number, size_t candidate)
{
    mpz_ptr above = mpq_numref(number), below = mpq_denref(number);
    if (candidate < N_SMALL) {
        mpq_set_ui(number, candidate, 1);
    } else if (candidate == N_SMALL) {
        mpz_cdiv_q(above, above, below);
        mpz_set_ui(below, 1);
    } else if (candidate <= N_SMALL + N_CONVERGENTS) {
        cut_fraction(number, candidate - N_SMALL - 1);
    } else if (candidate == N_SIMPLER - 2) {
        mpq_div_2exp(number, number, 1);
        cut_fraction(number, 0);
    } else if (mpz_sgn(above) && mpz_cmp_ui(above, COUNTABLE) <= 0) {
        mpz_sub_ui(above, above, 1);
        mpq_canonicalize(number);
    }
}

/* Simplifies one number, and if `together` those of its kind that equal it;
 * then it must be the first of them.  A single digit on its own may only become
 * 0 or 1: to make it differ from its equals would not be simpler. */
static bool
simplify_at(lg_editor *editor, size_t number, bool together)
{
    const size_t at = number / N_SIMPLER;
    const size_t ends[] = { 0, editor->n_lengths,
                            editor->n_lengths + editor->n_costs,
                            editor->n_numbers };
    const size_t *kind = ends + (at >= ends[1]) + (at >= ends[2]);
    mpq_srcptr before = *editor->numbers[at];
    const size_t candidate = N_SIMPLER - 1 - number % N_SIMPLER;
    for (size_t t = kind[0]; together && t < at; t++)
        if (mpq_equal(*editor->numbers[t], before))
            return false;
    if (!together && candidate > 1 && !mpz_cmp_ui(mpq_denref(before), 1) &&
        mpz_cmpabs_ui(mpq_numref(before), 10) < 0)
        return false;
    mpq_ptr now = lg_pool_mpq(&editor->draft.pool, 1);
    mpz_ptr change = lg_pool_mpz(&editor->draft.pool, 1);
    if (!now || !change)
        return false;
    mpq_abs(now, before);
    simplify(now, candidate);
    if (mpq_sgn(before) < 0)
        mpq_neg(now, now);
    tally(change, before, now);
    const size_t end = together ? kind[1] : at + 1;
    for (size_t t = at; mpz_sgn(change) < 0 && t < end; t++)
        if (mpq_equal(*editor->numbers[t], before))
            *editor->numbers[t] = now;
    return mpz_sgn(change) < 0;
}

static size_t
count_simplifications(const lg_editor *editor)
{
    return editor->n_numbers * N_SIMPLER;
}

static bool
simplify_equals(lg_editor *editor, size_t number)
{
    return simplify_at(editor, number, true);
}

static bool
simplify_one(lg_editor *editor, size_t number)
{
    return simplify_at(editor, number, false);
}

const lg_edit lg_number_edits[] = {
    { count_rescalings, rescale, false },
    { count_simplifications, simplify_equals, false },
    { count_simplifications, simplify_one, false },
    { 0 },
};
