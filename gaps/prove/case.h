/* One case of a proof: the costs of a family on a region, and why no move
 * improves `local` there.  docs/family-certificates.md has the lemmas. */
#pragma once

#include "gaps/prove/pieces.h"
#include "model/moves.h"

/* All members of a class whose variables lie in these cells.  A cell is a set
 * of values of one interval, so it is given as an interval of its own. */
typedef struct {
    size_t of;
    unsigned short cell[LG_MAX_INDICES];
} lg_toggle;

/* A part of a move.  Each cell is one value, and an interval's values are
 * numbered from 0 as they come into use. */
typedef struct {
    size_t n_toggles;
    const lg_toggle *toggles;
    /* For each fixed group and then for the rest: how many facilities close,
     * and how many open. */
    const int *signature;
    lg_fn change; /* a lower bound; NULL if infinite */
} lg_move_part;

typedef struct {
    size_t count, room;
    lg_move_part *at;
    /* There were many, so a part is left out if another with its signature is
     * shown to change the cost no more. */
    bool only_least;
} lg_move_parts;

enum { LG_MAX_COUNTS = LG_VARIABLES - LG_MAIN_VARIABLES };

/* The number of values of an interval at which just these classes are toggled;
 * or whether the one facility of a class is. */
typedef struct {
    size_t interval; /* LG_NONE for the latter */
    size_t n_classes, classes[4];
} lg_toggle_count;

/* A tree of cuts.  `below` has the part of the region where `cut` is negative.
 */
typedef struct lg_cut_tree {
    const lg_region *region;
    lg_fn cut; /* NULL at a leaf */
    struct lg_cut_tree *below, *above;
    /* A leaf over the parameters has its case, unless it has no member. */
    struct lg_family_case *proved;
    lg_fn change, slack; /* at a leaf over counts; NULL if infinite */
} lg_cut_tree;

/* What a case finds out about one piece. */
typedef struct {
    lg_move_parts singles; /* the moves that only open or only close */
    lg_move_parts swaps;   /* the parts of swaps, if they are `listed` */
    bool listed;
    /* Otherwise count i is the variable LG_MAIN_VARIABLES + i. */
    size_t n_counts;
    lg_toggle_count counts[LG_MAX_COUNTS];
    lg_cut_tree *tree;
} lg_piece_proof;

/* Parts in different copies of the pieces. */
typedef struct {
    size_t count;
    struct lg_placed_part {
        size_t piece;
        const lg_move_part *part;
    } * at;
    lg_fn change;
} lg_family_move;

/* Each is NULL if it is infinite. */
typedef struct {
    lg_fn cost, best, ratio, limit;
} lg_family_formulas;

typedef struct lg_family_case {
    const lg_region *region;
    lg_classes classes;
    size_t n_pieces;
    lg_family_piece *pieces;
    lg_family_formulas formulas;
    bool has_limit;
    /* How far the change may fall below 0.  That is 0, unless `local` costs
     * infinity; then changes count unserved clients, and one must remain. */
    lg_fn margin;

    lg_piece_proof *proofs; /* by piece */
    lg_fn *prices;          /* by slot; NULL if parts are combined instead, */
    size_t n_least;         /* which gives the least legal swaps */
    lg_family_move *least;
    lg_family_move improving; /* with LG_OBSTACLE_IMPROVES */

    lg_pool pool;
    struct lg_family_case *next;
} lg_family_case;

/* Both fill in a `c` that has only its region and its classes.  The first finds
 * just the formulas (costs.c), and the second proves all (case.c). */
LG_MUST_CHECK lg_status lg_case_find_costs(lg_family_case *c,
                                           lg_attempt *attempt);
LG_MUST_CHECK lg_status lg_case_prove(lg_family_case *c, lg_attempt *attempt);

/* The steps of the proof. */

static inline size_t
lg_case_slots(const lg_family_case *c)
{
    return c->classes.n_fixed + 1;
}

static inline lg_fn
lg_case_swap_size(const lg_family_case *c)
{
    return c->classes.numbers[LG_SET_SWAPS].value;
}

/* Where a toggle of this class counts in a signature. */
static inline size_t
lg_signature_place(const lg_class *facility)
{
    return 2 * facility->slot + !facility->local;
}

/* Toggles of any size (change.c).  Those of a class without variables are
 * weighted by their `amounts`, unless that is NULL. */
typedef struct {
    size_t n_cells, n_toggles;
    const size_t *intervals; /* by cell */
    const lg_fn *sizes;      /* likewise */
    const lg_toggle *toggles;
    const lg_fn *amounts; /* by toggle */
    bool single_values;   /* all sizes are 1, and there are no amounts */
} lg_toggle_set;

/* The bound of Lemma 5, or NULL if the change is infinite. */
LG_MUST_CHECK lg_status lg_case_change(lg_fn *change, lg_attempt *attempt,
                                       const lg_family_case *c,
                                       const lg_family_piece *piece,
                                       const lg_toggle_set *set);

/* Listed parts (listed_parts.c). */

enum { LG_MAX_LISTED_SWAPS = 500 };

/* For a swap size of at most that.  Time: exponential in the swap size, unless
 * the piece is flat. */
LG_MUST_CHECK lg_status lg_case_list_swaps(lg_family_case *c,
                                           lg_attempt *attempt, size_t piece);
LG_MUST_CHECK lg_status lg_case_list_singles(lg_family_case *c,
                                             lg_attempt *attempt, size_t piece);

/* Whether a part or a move with this signature closes and opens at most
 * `swaps`; and whether it possibly keeps a fixed group's count. */
bool lg_signature_is_within(const lg_family_case *c, const int *signature,
                            size_t swaps);
bool lg_signature_keeps(lg_attempt *attempt, const lg_family_case *c,
                        const int *signature, size_t slot);
/* How many more it closes than it opens. */
int lg_signature_excess(const lg_family_case *c, const int *signature);

/* Parts by counts (counted_parts.c). */

enum { LG_MAX_CORNER_SWAPS = 20000 };

/* Sets the counts of a piece; false if it cannot have any. */
bool lg_case_choose_counts(lg_family_case *c, size_t piece);

/* Shown the counts, how many more each slot closes than it opens, and the
 * change. */
typedef lg_status lg_part_visitor(void *user, const lg_fn *counts,
                                  const lg_fn *excess, lg_fn change);

/* Visits the parts of finite change whose counts are extreme or nearly so, as
 * formulas that are right at the one point of the attempt's region. */
LG_MUST_CHECK lg_status lg_case_visit_corners(const lg_family_case *c,
                                              lg_attempt *attempt, size_t piece,
                                              lg_part_visitor *visit,
                                              void *user);

/* Lists just those parts, with the same region.  They are not all there are. */
LG_MUST_CHECK lg_status lg_case_list_corners(lg_family_case *c,
                                             lg_attempt *attempt, size_t piece);

/* Shows that no part has negative slack under the case's prices, and sets the
 * tree; or else leaves that NULL. */
LG_MUST_CHECK lg_status lg_case_price_counts(lg_family_case *c,
                                             lg_attempt *attempt, size_t piece);

/* The slack of Lemma 6 for a listed part, or NULL if it is infinite. */
lg_fn lg_case_listed_slack(const lg_family_case *c, const lg_move_part *part);

/* Looks for prices that Lemma 6 accepts (prices.c).  If it finds none, they
 * stay NULL, and `question` may be set to something that stood in the way. */
LG_MUST_CHECK lg_status lg_case_find_prices(lg_fn *question, lg_family_case *c,
                                            lg_attempt *attempt);

/* Shows that no combination of the listed parts improves, in up to `copies` of
 * each piece (combine.c). */
LG_MUST_CHECK lg_status lg_case_combine(lg_family_case *c, lg_attempt *attempt,
                                        size_t swaps, size_t copies);
