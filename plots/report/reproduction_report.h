/* The report of `reproduce`: its tables, its figures and its page. */
#pragma once

#include "gaps/reproduce/reproduce.h"
#include "plots/report/illustration.h"

/* Writes into the folder of `result`.  If `control` has stopped, or stops on
 * the way, returns LG_ESTOPPED and writes no page.  What became of the figures
 * is only recorded in `rendering`. */
LG_MUST_CHECK lg_status lg_reproduction_write(lg_rendering *rendering,
                                              const lg_reproduction *result,
                                              const lg_control *control,
                                              lg_error *err);

/* Its page (paper_chapters.c). */

enum { LG_PLOT_WIDTH = 12, LG_BOUNDS_WIDTH = 16 }; /* in centimetres */

/* `figures` are named FAMILY, FAMILY-gadget, FAMILY-general and "bounds". */
LG_MUST_CHECK lg_status lg_papers_write(const lg_reproduction *reproduction,
                                        const lg_illustration *figures,
                                        size_t n_figures, lg_error *err);
