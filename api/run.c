/* The one path from a request to its result, for every front end. */
#include "api/handle.h"

#include <errno.h>
#include <stdlib.h>
#include <string.h>

#include "base/limits.h"

enum { LONGEST_WAIT = 1000000000 }; /* seconds */

void
lg_call_note(lg_call *call, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    const char *note = lg_pool_vprintf(&call->pool, format, arguments);
    va_end(arguments);
    if (note && call->request->listener)
        call->request->listener(call->request->user, note);
    call->notes = lg_json_append(call->notes, lg_json_text(note));
}

/* Any thread may report, but the caller hears one at a time. */
static void
report_progress(void *user, const char *phase, double done, double total)
{
    locgap_request *request = user;
    if (atomic_flag_test_and_set(&request->reporting))
        return;
    request->progress(request->user, phase, done, total);
    atomic_flag_clear(&request->reporting);
}

static lg_status
check_operands(const lg_call *call, const lg_command *command)
{
    const char *name = command->name;
    const bool takes_instance = command->takes == LG_TAKES_INSTANCE ||
                                command->takes == LG_TAKES_INSTANCE_OR_FAMILY;
    const bool one =
        command->takes == LG_TAKES_ONE || (takes_instance && !call->given);
    if (call->given && !takes_instance && !lg_option_named(command, "from"))
        return lg_refuse(call, "%s takes no instance", name);
    if (!call->n_operands && (one || command->takes == LG_TAKES_SOME))
        return lg_refuse(call, "usage: locgap %s %s; see 'locgap %s --help'",
                         name, command->operands, name);
    if (command->takes < LG_TAKES_SOME && call->n_operands > one)
        return lg_refuse(call,
                         "%s did not expect '%.80s'; see 'locgap %s --help'",
                         name, call->operands[one], name);
    return LG_OK;
}

/* The request's options, and its instance's where they are not overridden. */
static lg_status
gather_choices(lg_call *call, const locgap_request *request)
{
    const lg_choices *own = &request->choices;
    for (size_t c = 0; c < own->count; c++) {
        if (call->given && own->at[c].option->for_files)
            return lg_refuse(call, "--%s is for a file, not for an instance",
                             own->at[c].option->name);
        lg_choices_add(&call->choices, &call->pool, own->at[c].option,
                       own->at[c].value);
    }
    for (size_t c = 0; call->given && c < request->instance->choices.count;
         c++) {
        const struct lg_choice *set = &request->instance->choices.at[c];
        if (set->value && !lg_choices_rival(own, set->option, set->value))
            lg_choices_add(&call->choices, &call->pool, set->option,
                           set->value);
    }
    return call->pool.failed ? lg_fail_memory(call->err) : LG_OK;
}

static lg_status
start_control(lg_call *call, locgap_request *request)
{
    size_t threads = 0;
    mpq_ptr seconds = lg_pool_mpq(&call->pool, 1);
    LG_TRY_MEMORY(seconds, call->err);
    LG_TRY(lg_call_count(&threads, call, "threads", 1, LG_MAX_THREADS));
    LG_TRY(lg_call_amount(seconds, call, "time-limit"));
    if (mpq_cmp_ui(seconds, LONGEST_WAIT, 1) > 0)
        mpq_set_ui(seconds, LONGEST_WAIT, 1);
    call->control = (lg_control){
        .threads = (unsigned)threads,
        .deadline = lg_call_has(call, "time-limit")
                        ? lg_clock() + mpq_get_d(seconds)
                        : 0,
        .interrupt = request->interrupt,
        .progress = request->progress ? report_progress : NULL,
        .user = request,
    };
    return LG_OK;
}

/* Where the output is a file, it has no room for this line.  A native file has
 * only one reading, so pipes between commands stay quiet. */
static void
note_reading(lg_call *call)
{
    if (call->reading && !call->reading_shown && !call->keys && !call->given &&
        strcmp(call->reading, LG_NATIVE_READING) != 0)
        lg_call_note(call, "%s: read as %s", call->inst->source, call->reading);
}

static lg_status
run_command(lg_call *call, locgap_request *request)
{
    if (request->malformed)
        return request->err.code;
    LG_TRY(check_operands(call, request->command));
    LG_TRY(gather_choices(call, request));
    LG_TRY(start_control(call, request));
    LG_TRY(lg_call_check_files(call));
    call->wants_keys = request->json || request->keys_only || !request->stream;
    call->wants_text = !request->json && !request->keys_only && !call->piped;
    LG_TRY(request->command->run(call));
    note_reading(call);
    return call->pool.failed || !call->notes ? lg_fail_memory(call->err)
                                             : LG_OK;
}

/* A command that can be stopped always has the key, null if it has decided. */
static bool
lacks_reason(const lg_call *call)
{
    return call->keys && !json_object_get(call->keys, "undecided") &&
           lg_option_named(call->request->command, "time-limit");
}

/* A failure joins whatever was found before it, in one object. */
static json_t *
final_keys(const lg_call *call, lg_status status)
{
    const lg_error *err = call->err;
    json_t *keys = call->keys ? call->keys : json_object();
    if (status == LG_ESTOPPED && !call->keys)
        for (const char *const *key = call->request->command->main_keys; *key;
             key++)
            keys = lg_json_set(keys, *key, json_null());
    if (status == LG_ESTOPPED)
        return lg_json_set(keys, "undecided", lg_json_text(err->message));
    if (status == LG_OK)
        return lacks_reason(call) ? lg_json_set(keys, "undecided", json_null())
                                  : keys;
    return lg_json_set(
        keys, "error",
        json_pack("{so so so}", "message", lg_json_text(err->message), "file",
                  lg_json_text(*err->file ? err->file : NULL), "line",
                  err->line ? json_integer((json_int_t)err->line)
                            : json_null()));
}

/* So that locgap_lookup can give every value as text. */
static json_t *
spell_integers(json_t *value)
{
    const char *key;
    size_t index;
    json_t *item;
    if (json_is_integer(value))
        return lg_json_count((uint64_t)json_integer_value(value));
    json_object_foreach (value, key, item)
        json_object_set_new(value, key, spell_integers(item));
    json_array_foreach (value, index, item)
        json_array_set_new(value, index, spell_integers(item));
    return json_incref(value);
}

/* The keys hold names byte for byte, but JSON must be UTF-8. */
static json_t *
valid_copy(json_t *value)
{
    const char *key;
    size_t index;
    json_t *item, *copy = json_is_string(value)
                              ? lg_json_text(json_string_value(value))
                              : json_copy(value);
    json_object_foreach (value, key, item)
        copy = lg_json_set(copy, key, valid_copy(item));
    json_array_foreach (value, index, item)
        json_array_set_new(copy, index, valid_copy(item));
    return copy;
}

static lg_status
finish(locgap_result *result, lg_call *call, lg_status status)
{
    const locgap_request *request = call->request;
    /* No key names the solution that was verified. */
    if (request->keys_only && call->inst && call->inst->local.open)
        result->fields[LOCGAP_OPEN] =
            lg_solution_list(&result->pool, call->inst, call->inst->local.open);
    result->keys = final_keys(call, status);
    result->notes = call->notes;
    json_auto_t *valid = valid_copy(result->keys);
    result->json = json_dumps(valid, JSON_INDENT(2));
    json_decref(spell_integers(result->keys));
    if (request->json && result->json && json_object_size(result->keys))
        fprintf(call->out, "%s\n", result->json);

    const bool written = !fflush(call->out) && !ferror(call->out);
    const int cause = errno ? errno : EIO;
    const bool kept = request->stream || (!fclose(call->out) && written);
    LG_TRY_MEMORY(result->json && kept, call->err);
    if (!written && status == LG_OK)
        return lg_fail(call->err, LG_ESYSTEM,
                       "cannot write standard output: %s", strerror(cause));
    result->outcome = status == LG_OK ? call->outcome : LG_UNKNOWN;
    return status;
}

locgap_status
locgap_run(locgap_request *request, locgap_result **result)
{
    locgap_result *made = calloc(1, sizeof *made);
    FILE *out = request->stream;
    if (made && !out)
        out = open_memstream(&made->text, &made->length);
    if (!made || !out) {
        free(made);
        *result = NULL;
        return lg_public(lg_fail_memory(&request->err));
    }
    lg_call call = { .request = request,
                     .n_operands = request->n_operands,
                     .operands = request->operands,
                     .given =
                         request->instance ? request->instance->inst : NULL,
                     .err = &request->err,
                     .out = out,
                     .notes = json_array(),
                     .outcome = LG_YES };
    const lg_status status = finish(made, &call, run_command(&call, request));
    lg_certified_free(call.certified);
    lg_model_free(call.model);
    lg_instance_free(call.inst);
    lg_pool_clear(&call.pool);
    atomic_store(request->interrupt, false);
    *result = made;
    return lg_public(status);
}
