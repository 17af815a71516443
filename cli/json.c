/* Results as JSON. */
#include <stdlib.h>
#include <string.h>

#include "cli/frame.h"

const cli_option cli_json_options[] = {
    { "json", NULL, "print the result as JSON", false },
    { 0 },
};

static json_t *
json_formatted(const char *format, ...)
{
    lg_pool pool = { 0 };
    va_list arguments;
    va_start(arguments, format);
    json_t *string = json_string(lg_pool_vprintf(&pool, format, arguments));
    va_end(arguments);
    lg_pool_clear(&pool);
    return string;
}

json_t *
cli_json_number(mpq_srcptr number)
{
    return number ? json_formatted("%Qd", number) : json_null();
}

json_t *
cli_json_integer(mpz_srcptr number)
{
    return number ? json_formatted("%Zd", number) : json_null();
}

json_t *
cli_json_count(uint64_t count)
{
    return json_sprintf("%ju", (uintmax_t)count);
}

json_t *
cli_json_value(const lg_value *value)
{
    if (value && value->infinite)
        return json_string("inf");
    return cli_json_number(value ? value->q : NULL);
}

json_t *
cli_json_text(const char *text)
{
    json_t *string = text ? json_string(text) : json_null();
    char *plain = string || !text ? NULL : strdup(text);
    if (!plain)
        return string;
    /* A file's name need not be UTF-8, but JSON must be. */
    for (char *c = plain; *c; c++)
        if ((unsigned char)*c > 127)
            *c = '?';
    string = json_string(plain);
    free(plain);
    return string;
}

json_t *
cli_json_answer(lg_answer answer)
{
    return answer == LG_UNKNOWN ? json_null() : json_boolean(answer == LG_YES);
}

json_t *
cli_json_append(json_t *array, json_t *item)
{
    if (!json_array_append_new(array, item))
        return array;
    json_decref(array);
    return NULL;
}

json_t *
cli_json_solution(const lg_instance *inst, const bool *open)
{
    json_t *names = open ? json_array() : json_null();
    for (size_t i = 0; open && i < inst->n_facilities; i++)
        if (open[i])
            names = cli_json_append(names,
                                    cli_json_text(lg_facility_name(inst, i)));
    return names;
}

json_t *
cli_json_facilities(const lg_instance *inst, const size_t *facilities,
                    size_t count)
{
    json_t *names = json_array();
    for (size_t f = 0; f < count; f++)
        names = cli_json_append(
            names, cli_json_text(lg_facility_name(inst, facilities[f])));
    return names;
}

static json_t *
json_rounding(cli_call *call)
{
    return json_pack("{ss ss so}", "metric",
                     lg_instance_get(&call->pool, call->inst, LG_SET_METRIC),
                     "round",
                     lg_instance_get(&call->pool, call->inst, LG_SET_ROUND),
                     "digits", cli_json_count(call->inst->places));
}

lg_status
cli_print_json(cli_call *call, json_t *root)
{
    const lg_instance *inst = call->inst;
    const bool rounded = inst && inst->geometry == LG_COORDINATES &&
                         inst->rounding != LG_UNROUNDED;
    const bool whole = root && !call->pool.failed &&
                       !(rounded && json_object_set_new(root, "distances",
                                                        json_rounding(call)));
    char *text = whole ? json_dumps(root, JSON_INDENT(2)) : NULL;
    json_decref(root);
    if (!text)
        return lg_fail_memory(call->err);
    puts(text);
    free(text);
    return LG_OK;
}
