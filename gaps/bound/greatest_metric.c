/* Finds a cell's greatest metrics by policy iteration.
 *
 * Floating point chooses for each pair one inequality that bounds it.  These
 * are then solved in rationals, so the result is proved whatever was chosen.
 * Plain shortest paths would not do: D(e) <= (D(e) + 1)/2 gives D(e) <= 1, but
 * no iteration from infinity arrives there. */
#include "gaps/bound/greatest_metric.h"

#include <math.h>

/* A smaller share of a distance is a rounding error. */
#define NOISE 1e-13

enum { SWEEPS = 6, MOST_SOLVES = 100 };

typedef struct {
    enum { BY_LARGEST, BY_UNIT, BY_COMPARISON, BY_TRIANGLE } by;
    size_t one, other; /* the comparison, or the two other sides */
} reason;

/* Row e says D(e) <= its combination of the pairs, of 1, and of the largest
 * distance.  In `length` the largest is LG_ENDLESS. */
typedef struct {
    const lg_cell *cell;
    size_t n, width;
    reason reasons[LG_MOST_PAIRS];
    double length[LG_MOST_PAIRS];
    mpq_ptr rows, scratch;
} solver;

static mpq_ptr
constant_of(const solver *work, size_t e)
{
    return work->rows + e * work->width + work->n;
}

static mpq_ptr
largest_of(const solver *work, size_t e)
{
    return constant_of(work, e) + 1;
}

static bool
shorten(solver *work, size_t e, double length, reason why)
{
    if (length >= work->length[e] * (1 - NOISE))
        return false;
    work->length[e] = length;
    work->reasons[e] = why;
    return true;
}

static bool
sweep(solver *work)
{
    const lg_cell *cell = work->cell;
    bool changed = false;
    for (size_t c = 0; c < cell->n_comparisons; c++) {
        const lg_comparison *known = &cell->comparisons[c];
        changed |=
            shorten(work, known->lesser,
                    work->length[known->greater] * known->above / known->below,
                    (reason){ BY_COMPARISON, c, 0 });
    }
    for (size_t z = 0; z < cell->n_points; z++)
        for (size_t x = 1; x < cell->n_points; x++)
            for (size_t y = 0; y < x && x != z; y++) {
                if (y == z)
                    continue;
                const size_t a = lg_pair_number(x, z), b = lg_pair_number(y, z);
                changed |= shorten(work, lg_pair_number(x, y),
                                   work->length[a] + work->length[b],
                                   (reason){ BY_TRIANGLE, a, b });
            }
    return changed;
}

/* The row has no pairs in it beforehand. */
static void
state(solver *work, size_t e)
{
    const reason *why = &work->reasons[e];
    mpq_ptr row = work->rows + e * work->width;
    mpq_set_ui(constant_of(work, e), why->by == BY_UNIT, 1);
    mpq_set_ui(largest_of(work, e), why->by == BY_LARGEST, 1);
    if (why->by == BY_TRIANGLE) {
        mpq_set_ui(row + why->one, 1, 1);
        mpq_set_ui(row + why->other, 1, 1);
    } else if (why->by == BY_COMPARISON) {
        const lg_comparison *known = &work->cell->comparisons[why->one];
        lg_quotient(row + known->greater, known->above, known->below);
    }
}

/* Takes e out of its own row, which proves nothing if it has 1 or more of e. */
static void
break_cycle(solver *work, size_t e)
{
    mpq_ptr row = work->rows + e * work->width, rest = work->scratch;
    mpq_set_ui(rest, 1, 1);
    mpq_sub(rest, rest, row + e);
    const bool contracts = mpq_sgn(rest) > 0;
    for (size_t c = e; c < work->width; c++)
        if (c == e || !contracts)
            mpq_set_ui(row + c, 0, 1);
        else
            mpq_div(row + c, row + c, rest);
    if (!contracts) {
        work->reasons[e].by = BY_LARGEST;
        state(work, e);
    }
}

static void
eliminate(solver *work, size_t e)
{
    mpq_srcptr pivot = work->rows + e * work->width;
    size_t columns[LG_MOST_PAIRS + 2], count = 0;
    if (mpq_sgn(pivot + e))
        break_cycle(work, e);
    for (size_t c = e + 1; c < work->width; c++)
        if (mpq_sgn(pivot + c))
            columns[count++] = c;
    for (size_t f = 0; f < work->n; f++) {
        mpq_ptr row = work->rows + f * work->width;
        if (!mpq_sgn(row + e))
            continue;
        for (size_t t = 0; t < count; t++) {
            mpq_mul(work->scratch, row + e, pivot + columns[t]);
            mpq_add(row + columns[t], row + columns[t], work->scratch);
        }
        mpq_set_ui(row + e, 0, 1);
    }
}

static void
solve(solver *work)
{
    for (size_t e = 0; e < work->n; e++)
        state(work, e);
    for (size_t e = 0; e < work->n; e++)
        eliminate(work, e);
    for (size_t e = 0; e < work->n; e++)
        work->length[e] = mpq_get_d(constant_of(work, e)) +
                          LG_ENDLESS * mpq_get_d(largest_of(work, e));
}

static void
find_one(lg_greatest_metrics *metrics, solver *work, size_t unit)
{
    for (size_t e = 0; e < work->n; e++) {
        work->reasons[e].by = e == unit ? BY_UNIT : BY_LARGEST;
        work->length[e] = e == unit ? 1 : LG_ENDLESS;
    }
    size_t solves = 0;
    do {
        for (size_t t = 0; t < SWEEPS && sweep(work); t++)
            ;
        solve(work);
    } while (++solves < MOST_SOLVES && sweep(work));
    for (size_t e = 0; e < work->n; e++) {
        mpq_ptr exact = metrics->exact + unit * work->n + e;
        mpq_set(exact, constant_of(work, e));
        metrics->approx[unit * work->n + e] =
            mpq_sgn(largest_of(work, e)) ? LG_ENDLESS
                                         : fmin(mpq_get_d(exact), LG_ENDLESS);
    }
}

lg_status
lg_greatest_metrics_find(lg_greatest_metrics *metrics, lg_pool *pool,
                         const lg_cell *cell, bool all, lg_error *err)
{
    const size_t n = cell->n_pairs;
    solver work = { .cell = cell, .n = n, .width = n + 2 };
    *metrics = (lg_greatest_metrics){ .cell = cell };
    metrics->exact = lg_pool_mpq(pool, n * n);
    metrics->approx = LG_ARRAY(pool, double, (n * n));
    work.rows = lg_pool_mpq(pool, n * work.width);
    work.scratch = lg_pool_mpq(pool, 1);
    LG_TRY_MEMORY(!pool->failed && !cell->pool.failed, err);
    for (size_t t = 0; t < (all ? n : lg_cell_kinds(cell)); t++)
        find_one(metrics, &work, all ? t : lg_kind_pair(cell, t));
    return LG_OK;
}

void
lg_greatest_metrics_by_kind(double *most, const lg_greatest_metrics *metrics)
{
    const lg_cell *cell = metrics->cell;
    for (size_t kind = 0; kind < lg_cell_kinds(cell); kind++)
        for (size_t pair = 0; pair < cell->n_pairs; pair++)
            most[pair * lg_cell_lanes(cell) + kind] =
                metrics
                    ->approx[lg_kind_pair(cell, kind) * cell->n_pairs + pair];
}
