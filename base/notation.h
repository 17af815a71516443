/* Rational functions in factored form, as text. */
#pragma once

#include "base/rational_function.h"

typedef enum {
    LG_NOTATION_CODE,  /* 2*p*(l-p)^2, as family files have it */
    LG_NOTATION_PLAIN, /* 2p(l - p)^2, for a person */
    LG_NOTATION_TEX    /* 2p(l-p)^{2}, for math mode with no package */
} lg_notation;

/* Results live in `pool`.  If memory runs out they are empty, and never NULL.
 * Names have only ASCII letters, digits and '_'. */
typedef struct {
    lg_pool *pool;
    lg_notation notation;
    const char *const *names; /* by variable */
} lg_printer;

const char *lg_notation_name(const lg_printer *printer, const char *name);

const char *lg_notation_factored(const lg_printer *printer, lg_fn f);

/* The same, but p(l^5 + 1) stays so, since its factors are much longer. */
const char *lg_notation_brief(const lg_printer *printer, lg_fn f);

/* Factored, with each factor turned to be non-negative where `sign` knows it:
 * -2(l - 1) for l >= 1, but 2(6 - l) for l <= 6.  `sign` gives 0 if it does
 * not. */
typedef int lg_sign_oracle(const void *where, lg_fn f);
const char *lg_notation_turned(const lg_printer *printer, lg_fn f,
                               lg_sign_oracle *sign, const void *where);

/* As a polynomial plus a fraction, such as 5 + 2/p, unless that is longer. */
const char *lg_notation_mixed(const lg_printer *printer, lg_fn f);
