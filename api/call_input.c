/* The options that many commands share, and reading an instance under them. */
#include "api/call.h"

#include <string.h>

#include "model/capacities.h"

#define FIELD(member) .field = offsetof(lg_read_options, member)
#define FILE_FIELD(member) .for_files = true, FIELD(member)

const lg_option lg_json_options[] = {
    { "json", .help = "print the result as JSON" },
    { 0 },
};

const lg_option lg_control_options[] = {
    { "threads", "N",
      .help = "use N threads (default: one for each processor)" },
    { "time-limit", "SECONDS", .help = "stop then, and report what is known" },
    { 0 },
};

const lg_option lg_setting_options[] = {
    { "problem", "NAME",
      .help = "k-median, k-means, red-blue, fair-median, ufl, k-facility or "
              "k-center" },
    { "k", "K", .help = "the number of facilities to open" },
    { "swaps", "P", .help = "the most facilities that one move may swap" },
    { "norm", "E", .help = "the power of distances in the cost; 2 is k-means" },
    { "moves", "LIST",
      .help = "the kinds of move, from open, close, swap and open-close-any" },
    { "beta", "Q",
      .help = "the factor by which local search scales opening costs" },
    { "group", "NAME=COUNT",
      .help = "a group's budget (red-blue) or minimum (fair-median); MIN..MAX "
              "gives a maximum too",
      .repeatable = true },
    { "swaps-total", "N",
      .help = "the most facilities that one move may close, in all colours" },
    { "penalty", "Q",
      .help = "the most that each client pays for a unit of its weight" },
    { "outliers", "Z",
      .help = "the costliest Z units of client weight pay nothing" },
    { "potential", "A,B2,...",
      .help = "judge moves by a potential: its cap, then the shares of the "
              "second, third, ... nearest facility" },
    { 0 },
};

const lg_option lg_reading_options[] = {
    { "local", "A,B,C", FIELD(local),
      .help = "the solution under test, by its facilities' names" },
    { "local-file", "FILE", FIELD(local_file),
      .help = "the same from a file: names, a UflLib .opt file, or the output "
              "of search --json" },
    { "best-file", "FILE", FIELD(best_file),
      .help = "likewise, a hint for the optimum" },
    { "metric", "NAME",
      .help = "the distance between coordinates: l1, l2, linf, att, or "
              "great-circle for longitude and latitude" },
    { "round", "RULE",
      .help = "how to round it: floor, nearest, ceil or none" },
    { "digits", "N", .help = "the decimal places that rounding keeps" },
    { "precision", "NAME",
      .help = "the arithmetic before rounding: exact, or double as in TSPLIB" },
    { "period", "X,Y,...",
      .help = "the lengths at which the coordinates wrap around" },
    { "format", "NAME", FILE_FIELD(format),
      .help = "native, tsplib, pmed, orlib-ufl, ufllib, dimacs, networkx, csv, "
              "or a form of CSV: points, table, transposed, triangle, "
              "condensed, edges, arcs, pairs or reversed-pairs (default: told "
              "from the content)" },
    { "encoding", "NAME", FILE_FIELD(encoding),
      .help = "the file's code page, such as windows-1250" },
    { "delimiter", "CHAR", FILE_FIELD(delimiter),
      .help = "CSV: what separates cells; also tab or space" },
    { "decimal", "MARK", FILE_FIELD(decimal),
      .help = "CSV: the decimal mark, point or comma" },
    { "skip-lines", "N", FILE_FIELD(skip_lines),
      .help = "CSV: lines to pass over at the top" },
    { "header", "yes|no", FILE_FIELD(header),
      .help = "CSV: whether the first row names the columns" },
    { "name-column", "COLUMN", FILE_FIELD(name_column),
      .help =
          "CSV: the column of names, by heading or number from 1, or none" },
    { "group-column", "COLUMN", FILE_FIELD(group_column),
      .help = "CSV: likewise, of groups" },
    { "weight-column", "COLUMN", FILE_FIELD(weight_column),
      .help = "CSV: likewise, of clients' weights" },
    { "cost-column", "COLUMN", FILE_FIELD(cost_column),
      .help = "CSV: likewise, of opening costs" },
    { "penalty-column", "COLUMN", FILE_FIELD(penalty_column),
      .help = "CSV: likewise, of clients' penalties" },
    { "columns", "LIST", FILE_FIELD(columns),
      .help = "CSV: the columns of coordinates, of distances, or of an edge's "
              "ends and length" },
    { "ignore-columns", "LIST", FILE_FIELD(ignore_columns),
      .help = "CSV: columns to leave out" },
    { "text-columns", "RULE", FILE_FIELD(text_columns),
      .help = "CSV: drop columns of text, or one-hot them" },
    { "missing", "RULE", FILE_FIELD(missing),
      .help = "CSV: for missing values, drop-rows, drop-columns, zero, mean, "
              "median or inf" },
    { 0 },
};

lg_status
lg_choices_for_reading(lg_read_options *options, lg_pool *pool,
                       const lg_choices *choices, lg_error *err)
{
    const char **groups = LG_ARRAY(pool, const char *, choices->count);
    LG_TRY_MEMORY(groups, err);
    *options = (lg_read_options){ .groups = groups };
    for (size_t c = 0; c < choices->count; c++) {
        const char *name = choices->at[c].option->name;
        const char *value = choices->at[c].value;
        for (const lg_option *o = lg_reading_options; o->name; o++)
            if (o->field && !strcmp(o->name, name))
                *(const char **)((char *)options + o->field) = value;
        for (lg_setting s = 0; s < LG_N_SETTINGS; s++)
            if (!strcmp(lg_setting_name(s), name))
                options->settings[s] = value;
        if (!strcmp(name, "group"))
            groups[options->n_groups++] = value;
    }
    return LG_OK;
}

lg_status
lg_call_read_from(lg_call *call, const char *path, bool k_optional)
{
    lg_read_options options;
    LG_TRY(lg_choices_for_reading(&options, &call->pool, &call->choices,
                                  call->err));
    options.k_optional = k_optional;
    if (call->given) {
        LG_TRY(lg_instance_borrow(&call->inst, call->given, call->err));
        LG_TRY(lg_instance_override(call->inst, &options, call->err));
    } else {
        LG_TRY(lg_instance_read(&call->inst, path, &options, call->err));
    }
    call->reading = call->inst->reading;
    lg_call_note_warnings(call);
    return LG_OK;
}

void
lg_call_note_warnings(lg_call *call)
{
    for (size_t i = 0; i < call->inst->n_warnings; i++)
        lg_call_note(call, "warning: %s", call->inst->warnings[i]);
}

static lg_status
accept_family(lg_call *call, const lg_family *opened)
{
    const char *input = lg_call_input(call);
    const char *output = lg_call_value(call, "output");

    if (!opened->built_in && output && !lg_path_is_standard(output) &&
        lg_path_same_file(output, input))
        return lg_refuse(call, "--output would overwrite the input, %s",
                         output);
    if (opened->warning)
        lg_call_note(call, "warning: %s:%zu: %s", opened->path,
                     opened->warning_line, opened->warning);
    return LG_OK;
}

lg_status
lg_call_open_family(lg_family **family, lg_call *call)
{
    LG_TRY(lg_family_open(family, lg_call_input(call), call->err));
    return accept_family(call, *family);
}

lg_status
lg_call_read_either(lg_family **family, lg_call *call)
{
    const char *input = lg_call_input(call);
    lg_read_options options;

    if (call->given)
        return lg_call_read_from(call, NULL, true);
    if (lg_family_is_only_a_name(input))
        return lg_call_open_family(family, call);
    LG_TRY(lg_choices_for_reading(&options, &call->pool, &call->choices,
                                  call->err));
    options.k_optional = true;
    /* Standard input can be read only once. */
    LG_SCOPED(lg_text) text;
    LG_TRY(lg_text_load(&text, input, options.encoding, call->err));
    if (lg_text_is_family(&text)) {
        LG_TRY(lg_family_of_text(family, &text, call->err));
        return accept_family(call, *family);
    }
    LG_TRY(lg_instance_of_text(&call->inst, &text, &options, call->err));
    call->reading = call->inst->reading;
    lg_call_note_warnings(call);
    return LG_OK;
}

lg_status
lg_call_read(lg_call *call)
{
    return lg_call_read_from(call, lg_call_input(call), false);
}

lg_status
lg_call_read_model(lg_call *call)
{
    LG_TRY(lg_call_read(call));
    return lg_model_new(&call->model, call->inst, &call->control, call->err);
}

lg_status
lg_call_judge_capacities(lg_call *call, const lg_model *model, const char *what,
                         const bool *open)
{
    if (!call->inst->capacities || !open)
        return LG_OK;
    /* A solution found before the time limit still deserves its warning. */
    const lg_control unlimited = { .threads = call->control.threads };
    LG_OWNED(lg_metric) own = NULL;
    const char *judgement;
    if (!model)
        LG_TRY(lg_metric_new(&own, call->inst, &unlimited, call->err));
    LG_TRY(lg_capacities_judge(&judgement, &call->pool,
                               model ? model->metric : own, open, call->err));
    lg_call_note(call, "warning: %s %s", what, judgement);
    return LG_OK;
}
