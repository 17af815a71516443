/* Verifies a solution under a norm that is not whole.  The ordinary scan and
 * solver run on costs rounded down, which bound the true ones from below.  Only
 * if those cannot rule out a neighbour, as with a tie, are the neighbours
 * compared one by one as sums of radicals. */
#include "verify/real_norm.h"

#include "model/variants.h"
#include "solver/neighbourhood/scan.h"

enum { BITS = LG_POWER_BITS };

typedef struct {
    lg_verdict *verdict;
    const lg_instance *inst;
    const bool *open;
    const lg_control *control;
    const lg_metric *metric;
    lg_instance *rounded;
    lg_model *model;         /* of `rounded` */
    lg_key *keys, *own_keys; /* by client */
    bool *neighbour;
    lg_radicals sum;
    bool infinite; /* `sum` lacks an infinite term */
    bool plain;    /* compare every neighbour as a sum of radicals */
    lg_price price;
    lg_value distance;
    lg_status status;
    lg_error *err;
} job;

static lg_status
add_service(job *j, int sign, size_t client, lg_key key)
{
    mpq_srcptr weight = j->inst->clients[client].weight;
    lg_metric_value(&j->distance, j->metric, key);
    j->infinite |= j->distance.infinite && mpq_sgn(weight) && sign > 0;
    return lg_radicals_add(&j->sum, sign, weight, j->distance.q, j->err);
}

/* Sets the sum to the cost of `open`, less the solution's own if `relative`. */
static lg_status
set_sum(job *j, const bool *open, bool relative)
{
    lg_radicals_clear(&j->sum);
    j->infinite = false;
    LG_TRY(lg_metric_assign(j->keys, NULL, j->metric, open, j->err));
    for (size_t c = 0; c < j->inst->n_clients; c++) {
        if (relative && j->keys[c] == j->own_keys[c])
            continue;
        LG_TRY(add_service(j, 1, c, j->keys[c]));
        if (relative)
            LG_TRY(add_service(j, -1, c, j->own_keys[c]));
    }
    mpq_set_ui(j->distance.q, 1, 1);
    for (size_t i = 0; i < j->inst->n_facilities; i++) {
        const int sign = open[i] - (relative && j->open[i]);
        if (sign)
            LG_TRY(lg_radicals_add(&j->sum, sign, j->inst->facilities[i].cost,
                                   j->distance.q, j->err));
    }
    return LG_OK;
}

static lg_status
enclose_cost(lg_enclosure *cost, job *j, const bool *open)
{
    LG_TRY(set_sum(j, open, false));
    lg_radicals_enclose(cost, &j->sum, BITS);
    if (j->infinite) {
        lg_value_set_infinite(&cost->low);
        lg_value_set_infinite(&cost->high);
    }
    return LG_OK;
}

static lg_status
improves(lg_answer *answer, job *j, const bool *neighbour)
{
    const bool from_infinite = j->verdict->cost.low.infinite;
    LG_TRY(set_sum(j, neighbour, !from_infinite));
    *answer = j->infinite || from_infinite ? lg_answer_of(!j->infinite)
                                           : lg_radicals_negative(&j->sum);
    return LG_OK;
}

/* Records the improving move.  `sum` must be as `improves` left it. */
static lg_status
set_witness(job *j, const bool *neighbour)
{
    lg_verdict *verdict = j->verdict;
    lg_enclosure *gain = &verdict->gain;
    if (verdict->cost.low.infinite) {
        lg_value_set_infinite(&gain->low);
        lg_value_set_infinite(&gain->high);
    } else {
        lg_radicals_enclose(gain, &j->sum, 8L * BITS);
        mpq_swap(gain->low.q, gain->high.q);
        mpq_neg(gain->low.q, gain->low.q);
        mpq_neg(gain->high.q, gain->high.q);
    }
    LG_TRY(enclose_cost(&verdict->witness_cost, j, neighbour));
    return lg_scan_set_witness(&verdict->scan, j->model, j->open, neighbour,
                               j->err);
}

/* Rounded costs are far cheaper to add up, and rule out most neighbours. */
static lg_status
decide_neighbour(lg_answer *better, job *j, const bool *neighbour)
{
    if (!j->plain) {
        LG_TRY(lg_model_price(&j->price, j->model, neighbour, j->err));
        if (lg_value_cmp(&j->price.total, &j->verdict->cost.high) >= 0) {
            *better = LG_NO;
            return LG_OK;
        }
    }
    return improves(better, j, neighbour);
}

static bool
compare_neighbour(void *user, const bool *neighbour, const lg_move *move)
{
    (void)move;
    job *j = user;
    lg_scan *scan = &j->verdict->scan;
    const double all = mpz_get_d(scan->neighbours);
    scan->covered = (double)scan->evaluated / all;
    lg_control_report(j->control, "neighbours", (double)scan->evaluated++, all);
    if (lg_control_stopped(j->control)) {
        scan->optimal = LG_UNKNOWN;
        scan->undecided = lg_control_why(j->control);
        return false;
    }
    lg_answer better = LG_UNKNOWN;
    j->status = decide_neighbour(&better, j, neighbour);
    if (better == LG_UNKNOWN) {
        scan->optimal = LG_UNKNOWN;
        scan->undecided =
            "a neighbour's cost differs from the solution's by "
            "less than the precision of a norm that is not whole, "
            "which is thousands of digits";
    }
    if (better == LG_YES)
        j->status = set_witness(j, neighbour);
    return j->status == LG_OK && better != LG_YES;
}

static lg_status
scan_neighbours(job *j)
{
    lg_scan *scan = &j->verdict->scan;
    const lg_value *cost = &j->verdict->cost.high;
    if (!j->plain) {
        const lg_scan_options options = { .target =
                                              cost->infinite ? NULL : cost->q };
        LG_TRY(lg_neighbourhood_scan(scan, j->model, j->open, &options,
                                     j->control, j->err));
        if (scan->optimal != LG_NO)
            return LG_OK;
        lg_answer better;
        lg_move_apply(j->neighbour, &scan->move);
        LG_TRY(improves(&better, j, j->neighbour));
        if (better == LG_YES)
            return set_witness(j, j->neighbour);
        lg_scan_clear(scan);
        lg_scan_init(scan);
    }
    scan->method = "enumeration with enclosures and exact ties";
    scan->optimal = LG_YES;
    LG_TRY(lg_moves_count(scan->neighbours, &j->model->moves, j->open, j->err));
    LG_TRY(
        lg_moves_walk(&j->model->moves, j->open, compare_neighbour, j, j->err));
    return j->status;
}

static void
take_root(lg_value *root, const lg_value *ratio, mpq_srcptr norm, bool up)
{
    lg_value_set(root, ratio);
    lg_power_round(root->q, root->q, mpz_get_ui(mpq_denref(norm)),
                   mpz_get_ui(mpq_numref(norm)), up, BITS);
}

static lg_status
find_ratio(job *j, uint64_t seed)
{
    lg_verdict *verdict = j->verdict;
    lg_enclosure *ratio = &verdict->ratio;
    const lg_optimum_options options = {
        .hints = { j->inst->best.open, j->open }, .seed = seed
    };
    LG_TRY(lg_optimum_solve(&verdict->best, j->model, &options, j->control,
                            j->err));
    LG_TRY(enclose_cost(&verdict->optimum, j, verdict->best.open));
    lg_value_set(&verdict->optimum.low, &verdict->best.lower_bound);
    verdict->has_optimum = true;

    lg_value_ratio(&ratio->low, &verdict->cost.low, &verdict->optimum.high);
    lg_value_ratio(&ratio->high, &verdict->cost.high, &verdict->optimum.low);
    if (!ratio->low.infinite && mpq_cmp_ui(ratio->low.q, 1, 1) < 0)
        mpq_set_ui(ratio->low.q, 1, 1);
    take_root(&verdict->ratio_of_norms.low, &ratio->low, j->inst->norm, false);
    take_root(&verdict->ratio_of_norms.high, &ratio->high, j->inst->norm, true);
    return LG_OK;
}

static lg_status
measure(job *j, const lg_verify_options *options)
{
    const lg_instance *inst = j->inst;
    lg_pool *pool = &j->verdict->pool;
    if (mpq_cmp_ui(inst->beta, 1, 1))
        return lg_fail_at(j->err, inst->source, 0, "beta needs a whole norm");
    LG_TRY(lg_variants_require(inst, LG_PLAIN_COSTS, "a norm that is not whole",
                               j->err));
    j->keys = LG_ARRAY(pool, lg_key, inst->n_clients);
    j->own_keys = LG_ARRAY(pool, lg_key, inst->n_clients);
    j->neighbour =
        lg_pool_copy(pool, j->open, inst->n_facilities, sizeof *j->open);
    LG_TRY_MEMORY(!pool->failed, j->err);
    LG_TRY(lg_rounded_powers_new(&j->rounded, j->metric, j->control, j->err));
    LG_TRY(lg_model_new(&j->model, j->rounded, j->control, j->err));

    lg_enclosure *cost = &j->verdict->cost;
    LG_TRY(lg_metric_assign(j->own_keys, NULL, j->metric, j->open, j->err));
    LG_TRY(enclose_cost(cost, j, j->open));
    lg_enclosure_set(&j->verdict->scan_cost, &cost->low, &cost->high);
    LG_TRY(scan_neighbours(j));
    return options->skip_optimum ? LG_OK : find_ratio(j, options->seed);
}

lg_status
lg_real_norm_measure(lg_verdict *verdict, const lg_metric *metric,
                     const lg_verify_options *options,
                     const lg_control *control, lg_error *err)
{
    job j = { .verdict = verdict,
              .inst = metric->inst,
              .open = verdict->open,
              .control = control,
              .metric = metric,
              .sum = { .exponent = metric->inst->norm },
              .plain = options->plain,
              .err = err };
    lg_price_init(&j.price);
    lg_value_init(&j.distance);
    const lg_status status = measure(&j, options);
    lg_value_clear(&j.distance);
    lg_price_clear(&j.price);
    lg_radicals_clear(&j.sum);
    lg_model_free(j.model);
    lg_instance_free(j.rounded);
    return status;
}
