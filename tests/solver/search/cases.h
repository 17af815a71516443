/* The parts of the tests of local search, and what they share. */
#pragma once

#include "solver/search/search.h"
#include "tests/support/support.h"

void register_points(Suite *suite);
void register_interchange(Suite *suite);
void register_descents(Suite *suite);
void register_promises(Suite *suite);
void register_command(Suite *suite);

/* `count` sites with awkward coordinates, under a seeded formula and rounding.
 * Each site's line goes on as `tails` says, unless that is NULL. */
const char *points_text(unsigned seed, size_t count, const char **tails);

/* A model of up to 70 sites, so several blocks and panels, in any geometry
 * and with a swap size of 1.  Some have no table though they could. */
lg_model *medium_model(unsigned seed);

/* Searches into a freshly initialised `search`. */
void run_search(lg_search *search, const lg_model *model,
                lg_search_options options);
