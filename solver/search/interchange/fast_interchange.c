/* Scans all single moves, a panel at a time, on several threads. */
#include "base/limits.h"
#include "solver/search/interchange/state.h"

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
