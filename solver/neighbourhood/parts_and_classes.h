/* Splits a truncated instance into independent parts, and its facilities into
 * classes of interchangeable ones. */
#ifndef LG_NEIGHBOURHOOD_PARTS_AND_CLASSES_H
#define LG_NEIGHBOURHOOD_PARTS_AND_CLASSES_H

#include "solver/neighbourhood/truncated_instance.h"

/* Sets `part[i]` to the first facility of i's part.  No row sees two parts, so
 * a move's change in cost is the sum of its changes in each. */
void lg_find_parts(size_t *part, const lg_truncated_instance *truncated);

/* Sets `leader[i]` to the first facility of i's class.  The facilities of a
 * class have one group, state and opening cost, and exchanging two leaves the
 * weighted rows as they were; so only how many of them move matters.  A class
 * lies within a part, except that those whom no row sees are made one part.
 * A symmetry that is too costly to find is missed, which only costs time. */
LG_MUST_CHECK lg_status lg_find_classes(size_t *leader, size_t *part,
                                        const lg_truncated_instance *truncated,
                                        lg_error *err);

#endif
