/* An editable copy of an instance, from which a new instance can be built.
 * Names and numbers are borrowed, so the original must outlive the draft. */
#pragma once

#include "model/instance.h"

typedef struct {
    const char *name;
    unsigned roles;
    bool dropped, local, best;
    size_t group;
    mpq_srcptr cost, weight; /* they count only with the role */
    mpq_srcptr penalty;      /* its own, or NULL */
    mpq_srcptr *at;          /* coordinates, or NULL */
} lg_draft_site;

/* An edge, or a finite entry of a table from a client to a facility. */
typedef struct {
    size_t from, to;
    mpq_srcptr length; /* NULL if dropped */
} lg_draft_edge;

typedef struct {
    const lg_instance *like; /* gives the other settings */
    lg_geometry geometry;
    size_t k;
    size_t *counts;     /* by group */
    mpq_srcptr penalty; /* of the clients without their own, or NULL */
    size_t n_sites, n_edges, site_room, edge_room;
    lg_draft_site *sites;
    lg_draft_edge *edges;
    lg_pool pool; /* if it has failed, so does lg_draft_build */
} lg_draft;

/* Sites and edges keep their numbers.  Clear the draft whatever this says. */
LG_MUST_CHECK lg_status lg_draft_init(lg_draft *draft, const lg_instance *inst,
                                      lg_error *err);
void lg_draft_clear(lg_draft *draft);

/* A failure shows in the draft's pool. */
void lg_draft_add_site(lg_draft *draft, lg_draft_site site);
void lg_draft_add_edge(lg_draft *draft, size_t from, size_t to,
                       mpq_srcptr length);

/* Moves the client at site `from`, if there is one, to site `into`. */
void lg_draft_move_client(lg_draft *draft, size_t from, size_t into);

/* Makes one site of an edge's ends; false if both are facilities. */
bool lg_draft_contract(lg_draft *draft, size_t edge);

/* The finished instance, without edges at dropped sites and without groups
 * that have no facility.  LG_EINPUT if the edits left no valid one. */
LG_MUST_CHECK lg_status lg_draft_build(lg_instance **inst,
                                       const lg_draft *draft, lg_error *err);

/* Lowers `unit`, which starts at 0, to the greatest rational that divides both
 * it and `number`.  Dividing by it in the end leaves coprime whole numbers. */
static inline void
lg_common_unit(mpq_t unit, const mpq_t number)
{
    mpz_gcd(mpq_numref(unit), mpq_numref(unit), mpq_numref(number));
    mpz_lcm(mpq_denref(unit), mpq_denref(unit), mpq_denref(number));
}
