/* The main loop of a hunt, which keeps the certified instance with the largest
 * ratio so far (the record).
 *
 * Rounds run in parallel, and each gives a candidate with an estimated ratio.
 * The good ones are then certified in the order of their rounds, so that the
 * record does not depend on the threads. */
#include <math.h>

#include "base/batch.h"
#include "base/random.h"
#include "gaps/hunt/goal.h"
#include "gaps/hunt/search_space.h"
#include "gaps/hunt/shards.h"

/* Estimates that differ by a smaller share are the same. */
#define NOISE 1e-6
/* A larger share of the ratio than rounding ever loses. */
#define SHORTFALL 1e-3
/* Seconds allowed for certifying what was found before the hunt stopped. */
#define GRACE 1.0

/* How many more candidates are tried at a ratio that rounding fell short of. */
enum { RETRIES = 8 };

typedef struct {
    lg_hunt *hunt;
    const lg_hunt_options *options;
    lg_control nested;
    lg_search_space space;
    const char *signature;

    /* Those of the rounds from hunt->rounds on. */
    lg_candidate candidates[LG_HUNT_CHAINS];
    lg_candidate best_tried;
    unsigned retries;
} hunter;

static double
record_ratio(const lg_hunt *hunt)
{
    if (!hunt->record)
        return 0;
    const lg_value *ratio = &hunt->record->verdict.ratio.low;
    return ratio->infinite ? INFINITY : mpq_get_d(ratio->q);
}

static lg_status
label(hunter *work, bool finished, lg_error *err)
{
    const lg_hunt_options *options = work->options;
    lg_certified_instance *record = work->hunt->record;
    const lg_shard_file mark = { NULL, options->shard, options->n_shards,
                                 finished, work->signature };
    return lg_certified_label(record,
                              lg_shard_origin(&record->inst->pool, &mark), err);
}

static bool
beats(const lg_certified_instance *challenger,
      const lg_certified_instance *record)
{
    const int order = record ? lg_value_cmp(&challenger->verdict.ratio.low,
                                            &record->verdict.ratio.low)
                             : 1;
    return order > 0 ||
           (order == 0 && challenger->inst->n_edges < record->inst->n_edges);
}

/* Verifies the draft, and keeps it if it is a record. */
static lg_status
keep_if_record(hunter *work, const lg_draft *draft, const lg_control *control,
               lg_error *err)
{
    const lg_hunt_options *options = work->options;
    lg_certified_instance *certified = NULL;
    LG_TRY(lg_certified_new(&certified, draft, control, err));
    if (!certified || !beats(certified, work->hunt->record)) {
        lg_certified_free(certified);
        return LG_OK;
    }
    lg_certified_free(work->hunt->record);
    work->hunt->record = certified;
    LG_TRY(label(work, false, err));
    return options->on_record
               ? options->on_record(options->user, certified, err)
               : LG_OK;
}

/* Certifies a round's candidate, or for LG_NONE the gadget as it stands. */
static lg_status
certify_round(hunter *work, size_t round, const lg_control *control,
              lg_error *err)
{
    const lg_search_space *space = &work->space;
    LG_SCOPED(lg_draft) draft;
    bool found = round == LG_NONE;
    lg_status status = lg_draft_init(&draft, space->inst, err);
    if (status == LG_OK && !found)
        status =
            space->propose(&found, &draft, space->self, round, control, err);
    if (status == LG_OK && found)
        status = keep_if_record(work, &draft, control, err);
    return status == LG_ESTOPPED ? LG_OK : status;
}

/* Rounding is slow, so a candidate must have a larger estimate than the best
 * one tried, or the same with fewer clients, or a retry must be left. */
static bool
is_worth_certifying(hunter *work, lg_candidate candidate)
{
    if (candidate.ratio < work->options->known * (1 + NOISE))
        return false;
    if (candidate.ratio > work->best_tried.ratio * (1 + NOISE)) {
        work->best_tried = candidate;
        work->retries = work->options->known > 0 ? 0 : RETRIES;
        return true;
    }
    if (candidate.ratio == 0 ||
        candidate.ratio < work->best_tried.ratio * (1 - NOISE))
        return false;
    if (candidate.n_clients < work->best_tried.n_clients) {
        work->best_tried.n_clients = candidate.n_clients;
        return true;
    }
    if (!work->retries ||
        record_ratio(work->hunt) >= work->best_tried.ratio * (1 - 1e-12))
        return false;
    work->retries--;
    return true;
}

static lg_status
advance(void *context, size_t number, unsigned worker, lg_error *err)
{
    (void)worker;
    hunter *work = context;
    return work->space.advance(&work->candidates[number], work->space.self,
                               work->hunt->rounds + number, &work->nested, err);
}

static bool
is_over(const hunter *work)
{
    const size_t rounds = work->options->rounds;
    return isinf(record_ratio(work->hunt)) ||
           (rounds && work->hunt->rounds == rounds);
}

static lg_status
run_batch(hunter *work, const lg_control *control, lg_error *err)
{
    lg_hunt *hunt = work->hunt;
    const size_t rounds = work->options->rounds;
    /* Early batches are short, so that a record is soon on disk. */
    size_t count = LG_HUNT_CHAINS - hunt->rounds % LG_HUNT_CHAINS;
    if (hunt->rounds < LG_HUNT_CHAINS && count > lg_control_threads(control))
        count = lg_control_threads(control);
    if (rounds && count > rounds - hunt->rounds)
        count = rounds - hunt->rounds;
    LG_TRY(lg_batch_each(advance, work, count, control, err));

    lg_control grace = work->nested;
    if (lg_control_stopped(control))
        grace = (lg_control){ .threads = 1, .deadline = lg_clock() };
    if (grace.deadline > 0)
        grace.deadline += GRACE;
    for (size_t t = 0; t < count && !is_over(work); t++, hunt->rounds++) {
        if (is_worth_certifying(work, work->candidates[t]))
            LG_TRY(certify_round(work, hunt->rounds, &grace, err));
        /* An estimate that the verifier did not confirm must not keep lower
         * ones from being tried. */
        if (work->best_tried.ratio > record_ratio(hunt) * (1 + SHORTFALL))
            work->best_tried.ratio = record_ratio(hunt);
    }
    if (hunt->rounds % LG_HUNT_CHAINS == 0 && work->space.share_best)
        work->space.share_best(work->space.self);
    return LG_OK;
}

/* What the shards of one hunt have in common. */
static const char *
make_signature(lg_search_space *space, const lg_hunt_options *options)
{
    lg_pool *pool = &space->pool;
    const char *text = lg_goal_text(pool, space->inst, space->name);
    if (text && options->rounds)
        text = lg_pool_printf(pool, "%s, rounds %zu", text, options->rounds);
    return text ? lg_pool_printf(pool, "%s, seed %llu", text,
                                 (unsigned long long)options->seed)
                : NULL;
}

static lg_status
prepare(hunter *work, const lg_control *control, lg_error *err)
{
    const lg_hunt_options *options = work->options;
    const uint64_t seed =
        lg_mix_pair(options->seed, options->shard ? options->shard : 1);
    if (options->gadget)
        LG_TRY(
            lg_search_space_gadget(&work->space, options, seed, control, err));
    else
        LG_TRY(
            lg_search_space_patterns(&work->space, &options->goal, seed, err));
    work->signature = make_signature(&work->space, options);
    LG_TRY_MEMORY(!work->space.pool.failed, err);
    return options->gadget ? certify_round(work, LG_NONE, control, err) : LG_OK;
}

static lg_status
run(hunter *work, const lg_control *control, lg_error *err)
{
    lg_hunt *hunt = work->hunt;
    LG_TRY(prepare(work, control, err));
    while (!is_over(work) && !lg_control_stopped(control)) {
        LG_TRY(run_batch(work, control, err));
        char phase[64];
        snprintf(phase, sizeof phase, "hunting: ratio %.6g, rounds",
                 record_ratio(hunt));
        lg_control_report(control, phase, (double)hunt->rounds,
                          (double)work->options->rounds);
    }
    hunt->interrupted =
        control && control->interrupt && atomic_load(control->interrupt);
    if (hunt->record)
        return label(work, !hunt->interrupted, err);
    LG_TRY(lg_control_check(control, err));
    return lg_fail(
        err, LG_ESTOPPED,
        "found no numbers that make `local` a local optimum of positive cost");
}

lg_status
lg_hunt_run(lg_hunt *hunt, const lg_hunt_options *options,
            const lg_control *control, lg_error *err)
{
    hunter work = { .hunt = hunt,
                    .options = options,
                    .nested = lg_control_nested(control) };
    const lg_status status = run(&work, control, err);
    lg_instance_free(work.space.inst);
    lg_pool_clear(&work.space.pool);
    return status;
}
