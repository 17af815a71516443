/* What `locgap search` prints. */
#include <inttypes.h>
#include <string.h>

#include "base/escape.h"
#include "cli/search.h"

/* A longer list of names would not serve on a command line. */
enum { LONGEST_LIST = 4000 };

static size_t
count_settled(const lg_search *search)
{
    size_t count = 0;
    for (size_t i = 0; i < search->n_runs; i++)
        count += search->runs[i].settled;
    return count;
}

static json_t *
json_guarantee(const lg_search_guarantee *guarantee)
{
    return json_pack(
        "{s:o, s:o, s:o, s:b, s:o}", "id", cli_json_text(guarantee->id),
        "applies", cli_json_answer(guarantee->applies), "bound",
        cli_json_number(guarantee->bound), "same_size", guarantee->same_size,
        "reason", cli_json_text(guarantee->reason));
}

static json_t *
json_optimum(const lg_instance *inst, const lg_optimum *optimum)
{
    return json_pack(
        "{s:o, s:o, s:b, s:o}", "cost", cli_json_value(&optimum->cost),
        "lower_bound", cli_json_value(&optimum->lower_bound), "proved",
        optimum->proved, "open", cli_json_solution(inst, optimum->open));
}

static lg_status
print_json(cli_call *call, const cli_search *found)
{
    const lg_search *search = &found->search;
    const lg_search_options *options = &found->options;
    const struct {
        const char *key;
        json_t *value;
    } fields[] = {
        { "cost", cli_json_value(&search->cost) },
        { "open", cli_json_solution(call->inst, search->open) },
        { "steps", cli_json_count(search->steps) },
        { "locally_optimal", cli_json_answer(search->locally_optimal) },
        { "metric", cli_json_answer(found->triangle.metric) },
        { "guarantee", json_guarantee(&found->guarantee) },
        { "optimum", found->has_optimum
                         ? json_optimum(call->inst, &found->optimum)
                         : json_null() },
        { "ratio",
          cli_json_value(found->optimum.proved ? &found->ratio : NULL) },
        { "seed", cli_json_count(options->seed) },
        { "start", cli_json_text(cli_search_starts[options->start]) },
        { "restarts", cli_json_count(count_settled(search)) },
        { "best_restart", cli_json_count(search->restart + 1) },
        { "kicks", cli_json_count(options->kicks) },
        { "beta", cli_json_number(call->inst->beta) },
        { "epsilon", cli_json_number(options->epsilon) },
    };
    json_t *root = json_object();
    int failed = 0;
    for (size_t i = 0; i < sizeof fields / sizeof *fields; i++)
        failed |= json_object_set_new(root, fields[i].key, fields[i].value);
    if (failed)
        json_decref(root);
    return cli_print_json(call, failed ? NULL : root);
}

static void
print_method(cli_call *call, const cli_search *found)
{
    const lg_search_options *options = &found->options;
    const lg_search *search = &found->search;
    cli_print_field("search", "%s start, %s improvement%s, seed %" PRIu64,
                    cli_search_starts[options->start],
                    cli_search_improves[options->improve],
                    options->every_size ? ", every size" : "", options->seed);
    if (options->kicks)
        cli_print_field("kicks", "%zu", options->kicks);
    mpq_ptr tests = options->epsilon ? lg_pool_mpq(&call->pool, 1) : NULL;
    if (tests) {
        lg_search_test_swaps(tests, call->inst);
        cli_print_field("epsilon", "%Qd, over %Qd test swaps", options->epsilon,
                        tests);
    }
    if (search->n_runs > 1)
        cli_print_field("restarts", "%zu of %zu finished; run %zu was best",
                        count_settled(search), search->n_runs,
                        search->restart + 1);
}

static const char *
optimality_text(const cli_call *call, const lg_search *search)
{
    if (search->locally_optimal == LG_UNKNOWN)
        return "unproved: stopped early";
    if (search->locally_optimal == LG_NO)
        return "not a local optimum: the epsilon rule leaves small gains";
    return mpq_cmp_ui(call->inst->beta, 1, 1) == 0
               ? "a local optimum"
               : "a local optimum, with opening costs times beta";
}

static void
print_guarantee(cli_call *call, const lg_search_guarantee *guarantee)
{
    if (guarantee->applies == LG_NO) {
        cli_print_field("guarantee", "none: %s", guarantee->reason);
        return;
    }
    lg_value bound;
    lg_value_init(&bound);
    lg_value_set_q(&bound, guarantee->bound);
    cli_print_field(
        "guarantee", "%sat most %s times the %s (%s%s)",
        guarantee->applies == LG_YES ? "" : "only if metric: ",
        cli_cost_text(call, &bound),
        guarantee->same_size ? "best solution of the same size" : "optimum",
        guarantee->id, guarantee->weakened ? ", allowing for epsilon" : "");
    lg_value_clear(&bound);
}

static void
print_optimum(cli_call *call, const cli_search *found)
{
    const lg_optimum *optimum = &found->optimum;
    if (optimum->proved) {
        cli_print_field("optimum", "%s", cli_cost_text(call, &optimum->cost));
        cli_print_field("ratio", "%s", cli_cost_text(call, &found->ratio));
    } else {
        cli_print_field("optimum", "unproved: between %s and %s",
                        cli_cost_text(call, &optimum->lower_bound),
                        cli_cost_text(call, &optimum->cost));
    }
}

/* The solution as an option of `verify`. */
static void
print_handover(cli_call *call, const bool *open)
{
    const lg_instance *inst = call->inst;
    char list[LONGEST_LIST] = "", *end = list;
    for (size_t i = 0; i < inst->n_facilities; i++) {
        const char *name = lg_facility_name(inst, i);
        if (open[i] && strlen(name) + 2 > (size_t)(list + sizeof list - end)) {
            cli_print_field("to verify", "write the result with -o FILE");
            return;
        }
        if (open[i])
            end = stpcpy(end == list ? end : stpcpy(end, ","), name);
    }
    const char *beta =
        cli_flag(call, "scale")
            ? lg_pool_printf(&call->pool, " --beta %Qd", inst->beta)
            : NULL;
    cli_print_field("to verify", "--local %s%s",
                    lg_escape_shell(&call->pool, list), beta ? beta : "");
}

lg_status
cli_search_report(cli_call *call, const cli_search *found)
{
    const lg_search *search = &found->search;
    if (cli_flag(call, "json"))
        return print_json(call, found);
    cli_print_instance(call);
    print_method(call, found);
    cli_print_field("steps", "%" PRIu64, search->steps);
    cli_print_field(call->inst->problem->id == LG_K_CENTER ? "radius" : "cost",
                    "%s", cli_cost_text(call, &search->cost));
    cli_print_field("open", "%s", cli_solution_text(call, search->open));
    cli_print_field("local", "%s", optimality_text(call, search));
    static const char *const answers[] = {
        [LG_UNKNOWN] = "unknown", [LG_NO] = "no", [LG_YES] = "yes"
    };
    cli_print_field(
        "metric", "%s: %s", answers[found->triangle.metric],
        lg_triangle_text(&call->pool, &found->triangle, call->model->metric));
    print_guarantee(call, &found->guarantee);
    if (found->has_optimum)
        print_optimum(call, found);
    print_handover(call, search->open);
    return call->pool.failed ? lg_fail_memory(call->err) : LG_OK;
}
