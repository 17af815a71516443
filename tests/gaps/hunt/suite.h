/* Declares the test cases of worst, hunt and shrink, and their helpers. */
#pragma once

#include "tests/support/support.h"

void register_atlas(TCase *tc);
void register_hunt(TCase *tc);
void register_shards(TCase *tc);
void register_shrink(TCase *tc);
void register_variants(TCase *tc);
void register_worst(TCase *tc);

/* Asserts by the oracle that `local` is a local optimum; returns its ratio. */
const char *oracle_ratio(const lg_instance *inst);

/* The JSON of a command that must succeed. */
json_t *json_of(const char *command);

/* The sign of a - b, for exact numbers or "inf". */
int compare_texts(const char *a, const char *b);
