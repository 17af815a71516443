/* Scans all single moves, a panel at a time, on several threads. */
#include "model/bounds.h"
#include "solver/engine/single_state.h"

/* Below this many client-facility pairs, starting threads does not pay. */
#define PAIRS_FOR_THREADS 2e6

typedef struct {
    lg_swap swap;
    size_t panel; /* where it was found, or LG_NONE */
} finding;

typedef struct {
    const lg_single *single;
    const lg_control *control;
    bool first;
    finding *findings; /* by worker */
    atomic_size_t earliest, done;
} pass;

size_t
lg_single_panels(const lg_single *single)
{
    return single->layout->n_panels + 1;
}

bool
lg_single_try(lg_swap *swap, lg_single *single, size_t panel,
              const size_t *lanes)
{
    return lg_probe_try(swap, single->probes, single, panel, lanes);
}

/* A worker meets panels in order and keeps only strictly better moves, so it
 * holds the earliest of its best. */
static void
visit(void *context, size_t panel, unsigned worker)
{
    pass *all = context;
    finding *own = all->findings + worker;
    if (panel > all->earliest || lg_control_stopped(all->control))
        return;
    if (lg_probe_try(&own->swap, all->single->probes + worker, all->single,
                     panel, NULL)) {
        own->panel = panel;
        size_t seen = all->earliest;
        while (all->first && panel < seen &&
               !atomic_compare_exchange_weak(&all->earliest, &seen, panel))
            continue;
    }
    all->done++;
}

static bool
precedes(const finding *a, const finding *b, bool first)
{
    const int order = first ? 0 : mpz_cmp(a->swap.total, b->swap.total);
    return order ? order < 0 : a->panel < b->panel;
}

bool
lg_single_find(lg_swap *swap, double *covered, lg_single *single, bool first,
               const lg_control *control)
{
    const lg_model *model = single->layout->model;
    const double pairs = (double)model->n_clients * (double)model->n_facilities;
    lg_control team = lg_control_nested(control);
    if (pairs >= PAIRS_FOR_THREADS)
        team.threads = lg_single_probes(single, lg_control_threads(control));
    const unsigned n_workers = lg_control_threads(&team);
    finding findings[LG_MAX_THREADS];
    for (unsigned i = 0; i < n_workers; i++) {
        mpz_init_set(findings[i].swap.total, swap->total);
        findings[i].panel = LG_NONE;
    }

    lg_single_refresh(single);
    pass all = { single, control, first, findings, LG_NONE, 0 };
    lg_parallel(&team, lg_single_panels(single), visit, &all);
    *covered = (double)all.done / (double)lg_single_panels(single);

    bool found = false;
    for (unsigned i = 0, best = 0; i < n_workers; i++)
        if (findings[i].panel != LG_NONE &&
            (!found || precedes(findings + i, findings + best, first))) {
            best = i;
            found = true;
            swap->closed = findings[i].swap.closed;
            swap->opened = findings[i].swap.opened;
            mpz_set(swap->total, findings[i].swap.total);
        }
    for (unsigned i = 0; i < n_workers; i++)
        mpz_clear(findings[i].swap.total);
    return found;
}

/* The least total that does not count. */
static void
set_bar(mpz_t bar, const lg_single *single, mpq_srcptr target)
{
    const lg_layout *layout = single->layout;
    mpz_set(bar, single->total);
    if (target) {
        mpz_mul(bar, mpq_numref(target), layout->model->costs.scale);
        mpz_cdiv_q(bar, bar, mpq_denref(target));
    }
    if (mpz_cmp(bar, layout->beyond) > 0)
        mpz_set(bar, layout->beyond);
}

static lg_status
record_witness(lg_scan *scan, lg_single *single, const lg_swap *swap,
               lg_error *err)
{
    const lg_model *model = single->layout->model;
    bool *after = lg_pool_copy(&single->pool, single->open, model->n_facilities,
                               sizeof *after);
    if (!after)
        return lg_fail_memory(err);
    if (swap->closed != LG_NONE)
        after[swap->closed] = false;
    if (swap->opened != LG_NONE)
        after[swap->opened] = true;
    return lg_scan_set_witness(scan, model, single->open, after, err);
}

static lg_status
judge(lg_scan *scan, lg_single *single, const lg_engine_options *options,
      const lg_control *control, lg_error *err)
{
    const bool first = options && options->want == LG_WANT_FIRST;
    lg_status status = LG_OK;
    double covered = 0;
    lg_swap swap;
    mpz_init(swap.total);
    set_bar(swap.total, single, options ? options->target : NULL);
    const bool found = lg_single_find(&swap, &covered, single, first, control);
    if (found)
        status = record_witness(scan, single, &swap, err);
    else if (covered == 1)
        scan->optimal = LG_YES;
    if (!(found && first)) {
        scan->covered = covered;
        scan->evaluated = (uint64_t)(covered * mpz_get_d(scan->neighbours));
    }
    mpz_clear(swap.total);
    return status;
}

lg_status
lg_single_scan(lg_scan *scan, const lg_model *model, const bool *open,
               const lg_engine_options *options, const lg_control *control,
               lg_error *err)
{
    lg_pool pool = { 0 };
    lg_layout *layout = NULL;
    lg_single *single = NULL;
    scan->method = "two nearest facilities";
    lg_status status =
        lg_rules_neighbours(scan->neighbours, &model->rules, open, err);
    if (status == LG_OK)
        status = lg_layout_new(&layout, &pool, model, err);
    if (status == LG_OK)
        status = lg_single_new(&single, layout, err);
    if (status == LG_OK) {
        lg_single_set(single, open);
        status = judge(scan, single, options, control, err);
    }
    lg_single_free(single);
    lg_pool_clear(&pool);
    return status;
}
