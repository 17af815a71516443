/* The options that say how to read an instance, and reading it. */
#include "cli/input.h"

const cli_option cli_setting_options[] = {
    { "problem", "NAME",
      "k-median, red-blue, fair-median, ufl, k-facility or k-center", false },
    { "k", "K", "the number of facilities to open", false },
    { "swaps", "P", "the most facilities that one move may swap", false },
    { "norm", "E", "the power of distances in the cost; 2 is k-means", false },
    { "moves", "LIST", "the kinds of move, from open,close,swap", false },
    { "beta", "Q", "the factor by which local search scales opening costs",
      false },
    { "group", "NAME=COUNT",
      "a group's budget (red-blue) or minimum (fair-median)", true },
    { 0 },
};

const cli_option cli_reading_options[] = {
    { "local", "A,B,C", "the solution under test, by its facilities' names",
      false },
    { "local-file", "FILE",
      "the same from a file: names, a UflLib .opt file, or the output of "
      "search --json",
      false },
    { "best-file", "FILE", "likewise, a hint for the optimum", false },
    { "metric", "NAME", "the distance between coordinates: l1, l2, linf or att",
      false },
    { "round", "RULE", "how to round it: floor, nearest, ceil or none", false },
    { "digits", "N", "the decimal places that rounding keeps", false },
    { "format", "NAME",
      "native, tsplib, pmed, orlib-ufl, ufllib, csv, or a kind of CSV: points, "
      "table or edges (default: told from the content)",
      false },
    { "encoding", "NAME", "the file's code page, such as windows-1250", false },
    { "delimiter", "CHAR", "CSV: what separates cells; also tab or space",
      false },
    { "decimal", "MARK", "CSV: the decimal mark, point or comma", false },
    { "skip-lines", "N", "CSV: lines to pass over at the top", false },
    { "header", "yes|no", "CSV: whether the first row names the columns",
      false },
    { "name-column", "COLUMN",
      "CSV: the column of names, by heading or number from 1, or none", false },
    { "group-column", "COLUMN", "CSV: likewise, of groups", false },
    { "weight-column", "COLUMN", "CSV: likewise, of clients' weights", false },
    { "cost-column", "COLUMN", "CSV: likewise, of opening costs", false },
    { "columns", "LIST",
      "CSV: the columns of coordinates, of distances, or of an edge's ends and "
      "length",
      false },
    { "ignore-columns", "LIST", "CSV: columns to leave out", false },
    { "text-columns", "RULE", "CSV: drop columns of text, or one-hot them",
      false },
    { "missing", "RULE",
      "CSV: for missing values, drop-rows, drop-columns, zero, mean, median or "
      "inf",
      false },
    { 0 },
};

lg_status
cli_read_options(lg_read_options *options, cli_call *call)
{
    *options = (lg_read_options){
        .local = cli_text(call, "local"),
        .local_file = cli_text(call, "local-file"),
        .best_file = cli_text(call, "best-file"),
        .format = cli_text(call, "format"),
        .encoding = cli_text(call, "encoding"),
        .delimiter = cli_text(call, "delimiter"),
        .decimal = cli_text(call, "decimal"),
        .skip_lines = cli_text(call, "skip-lines"),
        .header = cli_text(call, "header"),
        .name_column = cli_text(call, "name-column"),
        .group_column = cli_text(call, "group-column"),
        .weight_column = cli_text(call, "weight-column"),
        .cost_column = cli_text(call, "cost-column"),
        .columns = cli_text(call, "columns"),
        .ignore_columns = cli_text(call, "ignore-columns"),
        .text_columns = cli_text(call, "text-columns"),
        .missing = cli_text(call, "missing"),
    };
    for (unsigned s = 0; s < LG_N_SETTINGS; s++)
        options->settings[s] = cli_text(call, lg_setting_name(s));
    options->groups = cli_texts(&options->n_groups, call, "group");
    return call->pool.failed ? lg_fail_memory(call->err) : LG_OK;
}

static lg_status
read_operand(cli_call *call, bool k_optional)
{
    lg_read_options options;
    LG_TRY(cli_read_options(&options, call));
    options.k_optional = k_optional;
    LG_TRY(
        lg_instance_read(&call->inst, call->operands[0], &options, call->err));
    for (size_t i = 0; i < call->inst->n_warnings; i++)
        cli_note("warning: %s", call->inst->warnings[i]);
    return LG_OK;
}

lg_status
cli_read_instance(cli_call *call)
{
    return read_operand(call, false);
}

lg_status
cli_read_unsized(cli_call *call)
{
    return read_operand(call, true);
}

lg_status
cli_read_model(cli_call *call)
{
    LG_TRY(cli_read_instance(call));
    return lg_model_new(&call->model, call->inst, &call->control, call->err);
}
