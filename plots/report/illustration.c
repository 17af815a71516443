/* Makes the figures of a report.  A report is still worth having without them,
 * so a missing or failing gnuplot is only recorded. */
#include "plots/report/illustration.h"

#include "base/output.h"

static lg_status
render(lg_illustration *it, size_t format, const char *folder,
       const lg_control *control, lg_error *err)
{
    const char *path = lg_pool_printf(&it->pool, "%s/%s.%s", folder, it->name,
                                      format ? "tex" : "svg");
    const lg_style style = { .width = it->width, .keep = true };
    lg_figure *figure = &it->figures[format];
    lg_error cause = { 0 };

    LG_TRY_MEMORY(path, err);
    const lg_status status =
        it->sketch.n_sites ? lg_draw_general(figure, path, &it->sketch, NULL,
                                             &style, control, &cause)
        : it->metric ? lg_draw(figure, path, it->metric, &it->drawing, &style,
                               control, &cause)
                     : lg_plot(figure, path, it->table, &it->plot, &style,
                               control, &cause);
    if (status == LG_OK)
        return LG_OK;
    if (!figure->unrendered && status != LG_ELIMIT)
        return lg_fail_as(err, status, &cause);
    it->no_gnuplot |= figure->no_gnuplot;
    it->broken |= figure->unrendered && !figure->no_gnuplot;
    it->why = figure->no_gnuplot ? "gnuplot was not found"
                                 : lg_pool_text(&it->pool, cause.message);
    return it->why ? LG_OK : lg_fail_memory(err);
}

lg_status
lg_illustration_make(lg_illustration *illustration, const char *folder,
                     const lg_control *control, lg_error *err)
{
    folder = lg_pool_printf(&illustration->pool, "%s/figures", folder);
    LG_TRY_MEMORY(folder, err);
    LG_TRY(lg_output_folder(folder, err));
    LG_TRY(render(illustration, 0, folder, control, err));
    LG_TRY(render(illustration, 1, folder, control, err));
    if (!illustration->why)
        illustration->svg = illustration->figures[0].inline_svg;
    return LG_OK;
}

void
lg_illustration_clear(lg_illustration *illustration)
{
    lg_sketch_clear(&illustration->sketch);
    lg_figure_clear(&illustration->figures[0]);
    lg_figure_clear(&illustration->figures[1]);
    lg_pool_clear(&illustration->pool);
}

void
lg_rendering_add(lg_rendering *rendering, const lg_illustration *illustration)
{
    rendering->no_gnuplot |= illustration->no_gnuplot;
    if (illustration->broken && rendering->failure.code == LG_OK)
        lg_error_set(&rendering->failure, LG_ESYSTEM, NULL, 0, "%s",
                     illustration->why);
}

lg_status
lg_rendering_check(const lg_rendering *rendering, lg_error *err)
{
    if (rendering->failure.code == LG_OK)
        return LG_OK;
    return lg_fail(err, LG_ESYSTEM,
                   "the report is written, but lacks figures: %.900s",
                   rendering->failure.message);
}
