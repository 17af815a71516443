/* The table of formats, and the way from bytes to a finished instance. */
#include <string.h>

#include "base/path.h"
#include "base/spelling.h"
#include "base/words.h"
#include "model/formats/reader.h"

typedef struct {
    const char *name;
    bool (*detect)(lg_reader *in);
    lg_status (*read)(lg_reader *in);
    bool unmarked; /* bare numbers, which another format could also be */
} format;

static bool
anything(lg_reader *in)
{
    (void)in;
    return true;
}

/* The first that detects a text reads it.  The last three name kinds of CSV. */
static const format formats[] = {
    { "native", lg_native_detect, lg_native_read, false },
    { "tsplib", lg_tsplib_detect, lg_tsplib_read, false },
    { "ufllib", lg_ufllib_detect, lg_ufllib_read, false },
    { "pmed", lg_pmed_detect, lg_pmed_read, true },
    { "orlib-ufl", lg_uncap_detect, lg_uncap_read, true },
    { "csv", anything, lg_csv_read, false },
    { "points", anything, lg_csv_read, false },
    { "table", anything, lg_csv_read, false },
    { "edges", anything, lg_csv_read, false },
};
#define N_FORMATS LG_COUNT(formats)

static lg_status
find_format(const format **found, const char *name, lg_error *err)
{
    const char *names[N_FORMATS + 1] = { NULL };
    for (size_t i = 0; i < N_FORMATS; i++)
        names[i] = formats[i].name;
    size_t choice = 0;
    lg_error why;
    if (lg_spelling_choose(&choice, name, names, &why) != LG_OK)
        return lg_fail(err, LG_EINPUT, "--format: %s", why.message);
    *found = &formats[choice];
    return LG_OK;
}

static bool
has_csv_options(const lg_read_options *options)
{
    return options->delimiter || options->decimal || options->skip_lines ||
           options->header || options->name_column || options->group_column ||
           options->weight_column || options->cost_column || options->columns ||
           options->ignore_columns || options->text_columns || options->missing;
}

static const format *
detect_format(lg_reader *in)
{
    const bool csv = has_csv_options(in->options);
    for (const format *kind = formats;; kind++) {
        lg_reader_rewind(in);
        if (!(csv && kind->unmarked) && kind->detect(in))
            return kind;
    }
}

static lg_status
read_format(lg_reader *in)
{
    const char *source = in->text->source, *named = in->options->format;
    const format *kind = NULL;
    if (named)
        LG_TRY(find_format(&kind, named, in->err));
    else if (lg_path_has_extension(source, ".opt"))
        return lg_fail_at(in->err, source, 0,
                          "a .opt file is a solution; give it with "
                          "--local-file or --best-file, beside its instance");
    else
        kind = detect_format(in);
    if (!in->text->chars[strspn(in->text->chars, " \t\n")])
        return lg_fail_at(in->err, source, 0, "the file is empty");
    if (kind->read != lg_csv_read && has_csv_options(in->options))
        return lg_fail_at(in->err, source, 0,
                          "options for CSV were given, but the format is %s",
                          kind->name);
    lg_reader_rewind(in);
    const lg_status status = kind->read(in);
    if (status == LG_EINPUT && kind->unmarked && !named)
        lg_error_append(
            in->err,
            lg_or_empty(lg_pool_printf(
                &in->pool, " (read as %s; --format names another format)",
                kind->name)));
    return status;
}

/* Clears the text once it is read, since it may be large. */
static lg_status
read_text(lg_instance **result, lg_text *text, const lg_read_options *options,
          lg_error *err)
{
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

static const lg_read_options no_options;

lg_status
lg_instance_read(lg_instance **inst, const char *path,
                 const lg_read_options *options, lg_error *err)
{
    LG_SCOPED(lg_text) text;
    *inst = NULL;
    options = options ? options : &no_options;
    LG_TRY(lg_text_load(&text, path, options->encoding, err));
    return read_text(inst, &text, options, err);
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
    return read_text(inst, &text, options, err);
}
