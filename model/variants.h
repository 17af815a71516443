/* The variants that an instance can have, on top of its problem.
 *
 * Code that cannot follow every variant names those that it can, so that a new
 * one is refused, and never ignored, until that code has been taught it. */
#pragma once

#include "model/instance.h"

enum {
    LG_PENALTIES = 1,
    LG_OUTLIERS = 2,
    LG_POTENTIAL = 4,
    LG_SWAPS_TOTAL = 8,
    LG_MAXIMA = 16,
    LG_OPEN_CLOSE_ANY = 32,
    LG_WRAPAROUND = 64
};

/* Those under which each client still pays for its nearest open facility. */
enum {
    LG_PLAIN_COSTS =
        LG_SWAPS_TOTAL | LG_MAXIMA | LG_OPEN_CLOSE_ANY | LG_WRAPAROUND
};

/* Those under which a client may go unserved. */
enum { LG_UNSERVED = LG_PENALTIES | LG_OUTLIERS };

/* Those that the instance states. */
unsigned lg_variants_of(const lg_instance *inst);

/* The first of a set that is not empty, as a phrase such as "a potential". */
const char *lg_variants_name(unsigned variants);

/* For lg_instance_finish: sets `variants`, and refuses those that have no
 * meaning for the problem, or together. */
LG_MUST_CHECK lg_status lg_variants_settle(lg_instance *inst, lg_error *err);

static inline bool
lg_variants_within(const lg_instance *inst, unsigned variants)
{
    return !(inst->variants & ~variants);
}

/* An error that names the variant and `who`, unless all are `supported`. */
LG_MUST_CHECK lg_status lg_variants_require(const lg_instance *inst,
                                            unsigned supported, const char *who,
                                            lg_error *err);
