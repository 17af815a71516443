/* A shape says which local facility is nearest to each optimal one, and in what
 * order.  docs/bounds.md explains names such as "Aab,Ba,B". */
#pragma once

#include "gaps/bound/size.h"

typedef struct {
    char text[3 * LG_BOUND_MOST_K + 1];
} lg_shape_name;

/* The letter of a centre that is in both solutions, as its own first leaf. */
enum { LG_SHARED = '=' };

static inline size_t
lg_letter_group(char letter)
{
    return (size_t)(letter - (letter < 'a' ? 'A' : 'a'));
}

/* The shapes that cover the size up to symmetry, in the order of strcmp. */
LG_MUST_CHECK lg_status lg_shapes_list(lg_shape_name **shapes, size_t *count,
                                       lg_pool *pool, const lg_bound_size *size,
                                       const lg_control *control,
                                       lg_error *err);

/* Reads a shape of this size, with its stars in any order.  Without groups, a
 * star may also be given by its number of leaves. */
LG_MUST_CHECK lg_status lg_shape_parse(lg_shape_name *shape, const char *text,
                                       const lg_bound_size *size,
                                       lg_error *err);
