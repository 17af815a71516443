/* Building an instance. */
#include "model/instance.h"

#include <stdlib.h>
#include <string.h>

#include "base/limits.h"
#include "base/spelling.h"

#define fail_limit(inst, line, err, limit, things)                             \
    (lg_error_set(err, LG_ELIMIT, (inst)->source, line,                        \
                  "more than the limit of %d %s", limit, things),              \
     LG_ELIMIT)

lg_status
lg_instance_new(lg_instance **inst, const char *source, lg_error *err)
{
    lg_instance *fresh = calloc(1, sizeof *fresh);
    LG_TRY_MEMORY(fresh, err);
    mpq_inits(fresh->norm, fresh->beta, NULL);
    mpq_set_ui(fresh->norm, 1, 1);
    mpq_set_ui(fresh->beta, 1, 1);
    fresh->swaps = 1;
    fresh->source = lg_pool_text(&fresh->pool, source ? source : "instance");
    if (!fresh->source) {
        lg_instance_free(fresh);
        return lg_fail_memory(err);
    }
    *inst = fresh;
    return LG_OK;
}

lg_status
lg_instance_borrow(lg_instance **copy, const lg_instance *base, lg_error *err)
{
    lg_instance *fresh = *copy = malloc(sizeof *fresh);
    LG_TRY_MEMORY(fresh, err);
    *fresh = *base;
    fresh->borrowed = true;
    fresh->pool = (lg_pool){ 0 };
    mpq_inits(fresh->norm, fresh->beta, NULL);
    mpq_set(fresh->norm, base->norm);
    mpq_set(fresh->beta, base->beta);
    fresh->groups = lg_pool_copy(&fresh->pool, base->groups, base->n_groups,
                                 sizeof *base->groups);
    fresh->warnings = lg_pool_copy(&fresh->pool, base->warnings,
                                   base->n_warnings, sizeof *base->warnings);
    fresh->warning_room = base->n_warnings;
    return fresh->pool.failed ? lg_fail_memory(err) : LG_OK;
}

static void
clear_sites(lg_instance *inst)
{
    for (size_t i = 0; i < inst->n_facilities; i++)
        mpq_clear(inst->facilities[i].cost);
    for (size_t j = 0; j < inst->n_clients; j++)
        mpq_clear(inst->clients[j].weight);
    for (size_t e = 0; e < inst->n_edges; e++)
        mpq_clear(inst->edges[e].length);
    lg_number_table_clear(&inst->numbers);
    lg_index_clear(&inst->site_names);
    lg_index_clear(&inst->group_names);
}

void
lg_instance_free(lg_instance *inst)
{
    if (!inst)
        return;
    if (!inst->borrowed)
        clear_sites(inst);
    mpq_clears(inst->norm, inst->beta, NULL);
    lg_pool_clear(&inst->pool);
    free(inst);
}

size_t
lg_instance_find_site(const lg_instance *inst, const char *name)
{
    return lg_index_find(&inst->site_names, name, strlen(name));
}

size_t
lg_instance_find_group(const lg_instance *inst, const char *name)
{
    return lg_index_find(&inst->group_names, name, strlen(name));
}

/* Enters a new name in `index`, and sets `copy` to a lasting copy of it. */
static lg_status
enter_name(const char **copy, lg_instance *inst, lg_index *index,
           const char *name, size_t line, lg_error *err)
{
    if (!*name || strpbrk(name, " \t\n\v\f\r#=,"))
        return lg_fail_at(err, inst->source, line,
                          "'%.80s' cannot be a name: a name is not empty, and "
                          "has no white space, '#', '=' or ','",
                          name);
    *copy = lg_pool_text(&inst->pool, name);
    LG_TRY_MEMORY(*copy && lg_index_add(index, name, strlen(name)) != LG_NONE,
                  err);
    return LG_OK;
}

lg_status
lg_instance_add_site(size_t *site, lg_instance *inst, const char *name,
                     unsigned roles, size_t line, lg_error *err)
{
    const size_t twin = lg_instance_find_site(inst, name);
    if (twin != LG_NONE && inst->sites[twin].line)
        return lg_fail_at(err, inst->source, line,
                          "'%.80s' was already declared on line %zu", name,
                          inst->sites[twin].line);
    if (twin != LG_NONE)
        return lg_fail_at(err, inst->source, line, "'%.80s' is declared twice",
                          name);
    if (inst->table || inst->local.open || inst->best.open)
        return lg_fail_at(err, inst->source, line,
                          "'%.80s' comes after a distance or a solution", name);
    if (inst->n_sites == LG_MAX_SITES)
        return fail_limit(inst, line, err, LG_MAX_SITES,
                          "facilities, clients and nodes");

    lg_pool *pool = &inst->pool;
    LG_TRY_MEMORY(
        LG_RESERVE(pool, inst->sites, inst->site_room, inst->n_sites + 1) &&
            LG_RESERVE(pool, inst->facilities, inst->facility_room,
                       inst->n_facilities + 1) &&
            LG_RESERVE(pool, inst->clients, inst->client_room,
                       inst->n_clients + 1),
        err);
    lg_site added = { .facility = LG_NONE, .client = LG_NONE, .line = line };
    LG_TRY(enter_name(&added.name, inst, &inst->site_names, name, line, err));

    if (roles & LG_FACILITY) {
        added.facility = inst->n_facilities++;
        lg_facility *facility = &inst->facilities[added.facility];
        facility->site = inst->n_sites;
        facility->group = LG_NONE;
        mpq_init(facility->cost);
    }
    if (roles & LG_CLIENT) {
        added.client = inst->n_clients++;
        lg_client *client = &inst->clients[added.client];
        client->site = inst->n_sites;
        client->penalty = NULL;
        mpq_init(client->weight);
        mpq_set_ui(client->weight, 1, 1);
    }
    if (site)
        *site = inst->n_sites;
    inst->sites[inst->n_sites++] = added;
    return LG_OK;
}

lg_status
lg_instance_add_group(size_t *group, lg_instance *inst, const char *name,
                      size_t count, size_t line, lg_error *err)
{
    size_t found = lg_instance_find_group(inst, name);
    if (found == LG_NONE) {
        if (inst->n_groups == LG_MAX_GROUPS)
            return fail_limit(inst, line, err, LG_MAX_GROUPS, "groups");
        LG_TRY_MEMORY(LG_RESERVE(&inst->pool, inst->groups, inst->group_room,
                                 inst->n_groups + 1),
                      err);
        lg_group added = { .count = LG_NONE, .most = LG_NONE, .line = line };
        LG_TRY(
            enter_name(&added.name, inst, &inst->group_names, name, line, err));
        found = inst->n_groups++;
        inst->groups[found] = added;
    }
    if (count != LG_NONE) {
        inst->groups[found].count = count;
        inst->groups[found].most = LG_NONE;
        inst->groups[found].line = line;
    }
    if (group)
        *group = found;
    return LG_OK;
}

const char *
lg_group_range_parse(size_t *count, size_t *most, const char *text)
{
    const char *dots = strstr(text, "..");
    *most = LG_NONE;
    if (!dots)
        return lg_count_parse(count, text);
    char least[32];
    const size_t length = (size_t)(dots - text);
    snprintf(least, sizeof least, "%.*s", length < 31 ? (int)length : 31, text);
    if (length > 31 || dots[2] == '.' || lg_count_parse(count, least) ||
        lg_count_parse(most, dots + 2))
        return "is not a range of whole numbers, such as 1..3";
    return *count <= *most ? NULL : "has a minimum above its maximum";
}

const char *
lg_group_range_text(lg_pool *pool, const lg_group *group)
{
    return group->most == LG_NONE
               ? lg_pool_printf(pool, "%zu", group->count)
               : lg_pool_printf(pool, "%zu..%zu", group->count, group->most);
}

lg_status
lg_instance_penalise(lg_instance *inst, size_t client, mpq_srcptr penalty,
                     lg_error *err)
{
    mpq_ptr copy = lg_pool_mpq(&inst->pool, 1);
    LG_TRY_MEMORY(copy, err);
    mpq_set(copy, penalty);
    inst->clients[client].penalty = copy;
    return LG_OK;
}

static lg_status
fail_mixed(const lg_instance *inst, size_t line, lg_error *err)
{
    return lg_fail_at(err, inst->source, line,
                      "an instance has either edges or distances, not both");
}

lg_status
lg_instance_add_edge(lg_instance *inst, size_t from, size_t to,
                     const mpq_t length, size_t line, lg_error *err)
{
    if (inst->table)
        return fail_mixed(inst, line, err);
    if (mpq_sgn(length) < 0)
        return lg_fail_at(err, inst->source, line, "the length is negative");
    if (inst->n_edges == LG_MAX_EDGES)
        return fail_limit(inst, line, err, LG_MAX_EDGES, "edges");
    LG_TRY_MEMORY(LG_RESERVE(&inst->pool, inst->edges, inst->edge_room,
                             inst->n_edges + 1),
                  err);

    lg_edge *edge = &inst->edges[inst->n_edges++];
    edge->from = from;
    edge->to = to;
    mpq_init(edge->length);
    mpq_set(edge->length, length);
    return LG_OK;
}

lg_status
lg_instance_set_entry(lg_instance *inst, size_t client, size_t facility,
                      mpq_srcptr distance, size_t line, lg_error *err)
{
    if (inst->n_edges)
        return fail_mixed(inst, line, err);
    if (distance && mpq_sgn(distance) < 0)
        return lg_fail_at(err, inst->source, line, "the distance is negative");
    if (!inst->table) {
        if (inst->n_clients > LG_MAX_TABLE / inst->n_facilities)
            return fail_limit(inst, line, err, LG_MAX_TABLE,
                              "client-facility pairs in a table");
        const size_t size = inst->n_clients * inst->n_facilities;
        inst->table = LG_ARRAY(&inst->pool, uint32_t, size);
        LG_TRY_MEMORY(inst->table, err);
        for (size_t entry = 0; entry < size; entry++)
            inst->table[entry] = LG_ENTRY_MISSING;
    }

    const size_t position = distance
                                ? lg_number_table_add(&inst->numbers, distance)
                                : LG_ENTRY_INFINITE;
    LG_TRY_MEMORY(position != LG_NONE, err);
    inst->table[client * inst->n_facilities + facility] = (uint32_t)position;
    return LG_OK;
}

lg_status
lg_instance_place(lg_instance *inst, size_t site, mpq_srcptr at,
                  size_t dimension, size_t line, lg_error *err)
{
    if (!dimension || (inst->dimension && dimension != inst->dimension))
        return lg_fail_at(err, inst->source, line,
                          "'%.80s' has %zu coordinates, but others have %zu",
                          inst->sites[site].name, dimension, inst->dimension);
    if (dimension > LG_MAX_DIMENSION)
        return fail_limit(inst, line, err, LG_MAX_DIMENSION, "dimensions");
    if (inst->n_sites > LG_MAX_COORDINATES / dimension)
        return fail_limit(inst, line, err, LG_MAX_COORDINATES, "coordinates");

    mpq_ptr copy = lg_pool_mpq(&inst->pool, dimension);
    LG_TRY_MEMORY(copy, err);
    for (size_t axis = 0; axis < dimension; axis++)
        mpq_set(copy + axis, at + axis);
    inst->sites[site].at = copy;
    inst->dimension = dimension;
    return LG_OK;
}

lg_status
lg_instance_site(size_t *site, const lg_instance *inst, const char *name,
                 size_t line, lg_error *err)
{
    *site = lg_instance_find_site(inst, name);
    if (*site != LG_NONE)
        return LG_OK;
    lg_spelling spelling = { .typed = name };
    for (size_t s = 0; s < inst->n_sites; s++)
        lg_spelling_offer(&spelling, inst->sites[s].name);
    return lg_fail_at(err, inst->source, line, "'%.80s' is not declared%s",
                      name, lg_spelling_hint(&spelling));
}

lg_status
lg_instance_start_solution(lg_instance *inst, lg_stated_solution *solution,
                           size_t line, lg_error *err)
{
    solution->open = LG_ARRAY(&inst->pool, bool, inst->n_facilities);
    solution->line = line;
    return solution->open ? LG_OK : lg_fail_memory(err);
}

lg_status
lg_instance_open(lg_instance *inst, lg_stated_solution *solution,
                 const char *name, lg_error *err)
{
    size_t site;
    LG_TRY(lg_instance_site(&site, inst, name, solution->line, err));
    const size_t facility = inst->sites[site].facility;
    if (facility == LG_NONE || solution->open[facility])
        return lg_fail_at(err, inst->source, solution->line, "'%.80s' %s", name,
                          facility == LG_NONE
                              ? "is not a facility"
                              : "is named twice in the solution");
    solution->open[facility] = true;
    return LG_OK;
}

void
lg_instance_warn(lg_instance *inst, size_t line, const char *format, ...)
{
    lg_error warning;
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(warning.message, sizeof warning.message, format, arguments);
    va_end(arguments);
    lg_error_set(&warning, LG_OK, inst->source, line, "%s", warning.message);
    for (size_t n = 0; n < inst->n_warnings; n++)
        if (!strcmp(inst->warnings[n], warning.message))
            return;

    const char *text = lg_pool_text(&inst->pool, warning.message);
    if (text && LG_RESERVE(&inst->pool, inst->warnings, inst->warning_room,
                           inst->n_warnings + 1))
        inst->warnings[inst->n_warnings++] = text;
}

lg_status
lg_instance_need_local(const lg_instance *inst, lg_error *err)
{
    if (inst->local.open)
        return LG_OK;
    return lg_fail_at(
        err, inst->source, inst->local_fault ? inst->local.line : 0,
        "%s%s; name a solution with a 'local' line or --local A,B,C, or find "
        "one with 'locgap search FILE -o NEW.lg'",
        inst->local_fault ? "with these options, " : "",
        inst->local_fault ? inst->local_fault : "there is no solution to test");
}

unsigned long
lg_instance_power(const lg_instance *inst)
{
    return mpz_cmp_ui(mpq_denref(inst->norm), 1)
               ? 0
               : mpz_get_ui(mpq_numref(inst->norm));
}
