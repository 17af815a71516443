/* Moves that open at most one facility and close at most one, without a
 * distance table.  Knowing each client's two nearest open facilities prices
 * every removal in one pass over the clients (Whitaker; Resende and Werneck;
 * Schubert and Rousseeuw's FasterPAM).  docs/search.md gives the method. */
#ifndef LG_INTERCHANGE_FAST_INTERCHANGE_H
#define LG_INTERCHANGE_FAST_INTERCHANGE_H

#include "base/random.h"
#include "solver/neighbourhood/scan.h"

/* What a search needs to know of a model; threads may share it.  Candidates
 * for opening come in panels of LG_LANES, which are priced together. */
typedef struct lg_layout lg_layout;
enum { LG_LANES = 16 };

LG_MUST_CHECK lg_status lg_layout_new(lg_layout **layout, lg_pool *pool,
                                      const lg_model *model, lg_error *err);

/* A solution with its bookkeeping.
 *
 * Its `total` is its cost times the model's scale, where a client that is cut
 * off pays its weight times more than any finite solution costs.  Totals thus
 * order solutions by their unserved weight first. */
typedef struct lg_single lg_single;

LG_MUST_CHECK lg_status lg_single_new(lg_single **single,
                                      const lg_layout *layout, lg_error *err);
void lg_single_free(lg_single *single);

/* Takes a solution no larger than the model allows, which may be empty. */
void lg_single_set(lg_single *single, const bool *open);

/* Moves obey these rules, at first the model's, and keep to its groups.  Call
 * it again whenever they change. */
void lg_single_follow(lg_single *single, const lg_rules *rules);

const bool *lg_single_open(const lg_single *single);
/* The open facilities, in no order. */
const size_t *lg_single_members(size_t *count, const lg_single *single);
mpz_srcptr lg_single_total(const lg_single *single);
/* More than the total of any finite solution. */
mpz_srcptr lg_single_beyond(const lg_single *single);
void lg_single_cost(lg_value *cost, const lg_single *single);

/* A move, and the total after it.  A search for one takes `total` as the bar
 * to beat, and changes nothing unless it returns true. */
typedef struct {
    size_t closed, opened; /* LG_NONE where there is none */
    mpz_t total;
} lg_swap;

/* The number of panels; the moves that only close make up one of them. */
size_t lg_single_panels(const lg_single *single);

/* The best move of one panel.  If `lanes` lists 0 .. LG_LANES - 1 in some
 * order, the best move of the first candidate that has any. */
bool lg_single_try(lg_swap *swap, lg_single *single, size_t panel,
                   const size_t *lanes);

/* The best of all moves, or the best of the first panel that has one.  If
 * stopped, `covered` is below 1.  Threads do not change the outcome. */
bool lg_single_find(lg_swap *swap, double *covered, lg_single *single,
                    bool first, const lg_control *control);

/* Sets the total of any move, legal or not. */
void lg_single_price(lg_swap *swap, lg_single *single);

void lg_single_apply(lg_single *single, const lg_swap *swap);

/* A panel where the moves so far may have made another worthwhile, or LG_NONE
 * once there are no more.  Only points give hints. */
size_t lg_single_hint(lg_single *single, lg_random *random);
bool lg_single_gives_hints(const lg_single *single);
void lg_single_drop_hints(lg_single *single);

/* Moves leave rounding errors behind, so that lg_single_try may overlook a
 * move until this is called.  Returns whether there had been any move. */
bool lg_single_refresh(lg_single *single);

#endif
