/* Numbers distinct byte strings 0, 1, 2, ... in order of arrival. */
#pragma once

#include <stdint.h>

#include "base/error.h"
#include "base/pool.h"

/* Starts as { 0 }. */
typedef struct {
    size_t count;
    struct lg_index_entry *entries;
    size_t *slots;
    unsigned char *bytes;
    size_t entry_room, n_slots, n_bytes, byte_room;
    lg_pool pool;
} lg_index;

void lg_index_clear(lg_index *index);

/* Forgets the keys, but keeps the memory. */
void lg_index_empty(lg_index *index);

/* The number of `key`, or LG_NONE. */
size_t lg_index_find(const lg_index *index, const void *key, size_t length);

/* The number of `key`, which is the old `count` if it is new, or LG_NONE if
 * memory ran out. */
size_t lg_index_add(lg_index *index, const void *key, size_t length);

/* The stored copy, aligned to 8 bytes and valid until the next addition. */
const void *lg_index_key(const lg_index *index, size_t number);
