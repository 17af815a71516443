/* Edits that shrink an instance by dropping and merging sites and edges. */
#include "gaps/shrink/edits.h"

static size_t
count_sites(const lg_editor *editor)
{
    return editor->inst->n_sites;
}

static size_t
count_clients(const lg_editor *editor)
{
    return editor->inst->n_clients;
}

static size_t
count_facilities(const lg_editor *editor)
{
    return editor->inst->n_facilities;
}

static size_t
count_edges(const lg_editor *editor)
{
    return editor->inst->n_edges;
}

static size_t
count_client_pairs(const lg_editor *editor)
{
    return count_clients(editor) * count_clients(editor);
}

static size_t
count_facility_pairs(const lg_editor *editor)
{
    return count_facilities(editor) * count_facilities(editor);
}

/* A facility that leaves `local` lowers k, and its group's count if need be. */
static bool
remove_facility(lg_editor *editor, size_t number)
{
    lg_draft *draft = &editor->draft;
    lg_draft_site *site = &draft->sites[number];
    if (site->local && editor->keep_k)
        return false;
    site->roles &= LG_CLIENT;
    if (!site->local)
        return true;
    site->local = false;
    draft->k -= draft->k > 0;
    if (site->group == LG_NONE || draft->counts[site->group] == LG_NONE)
        return true;
    size_t left = 0;
    for (size_t s = 0; s < draft->n_sites; s++)
        left += draft->sites[s].local && draft->sites[s].group == site->group;
    if (left < draft->counts[site->group])
        draft->counts[site->group] = left;
    return true;
}

static bool
drop_site(lg_editor *editor, size_t site)
{
    if (!remove_facility(editor, site))
        return false;
    editor->draft.sites[site].dropped = true;
    return true;
}

/* The site stays, as a junction if nothing else. */
static bool
drop_facility(lg_editor *editor, size_t facility)
{
    return remove_facility(editor, editor->inst->facilities[facility].site);
}

static bool
drop_client(lg_editor *editor, size_t client)
{
    editor->draft.sites[editor->inst->clients[client].site].roles &=
        LG_FACILITY;
    return true;
}

static bool
drop_edge(lg_editor *editor, size_t edge)
{
    editor->draft.edges[edge].length = NULL;
    return true;
}

static bool
contract_edge(lg_editor *editor, size_t edge)
{
    return lg_draft_contract(&editor->draft, edge);
}

/* Replaces a junction of two edges by one edge. */
static bool
bypass_node(lg_editor *editor, size_t site)
{
    lg_draft *draft = &editor->draft;
    lg_draft_edge *edges[2] = { NULL, NULL };
    size_t degree = 0;
    if (draft->sites[site].roles != LG_NODE)
        return false;
    for (size_t e = 0; e < draft->n_edges; e++)
        if ((draft->edges[e].from == site) != (draft->edges[e].to == site))
            edges[degree++ % 2] = &draft->edges[e];
    mpq_ptr length = degree == 2 ? lg_pool_mpq(&draft->pool, 1) : NULL;
    if (!length)
        return false;
    mpq_add(length, edges[0]->length, edges[1]->length);
    *edges[0] = (lg_draft_edge){ edges[0]->from + edges[0]->to - site,
                                 edges[1]->from + edges[1]->to - site, length };
    return drop_site(editor, site);
}

/* Drops a facility with the clients that it serves in either solution. */
static bool
drop_cluster(lg_editor *editor, size_t facility)
{
    if (!drop_facility(editor, facility))
        return false;
    for (size_t j = 0; j < count_clients(editor); j++)
        if (editor->local_server[j] == facility ||
            editor->best_server[j] == facility)
            drop_client(editor, j);
    return true;
}

/* Only clients that both solutions serve alike. */
static bool
merge_clients(lg_editor *editor, size_t pair)
{
    const size_t from = pair / count_clients(editor);
    const size_t into = pair % count_clients(editor);
    if (from == into ||
        editor->local_server[from] != editor->local_server[into] ||
        editor->best_server[from] != editor->best_server[into])
        return false;
    lg_draft_move_client(&editor->draft, editor->inst->clients[from].site,
                         editor->inst->clients[into].site);
    return true;
}

/* Both solutions lose a cluster, so that they stay of one size. */
static bool
drop_two_clusters(lg_editor *editor, size_t pair)
{
    const size_t local = pair / count_facilities(editor);
    const size_t best = pair % count_facilities(editor);
    return local != best && editor->inst->local.open[local] &&
           editor->inst->best.open[best] && drop_cluster(editor, local) &&
           drop_cluster(editor, best);
}

const lg_edit lg_quick_edits[] = {
    { count_sites, drop_site, true },
    { count_clients, drop_client, true },
    { count_facilities, drop_facility, true },
    { count_edges, drop_edge, true },
    { count_sites, bypass_node, false },
    { count_edges, contract_edge, false },
    { 0 },
};

const lg_edit lg_merging_edits[] = {
    { count_client_pairs, merge_clients, false },
    { 0 },
};

const lg_edit lg_cluster_edits[] = {
    { count_facilities, drop_cluster, false },
    { count_facility_pairs, drop_two_clusters, false },
    { 0 },
};
