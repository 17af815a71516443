/* Measuring a solution under a norm that is not whole, where costs are
 * irrational. */
#pragma once

#include "verify/radicals.h"
#include "verify/verdict.h"

/* Fills in the costs, the scan and the ratio for `verdict->open`, in the
 * instance of `metric`.  There is no proof to keep.  Returns LG_ESTOPPED if
 * stopped before the cost is known.  Needs a table of all distances. */
LG_MUST_CHECK lg_status lg_real_norm_measure(lg_verdict *verdict,
                                             const lg_metric *metric,
                                             const lg_verify_options *options,
                                             const lg_control *control,
                                             lg_error *err);

/* The precision of its table, in bits. */
enum { LG_POWER_BITS = 128 };

/* Builds the metric's instance anew at norm 1, with each distance raised to
 * the norm and rounded down.  Its facilities and clients are in the same order.
 * `*inst` must be freed even after a failure.  May be stopped. */
LG_MUST_CHECK lg_status lg_rounded_powers_new(lg_instance **inst,
                                              const lg_metric *metric,
                                              const lg_control *control,
                                              lg_error *err);
