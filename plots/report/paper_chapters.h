/* The page of `reproduce`, paper by paper. */
#ifndef LG_REPORT_PAPER_CHAPTERS_H
#define LG_REPORT_PAPER_CHAPTERS_H

#include "plots/report/reproduction_report.h"

enum { LG_PLOT_WIDTH = 12, LG_BOUNDS_WIDTH = 16 }; /* in centimetres */

/* `figures` are named FAMILY, FAMILY-gadget and "bounds". */
LG_MUST_CHECK lg_status lg_papers_write(const lg_reproduction *reproduction,
                                        const lg_illustration *figures,
                                        size_t n_figures, lg_error *err);

#endif
