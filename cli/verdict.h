/* A verdict as `verify` shows it, under a whole norm or any other. */
#ifndef CLI_VERDICT_H
#define CLI_VERDICT_H

#include "cli/cli.h"
#include "verify/verdict.h"

/* A number lies between these; both are NULL if nothing is known. */
typedef struct {
    const lg_value *low, *high;
} cli_range;

typedef struct {
    const char *text;
    lg_answer holds;
} cli_claim;

typedef struct {
    bool real; /* the norm is not whole */
    cli_range cost, scan_cost, witness_cost, gain;
    const lg_scan *scan;

    const bool *best; /* NULL if no optimum was sought */
    bool solved;
    cli_range optimum, ratio, ratio_of_norms;
    mpq_srcptr sized_optimum;

    lg_answer metric;
    const char *metric_text;
    size_t n_checks, n_claims;
    const lg_theorem_check *checks;
    cli_claim *claims;
} cli_verdict;

/* The number itself if the range has no width, and otherwise NULL. */
static inline const lg_value *
cli_range_exact(cli_range range)
{
    return range.low && !lg_value_cmp(range.low, range.high) ? range.low : NULL;
}

/* bound - measured, or NULL if either is not known. */
mpq_srcptr cli_check_slack(cli_call *call, const lg_theorem_check *check);

void cli_print_verdict(cli_call *call, const cli_verdict *verdict);
json_t *cli_json_verdict(cli_call *call, const cli_verdict *verdict);

#endif
