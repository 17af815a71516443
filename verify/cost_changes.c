/* A tally of the neighbours' costs. */
#include "verify/cost_changes.h"

#include <stdlib.h>

#include "base/limits.h"
#include "verify/plain_scan.h"

typedef struct {
    lg_changes *changes;
    uint64_t infinite;
} tally;

static lg_status
count_cost(void *user, const lg_value *cost, lg_error *err)
{
    tally *t = user;
    lg_changes *c = t->changes;
    t->infinite += cost->infinite;
    /* There is always room for the infinite change as well. */
    if (!LG_RESERVE(&c->costs.pool, c->changes, c->room, c->count + 2))
        return lg_fail_memory(err);
    if (cost->infinite)
        return LG_OK;
    const size_t position = lg_number_table_add(&c->costs, cost->q);
    if (position == LG_NONE)
        return lg_fail_memory(err);
    if (position == c->count)
        c->changes[c->count++].count = 0;
    c->changes[position].count++;
    return LG_OK;
}

static int
compare_changes(const void *a, const void *b)
{
    return mpq_cmp(((const lg_change *)a)->change,
                   ((const lg_change *)b)->change);
}

static lg_status
count_all(lg_changes *c, lg_price *own, const lg_model *model, const bool *open,
          const lg_control *control, lg_error *err)
{
    LG_TRY(lg_model_price(own, model, open, err));
    if (own->total.infinite)
        return lg_fail(err, LG_EINPUT,
                       "changes need a solution of finite cost");
    mpz_ptr neighbours = own->scaled;
    LG_TRY(lg_moves_count(neighbours, &model->moves, open, err));
    if (mpz_cmp_ui(neighbours, LG_MAX_CHANGES) > 0)
        return lg_fail(err, LG_ELIMIT,
                       "changes are listed for at most %d neighbours",
                       LG_MAX_CHANGES);

    tally t = { c, 0 };
    LG_TRY(lg_plain_costs(model, open, count_cost, &t, control, err));
    for (size_t n = 0; n < c->count; n++) {
        mpq_sub(c->costs.values + n, c->costs.values + n, own->total.q);
        c->changes[n].change = c->costs.values + n;
    }
    if (c->count)
        qsort(c->changes, c->count, sizeof *c->changes, compare_changes);
    if (t.infinite)
        c->changes[c->count++] = (lg_change){ NULL, t.infinite };
    return LG_OK;
}

lg_status
lg_changes_count(lg_changes *changes, const lg_model *model, const bool *open,
                 const lg_control *control, lg_error *err)
{
    lg_price own;
    lg_price_init(&own);
    const lg_status status =
        count_all(changes, &own, model, open, control, err);
    lg_price_clear(&own);
    return status;
}

void
lg_changes_clear(lg_changes *changes)
{
    lg_number_table_clear(&changes->costs);
    *changes = (lg_changes){ 0 };
}
