/* Sets of whole points that are cut out by bounds on their variables, and the
 * signs that can be shown on them; Lemma 1 of docs/family-certificates.md.
 *
 * A region never changes.  If memory runs out, a function returns the region
 * that it was given, and the pool says so. */
#pragma once

#include "base/notation.h"

typedef struct {
    size_t variable;
    bool upper;
    lg_fn value; /* a polynomial in earlier variables */
} lg_bound;

typedef struct {
    lg_ring *ring;
    lg_pool *pool;
    bool empty;                 /* as far as its bounds show */
    lg_fn pinned[LG_VARIABLES]; /* a variable's only value, or NULL */
    size_t n_facts, n_bounds;
    lg_fn *facts;     /* each is non-negative */
    lg_bound *bounds; /* from those, on variables not pinned */
    size_t bound_room;
    struct lg_sign_cache *cache; /* shared with the regions made from it */
} lg_region;

/* The region of all points, or NULL if there is no memory. */
const lg_region *lg_region_all(lg_ring *ring, lg_pool *pool);

/* The part where the polynomial `fact` is non-negative, or negative. */
const lg_region *lg_region_with(const lg_region *region, lg_fn fact);
const lg_region *lg_region_without(const lg_region *region, lg_fn fact);
const lg_region *lg_region_pin(const lg_region *region, size_t variable,
                               lg_fn value);

/* `f` with the pinned variables replaced. */
lg_fn lg_region_settle(const lg_region *region, lg_fn f);

/* A variable's constant bound or pinned value, or NULL. */
lg_fn lg_region_end(const lg_region *region, size_t variable, bool upper);

/* Whether it has any bound on that side, or is pinned. */
bool lg_region_is_bounded(const lg_region *region, size_t variable, bool upper);

/* A region of one point, whose variables below `count` lie `offsets` above
 * their lower bounds if there is room; NULL if that leads to none. */
const lg_region *lg_region_point(const lg_region *region, size_t count,
                                 const long *offsets);

/* The bounds on the variables from `first` up to `past` that no other implies,
 * as in "p >= 1, 2p <= l <= 7".  Those that hold on `known` are left out,
 * unless it is NULL. */
const char *lg_region_text(const lg_printer *printer, const lg_region *region,
                           const lg_region *known, size_t first, size_t past);

/* Whether the polynomial is av + r, for a number a and its last variable v. */
bool lg_fact_is_bound(lg_fn fact);

/* A polynomial that is non-negative exactly where `fact` is negative. */
lg_fn lg_fact_opposite(lg_fn fact);

/* Signs (signs.c).  A denominator must not vanish on the region.  False means
 * only that the thing was not shown. */

/* A settled polynomial with the sign of `f`. */
lg_fn lg_region_clear(const lg_region *region, lg_fn f);

bool lg_shown_non_negative(const lg_region *region, lg_fn f);
bool lg_shown_positive(const lg_region *region, lg_fn f);
bool lg_shown_negative(const lg_region *region, lg_fn f);
bool lg_shown_zero(const lg_region *region, lg_fn f);
bool lg_shown_at_most(const lg_region *region, lg_fn a, lg_fn b);

/* Whether the denominator of `f` is shown to be positive, or negative. */
bool lg_shown_defined(const lg_region *region, lg_fn f);

/* A lower bound, as a fact, that cuts the region in two and may help to decide
 * whether `f` is non-negative; or NULL.  If `f` is undecided and has one
 * variable, the lower part decides it. */
lg_fn lg_region_cut(const lg_region *region, lg_fn f);

struct lg_sign_cache {
    struct lg_known_sign {
        const lg_region *region;
        lg_fn f;
        bool positive, shown;
    } known[1 << 14];
    size_t depth, expansions; /* of the question under way */
};
