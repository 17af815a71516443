/* What the tests of families share. */
#pragma once

#include "gaps/families/family.h"
#include "tests/support/support.h"

#define COUNT(array) ((int)LG_COUNT(array))
#define HEAD "locgap-family 1\n"

/* Builds the member with these `values` of the family file `text`, which is
 * called f.lgf.  The instance is freed after the test. */
lg_status try_member(lg_instance **inst, const char *text, const char *values);

void register_language(Suite *suite);
void register_faults(Suite *suite);
void register_commands(Suite *suite);
