/* The certificate for one instance.  docs/certificates.md gives the format, and
 * the lemmas that the comments cite.  Read in this order:
 *
 *     claims.c         each claim in turn
 *     read_instance.c  the instance's statements
 *     settle.c         its defaults, and which solutions are feasible
 *     costs.c          distances, and what serving a client costs
 *     totals.c         what a solution costs
 *     points.c         distances between points, with binary64.c and
 *                      great_circle.c
 *     lower_bound.c    no solution costs less than a bound
 *     moves.c          which moves are legal, and how many there are
 *     rows.c           the costs that a move can meet, and their symmetries
 *     state.c          what a move changes
 *     local_optimum.c  no move improves, with closings.c
 *     gap.c            what follows for the locality gap */
#pragma once

#include "checker/checker.h"

static inline size_t
smaller(size_t a, size_t b)
{
    return a < b ? a : b;
}

/* read_instance.c */

/* locgap's limits on an instance. */
enum {
    MAX_SITES = 2000000,
    MAX_EDGES = 5000000,
    MAX_GROUPS = 1000,
    MAX_DIMENSION = 10000,
    MAX_COORDINATES = 10000000,
    MAX_PAIRS = 100000000,
    MAX_DEPTH = 20
};

enum { GRAPH = 1, TABLE, POINTS };
enum { L2, ATT, L1, LINF, GREAT_CIRCLE };
enum { EXACT, DOUBLE };
enum { UNROUNDED, FLOOR, NEAREST, CEIL };

typedef struct {
    size_t facility, client; /* NONE where it is not one */
    size_t line, n_arcs, dimension;
    struct arc {
        size_t to;
        mpq_t length;
    } * arcs; /* its edges, or its row of the table */
    mpq_ptr at;
} Site;

typedef struct {
    size_t site, group;
    mpq_t amount;    /* the opening cost, or the weight */
    mpq_ptr penalty; /* a client's, or NULL */
} Member;

typedef struct {
    size_t least, most;
} Range;

typedef struct {
    size_t problem, k, swaps, norm, moves;
    size_t geometry, dimension, metric, precision, round, digits;
    mpq_t beta;
    /* The variants; each is NULL, or else NONE, unless it is stated. */
    size_t swaps_total;
    mpq_ptr penalty, outliers;
    mpq_ptr potential, period; /* lists of `depth` and `n_periods` numbers */
    size_t depth, n_periods;
    bool has_penalties, has_maxima;
    Index stated, site_names, group_names;
    size_t n_sites, n_facilities, n_clients, n_groups, n_edges;
    Site *sites;
    Member *facilities, *clients;
    /* How many may be open in each group, and at [n_groups] in total. */
    Range *ranges;
    bool *local, *best; /* a flag for each facility, or NULL */
} Instance;

void read_instance(Instance *in, Reader *r);
bool is_stated(const Instance *in, const char *setting);
size_t find_facility(Instance *in, const Reader *r, const char *name);
/* The facility of "+NAME" or "-NAME". */
size_t find_signed(Instance *in, const Reader *r, const char *text);

/* describe.c */

const char *problem_of(const Instance *in);
void describe_instance(const Instance *in);
const char *instance_as_json(const Instance *in);

/* settle.c */

void settle_instance(Instance *in);
size_t *tally(const Instance *in, const bool *open); /* indexed as `ranges` */
bool within_ranges(const Instance *in, const size_t *counts);

/* binary64.c.  Coordinates are whole numbers over `denominator`, and a double
 * is a whole number over 2^DOUBLE_PLACES. */

#define DOUBLE_PLACES 448
bool fits_doubles(const Site *site);
mpz_ptr nearest_doubles(const Instance *in, const mpz_t denominator);
void double_distance(mpz_t d, const Instance *in, mpz_srcptr from,
                     mpz_srcptr to, mpz_t scratch);

/* great_circle.c */

typedef struct globe Globe;
bool is_on_the_globe(const Site *site);
Globe *globe_new(const Instance *in, const mpz_t denominator);
/* Sets `halves` to the distance of two sites times `per_kilometre`, rounded
 * down, and says whether that drops nothing. */
bool globe_halves(mpz_t halves, Globe *g, size_t a, size_t b,
                  const mpz_t per_kilometre);

/* points.c */

typedef struct walk Walk;
typedef struct {
    const Instance *in;
    mpz_t denominator; /* of the coordinates */
    mpz_t halves;      /* of the last decimal, in a distance of 1 */
    mpz_t divisor, factor, scratch, remainder;
    unsigned long guard;
    mpz_ptr doubles; /* the coordinates under double precision, or NULL */
    Globe *globe;    /* or NULL */
} Ruler;
/* Takes the denominator from the walk's `unit`, and sets that and `power`. */
void ruler_init(Ruler *ruler, Walk *walk);
void measure(mpz_t length, Ruler *ruler, size_t a, size_t b); /* two sites */

/* costs.c */

/* Lists the facilities that a client can reach, nearest first. */
struct walk {
    const Instance *in;
    mpz_t unit;          /* a distance, or its square, is a length over this */
    unsigned long power; /* takes that to the norm */
    Ruler ruler;
    mpz_t scratch;
    mpz_ptr length; /* by site */
    size_t *heap, n_heap, *place, *visit, visits, last;
};
void walk_init(Walk *walk, Instance *in);
/* Unless `wanted` is NULL, the facilities that it lacks may be left out. */
void walk_start(Walk *walk, size_t client, const bool *wanted);
size_t walk_next(Walk *walk); /* a facility, whose site is `last`, or NONE */

/* Whole numbers: true costs times `scale`.  Under covering costs opening is
 * free, and so is service, but only over lengths below any `reach`. */
typedef struct {
    Walk *walk;
    mpz_t scale;
    mpz_ptr opening, weight, reach;
    mpz_ptr outliers; /* in the unit of `weight`, or NULL */
    mpz_ptr penalty;  /* by client: all that it can pay, or -1 */
    size_t depth;     /* how many of a client's nearest facilities count */
    bool covering;
    size_t client;
    /* For drop_outliers. */
    size_t n_charges;
    struct charge {
        mpq_t rate; /* for each unit of the weight */
        mpz_srcptr weight;
    } * charges;
    mpq_t zero;
    mpq_srcptr cheapest_dropped; /* a rate, after it */
} Costs;

/* The true costs, or those by which moves are `judged`. */
void costs_init(Costs *costs, Walk *walk, bool judged);
void costs_init_covering(Costs *costs, Walk *walk, const mpq_t radius);
void costs_start(Costs *costs, size_t client, const bool *wanted);
size_t costs_next(mpz_t cost, Costs *costs); /* a facility, or NONE */
/* What the client pays at the facilities that are not listed, or -1. */
void costs_beyond(mpz_t cost, const Costs *costs);
void scale_up(mpz_t scaled, const mpq_t value, const mpz_t scale); /* ceiling */

/* A client's cheapest facilities in order, then NONE at the cost `horizon`,
 * which no other facility is below. */
typedef struct {
    size_t count; /* with that last entry */
    struct entry {
        size_t facility;
        mpz_t cost;
    } * entries;
    mpz_srcptr weight; /* where outliers make that matter; otherwise NULL */
} Row;
void row_append(Row *row, size_t facility, const mpz_t cost);
void row_shorten(Row *row, size_t count);

/* totals.c */

/* Notes that a client of positive weight would pay `amount`; NULL is infinite.
 */
void charge(Costs *costs, size_t client, mpz_srcptr amount);
/* Sets `paid` to what was charged beyond any outliers, rounded up, and
 * forgets the charges.  Returns the dearest rate that is paid, which may be
 * infinite. */
mpq_srcptr drop_outliers(mpz_t paid, Costs *costs);

/* `levels` are a client's `depth` least costs.  The first function cuts them
 * off at the potential's cap.  The second adds up their shares, after cutting
 * them off at `most` unless that is NULL, and spoils them. */
void cap_levels(mpz_ptr levels, const Costs *costs);
void sum_levels(mpz_t sum, mpz_ptr levels, const Costs *costs, mpz_srcptr most);

void total_cost(mpq_t total, Costs *costs, const bool *open);
void largest_distance(mpq_t radius, Costs *costs, const bool *open);

/* lower_bound.c: reads the tree, which must show that nothing costs below
 * `bound`. */

void check_bound(Instance *in, Walk *walk, Reader *r, const mpq_t bound);

/* moves.c.  A signature counts the facilities that a move closes, at [2g], and
 * opens, at [2g + 1], in each group g and then in total. */

typedef struct {
    const Instance *in;
    size_t width; /* of a signature */
    size_t kinds; /* of the three plain ones, with those in open-close-any */
    /* The most that one of those closes, or opens, in a group and in total. */
    size_t limit, total_limit;
    size_t closings; /* the most that open-close-any closes, or 0 if below 2 */
    size_t *open;    /* the tally of `local` */
    size_t *all;     /* the signature of flipping every facility */
} Moves;

/* A number for each signature; a new one has `initial`. */
typedef struct {
    Index signatures;
    mpz_ptr values;
    mpz_srcptr initial;
} Table;

void moves_init(Moves *moves, const Instance *in);
size_t slot_of(const Instance *in, size_t facility);
void count_flips(size_t *signature, const Moves *moves, size_t slot, long by);
bool has_room(const Moves *moves, const size_t *signature, size_t slot);
bool may_fit(const Moves *moves, const size_t *signature, const size_t *spare,
             size_t group);
/* Whether it is a move of a plain kind, or one that opens one and closes more.
 */
bool is_legal(const Moves *moves, const size_t *signature);
bool is_closing(const Moves *moves, const size_t *signature);
mpz_ptr table_at(Table *table, const Moves *moves, const size_t *signature);
void combine(Table *whole, Table *part, const Moves *moves, const size_t *spare,
             bool counting);
void count_neighbours(mpz_t count, const Moves *moves);

/* rows.c */

typedef struct {
    size_t count;
    struct cell {
        size_t client, position;
    } * cells;
} Column;

typedef struct {
    const Instance *in;
    Costs *costs;
    Row *rows;       /* by client; empty for one of weight 0 */
    Column *columns; /* by facility */
    mpz_srcptr *marks;
} Matrix;
void matrix_init(Matrix *matrix, Costs *costs, const Moves *moves,
                 const mpz_t cap);
bool interchangeable(Matrix *matrix, size_t a, size_t b);

/* state.c */

typedef struct {
    Instance *in;
    Moves moves;
    Matrix matrix;
    size_t *previous; /* by facility: the one before it in its class, or NONE */
    bool *open;
    size_t *serving; /* by client: the last position in its row that counts */
    /* The total is `start` plus `change`; with outliers, it is at least that.
     */
    mpz_t start, change, scratch;
    /* By client, and NULL where not needed: what it counts for in that sum, and
     * the most that it does. */
    mpz_ptr paid, most;
    mpz_ptr levels;
} State;

/* Starts from `local`.  Only totals below `cap` are told apart. */
void state_init(State *s, Instance *in, Costs *costs, const mpz_t cap);
void flip(State *s, size_t facility); /* opens or closes it */
mpz_srcptr exact_change(State *s);
/* The members of a class are flipped in order (Lemma 6). */
bool is_next(const State *s, size_t facility);
/* Opening a set lowers `change` by at most the sum of its members' gains, and
 * closing a set by at most the sum of their savings (by facility). */
void bound_gain(mpz_t gain, State *s, size_t facility);
void bound_savings(mpz_ptr savings, State *s);

/* closings.c: true if no move that opens one and closes more changes the total
 * by less than `goal`.  The smaller moves must have been checked. */

bool check_closings(State *s, const mpz_t goal);

/* local_optimum.c: reads the hints; true if no neighbour costs less than
 * `cost`. */

bool check_local(Instance *in, Costs *costs, Reader *r, const mpq_t cost);

/* gap.c */

void bound_gap(Findings *found, Walk *walk);

/* claims.c.  Both go on from line 1. */

/* Reads as far as the line "claims". */
void read_head(Instance *in, Reader *r);
/* The gap is bounded only if `asked` has a claim about it. */
void check_instance(Findings *found, const Claims *asked, const Reader *start);
