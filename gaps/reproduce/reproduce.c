/* Proves the theorems of `reproduce`, runs its cases, sets the best of them
 * beside the theorems, and solves an example of each family. */
#include "gaps/reproduce/reproduce.h"

#include "base/batch.h"
#include "base/output.h"

static lg_status
run_case(void *context, size_t number, const lg_control *control, lg_error *err)
{
    lg_reproduction *result = context;

    return lg_case_run(&result->cases.cases[number], result->folder,
                       result->checker, control, err);
}

static lg_status
solve_example(void *context, size_t number, const lg_control *control,
              lg_error *err)
{
    const lg_reproduction *result = context;
    lg_example *example = &result->examples[number];
    LG_LOCAL(lg_member, member);

    member.family = result->cases.families[number];
    LG_TRY(lg_member_read(&member, member.family->example, err));
    LG_TRY(lg_member_build(&example->inst, &member, NULL, err));
    LG_TRY(lg_model_new(&example->model, example->inst, control, err));
    const lg_optimum_options options = { .hints = {
                                             example->inst->best.open } };
    return lg_optimum_solve(&example->optimum, example->model, &options,
                            control, err);
}

lg_status
lg_reproduce(lg_reproduction *result, const lg_control *control, lg_error *err)
{
    static const char *const folders[] = { "", "/instances", "/certificates" };
    lg_pool *pool = &result->cases.pool;

    for (size_t i = 0; i < LG_COUNT(folders); i++) {
        const char *path =
            lg_pool_printf(pool, "%s%s", result->folder, folders[i]);
        LG_TRY(path ? lg_output_folder(path, err) : lg_fail_memory(err));
    }
    LG_TRY(lg_cases_list(&result->cases, result->quick, err));
    for (size_t i = 0;
         i < result->cases.n_theorems && !lg_control_stopped(control); i++) {
        const lg_status status =
            lg_family_theorem_run(&result->cases.theorems[i], result->folder,
                                  result->checker, control, err);
        if (status != LG_ESTOPPED)
            LG_TRY(status);
    }
    LG_TRY(lg_batch_run(run_case, result, result->cases.count, "instances",
                        control, err));
    /* After a stop, the batch leaves the remaining cases alone. */
    for (size_t i = 0; i < result->cases.count; i++)
        lg_result_row_explain(&result->cases.cases[i].row,
                              lg_control_why(control));
    LG_TRY(lg_known_gaps_list(&result->gaps, &result->n_gaps, &result->cases,
                              err));

    const size_t count = result->cases.n_families;
    if (!(result->examples = LG_ARRAY(pool, lg_example, count)))
        return lg_fail_memory(err);
    while (result->n_families < count)
        lg_optimum_init(&result->examples[result->n_families++].optimum);
    return lg_batch_run(solve_example, result, count, "examples", control, err);
}

void
lg_reproduction_clear(lg_reproduction *result)
{
    for (size_t i = 0; i < result->n_families; i++) {
        lg_optimum_clear(&result->examples[i].optimum);
        lg_model_free(result->examples[i].model);
        lg_instance_free(result->examples[i].inst);
    }
    lg_cases_clear(&result->cases);
}
