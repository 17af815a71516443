/* What the tests of family certificates share.  Texts live in `test_pool`. */
#pragma once

#include "base/random.h"
#include "checker/checker.h"
#include "gaps/families/family.h"
#include "tests/checker/host.h"
#include "tests/support/support.h"

#define ACCEPTED VERIFIED
#define text_of(...) lg_pool_printf(&test_pool, __VA_ARGS__)
#define ONE_OF(random, array) ((array)[lg_random_below(random, COUNT(array))])

/* The checker's exit status. */
int check(const char *certificate);
#define ck_status(certificate, status)                                         \
    ck_assert_msg(check(certificate) == (status), "%.500s\n%.3000s",           \
                  checker_log, certificate)

const char *wrapped(const char *family, const char *claims, const char *proof);
/* A certificate of tests/checker/samples/families. */
const char *sample(const char *name);
/* `text` with the first `old` replaced; there must be one. */
const char *replaced(const char *text, const char *old, const char *with);

/* What locgap finds in one member. */
typedef struct {
    const char *fault; /* why it is not a valid local optimum, or NULL */
    const char *cost, *best, *ratio;
} member_truth;
member_truth truth_of(const lg_member *member);
/* The same for the text of a family, and values such as "n=3 t=1". */
member_truth truth_at(const char *family, const char *values);

/* Compares a certificate's claims with locgap on its small members.  Returns
 * one that is false, or NULL, and adds the members that it saw to `seen`. */
const char *false_claim(const char *certificate, size_t *seen);
/* It is accepted, and true of at least one member. */
void ck_true(const char *certificate);

void register_signs(Suite *suite);
void register_language(Suite *suite);
void register_thresholds(Suite *suite);
void register_claims(Suite *suite);
