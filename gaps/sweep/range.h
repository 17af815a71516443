/* The values that a sweep gives one parameter. */
#pragma once

#include "base/number.h"

typedef struct {
    const char *name;
    const char *text; /* as it is read, in one canonical spelling */
    size_t count;
    mpq_ptr values; /* distinct and increasing */
} lg_range;

/* Reads NAME=ITEM,ITEM,... where an item is a number, FIRST..LAST or
 * FIRST..LAST:STEP.  The result lives in `pool`. */
LG_MUST_CHECK lg_status lg_range_parse(lg_range *range, lg_pool *pool,
                                       const char *word, lg_error *err);

/* The length of the parameter name that starts `text`, or 0. */
size_t lg_range_name_length(const char *text);
