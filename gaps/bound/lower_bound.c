/* The lower end of a bound: hunts over the whole size, and hunts that start
 * from the worst case of a cell. */
#include <math.h>

#include "base/batch.h"
#include "base/random.h"
#include "gaps/bound/payoffs.h"
#include "gaps/bound/run.h"
#include "gaps/hunt/hunt.h"

/* A kind with a smaller part of the cost gets no client. */
#define NEGLIGIBLE 1e-6

enum { HEAVIEST = 1000 };

typedef struct {
    const lg_bound_work *work;
    lg_control nested;
    const lg_split_task *leaves;
    lg_certified_instance **records;
} seeding;

lg_status
lg_bound_offer(const lg_bound_work *work, lg_certified_instance *certified,
               lg_error *err)
{
    lg_gap_bound *bound = work->bound;
    const lg_bound_options *options = work->options;
    if (!certified || !lg_bound_size_admits(&bound->size, certified) ||
        (bound->record &&
         lg_value_cmp(&certified->verdict.ratio.low, &bound->gap.low) <= 0)) {
        lg_certified_free(certified);
        return LG_OK;
    }
    lg_certified_free(bound->record);
    bound->record = certified;
    lg_value_set(&bound->gap.low, &certified->verdict.ratio.low);
    LG_TRY(lg_certified_label(certified,
                              lg_pool_printf(&bound->pool,
                                             "Found by locgap bound: %s.",
                                             bound->size.text),
                              err));
    LG_TRY(lg_bound_note_record(work, err));
    return options->on_record
               ? options->on_record(options->user, certified, err)
               : LG_OK;
}

static lg_status
run_hunt(lg_certified_instance **record, const lg_bound_work *work,
         lg_hunt_options *options, const lg_control *control, lg_error *err)
{
    const lg_gap_bound *bound = work->bound;
    lg_hunt hunt = { 0 };
    options->known = bound->record ? mpq_get_d(bound->gap.low.q) : 0;
    options->seed = lg_mix_pair(lg_mix_pair(work->options->seed, bound->shard),
                                bound->tree.n_nodes + options->rounds);
    const lg_status status = lg_hunt_run(&hunt, options, control, err);
    *record = hunt.record;
    return status == LG_ESTOPPED ? LG_OK : status;
}

static lg_status
hunt_and_offer(const lg_bound_work *work, lg_hunt_options options,
               lg_error *err)
{
    lg_control quiet = work->control ? *work->control : lg_control_nested(NULL);
    lg_certified_instance *record = NULL;
    quiet.progress = NULL;
    const lg_status status = run_hunt(&record, work, &options, &quiet, err);
    if (status == LG_OK)
        return lg_bound_offer(work, record, err);
    lg_certified_free(record);
    return status;
}

lg_status
lg_bound_hunt(const lg_bound_work *work, size_t rounds, lg_error *err)
{
    return hunt_and_offer(
        work,
        (lg_hunt_options){ .goal = work->options->goal, .rounds = rounds },
        err);
}

lg_status
lg_bound_polish(const lg_bound_work *work, lg_error *err)
{
    const lg_certified_instance *record = work->bound->record;
    if (!record || !record->inst->n_edges)
        return LG_OK;
    return hunt_and_offer(work,
                          (lg_hunt_options){ .gadget = record->inst,
                                             .reweigh = true,
                                             .precise = true,
                                             .rounds = 1 },
                          err);
}

/* A facility in both solutions is its local point alone. */
static void
add_facilities(lg_draft *draft, const lg_cell *cell, mpq_srcptr zero)
{
    for (size_t point = 0; point < cell->n_points; point++) {
        const bool local = point < cell->n_local;
        const bool shared = lg_has_point(cell->shared, point);
        const size_t group = cell->group[point];
        lg_draft_add_site(
            draft,
            (lg_draft_site){
                .name = lg_pool_text(&draft->pool,
                                     lg_cell_points(cell, 1U << point).text),
                .roles = LG_FACILITY,
                .dropped = shared && !local,
                .local = local,
                .best = !local || shared,
                .group = cell->size->inst->n_groups ? group : LG_NONE,
                .cost = zero });
    }
}

/* A kind's weight is its part of the cost over its distance.  That distance is
 * taken from the middle of its range, relative to the kind `chief`. */
static double
weight_of(const lg_cell_proof *proof, size_t kind, size_t chief)
{
    const lg_cell *cell = proof->metrics.cell;
    const size_t e = lg_kind_pair(cell, kind), f = lg_kind_pair(cell, chief);
    const double *most = proof->metrics.approx;
    const double middle = (1 - lg_level_of(most[e * cell->n_pairs + f]) +
                           lg_level_of(most[f * cell->n_pairs + e])) /
                          2;
    if (proof->demand[kind] < NEGLIGIBLE)
        return 1;
    return proof->demand[kind] / proof->demand[chief] * (1 - middle) /
           fmax(middle, 1.0 / HEAVIEST);
}

/* The program leaves out the moves that some client could forbid at no cost.
 * So a star's edge gets a client too, if one of its ends has none. */
static bool
needs_client(const lg_cell_proof *proof, size_t kind)
{
    const lg_cell *cell = proof->metrics.cell;
    const lg_pair_ends ends = lg_kind_ends(cell, kind);
    unsigned served = 0;
    for (size_t other = 0; other < lg_cell_kinds(cell); other++) {
        const lg_pair_ends both = lg_kind_ends(cell, other);
        if (proof->demand[other] >= NEGLIGIBLE)
            served |= 1U << both.low | 1U << both.high;
    }
    return proof->demand[kind] >= NEGLIGIBLE ||
           (cell->centre[ends.high] == ends.low &&
            !(lg_has_point(served, ends.low) &&
              lg_has_point(served, ends.high)));
}

/* With these lengths, a client's own two edges are its routes. */
static void
add_clients(lg_draft *draft, const lg_cell_proof *proof, mpq_ptr numbers)
{
    const lg_cell *cell = proof->metrics.cell;
    mpq_ptr far = numbers++, near = numbers++;
    size_t chief = 0;
    mpq_set_ui(far, 4, 1);
    mpq_set_ui(near, 1, 1);
    for (size_t kind = 0; kind < lg_cell_kinds(cell); kind++)
        chief = proof->demand[kind] > proof->demand[chief] ? kind : chief;
    for (size_t kind = 0; kind < lg_cell_kinds(cell); kind++) {
        const lg_pair_ends ends = lg_kind_ends(cell, kind);
        const size_t site = draft->n_sites;
        if (!needs_client(proof, kind))
            continue;
        mpq_set_d(numbers, 1 + floor(HEAVIEST * weight_of(proof, kind, chief)));
        lg_draft_add_site(
            draft,
            (lg_draft_site){ .name = lg_pool_printf(&draft->pool, "c%zu",
                                                    site + 1 - cell->n_points),
                             .roles = LG_CLIENT,
                             .group = LG_NONE,
                             .weight = numbers++ });
        lg_draft_add_edge(draft, site, ends.low, far);
        lg_draft_add_edge(draft, site,
                          lg_has_point(cell->shared, ends.high)
                              ? cell->centre[ends.high]
                              : ends.high,
                          near);
    }
}

static lg_status
hunt_in_cell(lg_certified_instance **record, const seeding *seeds, size_t leaf,
             lg_error *err)
{
    const lg_gap_bound *bound = seeds->work->bound;
    LG_SCOPED(lg_cell) cell;
    lg_tree_cell(&cell, &bound->tree, leaf);
    LG_LOCAL(lg_cell_proof, proof);
    LG_TRY(lg_cell_prove(&proof, &cell, false, &seeds->nested, err));
    LG_SCOPED(lg_draft) draft;
    LG_TRY(lg_draft_init(&draft, bound->size.inst, err));
    mpq_ptr numbers = lg_pool_mpq(&draft.pool, 3 + lg_cell_kinds(&cell));
    LG_TRY_MEMORY(numbers, err);
    draft.n_sites = draft.n_edges = 0;
    add_facilities(&draft, &cell, numbers);
    add_clients(&draft, &proof, numbers + 1);
    LG_OWNED(lg_instance) gadget = NULL;
    LG_TRY(lg_draft_build(&gadget, &draft, err));
    lg_hunt_options options = { .gadget = gadget,
                                .reweigh = true,
                                .rounds = 1 };
    return run_hunt(record, seeds->work, &options, &seeds->nested, err);
}

static lg_status
run_job(void *context, size_t number, unsigned worker, lg_error *err)
{
    (void)worker;
    const seeding *seeds = context;
    const lg_status status = hunt_in_cell(&seeds->records[number], seeds,
                                          seeds->leaves[number].leaf, err);
    return status == LG_ESTOPPED ? LG_OK : status;
}

lg_status
lg_bound_hunt_in(const lg_bound_work *work, const lg_split_task *leaves,
                 size_t count, lg_error *err)
{
    LG_SCOPED(lg_pool) pool = { 0 };
    seeding seeds = { work, lg_control_nested(work->control), leaves,
                      LG_ARRAY(&pool, lg_certified_instance *, count) };
    LG_TRY_MEMORY(seeds.records, err);
    lg_status status =
        lg_batch_each(run_job, &seeds, count, work->control, err);
    for (size_t t = 0; t < count; t++)
        if (status == LG_OK)
            status = lg_bound_offer(work, seeds.records[t], err);
        else
            lg_certified_free(seeds.records[t]);
    return status;
}
