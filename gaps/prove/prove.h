/* Proves a family for all values of its free parameters; docs/proving.md. */
#pragma once

#include "gaps/prove/counterexample.h"

/* Formulas that hold on a region.  Those that are not `known` differ within
 * it, or could not be found. */
typedef struct {
    const lg_region *region;
    lg_family_formulas of;
    struct {
        bool cost, best, ratio, limit;
    } known;
} lg_formula_range;

/* Starts as { 0 }. */
typedef struct {
    const lg_member *member;
    size_t n_free;
    const char *names[LG_VARIABLES]; /* of the free parameters, from 0 */

    /* Whether, for all members, `local` is a local optimum and `best` is
     * feasible.  Otherwise one of the next two is set. */
    lg_answer proved;
    lg_counterexample *counterexample;
    const char *undecided;

    /* The proof.  Without one, these cases have only their formulas, and there
     * are none unless they cover all members. */
    lg_cut_tree *tree;
    size_t n_cases;
    const lg_family_case **cases;

    /* With cases, the region of `all` has every member, and nothing else unless
     * it has `holes`.  If a cost has no one formula, `ranges` cover it. */
    lg_formula_range all;
    bool holes;
    size_t n_ranges;
    lg_formula_range *ranges;
    /* Whether the file's `ratio` and `limit` lines are shown to be these;
     * LG_UNKNOWN without such a line. */
    lg_answer ratio_as_stated, limit_as_stated;

    lg_ring *ring;
    lg_family_case *kept; /* all cases, in a list */
    size_t case_room;
    lg_pool pool;
} lg_family_proof;

void lg_family_proof_clear(lg_family_proof *proof);

/* The parameters that `member` does not give are free; it must outlive the
 * proof.  If stopped, returns LG_OK with what is known.  A family without a
 * member, or with a fault of form at some values, is an error.
 *
 * With one free parameter, and a swap size or under open-close-any a total of
 * at most 3, the search goes on however long it takes.  Otherwise it ends after
 * some seconds, unless `control` has a deadline. */
LG_MUST_CHECK lg_status lg_family_prove(lg_family_proof *proof,
                                        const lg_member *member,
                                        const lg_control *control,
                                        lg_error *err);

/* For lg_family_prove: fills in `all` and what follows it (summary.c). */
LG_MUST_CHECK lg_status lg_family_proof_summarise(lg_family_proof *proof,
                                                  lg_error *err);

/* "inf" for NULL, in the printer's notation. */
const char *lg_formula_text(const lg_printer *printer, lg_fn f, bool mixed);

/* The names of the free parameters and of a piece's counts (certificate.c).
 * A failure shows in `pool`. */
void lg_family_proof_name_counts(const char *names[LG_VARIABLES], lg_pool *pool,
                                 const lg_family_proof *proof,
                                 const lg_family_case *c, size_t piece);

/* Writes the certificate of a proved family.  The caller checks the stream. */
LG_MUST_CHECK lg_status lg_family_certificate_write(
    FILE *file, const lg_family_proof *proof, lg_error *err);
