/* The proof of an upper bound for a reader: each shape's test moves with their
 * weights, and each kind of client's inequality. */
#pragma once

#include "gaps/bound/tree.h"

/* Writes text, or a LaTeX document.  `upper` is the bound that the whole tree
 * proves, or NULL if it has only some of the shapes.  Each cell that is shown
 * is proved anew, with few moves and small fractions.  The caller checks the
 * stream. */
LG_MUST_CHECK lg_status lg_shape_text_write(FILE *file,
                                            const lg_cell_tree *tree,
                                            const lg_value *upper, bool latex,
                                            const lg_control *control,
                                            lg_error *err);
