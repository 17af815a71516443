/* The limits on input, all in one place; docs/limits.md explains them.
 * GMP cannot recover from a failed allocation, so sizes are bounded first. */
#pragma once

#define LG_MAX_FILE_BYTES 500000000
#define LG_MAX_SITES 2000000
#define LG_MAX_EDGES 5000000
#define LG_MAX_GROUPS 1000
#define LG_MAX_DIMENSION 10000
#define LG_MAX_COORDINATES 10000000
/* Client-facility pairs in a table that has to be stored. */
#define LG_MAX_TABLE 100000000
/* Digits in one number, and the size of its exponent. */
#define LG_MAX_DIGITS 10000
#define LG_MAX_EXPONENT 10000
/* Bytes that a file's long numbers take in all, once exponents are expanded. */
#define LG_MAX_NUMBER_BYTES 200000000
/* Bits in a common denominator. */
#define LG_MAX_SCALE_BITS 1000000
/* Bytes that numbers too wide for a machine word may fill. */
#define LG_MAX_WIDE_BYTES 500000000
#define LG_MAX_NORM 1000

/* Nearest facilities that a potential counts. */
#define LG_MAX_POTENTIAL_DEPTH 20
/* Decimal places to which a distance may be rounded. */
#define LG_MAX_PLACES 100
/* In double precision, the power of ten that bounds a coordinate and its
 * reciprocal. */
#define LG_MAX_DOUBLE_EXPONENT 100
/* Facilities that one fair-median swap can exchange. */
#define LG_MAX_GROUP_SWAPS 150
/* What a neighbourhood scan may hold before it ends undecided: client-facility
 * pairs within reach of a move, and counts in its tables of partial moves. */
#define LG_MAX_SCAN_LINKS 25000000
#define LG_MAX_SCAN_COUNTS 20000000
/* Neighbours whose changes in cost are listed. */
#define LG_MAX_CHANGES 5000000
/* A family file: its size, its definitions of names, the depth of an
 * expression's tree, and the bytes of a name before its indices. */
#define LG_MAX_FAMILY_BYTES 1000000
#define LG_MAX_SYMBOLS 1000
#define LG_MAX_EXPRESSION_DEPTH 200
#define LG_MAX_STEM_BYTES 200
/* Bits in the numerator or denominator of any part of an expression. */
#define LG_MAX_EXPRESSION_BITS 100000
/* Statements, rounds of loops and operations that one member takes. */
#define LG_MAX_MEMBER_STEPS 100000000
/* Points in one sweep. */
#define LG_MAX_SWEEP 100000
/* Shapes in one upper bound, before groups are exchanged; and the factor by
 * which its beta may differ from 1. */
#define LG_MAX_SHAPES 500000
#define LG_MAX_BOUND_BETA 10000
/* Runs of one search. */
#define LG_MAX_RESTARTS 1000000
#define LG_MAX_THREADS 256
/* Formulas: the degree in one variable, the pairs of terms in one product, and
 * the bytes that all of them fill. */
#define LG_MAX_DEGREE 200
#define LG_MAX_TERM_PAIRS 10000000
#define LG_MAX_FORMULA_BYTES 2000000000
