/* Common denominators, kept within the limits. */
#ifndef LG_BASE_DENOMINATOR_H
#define LG_BASE_DENOMINATOR_H

#include "base/number.h"

/* Makes `scale` a multiple of the denominator of `number`.  Fails if it, or
 * `uses` numbers of its size, would be too large; `source` is for the message.
 */
LG_MUST_CHECK lg_status lg_denominator_include(mpz_t scale, const mpq_t number,
                                               size_t uses, const char *source,
                                               lg_error *err);

/* number * scale, which must be whole. */
void lg_denominator_apply(mpz_t scaled, const mpq_t number, const mpz_t scale);

#endif
