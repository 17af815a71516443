/* A user's own generator: a command that prints an instance. */
#pragma once

#include "base/control.h"
#include "gaps/sweep/range.h"
#include "model/formats/formats.h"

typedef struct {
    size_t n_words, n_ranges;
    const char **words;
    const lg_range *ranges;
} lg_generator;

/* Splits `command` into words, honouring quotes and backslashes as a shell
 * would, though none is run.  Each {NAME} must be one of the `ranges`, and each
 * of those must be used; {{NAME}} stands for {NAME} itself.  The result lives
 * in `pool`. */
LG_MUST_CHECK lg_status lg_generator_parse(lg_generator *generator,
                                           lg_pool *pool, const char *command,
                                           const lg_range *ranges,
                                           size_t n_ranges, lg_error *err);

/* A hash of the script, if one of the first two words is a text file, and
 * otherwise 0.  It tells results of an edited generator from earlier ones. */
uint64_t lg_generator_fingerprint(const lg_generator *generator);

/* Runs the command with one value for each range, and reads what it prints.
 * `point` names the values in messages. */
LG_MUST_CHECK lg_status lg_generator_run(
    lg_instance **inst, const lg_generator *generator,
    const char *const *values, const char *point,
    const lg_read_options *options, const lg_control *control, lg_error *err);
