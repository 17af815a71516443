/* What the tests of the checker share.  Texts live in `test_pool`. */
#pragma once

#include "checker/instance/instance.h"
#include "tests/checker/texts.h"

/* The instance as native text, with these solutions as `local` and `best`. */
const char *instance_text(const lg_instance *inst, const bool *local,
                          const bool *best);
/* What `verify --certificate` writes. */
const char *certify(const lg_instance *inst, const bool *open);
/* A code point's bytes, even a surrogate's; valid until the next call. */
const char *utf8_of(unsigned code);

/* Stars and grids, at times joined or with one length altered: instances with
 * classes and parts.  Two facilities are planted as interchangeable when their
 * names differ only in the last character. */
const char *planted_text(unsigned seed);
/* A table with an integrality gap, so that its proof has to branch. */
const char *covering_text(unsigned seed);
/* Points under every exact metric and rounding. */
const char *points_text(unsigned seed);
/* Points in double precision for an even seed, and on the globe for an odd. */
const char *doubles_or_globe_text(unsigned seed);

void register_format(Suite *suite);
void register_characters(Suite *suite);
void register_same_instance(Suite *suite);
void register_claims(Suite *suite);
void register_distances(Suite *suite);
void register_agreement(Suite *suite);
void register_forgery(Suite *suite);
