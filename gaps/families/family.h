/* Families of instances and their members; docs/family-files.md. */
#pragma once

#include "gaps/families/syntax.h"
#include "model/formats/formats.h"

typedef struct {
    const char *name;
    size_t symbol;
    bool fractional; /* may have a denominator, up to LG_MAX_NORM */
} lg_parameter;

/* A family file that has been read.  It never changes, so threads can share
 * it. */
typedef struct lg_family {
    const char *name; /* if built in, or else the file's without .lgf */
    const char *path; /* for messages */
    const char *text; /* the whole file, decoded */
    bool built_in;

    /* Each is NULL if the file does not state it. */
    const char *summary, *source;
    const char *comment;         /* the lines at the top of the file */
    const char *example;         /* a small member: "p=1 l=2" */
    const char *formula, *limit; /* `ratio` and `limit`, as they are written */
    const lg_expression *stated_ratio, *stated_limit;
    bool infinite_limit;     /* and then `stated_limit` is NULL */
    const char *numbered[3]; /* for local, other and client */

    const char *range; /* of the parameters, in words */
    size_t n_parameters;
    lg_parameter parameters[LG_MAX_PARAMETERS]; /* the last is the size */
    size_t n_symbols;
    lg_symbol *symbols;
    const lg_family_line *lines;

    const char *warning; /* the first doubt, for the caller to show, or NULL */
    size_t warning_line;
    lg_pool pool;
} lg_family;

/* The name of a built-in family, or NULL past the last. */
const char *lg_family_built_in(size_t index);

/* Opens the built-in family of that name, or else the file, or standard input
 * for "-".  If there is neither, the error lists the built-in ones. */
LG_MUST_CHECK lg_status lg_family_open(lg_family **family,
                                       const char *name_or_path, lg_error *err);

/* The same for a built-in family alone. */
LG_MUST_CHECK lg_status lg_family_open_built_in(lg_family **family,
                                                const char *name,
                                                lg_error *err);

/* The same from memory; `source` is taken as the file's path. */
LG_MUST_CHECK lg_status lg_family_parse(lg_family **family, const char *bytes,
                                        size_t length, const char *source,
                                        lg_error *err);

/* The same from decoded text. */
LG_MUST_CHECK lg_status lg_family_of_text(lg_family **result,
                                          const lg_text *text, lg_error *err);

/* Whether `word` is no file, and does not look as if it was meant to be one. */
bool lg_family_is_only_a_name(const char *word);

void lg_family_free(lg_family *family);
LG_OWNABLE(lg_family, lg_family_free)

/* The position of a parameter, in any letter case that leaves no doubt.  An
 * unknown name is an error. */
LG_MUST_CHECK lg_status lg_family_parameter(size_t *position,
                                            const lg_family *family,
                                            const char *name, lg_error *err);

/* Builds the member written as "red-blue p=1 l=2"; see lg_member_build. */
LG_MUST_CHECK lg_status lg_family_generate(lg_instance **inst, const char *text,
                                           const lg_read_options *options,
                                           lg_error *err);

/* A family with values for its parameters, in their order.  After
 * lg_member_init, the caller sets `family`, which must outlive the member. */
typedef struct {
    const lg_family *family;
    mpq_t values[LG_MAX_PARAMETERS];
    bool given[LG_MAX_PARAMETERS]; /* whoever sets a value sets this too */
} lg_member;

void lg_member_init(lg_member *member);
void lg_member_clear(lg_member *member);

/* Reads words NAME=VALUE in any order.  Parameters may be left out, and the
 * range is not checked. */
LG_MUST_CHECK lg_status lg_member_assign(lg_member *member,
                                         const char *const *words, size_t count,
                                         lg_error *err);

/* The same from one string, with blanks between the words. */
LG_MUST_CHECK lg_status lg_member_read(lg_member *member, const char *text,
                                       lg_error *err);

/* "red-blue p=1 l=2", with the parameters that are given. */
const char *lg_member_text(lg_pool *pool, const lg_member *member);

/* Whether the values meet every bound and `require`.  It is an error if one is
 * not given, or if one of those lines cannot be evaluated. */
LG_MUST_CHECK lg_status lg_member_in_range(bool *inside,
                                           const lg_member *member,
                                           lg_error *err);

typedef struct {
    size_t sites, edges;
    size_t steps; /* statements, rounds of loops and operations */
} lg_member_size;

/* Counts without building.  LG_EINPUT outside the family's range, and LG_ELIMIT
 * if the instance would be beyond base/limits.h.
 *
 * Time: one round of each loop, but all rounds of those whose index `steers`.
 */
LG_MUST_CHECK lg_status lg_member_count(lg_member_size *size,
                                        const lg_member *member, lg_error *err);

/* The same, for its status alone. */
LG_MUST_CHECK lg_status lg_member_check(const lg_member *member, lg_error *err);

/* Checks the member and builds its finished instance, with a comment.  That
 * does not refer to the family.  `options`, unless NULL, override its
 * settings.  Time: linear in the statements that the loops expand to. */
LG_MUST_CHECK lg_status lg_member_build(lg_instance **inst,
                                        const lg_member *member,
                                        const lg_read_options *options,
                                        lg_error *err);

/* The same, but `numbered` is ignored: the sites are in the same order, and
 * have names such as b[1][2].  In either instance, `best_fault` says if `best`
 * was set aside as infeasible. */
LG_MUST_CHECK lg_status
lg_member_build_as_written(lg_instance **inst, const lg_member *member,
                           const lg_read_options *options, lg_error *err);

/* What the file says of a member.  Never a measurement. */
typedef struct {
    bool known;  /* false if no ratio is stated, or it is not rational */
    mpq_t ratio; /* local cost / optimum, by the formula */
    /* If it is not `known`, the ratio is this root of `ratio`; 0 is none. */
    unsigned long root;
    bool limit_known;
    lg_value limit; /* of the ratio, as the last parameter grows */
} lg_prediction;

void lg_prediction_init(lg_prediction *prediction);
void lg_prediction_clear(lg_prediction *prediction);

/* A formula that has no value for this member predicts nothing. */
void lg_member_predict(lg_prediction *prediction, const lg_member *member);
