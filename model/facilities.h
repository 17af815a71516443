/* Counts and lists open facilities, joins names, and finds whether any facility
 * has an opening cost.  `open` has a flag for each facility. */
#pragma once

#include <string.h>

#include "model/instance.h"

static inline size_t
lg_facilities_count_open(const lg_instance *inst, const bool *open)
{
    size_t count = 0;
    for (size_t i = 0; i < inst->n_facilities; i++)
        count += open[i];
    return count;
}

/* The open ones in order, in `pool`.  Without memory, NULL and a count of 0. */
static inline size_t *
lg_facilities_list_open(size_t *count, lg_pool *pool, const lg_instance *inst,
                        const bool *open)
{
    size_t *list = LG_ARRAY(pool, size_t, lg_facilities_count_open(inst, open));
    *count = 0;
    for (size_t i = 0; list && i < inst->n_facilities; i++)
        if (open[i])
            list[(*count)++] = i;
    return list;
}

/* Their names with `separator` between, in `pool`; NULL without memory. */
static inline const char *
lg_facilities_join(lg_pool *pool, const lg_instance *inst,
                   const size_t *facilities, size_t count,
                   const char *separator)
{
    size_t length = 1;
    for (size_t n = 0; n < count; n++)
        length +=
            strlen(lg_facility_name(inst, facilities[n])) + strlen(separator);
    char *text = LG_ARRAY(pool, char, length), *end = text;
    for (size_t n = 0; text && n < count; n++)
        end = stpcpy(stpcpy(end, n ? separator : ""),
                     lg_facility_name(inst, facilities[n]));
    return text;
}

/* The first that has an opening cost above 0, or LG_NONE. */
static inline size_t
lg_facilities_first_costly(const lg_instance *inst)
{
    for (size_t i = 0; i < inst->n_facilities; i++)
        if (mpq_sgn(inst->facilities[i].cost))
            return i;
    return LG_NONE;
}

static inline bool
lg_facilities_have_costs(const lg_instance *inst)
{
    return lg_facilities_first_costly(inst) != LG_NONE;
}
