/* Guesses the rational function behind exact data.  A fit is not a proof. */
#pragma once

#include "base/number.h"

enum {
    LG_FIT_SPARE = 2, /* points beyond those used that must agree */
    LG_FIT_MOST = 21  /* points used; one more than the two degrees' sum */
};

typedef struct {
    const char *formula; /* "(7*l - 3)/(l + 1)", or NULL if there is no fit */
    const char *limit;   /* as the variable grows: "7", "inf" or "-inf" */
    size_t used;         /* the first points, which determine it */
    size_t confirmed;    /* the others, on all of which it is exact */
} lg_fit;

/* Finds the function through all `count` points (x, y) that the fewest of them
 * determine.  The x must be distinct.  Texts live in `pool`.
 * Method: Cauchy interpolation by the extended Euclidean algorithm. */
LG_MUST_CHECK lg_status lg_fit_rational(lg_fit *fit, lg_pool *pool,
                                        mpq_srcptr x, mpq_srcptr y,
                                        size_t count, const char *variable,
                                        lg_error *err);
