/* Records the steps of an optimality proof, and lists them as an lg_proof. */
#include "solver/optimum/proof_tree.h"

#include <stdlib.h>
#include <string.h>

lg_node *
lg_node_new(const lg_model *model, const lg_node *parent)
{
    const size_t size = sizeof(lg_node) + model->n_clients * sizeof(int64_t) +
                        model->n_facilities;
    lg_node *node = calloc(1, size);
    if (!node)
        return NULL;
    if (parent)
        memcpy(node, parent, size);
    node->state = (lg_state *)(node->lambda + model->n_clients);
    return node;
}

static mpz_ptr
copy_wide(lg_pool *pool, mpz_srcptr from, size_t count)
{
    mpz_ptr wide = lg_pool_mpz(pool, count);
    for (size_t j = 0; wide && j < count; j++)
        mpz_set(wide + j, from + j);
    return wide;
}

lg_linked_step **
lg_proof_tree_write(lg_proof_tree *proof_tree, lg_node *node, size_t n_clients,
                    const lg_linked_step *step)
{
    lg_pool *pool = &proof_tree->pool;
    if (!proof_tree->kept || !node->slot)
        return NULL;
    lg_linked_step *record = lg_pool_copy(pool, step, 1, sizeof *step);
    if (!record)
        return NULL;
    if (step->n_fixings)
        record->fixings = lg_pool_copy(pool, step->fixings, step->n_fixings,
                                       sizeof *step->fixings);
    if (step->coarse)
        record->coarse =
            lg_pool_copy(pool, step->coarse, n_clients, sizeof *step->coarse);
    if (step->wide)
        record->wide = copy_wide(pool, step->wide, n_clients);
    proof_tree->n_records++;
    *node->slot = record;
    node->slot = record->next;
    return record->next + 1;
}

/* The fewest binary places that keep these multipliers exact. */
static unsigned
places_needed(const lg_cost_scaling *scaling, const int64_t *coarse)
{
    uint64_t any = 0;
    long places = scaling->fineness;
    for (size_t j = 0; coarse && j < scaling->model->n_clients; j++)
        any |= (uint64_t)coarse[j];
    for (; places > 0 && any % 2 == 0; any /= 2)
        places--;
    return places > 0 ? (unsigned)places : 0;
}

/* `scratch` has room for a number per client, and one more. */
static void
state_multipliers(lg_step *step, lg_pool *pool, const lg_cost_scaling *scaling,
                  const lg_linked_step *record, mpz_ptr scratch)
{
    const size_t n = scaling->model->n_clients;
    const unsigned places =
        record->wide ? LG_WIDE_BITS : places_needed(scaling, record->coarse);
    step->unit = lg_pool_mpq(pool, 1);
    step->small = LG_ARRAY(pool, int64_t, n);
    if (pool->failed)
        return;
    mpz_set_ui(mpq_numref(step->unit), 1);
    if (!record->wide)
        mpz_set(mpq_numref(step->unit), scaling->step);
    mpz_mul_2exp(mpq_denref(step->unit), scaling->model->costs.scale, places);
    mpq_canonicalize(step->unit);

    bool fits = true;
    for (size_t j = 0; j < n; j++) {
        if (record->wide)
            mpz_set(scratch + j, record->wide + j);
        else
            lg_scaling_multiplier(scratch + j, scaling, j,
                                  record->coarse ? record->coarse[j] : 0,
                                  places, scratch + n);
        fits = fits && lg_mpz_get_i64(step->small + j, scratch + j);
    }
    if (!fits) {
        step->small = NULL;
        step->wide = copy_wide(pool, scratch, n);
    }
}

lg_status
lg_proof_tree_publish(lg_proof *proof, lg_pool *pool,
                      const lg_cost_scaling *scaling,
                      const lg_linked_step *root, size_t n_records,
                      lg_error *err)
{
    lg_pool own = { 0 };
    const lg_linked_step **stack =
        LG_ARRAY(&own, const lg_linked_step *, n_records + 1);
    mpz_ptr scratch = lg_pool_mpz(&own, scaling->model->n_clients + 1);
    lg_step *steps = LG_ARRAY(pool, lg_step, n_records);
    size_t n_steps = 0, height = 0;
    if (!own.failed)
        stack[height++] = root;

    while (height && !pool->failed) {
        const lg_linked_step *record = stack[--height];
        lg_step *step = steps + n_steps++;
        *step = (lg_step){ .kind = record->kind,
                           .facility = record->facility,
                           .n_fixings = record->n_fixings };
        if (record->n_fixings)
            step->fixings = lg_pool_copy(pool, record->fixings,
                                         record->n_fixings, sizeof(lg_fixing));
        if (record->kind == LG_STEP_BRANCH)
            stack[height++] = record->next[1];
        else
            state_multipliers(step, pool, scaling, record, scratch);
        if (record->kind != LG_STEP_LEAF)
            stack[height++] = record->next[0];
    }
    const bool failed = own.failed || pool->failed;
    lg_pool_clear(&own);
    LG_TRY_MEMORY(!failed, err);
    proof->n_steps = n_steps;
    proof->steps = steps;
    return LG_OK;
}
