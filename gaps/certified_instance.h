/* An instance whose `local` the verifier has proved to be a local optimum,
 * with its exact ratio.  Hunting and shrinking report nothing else. */
#pragma once

#include "base/json.h"
#include "gaps/draft.h"
#include "verify/verdict.h"

typedef struct {
    lg_instance *inst; /* its `best` is a proved optimum */
    lg_model *model;
    lg_verdict verdict; /* without the theorems; every number is exact */
} lg_certified_instance;

/* Builds the draft and verifies it.  The result is NULL, with LG_OK, if
 * `local` has an improving move.  Fails with LG_EINPUT if the draft is no
 * valid instance, and with LG_ESTOPPED if the verifier was cut short. */
LG_MUST_CHECK lg_status lg_certified_new(lg_certified_instance **certified,
                                         const lg_draft *draft,
                                         const lg_control *control,
                                         lg_error *err);

/* The same for a copy of an instance, which must have a `local`. */
LG_MUST_CHECK lg_status lg_certified_of(lg_certified_instance **certified,
                                        const lg_instance *inst,
                                        const lg_control *control,
                                        lg_error *err);

void lg_certified_free(lg_certified_instance *certified);

/* Heads the instance's file with `origin` and the certified numbers. */
LG_MUST_CHECK lg_status lg_certified_label(lg_certified_instance *certified,
                                           const char *origin, lg_error *err);

/* The instance's file as one string, or NULL if memory ran out. */
json_t *lg_certified_json(const lg_certified_instance *certified);
