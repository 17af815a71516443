/* The public interface: solving, and results as text of their own. */
#include "api/handle.h"

#include <inttypes.h>
#include <stdlib.h>
#include <string.h>

#include "model/facilities.h"
#include "solver/search/search.h"
#include "verify/certificate.h"

struct locgap_result {
    const char *fields[LOCGAP_RATIO + 1];
    lg_answer outcome, locally_optimal;
    size_t n_theorems;
    struct theorem {
        const char *id, *bound;
        lg_answer holds;
    } * theorems;
    lg_pool pool;
};

/* One call of a solver. */
typedef struct {
    locgap_instance *self;
    unsigned flags;
    const char *certificate;
    lg_control control;
    lg_model *model;
    locgap_result *result;
} job;

static void
put_value(const job *j, locgap_field field, const lg_value *value)
{
    j->result->fields[field] = lg_value_text(&j->result->pool, value);
}

static void
put_names(const job *j, locgap_field field, const size_t *facilities,
          size_t count)
{
    size_t length = 1;
    for (size_t n = 0; n < count; n++)
        length += strlen(lg_facility_name(j->model->inst, facilities[n])) + 1;
    char *end = LG_ARRAY(&j->result->pool, char, length);
    j->result->fields[field] = end;
    for (size_t n = 0; end && n < count; n++)
        end = stpcpy(stpcpy(end, n ? "," : ""),
                     lg_facility_name(j->model->inst, facilities[n]));
}

static void
put_solution(const job *j, locgap_field field, const bool *open)
{
    size_t count;
    const size_t *list =
        lg_facilities_list_open(&count, &j->result->pool, j->model->inst, open);
    put_names(j, field, list, count);
}

static void
put_optimum(const job *j, const lg_optimum *optimum)
{
    put_solution(j, LOCGAP_BEST, optimum->open);
    put_value(j, LOCGAP_UPPER_BOUND, &optimum->cost);
    put_value(j, LOCGAP_LOWER_BOUND, &optimum->lower_bound);
    if (optimum->proved)
        put_value(j, LOCGAP_OPTIMUM, &optimum->cost);
}

static void
put_scan(const job *j, const lg_scan *scan)
{
    j->result->locally_optimal = scan->optimal;
    j->result->fields[LOCGAP_NEIGHBOURS] =
        lg_pool_printf(&j->result->pool, "%Zd", scan->neighbours);
    if (scan->optimal != LG_NO)
        return;
    put_names(j, LOCGAP_MOVE_CLOSE, scan->move.closed, scan->move.n_closed);
    put_names(j, LOCGAP_MOVE_OPEN, scan->move.opened, scan->move.n_opened);
    put_value(j, LOCGAP_MOVE_COST, &scan->cost);
}

static void
put_theorems(locgap_result *result, const lg_verdict *verdict)
{
    lg_pool *pool = &result->pool;
    result->theorems = LG_ARRAY(pool, struct theorem, verdict->n_checks);
    for (size_t n = 0; result->theorems && n < verdict->n_checks; n++) {
        const lg_theorem_check *check = &verdict->checks[n];
        if (check->applies == LG_YES)
            result->theorems[result->n_theorems++] = (struct theorem){
                lg_pool_text(pool, check->id),
                check->bound ? lg_pool_printf(pool, "%Qd", check->bound) : NULL,
                check->holds
            };
    }
}

static void
put_verdict(const job *j, const lg_verdict *verdict, const bool *open)
{
    j->result->outcome = lg_verdict_outcome(verdict);
    put_solution(j, LOCGAP_OPEN, open);
    put_value(j, LOCGAP_COST, &verdict->cost.low);
    put_scan(j, &verdict->scan);
    if (!verdict->has_optimum)
        return;
    put_optimum(j, &verdict->best);
    put_value(j, LOCGAP_RATIO_LOW, &verdict->ratio.low);
    put_value(j, LOCGAP_RATIO_HIGH, &verdict->ratio.high);
    if (lg_enclosure_exact(&verdict->ratio))
        put_value(j, LOCGAP_RATIO, &verdict->ratio.low);
    put_theorems(j->result, verdict);
}

static lg_status
verify(const job *j, lg_error *err)
{
    LG_TRY(lg_instance_need_local(j->model->inst, err));
    const bool *open = j->model->inst->local.open;
    const lg_verify_options options = {
        .plain = j->flags & LOCGAP_PLAIN,
        .skip_optimum = j->flags & LOCGAP_NO_OPTIMUM,
        .skip_theorems = j->flags & LOCGAP_NO_THEOREMS,
        .keep_proof = j->certificate,
    };
    lg_verdict verdict;
    lg_verdict_init(&verdict);
    lg_status status =
        lg_verify(&verdict, j->model, open, &options, &j->control, err);
    if (status == LG_OK && j->certificate)
        status =
            lg_certificate_save(j->certificate, j->model, &verdict, NULL, err);
    if (status == LG_OK)
        put_verdict(j, &verdict, open);
    lg_verdict_clear(&verdict);
    return status;
}

static lg_status
search(const job *j, lg_error *err)
{
    const bool *given = j->model->inst->local.open;
    const lg_search_options options = {
        .seed = j->self->seed,
        .restarts = j->self->restarts,
        .start = given ? LG_START_GIVEN : LG_START_RANDOM,
        .given = given,
    };
    lg_search found;
    lg_search_init(&found);
    const lg_status status =
        lg_search_solve(&found, j->model, &options, &j->control, err);
    if (status == LG_OK) {
        j->result->outcome = found.settled ? LG_YES : LG_UNKNOWN;
        j->result->locally_optimal = found.locally_optimal;
        put_solution(j, LOCGAP_OPEN, found.open);
        put_value(j, LOCGAP_COST, &found.cost);
        j->result->fields[LOCGAP_STEPS] =
            lg_pool_printf(&j->result->pool, "%" PRIu64, found.steps);
    }
    lg_search_clear(&found);
    return status;
}

static lg_status
optimise(const job *j, lg_error *err)
{
    const lg_instance *inst = j->model->inst;
    const lg_optimum_options options = {
        .hints = { inst->best.open, inst->local.open },
        .keep_proof = j->certificate,
        .seed = j->self->seed,
    };
    lg_optimum optimum;
    lg_optimum_init(&optimum);
    lg_status status =
        lg_optimum_solve(&optimum, j->model, &options, &j->control, err);
    if (status == LG_OK && j->certificate)
        status =
            lg_certificate_save(j->certificate, j->model, NULL, &optimum, err);
    if (status == LG_OK) {
        j->result->outcome = optimum.proved ? LG_YES : LG_UNKNOWN;
        put_solution(j, LOCGAP_OPEN, optimum.open);
        put_value(j, LOCGAP_COST, &optimum.cost);
        put_optimum(j, &optimum);
    }
    lg_optimum_clear(&optimum);
    return status;
}

static locgap_status
run(locgap_result **result, job j, lg_status (*solve)(const job *, lg_error *))
{
    locgap_instance *self = j.self;
    lg_error *err = &self->err;
    j.control = (lg_control){
        .threads = (unsigned)self->threads,
        .deadline = self->time_limit > 0 ? lg_clock() + self->time_limit : 0,
        .interrupt = &self->interrupt,
    };
    j.result = calloc(1, sizeof *j.result);
    lg_status status =
        j.result ? lg_instance_override(self->inst, &self->options, err)
                 : lg_fail_memory(err);
    if (status == LG_OK)
        status = lg_model_new(&j.model, self->inst, &j.control, err);
    if (status == LG_OK)
        status = solve(&j, err);
    if (status == LG_OK && j.result->pool.failed)
        status = lg_fail_memory(err);
    lg_model_free(j.model);
    if (status != LG_OK)
        locgap_result_free(j.result);
    *result = status == LG_OK ? j.result : NULL;
    atomic_store(&self->interrupt, false);
    return lg_public(status);
}

locgap_status
locgap_verify(locgap_instance *instance, unsigned flags,
              const char *certificate, locgap_result **result)
{
    const job j = { .self = instance,
                    .flags = flags,
                    .certificate = certificate };
    return run(result, j, verify);
}

locgap_status
locgap_search(locgap_instance *instance, locgap_result **result)
{
    return run(result, (job){ .self = instance }, search);
}

locgap_status
locgap_optimum(locgap_instance *instance, const char *certificate,
               locgap_result **result)
{
    const job j = { .self = instance, .certificate = certificate };
    return run(result, j, optimise);
}

void
locgap_interrupt(locgap_instance *instance)
{
    atomic_store(&instance->interrupt, true);
}

const char *
locgap_get(const locgap_result *result, locgap_field field)
{
    return (unsigned)field <= LOCGAP_RATIO ? result->fields[field] : NULL;
}

locgap_answer
locgap_outcome(const locgap_result *result)
{
    return (locgap_answer)result->outcome;
}

locgap_answer
locgap_locally_optimal(const locgap_result *result)
{
    return (locgap_answer)result->locally_optimal;
}

const char *
locgap_theorem(const locgap_result *result, size_t index, locgap_answer *holds,
               const char **bound)
{
    if (index >= result->n_theorems)
        return NULL;
    if (holds)
        *holds = (locgap_answer)result->theorems[index].holds;
    if (bound)
        *bound = result->theorems[index].bound;
    return result->theorems[index].id;
}

void
locgap_result_free(locgap_result *result)
{
    if (result)
        lg_pool_clear(&result->pool);
    free(result);
}
