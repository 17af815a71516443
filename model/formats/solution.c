/* Solution files: UflLib's .opt, the JSON that commands print, or names. */
#include <jansson.h>
#include <math.h>
#include <string.h>

#include "base/path.h"
#include "model/formats/reader.h"

lg_status
lg_solution_open_list(lg_instance *inst, lg_stated_solution *solution,
                      char *list, lg_error *err)
{
    char *state;
    for (const char *name = strtok_r(list, ", \t", &state); name;
         name = strtok_r(NULL, ", \t", &state))
        LG_TRY(lg_instance_open(inst, solution, name, err));
    return LG_OK;
}

static lg_status
open_named(lg_reader *in, bool *open, const char *name)
{
    const size_t site = lg_instance_find_site(in->inst, name);
    const size_t i = site == LG_NONE ? LG_NONE : in->inst->sites[site].facility;
    if (i == LG_NONE)
        return lg_reader_fail(in, "%s has no facility '%.60s'",
                              in->inst->source, name);
    if (open[i])
        return lg_reader_fail(in,
                              "'%.60s' is named twice; if this is a .opt file, "
                              "it needs %zu facilities and a cost",
                              name, in->inst->n_clients);
    open[i] = true;
    return LG_OK;
}

static lg_status
read_names(lg_reader *in, bool *open)
{
    for (char *word, *state; (word = lg_reader_token(in));)
        for (const char *name = strtok_r(word, ",", &state); name;
             name = strtok_r(NULL, ",", &state))
            LG_TRY(open_named(in, open, name));
    return LG_OK;
}

static lg_status
read_json(lg_reader *in, bool *open)
{
    json_error_t fault;
    json_t *root = json_loads(in->text->chars, 0, &fault);
    if (!root && !*fault.text)
        return lg_fail_memory(in->err);
    if (!root)
        return lg_fail_at(in->err, in->text->source,
                          fault.line > 0 ? (size_t)fault.line : 0,
                          "bad JSON: %s", fault.text);
    const json_t *names = json_object_get(root, "open");
    lg_status status = LG_OK;
    if (!json_array_size(names))
        status = lg_reader_fail(in, "there is no list of names under 'open'");
    for (size_t i = 0; status == LG_OK && i < json_array_size(names); i++) {
        const char *name = json_string_value(json_array_get(names, i));
        if (name)
            status = open_named(in, open, name);
        else
            status = lg_reader_fail(in, "'open' must list strings");
    }
    json_decref(root);
    return status;
}

/* Each client's facility, counted from 0, and then the cost.  That may be
 * rounded to six digits, so it only serves to notice the wrong file. */
static lg_status
read_assignment(lg_reader *in, bool *open)
{
    lg_instance *inst = in->inst;
    double cost = 0;
    for (size_t j = 0, i; j < inst->n_clients; j++) {
        LG_TRY(lg_reader_count(&i, in, lg_reader_token(in),
                               "a client's facility, counted from 0,", 0,
                               inst->n_facilities - 1));
        const uint32_t entry = inst->table
                                   ? inst->table[j * inst->n_facilities + i]
                                   : LG_ENTRY_MISSING;
        cost += open[i] ? 0 : mpq_get_d(inst->facilities[i].cost);
        cost += entry >= LG_ENTRY_INFINITE
                    ? NAN
                    : mpq_get_d(inst->clients[j].weight) *
                          mpq_get_d(inst->numbers.values + entry);
        open[i] = true;
    }
    LG_TRY(lg_reader_amount(in, lg_reader_token(in), "the cost"));
    const double stated = mpq_get_d(in->number);
    if (fabs(cost - stated) > 1e-5 * stated)
        lg_instance_warn(inst, 0,
                         "%s states the cost %.10g, but its assignment costs "
                         "%.10g here; does it belong to this instance?",
                         in->text->source, stated, cost);
    if (lg_reader_token(in))
        return lg_reader_fail(
            in, "the file goes on after %zu clients' facilities and a cost",
            inst->n_clients);
    return LG_OK;
}

/* Whether there is a number for each client, and one more. */
static bool
shaped_as_assignment(lg_reader *in)
{
    size_t count = 0;
    const char *word;
    while ((word = lg_reader_token(in)) && !lg_amount_parse(in->number, word))
        count++;
    lg_reader_rewind(in);
    return !word && count == in->inst->n_clients + 1;
}

lg_status
lg_solution_read(lg_reader *in, lg_stated_solution *solution)
{
    const char *chars = in->text->chars;
    LG_TRY(
        lg_instance_start_solution(in->inst, solution, LG_OVERRIDE, in->err));
    if (chars[strspn(chars, " \t\n")] == '{')
        return read_json(in, solution->open);
    if (in->inst->n_facilities &&
        (lg_path_has_extension(in->text->source, ".opt") ||
         shaped_as_assignment(in)))
        return read_assignment(in, solution->open);
    return read_names(in, solution->open);
}
