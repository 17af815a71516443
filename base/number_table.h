/* Stores each distinct rational once and gives it an index, so that tables can
 * hold indices instead of GMP numbers. */
#pragma once

#include "base/index.h"

/* Starts as { 0 }. */
typedef struct {
    size_t count;
    mpq_ptr values;
    size_t room;
    lg_index index;
    mp_limb_t *spelling;
    size_t spelling_room;
    lg_pool pool;
} lg_number_table;

void lg_number_table_clear(lg_number_table *table);

/* The position of the non-negative `number` in `values`, or LG_NONE if memory
 * ran out. */
size_t lg_number_table_add(lg_number_table *table, const mpq_t number);
