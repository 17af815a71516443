/* What draw and plot share: the options of a figure, and its destination. */
#ifndef CLI_FIGURE_H
#define CLI_FIGURE_H

#include "cli/cli.h"
#include "plots/figure.h"
#include "plots/report/illustration.h"

extern const cli_option cli_figure_options[];

/* Reads those options, and checks the figure's name before any work is done. */
LG_MUST_CHECK lg_status cli_figure_style(lg_style *style, const char **path,
                                         cli_call *call);

/* Says what was written if `status` is LG_OK, and releases the figure. */
LG_MUST_CHECK lg_status cli_figure_report(cli_call *call, lg_figure *figure,
                                          lg_status status);

/* Says so if a report lacks its figures for want of gnuplot. */
void cli_note_rendering(const lg_rendering *rendering);

#endif
