/* The main loop of a bound.  It splits the worst cells.  It hunts from them
 * whenever their number has grown by half, and over the whole size when it has
 * about tripled.  The schedule counts cells and never seconds, so a run can be
 * repeated. */
#include <math.h>
#include <stdlib.h>

#include "gaps/bound/payoffs.h"
#include "gaps/bound/run.h"

/* Without a target, a split aims this share of the way down to the record. */
#define AIM 0.8
/* It aims at least this far below its cell's level. */
#define LEAST_DROP 1e-7
/* More than the share of its ratio that a hunt gives up in rounding. */
#define CLOSE 1e-3

enum {
    FIRST_ROUNDS = 4,
    LEAST_ROUNDS = 16,
    CELLS_PER_ROUND = 100,
    HUNT_PAUSE = 200, /* cells */
    SEEDS = 8,
    LEAST_BATCH = 8,
    MOST_BATCH = 512,
    CELLS_PER_SHARD = 4,
    SPLITS_PER_SHARD = 64, /* the most that all shards make before they part */
    SHORT_DENOMINATOR = 1000,
    DECIMAL_DENOMINATOR = 1000000
};

/* The leaves that are still to be split, the worst first, at their levels. */
typedef struct {
    size_t count, room;
    lg_split_task *tasks;
    bool has_thin; /* some are left out because they cannot be split */
    lg_pool pool;
} agenda;

void
lg_gap_bound_init(lg_gap_bound *bound)
{
    *bound = (lg_gap_bound){ 0 };
    lg_enclosure_init(&bound->gap);
    lg_value_init(&bound->own_upper);
    mpq_set_ui(bound->gap.low.q, 1, 1);
    lg_value_set_infinite(&bound->gap.high);
}

void
lg_gap_bound_clear(lg_gap_bound *bound)
{
    lg_certified_free(bound->record);
    lg_pool_clear(&bound->tree.pool);
    lg_bound_size_clear(&bound->size);
    lg_enclosure_clear(&bound->gap);
    lg_value_clear(&bound->own_upper);
    lg_pool_clear(&bound->pool);
}

static void
agenda_clear(agenda *open)
{
    lg_pool_clear(&open->pool);
}

/* Rounds a long fraction up to six decimals, but not past the target, nor away
 * from the record. */
static void
shorten(lg_value *upper, const lg_gap_bound *bound)
{
    if (upper->infinite || !lg_value_cmp(upper, &bound->gap.low) ||
        mpz_cmp_ui(mpq_denref(upper->q), SHORT_DENOMINATOR) <= 0)
        return;
    const bool meets = bound->target && mpq_cmp(upper->q, bound->target) <= 0;
    mpz_ptr above = mpq_numref(upper->q), below = mpq_denref(upper->q);
    mpz_mul_ui(above, above, DECIMAL_DENOMINATOR);
    mpz_cdiv_q(above, above, below);
    mpz_set_ui(below, DECIMAL_DENOMINATOR);
    mpq_canonicalize(upper->q);
    if (meets && mpq_cmp(upper->q, bound->target) > 0)
        mpq_set(upper->q, bound->target);
}

static void
update_interval(lg_gap_bound *bound)
{
    lg_tree_bound(&bound->gap.high, &bound->tree, false);
    shorten(&bound->gap.high, bound);
}

static bool
is_refuted(const lg_gap_bound *bound)
{
    return bound->target && lg_value_cmp_q(&bound->gap.low, bound->target) > 0;
}

/* Whether no cell is worth splitting, whatever its bound. */
static bool
is_over(const lg_bound_work *work)
{
    return is_refuted(work->bound) || work->bound->gap.low.infinite ||
           lg_control_stopped(work->control);
}

lg_status
lg_bound_conclude(const lg_bound_work *work, const char *why, lg_error *err)
{
    lg_gap_bound *bound = work->bound;
    const lg_control *control = work->control;
    const lg_value *upper = &bound->gap.high;
    const bool interrupted =
        control && control->interrupt && atomic_load(control->interrupt);
    update_interval(bound);
    lg_tree_bound(&bound->own_upper, &bound->tree, true);
    shorten(&bound->own_upper, bound);
    if (lg_value_cmp(&bound->gap.low, upper) > 0)
        return lg_fail(err, LG_ESYSTEM,
                       "internal error: an instance is above the upper bound; "
                       "please report this run");
    if (is_refuted(bound))
        bound->verdict = LG_NO;
    else if (bound->target ? lg_value_cmp_q(upper, bound->target) <= 0
                           : lg_enclosure_exact(&bound->gap) ||
                                 (!upper->infinite && !interrupted))
        bound->verdict = LG_YES;
    else
        bound->undecided =
            lg_control_stopped(control) ? lg_control_why(control) : why;
    return LG_OK;
}

static int
compare_tasks(const void *one, const void *other)
{
    const lg_split_task *a = one, *b = other;
    if (a->level != b->level)
        return a->level > b->level ? -1 : 1;
    return a->leaf < b->leaf ? -1 : 1;
}

/* A cell is done once its bound is at most `enough`. */
static lg_status
list_open(agenda *open, const lg_cell_tree *tree, const mpq_t enough,
          lg_error *err)
{
    open->count = 0;
    open->has_thin = false;
    LG_TRY_MEMORY(
        LG_RESERVE(&open->pool, open->tasks, open->room, lg_tree_leaves(tree)),
        err);
    for (size_t n = 0; n < tree->n_nodes; n++) {
        const lg_cell_node *node = &tree->nodes[n];
        if (node->sides || node->foreign ||
            (node->bound && mpq_cmp(node->bound, enough) <= 0))
            continue;
        open->has_thin |= node->thin;
        if (!node->thin)
            open->tasks[open->count++] = (lg_split_task){ n, node->level };
    }
    qsort(open->tasks, open->count, sizeof *open->tasks, compare_tasks);
    return LG_OK;
}

static mpq_srcptr
good_enough(const lg_gap_bound *bound)
{
    return bound->target ? bound->target : bound->gap.low.q;
}

/* Splits the worst few cells, but no more than `most`. */
static lg_status
split_worst(const lg_bound_work *work, agenda *open, size_t most, lg_error *err)
{
    lg_gap_bound *bound = work->bound;
    const double goal = lg_level_of(mpq_get_d(good_enough(bound)));
    const double share = bound->target ? 1 : AIM;
    const double worst = open->tasks[0].level;
    const size_t first = bound->tree.n_nodes;
    size_t count = 0;
    most = lg_lesser(lg_lesser(most, open->count),
                     lg_lesser(LEAST_BATCH + open->count / 8, MOST_BATCH));
    for (; count < most; count++) {
        double *level = &open->tasks[count].level;
        const double aim = worst - share * (worst - goal);
        if (count && *level < aim)
            break;
        *level = fmin(aim, *level - LEAST_DROP);
    }
    LG_TRY(lg_tree_split(&bound->tree, open->tasks, count, work->control, err));
    return lg_bound_note_splits(work, first, err);
}

/* All shards make the same first splits, before any hunt, and then take the
 * open cells in turn. */
static lg_status
deal_cells(const lg_bound_work *work, agenda *open, lg_error *err)
{
    lg_gap_bound *bound = work->bound;
    LG_TRY(lg_tree_prove(&bound->tree, work->control, err));
    for (;;) {
        LG_TRY(list_open(open, &bound->tree, good_enough(bound), err));
        const size_t splits =
            lg_tree_leaves(&bound->tree) - bound->tree.n_shapes;
        if (!open->count || open->count / CELLS_PER_SHARD >= bound->n_shards ||
            splits / SPLITS_PER_SHARD >= bound->n_shards || is_over(work))
            break;
        LG_TRY(split_worst(work, open, open->count, err));
    }
    for (size_t t = 0; t < open->count && !is_over(work); t++)
        bound->tree.nodes[open->tasks[t].leaf].foreign =
            t % bound->n_shards + 1 != bound->shard;
    return LG_OK;
}

static void
show_progress(const lg_bound_work *work, const agenda *open)
{
    const lg_gap_bound *bound = work->bound;
    const double level = open->tasks[0].level;
    char phase[64];
    snprintf(phase, sizeof phase, "from %.6g to %.6g, cells",
             mpq_get_d(bound->gap.low.q),
             level < 1 ? level / (1 - level) : INFINITY);
    lg_control_report(work->control, phase,
                      (double)lg_tree_leaves(&bound->tree), 0);
}

/* Whether the record's last digits matter. */
static bool
is_close(const lg_gap_bound *bound)
{
    const double reach = mpq_get_d(bound->gap.low.q) * (1 + CLOSE);
    return bound->target ? mpq_get_d(bound->target) < reach
                         : !bound->gap.high.infinite &&
                               mpq_get_d(bound->gap.high.q) < reach;
}

/* Hunts from the worst cells, and then for `rounds` over the whole size. */
static lg_status
raise_record(const lg_bound_work *work, agenda *open, size_t rounds,
             lg_error *err)
{
    lg_gap_bound *bound = work->bound;
    const lg_bound_options *options = work->options;
    LG_TRY(list_open(open, &bound->tree, bound->gap.low.q, err));
    LG_TRY(lg_bound_hunt_in(work, open->tasks, lg_lesser(open->count, SEEDS),
                            err));
    if (rounds && open->count && !is_over(work))
        LG_TRY(lg_bound_hunt(work, rounds, err));
    update_interval(bound);
    if (is_close(bound) && !is_over(work))
        LG_TRY(lg_bound_polish(work, err));
    if (options->on_interval && !lg_control_stopped(work->control))
        options->on_interval(options->user, bound);
    return LG_OK;
}

static lg_status
refine(const lg_bound_work *work, agenda *open, lg_error *err)
{
    const lg_gap_bound *bound = work->bound;
    const size_t limit = work->options->most_cells;
    size_t next_seeding = 0, next_hunt = 0;
    while (!is_over(work)) {
        const size_t cells = lg_tree_leaves(&bound->tree);
        if (cells >= next_seeding) {
            const size_t rounds =
                cells < next_hunt ? 0 : LEAST_ROUNDS + cells / CELLS_PER_ROUND;
            LG_TRY(raise_record(work, open, rounds, err));
            next_seeding = cells + cells / 2 + LEAST_BATCH;
            next_hunt = rounds ? 3 * cells + HUNT_PAUSE : next_hunt;
            continue;
        }
        LG_TRY(list_open(open, &bound->tree, good_enough(bound), err));
        if (!open->count || (limit && cells >= limit))
            break;
        show_progress(work, open);
        LG_TRY(split_worst(work, open, limit ? limit - cells : SIZE_MAX, err));
    }
    return LG_OK;
}

static lg_status
run(lg_bound_work *work, lg_error *err)
{
    lg_gap_bound *bound = work->bound;
    LG_SCOPED(agenda) open = { 0 };
    LG_TRY(lg_bound_size_init(&bound->size, &work->options->goal, err));
    const lg_status listed =
        lg_tree_plant(&bound->tree, &bound->size, work->control, err);
    if (listed != LG_OK)
        return listed == LG_ESTOPPED ? lg_bound_conclude(work, NULL, err)
                                     : listed;
    if (bound->n_shards)
        LG_TRY(deal_cells(work, &open, err));
    if (work->options->journal)
        LG_TRY(lg_bound_resume(work, err));
    LG_TRY(lg_bound_hunt(work, FIRST_ROUNDS, err));
    if (!is_over(work))
        LG_TRY(lg_tree_prove(&bound->tree, work->control, err));
    LG_TRY(refine(work, &open, err));
    return lg_bound_conclude(
        work,
        open.count      ? "the limit on cells was reached"
        : open.has_thin ? "a cell is too thin to split; the gap may be just "
                          "at the target"
                        : "this shard is done; `locgap merge` joins it with "
                          "the others",
        err);
}

lg_status
lg_bound_run(lg_gap_bound *bound, const lg_bound_options *options,
             const lg_control *control, lg_error *err)
{
    lg_bound_work work = { bound, options, .control = control };
    bound->target = options->target;
    bound->shard = options->shard;
    bound->n_shards = options->n_shards;
    const lg_status status = run(&work, err);
    lg_journal_close(&work.journal);
    return status;
}
