/* Settling an instance's defaults, and checking that it makes sense. */
#include "model/instance.h"

#include "model/facilities.h"
#include "model/metric/binary64.h"
#include "model/metric/sphere.h"
#include "model/moves.h"
#include "model/objective.h"
#include "model/variants.h"

enum { DEFAULT_PLACES = 6, METRE_PLACES = 3 };

#define refuse(line, ...) lg_fail_at(err, inst->source, line, __VA_ARGS__)

static bool
stated(const lg_instance *inst, lg_setting setting)
{
    return inst->settings[setting].stated;
}

static size_t
line_of(const lg_instance *inst, lg_setting setting)
{
    return inst->settings[setting].line;
}

static lg_status
settle_problem(lg_instance *inst, lg_error *err)
{
    if (!stated(inst, LG_SET_PROBLEM)) {
        for (size_t g = 0; g < inst->n_groups; g++)
            if (inst->groups[g].count != LG_NONE)
                return refuse(inst->groups[g].line,
                              "is the count of group '%.80s' a budget or a "
                              "minimum?  Say 'problem red-blue' or 'problem "
                              "fair-median', or use --problem",
                              inst->groups[g].name);
        inst->problem = lg_problem_default(lg_facilities_have_costs(inst),
                                           stated(inst, LG_SET_K));
    }
    if (!stated(inst, LG_SET_MOVES))
        inst->moves = inst->problem->moves;
    if (lg_size_is_fixed(inst->problem) &&
        !(lg_moves_implied(inst->moves) & LG_MOVE_SWAP))
        return refuse(line_of(inst, LG_SET_MOVES),
                      "%s keeps the number of open facilities, so its moves "
                      "must include swap",
                      inst->problem->name);
    return LG_OK;
}

static lg_status
check_table(const lg_instance *inst, lg_error *err)
{
    for (size_t j = 0; j < inst->n_clients; j++)
        for (size_t i = 0; i < inst->n_facilities; i++)
            if (inst->table[j * inst->n_facilities + i] == LG_ENTRY_MISSING)
                return refuse(inst->sites[inst->clients[j].site].line,
                              "the distance from client '%.80s' to facility "
                              "'%.80s' is missing; write inf if there is none",
                              lg_client_name(inst, j),
                              lg_facility_name(inst, i));
    return LG_OK;
}

static lg_status
settle_rounding(lg_instance *inst, lg_error *err)
{
    const unsigned long power = lg_instance_power(inst);
    const bool exact = !lg_instance_takes_roots(inst) ||
                       (inst->formula == LG_L2 && power && power % 2 == 0 &&
                        !lg_objective_is_radius(inst->problem));
    if (!stated(inst, LG_SET_ROUND))
        inst->rounding =
            exact && !stated(inst, LG_SET_DIGITS) ? LG_UNROUNDED : LG_NEAREST;
    if (!stated(inst, LG_SET_DIGITS))
        inst->places = stated(inst, LG_SET_ROUND) || exact ? 0 : DEFAULT_PLACES;
    if (inst->rounding == LG_UNROUNDED && !exact)
        return refuse(line_of(inst, LG_SET_ROUND),
                      "these distances are irrational and must be rounded: "
                      "choose --round floor, nearest or ceil, and --digits N");
    return LG_OK;
}

static lg_status
settle_precision(lg_instance *inst, lg_error *err)
{
    if (inst->precision == LG_EXACT || inst->rounding == LG_UNROUNDED)
        return LG_OK;
    inst->in_doubles = inst->period || !lg_binary64_is_harmless(inst);
    return inst->in_doubles ? lg_binary64_check(inst, err) : LG_OK;
}

/* The default rounds up, which keeps the triangle inequality. */
static lg_status
settle_sphere(lg_instance *inst, lg_error *err)
{
    if (!stated(inst, LG_SET_ROUND))
        inst->rounding = LG_CEIL;
    if (!stated(inst, LG_SET_DIGITS))
        inst->places = stated(inst, LG_SET_ROUND) ? 0 : METRE_PLACES;
    if (inst->rounding == LG_UNROUNDED)
        return refuse(line_of(inst, LG_SET_ROUND),
                      "great-circle distances are irrational and must be "
                      "rounded: choose --round floor, nearest or ceil, or "
                      "--metric l2 for the plane");
    /* A file's precision is that of its own metric, and goes with it. */
    const bool replaced = lg_instance_overridden(inst, LG_SET_METRIC) &&
                          !lg_instance_overridden(inst, LG_SET_PRECISION);
    if (inst->precision == LG_DOUBLE && !replaced)
        return refuse(line_of(inst, LG_SET_PRECISION),
                      "great-circle distances are rounded exactly, so the "
                      "precision cannot be double");
    return lg_sphere_check(inst, err);
}

static lg_status
settle_geometry(lg_instance *inst, lg_error *err)
{
    inst->in_doubles = false;
    if (inst->dimension && !inst->table && !inst->n_edges) {
        inst->geometry = LG_COORDINATES;
        for (size_t s = 0; s < inst->n_sites; s++)
            if (!inst->sites[s].at)
                return refuse(inst->sites[s].line, "'%.80s' has no coordinates",
                              inst->sites[s].name);
        if (lg_instance_on_sphere(inst))
            return settle_sphere(inst, err);
        LG_TRY(settle_rounding(inst, err));
        return settle_precision(inst, err);
    }

    inst->geometry = inst->table ? LG_TABLE : LG_GRAPH;
    for (lg_setting s = LG_SET_METRIC; s <= LG_SET_PRECISION; s++)
        if (stated(inst, s)) {
            lg_instance_warn(inst, line_of(inst, s),
                             "'%s' is ignored: it applies only to distances "
                             "computed from coordinates",
                             lg_setting_name(s));
            inst->settings[s].stated = false;
        }
    return inst->table ? check_table(inst, err) : LG_OK;
}

static lg_status
check_period(const lg_instance *inst, lg_error *err)
{
    const size_t line = line_of(inst, LG_SET_PERIOD);
    if (inst->geometry != LG_COORDINATES)
        return refuse(line, "a period needs distances that are computed from "
                            "coordinates, and not from edges or a table");
    if (lg_instance_on_sphere(inst))
        return refuse(line, "great-circle distances do not support a period");
    if (inst->in_doubles)
        return refuse(line, "double precision does not support a period; use "
                            "--precision exact");
    if (inst->n_periods != inst->dimension)
        return refuse(line,
                      "the period needs a length for each of the %zu axes, but "
                      "has %zu",
                      inst->dimension, inst->n_periods);
    return LG_OK;
}

static bool
rules_overridden(const lg_instance *inst)
{
    for (size_t g = 0; g < inst->n_groups; g++)
        if (inst->groups[g].line == LG_OVERRIDE)
            return true;
    return lg_instance_overridden(inst, LG_SET_PROBLEM) ||
           lg_instance_overridden(inst, LG_SET_K);
}

static lg_status
check_solutions(lg_instance *inst, lg_error *err)
{
    const bool excused = rules_overridden(inst);
    if (inst->local.open) {
        inst->local_fault = lg_rules_fault(inst, "local", inst->local.open);
        if (inst->local_fault && (!excused || inst->local.line == LG_OVERRIDE))
            return refuse(inst->local.line, "%s", inst->local_fault);
        if (inst->local_fault)
            inst->local.open = NULL;
    }
    const char *fault =
        inst->best.open ? lg_rules_fault(inst, "best", inst->best.open) : NULL;
    if (fault && !excused)
        lg_instance_warn(inst, inst->best.line, "%s; the hint is ignored",
                         fault);
    if (inst->best.open)
        inst->best_fault = fault;
    if (fault)
        inst->best.open = NULL;
    return LG_OK;
}

lg_status
lg_instance_finish(lg_instance *inst, lg_error *err)
{
    if (!inst->n_facilities || !inst->n_clients)
        return refuse(0, "there are no %s",
                      inst->n_facilities ? "clients" : "facilities");
    LG_TRY(settle_problem(inst, err));
    LG_TRY(lg_variants_settle(inst, err));
    LG_TRY(lg_objective_settle(inst, err));
    LG_TRY(lg_rules_settle(inst, err));
    LG_TRY(settle_geometry(inst, err));
    if (inst->period)
        LG_TRY(check_period(inst, err));
    LG_TRY(check_solutions(inst, err));
    return inst->pool.failed ? lg_fail_memory(err) : LG_OK;
}
