/* Chooses where to split a cell.  This is floating point, and only a choice:
 * a comparison and its reverse cover the cell whatever they are. */
#pragma once

#include "base/control.h"
#include "gaps/bound/cell.h"

/* Finds the comparison that brings both sides nearest to a proof at `level`
 * (payoffs.h).  `found` is false if the cell is too thin to split.  Fails with
 * LG_ESTOPPED if `control` stops it.  Time: about 6k^4 least-squares problems,
 * each with some 4k^2 clients. */
LG_MUST_CHECK lg_status lg_cell_split(bool *found, lg_comparison *split,
                                      const lg_cell *cell, double level,
                                      const lg_control *control, lg_error *err);
