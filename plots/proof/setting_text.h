/* The problem of a family, its moves and its variants, in words. */
#pragma once

#include "gaps/prove/prove.h"
#include "plots/proof/manuscript.h"

/* As in "ufl under single swaps".  What differs from case to case is left to
 * the file. */
const char *lg_setting_text(lg_manuscript *page, const lg_family_proof *proof);

/* Sentences on what a change is in this case, if it is not simply that of the
 * cost, and on the groups' maxima.  Each starts with a blank. */
const char *lg_case_rules_text(lg_manuscript *page, const lg_family_case *c);
