/* For a norm that is not whole, an instance whose rational costs are lower
 * bounds on the true, irrational ones. */
#ifndef LG_VERIFY_ROUNDED_POWERS_H
#define LG_VERIFY_ROUNDED_POWERS_H

#include "model/metric/metric.h"

/* The precision of its table, in bits. */
enum { LG_POWER_BITS = 128 };

/* Builds the metric's instance anew at norm 1, with each distance raised to
 * the norm and rounded down.  Its facilities and clients are in the same order.
 * `*inst` must be freed even after a failure.  May be stopped. */
LG_MUST_CHECK lg_status lg_rounded_powers_new(lg_instance **inst,
                                              const lg_metric *metric,
                                              const lg_control *control,
                                              lg_error *err);

#endif
