/* Finds the best move of one facility among all candidates, on many threads. */
#include "base/limits.h"
#include "solver/search/interchange/state.h"

/* Below this many client-facility pairs, starting threads does not pay. */
#define PAIRS_FOR_THREADS 2e6

typedef struct {
    lg_swap swap;
    size_t panel; /* where it was found, or LG_NONE */
} best_move;

typedef struct {
    const lg_interchange *interchange;
    const lg_control *control;
    best_move *moves; /* by worker */
    atomic_size_t done;
} pass;

size_t
lg_interchange_panels(const lg_interchange *interchange)
{
    return interchange->layout->n_panels + 1;
}

bool
lg_interchange_try(lg_swap *swap, lg_interchange *interchange, size_t panel,
                   const size_t *lanes)
{
    return lg_pricer_try(swap, interchange->pricers, interchange, panel, lanes);
}

/* A worker meets panels in order and keeps only strictly better moves, so it
 * holds the earliest of its best. */
static void
visit(void *context, size_t panel, unsigned worker)
{
    pass *all = context;
    best_move *own = all->moves + worker;
    if (lg_control_stopped(all->control))
        return;
    if (lg_pricer_try(&own->swap, all->interchange->pricers + worker,
                      all->interchange, panel, NULL))
        own->panel = panel;
    all->done++;
}

static bool
precedes(const best_move *a, const best_move *b)
{
    const int order = mpz_cmp(a->swap.total, b->swap.total);
    return order ? order < 0 : a->panel < b->panel;
}

bool
lg_interchange_find(lg_swap *swap, double *covered, lg_interchange *interchange,
                    const lg_control *control)
{
    const lg_model *model = interchange->layout->model;
    const double pairs = (double)model->n_clients * (double)model->n_facilities;
    lg_control team = lg_control_nested(control);
    if (pairs >= PAIRS_FOR_THREADS)
        team.threads =
            lg_interchange_pricers(interchange, lg_control_threads(control));
    const unsigned n_workers = lg_control_threads(&team);
    best_move moves[LG_MAX_THREADS];
    for (unsigned i = 0; i < n_workers; i++) {
        mpz_init_set(moves[i].swap.total, swap->total);
        moves[i].panel = LG_NONE;
    }

    lg_interchange_refresh(interchange);
    pass all = { interchange, control, moves, 0 };
    lg_parallel(&team, lg_interchange_panels(interchange), visit, &all);
    *covered = (double)all.done / (double)lg_interchange_panels(interchange);

    bool found = false;
    for (unsigned i = 0, best = 0; i < n_workers; i++)
        if (moves[i].panel != LG_NONE &&
            (!found || precedes(moves + i, moves + best))) {
            best = i;
            found = true;
            swap->closed = moves[i].swap.closed;
            swap->opened = moves[i].swap.opened;
            mpz_set(swap->total, moves[i].swap.total);
        }
    for (unsigned i = 0; i < n_workers; i++)
        mpz_clear(moves[i].swap.total);
    return found;
}
