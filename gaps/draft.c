/* Copies an instance into an editable draft, and builds a new instance from the
 * draft. */
#include "gaps/draft.h"

void
lg_draft_add_site(lg_draft *draft, lg_draft_site site)
{
    if (LG_RESERVE(&draft->pool, draft->sites, draft->site_room,
                   draft->n_sites + 1))
        draft->sites[draft->n_sites++] = site;
}

void
lg_draft_add_edge(lg_draft *draft, size_t from, size_t to, mpq_srcptr length)
{
    if (LG_RESERVE(&draft->pool, draft->edges, draft->edge_room,
                   draft->n_edges + 1))
        draft->edges[draft->n_edges++] = (lg_draft_edge){ from, to, length };
}

static lg_draft_site
copy_site(lg_pool *pool, const lg_instance *inst, const lg_site *site)
{
    lg_draft_site copy = { .name = site->name, .group = LG_NONE };
    if (site->facility != LG_NONE) {
        copy.roles |= LG_FACILITY;
        copy.group = inst->facilities[site->facility].group;
        copy.cost = inst->facilities[site->facility].cost;
        copy.local = inst->local.open && inst->local.open[site->facility];
        copy.best = inst->best.open && inst->best.open[site->facility];
    }
    if (site->client != LG_NONE) {
        copy.roles |= LG_CLIENT;
        copy.weight = inst->clients[site->client].weight;
        copy.penalty = lg_client_penalty(inst, site->client);
        copy.penalty = copy.penalty == inst->penalty ? NULL : copy.penalty;
    }
    if (site->at)
        copy.at = LG_ARRAY(pool, mpq_srcptr, inst->dimension);
    for (size_t axis = 0; copy.at && axis < inst->dimension; axis++)
        copy.at[axis] = site->at + axis;
    return copy;
}

static void
copy_table(lg_draft *draft, const lg_instance *inst)
{
    for (size_t j = 0; j < inst->n_clients && !draft->pool.failed; j++)
        for (size_t i = 0; i < inst->n_facilities; i++) {
            const uint32_t entry = inst->table[j * inst->n_facilities + i];
            if (entry < LG_ENTRY_INFINITE)
                lg_draft_add_edge(draft, inst->clients[j].site,
                                  inst->facilities[i].site,
                                  inst->numbers.values + entry);
        }
}

lg_status
lg_draft_init(lg_draft *draft, const lg_instance *inst, lg_error *err)
{
    *draft = (lg_draft){ .like = inst,
                         .geometry = inst->geometry,
                         .k = inst->k,
                         .penalty = inst->penalty };
    lg_pool *pool = &draft->pool;
    draft->counts = LG_ARRAY(pool, size_t, inst->n_groups);
    for (size_t g = 0; draft->counts && g < inst->n_groups; g++)
        draft->counts[g] = inst->groups[g].count;
    for (size_t s = 0; s < inst->n_sites; s++)
        lg_draft_add_site(draft, copy_site(pool, inst, &inst->sites[s]));
    for (size_t e = 0; e < inst->n_edges; e++)
        lg_draft_add_edge(draft, inst->edges[e].from, inst->edges[e].to,
                          inst->edges[e].length);
    if (inst->geometry == LG_TABLE)
        copy_table(draft, inst);
    return pool->failed ? lg_fail_memory(err) : LG_OK;
}

void
lg_draft_clear(lg_draft *draft)
{
    lg_pool_clear(&draft->pool);
}

void
lg_draft_move_client(lg_draft *draft, size_t from, size_t into)
{
    lg_draft_site *source = &draft->sites[from], *target = &draft->sites[into];
    mpq_ptr weight = lg_pool_mpq(&draft->pool, 1);
    if (!weight || !(source->roles & LG_CLIENT))
        return;
    mpq_set(weight, source->weight);
    if (target->roles & LG_CLIENT)
        mpq_add(weight, weight, target->weight);
    else
        target->penalty = source->penalty;
    target->weight = weight;
    target->roles |= LG_CLIENT;
    source->roles &= LG_FACILITY;
}

bool
lg_draft_contract(lg_draft *draft, size_t edge)
{
    size_t from = draft->edges[edge].from, into = draft->edges[edge].to;
    const unsigned gone = draft->sites[from].roles;
    const unsigned kept = draft->sites[into].roles;
    if (from == into || gone & kept & LG_FACILITY)
        return false;
    if (gone & LG_FACILITY || kept == LG_NODE) {
        from = into;
        into = draft->edges[edge].from;
    }
    lg_draft_move_client(draft, from, into);
    draft->sites[from].dropped = true;
    for (size_t e = 0; e < draft->n_edges; e++) {
        lg_draft_edge *other = &draft->edges[e];
        other->from = other->from == from ? into : other->from;
        other->to = other->to == from ? into : other->to;
    }
    return true;
}

typedef struct {
    lg_instance *inst;
    const lg_draft *draft;
    size_t *site, *group; /* the new numbers, or LG_NONE */
    mpq_ptr at;
    lg_pool pool;
} builder;

static bool
is_facility(const lg_draft_site *site)
{
    return !site->dropped && site->roles & LG_FACILITY;
}

static lg_status
build_settings(builder *build, lg_error *err)
{
    const lg_draft *draft = build->draft;
    for (lg_setting setting = 0; setting < LG_N_SETTINGS; setting++) {
        const char *value = lg_instance_get(&build->pool, draft->like, setting);
        if (value && setting == LG_SET_K)
            value = lg_pool_printf(&build->pool, "%zu", draft->k);
        if ((setting >= LG_SET_METRIC && draft->geometry != LG_COORDINATES) ||
            (setting == LG_SET_PENALTY && !draft->penalty))
            continue;
        if (value)
            LG_TRY(lg_instance_set(build->inst, setting, value, 0, err));
    }
    return build->pool.failed ? lg_fail_memory(err) : LG_OK;
}

static lg_status
build_groups(builder *build, lg_error *err)
{
    const lg_draft *draft = build->draft;
    for (size_t s = 0; s < draft->n_sites; s++)
        if (is_facility(&draft->sites[s]) && draft->sites[s].group != LG_NONE)
            build->group[draft->sites[s].group] = 1;
    for (size_t g = 0; g < draft->like->n_groups; g++) {
        const lg_group *like = &draft->like->groups[g];
        if (!build->group[g])
            continue;
        LG_TRY(lg_instance_add_group(&build->group[g], build->inst, like->name,
                                     draft->counts[g], 0, err));
        build->inst->groups[build->group[g]].most = like->most;
    }
    return LG_OK;
}

static lg_status
build_site(builder *build, size_t number, lg_error *err)
{
    const lg_draft_site *from = &build->draft->sites[number];
    const size_t dimension = build->draft->like->dimension;
    lg_instance *inst = build->inst;
    build->site[number] = LG_NONE;
    if (from->dropped ||
        (from->roles == LG_NODE && build->draft->geometry != LG_GRAPH))
        return LG_OK;
    LG_TRY(lg_instance_add_site(&build->site[number], inst, from->name,
                                from->roles, 0, err));
    const lg_site *site = &inst->sites[build->site[number]];
    if (from->roles & LG_FACILITY) {
        mpq_set(inst->facilities[site->facility].cost, from->cost);
        if (from->group != LG_NONE)
            inst->facilities[site->facility].group = build->group[from->group];
    }
    if (from->roles & LG_CLIENT)
        mpq_set(inst->clients[site->client].weight, from->weight);
    if (from->roles & LG_CLIENT && from->penalty)
        LG_TRY(lg_instance_penalise(inst, site->client, from->penalty, err));
    if (!from->at)
        return LG_OK;
    for (size_t axis = 0; axis < dimension; axis++)
        mpq_set(build->at + axis, from->at[axis]);
    return lg_instance_place(inst, build->site[number], build->at, dimension, 0,
                             err);
}

static lg_status
build_distances(builder *build, lg_error *err)
{
    const lg_draft *draft = build->draft;
    lg_instance *inst = build->inst;
    const bool table = draft->geometry == LG_TABLE;
    for (size_t j = 0; table && j < inst->n_clients; j++)
        for (size_t i = 0; i < inst->n_facilities; i++)
            LG_TRY(lg_instance_set_entry(inst, j, i, NULL, 0, err));
    for (size_t e = 0; e < draft->n_edges; e++) {
        const lg_draft_edge *edge = &draft->edges[e];
        const size_t from = build->site[edge->from], to = build->site[edge->to];
        if (!edge->length || from == LG_NONE || to == LG_NONE)
            continue;
        const size_t j = inst->sites[from].client, i = inst->sites[to].facility;
        if (table && i != LG_NONE && j != LG_NONE) {
            LG_TRY(lg_instance_set_entry(inst, j, i, edge->length, 0, err));
        } else if (!table && from != to) {
            LG_TRY(lg_instance_add_edge(inst, from, to, edge->length, 0, err));
        }
    }
    return LG_OK;
}

static lg_status
build_solutions(builder *build, lg_error *err)
{
    lg_instance *inst = build->inst;
    LG_TRY(lg_instance_start_solution(inst, &inst->local, 0, err));
    LG_TRY(lg_instance_start_solution(inst, &inst->best, 0, err));
    for (size_t s = 0; s < build->draft->n_sites; s++) {
        const lg_draft_site *site = &build->draft->sites[s];
        if (!is_facility(site))
            continue;
        const size_t facility = inst->sites[build->site[s]].facility;
        inst->local.open[facility] = site->local;
        inst->best.open[facility] = site->best;
    }
    return LG_OK;
}

static lg_status
build_all(builder *build, lg_error *err)
{
    LG_TRY_MEMORY(!build->pool.failed && !build->draft->pool.failed, err);
    LG_TRY(lg_instance_new(&build->inst, build->draft->like->source, err));
    LG_TRY(build_settings(build, err));
    LG_TRY(build_groups(build, err));
    for (size_t s = 0; s < build->draft->n_sites; s++)
        LG_TRY(build_site(build, s, err));
    LG_TRY(build_distances(build, err));
    LG_TRY(build_solutions(build, err));
    LG_TRY(lg_instance_finish(build->inst, err));
    /* A graph that has lost its last edge must not pass for its drawing. */
    if (build->inst->geometry != build->draft->geometry)
        return lg_fail(err, LG_EINPUT, "no distances are left");
    return LG_OK;
}

lg_status
lg_draft_build(lg_instance **inst, const lg_draft *draft, lg_error *err)
{
    builder build = { .draft = draft };
    build.site = LG_ARRAY(&build.pool, size_t, draft->n_sites);
    build.group = LG_ARRAY(&build.pool, size_t, draft->like->n_groups);
    build.at = lg_pool_mpq(&build.pool, draft->like->dimension);
    const lg_status status = build_all(&build, err);
    if (status == LG_OK)
        *inst = build.inst;
    else
        lg_instance_free(build.inst);
    lg_pool_clear(&build.pool);
    return status;
}
