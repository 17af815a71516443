/* Polynomials, their quotients, and their signs on a region: "Signs" in
 * docs/family-certificates.md.  Nothing here changes once it is made. */
#pragma once

#include "checker/checker.h"

enum { MAX_PARAMETERS = 8, MAX_COUNTS = 16 };
enum { MAX_VARIABLES = MAX_PARAMETERS + MAX_COUNTS };

/* stack.c: the memory of a family's check.  pop_to() frees all that was pushed
 * since the stack had that height. */

void stack_init(void);
void *push(size_t count, size_t size, void (*clear)(void *)); /* zeroed */
size_t stack_height(void);
void pop_except(size_t height, const void *kept, const void *also_kept);
#define pop_to(height) pop_except(height, NULL, NULL)
#define PUSH(type, count) ((type *)push(count, sizeof(type), NULL))
/* As APPEND, on the stack. */
void *stack_grow(void *array, size_t count, size_t size);
#define EXTEND(array, count)                                                   \
    ((array) = stack_grow(array, count, sizeof *(array)), &(array)[(count)++])
/* Ends the run as unfinished if `count` exceeds `most`. */
void check_size(size_t count, size_t most, const char *things);

/* polynomial.c */

typedef const struct polynomial *Polynomial;

Polynomial poly_number(const mpq_t number);
Polynomial poly_integer(long number);
Polynomial poly_variable(size_t variable);
Polynomial poly_add(Polynomial a, Polynomial b);
Polynomial poly_subtract(Polynomial a, Polynomial b);
Polynomial poly_multiply(Polynomial a, Polynomial b);
Polynomial poly_divide(Polynomial a, Polynomial b); /* NULL unless exact */
Polynomial poly_substitute(Polynomial g, size_t variable, Polynomial value);
/* `point` has a number for each variable of g. */
void poly_value(mpq_t value, Polynomial g, const Polynomial *point);
/* A positive multiple of g whose coefficients are whole and coprime. */
Polynomial poly_primitive(Polynomial g);
/* The same apart from the constant term, which is then rounded down. */
Polynomial poly_rounded(Polynomial g);
/* Of the powers of the variable, from 0 to its degree. */
Polynomial *poly_coefficients(Polynomial g, size_t variable);
size_t poly_degree(Polynomial g, size_t variable);
size_t poly_last_variable(Polynomial g); /* NONE for a number */
mpq_srcptr poly_as_number(Polynomial g); /* or NULL */
bool poly_equal(Polynomial a, Polynomial b);
bool poly_is_whole(Polynomial g); /* at all whole points */

/* region.c */

enum { LOWER, UPPER };

/* g >= 0.  Its `bound` on its last variable is NULL if it is not a bound. */
typedef struct fact {
    Polynomial g, bound;
    int side;
    const struct fact *next;
} Fact;

/* Starts as { 0 }, which has all whole points. */
typedef struct {
    const Fact *facts[MAX_VARIABLES]; /* by their last variable */
    Polynomial fixed[MAX_VARIABLES];  /* the only value left, or NULL */
    size_t n_facts;
    size_t line; /* of its leaf, for messages */
    size_t n_witnesses;
    const Polynomial *witnesses; /* points, of MAX_VARIABLES numbers each */
} Region;

/* The points at which g >= 0 too.  NULL is a region that is empty. */
const Region *region_with(const Region *region, Polynomial g);
Polynomial region_substitute(const Region *region, Polynomial g);
/* The tightest that is a number, which is whole; or NULL. */
Polynomial constant_bound(const Region *region, size_t variable, int side);
bool has_upper_bound(const Region *region, size_t variable);
bool finds_point(const Region *region, size_t n_variables);
_Noreturn void reject(const Region *region, size_t line, const char *message);

/* witnesses.c */

/* The same region, on which what is false is given up sooner. */
const Region *region_with_witnesses(const Region *region);
bool fails_at_a_witness(const Region *region, Polynomial g); /* g >= 0 does */

/* signs.c */

Polynomial strictly(Polynomial g); /* h >= 0 just where g > 0 */
bool shows_nonnegative(const Region *region, Polynomial g);

/* quotient.c */

/* The bottom is positive on the region at hand, or NULL for 1.  Infinity is
 * { 0 }; it may be compared, but takes no part in arithmetic. */
typedef struct {
    Polynomial top, bottom;
} Quotient;
#define INFINITE_QUOTIENT ((Quotient){ 0 })

Quotient as_quotient(Polynomial g);
Quotient integer(long number);
Quotient plus(Quotient a, Quotient b);
Quotient minus(Quotient a, Quotient b);
Quotient times(Quotient a, Quotient b);
Quotient raised(Quotient base, size_t exponent);
/* Infinite unless `a` is shown to be positive, or negative. */
Quotient inverse(const Region *region, Quotient a);
Quotient pop_but(size_t height, Quotient kept);
mpq_srcptr as_number(Quotient a); /* or NULL */
bool is_whole(Quotient a);
bool is_identical(Quotient a, Quotient b); /* as they are written */

/* A relation is a set of the sides BELOW, EQUAL and ABOVE. */
enum { AT_MOST = BELOW | EQUAL, AT_LEAST = ABOVE | EQUAL };
#define OPPOSITE(relation) ((relation) ^ (BELOW | EQUAL | ABOVE))
bool is_certain(const Region *region, Quotient a, unsigned relation,
                Quotient b);
bool has_sign(const Region *region, Quotient a, unsigned relation); /* to 0 */
int decide(const Region *region, Quotient a, unsigned relation, Quotient b);
/* Whichever is shown to be at most the other, and otherwise infinity. */
Quotient lesser_of(const Region *region, Quotient a, Quotient b);
