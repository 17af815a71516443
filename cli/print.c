/* Results as text. */
#include <ctype.h>

#include "base/words.h"
#include "cli/frame.h"
#include "model/facilities.h"

enum { NAMES_SHOWN = 20 };

void
cli_print_field(const char *label, const char *format, ...)
{
    printf("%-12s ", label);
    va_list arguments;
    va_start(arguments, format);
    gmp_vprintf(format, arguments);
    va_end(arguments);
    putchar('\n');
}

static void
print_problem(const lg_instance *inst)
{
    const lg_problem *problem = inst->problem;
    printf("%-12s %s", "problem", problem->name);
    if (inst->k && problem->groups != LG_GROUPS_BUDGETS)
        printf(", k = %zu", inst->k);
    for (size_t g = 0; g < inst->n_groups && g < NAMES_SHOWN; g++)
        if (problem->groups != LG_GROUPS_IGNORED &&
            inst->groups[g].count != LG_NONE)
            printf(", %s%s %s %zu",
                   isdigit((unsigned char)*inst->groups[g].name) ? "group "
                                                                 : "",
                   inst->groups[g].name,
                   problem->groups == LG_GROUPS_BUDGETS ? "=" : ">=",
                   inst->groups[g].count);
    if (problem->groups != LG_GROUPS_IGNORED && inst->n_groups > NAMES_SHOWN)
        printf(", ...");
    if (mpq_cmp_ui(inst->norm, 1, 1))
        gmp_printf(", norm %Qd", inst->norm);
    if (mpq_cmp_ui(inst->beta, 1, 1))
        gmp_printf(", beta %Qd", inst->beta);
    putchar('\n');
}

void
cli_print_instance(cli_call *call)
{
    static const char *const directions[] = { "", "down", "to nearest", "up" };
    const lg_instance *inst = call->inst;
    cli_print_field("instance", "%s: %zu %s, %zu client%s", inst->source,
                    inst->n_facilities,
                    inst->n_facilities == 1 ? "facility" : "facilities",
                    inst->n_clients, lg_plural(inst->n_clients));
    print_problem(inst);
    if (inst->geometry != LG_COORDINATES)
        return;
    const char *formula = lg_instance_get(&call->pool, inst, LG_SET_METRIC);
    if (inst->rounding == LG_UNROUNDED)
        cli_print_field("distances", "%s, exact", formula);
    else
        cli_print_field("distances", "%s, rounded %s at %u decimal place%s",
                        formula, directions[inst->rounding], inst->places,
                        lg_plural(inst->places));
}

const char *
cli_facilities_text(cli_call *call, const size_t *facilities, size_t count)
{
    const char *text = count ? "" : "nothing";
    for (size_t f = 0; text && f < count && f < NAMES_SHOWN; f++)
        text = lg_pool_printf(&call->pool, "%s%s%s", text, f ? " " : "",
                              lg_facility_name(call->inst, facilities[f]));
    if (text && count > NAMES_SHOWN)
        text = lg_pool_printf(&call->pool, "%s ... (%zu in all)", text, count);
    return lg_or_empty(text);
}

const char *
cli_solution_text(cli_call *call, const bool *open)
{
    size_t count;
    const size_t *facilities =
        lg_facilities_list_open(&count, &call->pool, call->inst, open);
    return cli_facilities_text(call, facilities, count);
}

const char *
cli_cost_text(cli_call *call, const lg_value *value)
{
    const unsigned long power = lg_instance_power(call->inst);
    const char *text = lg_value_pretty(&call->pool, value);
    if (power > 1 && !value->infinite &&
        call->inst->problem->id != LG_K_CENTER) {
        const char *root = lg_number_root(&call->pool, value->q, power, 6);
        if (text && root)
            text = lg_pool_printf(&call->pool, "%s, root %s", text, root);
    }
    return lg_or_empty(text);
}

void
cli_note(const char *format, ...)
{
    cli_clear_progress();
    fputs("locgap: ", stderr);
    va_list arguments;
    va_start(arguments, format);
    vfprintf(stderr, format, arguments);
    va_end(arguments);
    fputc('\n', stderr);
}
