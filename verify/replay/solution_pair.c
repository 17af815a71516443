/* Sets up the two solutions that a proof compares: each client's nearest
 * facility in both, and the maps eta and cent between their facilities. */
#include "base/limits.h"
#include "model/facilities.h"
#include "verify/replay/proof_language.h"

static lg_set
add_members(lg_run *run, const bool *open)
{
    mpz_ptr bits = LG_RUN_MPZ(run, 1);
    for (size_t i = 0; i < run->model->n_facilities; i++) {
        if (!open[i])
            continue;
        lg_pair_member member = { .facility = i,
                                  .twin = LG_NONE,
                                  .eta = LG_NONE,
                                  .cent = LG_NONE,
                                  .preimage = run->none,
                                  .first_client = LG_NONE };
        for (size_t s = 0; s < run->n_local; s++)
            if (run->members[s].facility == i) {
                member.twin = s;
                run->members[s].twin = run->n_members;
            }
        mpz_setbit(bits, run->n_members);
        run->members[run->n_members++] = member;
    }
    return (lg_set){ run, bits };
}

static void
add_clients(lg_run *run)
{
    const lg_model *model = run->model;
    run->clients = LG_RUN_ARRAY(run, lg_served, model->n_clients);
    for (size_t j = 0; j < model->n_clients; j++)
        if (mpq_sgn(model->inst->clients[j].weight) > 0)
            run->clients[run->n_clients++].client = j;
    if (run->n_clients > LG_MAX_TABLE / run->n_members)
        lg_run_abandon(run, "the table of distances would be too large");

    LG_EACH (i, run->all) {
        lg_pair_member *member = &run->members[i];
        lg_run_poll(run);
        member->keys = lg_run_keep(
            run, lg_pool_alloc(&run->tables, run->n_clients, sizeof(lg_key)));
        const lg_key *column = lg_query_column(run->query, member->facility);
        for (size_t j = 0; j < run->n_clients; j++)
            member->keys[j] = column[run->clients[j].client];
    }
}

static size_t
nearest_to_client(size_t j, lg_set among)
{
    const lg_pair_member *members = among.run->members;
    size_t best = lg_next(among, 0);
    LG_EACH (i, among)
        if (members[i].keys[j] < members[best].keys[j])
            best = i;
    return best;
}

/* False if a client is out of reach. */
static bool
assign_clients(lg_run *run)
{
    mpz_ptr costs =
        lg_run_keep(run, lg_pool_mpz(&run->tables, 2 * run->n_clients));
    for (size_t j = run->n_clients; j-- > 0;) {
        lg_served *client = &run->clients[j];
        client->cost = costs + 2 * j;
        for (size_t side = 0; side < 2; side++) {
            const size_t i =
                nearest_to_client(j, side ? run->optimal : run->local);
            client->server[side] = i;
            client->next[side] = run->members[i].first_client;
            run->members[i].first_client = j;
            if (!lg_costs_service(client->cost + side, &run->model->costs,
                                  client->client, run->members[i].keys[j]))
                return false;
        }
    }
    return true;
}

/* A table says nothing of distances between facilities, and rounded ones need
 * not agree with the rounded table.  If the table extends to any metric, the
 * shortest way through a client is one. */
static size_t
nearest_through_clients(size_t member, lg_set among)
{
    lg_run *run = among.run;
    mpz_ptr least = run->work;
    mpz_ptr length = run->work + 1;
    mpz_ptr leg = run->work + 2;
    const bool assigned = mpz_cmp(among.bits, run->local.bits) == 0;
    size_t best = LG_NONE;
    for (size_t j = 0; j < run->n_clients; j++) {
        const size_t i =
            assigned ? run->clients[j].server[0] : nearest_to_client(j, among);
        const lg_key out = run->members[member].keys[j];
        const lg_key back = run->members[i].keys[j];
        if (out == LG_FAR || back == LG_FAR)
            continue;
        lg_metric_magnitude(length, run->model->metric, out);
        lg_metric_magnitude(leg, run->model->metric, back);
        mpz_add(length, length, leg);
        if (best == LG_NONE || mpz_cmp(length, least) < 0) {
            mpz_swap(least, length);
            best = i;
        }
    }
    return best != LG_NONE ? best : lg_next(among, 0);
}

size_t
lg_nearest(size_t member, lg_set among)
{
    lg_run *run = among.run;
    const lg_instance *inst = run->model->inst;
    if (lg_has(among, run->members[member].twin))
        return run->members[member].twin;
    if (lg_size(among) <= 1)
        return lg_next(among, 0);
    lg_run_poll(run);
    if (inst->geometry == LG_TABLE ||
        (inst->geometry == LG_COORDINATES && inst->rounding != LG_UNROUNDED))
        return nearest_through_clients(member, among);

    size_t count = 0, best = LG_NONE, at = 0;
    LG_EACH (i, among)
        run->listed[count++] = run->members[i].facility;
    lg_query_between(run->distances, run->query, run->members[member].facility,
                     run->listed, count);
    const lg_value *least = NULL;
    LG_EACH (i, among) {
        const lg_value *distance = &run->distances[at++];
        if (!least || lg_value_cmp(distance, least) < 0) {
            least = distance;
            best = i;
        }
    }
    return best;
}

static void
map_facilities(lg_run *run)
{
    size_t *nearest = LG_RUN_ARRAY(run, size_t, run->model->n_facilities);
    LG_EACH (o, run->optimal) {
        const size_t s = lg_nearest(o, run->local);
        run->members[o].eta = s;
        run->members[s].preimage = lg_with(run->members[s].preimage, o);
        nearest[run->members[o].facility] = run->members[s].facility;
    }
    run->proof->nearest = nearest;
    run->degree_zero = run->none;
    LG_EACH (s, run->local) {
        run->members[s].cent = lg_nearest(s, run->members[s].preimage);
        if (run->members[s].cent == LG_NONE)
            run->degree_zero = lg_with(run->degree_zero, s);
    }
    run->degree_positive = lg_except(run->local, run->degree_zero);
}

bool
lg_pair_build(lg_run *run)
{
    const lg_instance *inst = run->model->inst;
    const size_t count = lg_facilities_count_open(inst, run->open) +
                         lg_facilities_count_open(inst, run->proof->other);
    run->members = LG_RUN_ARRAY(run, lg_pair_member, count);
    run->listed = LG_RUN_ARRAY(run, size_t, count);
    run->flags = LG_RUN_ARRAY(run, bool, inst->n_facilities);
    run->work = LG_RUN_MPZ(run, LG_WORK);
    run->rationals = LG_RUN_MPQ(run, LG_WORK);
    run->zero = lg_whole(run, 0);
    run->one = lg_whole(run, 1);
    run->none = (lg_set){ run, mpq_numref(run->zero.q) };
    run->local = add_members(run, run->open);
    run->n_local = run->n_members;
    run->optimal = add_members(run, run->proof->other);
    run->all = lg_union(run->local, run->optimal);
    add_clients(run);
    if (!assign_clients(run))
        return lg_claim_that(run, "finite costs",
                             "both solutions serve every client", false);
    map_facilities(run);
    return true;
}

size_t
lg_degree(const lg_run *run, size_t member)
{
    return lg_size(run->members[member].preimage);
}

lg_term
lg_distance(lg_run *run, size_t j, size_t member)
{
    lg_value *value = run->distances;
    lg_metric_value(value, run->model->metric, run->members[member].keys[j]);
    return lg_term_exact(run, value->infinite ? NULL : value->q);
}
