/* How the changes in cost are distributed over a neighbourhood. */
#pragma once

#include "model/model.h"

typedef struct {
    mpq_srcptr change; /* NULL is infinite */
    uint64_t count;
} lg_change;

/* Starts as { 0 }. */
typedef struct {
    size_t count, room;
    lg_change *changes; /* distinct, in increasing order */
    lg_number_table costs;
} lg_changes;

/* Prices every neighbour of `open`, whose cost must be finite.  Refuses more
 * than LG_MAX_CHANGES neighbours.  Time: one lg_model_price for each. */
LG_MUST_CHECK lg_status lg_changes_count(lg_changes *changes,
                                         const lg_model *model,
                                         const bool *open,
                                         const lg_control *control,
                                         lg_error *err);
void lg_changes_clear(lg_changes *changes);
