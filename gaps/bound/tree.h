/* The proof of an upper bound: one tree of cells for each shape.  A node's two
 * sides cover it, so the leaves cover every metric, and the bound is the worst
 * of theirs.  That holds after every step. */
#pragma once

#include "gaps/bound/weights.h"

typedef struct {
    size_t shape, parent; /* LG_NONE at a root, whose number is its shape's */
    size_t sides;         /* the first of two nodes in a row; 0 at a leaf */
    lg_comparison comparison; /* which it adds to its parent's */

    lg_test_moves tests;
    mpq_srcptr bound; /* that the tests prove, or NULL */
    double level;     /* of the bound, as in payoffs.h */
    bool tried;       /* its program has been solved */
    bool thin;        /* it cannot be split */
    bool foreign;     /* it is left to another shard */
} lg_cell_node;

/* Starts as { 0 }. */
typedef struct {
    const lg_bound_size *size;
    size_t n_shapes, n_nodes, room;
    lg_shape_name *shapes;
    lg_cell_node *nodes;
    lg_pool pool;
} lg_cell_tree;

/* One leaf for each shape, with nothing proved.  If this fails there is none.
 */
LG_MUST_CHECK lg_status lg_tree_plant(lg_cell_tree *tree,
                                      const lg_bound_size *size,
                                      const lg_control *control, lg_error *err);

/* The same for the shapes that a user names, which need not cover the size. */
LG_MUST_CHECK lg_status lg_tree_plant_named(lg_cell_tree *tree,
                                            const lg_bound_size *size,
                                            const char *const *names,
                                            size_t count, lg_error *err);

static inline size_t
lg_tree_leaves(const lg_cell_tree *tree)
{
    return (tree->n_nodes + tree->n_shapes) / 2;
}

/* How many splits lead to a node from its shape. */
size_t lg_tree_depth(const lg_cell_tree *tree, size_t node);

/* The next node of the same shape, with each split before its two sides; or
 * LG_NONE after the last. */
size_t lg_tree_next(const lg_cell_tree *tree, size_t node);

/* Makes the cell of a node, with the outermost split last.  Clear it
 * afterwards. */
void lg_tree_cell(lg_cell *cell, const lg_cell_tree *tree, size_t node);

/* Gives a leaf two sides, which keep its proof until they are tried. */
LG_MUST_CHECK lg_status lg_tree_branch(lg_cell_tree *tree, size_t leaf,
                                       lg_comparison split, lg_error *err);

/* The largest bound of any leaf, or if `own` of any that is not foreign. */
void lg_tree_bound(lg_value *bound, const lg_cell_tree *tree, bool own);

/* The next two work side by side on many leaves.  If `control` stops them, they
 * keep what is finished and return LG_OK. */

/* Solves the programs of the leaves that have not been tried. */
LG_MUST_CHECK lg_status lg_tree_prove(lg_cell_tree *tree,
                                      const lg_control *control, lg_error *err);

/* A leaf, and the level that its split should aim at. */
typedef struct {
    size_t leaf;
    double level;
} lg_split_task;

/* Splits each leaf and proves its sides, or finds that it is thin. */
LG_MUST_CHECK lg_status lg_tree_split(lg_cell_tree *tree,
                                      const lg_split_task *tasks, size_t count,
                                      const lg_control *control, lg_error *err);
