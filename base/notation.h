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

/* For an `f` that is known to be negative: -2(l - 1), and not 2(1 - l). */
const char *lg_notation_negative(const lg_printer *printer, lg_fn f);

/* As a polynomial plus a fraction, such as 5 + 2/p, unless that is longer. */
const char *lg_notation_mixed(const lg_printer *printer, lg_fn f);
