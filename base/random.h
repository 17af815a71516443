/* Seeded random numbers and hashing, the same on every machine (SplitMix64;
 * Steele, Lea and Flood, OOPSLA 2014). */
#pragma once

#include <stddef.h>
#include <stdint.h>

/* Starts as { seed }. */
typedef struct {
    uint64_t state;
} lg_random;

static inline uint64_t
lg_mix(uint64_t bits)
{
    bits = (bits ^ (bits >> 30)) * 0xbf58476d1ce4e5b9U;
    bits = (bits ^ (bits >> 27)) * 0x94d049bb133111ebU;
    return bits ^ (bits >> 31);
}

/* A hash of the ordered pair; also seeds stream `second` of seed `first`. */
static inline uint64_t
lg_mix_pair(uint64_t first, uint64_t second)
{
    return lg_mix(lg_mix(first + 0x9e3779b97f4a7c15U) + second);
}

static inline uint64_t
lg_random_next(lg_random *random)
{
    return lg_mix(random->state += 0x9e3779b97f4a7c15U);
}

/* One of 0 .. count - 1, or 0 if there is none. */
static inline size_t
lg_random_below(lg_random *random, size_t count)
{
    return count ? (size_t)(lg_random_next(random) % count) : 0;
}

/* A number in [0, 1). */
static inline double
lg_random_unit(lg_random *random)
{
    return (double)(lg_random_next(random) >> 11) * 0x1p-53;
}

static inline void
lg_random_shuffle(lg_random *random, size_t *items, size_t count)
{
    for (; count > 1; count--) {
        const size_t drawn = lg_random_below(random, count);
        const size_t item = items[drawn];
        items[drawn] = items[count - 1];
        items[count - 1] = item;
    }
}
