/* What the public instance is made of. */
#ifndef LG_API_HANDLE_H
#define LG_API_HANDLE_H

#include "api/locgap.h"
#include "base/control.h"
#include "model/formats/formats.h"

struct locgap_instance {
    lg_instance *inst;
    /* Applied to each file that is read, and again before each use. */
    lg_read_options options;
    const char **groups; /* those of `options` */
    size_t group_room;

    size_t threads, seed, restarts;
    double time_limit;
    atomic_bool interrupt;

    mpq_ptr numbers; /* two, for scratch */
    lg_error err;
    lg_pool pool;
};

_Static_assert((int)LOCGAP_ESTOPPED == (int)LG_ESTOPPED &&
                   (int)LOCGAP_YES == (int)LG_YES,
               "the public enumerations mirror the library's own");

static inline locgap_status
lg_public(lg_status status)
{
    return (locgap_status)status;
}

#endif
