/* Grows the tree of cells.  Threads only read it; their results go in
 * afterwards, in order, so it does not depend on how many there are. */
#include "gaps/bound/tree.h"

#include "base/batch.h"
#include "gaps/bound/payoffs.h"
#include "gaps/bound/split.h"

enum { LEAVES_AT_ONCE = 1024 };

/* What a thread found for one leaf, or for its two sides. */
typedef struct {
    lg_split_task task;
    bool finished, splits;
    lg_comparison split;
    lg_test_moves tests[2];
    mpq_ptr bounds[2];
    lg_pool pool;
} finding;

typedef struct {
    const lg_cell_tree *tree;
    lg_control nested;
    bool splitting;
    size_t count;
    finding *findings;
    lg_pool pool;
} batch;

static lg_status
add_roots(lg_cell_tree *tree, const lg_bound_size *size, lg_error *err)
{
    tree->size = size;
    LG_TRY_MEMORY(
        LG_RESERVE(&tree->pool, tree->nodes, tree->room, tree->n_shapes), err);
    for (size_t s = 0; s < tree->n_shapes; s++)
        tree->nodes[tree->n_nodes++] =
            (lg_cell_node){ .shape = s, .parent = LG_NONE, .level = 1 };
    return LG_OK;
}

lg_status
lg_tree_plant(lg_cell_tree *tree, const lg_bound_size *size,
              const lg_control *control, lg_error *err)
{
    LG_TRY(lg_shapes_list(&tree->shapes, &tree->n_shapes, &tree->pool, size,
                          control, err));
    return add_roots(tree, size, err);
}

lg_status
lg_tree_plant_named(lg_cell_tree *tree, const lg_bound_size *size,
                    const char *const *names, size_t count, lg_error *err)
{
    tree->shapes = LG_ARRAY(&tree->pool, lg_shape_name, count);
    LG_TRY_MEMORY(tree->shapes, err);
    for (; tree->n_shapes < count; tree->n_shapes++)
        LG_TRY(lg_shape_parse(&tree->shapes[tree->n_shapes],
                              names[tree->n_shapes], size, err));
    return add_roots(tree, size, err);
}

size_t
lg_tree_depth(const lg_cell_tree *tree, size_t node)
{
    size_t depth = 0;
    for (; tree->nodes[node].parent != LG_NONE; depth++)
        node = tree->nodes[node].parent;
    return depth;
}

size_t
lg_tree_next(const lg_cell_tree *tree, size_t node)
{
    if (tree->nodes[node].sides)
        return tree->nodes[node].sides;
    for (size_t up; (up = tree->nodes[node].parent) != LG_NONE; node = up)
        if (tree->nodes[up].sides == node)
            return node + 1;
    return LG_NONE;
}

void
lg_tree_cell(lg_cell *cell, const lg_cell_tree *tree, size_t node)
{
    const lg_cell_node *at = &tree->nodes[node];
    lg_cell_init(cell, tree->size, &tree->shapes[at->shape]);
    for (; at->parent != LG_NONE; at = &tree->nodes[at->parent])
        lg_cell_narrow(cell, at->comparison);
}

lg_status
lg_tree_branch(lg_cell_tree *tree, size_t leaf, lg_comparison split,
               lg_error *err)
{
    LG_TRY_MEMORY(
        LG_RESERVE(&tree->pool, tree->nodes, tree->room, tree->n_nodes + 2),
        err);
    lg_cell_node side = tree->nodes[leaf];
    side.parent = leaf;
    side.tried = false;
    tree->nodes[leaf].sides = tree->n_nodes;
    side.comparison = split;
    tree->nodes[tree->n_nodes++] = side;
    side.comparison = lg_comparison_reverse(split);
    tree->nodes[tree->n_nodes++] = side;
    return LG_OK;
}

void
lg_tree_bound(lg_value *bound, const lg_cell_tree *tree, bool own)
{
    bound->infinite = !tree->n_nodes;
    mpq_set_ui(bound->q, !bound->infinite, 1);
    for (size_t n = 0; n < tree->n_nodes && !bound->infinite; n++) {
        const lg_cell_node *node = &tree->nodes[n];
        if (node->sides || (own && node->foreign))
            continue;
        if (!node->bound)
            lg_value_set_infinite(bound);
        else if (mpq_cmp(node->bound, bound->q) > 0)
            lg_value_set_q(bound, node->bound);
    }
}

static void
batch_clear(batch *work)
{
    for (size_t t = 0; t < work->count; t++)
        lg_pool_clear(&work->findings[t].pool);
    lg_pool_clear(&work->pool);
}

static mpq_ptr
copy_proof(lg_test_moves *copy, lg_pool *pool, const lg_test_moves *tests,
           const mpq_t bound)
{
    *copy = *tests;
    copy->moves =
        lg_pool_copy(pool, tests->moves, tests->count, sizeof *tests->moves);
    mpq_ptr kept = lg_pool_mpq(pool, 1);
    if (kept)
        mpq_set(kept, bound);
    return kept;
}

static lg_status
prove_side(finding *found, size_t side, const lg_cell *cell,
           const lg_control *control, lg_error *err)
{
    LG_LOCAL(lg_cell_proof, proof);
    LG_TRY(lg_cell_prove(&proof, cell, false, control, err));
    if (!proof.bound.infinite)
        found->bounds[side] = copy_proof(&found->tests[side], &found->pool,
                                         &proof.tests, proof.bound.q);
    return found->pool.failed ? lg_fail_memory(err) : LG_OK;
}

static lg_status
examine(finding *found, const batch *work, lg_error *err)
{
    const lg_control *control = &work->nested;
    LG_TRY(lg_control_check(control, err));
    LG_SCOPED(lg_cell) cell;
    lg_tree_cell(&cell, work->tree, found->task.leaf);
    if (!work->splitting)
        return prove_side(found, 0, &cell, control, err);
    LG_TRY(lg_cell_split(&found->splits, &found->split, &cell,
                         found->task.level, control, err));
    if (!found->splits)
        return LG_OK;
    lg_cell_narrow(&cell, found->split);
    LG_TRY(prove_side(found, 0, &cell, control, err));
    cell.comparisons[cell.n_comparisons - 1] =
        lg_comparison_reverse(found->split);
    return prove_side(found, 1, &cell, control, err);
}

static lg_status
run_job(void *context, size_t number, unsigned worker, lg_error *err)
{
    (void)worker;
    const batch *work = context;
    const lg_status status = examine(&work->findings[number], work, err);
    work->findings[number].finished = status == LG_OK;
    return status == LG_ESTOPPED ? LG_OK : status;
}

/* Rounding can leave a side a little worse than its parent. */
static lg_status
adopt(lg_cell_tree *tree, size_t leaf, const finding *found, size_t side,
      lg_error *err)
{
    lg_cell_node *node = &tree->nodes[leaf];
    mpq_srcptr bound = found->bounds[side];
    node->tried = true;
    if (!bound || (node->bound && mpq_cmp(node->bound, bound) <= 0))
        return LG_OK;
    node->bound =
        copy_proof(&node->tests, &tree->pool, &found->tests[side], bound);
    node->level = lg_level_of(mpq_get_d(bound));
    return tree->pool.failed ? lg_fail_memory(err) : LG_OK;
}

static lg_status
enter(lg_cell_tree *tree, const finding *found, bool splitting, lg_error *err)
{
    const size_t leaf = found->task.leaf, first = tree->n_nodes;
    if (!splitting)
        return adopt(tree, leaf, found, 0, err);
    tree->nodes[leaf].thin = !found->splits;
    if (!found->splits)
        return LG_OK;
    LG_TRY(lg_tree_branch(tree, leaf, found->split, err));
    LG_TRY(adopt(tree, first, found, 0, err));
    return adopt(tree, first + 1, found, 1, err);
}

static lg_status
run_batch(lg_cell_tree *tree, const lg_split_task *tasks, size_t count,
          bool splitting, const lg_control *control, lg_error *err)
{
    LG_SCOPED(batch)
    work = { tree, lg_control_nested(control), .splitting = splitting };
    work.findings = LG_ARRAY(&work.pool, finding, count);
    LG_TRY_MEMORY(work.findings, err);
    for (; work.count < count; work.count++)
        work.findings[work.count].task = tasks[work.count];
    LG_TRY(lg_batch_each(run_job, &work, count, control, err));
    for (size_t t = 0; t < count; t++)
        if (work.findings[t].finished)
            LG_TRY(enter(tree, &work.findings[t], splitting, err));
    return LG_OK;
}

lg_status
lg_tree_prove(lg_cell_tree *tree, const lg_control *control, lg_error *err)
{
    for (size_t n = 0; n < tree->n_nodes && !lg_control_stopped(control);) {
        lg_split_task tasks[LEAVES_AT_ONCE];
        size_t count = 0;
        for (; n < tree->n_nodes && count < LEAVES_AT_ONCE; n++)
            if (!tree->nodes[n].sides && !tree->nodes[n].tried)
                tasks[count++] = (lg_split_task){ n, 0 };
        LG_TRY(run_batch(tree, tasks, count, false, control, err));
        lg_control_report(control, "proving cells", (double)n,
                          (double)tree->n_nodes);
    }
    return LG_OK;
}

lg_status
lg_tree_split(lg_cell_tree *tree, const lg_split_task *tasks, size_t count,
              const lg_control *control, lg_error *err)
{
    return run_batch(tree, tasks, count, true, control, err);
}
