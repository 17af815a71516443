/* Builds the pieces that families share: facilities, clients, edges, stars and
 * grids. */
#include "gaps/families/gadget.h"

/* A site's name starts with the letter of its side. */
static const char letters[] = "soc";

void
lg_gadget_set(lg_gadget *gadget, lg_setting setting, const char *format, ...)
{
    va_list arguments;

    if (gadget->status != LG_OK)
        return;
    va_start(arguments, format);
    const char *value = lg_pool_vprintf(&gadget->inst->pool, format, arguments);
    va_end(arguments);
    gadget->status =
        value ? lg_instance_set(gadget->inst, setting, value, 0, gadget->err)
              : lg_fail_memory(gadget->err);
}

void
lg_gadget_group(lg_gadget *gadget, const char *stem, size_t number)
{
    char name[48];

    /* With a precision of 0, the number 0 has no digits. */
    snprintf(name, sizeof name, "%s%.0zu", stem, number);
    if (gadget->status == LG_OK)
        gadget->status =
            lg_instance_add_group(NULL, gadget->inst, name, 0, 0, gadget->err);
}

static size_t
add_site(lg_gadget *gadget, lg_side side)
{
    size_t site = 0;
    char name[24];

    snprintf(name, sizeof name, "%c%zu", letters[side], ++gadget->count[side]);
    if (gadget->status == LG_OK)
        gadget->status = lg_instance_add_site(
            &site, gadget->inst, name,
            side == LG_SIDE_CLIENT ? LG_CLIENT : LG_FACILITY, 0, gadget->err);
    return site;
}

size_t
lg_gadget_facility(lg_gadget *gadget, lg_side side, size_t group, size_t cost)
{
    const size_t site = add_site(gadget, side);
    lg_instance *inst = gadget->inst;

    if (gadget->status != LG_OK)
        return site;
    lg_facility *facility = &inst->facilities[inst->sites[site].facility];
    facility->group = group;
    mpq_set_ui(facility->cost, cost, 1);
    if (group != LG_NONE && side == LG_SIDE_LOCAL)
        inst->groups[group].count++;
    return site;
}

size_t
lg_gadget_client(lg_gadget *gadget, mpq_srcptr weight)
{
    const size_t site = add_site(gadget, LG_SIDE_CLIENT);
    lg_instance *inst = gadget->inst;

    if (gadget->status == LG_OK && weight)
        mpq_set(inst->clients[inst->sites[site].client].weight, weight);
    return site;
}

void
lg_gadget_join(lg_gadget *gadget, size_t from, size_t to, const mpq_t length)
{
    if (gadget->status == LG_OK)
        gadget->status = lg_instance_add_edge(gadget->inst, from, to, length, 0,
                                              gadget->err);
}

void
lg_gadget_edge(lg_gadget *gadget, size_t from, size_t to, size_t numerator,
               size_t denominator)
{
    mpq_t length;

    mpq_init(length);
    lg_quotient(length, numerator, denominator);
    lg_gadget_join(gadget, from, to, length);
    mpq_clear(length);
}

void
lg_gadget_star(lg_gadget *gadget, size_t centre, size_t n, size_t group,
               size_t radius)
{
    for (size_t i = 0; i < n; i++) {
        const size_t leaf = lg_gadget_facility(gadget, LG_SIDE_BEST, group, 0);
        const size_t client = lg_gadget_client(gadget, NULL);
        lg_gadget_edge(gadget, client, leaf, 0, 1);
        lg_gadget_edge(gadget, client, centre, radius, 1);
    }
}

void
lg_gadget_grid(lg_gadget *gadget, size_t a, size_t b, size_t group,
               size_t denominator)
{
    const size_t first = gadget->inst->n_sites;

    for (size_t i = 0; i < a + b; i++)
        lg_gadget_facility(gadget, i < a ? LG_SIDE_LOCAL : LG_SIDE_BEST, group,
                           0);
    for (size_t i = 0; i < a * b; i++) {
        const size_t client = lg_gadget_client(gadget, NULL);
        lg_gadget_edge(gadget, client, first + a + i % b, 1, denominator);
        lg_gadget_edge(gadget, client, first + i / b, 1, denominator);
    }
}

lg_status
lg_gadget_finish(lg_gadget *gadget)
{
    lg_instance *inst = gadget->inst;

    LG_TRY(gadget->status);
    if (lg_problem_takes_k(inst->problem))
        lg_gadget_set(gadget, LG_SET_K, "%zu", gadget->count[LG_SIDE_LOCAL]);
    LG_TRY(gadget->status);
    LG_TRY(lg_instance_start_solution(inst, &inst->local, 0, gadget->err));
    LG_TRY(lg_instance_start_solution(inst, &inst->best, 0, gadget->err));
    for (size_t i = 0; i < inst->n_facilities; i++) {
        inst->local.open[i] =
            *lg_facility_name(inst, i) == letters[LG_SIDE_LOCAL];
        inst->best.open[i] = !inst->local.open[i];
    }
    return lg_instance_finish(inst, gadget->err);
}
