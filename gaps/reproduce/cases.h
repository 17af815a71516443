/* The families and instances that `reproduce` puts to the test, and what each
 * must show. */
#pragma once

#include "gaps/prove/prove.h"
#include "gaps/sweep/result_row.h"

typedef enum {
    LG_AIM_FORMULA, /* a local optimum with the ratio of the formula */
    LG_AIM_LIMIT,   /* the same, within 1% of the limit */
    LG_AIM_BREAK    /* a negative control: some move must improve it */
} lg_aim;

typedef enum {
    LG_CHECK_NONE,    /* there is no certificate */
    LG_CHECK_SKIPPED, /* there is no checker, or time ran out */
    LG_CHECK_ACCEPTED,
    LG_CHECK_REJECTED
} lg_check_result;

typedef struct {
    lg_member member;
    lg_read_options options;
    lg_aim aim;
    const char *label; /* "chain l=4 m=10 --swaps 4", as `generate` takes it */
    const char *instance, *certificate; /* paths within the report */
    bool varied; /* some settings are not the family's own */

    lg_prediction prediction;
    lg_result_row row;
    const lg_problem *problem;
    size_t swaps, n_groups;
    bool plain; /* the norm and beta are 1, and there is no variant */
    lg_check_result check;
} lg_case;

/* A family, to be proved for all values of the parameters that are not given.
 */
typedef struct {
    lg_member member;
    const char *label;       /* "tower c=4", as `prove` takes it */
    const char *stem;        /* "tower-c4", for its files */
    const char *certificate; /* a path within the report */
    lg_family_proof proof;
    lg_check_result check;
} lg_family_theorem;

/* Starts as { 0 }. */
typedef struct {
    size_t count;
    lg_case *cases; /* by family */
    size_t n_theorems;
    lg_family_theorem *theorems; /* likewise */
    size_t n_families;
    lg_family **families; /* all the built-in ones, in their order */
    lg_pool pool;
} lg_cases;

/* Lists the cases; if `quick`, only the first of a series, if small. */
LG_MUST_CHECK lg_status lg_cases_list(lg_cases *cases, bool quick,
                                      lg_error *err);
void lg_cases_clear(lg_cases *cases);

/* The family whose name is the first word of `text`. */
LG_MUST_CHECK lg_status lg_cases_family(const lg_family **family,
                                        const lg_cases *cases, const char *text,
                                        lg_error *err);

/* "chain l=4 m=10 --swaps 4" becomes "chain-l4-m10-swaps-4". */
const char *lg_cases_stem(lg_pool *pool, const char *label);

/* Runs the program `checker` in `folder`. */
LG_MUST_CHECK lg_status lg_cases_check(lg_check_result *check,
                                       const char *certificate,
                                       const char *folder, const char *checker,
                                       const lg_control *control,
                                       lg_error *err);

/* Saves the instance under `folder`, verifies it, saves the certificate and
 * runs the program `checker` on that. */
LG_MUST_CHECK lg_status lg_case_run(lg_case *entry, const char *folder,
                                    const char *checker,
                                    const lg_control *control, lg_error *err);

/* Whether the measurements met the aim.  `verdict` says so in a few words. */
lg_answer lg_case_judge(const char **verdict, const lg_case *entry);

/* The same three for the theorems (family_theorems.c).  A proof stays in the
 * thread that made it. */
LG_MUST_CHECK lg_status lg_cases_list_theorems(lg_cases *cases, bool quick,
                                               lg_error *err);
LG_MUST_CHECK lg_status lg_family_theorem_run(lg_family_theorem *theorem,
                                              const char *folder,
                                              const char *checker,
                                              const lg_control *control,
                                              lg_error *err);
lg_answer lg_family_theorem_judge(const char **verdict,
                                  const lg_family_theorem *theorem);

/* The judgements of one family's theorems and cases, or of all for NULL. */
typedef struct {
    lg_answer outcome;
    size_t theorems[3]; /* by lg_answer */
    size_t count, confirmed, near_limit, broken, failed, undecided;
    size_t certificates, accepted, unchecked;
    const char *reason; /* that of the first undecided case, or NULL */
} lg_score;

lg_score lg_cases_score(const lg_cases *cases, const lg_family *family);
