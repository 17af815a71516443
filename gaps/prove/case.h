/* One case of a proof: the costs of a family on a region, and why no move
 * improves `local` there.  docs/family-certificates.md has the lemmas. */
#pragma once

#include "gaps/prove/pieces.h"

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

/* The moves that only open or only close; swaps; and open-close-any. */
typedef enum { LG_KIND_SINGLE, LG_KIND_SWAP, LG_KIND_ANY } lg_move_kind;

/* What a case finds out about one kind of move in one piece. */
typedef struct {
    lg_move_parts parts; /* if they are `listed` */
    bool listed;
    lg_cut_tree *tree; /* otherwise: over the piece's counts */
    /* For Lemma 9: the least change that a part may have if it only closes, and
     * if it opens; and the parts that only open. */
    lg_fn closing, opening;
    lg_move_parts openings;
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

typedef struct {
    lg_move_kind kind;
    lg_piece_proof *pieces;
    /* If the parts are combined: the legal moves of least change. */
    size_t n_least;
    lg_family_move *least;
} lg_moves_proof;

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
     * infinity and there are no outliers; then changes count unserved clients,
     * and one must remain. */
    lg_fn margin;
    /* Under outliers: 0 and all finite rates, in increasing order; and what the
     * clients pay in `local`. */
    size_t n_rates, rate_room;
    lg_fn *rates, connection;

    lg_moves_proof singles, swaps, any;
    lg_fn *prices; /* by slot; NULL if the parts of swaps are combined */
    bool bounded;  /* false if those of open-close-any are */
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

/* NULL if there is no such limit. */
static inline lg_fn
lg_case_swaps_total(const lg_family_case *c)
{
    return c->classes.numbers[LG_SET_SWAPS_TOTAL].value;
}

/* One of a few points at which to propose a proof, or NULL if it is none.  The
 * last is the least of the region. */
enum { LG_SAMPLE_POINTS = 3 };
const lg_region *lg_case_sample(const lg_family_case *c,
                                const lg_attempt *attempt, size_t number);

/* Sets what each client pays in `local`, and its rises (costs.c). */
LG_MUST_CHECK lg_status lg_case_find_rises(lg_family_case *c,
                                           lg_attempt *attempt);

/* Outliers (outliers.c).  `weights` has the clients' weight at each of the
 * case's rates and then at infinity, with NULL for none. */

/* Sets the rates of the case, and their ranks in its one piece. */
LG_MUST_CHECK lg_status lg_case_rank_rates(lg_family_case *c,
                                           lg_attempt *attempt);

/* What the clients pay, or NULL if that is infinite; and the rank of the
 * highest rate that is paid. */
LG_MUST_CHECK lg_status lg_case_drop_outliers(lg_fn *paid, size_t *rank,
                                              lg_attempt *attempt,
                                              const lg_family_case *c,
                                              const lg_fn *weights);

/* The bound of Lemma 8 for a move whose opening costs change by `opening`, or
 * NULL if its cost is infinite. */
lg_fn lg_case_outlier_change(lg_attempt *attempt, const lg_family_case *c,
                             const lg_fn *weights, lg_fn opening);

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

/* Signatures (signatures.c).  Each test is true if the thing is possible.  Here
 * and below, `most` is the number that a move may close: of each colour in
 * red-blue, and otherwise in all. */

/* How many it opens, or else closes. */
int lg_signature_total(const lg_family_case *c, const int *signature,
                       bool opened);
/* Whether a move or a part is not too large. */
bool lg_signature_is_within(lg_attempt *attempt, const lg_family_case *c,
                            lg_move_kind kind, size_t most,
                            const int *signature);
/* Whether its totals are those of a whole move. */
bool lg_signature_is_whole(lg_attempt *attempt, const lg_family_case *c,
                           lg_move_kind kind, const int *signature);
/* Whether it keeps a fixed group's count in range. */
bool lg_signature_keeps(lg_attempt *attempt, const lg_family_case *c,
                        const int *signature, size_t slot);
/* The same for a group without a budget.  A negative loss is a gain. */
bool lg_group_may_lose(lg_attempt *attempt, const lg_class *group, long loss);
/* Whether one more facility may be open, where the size is not fixed. */
bool lg_case_may_grow(const lg_family_case *c, lg_attempt *attempt);

/* Listed parts (listed_parts.c). */

enum { LG_MAX_LISTED_SWAPS = 500 };

/* For a `most` of at most that, and an empty list.  Time: exponential in
 * `most`, unless the piece is flat. */
LG_MUST_CHECK lg_status lg_case_list_parts(lg_move_parts *parts,
                                           lg_attempt *attempt,
                                           const lg_family_case *c,
                                           size_t piece, lg_move_kind kind,
                                           size_t most);

/* The slack of Lemma 6 for a listed part, or NULL if it is infinite. */
lg_fn lg_case_listed_slack(const lg_family_case *c, const lg_move_part *part);

/* Parts by counts (counted_parts.c).  Those of open-close-any close something.
 */

enum { LG_MAX_CORNER_SWAPS = 20000 };

/* A part of finite change, whose counts are extreme or nearly so. */
typedef struct {
    const lg_fn *counts;
    const lg_fn *excess; /* by slot: how many more it closes than it opens */
    bool opens;
    lg_fn change;
} lg_corner;

typedef lg_status lg_part_visitor(void *user, const lg_corner *corner);

/* Visits them, as formulas that are right at the one point of the attempt's
 * region. */
LG_MUST_CHECK lg_status lg_case_visit_corners(const lg_family_case *c,
                                              lg_attempt *attempt,
                                              lg_move_kind kind, size_t piece,
                                              lg_part_visitor *visit,
                                              void *user);

/* Adds them to `parts`, with the same region.  They are not all there are. */
LG_MUST_CHECK lg_status lg_case_list_corners(lg_move_parts *parts,
                                             lg_attempt *attempt,
                                             const lg_family_case *c,
                                             size_t piece, lg_move_kind kind);

/* Each shows that no part has negative slack, under the case's prices or its
 * closing bounds, and sets the tree; or else leaves that NULL. */
LG_MUST_CHECK lg_status lg_case_price_counts(lg_family_case *c,
                                             lg_attempt *attempt, size_t piece);
LG_MUST_CHECK lg_status lg_case_bound_counts(lg_family_case *c,
                                             lg_attempt *attempt, size_t piece);

/* Looks for prices that Lemma 6 accepts (prices.c).  If it finds none, they
 * stay NULL, and `question` may be set to something that stood in the way. */
LG_MUST_CHECK lg_status lg_case_find_prices(lg_fn *question, lg_family_case *c,
                                            lg_attempt *attempt);

/* The same for the closing bounds of Lemma 9, and `bounded`
 * (closing_bounds.c).  Each piece has its `openings`, and its parts or counts.
 */
LG_MUST_CHECK lg_status lg_case_find_closing_bounds(lg_fn *question,
                                                    lg_family_case *c,
                                                    lg_attempt *attempt);

/* The slack of that lemma for a listed part, or NULL if it is infinite. */
lg_fn lg_case_bound_slack(const lg_family_case *c,
                          struct lg_placed_part placed);

/* Shows that no combination of the listed parts improves, in up to `copies` of
 * each piece (combine.c). */
LG_MUST_CHECK lg_status lg_case_combine(lg_moves_proof *moves,
                                        lg_family_case *c, lg_attempt *attempt,
                                        size_t most, size_t copies);
