/* The table of proofs, and the lemmas that the papers have in common. */
#pragma once

#include "verify/replay/proof_language.h"

typedef struct {
    const char *id, *title;
    unsigned problems; /* a bit for each lg_problem_id that it can run on */
    unsigned moves;    /* those that it takes to be allowed */
    bool any_norm;
    bool opening_costs;
    bool same_size; /* it compares solutions of one size */
    bool always;    /* it is the problem's own, and runs whatever is unmet */
    /* A reason why it cannot run, a further hypothesis that is not met, and a
     * reason to run it only on request.  Each may be NULL, or return NULL. */
    const char *(*obstacle)(const lg_model *model);
    const char *(*unmet)(lg_pool *pool, const lg_model *model);
    const char *(*redundant)(const lg_model *model);
    void (*replay)(lg_run *run);
} lg_proof_row;

extern const lg_proof_row lg_proof_rows[];
extern const size_t lg_n_proof_rows;

/* Why the proof cannot run on the model, and which of its hypotheses the
 * settings do not meet; NULL if there is nothing to say. */
const char *lg_proof_obstacle(const lg_proof_row *row, const lg_model *model);
const char *lg_proof_unmet(lg_pool *pool, const lg_proof_row *row,
                           const lg_model *model);

void lg_gt_median_single(lg_run *run);
void lg_gt_median_multiple(lg_run *run);
void lg_gt_norm_single(lg_run *run);
void lg_gt_norm_multiple(lg_run *run);
void lg_gt_ufl(lg_run *run);
void lg_gt_k_ufl(lg_run *run);
void lg_ss_first_bound(lg_run *run);
void lg_ss_similar_costs(lg_run *run);
void lg_ss_scaling(lg_run *run);
void lg_zy_fair(lg_run *run);
void lg_fz_red_blue(lg_run *run);

/* Common lemmas (lemmas.c), each under the name that its paper gives it. */

/* d(j, eta(o_j)) <= 2 O_j + A_j. */
void lg_lemma_projection(lg_run *run, const char *name);
/* d(j, cent(eta(o_j))) <= 3 O_j + 2 A_j. */
void lg_lemma_centre(lg_run *run, const char *name);

/* The change when N*(swap) moves to the facilities opened and the rest of
 * N(swap) to eta(o_j), which must stay open; opening costs aside. */
lg_term lg_bound_projected(lg_set swap);
/* The same where eta(o_j) may be closed, but then its cent is opened. */
lg_term lg_bound_centred(lg_set swap);

/* f F* + c C*, from the other solution's opening and connection costs. */
lg_term lg_optimal_cost(lg_term f, lg_term c);
/* F + C. */
lg_term lg_local_cost(lg_run *run);

/* Algorithm 2 of Zhang et al. (zy_swaps.c). */
typedef struct {
    size_t n_groups; /* l + 1 */
    size_t *group;   /* g, by member */
    size_t count;
    lg_set *swaps;
    unsigned *loop; /* by swap: the loop that made it */
    size_t *label;  /* by swap of loop 4: g(V) */
    size_t merges;  /* rounds of loop 2 */
} lg_zy_swaps;

lg_zy_swaps lg_zy_construct(lg_run *run);

/* A block of Friggstad and Zhang (fz_blocks.c).  Colours are named so that the
 * good facilities other than the leader are blue. */
typedef struct {
    lg_set members, red, blue;
    size_t leader;
} lg_fz_block;

/* Builds the blocks, checks Lemma 5, and returns how many there are. */
size_t lg_fz_blocks(lg_fz_block **blocks, lg_run *run);
