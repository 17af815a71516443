/* What is tried at one node of the tree, from cheap to dear. */
#ifndef LG_NODE_H
#define LG_NODE_H

#include "solver/optimum/prover.h"

/* Before the root: fetches the first rows, finds an incumbent, and sets
 * `trial` to a guess. */
void lg_node_start(lg_prover *p, const lg_node *root);

/* Raises the node's bound and fixes facilities.  True if the node is closed;
 * otherwise, unless the prover has halted, some facility is still free. */
bool lg_node_settle(lg_prover *p, lg_node *node);

/* The facility to branch on after that. */
size_t lg_node_branching(const lg_prover *p);

#endif
