/* Declares the test cases of upper bounds, and their helpers. */
#pragma once

#include "gaps/bound/bound.h"
#include "tests/checker/texts.h"

void register_cells(TCase *tc);
void register_command(TCase *tc);
void register_forgery(TCase *tc);
void register_instances(TCase *tc);
void register_journals(TCase *tc);
void register_written(TCase *tc);

/* Proves the shapes of the size that these options name, and then splits the
 * worst cell `splits` times.  There is no hunt.  Clear the bound afterwards. */
void grow_bound(lg_gap_bound *bound, const char *options, size_t splits);
#define GROWN(name, options, splits)                                           \
    LG_LOCAL(lg_gap_bound, name);                                              \
    grow_bound(&(name), options, splits)

const char *certificate_of(const lg_gap_bound *bound);

/* The JSON of `locgap bound` with these options, which must exit so. */
json_t *bound_json(int status, const char *options);

#define refused(command, part) test_refusal(command, 2, part)

/* An exact number or "inf", in `test_pool`. */
const lg_value *value_of(const char *text);
#define ck_at_most(a, b)                                                       \
    ck_assert_msg(lg_value_cmp(value_of(a), value_of(b)) <= 0, "%s > %s", a, b)
