/* The sign of a polynomial in one variable, at whole numbers. */
#pragma once

#include "base/rational_function.h"

/* The least whole number from `low` to `high` at which `f` is negative, or NULL
 * if there is none.  The ends are whole constants, or NULL for none; without a
 * lower end, the search starts below all roots.
 *
 * Time: for each root, a number of Taylor shifts that is logarithmic in the
 * length of the range.  If memory runs out, the answer is a false alarm. */
lg_fn lg_first_negative(lg_fn f, lg_fn low, lg_fn high);
