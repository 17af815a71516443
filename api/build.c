/* The public interface: building an instance piece by piece. */
#include "api/handle.h"

#include <string.h>

#include "base/limits.h"

static lg_status
parse_amount(mpq_t amount, locgap_instance *self, const char *what,
             const char *text)
{
    const char *fault = lg_amount_parse(amount, text);
    return fault ? lg_fail(&self->err, LG_EINPUT, "the %s '%.80s' %s", what,
                           text, fault)
                 : LG_OK;
}

static bool
group_may_be_refused(const lg_instance *inst, const char *group)
{
    return !*group || strpbrk(group, " \t\n\v\f\r#=,") ||
           inst->n_groups == LG_MAX_GROUPS;
}

/* Bad input must leave neither a site without its group nor an empty group. */
static lg_status
add_site(locgap_instance *self, const char *name, unsigned roles,
         const char *cost, const char *group, const char *weight)
{
    lg_instance *inst = self->inst;
    size_t s, g = LG_NONE;
    lg_handle_touch(self);
    LG_TRY(parse_amount(self->numbers, self, "cost", cost ? cost : "0"));
    LG_TRY(
        parse_amount(self->numbers + 1, self, "weight", weight ? weight : "1"));
    if (group && group_may_be_refused(inst, group))
        LG_TRY(lg_instance_add_group(&g, inst, group, LG_NONE, 0, &self->err));
    LG_TRY(lg_instance_add_site(&s, inst, name, roles, 0, &self->err));
    if (group)
        LG_TRY(lg_instance_add_group(&g, inst, group, LG_NONE, 0, &self->err));
    const lg_site *site = &inst->sites[s];
    if (roles & LG_FACILITY) {
        mpq_swap(inst->facilities[site->facility].cost, self->numbers);
        inst->facilities[site->facility].group = g;
    }
    if (roles & LG_CLIENT)
        mpq_swap(inst->clients[site->client].weight, self->numbers + 1);
    return LG_OK;
}

locgap_status
locgap_add_facility(locgap_instance *instance, const char *name,
                    const char *cost, const char *group)
{
    return lg_public(add_site(instance, name, LG_FACILITY, cost, group, NULL));
}

locgap_status
locgap_add_client(locgap_instance *instance, const char *name,
                  const char *weight)
{
    return lg_public(add_site(instance, name, LG_CLIENT, NULL, NULL, weight));
}

locgap_status
locgap_add_point(locgap_instance *instance, const char *name, const char *cost,
                 const char *group, const char *weight)
{
    return lg_public(add_site(instance, name, LG_POINT, cost, group, weight));
}

locgap_status
locgap_add_node(locgap_instance *instance, const char *name)
{
    return lg_public(add_site(instance, name, LG_NODE, NULL, NULL, NULL));
}

static lg_status
set_penalty(locgap_instance *self, const char *client, const char *penalty)
{
    size_t site;
    lg_handle_touch(self);
    LG_TRY(lg_instance_site(&site, self->inst, client, 0, &self->err));
    const size_t j = self->inst->sites[site].client;
    if (j == LG_NONE)
        return lg_fail(&self->err, LG_EINPUT, "'%.80s' is not a client",
                       client);
    if (!penalty) {
        self->inst->clients[j].penalty = NULL;
        return LG_OK;
    }
    LG_TRY(parse_amount(self->numbers, self, "penalty", penalty));
    return lg_instance_penalise(self->inst, j, self->numbers, &self->err);
}

locgap_status
locgap_set_penalty(locgap_instance *instance, const char *client,
                   const char *penalty)
{
    return lg_public(set_penalty(instance, client, penalty));
}

static lg_status
add_edge(locgap_instance *self, const char *from, const char *to,
         const char *length)
{
    size_t a, b;
    lg_handle_touch(self);
    LG_TRY(lg_instance_site(&a, self->inst, from, 0, &self->err));
    LG_TRY(lg_instance_site(&b, self->inst, to, 0, &self->err));
    LG_TRY(parse_amount(self->numbers, self, "length", length));
    return lg_instance_add_edge(self->inst, a, b, self->numbers, 0, &self->err);
}

locgap_status
locgap_add_edge(locgap_instance *instance, const char *from, const char *to,
                const char *length)
{
    return lg_public(add_edge(instance, from, to, length));
}

lg_status
lg_handle_pair(size_t *j, size_t *i, locgap_instance *self, const char *client,
               const char *facility)
{
    size_t a, b;
    LG_TRY(lg_instance_site(&a, self->inst, client, 0, &self->err));
    LG_TRY(lg_instance_site(&b, self->inst, facility, 0, &self->err));
    *j = self->inst->sites[a].client;
    *i = self->inst->sites[b].facility;
    if (*j == LG_NONE || *i == LG_NONE)
        return lg_fail(&self->err, LG_EINPUT, "'%.80s' is not a %s",
                       *j == LG_NONE ? client : facility,
                       *j == LG_NONE ? "client" : "facility");
    return LG_OK;
}

static lg_status
set_distance(locgap_instance *self, const char *client, const char *facility,
             const char *distance)
{
    lg_instance *inst = self->inst;
    size_t j, i;
    lg_handle_touch(self);
    LG_TRY(lg_handle_pair(&j, &i, self, client, facility));
    const bool finite = strcmp(distance, "inf");
    if (finite)
        LG_TRY(parse_amount(self->numbers, self, "distance", distance));
    return lg_instance_set_entry(inst, j, i, finite ? self->numbers : NULL, 0,
                                 &self->err);
}

locgap_status
locgap_set_distance(locgap_instance *instance, const char *client,
                    const char *facility, const char *distance)
{
    return lg_public(set_distance(instance, client, facility, distance));
}

static lg_status
place(locgap_instance *self, lg_pool *pool, const char *name,
      const char *const *coordinates, size_t dimension)
{
    size_t site;
    lg_handle_touch(self);
    LG_TRY(lg_instance_site(&site, self->inst, name, 0, &self->err));
    mpq_ptr at = lg_pool_mpq(pool, dimension);
    LG_TRY_MEMORY(at, &self->err);
    for (size_t n = 0; n < dimension; n++) {
        const char *fault = lg_number_parse(at + n, coordinates[n]);
        if (fault)
            return lg_fail(&self->err, LG_EINPUT, "the coordinate '%.80s' %s",
                           coordinates[n], fault);
    }
    return lg_instance_place(self->inst, site, at, dimension, 0, &self->err);
}

locgap_status
locgap_set_coordinates(locgap_instance *instance, const char *name,
                       const char *const *coordinates, size_t dimension)
{
    LG_SCOPED(lg_pool) pool = { 0 };
    return lg_public(place(instance, &pool, name, coordinates, dimension));
}
