/* What the tests of the replay share. */
#pragma once

#include <string.h>

#include "tests/support/support.h"
#include "verify/replay/replay.h"

enum { N_PROOFS = 11 };
extern const char *const proof_ids[N_PROOFS];

/* Replays one proof on `local` against `best`, which need not be optimal. */
const lg_replay_proof *replay_pair(lg_replay *replay, const lg_model *model,
                                   const char *id);

/* A metric instance that suits the proof, with a `local` and a `best` line.
 * The map from each facility of `best` to its nearest local one, and the
 * colours, are drawn first, so that rare structures are common. */
const char *constructed_pair(const char *id, unsigned seed);

/* The value of a figure that is a whole number. */
unsigned long whole_figure(const lg_replay_proof *proof, const char *name);

void register_pairs(Suite *suite);
void register_optima(Suite *suite);
void register_constants(Suite *suite);
void register_command(Suite *suite);
