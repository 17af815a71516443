/* Local search, for every problem; docs/search.md describes the algorithms.
 *
 * A descent follows the costs of lg_model_judged.  From a solution of infinite
 * cost it first lowers the unserved weight. Runs are compared by
 * lg_model_objective. */
#pragma once

#include "solver/scan_result.h"

typedef enum { LG_START_RANDOM, LG_START_GREEDY, LG_START_GIVEN } lg_start;

/* Which improving move to take.  A panel is 16 candidates for opening. */
typedef enum {
    LG_IMPROVE_PANEL, /* the best of the next panel that has one */
    LG_IMPROVE_FIRST, /* the best of the next candidate that has one */
    LG_IMPROVE_BEST   /* the best of the whole neighbourhood */
} lg_improve;

/* Starts as { 0 }. */
typedef struct {
    uint64_t seed;
    lg_start start;    /* of the first run; later ones start at random */
    const bool *given; /* feasible, for LG_START_GIVEN */
    lg_improve improve;
    size_t restarts; /* how many runs; 0 is 1 */
    /* A run descends once at each feasible size, and keeps the best
     * (Algorithm 1 of Samei and Solis-Oba). */
    bool every_size;
    /* If not NULL, a number in [0, 1): a move must gain more than the share
     * epsilon / lg_search_test_swaps of the cost. */
    mpq_srcptr epsilon;
    /* So many times, a descent forces a swap and descends again by single
     * moves; if that ends lower, it all counts as one step. */
    size_t kicks;
    bool keep_trace;
} lg_search_options;

typedef struct {
    lg_move move;
    mpq_ptr
        cost; /* that the descent follows, after the move; NULL if infinite */
} lg_search_step;

/* The outcome of one run. */
typedef struct {
    mpq_ptr cost; /* NULL if infinite */
    uint64_t steps;
    bool started;
    bool settled;          /* it met its stopping rule, */
    const char *undecided; /* or else why not */
    bool covers_sizes;
} lg_search_run;

/* The best run: a settled one if there is any, and the first among equals. */
typedef struct {
    bool *open;    /* always feasible */
    lg_value cost; /* as lg_model_objective */
    uint64_t steps;
    lg_answer locally_optimal; /* proved, as by lg_neighbourhood_scan */
    bool settled;
    /* Why some run is not settled or local optimality is not known, as a
     * lasting phrase; otherwise NULL. */
    const char *undecided;
    /* It costs no more than a settled solution of each feasible size. */
    bool covers_sizes;
    size_t restart; /* which run it was, from 0 */
    /* If asked for, `steps` + 1 entries; the first opens the start. */
    lg_search_step *trace;
    size_t trace_room;

    size_t n_runs;
    lg_search_run *runs;
    lg_pool pool;
} lg_search;

void lg_search_init(lg_search *search);
void lg_search_clear(lg_search *search);

/* Searches into a freshly initialised `search`.  If stopped, returns LG_OK with
 * the best so far.  Otherwise the result depends on the model and `options`
 * alone, not on threads or the machine.  `options` may be NULL.
 *
 * Time: at most about m n distances for each pass over the single moves, and
 * one lg_neighbourhood_scan for each larger move and at the end.  Only
 * `epsilon` bounds the number of moves by a polynomial. */
LG_MUST_CHECK lg_status lg_search_solve(lg_search *search,
                                        const lg_model *model,
                                        const lg_search_options *options,
                                        const lg_control *control,
                                        lg_error *err);

/* At least the total weight of the test swaps in the proof of any bound for
 * the instance, so that the epsilon rule loses a factor of 1 - epsilon. */
void lg_search_test_swaps(mpq_t count, const lg_instance *inst);

/* Within 1/1000 of the best beta for this swap size (SS Theorem 4.3). */
void lg_search_best_beta(mpq_t beta, size_t swaps);

/* Which options the user gave, by their names in `locgap search`. */
typedef struct {
    bool start, local, seed, improve, sizes, epsilon, kicks, scale, beta;
} lg_search_stated;

/* Fills in the other `options`, whose `restarts` is 0 unless it was given, and
 * checks that all suit the instance.  `scale` without `beta` sets the
 * instance's beta, so call this before making a model. */
LG_MUST_CHECK lg_status lg_search_defaults(lg_search_options *options,
                                           lg_instance *inst,
                                           const lg_search_stated *stated,
                                           lg_error *err);
