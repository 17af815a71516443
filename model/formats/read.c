/* The table of formats, and the way from bytes to a finished instance. */
#include <string.h>

#include "base/path.h"
#include "base/spelling.h"
#include "base/words.h"
#include "model/formats/csv/csv.h"

/* All but CSV.  Their order does not matter. */
static const struct {
    const char *name, *meaning;
    lg_answer (*detect)(lg_reader *in);
    lg_status (*read)(lg_reader *in);
    bool unmarked; /* bare numbers, which CSV could also be */
} formats[] = {
    { "native", LG_NATIVE_READING, lg_native_detect, lg_native_read, false },
    { "tsplib", "a TSPLIB file", lg_tsplib_detect, lg_tsplib_read, false },
    { "pmed", "an OR-Library p-median graph", lg_pmed_detect, lg_pmed_read,
      true },
    { "orlib-ufl", "an OR-Library UFL table", lg_uncap_detect, lg_uncap_read,
      true },
    { "ufllib", "a UflLib table", lg_ufllib_detect, lg_ufllib_read, false },
    { "dimacs", "a DIMACS graph", lg_dimacs_detect, lg_dimacs_read, false },
    { "networkx", "a NetworkX edge list", lg_networkx_detect, lg_networkx_read,
      false },
};
#define N_FORMATS LG_COUNT(formats)

static void
add_format(lg_readings *readings, size_t row, int weight)
{
    lg_readings_add(readings, (lg_reading){ .format = formats[row].name,
                                            .meaning = formats[row].meaning,
                                            .weight = weight,
                                            .row = row });
}

/* Adds the format that --format names, unless that is CSV or a form of it. */
static lg_status
add_named(lg_readings *readings, const char *name, lg_error *err)
{
    const char *names[N_FORMATS + 16] = { [N_FORMATS] = "csv" };
    for (size_t i = 0; i < N_FORMATS; i++)
        names[i] = formats[i].name;
    for (size_t form = 0; lg_csv_form_name(form); form++)
        names[N_FORMATS + 1 + form] = lg_csv_form_name(form);
    size_t row = 0;
    lg_error why;
    if (lg_spelling_choose(&row, name, names, &why) != LG_OK)
        return lg_fail(err, LG_EINPUT, "--format: %s", why.message);
    if (row < N_FORMATS)
        add_format(readings, row, LG_CERTAIN);
    return LG_OK;
}

static bool
has_csv_options(const lg_read_options *options)
{
    return options->delimiter || options->decimal || options->skip_lines ||
           options->header || options->name_column || options->group_column ||
           options->weight_column || options->cost_column ||
           options->penalty_column || options->columns ||
           options->ignore_columns || options->text_columns || options->missing;
}

static void
add_detected(lg_readings *readings, lg_reader *in)
{
    for (size_t row = 0; row < N_FORMATS; row++) {
        if (formats[row].unmarked && has_csv_options(in->options))
            continue;
        lg_reader_rewind(in);
        const lg_answer fits = formats[row].detect(in);
        if (fits != LG_NO)
            add_format(readings, row,
                       fits == LG_YES ? LG_CERTAIN : LG_RESEMBLES);
    }
}

/* On success there is at least one reading. */
static lg_status
weigh(lg_readings *readings, lg_cells *cells, lg_reader *in)
{
    const char *source = in->text->source, *named = in->options->format;
    LG_TRY(lg_refuse_family(in));
    lg_reader_rewind(in);
    if (named)
        LG_TRY(add_named(readings, named, in->err));
    else if (lg_path_has_extension(source, ".opt"))
        return lg_fail_at(in->err, source, 0,
                          "a .opt file is a solution; give it with "
                          "--local-file or --best-file, beside its instance");
    else
        add_detected(readings, in);
    if (!in->text->chars[strspn(in->text->chars, " \t\n")])
        return lg_fail_at(in->err, source, 0, "the file is empty");
    if (readings->count && readings->at->weight == LG_CERTAIN)
        return LG_OK;
    if (!named)
        LG_TRY(lg_refuse_foreign(in));
    const lg_status status = lg_csv_weigh(readings, cells, in);
    return status == LG_EINPUT && readings->count ? LG_OK : status;
}

static lg_status
read_as(const lg_reading *reading, lg_reader *in)
{
    in->inst->reading = reading->meaning;
    if (reading->sheet)
        return lg_csv_read(reading);
    if (has_csv_options(in->options))
        return lg_fail_at(in->err, in->text->source, 0,
                          "options for CSV were given, but the format is %s",
                          reading->format);
    lg_reader_rewind(in);
    return formats[reading->row].read(in);
}

static lg_status
read_format(lg_reader *in)
{
    LG_SCOPED(lg_cells) cells = { 0 };
    lg_readings readings = { 0 };
    const lg_reading *chosen;
    LG_TRY(weigh(&readings, &cells, in));
    LG_TRY(lg_readings_choose(&chosen, &readings, in));
    const char *doubt = lg_readings_doubt(&readings, &in->pool);
    if (doubt)
        lg_instance_warn(in->inst,
                         chosen->sheet && cells.rows ? cells.rows->line : 0,
                         "%s", doubt);
    const lg_status status = read_as(chosen, in);

    /* The fault may lie in the choice, and not in the file. */
    if (!doubt && !chosen->sheet && !in->options->format &&
        (formats[chosen->row].unmarked || chosen->weight < LG_CERTAIN))
        doubt = lg_pool_printf(&in->pool,
                               "read as %s; --format names another format",
                               chosen->format);
    if (status == LG_EINPUT && doubt)
        lg_error_append(in->err,
                        lg_or_empty(lg_pool_printf(&in->pool, " [%s]", doubt)));
    LG_TRY(status);
    LG_TRY_MEMORY(!in->pool.failed, in->err);
    /* A native file declares each name, so its letter case is meant. */
    return lg_warn_of_look_alikes(in->inst, !strcmp(chosen->format, "native"),
                                  in->err);
}

static const lg_read_options no_options;

lg_status
lg_instance_of_text(lg_instance **result, lg_text *text,
                    const lg_read_options *options, lg_error *err)
{
    options = options ? options : &no_options;
    LG_OWNED(lg_instance) inst = NULL;
    LG_SCOPED(lg_reader) in = { 0 };
    LG_TRY(lg_instance_new(&inst, text->source, err));
    if (text->guessed_line)
        lg_instance_warn(inst, text->guessed_line, LG_TEXT_GUESSED);
    LG_TRY(lg_reader_init(&in, text, inst, options, err));
    LG_TRY(read_format(&in));
    lg_text_clear(text);
    LG_TRY(lg_instance_override(inst, options, err));
    *result = inst;
    inst = NULL;
    return LG_OK;
}

lg_status
lg_instance_read(lg_instance **inst, const char *path,
                 const lg_read_options *options, lg_error *err)
{
    LG_SCOPED(lg_text) text;
    *inst = NULL;
    options = options ? options : &no_options;
    LG_TRY(lg_text_load(&text, path, options->encoding, err));
    return lg_instance_of_text(inst, &text, options, err);
}

lg_status
lg_instance_parse(lg_instance **inst, const char *bytes, size_t length,
                  const char *source, const lg_read_options *options,
                  lg_error *err)
{
    LG_SCOPED(lg_text) text;
    *inst = NULL;
    options = options ? options : &no_options;
    LG_TRY(lg_text_decode(&text, bytes, length, source ? source : "<text>",
                          options->encoding, err));
    return lg_instance_of_text(inst, &text, options, err);
}
