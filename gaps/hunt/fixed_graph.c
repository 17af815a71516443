/* `hunt --from`: finds the worst lengths and opening costs for the graph of a
 * given instance (the gadget).
 *
 * Once each client's paths to the two solutions are chosen, one linear program
 * finds them.  The first round takes the instance's own shortest paths, and
 * later rounds perturb its lengths in order to try other paths. */
#include <math.h>

#include "gaps/hunt/float_instance.h"
#include "gaps/hunt/length_program.h"
#include "gaps/hunt/pattern.h"
#include "gaps/hunt/search_space.h"
#include "solver/optimum/optimum.h"

enum { MOST_SITES = 1000, MOST_EDGES = 3000 };

typedef struct {
    const lg_instance *inst; /* a graph, with `local` and `best` */
    lg_neighbour_list neighbours;
    const bool *complement; /* if not NULL, stands for `best` in odd rounds */
    bool reweigh, precise;
    uint64_t seed;
} gadget_hunt;

static bool
has_weight(const lg_client *client)
{
    return mpq_sgn(client->weight) > 0;
}

/* Numbers enter as shares of the largest, so that none overflows. */
static double
share(const mpq_t number, const mpq_t largest, mpq_t scratch)
{
    if (!mpq_sgn(largest))
        return 0;
    mpq_div(scratch, number, largest);
    return mpq_get_d(scratch);
}

/* Curved costs are climbed from the gadget's own costs and outliers too. */
static void
copy_costs(lg_float_instance *approx, const lg_instance *inst,
           mpq_srcptr longest, mpq_srcptr heaviest, mpq_ptr scratch)
{
    mpq_ptr rate = scratch + 1;
    lg_number_power(rate, longest, approx->power);
    for (size_t j = 0, kept = 0, n = 0; j < inst->n_clients; j++) {
        mpq_srcptr penalty = lg_client_penalty(inst, j);
        if (has_weight(&inst->clients[j]) && penalty) {
            approx->penalty[kept] = n++;
            approx->size[lg_float_penalty_size(approx, kept)] =
                share(penalty, rate, scratch);
        }
        kept += has_weight(&inst->clients[j]);
    }
    mpq_mul(rate, rate, heaviest);
    for (size_t i = 0; i < inst->n_facilities; i++)
        approx->size[approx->n_edges + i] =
            share(inst->facilities[i].cost, rate, scratch);
    if (inst->outliers)
        approx->weight[approx->n_clients] =
            share(inst->outliers, heaviest, scratch);
}

static void
copy_numbers(lg_float_instance *approx, const lg_instance *inst,
             mpq_ptr scratch)
{
    mpq_srcptr longest = inst->edges[0].length;
    mpq_srcptr heaviest = inst->clients[0].weight;
    for (size_t e = 0; e < inst->n_edges; e++)
        if (mpq_cmp(inst->edges[e].length, longest) > 0)
            longest = inst->edges[e].length;
    for (size_t j = 0; j < inst->n_clients; j++)
        if (mpq_cmp(inst->clients[j].weight, heaviest) > 0)
            heaviest = inst->clients[j].weight;
    for (size_t e = 0; e < inst->n_edges; e++)
        approx->size[e] = share(inst->edges[e].length, longest, scratch);
    for (size_t j = 0, kept = 0; j < inst->n_clients; j++)
        if (has_weight(&inst->clients[j])) {
            approx->client_site[kept] = inst->clients[j].site;
            approx->weight[kept++] =
                fmax(1e-9, share(inst->clients[j].weight, heaviest, scratch));
        }
    if (approx->curved)
        copy_costs(approx, inst, longest, heaviest, scratch);
}

static void
perturb(lg_float_instance *approx, lg_random *random, bool reweigh)
{
    const double strength = lg_random_unit(random);
    for (size_t e = 0; e < approx->n_edges; e++)
        approx->size[e] += strength * strength * lg_random_unit(random);
    for (size_t j = 0; reweigh && j < approx->n_clients; j++)
        approx->weight[j] *= lg_random_factor(random, strength);
    for (size_t j = 0; j < approx->n_clients; j++) {
        const size_t penalty = lg_float_penalty_size(approx, j);
        if (penalty != LG_NONE)
            approx->size[penalty] += 4 * strength * lg_random_unit(random);
    }
}

static void
make_float_instance(lg_float_instance *approx, lg_pool *pool,
                    const gadget_hunt *work, size_t round)
{
    const lg_instance *inst = work->inst;
    *approx = (lg_float_instance){ .n_sites = inst->n_sites,
                                   .n_edges = inst->n_edges,
                                   .neighbours = work->neighbours,
                                   .precise = work->precise };
    for (size_t j = 0; j < inst->n_clients; j++)
        if (has_weight(&inst->clients[j])) {
            approx->n_clients++;
            approx->n_penalties += lg_client_penalty(inst, j) != NULL;
        }
    lg_float_init(approx, pool, inst);
    mpq_ptr scratch = lg_pool_mpq(pool, 2);
    if (pool->failed)
        return;
    if (work->complement && round % 2)
        approx->best = work->complement;
    for (size_t e = 0; e < inst->n_edges; e++) {
        approx->ends[2 * e] = inst->edges[e].from;
        approx->ends[2 * e + 1] = inst->edges[e].to;
    }
    copy_numbers(approx, inst, scratch);
    if (round)
        perturb(approx, &(lg_random){ lg_mix_pair(work->seed, round) },
                work->reweigh);
}

static lg_status
advance(lg_candidate *candidate, void *self, size_t round,
        const lg_control *control, lg_error *err)
{
    const gadget_hunt *work = self;
    LG_SCOPED(lg_pool) pool = { 0 };
    lg_float_instance approx;
    make_float_instance(&approx, &pool, work, round);
    candidate->n_clients = approx.n_clients;
    LG_TRY_MEMORY(!pool.failed, err);
    return lg_program_estimate(&candidate->ratio, &approx, 0,
                               work->reweigh ? 1e-6 : 0, control, err);
}

static lg_status
propose(bool *found, lg_draft *draft, void *self, size_t round,
        const lg_control *control, lg_error *err)
{
    const gadget_hunt *work = self;
    lg_float_instance approx;
    make_float_instance(&approx, &draft->pool, work, round);
    LG_TRY_MEMORY(!draft->pool.failed, err);
    return lg_float_round(found, draft, &approx, work->reweigh, control, err);
}

/* Makes an edge of each finite distance from a client to a facility. */
static lg_status
join_all(lg_draft *draft, const lg_model *model, lg_error *err)
{
    const lg_instance *inst = model->inst;
    mpq_ptr lengths =
        lg_pool_mpq(&draft->pool, inst->n_clients * inst->n_facilities);
    LG_TRY_MEMORY(lengths, err);
    LG_OWNED(lg_distance_query) query = NULL;
    LG_TRY(lg_query_new(&query, model->metric, err));
    LG_LOCAL(lg_value, length);
    draft->geometry = LG_GRAPH;
    draft->n_edges = 0;
    for (size_t j = 0; j < inst->n_clients; j++)
        for (size_t i = 0; i < inst->n_facilities; i++) {
            lg_metric_value(&length, model->metric, lg_query_key(query, j, i));
            mpq_set(lengths, length.q);
            if (!length.infinite)
                lg_draft_add_edge(draft, inst->clients[j].site,
                                  inst->facilities[i].site, lengths++);
        }
    return LG_OK;
}

static lg_status
choose_best(lg_draft *draft, const lg_model *model, const lg_control *control,
            lg_error *err)
{
    LG_LOCAL(lg_optimum, optimum);
    LG_TRY(lg_optimum_solve(&optimum, model, NULL, control, err));
    for (size_t i = 0; i < model->n_facilities; i++)
        draft->sites[model->inst->facilities[i].site].best = optimum.open[i];
    return LG_OK;
}

static lg_status
make_graph(lg_instance **graph, const lg_instance *gadget,
           const lg_control *control, lg_error *err)
{
    LG_SCOPED(lg_draft) draft;
    LG_TRY(lg_draft_init(&draft, gadget, err));
    LG_OWNED(lg_model) model = NULL;
    LG_TRY(lg_model_new(&model, gadget, control, err));
    /* The hunt chooses each client's penalty apart. */
    for (size_t j = 0; j < gadget->n_clients; j++)
        draft.sites[gadget->clients[j].site].penalty =
            lg_client_penalty(gadget, j);
    draft.penalty = NULL;
    if (gadget->geometry != LG_GRAPH)
        LG_TRY(join_all(&draft, model, err));
    if (!gadget->best.open)
        LG_TRY(choose_best(&draft, model, control, err));
    return lg_draft_build(graph, &draft, err);
}

static lg_status
check_size(const lg_instance *gadget, lg_error *err)
{
    const size_t edges = gadget->geometry == LG_GRAPH
                             ? gadget->n_edges
                             : gadget->n_clients * gadget->n_facilities;
    if (gadget->n_sites <= MOST_SITES && edges <= MOST_EDGES)
        return LG_OK;
    return lg_fail(err, LG_ELIMIT,
                   "%s has %zu sites and %zu lengths; a gadget may have %d and "
                   "%d, so shrink it first",
                   gadget->source, gadget->n_sites, edges, MOST_SITES,
                   MOST_EDGES);
}

/* Sets `approx` to the gadget under its own numbers, and finds its paths. */
static lg_status
measure_gadget(lg_float_instance *approx, lg_pool *pool,
               const gadget_hunt *work, lg_error *err)
{
    const lg_instance *inst = work->inst;
    if (inst->n_edges == 0)
        return lg_fail_at(err, inst->source, 0, "there is no edge to stretch");
    make_float_instance(approx, pool, work, 0);
    LG_TRY_MEMORY(!pool->failed, err);
    if (approx->n_clients == 0)
        return lg_fail_at(err, inst->source, 0, "every client has weight 0");
    lg_float_measure(approx);
    const bool local_unreachable = isinf(lg_float_cost(approx, approx->local));
    if (local_unreachable || isinf(lg_float_cost(approx, approx->best)))
        return lg_fail_at(err, inst->source, 0,
                          "some client cannot reach `%s`, whatever the lengths",
                          local_unreachable ? "local" : "best");
    return LG_OK;
}

/* A gadget without `best` often means all its other facilities, which need not
 * be optimal under its present numbers. */
static const bool *
find_complement(lg_pool *pool, const lg_float_instance *approx,
                const lg_rules *rules)
{
    bool *others = LG_ARRAY(pool, bool, approx->n_facilities);
    if (!others)
        return NULL;
    for (size_t i = 0; i < approx->n_facilities; i++)
        others[i] = !approx->local[i];
    return lg_rules_feasible(rules, others) &&
                   isfinite(lg_float_cost(approx, others))
               ? others
               : NULL;
}

/* A hash of everything that the rounds depend on. */
static uint64_t
fingerprint(const lg_float_instance *approx, const gadget_hunt *work)
{
    uint64_t hash = work->neighbours.count;
    for (size_t end = 0; end < 2 * approx->n_edges; end++)
        hash = lg_mix_pair(hash + approx->ends[end],
                           (uint64_t)(approx->size[end / 2] * 0x1p50));
    for (size_t j = 0; j < approx->n_clients; j++)
        hash = lg_mix_pair(hash + approx->client_site[j],
                           (uint64_t)(approx->weight[j] * 0x1p50));
    for (size_t j = 0; approx->n_penalties && j < approx->n_clients; j++)
        hash = lg_mix_pair(hash, approx->penalty[j]);
    for (size_t i = 0; i < approx->n_facilities; i++)
        hash =
            lg_mix_pair(hash + work->inst->facilities[i].group,
                        8 * approx->facility_site[i] + 4UL * approx->local[i] +
                            2UL * approx->best[i] + approx->priced[i]);
    return hash;
}

lg_status
lg_search_space_gadget(lg_search_space *space, const lg_hunt_options *options,
                       uint64_t seed, const lg_control *control, lg_error *err)
{
    const lg_instance *gadget = options->gadget;
    lg_pool *pool = &space->pool;
    gadget_hunt *work = LG_ARRAY(pool, gadget_hunt, 1);
    LG_TRY_MEMORY(work, err);
    LG_TRY(lg_float_check_objective(gadget, err));
    LG_TRY(lg_instance_need_local(gadget, err));
    LG_TRY(check_size(gadget, err));
    if (gadget->geometry == LG_COORDINATES &&
        gadget->rounding == LG_UNROUNDED && lg_instance_takes_roots(gadget))
        return lg_fail_at(
            err, gadget->source, 0,
            "its distances are irrational, but a graph needs rational lengths; "
            "round them first, with locgap convert --digits N");
    LG_TRY(make_graph(&space->inst, gadget, control, err));
    *work = (gadget_hunt){ .inst = space->inst,
                           .reweigh = options->reweigh,
                           .precise = options->precise,
                           .seed = seed };
    lg_float_instance approx;
    LG_TRY(measure_gadget(&approx, pool, work, err));
    lg_rules rules;
    LG_TRY(lg_rules_init(&rules, pool, work->inst, 0, err));
    LG_TRY(lg_neighbour_list_init(&work->neighbours, pool, work->inst, &rules,
                                  err));
    if (!gadget->best.open)
        work->complement = find_complement(pool, &approx, &rules);
    space->name =
        lg_pool_printf(pool, "gadget %08lx%s",
                       (unsigned long)(fingerprint(&approx, work) >> 32),
                       options->reweigh ? " reweighed" : "");
    space->self = work;
    space->advance = advance;
    space->propose = propose;
    return pool->failed ? lg_fail_memory(err) : LG_OK;
}
