/* What sweep, merge and the reports share. */
#ifndef CLI_RESULTS_H
#define CLI_RESULTS_H

#include "base/table.h"
#include "cli/cli.h"
#include "gaps/sweep/sweep.h"

extern const cli_option cli_table_options[]; /* --table */
extern const cli_option cli_sweep_options[]; /* --output, --fit */

/* Leaves `style` alone if --table was not given. */
LG_MUST_CHECK lg_status cli_table_style(lg_table_style *style,
                                        const cli_call *call);

/* Refuses, before the work is done, options that would waste it. */
LG_MUST_CHECK lg_status cli_check_sweep(cli_call *call, lg_sweep *sweep);

/* Fits the sweep, prints it, and saves it to --output if it is finished. */
LG_MUST_CHECK lg_status cli_report_sweep(cli_call *call, lg_sweep *sweep);

#endif
