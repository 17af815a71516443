/* Numbers byte strings, by a hash table with linear probing at most half
 * full. */
#include "base/index.h"

#include <string.h>

#include "base/random.h"

struct lg_index_entry {
    uint64_t hash;
    size_t start, length;
};

static uint64_t
hash_bytes(const unsigned char *bytes, size_t length)
{
    uint64_t hash = lg_mix(length), word = 0;
    for (; length >= sizeof word; bytes += sizeof word, length -= sizeof word) {
        memcpy(&word, bytes, sizeof word);
        hash = lg_mix(hash ^ word) + 1;
    }
    for (word = 0; length; length--)
        word = word << 8 | *bytes++;
    return lg_mix(hash ^ word);
}

/* The slot that has the key's number plus one, or else the empty one for it. */
static size_t *
probe(const lg_index *index, uint64_t hash, const void *key, size_t length)
{
    for (size_t at = (size_t)hash;; at++) {
        size_t *slot = &index->slots[at & (index->n_slots - 1)];
        if (!*slot)
            return slot;
        const struct lg_index_entry *entry = &index->entries[*slot - 1];
        if (entry->hash == hash && entry->length == length &&
            (!length || !memcmp(index->bytes + entry->start, key, length)))
            return slot;
    }
}

static bool
spread(lg_index *index)
{
    const size_t n_slots = index->n_slots ? 2 * index->n_slots : 16;
    size_t room = index->n_slots;
    if (!LG_RESERVE(&index->pool, index->slots, room, n_slots))
        return false;
    memset(index->slots, 0, n_slots * sizeof *index->slots);
    index->n_slots = n_slots;
    for (size_t number = 0; number < index->count; number++) {
        size_t at = (size_t)index->entries[number].hash;
        while (index->slots[at & (n_slots - 1)])
            at++;
        index->slots[at & (n_slots - 1)] = number + 1;
    }
    return true;
}

void
lg_index_clear(lg_index *index)
{
    lg_pool_clear(&index->pool);
    *index = (lg_index){ 0 };
}

void
lg_index_empty(lg_index *index)
{
    if (index->slots)
        memset(index->slots, 0, index->n_slots * sizeof *index->slots);
    index->count = index->n_bytes = 0;
}

size_t
lg_index_find(const lg_index *index, const void *key, size_t length)
{
    if (!index->count)
        return LG_NONE;
    const size_t slot = *probe(index, hash_bytes(key, length), key, length);
    return slot ? slot - 1 : LG_NONE;
}

size_t
lg_index_add(lg_index *index, const void *key, size_t length)
{
    if (2 * index->count >= index->n_slots && !spread(index))
        return LG_NONE;
    const uint64_t hash = hash_bytes(key, length);
    size_t *slot = probe(index, hash, key, length);
    if (*slot)
        return *slot - 1;

    const size_t start = index->n_bytes, end = (start + length + 7) / 8 * 8;
    if (!LG_RESERVE(&index->pool, index->bytes, index->byte_room, end + 1) ||
        !LG_RESERVE(&index->pool, index->entries, index->entry_room,
                    index->count + 1))
        return LG_NONE;
    if (length)
        memcpy(index->bytes + start, key, length);
    index->n_bytes = end;
    index->entries[index->count] =
        (struct lg_index_entry){ hash, start, length };
    *slot = ++index->count;
    return index->count - 1;
}

const void *
lg_index_key(const lg_index *index, size_t number)
{
    return index->bytes + index->entries[number].start;
}
