/* The drawing of a family in general.  A vertex's `item` is a site of the
 * sketch, and a link's `key` is an edge of it. */
#pragma once

#include "plots/draw/diagram.h"

typedef struct {
    lg_diagram diagram; /* first, so that a layout leads here */
    const lg_sketch *sketch;
    lg_looks looks;
    const char **labels; /* by site; NULL where it has none */
    bool copies_differ;  /* in their groups */
} lg_general;

static inline const lg_general *
lg_general_of(const lg_layout *layout)
{
    return (const lg_general *)layout->diagram;
}

static inline const lg_sketch_site *
lg_general_site(const lg_general *general, size_t vertex)
{
    return &general->sketch->sites[general->diagram.vertices[vertex].item];
}

/* Makes a part of each piece, and gives it its order, ellipses and braces. */
bool lg_general_arrange(lg_layout *layout);
