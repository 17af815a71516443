/* What the opaque types of locgap.h are made of. */
#pragma once

#include "api/call.h"

struct locgap_instance {
    lg_instance *inst;
    /* Applied to each file that is read, and again at each use.  A NULL value
     * stands for the command's default. */
    lg_choices choices;
    atomic_bool interrupt;

    /* These last until the instance or its options change. */
    bool finished;
    lg_metric *metric;
    lg_distance_query *query;

    mpq_ptr numbers; /* two, for scratch */
    lg_pool answers; /* the strings last given out */
    lg_error err;
    lg_pool pool;
};

/* To be called before each change. */
void lg_handle_touch(locgap_instance *self);
/* Applies the options to `self->inst`, and finishes it. */
LG_MUST_CHECK lg_status lg_handle_finish(locgap_instance *self);
/* The numbers of a client and a facility, from their names. */
LG_MUST_CHECK lg_status lg_handle_pair(size_t *j, size_t *i,
                                       locgap_instance *self,
                                       const char *client,
                                       const char *facility);

struct locgap_request {
    const lg_command *command; /* NULL if there is no such command */
    lg_choices choices;
    const char **operands;
    size_t n_operands, operand_room;
    locgap_instance *instance;
    bool json, malformed;

    FILE *stream;
    bool keys_only; /* the stream gets files named "-", and no text */
    locgap_progress *progress;
    locgap_listener *listener;
    void *user;

    atomic_bool own_interrupt, *interrupt;
    atomic_flag reporting;
    lg_error err;
    lg_pool pool;
};

struct locgap_result {
    lg_answer outcome;
    json_t *keys, *notes;
    char *text, *json;
    size_t length; /* of `text` */
    const char *fields[LOCGAP_RATIO + 1];
    lg_pool pool;
};

/* The value at a path of locgap_lookup, or NULL. */
const json_t *lg_result_at(const locgap_result *result, const char *path);

_Static_assert((int)LOCGAP_ESTOPPED == (int)LG_ESTOPPED &&
                   (int)LOCGAP_YES == (int)LG_YES,
               "the public enumerations mirror the library's own");

static inline locgap_status
lg_public(lg_status status)
{
    return (locgap_status)status;
}
