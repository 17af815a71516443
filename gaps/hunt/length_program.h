/* The linear program for the worst lengths and opening costs on a graph:
 *
 *     minimise cost(best), with cost(local) fixed,
 *     so that no neighbour is cheaper than `local`.
 *
 * Each client keeps the paths to `local` and `best` that are shortest when the
 * program is made.  A neighbour's cost is a minimum over paths, so it needs a
 * row for each choice of paths; rows are added as they are violated.
 *
 * Weights multiply lengths, so they can only be changed by small steps, in
 * which each product is replaced by its tangent. */
#pragma once

#include "gaps/hunt/exact_vertex.h"
#include "gaps/hunt/float_instance.h"

typedef struct lg_program lg_program;

/* The program changes the numbers of `approx`, which must outlive it and in
 * which every client must reach both solutions.  It belongs to one thread.
 * NULL if there is no memory. */
lg_program *lg_program_new(lg_float_instance *approx,
                           const lg_control *control);
void lg_program_free(lg_program *program);

/* Whether memory ran out at any time. */
bool lg_program_failed(const lg_program *program);

/* Sets the worst sizes for the present weights, and returns their ratio:
 * infinite if `best` can be free, and 0 if stopped or there is no solution. */
double lg_program_solve(lg_program *program);

/* The same, and then changes the weights while that raises the ratio by a
 * share of `precision`.  Gives up once `target` seems out of reach. */
double lg_program_climb(lg_program *program, double target, double precision);

/* The rows so far, under the present weights, as constraints on the sizes.
 * They are kept in `pool`, where a failure shows. */
lg_cone lg_program_cone(lg_pool *pool, const lg_program *program);

/* The ratio that a new program reaches on `approx`: by lg_program_climb, or by
 * lg_program_solve if `precision` is 0.  Curved costs go to lg_curved_climb. */
LG_MUST_CHECK lg_status lg_program_estimate(double *ratio,
                                            lg_float_instance *approx,
                                            double target, double precision,
                                            const lg_control *control,
                                            lg_error *err);
