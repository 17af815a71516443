/* Allocates memory and GMP numbers in pools, which are lists of blocks. */
#include "base/pool.h"

#include <stdint.h>
#include <stdlib.h>
#include <string.h>

struct lg_block {
    struct lg_block *previous, *next;
    size_t n_integers, n_rationals;
    max_align_t data[];
};

static struct lg_block *
block_of(void *data)
{
    return (struct lg_block *)((char *)data - offsetof(struct lg_block, data));
}

static bool
too_large(size_t count, size_t size)
{
    return size && count > (PTRDIFF_MAX - sizeof(struct lg_block)) / size;
}

static void
link_block(lg_pool *pool, struct lg_block *block)
{
    if (block->previous)
        block->previous->next = block;
    else
        pool->blocks = block;
    if (block->next)
        block->next->previous = block;
}

void
lg_pool_clear(lg_pool *pool)
{
    for (struct lg_block *block = pool->blocks, *next; block; block = next) {
        next = block->next;
        for (size_t i = 0; i < block->n_integers; i++)
            mpz_clear((mpz_ptr)block->data + i);
        for (size_t i = 0; i < block->n_rationals; i++)
            mpq_clear((mpq_ptr)block->data + i);
        free(block);
    }
    *pool = (lg_pool){ 0 };
}

void *
lg_pool_alloc(lg_pool *pool, size_t count, size_t size)
{
    struct lg_block *block =
        too_large(count, size) ? NULL : calloc(1, sizeof *block + count * size);
    if (!block) {
        pool->failed = true;
        return NULL;
    }
    block->next = pool->blocks;
    link_block(pool, block);
    return block->data;
}

mpz_ptr
lg_pool_mpz(lg_pool *pool, size_t count)
{
    mpz_ptr numbers = lg_pool_alloc(pool, count, sizeof *numbers);
    if (!numbers)
        return NULL;
    for (size_t i = 0; i < count; i++)
        mpz_init(numbers + i);
    block_of(numbers)->n_integers = count;
    return numbers;
}

mpq_ptr
lg_pool_mpq(lg_pool *pool, size_t count)
{
    mpq_ptr numbers = lg_pool_alloc(pool, count, sizeof *numbers);
    if (!numbers)
        return NULL;
    for (size_t i = 0; i < count; i++)
        mpq_init(numbers + i);
    block_of(numbers)->n_rationals = count;
    return numbers;
}

void *
lg_pool_copy(lg_pool *pool, const void *from, size_t count, size_t size)
{
    void *copy = lg_pool_alloc(pool, count, size);
    if (copy && count)
        memcpy(copy, from, count * size);
    return copy;
}

char *
lg_pool_text(lg_pool *pool, const char *text)
{
    return lg_pool_copy(pool, text, strlen(text) + 1, 1);
}

char *
lg_pool_vprintf(lg_pool *pool, const char *format, va_list arguments)
{
    va_list again;
    va_copy(again, arguments);
    const int length = gmp_vsnprintf(NULL, 0, format, again);
    va_end(again);

    const size_t size = length < 0 ? SIZE_MAX : (size_t)length + 1;
    char *text = lg_pool_alloc(pool, size, 1);
    if (text)
        gmp_vsnprintf(text, size, format, arguments);
    return text;
}

char *
lg_pool_printf(lg_pool *pool, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    char *text = lg_pool_vprintf(pool, format, arguments);
    va_end(arguments);
    return text;
}

void *
lg_pool_grow(lg_pool *pool, void *array, size_t *capacity, size_t need,
             size_t size)
{
    size_t room = *capacity + *capacity / 2 + 8;
    if (room < need)
        room = need;
    if (!array) {
        array = lg_pool_alloc(pool, room, size);
        *capacity = array ? room : 0;
        return array;
    }

    struct lg_block *block =
        too_large(room, size)
            ? NULL
            : realloc(block_of(array), sizeof *block + room * size);
    if (!block) {
        pool->failed = true;
        return array;
    }
    link_block(pool, block);
    *capacity = room;
    return block->data;
}
