/* Mathematical labels, from rules such as "s1=s^*" and "b[i][j]=b_{i,j}". */
#pragma once

#include "base/error.h"
#include "base/pool.h"

typedef struct {
    lg_pool *pool;
    size_t count;
    struct lg_label_rule {
        const char *name, *tex;
        bool used;
    } * rules;
} lg_labels;

LG_MUST_CHECK lg_status lg_labels_read(lg_labels *labels, lg_pool *pool,
                                       const char *const *texts, size_t count,
                                       lg_error *err);

/* Of the rules that match, the one with the fewest letters for indices, or
 * LG_NONE.  `indices` has the TeX for each index in the name; if it is NULL,
 * only whole numbers are taken for indices. */
size_t lg_labels_find(lg_labels *labels, const char *name,
                      const char *const *indices);
/* The TeX that such a rule gives. */
const char *lg_labels_apply(const lg_labels *labels, size_t rule,
                            const char *name, const char *const *indices);

/* Fails if some rule has matched nothing; the message shows the `example`. */
LG_MUST_CHECK lg_status lg_labels_check_used(const lg_labels *labels,
                                             const char *example,
                                             lg_error *err);
