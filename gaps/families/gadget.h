/* The pieces from which families are built.  After the first failure every
 * call does nothing, so that a construction reads like its paper. */
#pragma once

#include "base/number.h"
#include "gaps/families/family.h"

typedef enum { LG_SIDE_LOCAL, LG_SIDE_BEST, LG_SIDE_CLIENT } lg_side;

/* Starts as { .inst, .err }. */
typedef struct lg_gadget {
    lg_instance *inst;
    lg_error *err;
    lg_status status;
    size_t count[3]; /* by side */
} lg_gadget;

/* A whole parameter that bears on the size, and so is small. */
static inline size_t
lg_member_size(const lg_member *member, size_t position)
{
    return mpz_get_ui(mpq_numref(member->values[position]));
}

/* The value is formatted as by gmp_printf. */
void lg_gadget_set(lg_gadget *gadget, lg_setting setting, const char *format,
                   ...);

/* Adds the next group, named `stem` and then `number` unless that is 0. */
void lg_gadget_group(lg_gadget *gadget, const char *stem, size_t number);

/* Each returns the new site.  `group` may be LG_NONE, and `weight` NULL. */
size_t lg_gadget_facility(lg_gadget *gadget, lg_side side, size_t group,
                          size_t cost);
size_t lg_gadget_client(lg_gadget *gadget, mpq_srcptr weight);

/* An edge of length `numerator` / `denominator`. */
void lg_gadget_edge(lg_gadget *gadget, size_t from, size_t to, size_t numerator,
                    size_t denominator);
void lg_gadget_join(lg_gadget *gadget, size_t from, size_t to,
                    const mpq_t length);

/* Around the local facility `centre`, `n` optimal ones of `group`, each with a
 * client on it at `radius` from the centre.  Adds 2n sites. */
void lg_gadget_star(lg_gadget *gadget, size_t centre, size_t n, size_t group,
                    size_t radius);

/* `a` local and `b` optimal facilities of `group`, and for each pair a client
 * at 1 / `denominator` from both.  Adds a + b + ab sites. */
void lg_gadget_grid(lg_gadget *gadget, size_t a, size_t b, size_t group,
                    size_t denominator);

/* States the two solutions, takes k and each group's count from the local one,
 * and finishes the instance. */
LG_MUST_CHECK lg_status lg_gadget_finish(lg_gadget *gadget);
