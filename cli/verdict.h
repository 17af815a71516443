/* A verdict as `verify` shows it. */
#ifndef CLI_VERDICT_H
#define CLI_VERDICT_H

#include "cli/cli.h"
#include "verify/verdict.h"

/* bound - measured, or NULL if either is not known. */
mpq_srcptr cli_check_slack(cli_call *call, const lg_theorem_check *check);

void cli_print_verdict(cli_call *call, const lg_verdict *verdict);
json_t *cli_json_verdict(cli_call *call, const lg_verdict *verdict);

#endif
