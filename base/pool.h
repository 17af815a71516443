/* A pool owns memory and GMP numbers, and releases them together.
 *
 * A failed allocation returns NULL and leaves `failed` set, so a function
 * takes all that it needs and tests once:
 *
 *     LG_SCOPED(lg_pool) pool = { 0 };
 *     size_t *order = LG_ARRAY(&pool, size_t, n);
 *     mpq_ptr sums = lg_pool_mpq(&pool, n);
 *     LG_TRY_MEMORY(!pool.failed, err);
 *
 * One pool serves one thread at a time. */
#pragma once

#include <stdarg.h>
#include <stdbool.h>
#include <stddef.h>
#include <stdio.h>

#include <gmp.h>

/* NOLINTBEGIN(bugprone-macro-parentheses): the arguments are types. */

/* Declares a variable that `type_clear` is called on when its block is left, by
 * any way.  Initialise it before anything can return. */
#define LG_SCOPED(type) __attribute__((cleanup(type##_clear))) type

/* The same for a variable that `type_init` makes ready. */
#define LG_LOCAL(type, name)                                                   \
    LG_SCOPED(type) name;                                                      \
    type##_init(&name)

/* The same for a pointer to a `type` that LG_OWNABLE has given a destructor. */
#define LG_OWNED(type) __attribute__((cleanup(type##_release))) type *
#define LG_OWNABLE(type, destroy)                                              \
    static inline void type##_release(type **owned)                            \
    {                                                                          \
        destroy(*owned);                                                       \
    }
/* NOLINTEND(bugprone-macro-parentheses) */

typedef struct {
    struct lg_block *blocks;
    bool failed;
} lg_pool;

/* Releases everything and leaves the pool ready for use. */
void lg_pool_clear(lg_pool *pool);

/* Zeroed memory, never NULL on success, even for a count of 0. */
void *lg_pool_alloc(lg_pool *pool, size_t count, size_t size);
#define LG_ARRAY(pool, type, count)                                            \
    ((type *)lg_pool_alloc(pool, count, sizeof(type)))

/* Arrays of numbers, initialised to 0.  Element i is `array + i`. */
mpz_ptr lg_pool_mpz(lg_pool *pool, size_t count);
mpq_ptr lg_pool_mpq(lg_pool *pool, size_t count);

void *lg_pool_copy(lg_pool *pool, const void *from, size_t count, size_t size);
char *lg_pool_text(lg_pool *pool, const char *text);

/* Formats as gmp_printf does, so %Zd and %Qd work. */
char *lg_pool_printf(lg_pool *pool, const char *format, ...);
char *lg_pool_vprintf(lg_pool *pool, const char *format, va_list arguments);

/* Makes room for `need` elements in `array`, which is NULL or came from this
 * macro or LG_ARRAY, and updates it and `capacity`.  New room is not zeroed.
 * On failure it is false and the array is as it was. */
#define LG_RESERVE(pool, array, capacity, need)                                \
    ((need) <= (capacity) ||                                                   \
     ((array) = lg_pool_grow(pool, array, &(capacity), need, sizeof *(array)), \
      (need) <= (capacity)))
void *lg_pool_grow(lg_pool *pool, void *array, size_t *capacity, size_t need,
                   size_t size);
