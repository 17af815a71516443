/* The public interface: an instance's sites, distances and settings as text. */
#include "api/handle.h"

#include "base/words.h"

/* The pool for this call's answer, which replaces the last. */
static lg_pool *
answers(locgap_instance *self)
{
    lg_pool_clear(&self->answers);
    return &self->answers;
}

static const char *
coordinates_text(lg_pool *pool, mpq_srcptr at, size_t dimension)
{
    size_t length = 1;
    for (size_t n = 0; n < dimension; n++)
        length += (size_t)gmp_snprintf(NULL, 0, ",%Qd", at + n);
    char *text = LG_ARRAY(pool, char, length), *end = text;
    for (size_t n = 0; text && n < dimension; n++)
        end += gmp_sprintf(end, n ? ",%Qd" : "%Qd", at + n);
    return text;
}

const char *
locgap_site(locgap_instance *instance, size_t index, locgap_attribute attribute)
{
    const lg_instance *inst = instance->inst;
    lg_pool *pool = answers(instance);
    if (index >= inst->n_sites)
        return NULL;
    const lg_site *site = &inst->sites[index];
    const lg_facility *facility =
        site->facility == LG_NONE ? NULL : &inst->facilities[site->facility];
    if (attribute == LOCGAP_OPENING_COST && facility)
        return lg_pool_printf(pool, "%Qd", facility->cost);
    if (attribute == LOCGAP_GROUP && facility && facility->group != LG_NONE)
        return inst->groups[facility->group].name;
    if (attribute == LOCGAP_WEIGHT && site->client != LG_NONE)
        return lg_pool_printf(pool, "%Qd", inst->clients[site->client].weight);
    if (attribute == LOCGAP_PENALTY && site->client != LG_NONE &&
        inst->clients[site->client].penalty)
        return lg_pool_printf(pool, "%Qd", inst->clients[site->client].penalty);
    if (attribute == LOCGAP_COORDINATES && site->at)
        return coordinates_text(pool, site->at, inst->dimension);
    return attribute == LOCGAP_NAME ? site->name : NULL;
}

const char *
locgap_edge(locgap_instance *instance, size_t index, size_t *from, size_t *to)
{
    if (index >= instance->inst->n_edges)
        return NULL;
    const lg_edge *edge = &instance->inst->edges[index];
    *from = edge->from;
    *to = edge->to;
    return lg_pool_printf(answers(instance), "%Qd", edge->length);
}

static const char *
distance_text(lg_pool *pool, const lg_metric *metric, lg_key key)
{
    LG_LOCAL(lg_value, value);
    lg_metric_value(&value, metric, key);
    mpz_ptr above = mpq_numref(value.q), below = mpq_denref(value.q);
    const bool irrational =
        metric->degree == 2 &&
        !(mpz_perfect_square_p(above) && mpz_perfect_square_p(below));
    if (metric->degree == 2 && !irrational) {
        mpz_sqrt(above, above);
        mpz_sqrt(below, below);
    }
    return irrational ? lg_pool_printf(pool, "sqrt(%Qd)", value.q)
                      : lg_value_text(pool, &value);
}

static lg_status
measure(const char **distance, locgap_instance *self, const char *client,
        const char *facility)
{
    size_t j, i;
    LG_TRY(lg_handle_pair(&j, &i, self, client, facility));
    LG_TRY(lg_handle_finish(self));
    if (!self->metric)
        LG_TRY(lg_metric_new(&self->metric, self->inst, NULL, &self->err));
    if (!self->query)
        LG_TRY(lg_query_new(&self->query, self->metric, &self->err));
    *distance = distance_text(answers(self), self->metric,
                              lg_query_key(self->query, j, i));
    return *distance ? LG_OK : lg_fail_memory(&self->err);
}

locgap_status
locgap_distance(locgap_instance *instance, const char *client,
                const char *facility, const char **distance)
{
    *distance = NULL;
    return lg_public(measure(distance, instance, client, facility));
}

static const char *
groups_text(lg_pool *pool, const lg_instance *inst)
{
    const char *text = NULL;
    for (size_t g = 0; g < inst->n_groups; g++)
        if (inst->groups[g].count != LG_NONE)
            text = lg_pool_printf(
                pool, "%s%s%s=%s", lg_or_empty(text), text ? "," : "",
                inst->groups[g].name,
                lg_or_empty(lg_group_range_text(pool, &inst->groups[g])));
    return text;
}

/* A file leaves out what a reader would restore, but the caller gets it all. */
static const char *
setting_text(lg_pool *pool, const lg_instance *inst, lg_setting setting)
{
    if (setting == LG_SET_K && inst->k)
        return lg_pool_printf(pool, "%zu", inst->k);
    if (setting == LG_SET_NORM || setting == LG_SET_BETA)
        return lg_pool_printf(pool, "%Qd",
                              setting == LG_SET_NORM ? inst->norm : inst->beta);
    return setting == LG_SET_MOVES ? lg_moves_text(inst->moves)
                                   : lg_instance_get(pool, inst, setting);
}

static lg_status
look_up(const char **value, locgap_instance *self, const char *name)
{
    const lg_instance *inst = self->inst;
    lg_pool *pool = answers(self);
    lg_setting s = 0;
    LG_TRY(lg_handle_finish(self));
    while (s < LG_N_SETTINGS && strcmp(lg_setting_name(s), name))
        s++;
    if (s < LG_N_SETTINGS) {
        *value = setting_text(pool, inst, s);
    } else if (!strcmp(name, "group")) {
        *value = groups_text(pool, inst);
    } else if (!strcmp(name, "local") || !strcmp(name, "best")) {
        const bool *open = *name == 'l' ? inst->local.open : inst->best.open;
        *value = open ? lg_solution_list(pool, inst, open) : NULL;
    } else {
        return lg_fail(&self->err, LG_EINPUT, "there is no setting '%.80s'",
                       name);
    }
    return pool->failed ? lg_fail_memory(&self->err) : LG_OK;
}

locgap_status
locgap_setting(locgap_instance *instance, const char *name, const char **value)
{
    *value = NULL;
    return lg_public(look_up(value, instance, name));
}
