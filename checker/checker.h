/* locgap-check: an independent checker for locgap's certificates.
 *
 * It uses libc and GMP alone, and no floating point.  docs/certificates.md
 * gives the format, and the lemmas that the comments cite.  Read in this order:
 *
 *     claims.c    each claim in turn
 *     read_instance.c  the instance, and which solutions are feasible
 *     costs.c     distances, and what a solution costs
 *     lower_bound.c     no solution costs less than a bound
 *     moves.c     which moves are legal, and how many there are
 *     rows.c      the costs that a move can meet, and their symmetries
 *     local_optimum.c     no move improves
 *
 * The first fault ends the run, so no function returns an error, and memory is
 * given back only where it would pile up. */
#pragma once

#include <stdarg.h>
#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include <gmp.h>

#define NONE ((size_t)-1)

/* main.c: all contact with the outside.  Formats are those of gmp_printf. */

enum { VERIFIED, REJECTED, MALFORMED, UNFINISHED };
_Noreturn void stop(int status, size_t line, const char *format, ...);
void report(const char *format, ...);
void *resize(void *block, size_t count, size_t size); /* never NULL */
void release(void *block);

/* support.c: arrays, an index, and the words of the certificate. */

void *zeroed(size_t count, size_t size);
mpz_ptr integers(size_t count);
void *grow(void *array, size_t count, size_t size);
#define NEW(type, count) ((type *)zeroed(count, sizeof(type)))
/* The address of a new, zeroed last element. */
#define APPEND(array, count)                                                   \
    ((array) = grow(array, count, sizeof *(array)), &(array)[(count)++])
#define ORDER(a, b) (((a) > (b)) - ((a) < (b)))

/* Numbers distinct byte strings in order of arrival.  Starts as { 0 }. */
typedef struct {
    size_t count, n_slots, *slots;
    struct key {
        void *bytes;
        size_t length;
    } * keys;
} Index;
size_t index_add(Index *index, const void *bytes, size_t length);
void index_clear(Index *index);

typedef struct {
    char *rest, *words;  /* the later lines, and what is left of this one */
    const char *keyword; /* its first word */
    size_t line;
} Reader;
void next_line(Reader *r);
bool at(const Reader *r, const char *keyword);
char *word(Reader *r); /* NULL at the end of the line */
char *need_word(Reader *r);
void parse_signed(mpq_t number, const Reader *r, char *text);
void parse_amount(mpq_t number, const Reader *r, char *text);
size_t parse_count(const Reader *r, char *text, size_t least, size_t most);

/* Costs and distances are never negative, so -1 stands for infinity. */
#define INFINITE(value) (mpq_sgn(value) < 0)
void parse_value(mpq_t value, const Reader *r, char *text);

/* read_instance.c */

enum { K_MEDIAN, RED_BLUE, FAIR_MEDIAN, UFL, K_FACILITY, K_CENTER };
enum { MOVE_OPEN = 1, MOVE_CLOSE = 2, MOVE_SWAP = 4 };
enum { GRAPH = 1, TABLE, POINTS };
enum { L2, ATT, L1, LINF };
enum { UNROUNDED, FLOOR, NEAREST, CEIL };

typedef struct {
    size_t facility, client; /* NONE where it is not one */
    size_t n_arcs, dimension;
    struct arc {
        size_t to;
        mpq_t length;
    } * arcs; /* its edges, or its row of the table */
    mpq_ptr at;
} Site;

typedef struct {
    size_t site, group;
    mpq_t amount; /* the opening cost, or the weight */
} Member;

typedef struct {
    size_t least, most;
} Range;

typedef struct {
    size_t problem, k, swaps, norm, moves, geometry, metric, round, digits;
    mpq_t beta;
    Index stated, site_names, group_names;
    size_t n_sites, n_facilities, n_clients, n_groups;
    Site *sites;
    Member *facilities, *clients;
    /* How many may be open in each group, and at [n_groups] in total. */
    Range *ranges;
    bool *local, *best; /* a flag for each facility, or NULL */
} Instance;

void read_instance(Instance *in, Reader *r);
void describe_instance(const Instance *in);
size_t find_facility(Instance *in, const Reader *r, const char *name);
/* The facility of "+NAME" or "-NAME". */
size_t find_signed(Instance *in, const Reader *r, const char *text);
size_t *tally(const Instance *in, const bool *open); /* indexed as `ranges` */
bool within_ranges(const Instance *in, const size_t *counts);

/* costs.c */

/* Lists the facilities that a client can reach, nearest first. */
typedef struct {
    const Instance *in;
    mpz_t unit;          /* a distance, or its square, is a length over this */
    unsigned long power; /* takes that to the norm */
    mpz_t divisor, factor, scratch, remainder;
    mpz_ptr length; /* by site */
    size_t *heap, n_heap, *place, *visit, visits, last;
} Walk;
void walk_init(Walk *walk, Instance *in);

/* Whole numbers: true costs times `scale`.  Under covering costs opening is
 * free, and so is service, but only over lengths below any `reach`. */
typedef struct {
    Walk *walk;
    mpz_t scale;
    mpz_ptr opening, weight, reach;
    bool covering;
    size_t client;
} Costs;
void costs_init(Costs *costs, Walk *walk, mpq_srcptr beta); /* NULL is 1 */
void costs_init_covering(Costs *costs, Walk *walk, const mpq_t radius);
void costs_start(Costs *costs, size_t client);
size_t costs_next(mpz_t cost, Costs *costs); /* a facility, or NONE */
void total_cost(mpq_t total, Costs *costs, const bool *open);
void largest_distance(mpq_t radius, Walk *walk, const bool *open);
void scale_up(mpz_t scaled, const mpq_t value, const mpz_t scale); /* ceiling */

/* A client's cheapest facilities in order, then NONE at the cost `horizon`,
 * which no other facility is below. */
typedef struct {
    size_t count; /* with that last entry */
    struct entry {
        size_t facility;
        mpz_t cost;
    } * entries;
} Row;
void row_append(Row *row, size_t facility, const mpz_t cost);
void row_shorten(Row *row, size_t count);

/* lower_bound.c: reads the tree, which must show that nothing costs below
 * `bound`. */

void check_bound(Instance *in, Walk *walk, Reader *r, const mpq_t bound);

/* moves.c.  A signature counts the facilities that a move closes, at [2g], and
 * opens, at [2g + 1], in each group g and then in total. */

typedef struct {
    const Instance *in;
    size_t width; /* of a signature */
    size_t limit; /* the most that a move closes, or opens, in a group */
    size_t *open; /* the tally of `local` */
    size_t *all;  /* the signature of flipping every facility */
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
bool is_legal(const Moves *moves, const size_t *signature);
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

/* local_optimum.c: reads the hints; true if no neighbour costs less than
 * `cost`. */

bool check_local(Instance *in, Costs *costs, Reader *r, const mpq_t cost);

/* claims.c: returns only if every claim is true.  `text[length]` must be 0. */

void check_certificate(char *text, size_t length);
