/* The sites of an instance as points of the plane. */
#ifndef LG_DRAW_PLANE_H
#define LG_DRAW_PLANE_H

#include "model/instance.h"
#include "plots/page/page.h"

/* By site, to one scale near 1; NULL if memory ran out.  Beyond two
 * dimensions these are the first two principal components.  Every site must
 * have coordinates. */
lg_xy *lg_plane(lg_pool *pool, const lg_instance *inst);

#endif
