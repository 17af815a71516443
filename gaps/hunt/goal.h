/* The goal of a hunt or a bound: a problem, its size and its moves. */
#pragma once

#include "model/formats/formats.h"

/* Reads a goal that names its problem, with k up to `most`.  The new instance
 * `inst` gets the settings, and k local and then k optimal facilities.  Under
 * the penalty "any", its one client has a penalty of its own. */
LG_MUST_CHECK lg_status lg_goal_read(size_t *k, lg_instance *inst,
                                     const lg_read_options *goal, size_t most,
                                     lg_error *err);

/* "k 3, red=1, blue=2", or NULL if memory ran out. */
const char *lg_goal_size_text(lg_pool *pool, const lg_instance *inst, size_t k);

/* As lg_instance_get, but the clients' own penalties are the penalty "any". */
const char *lg_goal_setting(lg_pool *pool, const lg_instance *inst,
                            lg_setting setting);

/* The problem, `size` and the moves, or NULL if memory ran out. */
const char *lg_goal_text(lg_pool *pool, const lg_instance *inst,
                         const char *size);

/* Whether two instances agree in all settings but their groups and their
 * clients' own penalties. */
bool lg_same_rules(const lg_instance *a, const lg_instance *b);
