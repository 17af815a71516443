/* The certificate for a whole family.  docs/family-certificates.md gives the
 * format, the terms, and the lemmas that the comments cite.  Read in this
 * order:
 *
 *     algebra.h        polynomials, and their signs on a region
 *     syntax.h         the family file
 *     theorem.c        the claims and what follows, which statement.c prints
 *     proof.c          the tree of cases
 *     unfold.c         the file's statements in one case, and their intervals
 *     classes.c        the classes of sites, with tuples.c
 *     rules.c          the instance is valid, and both solutions are feasible
 *     variants.c       its variants are valid
 *     points.c         distances between coordinates, as a table
 *     pieces.c         its pieces and their copies
 *     distances.c      how far each orbit is from a client
 *     rates.c          what it pays there, with a penalty or a potential
 *     objective.c      what the solutions cost, and how a move changes that
 *     outliers.c       the same, once the outliers are dropped
 *     listed_parts.c   the parts of moves, one by one
 *     counted_parts.c  the parts of moves, by counts
 *     swaps.c          no swap improves
 *     open_close_any.c nor does opening one and closing any */
#pragma once

#include "checker/family/syntax.h"

/* tuples.c */

/* A whole number or infinity, which remembers how it compares with small
 * constants. */
typedef struct {
    Quotient value;
    unsigned char known[24];
} Size;
int reaches(const Region *region, Size *size, size_t n); /* is it n or more? */

/* The intervals of a sort form a list, whose last one only marks its end. */
typedef struct interval {
    Quotient first;
    Size size;
    bool constant;
    struct interval *next;
} Interval;

/* Distinct values, of which only the intervals are known. */
enum { MAX_VALUES = 128 };
typedef struct {
    size_t count;
    Interval *intervals[MAX_VALUES];
} Values;

/* For each variable of a class, its position in some `Values`.  A FRESH one has
 * a value that is none of those. */
#define FRESH NONE
typedef struct {
    size_t at[MAX_INDICES];
} Tuple;

enum { LOCAL, BEST };

typedef struct site_class {
    /* What tells it from other classes: Lemma 2. */
    struct pattern {
        size_t stem;
        Interval *intervals[MAX_INDICES];
        size_t variables[MAX_INDICES]; /* NONE for a constant */
    } pattern;
    const Name *name;
    size_t number, line;
    size_t n_variables;
    Interval *intervals[MAX_INDICES]; /* by variable */
    Tuple copy; /* which copy variable each one is, or FRESH */

    const Statement *declaration;
    unsigned roles, needed_roles;
    bool open[2];          /* in LOCAL and in BEST */
    Quotient cost, weight; /* of a site */
    Quotient penalty;      /* of a client; infinite if it has none */
    const Quotient *at;
    /* Of a group: its budget or minimum, and its maximum or infinity; and how
     * far `local` is above the first and below the second. */
    Quotient quota, maximum;
    Size spare, room;
    struct site_class *group;
    Tuple in_group; /* its variables among the group's */
    size_t colour;  /* its place in the case's `colours` */
    struct piece *piece;
} Class;

size_t count_in(const Values *values, const Interval *interval);
size_t add_value(Values *values, Interval *interval); /* returns its position */
void values_of(Values *values, const Class *class);
Tuple fresh_tuple(void);
size_t variable_at(const Class *class, const Tuple *tuple, size_t position);
/* Steps through all tuples of a class, starting from its `copy`. */
bool next_tuple(Tuple *tuple, const Class *class, const Values *values);
/* How many values of its interval a fresh variable must avoid. */
size_t n_avoided(const Tuple *tuple, const Class *class, const Values *values,
                 size_t variable);
/* Whether the fresh variables can be given values, and in how many ways. */
int has_values(const Region *region, const Tuple *tuple, const Class *class,
               const Values *values);
Quotient count_values(const Tuple *tuple, const Class *class,
                      const Values *values);
Quotient members(const Class *class); /* in all copies */
void take_values(Tuple *tuple, const Class *class, Values *values);

/* The edges, or the entries of a table, that one split statement gives; or the
 * link from a group to its facilities, whose length is infinite. */
typedef struct {
    Class *from, *to;
    Tuple shared; /* the variables of `to` among those of `from` */
    Quotient length;
    size_t line;
} Join;

typedef struct orbit {
    Class *class;
    Tuple tuple;
    Size size;
    Quotient distance; /* the d of Lemma 4 */
    size_t level;      /* the same for identical distances */
    size_t toggled;
    /* The question to nearest(): how many are open, up to the case's depth. */
    size_t open;
} Orbit;

enum { MAX_NEAREST = 20 }; /* that a potential sees */

/* One copy of a piece, as a client sees it. */
typedef struct {
    Class *client;
    Values values; /* the copy's, and then the client's */
    Tuple own;
    size_t n_orbits, *first; /* the latter by a class's `number` */
    Orbit *orbits;
    size_t n_levels;
    Quotient *levels;           /* the finite distances to facilities */
    unsigned char *as_near;     /* comparisons between those */
    size_t served[MAX_NEAREST]; /* the client's nearest levels in `local` */
    Quotient paid;              /* what it is charged there */
    size_t *ranks;              /* for rank_at() */
} View;

typedef struct piece {
    size_t n_classes, n_joins, n_views;
    Class **classes; /* each has its place here as its `number` */
    Join *joins;
    View *views; /* of the clients whose weight may be positive */
    Values copy; /* the values of the copy variables */
    Size copies;
    bool counted;
    /* Lemma 9: the least change of a part that only closes, or that opens. */
    Quotient closing, opening;
} Piece;

/* A set of facilities in which the rules count: a fixed group, all the others,
 * or all.  A signature has the number that a move closes in colour g at [2g],
 * and the number that it opens at [2g + 1]. */
typedef struct {
    const Class *group; /* or NULL */
    Size spare, room;   /* how many it may lose, and gain */
    bool balanced;      /* a swap closes as many of it as it opens */
    Size *most[2];      /* that a move closes, and opens; NULL for no limit */
    Piece *last;        /* the last piece that has any of it, or NULL */
    bool confined;      /* to that piece, which has no copy variables */
    Quotient price;
} Colour;

/* The family on one region. */
typedef struct {
    const Family *family;
    const Region *region;
    size_t n_classes, n_joins, n_pieces;
    Class **classes;
    Join *joins;
    Piece **pieces;
    size_t n_unread, *unread; /* the sides of branches, in increasing order */
    bool table;
    size_t dimension; /* if the table comes from coordinates */
    bool squared;     /* it has the squares of the distances */

    size_t problem, norm;
    unsigned moves;          /* as they are stated */
    bool has_swaps, has_any; /* the latter only where the size is not fixed */
    bool opens_one;          /* the moves at hand are those of open-close-any */
    bool has_costs;          /* possibly has an opening cost */
    bool has_penalties, has_maxima;
    Size swaps, total; /* the first is at most the second, if there are swaps */
    Quotient k, beta, n_open;
    Quotient outliers; /* their weight; its `top` is NULL if there are none */
    size_t depth;      /* how many facilities count for a client: 1 or more */
    const Quotient *potential, *period; /* or NULL */
    size_t n_colours; /* the last two are the others, and all */
    Colour *colours;

    Quotient costs[2];
    bool covering;      /* `local` costs infinity: count the unserved clients */
    Quotient threshold; /* a move improves only if its change is below this */
    /* Under outliers: 0 and all finite rates, in increasing order; and what the
     * clients pay in `local`. */
    size_t n_rates;
    Quotient *rates, connection;
} Case;
#define OTHERS(c) ((c)->n_colours - 2)
#define ALL(c) ((c)->n_colours - 1)

/* unfold.c */

/* The values of a plain index, or the one value of an expression. */
typedef struct span {
    Quotient first, end; /* the latter is the last plus 1 */
    bool is_number;
    size_t line;
    struct span *sort;   /* leads to the span that stands for its sort */
    Interval *intervals; /* of the sort, in that span */
    Interval *from, *to; /* its own: from the first, up to the second */
    size_t position;     /* of its value, as a statement is split */
} Span;

/* What is around a statement: a span, or a condition on two spans. */
typedef struct frame {
    Span *span, *other;
    bool equal;
    const struct frame *outer;
} Frame;

/* A native statement, as it is read once; or a branch, for a side of it that
 * the certificate says never runs. */
typedef struct {
    const Statement *statement;
    const Frame *frame;
    size_t stems[2]; /* stand for a name's kind, stem and number of indices */
    Span *indices[2][MAX_INDICES];
    Quotient value, other, penalty, *at;
} Reading;

/* Whether the region meets every bound and `require`; NO if it fails one. */
int in_range(const Family *family, const Region *region);
Reading *unfold(size_t *count, const Case *c);

/* classes.c */

void find_classes(Case *c);
/* The class whose first member has this name. */
Class *named_class(const Case *c, Symbol *scope, size_t line, const char *text,
                   bool group);

/* points.c */

void tabulate_points(Case *c);

/* rules.c */

void check_rules(Case *c);
/* `fault` says what the family does otherwise. */
void require_rule(const Case *c, bool condition, const char *fault);
bool may_grow(const Case *c); /* where the size is not fixed */

/* variants.c */

void settle_variants(Case *c);

/* pieces.c */

void find_pieces(Case *c);

/* distances.c */

void find_distances(Case *c);
Orbit *find_orbit(const View *view, const Class *class, const Tuple *tuple);
bool is_as_near(const Case *c, const Region *region, View *view, size_t a,
                size_t b);
/* The least level of an `open` orbit: NONE if there is no such orbit, and
 * UNDECIDED if none is shown to be the least.  `region` lies in the case's. */
#define UNDECIDED (NONE - 1)
size_t nearest(const Case *c, const Region *region, View *view);

/* rates.c */

/* Infinite if the level is NONE and the client has no penalty. */
Quotient rate_at(const Case *c, const View *view, size_t level);
/* Asks nearest() as often as the case's depth, and uses up `open`. */
void find_nearest(size_t *levels, const Case *c, const Region *region,
                  View *view);
/* A LOWER or UPPER bound on the rate, with any potential.  The first level must
 * have a finite rate. */
Quotient judged_rate(const Case *c, const Region *region, const View *view,
                     const size_t *levels, int side);

/* outliers.c.  `weights` has that of the clients at each of the case's rates,
 * and then at infinity. */

void rank_rates(Case *c);
size_t rank_at(const View *view, size_t level); /* from below */
/* `rank` is set to that of the highest rate that is paid. */
Quotient paid_without_outliers(size_t *rank, const Case *c,
                               const Quotient *weights);
/* From below, with a threshold that shows it to be at least 0 if any does. */
Quotient change_with_outliers(const Case *c, const Region *region,
                              const Quotient *weights, Quotient opening);

/* objective.c */

/* A part's change is found from N_SUMS sums.  The first is the change itself.
 * Under outliers it has only the opening costs, and the `weights` follow. */
#define N_SUMS(c) ((c)->outliers.top ? (c)->n_rates + 2 : 1)
typedef struct {
    size_t sum; /* to which it belongs */
    Quotient value;
} Addend;

void find_costs(Case *c);
/* Lemma 5, for `number` clients whose nearest facilities are now at `levels`.
 * They certainly exist if `some`. */
Addend service_change(const Case *c, const Region *region, const View *view,
                      const size_t *levels, Quotient number, bool some);
Quotient change_from(const Case *c, const Region *region, const Quotient *sums);
Quotient opening_change(const Case *c, const Class *class); /* of one toggle */

/* swaps.c */

/* For each signature, changes such that none is certainly below another. */
typedef struct {
    Index signatures;
    struct change {
        Quotient value;
        struct change *next;
    } * *lists;
} Changes;

bool keep_change(Changes *changes, const Case *c, const size_t *signature,
                 Quotient value); /* false if it is not needed */
/* These are false only if the signature is certainly not allowed. */
bool fits_swap_size(Case *c, const size_t *signature);
bool keeps_colour(Case *c, const size_t *signature, size_t colour);
/* Reads the `piece` blocks, and lists the parts of the other pieces. */
void check_slacks(Case *c, Reader *r, Symbol *scope);
void check_by_prices(Case *c, Reader *r, Symbol *scope);
void check_by_combining(Case *c);

/* open_close_any.c: from the line of that name. */

void check_open_close_any(Case *c, Reader *r, Symbol *scope);

/* listed_parts.c */

/* The parts of moves that toggle something and have a finite change. */
void list_parts(Changes *changes, Case *c, Piece *piece);
Quotient change_alone(Case *c, Class *class); /* of one toggle, from below */
void check_single_moves(Case *c);

/* counted_parts.c: reads a `piece` block. */

void check_counted_parts(Case *c, Reader *r, Symbol *parameters);

/* proof.c */

/* Calls `leaf` for each leaf with a region that is not empty, at its first
 * line.  The formulas are in `scope`. */
typedef void Leaf(void *context, Reader *r, const Region *region);
void walk_tree(Reader *r, Symbol *scope, const Region *region, Leaf *leaf,
               void *context);
void check_outside(const Family *family, Reader *r, const Region *region);
/* Reads the line "case", and finds everything up to the costs. */
void open_case(Case *c, const Family *family, Reader *r, const Region *region);
/* From the line "combine" or "prices". */
void check_moves(Case *c, Reader *r, Symbol *scope);

/* theorem.c: goes on from line 1. */

void check_family(Findings *found, const Claims *asked, Reader *r);
