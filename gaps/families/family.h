/* Families of instances with a costly local optimum; docs/families.md. */
#pragma once

#include "gaps/families/syntax.h"
#include "model/formats/formats.h"

typedef struct lg_family lg_family;
struct lg_gadget;

/* A family with a value for each of its parameters, in their order. */
typedef struct {
    const lg_family *family;
    mpq_t values[LG_MAX_PARAMETERS];
} lg_member;

/* What the source says of a member.  Never a measurement. */
typedef struct {
    bool known;     /* false where the ratio is not rational */
    mpq_t ratio;    /* local cost / optimum, by the formulas */
    lg_value limit; /* of that, as the last parameter grows */
    /* If it is not `known`, the ratio is this root of `ratio`; 0 is none. */
    unsigned long root;
} lg_prediction;

typedef struct {
    const char *name;
    unsigned least;
    bool fractional; /* may have a denominator, up to a million */
} lg_parameter;

struct lg_family {
    const char *name, *summary, *source;
    const char *construction; /* lines for the head of a file */
    const char *range;        /* of the parameters, in words */
    const char *formula, *limit;
    const char *example; /* a small member: "p=1 l=2" */
    size_t n_parameters;
    lg_parameter parameters[LG_MAX_PARAMETERS]; /* the last is the size */

    /* The number of sites, from the values in floating point, where absurd
     * ones cannot overflow; 0 if the values do not go together. */
    double (*sites)(const double *values);
    /* These two are given only members within the range and the limits. */
    void (*build)(struct lg_gadget *gadget, const lg_member *member);
    void (*predict)(lg_prediction *prediction, const lg_member *member);
};

/* The table of families, or NULL past the last. */
const lg_family *lg_family_at(size_t index);

/* An unknown name is an error that lists the families. */
LG_MUST_CHECK lg_status lg_family_find(const lg_family **family,
                                       const char *name, lg_error *err);

/* The position of a parameter; an unknown name is an error. */
LG_MUST_CHECK lg_status lg_family_parameter(size_t *position,
                                            const lg_family *family,
                                            const char *name, lg_error *err);

/* Builds the member written as "red-blue p=1 l=2"; see lg_member_build. */
LG_MUST_CHECK lg_status lg_family_generate(lg_instance **inst, const char *text,
                                           const lg_read_options *options,
                                           lg_error *err);

void lg_member_init(lg_member *member);
void lg_member_clear(lg_member *member);

/* Reads a family's name and then NAME=VALUE for each parameter, in any order,
 * and checks the result. */
LG_MUST_CHECK lg_status lg_member_parse(lg_member *member,
                                        const char *const *words, size_t count,
                                        lg_error *err);

/* The same from one string, with spaces between the words. */
LG_MUST_CHECK lg_status lg_member_read(lg_member *member, const char *text,
                                       lg_error *err);

/* LG_EINPUT outside the family's range, and LG_ELIMIT if the instance would be
 * beyond base/limits.h.  Takes no time, whatever the values. */
LG_MUST_CHECK lg_status lg_member_check(const lg_member *member, lg_error *err);

/* "red-blue p=1 l=2". */
const char *lg_member_text(lg_pool *pool, const lg_member *member);

/* Checks the member and builds its finished instance, with `local`, `best` and
 * a comment.  Local facilities are named s1, s2, ..., optimal ones o1, o2, ...
 * and clients c1, c2, ...  `options`, unless NULL, override its settings. */
LG_MUST_CHECK lg_status lg_member_build(lg_instance **inst,
                                        const lg_member *member,
                                        const lg_read_options *options,
                                        lg_error *err);

void lg_prediction_init(lg_prediction *prediction);
void lg_prediction_clear(lg_prediction *prediction);

/* For a member that has passed its check. */
void lg_member_predict(lg_prediction *prediction, const lg_member *member);
