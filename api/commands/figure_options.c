/* What draw and plot share: the options of a figure, and its destination. */
#include "api/commands/commands.h"

#include <stdlib.h>
#include <string.h>

const lg_option lg_figure_options[] = {
    { "output", "FIGURE",
      .help = "the figure: .svg, .pdf, .png, or .tex for TikZ" },
    { "width", "LENGTH",
      .help = "in cm, or as 85mm, 3.3in or 240pt (default 8.5)" },
    { "height", "LENGTH", .help = "likewise (default: what the figure needs)" },
    { "size", "WxH", .help = "both at once, such as 12x7" },
    { "font-size", "POINTS", .help = "of titles and axis labels (default 8)" },
    { "title", "TEXT", .help = "a title, set as plain text" },
    { "no-key", .help = "leave out the key and the notes" },
    { "keep", .help = "also write the gnuplot script and data, as FIGURE.gp "
                      "and FIGURE.dat" },
    { 0 },
};

/* Reads a positive length, and returns what follows it, or NULL. */
static const char *
scan_length(double *length, const char *text, const char *unit)
{
    static const struct {
        const char *name;
        double cm;
    } units[] = {
        { "cm", 1 }, { "mm", 0.1 }, { "in", 2.54 }, { "pt", 2.54 / 72 }
    };
    char digits[24];
    const size_t count = strspn(text, "0123456789.");
    if (count == 0 || count >= sizeof digits)
        return NULL;
    char *end;
    snprintf(digits, count + 1, "%s", text);
    *length = strtod(digits, &end);
    if (*end || *length <= 0)
        return NULL;
    text += count;
    for (int own = 1; own >= 0; own--)
        for (size_t i = 0; i < LG_COUNT(units); i++)
            if (!strncmp(own ? text : unit, units[i].name, 2)) {
                *length *= units[i].cm;
                return own ? text + 2 : text;
            }
    return text;
}

static lg_status
read_length(double *length, const lg_call *call, const char *name)
{
    const char *text = lg_call_value(call, name);
    const char *end = text ? scan_length(length, text, "cm") : "";
    if (!end || *end)
        return lg_refuse(
            call,
            "--%s takes a length such as 8.5, 85mm, 3.3in or 240pt, not '%s'",
            name, text);
    return LG_OK;
}

static lg_status
read_size(lg_style *style, const lg_call *call)
{
    const char *text = lg_call_value(call, "size");
    if (!text)
        return LG_OK;
    /* In 5x3in the unit serves both. */
    const char *unit = text + (strlen(text) > 2 ? strlen(text) - 2 : 0);
    const char *end = scan_length(&style->width, text, unit);
    end = end && (*end == 'x' || *end == ',')
              ? scan_length(&style->height, end + 1, unit)
              : NULL;
    if (!end || *end)
        return lg_refuse(
            call,
            "--size takes a width and a height such as 12x7 or 5x3in, not '%s'",
            text);
    return LG_OK;
}

lg_status
lg_call_figure_style(lg_style *style, const char **path, lg_call *call)
{
    *style = (lg_style){ .title = lg_call_value(call, "title"),
                         .no_key = lg_call_has(call, "no-key"),
                         .keep = lg_call_has(call, "keep") };
    *path = lg_call_value(call, "output");
    if (!*path)
        return lg_refuse(
            call, "name the figure with -o FIGURE, ending in .svg, .pdf, "
                  ".png or .tex");
    LG_TRY(lg_figure_check_path(*path, call->err));
    LG_TRY(read_size(style, call));
    LG_TRY(read_length(&style->width, call, "width"));
    LG_TRY(read_length(&style->height, call, "height"));

    mpq_ptr points = lg_pool_mpq(&call->pool, 1);
    LG_TRY_MEMORY(points, call->err);
    LG_TRY(lg_call_amount(points, call, "font-size"));
    style->font_size = mpq_get_d(points);
    return LG_OK;
}

lg_status
lg_figure_report(lg_call *call, const lg_figure *figure)
{
    const char *path = lg_call_value(call, "output");
    if (call->wants_text)
        lg_print_field(call, "figure", "%s (%.1f by %.1f cm)", path,
                       figure->width, figure->height);
    if (call->wants_text && figure->script_path) {
        lg_print_field(call, "script", "%s", figure->script_path);
        lg_print_field(call, "data", "%s", figure->data_path);
    }
    return lg_call_reply(call,
                         json_pack("{so so so}", "figure", lg_json_text(path),
                                   "script", lg_json_text(figure->script_path),
                                   "data", lg_json_text(figure->data_path)));
}

void
lg_call_note_rendering(lg_call *call, const lg_rendering *rendering)
{
    if (rendering->no_gnuplot)
        lg_call_note(call,
                     "gnuplot was not found, so the figures are not rendered; "
                     "their scripts and data and all else are written.  "
                     "Install gnuplot (on Debian or Ubuntu, gnuplot-nox)");
}
