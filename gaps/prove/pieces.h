/* The separate pieces of a family, and the distances in one copy of each;
 * Lemmas 3 and 4 of docs/family-certificates.md. */
#pragma once

#include "gaps/prove/classes.h"

/* A class within one copy of a piece. */
typedef struct {
    const lg_class *whole;
    lg_tuple variables;
    /* By variable of `whole`: its place among the copy variables, or after
     * them among `variables`. */
    unsigned char origin[LG_MAX_INDICES];
} lg_piece_class;

/* By variable of a tuple: 1 more than the client's variable that it equals, or
 * 0 if it equals none. */
typedef struct {
    unsigned char at[LG_MAX_TUPLE];
} lg_match;

/* The sites of one class that match a client in one way. */
typedef struct {
    size_t of;
    lg_match match;
    lg_fn size;
    lg_fn distance; /* a lower bound; NULL if infinite */
    bool exact;     /* the orbit certainly exists, at that distance */
    lg_fn rate;     /* what a unit of the client's weight pays here */
    lg_fn rise;     /* what the client pays more here than in `local` */
    size_t rank;    /* under outliers, that of the rate among the case's */
} lg_orbit;

typedef struct {
    size_t of;
    size_t n_orbits, *first_orbit; /* the latter by class */
    lg_orbit *orbits;
    /* The orbits of facilities at a finite distance.  If they are `ordered`,
     * no distance is below the one before. */
    size_t n_near, *near;
    bool ordered;
    lg_fn paid; /* in `local`, as moves are judged */
    /* Its rise if no facility is open; and whether that is really infinite. */
    lg_fn unserved;
    bool needs_service;
    size_t unserved_rank;
} lg_client_class;

enum { LG_MAX_COUNTS = LG_VARIABLES - LG_MAIN_VARIABLES };

/* The number of values of an interval at which just these classes are toggled;
 * or whether the one facility of a class is. */
typedef struct {
    size_t interval; /* LG_NONE for the latter */
    size_t n_classes, classes[4];
} lg_toggle_count;

typedef struct {
    lg_tuple copy;
    lg_fn copies;
    lg_interval *intervals; /* the family's, less the copy variables' values */
    size_t n_classes, n_joins, n_clients, n_facility_classes;
    lg_piece_class *classes;
    lg_join *joins;
    lg_client_class *clients;
    bool flat;      /* no class of facilities has two variables */
    bool alone;     /* it has every facility, in one copy */
    bool *confined; /* by fixed group: likewise for those of that group */
    /* None, unless they describe every part of a move.  Count i is the variable
     * LG_MAIN_VARIABLES + i. */
    size_t n_counts;
    lg_toggle_count counts[LG_MAX_COUNTS];
} lg_family_piece;

/* The pieces, in the order of their first declarations, with their
 * distances.  Under outliers there is one, without copy variables. */
LG_MUST_CHECK lg_status lg_family_find_pieces(lg_family_piece **pieces,
                                              size_t *count,
                                              lg_attempt *attempt,
                                              const lg_classes *classes);

static inline bool
lg_piece_has_facility(const lg_family_piece *piece, size_t of)
{
    return piece->classes[of].whole->roles & LG_FACILITY;
}

/* Distances (distances.c). */

/* Steps to the next way to match `tuple` with `client`; false after the last.
 * The first is { 0 }. */
bool lg_match_next(lg_match *match, const lg_tuple *tuple,
                   const lg_tuple *client);

/* The number of values of `tuple` that match so. */
lg_fn lg_match_size(lg_ring *ring, const lg_interval *intervals,
                    const lg_match *match, const lg_tuple *tuple,
                    const lg_tuple *client);

size_t lg_client_orbit(const lg_family_piece *piece,
                       const lg_client_class *client, size_t of,
                       const lg_match *match);

/* Fills in the distances, for a `client` whose class is set.  Under a potential
 * they are exact and ordered. */
LG_MUST_CHECK lg_status lg_client_measure(lg_client_class *client,
                                          lg_attempt *attempt,
                                          const lg_family_piece *piece,
                                          const lg_classes *classes);

/* The nearest orbit in which a facility is possibly open, or NULL, in `best` or
 * else in `local`.  Unless `toggled` is NULL, it says by orbit how many have
 * been toggled, with NULL for none. */
LG_MUST_CHECK lg_status lg_client_nearest(const lg_orbit **nearest,
                                          lg_attempt *attempt,
                                          const lg_family_piece *piece,
                                          const lg_client_class *client,
                                          bool best, const lg_fn *toggled);

/* Rates (rates.c).  A distance or a rate of NULL is infinite. */

LG_MUST_CHECK lg_status lg_class_rate(lg_fn *rate, lg_attempt *attempt,
                                      const lg_classes *classes,
                                      const lg_class *client, lg_fn distance);

/* Sets that of each near orbit. */
LG_MUST_CHECK lg_status lg_client_set_rates(lg_client_class *client,
                                            lg_attempt *attempt,
                                            const lg_classes *classes,
                                            const lg_family_piece *piece);

/* What a unit of weight adds to the potential, once the rates are set: exactly
 * in `local` if `toggled` is NULL, and otherwise from below. */
LG_MUST_CHECK lg_status lg_client_potential(lg_fn *value, lg_attempt *attempt,
                                            const lg_classes *classes,
                                            const lg_family_piece *piece,
                                            const lg_client_class *client,
                                            const lg_fn *toggled);
