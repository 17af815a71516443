/* Writes the report of `reproduce`: first the proofs and the tables, then the
 * figures from those, and last the page. */
#include "plots/report/reproduction_report.h"

#include "base/batch.h"
#include "base/output.h"
#include "plots/proof/proof_text.h"
#include "plots/report/tables.h"

/* The families that stand beside their theorems, in general. */
static const char *const sketched[] = { "red-blue", "tower" };

typedef struct {
    const lg_reproduction *result;
    /* A drawing and a plot for each family, the sketches, and the plot of the
     * bounds. */
    size_t n_figures;
    lg_illustration *figures;
    lg_pool pool;
} report;

/* Clears the table, and leaves its file's name in `path`. */
static lg_status
save_table(const char **path, report *out, lg_table *table,
           const char *subfolder, const char *name, lg_error *err)
{
    const char *folder =
        lg_pool_printf(&out->pool, "%s%s", out->result->folder, subfolder);
    *path =
        folder ? lg_pool_printf(&out->pool, "%s/%s.csv", folder, name) : NULL;
    lg_status status =
        out->pool.failed ? lg_fail_memory(err) : lg_output_folder(folder, err);
    if (status == LG_OK)
        status = lg_table_save(*path, table, LG_STYLE_CSV, err);
    lg_table_clear(table);
    return status;
}

static lg_status
save_proofs(report *out, lg_error *err)
{
    const lg_cases *cases = &out->result->cases;
    const char *folder =
        lg_pool_printf(&out->pool, "%s/proofs", out->result->folder);

    LG_TRY_MEMORY(folder, err);
    LG_TRY(lg_output_folder(folder, err));
    for (size_t i = 0; i < 2 * cases->n_theorems; i++) {
        const lg_family_theorem *theorem = &cases->theorems[i / 2];
        const bool latex = i % 2;
        const char *path = lg_pool_printf(&out->pool, "%s/%s.%s", folder,
                                          theorem->stem, latex ? "tex" : "txt");
        lg_output output;
        LG_TRY_MEMORY(path, err);
        if (theorem->proof.proved != LG_YES)
            continue;
        LG_TRY(lg_output_open(&output, path, err));
        LG_TRY(lg_output_close(
            &output,
            lg_proof_text_write(output.file, &theorem->proof, latex, err),
            err));
    }
    return LG_OK;
}

static lg_status
plan_figures(report *out, const lg_control *control, lg_error *err)
{
    const lg_reproduction *result = out->result;
    lg_illustration *figure = out->figures;
    lg_table table = { 0 };
    const char *path;

    for (size_t i = 0; i < result->n_families; i++, figure += 2) {
        const lg_family *family = result->cases.families[i];
        const lg_example *example = &result->examples[i];
        figure[0].name = lg_pool_printf(&out->pool, "%s-gadget", family->name);
        figure[0].metric = example->model->metric;
        figure[0].drawing =
            (lg_draw_options){ .local = example->inst->local.open,
                               .best = example->optimum.open,
                               .proved = example->optimum.proved,
                               .names = LG_NAMES_NONE };
        figure[1].name = family->name;
        figure[1].plot.x = family->parameters[family->n_parameters - 1].name;
        figure[1].width = LG_PLOT_WIDTH;
        lg_summary_stored(&table, &result->cases, family);
        LG_TRY(save_table(&figure[1].table, out, &table, "/tables",
                          family->name, err));
    }
    for (size_t i = 0; i < LG_COUNT(sketched); i++, figure++) {
        LG_LOCAL(lg_member, member);
        figure->name = lg_pool_printf(&out->pool, "%s-general", sketched[i]);
        LG_TRY(
            lg_cases_family(&member.family, &result->cases, sketched[i], err));
        LG_TRY(lg_sketch_family(&figure->sketch, &member, control, err));
    }
    figure->name = "bounds";
    figure->width = LG_BOUNDS_WIDTH;
    lg_summary_bounds_stored(&table, result);
    LG_TRY(save_table(&figure->table, out, &table, "/tables", "bounds", err));
    lg_summary_stored(&table, &result->cases, NULL);
    return save_table(&path, out, &table, "", "results", err);
}

static lg_status
make_figure(void *context, size_t number, const lg_control *control,
            lg_error *err)
{
    const report *out = context;

    return lg_illustration_make(&out->figures[number], out->result->folder,
                                control, err);
}

static lg_status
write_all(lg_rendering *rendering, report *out, const lg_control *control,
          lg_error *err)
{
    LG_TRY(lg_control_check(control, err));
    LG_TRY(save_proofs(out, err));
    LG_TRY(plan_figures(out, control, err));
    LG_TRY(lg_batch_run(make_figure, out, out->n_figures, "figures", control,
                        err));
    LG_TRY(lg_control_check(control, err));
    for (size_t i = 0; i < out->n_figures; i++)
        lg_rendering_add(rendering, &out->figures[i]);
    return lg_papers_write(out->result, out->figures, out->n_figures, err);
}

lg_status
lg_reproduction_write(lg_rendering *rendering, const lg_reproduction *result,
                      const lg_control *control, lg_error *err)
{
    report out = { .result = result,
                   .n_figures =
                       2 * result->n_families + LG_COUNT(sketched) + 1 };

    if (!(out.figures = LG_ARRAY(&out.pool, lg_illustration, out.n_figures)))
        return lg_fail_memory(err);
    const lg_status status = write_all(rendering, &out, control, err);
    for (size_t i = 0; i < out.n_figures; i++)
        lg_illustration_clear(&out.figures[i]);
    lg_pool_clear(&out.pool);
    return status;
}
