/* The papers' upper bounds on the locality gap, as a table, with functions that
 * give their constants for an instance.  GT is Gupta and Tangwongsan, SS is
 * Samei and Solis-Oba, ZY is Zhang et al., and FZ is Friggstad and Zhang.  Some
 * bounds are older than these proofs; docs/theorems.md gives the credit. */
#include "verify/theorems.h"

#include "model/facilities.h"
#include "model/variants.h"

typedef struct {
    const lg_instance *inst;
    lg_pool *pool;
    size_t q;
    mpq_ptr scratch; /* two numbers */
} context;

/* Sets the theorem's constant, or returns the hypothesis that fails. */
typedef const char *rule(lg_theorem *t, const context *c);

static const char *
three_plus_2_over_p(lg_theorem *t, const context *c)
{
    const size_t p = lg_moves_swap_size(c->inst);
    lg_quotient(t->most, 3 * p + 2, p);
    return NULL;
}

static bool
norm_is(const lg_instance *inst, unsigned long norm)
{
    return lg_instance_power(inst) == norm;
}

/* GT 3.5's bound on the ratio of norms.  It is true for e >= 2, and by GT 2.8
 * for e = 1. */
static void
multiple_swaps_on_norms(mpq_t bound, const lg_instance *inst)
{
    const size_t p = lg_moves_swap_size(inst);
    lg_quotient(bound, norm_is(inst, 2) ? 5 * p + 4 : 3 * p + 2, p);
    if (!norm_is(inst, 2))
        mpq_mul(bound, bound, inst->norm);
}

static void
raise_to_norm(lg_theorem *t, const context *c)
{
    const unsigned long power = lg_instance_power(c->inst);
    if (power > 1) {
        t->remark = lg_pool_printf(c->pool, "%Qd on norms", t->most);
        lg_number_power(t->most, t->most, power);
    }
}

static const char *
gt_3_2(lg_theorem *t, const context *c)
{
    mpq_set_ui(t->most, norm_is(c->inst, 2) ? 9 : 5, 1);
    if (!norm_is(c->inst, 2))
        mpq_mul(t->most, t->most, c->inst->norm);
    raise_to_norm(t, c);
    return NULL;
}

static const char *
gt_3_5(lg_theorem *t, const context *c)
{
    if (mpq_cmp_ui(c->inst->norm, 2, 1) < 0)
        return "the norm is below 2";
    multiple_swaps_on_norms(t->most, c->inst);
    raise_to_norm(t, c);
    return NULL;
}

/* A client of weight w counts as w / (the least weight) clients. */
static void
count_clients(mpq_t count, const lg_instance *inst)
{
    mpq_srcptr lightest = NULL;
    mpq_set_ui(count, 0, 1);
    for (size_t j = 0; j < inst->n_clients; j++) {
        mpq_srcptr weight = inst->clients[j].weight;
        mpq_add(count, count, weight);
        if (mpq_sgn(weight) && (!lightest || mpq_cmp(weight, lightest) < 0))
            lightest = weight;
    }
    if (lightest)
        mpq_div(count, count, lightest);
    else
        mpq_set_ui(count, 1, 1);
}

/* The bound is an e-th root, which is enclosed to six decimals. */
static const char *
gt_center(lg_theorem *t, const context *c)
{
    enum { MILLION = 1000000 };
    const unsigned long e = lg_instance_power(c->inst);
    mpq_ptr power = c->scratch, factor = c->scratch + 1;
    mpz_ptr root = mpq_numref(t->least);
    multiple_swaps_on_norms(power, c->inst);
    mpq_set_ui(factor, MILLION, 1);
    mpq_mul(power, power, factor);
    lg_number_power(power, power, e);
    count_clients(factor, c->inst);
    mpq_mul(power, power, factor);
    mpz_fdiv_q(root, mpq_numref(power), mpq_denref(power));
    const bool exact =
        mpz_root(root, root, e) && !mpz_cmp_ui(mpq_denref(power), 1);
    mpz_add_ui(mpq_numref(t->most), root, !exact);
    mpq_set_ui(factor, 1, MILLION);
    mpq_mul(t->least, t->least, factor);
    mpq_mul(t->most, t->most, factor);
    t->remark = exact ? NULL : "rounded up";
    return NULL;
}

static const char *
ss_3_9(lg_theorem *t, const context *c)
{
    const lg_instance *inst = c->inst;
    const size_t largest = lg_lesser(inst->k, inst->n_facilities);
    const size_t p = lg_moves_swap_size(inst), q = c->q ? c->q : largest;
    if (q > p)
        lg_quotient(t->most, 5 * (q - 1) - 2 * (p - 1), q - 1);
    else
        mpq_set_ui(t->most, 3, 1);
    if (!c->q)
        mpq_set_ui(t->least, 3, 1);
    t->remark = lg_pool_printf(c->pool, "q %s %zu", c->q ? "=" : "<=", q);
    return NULL;
}

static const char *
ss_3_10(lg_theorem *t, const context *c)
{
    const lg_instance *inst = c->inst;
    mpq_srcptr low = inst->facilities[0].cost, high = low;
    for (size_t i = 1; i < inst->n_facilities; i++) {
        mpq_srcptr cost = inst->facilities[i].cost;
        low = mpq_cmp(cost, low) < 0 ? cost : low;
        high = mpq_cmp(cost, high) > 0 ? cost : high;
    }
    mpq_set_ui(c->scratch, lg_moves_swap_size(inst) + 1, 1);
    mpq_mul(c->scratch, c->scratch, low);
    if (mpq_sgn(high) && mpq_cmp(high, c->scratch) >= 0)
        return "the opening costs differ by a factor of p + 1 or more";
    return three_plus_2_over_p(t, c);
}

/* If C <= F* + x C* and F <= F* + 2 C* hold for the scaled opening costs, the
 * true cost is at most (1 + beta) F* + (x + 2/beta) C*.  `most` comes as x. */
static const char *
allow_for_beta(lg_theorem *t, const context *c)
{
    mpq_srcptr beta = c->inst->beta;
    if (!mpq_cmp_ui(beta, 1, 1))
        return "the opening costs are not scaled by a beta";
    mpq_ptr term = c->scratch;
    mpq_set_ui(term, 2, 1);
    mpq_div(term, term, beta);
    mpq_add(t->most, t->most, term);
    mpq_set_ui(term, 1, 1);
    mpq_add(term, term, beta);
    if (mpq_cmp(term, t->most) > 0)
        mpq_set(t->most, term);
    return NULL;
}

static const char *
ss_4_3(lg_theorem *t, const context *c)
{
    three_plus_2_over_p(t, c);
    return allow_for_beta(t, c);
}

/* Facilities without a group form one more, whose minimum is 0. */
static size_t
count_groups(const lg_instance *inst)
{
    for (size_t i = 0; i < inst->n_facilities; i++)
        if (inst->facilities[i].group == LG_NONE)
            return inst->n_groups + 1;
    return inst->n_groups;
}

static const char *
four_l_plus_5(lg_theorem *t, const context *c, const char *formula,
              size_t least_swaps)
{
    if (lg_moves_swap_size(c->inst) < least_swaps)
        return lg_pool_printf(c->pool, "the swap size is below %s = %zu",
                              formula, least_swaps);
    mpq_set_ui(t->most, 4 * count_groups(c->inst) + 5, 1);
    return NULL;
}

static const char *
zy_1(lg_theorem *t, const context *c)
{
    const size_t l = count_groups(c->inst);
    return four_l_plus_5(t, c, "(l + 1)^2", (l + 1) * (l + 1));
}

/* As stated in the abstract of the journal version, Information and
 * Computation (2025), doi 10.1016/j.ic.2025.105343. */
static const char *
zy_journal(lg_theorem *t, const context *c)
{
    const size_t l = count_groups(c->inst);
    return four_l_plus_5(t, c, "l(l + 1)", l * (l + 1));
}

static const char *
fz_1(lg_theorem *t, const context *c)
{
    t->least = t->most = NULL;
    const lg_instance *inst = c->inst;
    if (inst->n_groups != 2)
        return "the number of colours is not 2";
    if (!(inst->moves & LG_MOVE_SWAP) ||
        (inst->swaps_total && inst->swaps_total < 2 * inst->swaps))
        return "a move cannot swap p of each colour";
    return NULL;
}

enum {
    K_MEDIAN = 1 << LG_K_MEDIAN,
    RED_BLUE = 1 << LG_RED_BLUE,
    FAIR = 1 << LG_FAIR_MEDIAN,
    UFL = 1 << LG_UFL,
    K_FACILITY = 1 << LG_K_FACILITY,
    K_CENTER = 1 << LG_K_CENTER
};

/* What a theorem allows or needs, beside the LG_MOVE_ flags. */
enum { ANY_NORM = 16, OPENING_COSTS = 32, SCALED = 64, SAME_SIZE = 128 };

/* The variants that every theorem here covers.  A torus is a metric, further
 * moves leave fewer local optima, and a limit in total lowers the swap size. */
enum { COVERED = LG_WRAPAROUND | LG_OPEN_CLOSE_ANY | LG_SWAPS_TOTAL };
enum {
    SWAP = LG_MOVE_SWAP,
    GT_4 = LG_MOVE_ALL | OPENING_COSTS,
    SS = SWAP | OPENING_COSTS | SAME_SIZE
};

static const struct entry {
    const char *id, *statement;
    unsigned problems, conditions;
    lg_quantity quantity;
    unsigned opening, constant; /* the latter unless `read` sets it */
    rule *read;
} table[] = {
    { "GT-2.3", "ratio <= 5", K_MEDIAN, SWAP, LG_RATIO, 0, 5, NULL },
    { "GT-2.8", "ratio <= 3 + 2/p", K_MEDIAN, SWAP, LG_RATIO, 0, 0,
      three_plus_2_over_p },
    { "GT-3.2", "ratio of norms <= 5e, or 9 at e = 2", K_MEDIAN,
      SWAP | ANY_NORM, LG_RATIO, 0, 0, gt_3_2 },
    { "GT-3.5", "ratio of norms <= (3 + 2/p)e, or 5 + 4/p at e = 2", K_MEDIAN,
      SWAP | ANY_NORM, LG_RATIO, 0, 0, gt_3_5 },
    { "GT-3", "ratio of radii <= n^(1/e) times the bound on norms", K_CENTER,
      SWAP | ANY_NORM, LG_RATIO, 0, 0, gt_center },
    { "GT-4.1", "C <= F* + C*", UFL, LG_MOVE_OPEN | OPENING_COSTS,
      LG_CONNECTION_COST, 1, 1, NULL },
    { "GT-4.2", "F <= F* + 2C*", UFL, GT_4, LG_OPENING_COST, 1, 2, NULL },
    { "GT-4.3", "cost <= 2F* + 3C*", UFL, GT_4, LG_TOTAL_COST, 2, 3, NULL },
    { "GT-4-beta", "ratio <= max(1 + beta, 1 + 2/beta)", UFL, GT_4 | SCALED,
      LG_RATIO, 0, 1, allow_for_beta },
    { "GT-4.5", "cost <= 2F* + 5C*", K_FACILITY, GT_4, LG_TOTAL_COST, 2, 5,
      NULL },
    { "SS-3.9", "ratio <= max(3, 5 - 2(p-1)/(q-1))", K_FACILITY, SS, LG_RATIO,
      0, 0, ss_3_9 },
    { "SS-3.10", "ratio <= 3 + 2/p", K_FACILITY, SS, LG_RATIO, 0, 0, ss_3_10 },
    { "SS-4.7", "F <= F* + 2C*", K_FACILITY, SS, LG_OPENING_COST, 1, 2, NULL },
    { "SS-4.14", "C <= F* + (3 + 2/p)C*", K_FACILITY, SS, LG_CONNECTION_COST, 1,
      0, three_plus_2_over_p },
    { "SS-4.3", "ratio <= max(beta + 1, 3 + 2/p + 2/beta)", K_FACILITY,
      SS | SCALED, LG_RATIO, 0, 0, ss_4_3 },
    { "ZY-1", "ratio <= 4l + 5", RED_BLUE | FAIR, SWAP, LG_RATIO, 0, 0, zy_1 },
    { "FZ-1", "ratio <= 5 + O(1/sqrt p)", RED_BLUE, SWAP, LG_RATIO, 0, 0,
      fz_1 },
    { "ZY-J", "ratio <= 4l + 5", RED_BLUE | FAIR, SWAP, LG_RATIO, 0, 0,
      zy_journal },
};

static const char *
failing_condition(unsigned conditions, const context *c)
{
    const lg_instance *inst = c->inst;
    const bool costly = lg_facilities_have_costs(inst);

    const unsigned missing =
        conditions & LG_MOVE_ALL & ~lg_moves_implied(inst->moves);
    if (!lg_variants_within(inst, COVERED))
        return lg_pool_printf(
            c->pool, "the proof does not cover %s",
            lg_variants_name(inst->variants & ~(unsigned)COVERED));
    if (!(conditions & ANY_NORM) && !norm_is(inst, 1))
        return "the norm is not 1";
    if (!(conditions & OPENING_COSTS) && costly)
        return "there are opening costs";
    if (!(conditions & SCALED) && costly && mpq_cmp_ui(inst->beta, 1, 1))
        return "the search scales the opening costs by beta";
    if (missing)
        return lg_pool_printf(c->pool, "the moves do not include %s",
                              lg_moves_text(missing));
    return NULL;
}

static void
read_entry(lg_theorem *t, const struct entry *entry, const context *c)
{
    *t = (lg_theorem){ .id = entry->id,
                       .statement = entry->statement,
                       .quantity = entry->quantity,
                       .same_size = entry->conditions & SAME_SIZE,
                       .failing = failing_condition(entry->conditions, c),
                       .least = lg_pool_mpq(c->pool, 1),
                       .most = lg_pool_mpq(c->pool, 1),
                       .opening = entry->opening };
    if (c->pool->failed)
        return;
    mpq_set_ui(t->most, entry->constant, 1);
    if (!t->failing && entry->read)
        t->failing = entry->read(t, c);
    if (t->failing)
        t->least = t->most = NULL;
    if (t->most && !mpq_sgn(t->least))
        mpq_set(t->least, t->most);
}

lg_status
lg_theorems_read(lg_theorem **theorems, size_t *count, lg_pool *pool,
                 const lg_instance *inst, size_t q, lg_error *err)
{
    const size_t n_entries = LG_COUNT(table);
    const context c = { inst, pool, q, lg_pool_mpq(pool, 2) };
    *theorems = LG_ARRAY(pool, lg_theorem, n_entries);
    *count = 0;
    for (size_t e = 0; e < n_entries && !pool->failed; e++)
        if (table[e].problems >> inst->problem->id & 1)
            read_entry(&(*theorems)[(*count)++], &table[e], &c);
    return pool->failed ? lg_fail_memory(err) : LG_OK;
}

lg_status
lg_theorems_guarantee(lg_guarantee *guarantee, lg_pool *pool,
                      const lg_instance *inst, size_t q, lg_error *err)
{
    lg_theorem *theorems;
    size_t count;
    LG_TRY(lg_theorems_read(&theorems, &count, pool, inst, q, err));
    *guarantee = (lg_guarantee){ 0 };
    for (const lg_theorem *t = theorems; t < theorems + count; t++) {
        /* In a bound on the total, C* has the larger factor. */
        if (t->most &&
            (t->quantity == LG_RATIO || t->quantity == LG_TOTAL_COST) &&
            (!guarantee->id || mpq_cmp(t->most, guarantee->bound) < 0))
            *guarantee = (lg_guarantee){ t->id, t->most, t->same_size };
    }
    return LG_OK;
}
