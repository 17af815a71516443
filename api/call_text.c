/* The lines of text that many commands print. */
#include "api/call.h"

#include <ctype.h>

#include "base/words.h"
#include "model/facilities.h"
#include "model/metric/sphere.h"
#include "model/variants.h"

enum { NAMES_SHOWN = 20 };

size_t
lg_print(const lg_call *call, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    const int length = gmp_vfprintf(call->out, format, arguments);
    va_end(arguments);
    return length > 0 ? (size_t)length : 0;
}

void
lg_print_field(const lg_call *call, const char *label, const char *format, ...)
{
    fprintf(call->out, "%-12s ", label);
    va_list arguments;
    va_start(arguments, format);
    gmp_vfprintf(call->out, format, arguments);
    va_end(arguments);
    fputc('\n', call->out);
}

static void
print_group(lg_call *call, const lg_group *group, bool budget)
{
    lg_print(call, ", %s%s %s %s",
             isdigit((unsigned char)*group->name) ? "group " : "", group->name,
             budget                   ? "="
             : group->most == LG_NONE ? ">="
                                      : "in",
             lg_or_empty(lg_group_range_text(&call->pool, group)));
}

static void
print_setting(lg_call *call, const lg_instance *inst, lg_setting setting)
{
    const char *value = lg_instance_get(&call->pool, inst, setting);
    if (value)
        lg_print(call, ", %s %s", lg_setting_name(setting), value);
}

static void
print_problem(lg_call *call, const lg_instance *inst)
{
    const lg_problem *problem = inst->problem;
    lg_print(call, "%-12s %s", "problem", problem->name);
    if (inst->k && !lg_groups_are_budgets(problem))
        lg_print(call, ", k = %zu", inst->k);
    for (size_t g = 0; g < inst->n_groups && g < NAMES_SHOWN; g++)
        if (lg_groups_matter(problem) && inst->groups[g].count != LG_NONE)
            print_group(call, &inst->groups[g], lg_groups_are_budgets(problem));
    if (lg_groups_matter(problem) && inst->n_groups > NAMES_SHOWN)
        lg_print(call, ", ...");
    if (mpq_cmp_ui(inst->norm, 1, 1))
        lg_print(call, ", norm %Qd", inst->norm);
    for (lg_setting setting = LG_SET_BETA; setting < LG_SET_METRIC; setting++)
        print_setting(call, inst, setting);
    if (inst->variants & LG_PENALTIES && !inst->penalty)
        lg_print(call, ", penalties");
    lg_print(call, "\n");
}

static void
print_distances(lg_call *call, const lg_instance *inst)
{
    static const char *const directions[] = { "", "down", "to nearest", "up" };
    lg_print(call, "%-12s %s", "distances",
             lg_instance_get(&call->pool, inst, LG_SET_METRIC));
    if (lg_instance_on_sphere(inst))
        lg_print(call, " in km, on a sphere of radius %d km",
                 LG_EARTH_RADIUS_KM);
    print_setting(call, inst, LG_SET_PERIOD);
    if (inst->in_doubles)
        lg_print(call, " in double precision");
    if (inst->rounding == LG_UNROUNDED)
        lg_print(call, ", exact\n");
    else
        lg_print(call, ", rounded %s at %u decimal place%s\n",
                 directions[inst->rounding], inst->places,
                 lg_plural(inst->places));
}

void
lg_print_reading(lg_call *call)
{
    if (call->reading)
        lg_print_field(call, "read as", "%s", call->reading);
    call->reading_shown = true;
}

void
lg_print_instance(lg_call *call)
{
    const lg_instance *inst = call->inst;
    lg_print_field(call, "instance", "%s: %zu %s, %zu client%s", inst->source,
                   inst->n_facilities,
                   inst->n_facilities == 1 ? "facility" : "facilities",
                   inst->n_clients, lg_plural(inst->n_clients));
    if (inst->reading)
        lg_print_reading(call);
    print_problem(call, inst);
    if (inst->geometry == LG_COORDINATES)
        print_distances(call, inst);
}

const char *
lg_facilities_text(lg_call *call, const size_t *facilities, size_t count)
{
    const char *text = lg_facilities_join(&call->pool, call->inst, facilities,
                                          lg_lesser(count, NAMES_SHOWN), " ");
    if (text && count > NAMES_SHOWN)
        text = lg_pool_printf(&call->pool, "%s ... (%zu in all)", text, count);
    return count ? lg_or_empty(text) : "nothing";
}

const char *
lg_solution_text(lg_call *call, const bool *open)
{
    size_t count;
    const size_t *facilities =
        lg_facilities_list_open(&count, &call->pool, call->inst, open);
    return lg_facilities_text(call, facilities, count);
}

const char *
lg_cost_text(lg_call *call, const lg_value *value)
{
    const unsigned long power = lg_instance_power(call->inst);
    const char *text = lg_value_pretty(&call->pool, value);
    if (power > 1 && !value->infinite &&
        !lg_objective_is_radius(call->inst->problem)) {
        const char *root = lg_number_root(&call->pool, value->q, power, 6);
        if (text && root)
            text = lg_pool_printf(&call->pool, "%s, root %s", text, root);
    }
    return lg_or_empty(text);
}

const char *
lg_solution_list(lg_pool *pool, const lg_instance *inst, const bool *open)
{
    size_t count;
    const size_t *list = lg_facilities_list_open(&count, pool, inst, open);
    return list ? lg_facilities_join(pool, inst, list, count, ",") : NULL;
}
