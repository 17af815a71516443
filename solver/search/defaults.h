/* The search that runs where the user has not said which. */
#ifndef LG_SEARCH_DEFAULTS_H
#define LG_SEARCH_DEFAULTS_H

#include "solver/search/search.h"

/* Which options the user gave, by their names in `locgap search`. */
typedef struct {
    bool start, local, seed, improve, sizes, epsilon, kicks, scale, beta;
} lg_search_stated;

/* Fills in the other `options`, whose `restarts` is 0 unless it was given, and
 * checks that all suit the instance.  `scale` without `beta` sets the
 * instance's beta, so call this before making a model. */
LG_MUST_CHECK lg_status lg_search_defaults(lg_search_options *options,
                                           lg_instance *inst,
                                           const lg_search_stated *stated,
                                           lg_error *err);

#endif
