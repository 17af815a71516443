/* A fraction from two machine integers. */
#ifndef LG_BASE_QUOTIENT_H
#define LG_BASE_QUOTIENT_H

#include "base/number.h"

/* In lowest terms, which mpq_set_ui alone does not give. */
static inline void
lg_quotient(mpq_t quotient, size_t numerator, size_t denominator)
{
    mpq_set_ui(quotient, numerator, denominator);
    mpq_canonicalize(quotient);
}

#endif
