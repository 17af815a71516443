/* What is tried at one branch-and-bound node, from cheap to dear. */
#ifndef LG_OPTIMUM_NODE_H
#define LG_OPTIMUM_NODE_H

#include "solver/optimum/prover.h"

/* Before the root: fetches the first rows, finds an incumbent, and sets
 * `trial` to a guess. */
void lg_node_start(lg_prover *p, const lg_node *root);

/* Raises the node's bound and fixes facilities.  Returns LG_NONE if the node
 * is closed, and otherwise a free facility to branch on. */
size_t lg_node_settle(lg_prover *p, lg_node *node);

#endif
