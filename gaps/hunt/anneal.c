/* A hunt among all instances of a given size, by simulated annealing on
 * patterns (pattern.h).  Each chain anneals one pattern.  When that stops
 * improving, the chain restarts, at random or near the best pattern of all
 * chains. */
#include <math.h>

#include "gaps/hunt/float_instance.h"
#include "gaps/hunt/goal.h"
#include "gaps/hunt/length_program.h"
#include "gaps/hunt/pattern.h"
#include "gaps/hunt/search_space.h"

enum { STEPS_PER_ROUND = 20, PATIENCE_PER_K = 8 };

/* A step that loses this share of the ratio is taken one time in e. */
#define TEMPERATURE 0.01
#define COARSE_PRECISION 1e-3
#define FINE_PRECISION 1e-6

typedef struct {
    lg_random random;
    lg_pattern current, round_best;
    double peak;     /* of `current`, since the last start */
    size_t patience; /* steps left before the next start */
} chain;

typedef struct {
    lg_facility_layout layout;
    lg_pattern best_of_all;
    chain chains[LG_HUNT_CHAINS];
} annealer;

static lg_status
estimate(lg_pattern *pattern, const lg_facility_layout *layout, double target,
         double precision, const lg_control *control, lg_error *err)
{
    LG_SCOPED(lg_pool) pool = { 0 };
    lg_float_instance approx;
    lg_pattern_instance(&approx, &pool, pattern, layout);
    LG_TRY_MEMORY(!pool.failed, err);
    LG_TRY(lg_program_estimate(&pattern->ratio, &approx, target, precision,
                               control, err));
    if (pattern->ratio > 0)
        lg_pattern_update(pattern, &approx);
    return LG_OK;
}

static void
restart(chain *in, const annealer *work)
{
    if (work->best_of_all.ratio > 0 && !lg_random_below(&in->random, 4)) {
        in->current = work->best_of_all;
        lg_pattern_mutate(&in->current, &work->layout, &in->random);
    } else {
        lg_pattern_draw(&in->current, &work->layout, &in->random);
    }
    in->peak = 0;
    in->patience = PATIENCE_PER_K * work->layout.k;
}

static lg_status
step(chain *in, const annealer *work, const lg_control *control, lg_error *err)
{
    const lg_facility_layout *layout = &work->layout;
    if (in->patience == 0)
        restart(in, work);
    in->patience--;
    const double threshold =
        in->current.ratio *
        (1 + TEMPERATURE * log1p(-lg_random_unit(&in->random)));
    lg_pattern next = in->current;
    lg_pattern_mutate(&next, layout, &in->random);
    LG_TRY(estimate(&next, layout, threshold, COARSE_PRECISION, control, err));
    if (next.ratio == 0 || next.ratio < threshold)
        return LG_OK;
    in->current = next;
    if (next.ratio > in->peak * (1 + COARSE_PRECISION)) {
        LG_TRY(estimate(&next, layout, 0, FINE_PRECISION, control, err));
        if (next.ratio > in->current.ratio)
            in->current = next;
        in->peak = in->current.ratio;
        in->patience = PATIENCE_PER_K * layout->k;
    }
    /* Among equals, fewer clients are better. */
    const double margin = in->current.n_clients < in->round_best.n_clients
                              ? -FINE_PRECISION
                              : FINE_PRECISION;
    if (in->current.ratio > in->round_best.ratio * (1 + margin))
        in->round_best = in->current;
    return LG_OK;
}

static lg_status
advance(lg_candidate *candidate, void *self, size_t round,
        const lg_control *control, lg_error *err)
{
    annealer *work = self;
    chain *in = &work->chains[round % LG_HUNT_CHAINS];
    in->round_best.ratio = 0;
    for (size_t t = 0; t < STEPS_PER_ROUND && isfinite(in->round_best.ratio) &&
                       !lg_control_stopped(control);
         t++)
        LG_TRY(step(in, work, control, err));
    if (isinf(in->round_best.ratio))
        in->patience = 0;
    *candidate =
        (lg_candidate){ in->round_best.ratio, in->round_best.n_clients };
    return LG_OK;
}

static void
share_best(void *self)
{
    annealer *work = self;
    for (size_t t = 0; t < LG_HUNT_CHAINS; t++)
        if (work->chains[t].round_best.ratio > work->best_of_all.ratio &&
            isfinite(work->chains[t].round_best.ratio))
            work->best_of_all = work->chains[t].round_best;
}

/* Local facilities are L1, L2, ..., optimal ones O1, ..., clients c1, .... */
static void
name_sites(lg_draft *draft)
{
    size_t named[3] = { 0 };
    for (size_t s = 0; s < draft->n_sites; s++) {
        lg_draft_site *site = &draft->sites[s];
        const size_t kind = site->local ? 0 : site->best ? 1 : 2;
        if (!site->dropped)
            site->name = lg_pool_printf(&draft->pool, "%c%zu", "LOc"[kind],
                                        ++named[kind]);
    }
}

static void
lay_out(lg_draft *draft, const lg_float_instance *approx,
        const lg_pattern *pattern, const lg_facility_layout *layout)
{
    const uint64_t absent = lg_pattern_absent(pattern, layout);
    draft->n_sites = approx->n_facilities;
    draft->n_edges = 0;
    for (size_t i = 0; i < approx->n_facilities; i++) {
        lg_draft_site *site = &draft->sites[i];
        site->dropped = lg_set_has(&absent, i);
        if (site->group != LG_NONE)
            site->group = pattern->group[i];
    }
    for (size_t j = 0; j < approx->n_clients; j++)
        lg_draft_add_site(draft, (lg_draft_site){ .roles = LG_CLIENT });
    for (size_t e = 0; e < approx->n_edges; e++)
        lg_draft_add_edge(draft, approx->ends[2 * e], approx->ends[2 * e + 1],
                          NULL);
}

/* A penalty that all clients share only cuts the metric off, which gives
 * another metric and so no larger gap.  So the hunt runs without it, and this
 * scales the lengths down until paying it once costs more than all of `local`.
 */
static void
make_room_for_penalty(lg_draft *draft)
{
    const unsigned long power = lg_instance_power(draft->like);
    mpq_ptr scaled =
        lg_pool_mpq(&draft->pool, draft->n_edges + draft->n_sites + 4);
    if (!scaled)
        return;
    mpq_ptr most = scaled++, grain = scaled++, term = scaled++,
            factor = scaled++;
    for (size_t e = 0; e < draft->n_edges; e++)
        if (draft->edges[e].length &&
            mpq_cmp(draft->edges[e].length, factor) > 0)
            mpq_set(factor, draft->edges[e].length);
    lg_number_power(factor, factor, power);
    if (draft->like->outliers)
        lg_common_unit(grain, draft->like->outliers);
    for (const lg_draft_site *s = draft->sites;
         s < draft->sites + draft->n_sites; s++) {
        if (s->roles & LG_CLIENT) {
            lg_common_unit(grain, s->weight);
            mpq_mul(term, s->weight, factor);
        } else {
            mpq_mul(term, s->cost, draft->like->beta);
            mpq_add(term, term, s->cost);
        }
        mpq_add(most, most, term);
    }
    mpq_mul(grain, grain, draft->penalty);

    mpq_set_ui(factor, 1, 1);
    for (;; mpz_mul_ui(mpq_denref(factor), mpq_denref(factor), 10)) {
        lg_number_power(term, factor, power);
        mpq_mul(scaled, term, most);
        if (mpq_cmp(scaled, grain) < 0)
            break;
    }
    for (lg_draft_edge *e = draft->edges; e < draft->edges + draft->n_edges;
         e++)
        if (e->length) {
            mpq_mul(scaled, e->length, factor);
            e->length = scaled++;
        }
    for (lg_draft_site *s = draft->sites; s < draft->sites + draft->n_sites;
         s++)
        if (s->roles & LG_FACILITY) {
            mpq_mul(scaled, s->cost, term);
            s->cost = scaled++;
        }
}

/* Of edges that join the same two sites, keeps the first of the shortest. */
static void
drop_parallel_edges(lg_draft *draft)
{
    lg_draft_edge *end = draft->edges + draft->n_edges;
    for (lg_draft_edge *e = draft->edges; e < end; e++)
        for (lg_draft_edge *f = draft->edges; e->length && f < e; f++)
            if (f->length && e->from + e->to == f->from + f->to &&
                (e->from == f->from || e->from == f->to))
                (mpq_cmp(e->length, f->length) < 0 ? f : e)->length = NULL;
}

static lg_status
propose(bool *found, lg_draft *draft, void *self, size_t round,
        const lg_control *control, lg_error *err)
{
    const annealer *work = self;
    lg_pattern pattern = work->chains[round % LG_HUNT_CHAINS].round_best;
    lg_pattern_sort(&pattern);
    lg_float_instance approx;
    lg_pattern_instance(&approx, &draft->pool, &pattern, &work->layout);
    if (!draft->pool.failed)
        lay_out(draft, &approx, &pattern, &work->layout);
    LG_TRY_MEMORY(!draft->pool.failed, err);
    LG_TRY(lg_float_round(found, draft, &approx, true, control, err));
    if (*found && draft->penalty)
        make_room_for_penalty(draft);
    /* A client at a facility becomes one point with it, unless another client
     * is there whose penalty may differ. */
    for (size_t e = draft->n_edges; *found && e--;) {
        const lg_draft_edge *edge = &draft->edges[e];
        if (!mpq_sgn(edge->length) &&
            !(work->layout.penalties && draft->sites[edge->from].roles &
                                            draft->sites[edge->to].roles &
                                            LG_CLIENT))
            lg_draft_contract(draft, e);
    }
    if (*found && approx.curved)
        drop_parallel_edges(draft);
    name_sites(draft);
    return LG_OK;
}

lg_status
lg_search_space_patterns(lg_search_space *space, const lg_read_options *goal,
                         uint64_t seed, lg_error *err)
{
    annealer *work = LG_ARRAY(&space->pool, annealer, 1);
    LG_TRY_MEMORY(work, err);
    LG_TRY(lg_instance_new(&space->inst, "hunt", err));
    lg_instance *inst = space->inst;
    LG_TRY(
        lg_facility_layout_init(&work->layout, &space->pool, inst, goal, err));
    for (size_t t = 0; t < LG_HUNT_CHAINS; t++)
        work->chains[t].random.state = lg_mix_pair(seed, t);
    space->name = lg_goal_size_text(&space->pool, inst, work->layout.k);
    space->self = work;
    space->advance = advance;
    space->share_best = share_best;
    space->propose = propose;
    return space->name ? LG_OK : lg_fail_memory(err);
}
