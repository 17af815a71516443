/* Copies an instance, with each distance raised to the norm and rounded down.
 * Each distinct distance is raised only once. */
#include "verify/real_norm.h"

#include "base/limits.h"

static lg_status
copy_rules(lg_instance *copy, const lg_instance *inst, lg_error *err)
{
    static const lg_setting kept[] = { LG_SET_PROBLEM, LG_SET_K, LG_SET_SWAPS,
                                       LG_SET_MOVES, LG_SET_SWAPS_TOTAL };
    for (size_t s = 0; s < LG_COUNT(kept); s++) {
        const char *value = lg_instance_get(&copy->pool, inst, kept[s]);
        if (value)
            LG_TRY(lg_instance_set(copy, kept[s], value, 0, err));
    }
    for (size_t g = 0; g < inst->n_groups; g++) {
        LG_TRY(lg_instance_add_group(NULL, copy, inst->groups[g].name,
                                     inst->groups[g].count, 0, err));
        copy->groups[g].most = inst->groups[g].most;
    }
    for (size_t s = 0; s < inst->n_sites; s++) {
        const lg_site *site = &inst->sites[s];
        const size_t i = site->facility, j = site->client;
        LG_TRY(lg_instance_add_site(NULL, copy, site->name,
                                    (i == LG_NONE ? 0U : LG_FACILITY) |
                                        (j == LG_NONE ? 0U : LG_CLIENT),
                                    0, err));
        if (i != LG_NONE) {
            copy->facilities[i].group = inst->facilities[i].group;
            mpq_set(copy->facilities[i].cost, inst->facilities[i].cost);
        }
        if (j != LG_NONE)
            mpq_set(copy->clients[j].weight, inst->clients[j].weight);
    }
    return LG_OK;
}

typedef struct {
    const lg_metric *metric;
    lg_instance *copy;
    lg_distance_query *query;
    lg_index keys;
    uint32_t *entries; /* by number in `keys` */
    size_t room;
    lg_value power;
} tabulator;

static lg_status
copy_entry(tabulator *t, size_t client, size_t facility, lg_key key,
           lg_error *err)
{
    mpq_srcptr norm = t->metric->inst->norm;
    const size_t known = t->keys.count;
    const size_t number = lg_index_add(&t->keys, &key, sizeof key);
    LG_TRY_MEMORY(number != LG_NONE && LG_RESERVE(&t->keys.pool, t->entries,
                                                  t->room, number + 1),
                  err);
    const size_t pair = client * t->metric->n_facilities + facility;
    if (number < known) {
        t->copy->table[pair] = t->entries[number];
        return LG_OK;
    }

    lg_metric_value(&t->power, t->metric, key);
    const size_t bits = mpz_sizeinbase(mpq_numref(t->power.q), 2) +
                        mpz_sizeinbase(mpq_denref(t->power.q), 2);
    const double wide = (double)bits * mpq_get_d(norm);
    if (wide > LG_MAX_SCALE_BITS ||
        (double)known * (wide / 4 + 300) > LG_MAX_WIDE_BYTES)
        return lg_fail_in(err, LG_ELIMIT, t->copy->source, 0,
                          "at this norm, its distances are beyond the limits "
                          "on wide numbers");
    lg_power_round(t->power.q, t->power.q, mpz_get_ui(mpq_numref(norm)),
                   mpz_get_ui(mpq_denref(norm)), false, LG_POWER_BITS);
    LG_TRY(lg_instance_set_entry(t->copy, client, facility,
                                 t->power.infinite ? NULL : t->power.q, 0,
                                 err));
    t->entries[number] = t->copy->table[pair];
    return LG_OK;
}

static lg_status
copy_table(tabulator *t, const lg_control *control, lg_error *err)
{
    LG_TRY(lg_query_new(&t->query, t->metric, err));
    for (size_t j = 0; j < t->metric->n_clients; j++) {
        LG_TRY(lg_control_check(control, err));
        const lg_key *row = lg_query_row(t->query, j);
        for (size_t i = 0; i < t->metric->n_facilities; i++)
            LG_TRY(copy_entry(t, j, i, row[i], err));
    }
    return lg_instance_finish(t->copy, err);
}

lg_status
lg_rounded_powers_new(lg_instance **inst, const lg_metric *metric,
                      const lg_control *control, lg_error *err)
{
    LG_TRY(lg_instance_new(inst, metric->inst->source, err));
    LG_TRY(copy_rules(*inst, metric->inst, err));
    tabulator t = { .metric = metric, .copy = *inst };
    lg_value_init(&t.power);
    const lg_status status = copy_table(&t, control, err);
    lg_value_clear(&t.power);
    lg_query_free(t.query);
    lg_index_clear(&t.keys);
    return status;
}
