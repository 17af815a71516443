/* locgap-check: an independent checker for locgap's certificates.
 *
 * It uses libc and GMP alone, and no floating point.  Read in this order:
 *
 *     characters.c         nothing in the text is hidden
 *     certificate.c        which kind of certificate it is
 *     instance/instance.h  the files that check one instance
 *     family/family.h      the files that check a whole family
 *     bound/bound.h        the files that check an upper bound on the gap
 *     findings.c           the conclusion, and what follows from it
 *     claim.c              the reader's own claims
 *
 * The first fault ends the run, so no function returns an error, and memory is
 * given back only where it would pile up. */
#pragma once

#include <stdarg.h>
#include <stdbool.h>
#include <stddef.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include <gmp.h>

#define BLANKS " \t"
#define DIGITS "0123456789"
#define NONE ((size_t)-1)
#define COUNT(array) (sizeof(array) / sizeof *(array))

/* main.c: all contact with the outside.  Formats are those of gmp_printf. */

/* Outcomes.  Each is its exit status, but the last exits as REJECTED does. */
enum { VERIFIED, REJECTED, MALFORMED, UNFINISHED, NOT_ESTABLISHED };
_Noreturn void stop(int outcome, size_t line, const char *pattern, ...);
void report(const char *pattern, ...);
void *resize(void *block, size_t count, size_t size); /* never NULL */
void release(void *block);

/* characters.c */

#define NOT_UTF8 (-1L)
long next_character(const char **text); /* steps over it, or over one byte */
void check_characters(const char *text, size_t length);
char *spelled(const char *text); /* with <U+001B> for what would not show */

/* support.c: arrays, an index, and the words of the certificate. */

void *zeroed(size_t count, size_t size);
mpz_ptr integers(size_t count);
mpq_ptr rationals(size_t count);
void release_rationals(mpq_ptr array, size_t count);
void *grow(void *array, size_t count, size_t size);
char *format(const char *pattern, ...); /* a new string */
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
    bool indented;
    size_t most_digits; /* in a number, or 0 for no limit */
} Reader;
void next_line(Reader *r);
bool at(const Reader *r, const char *keyword);
void expect(const Reader *r, const char *keyword);
char *word(Reader *r); /* NULL at the end of the line */
char *need_word(Reader *r);
size_t read_choice(Reader *r, const char *const *choices); /* ending in NULL */
void parse_signed(mpq_t number, const Reader *r, char *text);
void parse_amount(mpq_t number, const Reader *r, char *text);
size_t parse_count(const Reader *r, char *text, size_t least, size_t most);

/* Costs and distances are never negative, so -1 stands for infinity. */
#define INFINITE(value) (mpq_sgn(value) < 0)
void parse_value(mpq_t value, const Reader *r, char *text);
const char *value_text(const mpq_t value);
bool is_less(const mpq_t a, const mpq_t b);

/* findings.c */

enum { UNKNOWN, YES, NO };
enum { COST, OPTIMUM, RATIO, GAP, LOCALLY_OPTIMAL, LINEAR };
enum { N_QUANTITIES = LOCALLY_OPTIMAL };
extern const char *const subjects[];

typedef struct {
    mpq_srcptr low, high; /* both included; NULL if nothing is known */
} Bounds;

/* The terms of a linear claim: those quantities, then F, C, F* and C*. */
enum {
    OPENING = N_QUANTITIES,
    CONNECTION,
    BEST_OPENING,
    BEST_CONNECTION,
    N_TERMS
};
extern const char *const term_names[];

typedef struct {
    mpq_t low, high; /* both finite, and of any sign */
} Enclosure;

/* A claim of the reader's: the sides of `bound` on which its subject may be. If
 * the subject is LINEAR, they are the sides of 0 on which `sum` may be. */
enum { BELOW = 1, EQUAL = 2, ABOVE = 4 };
typedef struct {
    const char *text;
    size_t subject;
    unsigned sides;
    mpq_t bound;
    Enclosure *sum; /* a factor for each term, and then a constant */
} Claim;

typedef struct {
    size_t count;
    Claim *list;
} Claims;

/* Starts as { 0 }, and gains a field only once its proof is complete. */
typedef struct {
    Bounds of[N_TERMS];
    int locally_optimal;
    mpq_srcptr neighbours;
    const char *about[N_QUANTITIES + 1];  /* what the above does not say */
    const char *instance, *family, *size; /* as JSON */
    /* A theorem is the whole conclusion.  A family has no intervals, but the
     * claims that follow from its theorem. */
    const char *theorem;
    Claims implied;
} Findings;

bool establishes(const Findings *found, const Claim *claim);
const char *finding(const Findings *found, size_t subject); /* as a clause */
const char *conclusion(const Findings *found, int outcome); /* or NULL */

/* claim.c */

void parse_claim(Claim *claim, const char *text);
bool is_exactly_zero(const Enclosure *x);
/* Adds x times a number between `low` and `high`, in either order. */
void add_product(Enclosure *sum, const Enclosure *x, mpq_srcptr low,
                 mpq_srcptr high);

/* json.c.  A NULL text, or a line 0, becomes null. */

const char *quoted(const char *text);
const char *fault_as_json(const char *message, const char *file, size_t line);
const char *outcome_as_json(const Findings *found, const Claims *claims,
                            int outcome, const char *fault);

/* certificate.c: what all kinds of certificate have in common. */

enum { MAX_DIGITS = 10000, MAX_NORM = 1000, MAX_DECIMALS = 100 };
enum { K_MEDIAN, RED_BLUE, FAIR_MEDIAN, UFL, K_FACILITY, K_CENTER };
enum { MOVE_OPEN = 1, MOVE_CLOSE = 2, MOVE_SWAP = 4, MOVE_ANY = 8 };
/* The values of settings.  Each list ends in NULL. */
extern const char *const problem_names[],
    *const move_lists[], *const metric_names[], *const precision_names[],
                                                    *const rounding_names[];

void read_version(Reader *r, const char *keyword);
void expect_claims(const Reader *r);
void read_end(Reader *r);
/* Reads line 1, and says what the certificate is for.  `text[length]` must be
 * 0. */
typedef enum { FOR_INSTANCE, FOR_FAMILY, FOR_BOUND } Purpose;
Purpose open_certificate(Reader *r, char *text, size_t length);
/* Returns only if every claim of the certificate is true. */
void check_certificate(Findings *found, const Claims *asked, char *text,
                       size_t length);
