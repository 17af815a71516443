/* The public interface: verify, search and optimum in one call each.  They run
 * a request, and index the main values of its JSON result by `locgap_field`. */
#include "api/handle.h"

#include <string.h>

typedef const char *const field_paths[LOCGAP_RATIO + 1];

/* A list of names becomes "A,B,C". */
static const char *
field_text(lg_pool *pool, const json_t *value)
{
    size_t n, length = 1;
    const json_t *name;
    if (!json_is_array(value))
        return json_string_value(value);
    json_array_foreach (value, n, name)
        length += json_string_length(name) + 1;
    char *text = LG_ARRAY(pool, char, length), *end = text;
    for (n = 0; text && (name = json_array_get(value, n)); n++)
        end = stpcpy(stpcpy(end, n ? "," : ""), json_string_value(name));
    return text;
}

static lg_status
name_fields(locgap_result *result, locgap_instance *self, field_paths paths)
{
    const char **fields = result->fields;
    for (size_t f = 0; f <= LOCGAP_RATIO; f++)
        if (paths[f])
            fields[f] =
                field_text(&result->pool, lg_result_at(result, paths[f]));
    if (fields[LOCGAP_LOWER_BOUND] &&
        !strcmp(fields[LOCGAP_LOWER_BOUND], fields[LOCGAP_UPPER_BOUND]))
        fields[LOCGAP_OPTIMUM] = fields[LOCGAP_UPPER_BOUND];
    return result->pool.failed ? lg_fail_memory(&self->err) : LG_OK;
}

static lg_status
run(locgap_result **result, locgap_request *request, locgap_instance *self,
    field_paths paths)
{
    LG_TRY(request ? lg_handle_finish(self) : lg_fail_memory(&self->err));
    if (!lg_choices_find(&self->choices, "threads"))
        locgap_request_option(request, "threads", "1");
    /* locgap_search starts from `local` even if there is a seed. */
    if (self->inst->local.open && lg_option_named(request->command, "start"))
        locgap_request_option(request, "start", "given");
    /* The instance's seed is for locgap_search and locgap_optimum. */
    if (!strcmp(request->command->name, "verify"))
        locgap_request_option(request, "seed", "0");
    locgap_request_instance(request, self);
    request->interrupt = &self->interrupt;
    request->keys_only = true;
    const lg_status status = (lg_status)locgap_run(request, result);
    return status == LG_OK ? name_fields(*result, self, paths)
                           : lg_fail_as(&self->err, status, &request->err);
}

static locgap_status
solve(locgap_result **result, locgap_instance *self, const char *command,
      unsigned flags, const char *certificate, field_paths paths)
{
    static const char *const flag_names[] = { "plain", "no-optimum",
                                              "no-theorems" };
    locgap_request *request = locgap_request_new(command);
    for (size_t f = 0; f < LG_COUNT(flag_names); f++)
        if (request && flags >> f & 1)
            locgap_request_option(request, flag_names[f], NULL);
    if (request && lg_path_is_standard(certificate))
        locgap_request_stream(request, stdout);
    if (request && certificate)
        locgap_request_option(request, "certificate", certificate);
    *result = NULL;
    const lg_status status = run(result, request, self, paths);
    if (status != LG_OK) {
        locgap_result_free(*result);
        *result = NULL;
    }
    locgap_request_free(request);
    atomic_store(&self->interrupt, false);
    return lg_public(status);
}

locgap_status
locgap_verify(locgap_instance *instance, unsigned flags,
              const char *certificate, locgap_result **result)
{
    static field_paths paths = {
        [LOCGAP_COST] = "cost",
        [LOCGAP_NEIGHBOURS] = "scan.neighbours",
        [LOCGAP_MOVE_CLOSE] = "witness.close",
        [LOCGAP_MOVE_OPEN] = "witness.open",
        [LOCGAP_MOVE_COST] = "witness.cost",
        [LOCGAP_BEST] = "optimum.open",
        [LOCGAP_UPPER_BOUND] = "optimum.interval.high",
        [LOCGAP_LOWER_BOUND] = "optimum.interval.low",
        [LOCGAP_RATIO_LOW] = "ratio_interval.low",
        [LOCGAP_RATIO_HIGH] = "ratio_interval.high",
        [LOCGAP_RATIO] = "ratio",
    };
    return solve(result, instance, "verify", flags, certificate, paths);
}

locgap_status
locgap_search(locgap_instance *instance, locgap_result **result)
{
    static field_paths paths = {
        [LOCGAP_OPEN] = "open", [LOCGAP_COST] = "cost", [LOCGAP_STEPS] = "steps"
    };
    return solve(result, instance, "search", 0, NULL, paths);
}

locgap_status
locgap_optimum(locgap_instance *instance, const char *certificate,
               locgap_result **result)
{
    static field_paths paths = { [LOCGAP_OPEN] = "open",
                                 [LOCGAP_COST] = "cost",
                                 [LOCGAP_BEST] = "open",
                                 [LOCGAP_UPPER_BOUND] = "cost",
                                 [LOCGAP_LOWER_BOUND] = "lower_bound" };
    return solve(result, instance, "optimum", 0, certificate, paths);
}

void
locgap_interrupt(locgap_instance *instance)
{
    atomic_store(&instance->interrupt, true);
}
