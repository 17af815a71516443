/* What the tests of family certificates share.  Texts live in `test_pool`. */
#pragma once

#include "gaps/families/family.h"
#include "tests/checker/texts.h"

#define ONE_OF(random, array) ((array)[lg_random_below(random, COUNT(array))])

const char *wrapped(const char *family, const char *claims, const char *proof);
const char *replaced_everywhere(const char *text, const char *old,
                                const char *with);
/* The formulas are optional, so a forger need not get them right. */
const char *without_formulas(const char *text);
/* The certificate from `locgap prove OPERANDS`, or NULL if it proves nothing.
 */
const char *proved(const char *operands);
/* The same for test_random_family(seed).  By the seed, its range gets a hole or
 * an end, or it gets a second parameter, or a value is given. */
const char *proved_at_random(unsigned seed);

/* What locgap finds in one member.  All is NULL if that would take too long. */
typedef struct {
    const char *fault; /* why it is not a valid local optimum, or NULL */
    const char *cost, *best, *ratio;
} member_truth;
/* The member with values such as "n=3 t=1". */
member_truth truth_at(const char *text, const char *values);

/* Compares a certificate's claims with locgap on its small members.  Returns
 * one that is false, or NULL, and adds the members that it saw to `seen`. */
const char *false_claim(const char *certificate, size_t *seen);
/* It is accepted, and true of at least one member. */
void ck_true(const char *certificate);

void register_signs(Suite *suite);
void register_language(Suite *suite);
void register_thresholds(Suite *suite);
void register_claims(Suite *suite);
void register_proofs(Suite *suite);
void register_forgery(Suite *suite);
void register_near_misses(Suite *suite);
