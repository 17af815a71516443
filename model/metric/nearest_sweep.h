/* Assigns clients to many open points without measuring every pair. */
#ifndef LG_METRIC_NEAREST_SWEEP_H
#define LG_METRIC_NEAREST_SWEEP_H

#include "model/metric/metric.h"

/* As lg_metric_assign, for points whose keys are magnitudes, of which `n_open`
 * are open, and at least one. */
LG_MUST_CHECK lg_status lg_nearest_sweep(lg_key *keys, size_t *nearest,
                                         const lg_metric *metric,
                                         const bool *open, size_t n_open,
                                         lg_error *err);

#endif
