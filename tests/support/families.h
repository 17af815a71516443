/* Random symmetric families with variants. */
#pragma once

#include "model/variants.h"
#include "tests/support/support.h"

/* As test_random_family, or if `wide` as test_random_wide_family, for one of
 * test_variant_sets.  A family with a period is never wide. */
const char *test_random_variant_family(unsigned seed, unsigned variants,
                                       bool wide);
