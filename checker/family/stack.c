/* Memory that is given back in the order of a stack, so that a formula need not
 * name and free its intermediate results. */
#include "checker/family/algebra.h"

static struct block {
    void *start;
    void (*clear)(void *); /* or NULL */
} * blocks;
static size_t n_blocks, room;

void
stack_init(void)
{
    blocks = NULL;
    n_blocks = room = 0;
}

void *
push(size_t count, size_t size, void (*clear)(void *))
{
    if (n_blocks == room) {
        room = 2 * room + 1;
        blocks = resize(blocks, room, sizeof *blocks);
    }
    blocks[n_blocks] = (struct block){ zeroed(count, size), clear };
    return blocks[n_blocks++].start;
}

size_t
stack_height(void)
{
    return n_blocks;
}

void
pop_except(size_t height, const void *kept, const void *also_kept)
{
    for (size_t n = height; n < n_blocks; n++) {
        const struct block block = blocks[n];
        if (block.start == kept || block.start == also_kept) {
            blocks[height++] = block;
            continue;
        }
        if (block.clear)
            block.clear(block.start);
        release(block.start);
    }
    n_blocks = height;
}

/* The room doubles whenever the count reaches a power of two. */
void *
stack_grow(void *array, size_t count, size_t size)
{
    if (count & (count - 1))
        return array;
    void *larger = push(count ? 2 * count : 1, size, NULL);
    return count ? memcpy(larger, array, count * size) : larger;
}

void
check_size(size_t count, size_t most, const char *things)
{
    if (count > most)
        stop(UNFINISHED, 0, "the check needs more than its limit of %zu %s",
             most, things);
}
