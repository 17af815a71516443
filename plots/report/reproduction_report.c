/* First the trials, then their tables, the figures from those, and the page. */
#include "plots/report/reproduction_report.h"

#include "base/batch.h"
#include "base/output.h"
#include "plots/report/case_tables.h"
#include "plots/report/paper_chapters.h"

typedef struct {
    lg_reproduction *result;
    size_t n_families;
    /* A gadget and a plot for each family, then the plot of the bounds. */
    lg_illustration *figures;
    lg_pool pool;
} report_job;

static lg_status
run_case(void *context, size_t number, const lg_control *control, lg_error *err)
{
    lg_reproduction *result = context;

    return lg_case_run(&result->cases.cases[number], result->folder,
                       result->checker, control, err);
}

/* Clears the table, and leaves its file's name in `path`. */
static lg_status
save_table(const char **path, report_job *job, lg_table *table,
           const char *name, lg_status so_far, lg_error *err)
{
    *path = lg_pool_printf(&job->pool, "%s/%s.csv", job->result->folder, name);
    if (so_far == LG_OK)
        so_far = *path ? lg_table_save(*path, table, LG_STYLE_CSV, err)
                       : lg_fail_memory(err);
    lg_table_clear(table);
    return so_far;
}

static lg_status
save_tables(report_job *job, lg_error *err)
{
    const lg_cases *cases = &job->result->cases;
    lg_illustration *figure = job->figures;
    lg_table table = { 0 };
    const char *path;

    for (size_t i = 0; i < job->n_families; i++, figure += 2) {
        const lg_family *family = lg_family_at(i);
        const char *name =
            lg_pool_printf(&job->pool, "tables/%s", family->name);
        figure[0].name = lg_pool_printf(&job->pool, "%s-gadget", family->name);
        figure[1].name = family->name;
        figure[1].plot.x = family->parameters[family->n_parameters - 1].name;
        figure[1].width = LG_PLOT_WIDTH;
        if (job->pool.failed)
            return lg_fail_memory(err);
        lg_summary_stored(&table, cases, family);
        LG_TRY(save_table(&figure[1].table, job, &table, name, LG_OK, err));
    }
    figure->name = "bounds";
    figure->width = LG_BOUNDS_WIDTH;
    LG_TRY(save_table(&figure->table, job, &table, "tables/bounds",
                      lg_summary_bounds(&table, cases, err), err));
    lg_summary_stored(&table, cases, NULL);
    return save_table(&path, job, &table, "results", LG_OK, err);
}

static lg_status
draw_model(lg_illustration *figure, const lg_model *model, const char *folder,
           const lg_control *control, lg_error *err)
{
    const lg_optimum_options options = { .hints = { model->inst->best.open } };
    lg_optimum optimum;

    lg_optimum_init(&optimum);
    lg_status status =
        lg_optimum_solve(&optimum, model, &options, control, err);
    figure->metric = model->metric;
    figure->drawing = (lg_draw_options){ .local = model->inst->local.open,
                                         .best = optimum.open,
                                         .proved = optimum.proved,
                                         .names = LG_NAMES_NONE };
    if (status == LG_OK)
        status = lg_illustration_make(figure, folder, control, err);
    lg_optimum_clear(&optimum);
    return status;
}

static lg_status
draw_gadget(lg_illustration *figure, const lg_family *family,
            const char *folder, const lg_control *control, lg_error *err)
{
    const char *member =
        lg_pool_printf(&figure->pool, "%s %s", family->name, family->example);
    lg_instance *inst = NULL;
    lg_model *model = NULL;

    if (!member)
        return lg_fail_memory(err);
    LG_TRY(lg_family_generate(&inst, member, NULL, err));
    lg_status status = lg_model_new(&model, inst, control, err);
    if (status == LG_OK)
        status = draw_model(figure, model, folder, control, err);
    lg_model_free(model);
    lg_instance_free(inst);
    return status;
}

static lg_status
make_figure(void *context, size_t number, const lg_control *control,
            lg_error *err)
{
    const report_job *job = context;
    lg_illustration *figure = &job->figures[number];

    if (figure->table)
        return lg_illustration_make(figure, job->result->folder, control, err);
    return draw_gadget(figure, lg_family_at(number / 2), job->result->folder,
                       control, err);
}

static lg_status
make_folders(report_job *job, lg_error *err)
{
    static const char *const names[] = { "", "/instances", "/certificates",
                                         "/tables" };

    for (size_t i = 0; i < sizeof names / sizeof *names; i++) {
        const char *path =
            lg_pool_printf(&job->pool, "%s%s", job->result->folder, names[i]);
        LG_TRY(path ? lg_output_folder(path, err) : lg_fail_memory(err));
    }
    return LG_OK;
}

static lg_status
work(report_job *job, size_t n_figures, const lg_control *control,
     lg_error *err)
{
    lg_reproduction *result = job->result;

    LG_TRY(make_folders(job, err));
    LG_TRY(lg_cases_list(&result->cases, result->quick, err));
    LG_TRY(lg_batch_run(run_case, result, result->cases.count, "instances",
                        control, err));
    if (lg_control_stopped(control))
        return LG_OK;
    LG_TRY(save_tables(job, err));
    LG_TRY(lg_batch_run(make_figure, job, n_figures, "figures", control, err));
    if (lg_control_stopped(control))
        return LG_OK;
    for (size_t i = 0; i < n_figures; i++)
        lg_rendering_add(&result->rendering, &job->figures[i]);
    LG_TRY(lg_papers_write(result, job->figures, n_figures, err));
    result->written = true;
    return LG_OK;
}

lg_status
lg_reproduce(lg_reproduction *reproduction, const lg_control *control,
             lg_error *err)
{
    report_job job = { .result = reproduction };

    while (lg_family_at(job.n_families))
        job.n_families++;
    const size_t n_figures = 2 * job.n_families + 1;
    job.figures = LG_ARRAY(&job.pool, lg_illustration, n_figures);
    if (!job.figures)
        return lg_fail_memory(err);
    const lg_status status = work(&job, n_figures, control, err);
    for (size_t i = 0; i < n_figures; i++)
        lg_illustration_clear(&job.figures[i]);
    lg_pool_clear(&job.pool);
    return status;
}

void
lg_reproduction_clear(lg_reproduction *reproduction)
{
    lg_cases_clear(&reproduction->cases);
}
