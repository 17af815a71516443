/* The fast interchange: finds and makes moves that open at most one facility
 * and close at most one, without a distance table.  Knowing each client's two
 * nearest open facilities prices every removal in one pass over the clients
 * (Whitaker; Resende and Werneck; Schubert and Rousseeuw's FasterPAM).
 * docs/search.md gives the method. */
#pragma once

#include "base/random.h"
#include "solver/neighbourhood/scan.h"

/* What a search needs to know of a model; threads may share it.  Candidates
 * for opening come in panels of LG_LANES, which are priced together. */
typedef struct lg_interchange_layout lg_interchange_layout;
enum { LG_LANES = 16 };

LG_MUST_CHECK lg_status
lg_interchange_layout_new(lg_interchange_layout **layout, lg_pool *pool,
                          const lg_model *model, lg_error *err);

/* A solution with its bookkeeping.
 *
 * Its `total` is its cost times the model's scale, where a client that is cut
 * off pays its weight times more than any finite solution costs.  Totals thus
 * order solutions by their unserved weight first. */
typedef struct lg_interchange lg_interchange;

LG_MUST_CHECK lg_status lg_interchange_new(lg_interchange **interchange,
                                           const lg_interchange_layout *layout,
                                           lg_error *err);
void lg_interchange_free(lg_interchange *interchange);

/* Takes a solution no larger than the model allows, which may be empty. */
void lg_interchange_set(lg_interchange *interchange, const bool *open);

/* Makes only these moves, at first the model's, whose groups must be the
 * model's.  Call it again whenever they or their rules change. */
void lg_interchange_follow(lg_interchange *interchange, const lg_moves *moves);

const bool *lg_interchange_open(const lg_interchange *interchange);
/* The open facilities, in no order. */
const size_t *lg_interchange_members(size_t *count,
                                     const lg_interchange *interchange);
mpz_srcptr lg_interchange_total(const lg_interchange *interchange);
/* More than the total of any finite solution. */
mpz_srcptr lg_interchange_beyond(const lg_interchange *interchange);
void lg_interchange_cost(lg_value *cost, const lg_interchange *interchange);

/* A move, and the total after it.  A search for one takes `total` as the bar
 * to beat, and changes nothing unless it returns true. */
typedef struct {
    size_t closed, opened; /* LG_NONE where there is none */
    mpz_t total;
} lg_swap;

/* The number of panels; the moves that only close make up one of them. */
size_t lg_interchange_panels(const lg_interchange *interchange);

/* The best move of one panel.  If `lanes` lists 0 .. LG_LANES - 1 in some
 * order, the best move of the first candidate that has any. */
bool lg_interchange_try(lg_swap *swap, lg_interchange *interchange,
                        size_t panel, const size_t *lanes);

/* The best of all moves, from at most about m n distances.  If stopped,
 * `covered` is below 1.  Threads do not change the outcome. */
bool lg_interchange_find(lg_swap *swap, double *covered,
                         lg_interchange *interchange,
                         const lg_control *control);

/* Sets the total of any move, legal or not. */
void lg_interchange_price(lg_swap *swap, lg_interchange *interchange);

void lg_interchange_apply(lg_interchange *interchange, const lg_swap *swap);

/* A panel where the moves so far may have made another worthwhile, or LG_NONE
 * once there are no more.  Only points give hints. */
size_t lg_interchange_hint(lg_interchange *interchange, lg_random *random);
bool lg_interchange_gives_hints(const lg_interchange *interchange);
void lg_interchange_drop_hints(lg_interchange *interchange);

/* Moves leave rounding errors behind, so that lg_interchange_try may overlook a
 * move until this is called.  Returns whether there had been any move. */
bool lg_interchange_refresh(lg_interchange *interchange);
