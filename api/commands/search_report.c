/* The result of `search`, as JSON and as text. */
#include "api/commands/commands.h"

#include <inttypes.h>
#include <string.h>

#include "base/escape.h"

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
        "{s:o, s:o, s:o, s:b, s:o}", "id", lg_json_text(guarantee->id),
        "applies", lg_json_answer(guarantee->applies), "bound",
        lg_json_number(guarantee->bound), "same_size", guarantee->same_size,
        "reason", lg_json_text(guarantee->reason));
}

json_t *
lg_search_json(lg_call *call, const lg_search_outcome *found)
{
    const lg_search *search = &found->search;
    const lg_search_options *options = &found->options;
    const struct {
        const char *key;
        json_t *value;
    } fields[] = {
        { "cost", lg_json_value(&search->cost) },
        { "open", lg_json_solution(call->inst, search->open) },
        { "steps", lg_json_count(search->steps) },
        { "locally_optimal", lg_json_answer(search->locally_optimal) },
        { "metric", lg_json_answer(found->triangle.metric) },
        { "metric_reason",
          lg_json_text(lg_triangle_text(&call->pool, &found->triangle,
                                        call->model->metric)) },
        { "guarantee", json_guarantee(&found->guarantee) },
        { "optimum", found->has_optimum
                         ? lg_json_optimum(call->inst, &found->optimum)
                         : json_null() },
        { "ratio",
          lg_json_value(found->optimum.proved ? &found->ratio : NULL) },
        { "seed", lg_json_count(options->seed) },
        { "start", lg_json_text(lg_search_starts[options->start]) },
        { "restarts", lg_json_count(count_settled(search)) },
        { "best_restart", lg_json_count(search->restart + 1) },
        { "kicks", lg_json_count(options->kicks) },
        { "beta", lg_json_number(call->inst->beta) },
        { "epsilon", lg_json_number(options->epsilon) },
    };
    json_t *root = json_object();
    for (size_t i = 0; i < LG_COUNT(fields); i++)
        root = lg_json_set(root, fields[i].key, fields[i].value);
    return root;
}

static void
print_method(lg_call *call, const lg_search_outcome *found)
{
    const lg_search_options *options = &found->options;
    const lg_search *search = &found->search;
    lg_print_field(call, "search", "%s start, %s improvement%s, seed %" PRIu64,
                   lg_search_starts[options->start],
                   lg_search_improves[options->improve],
                   options->every_size ? ", every size" : "", options->seed);
    if (options->kicks)
        lg_print_field(call, "kicks", "%zu", options->kicks);
    mpq_ptr tests = options->epsilon ? lg_pool_mpq(&call->pool, 1) : NULL;
    if (tests) {
        lg_search_test_swaps(tests, call->inst);
        lg_print_field(call, "epsilon", "%Qd, over %Qd test swaps",
                       options->epsilon, tests);
    }
    if (search->n_runs > 1)
        lg_print_field(
            call, "restarts", "%zu of %zu finished; run %zu was best",
            count_settled(search), search->n_runs, search->restart + 1);
}

static const char *
optimality_text(const lg_call *call, const lg_search *search)
{
    if (search->locally_optimal == LG_UNKNOWN)
        return "unproved: stopped early";
    if (search->locally_optimal == LG_NO)
        return "not a local optimum: the epsilon rule leaves small gains";
    if (call->inst->potential)
        return "a local optimum of the potential";
    return mpq_cmp_ui(call->inst->beta, 1, 1) == 0
               ? "a local optimum"
               : "a local optimum, with opening costs times beta";
}

static void
print_guarantee(lg_call *call, const lg_search_guarantee *guarantee)
{
    if (guarantee->applies == LG_NO) {
        lg_print_field(call, "guarantee", "none: %s", guarantee->reason);
        return;
    }
    LG_LOCAL(lg_value, bound);
    lg_value_set_q(&bound, guarantee->bound);
    lg_print_field(
        call, "guarantee", "%sat most %s times the %s (%s%s)",
        guarantee->applies == LG_YES ? "" : "only if metric: ",
        lg_cost_text(call, &bound),
        guarantee->same_size ? "best solution of the same size" : "optimum",
        guarantee->id, guarantee->weakened ? ", allowing for epsilon" : "");
}

static void
print_optimum(lg_call *call, const lg_search_outcome *found)
{
    const lg_optimum *optimum = &found->optimum;
    if (optimum->proved) {
        lg_print_field(call, "optimum", "%s",
                       lg_cost_text(call, &optimum->cost));
        lg_print_field(call, "ratio", "%s", lg_cost_text(call, &found->ratio));
    } else {
        lg_print_field(call, "optimum", "unproved: between %s and %s",
                       lg_cost_text(call, &optimum->lower_bound),
                       lg_cost_text(call, &optimum->cost));
    }
}

/* The solution as an option of `verify`. */
static void
print_handover(lg_call *call, const bool *open)
{
    const lg_instance *inst = call->inst;
    const char *list = lg_solution_list(&call->pool, inst, open);
    if (!list || strlen(list) >= LONGEST_LIST) {
        lg_print_field(call, "to verify", "write the result with -o FILE");
        return;
    }
    const char *beta =
        lg_call_has(call, "scale")
            ? lg_pool_printf(&call->pool, " --beta %Qd", inst->beta)
            : NULL;
    lg_print_field(call, "to verify", "--local %s%s",
                   lg_escape_shell(&call->pool, list), beta ? beta : "");
}

void
lg_search_print(lg_call *call, const lg_search_outcome *found)
{
    const lg_search *search = &found->search;
    lg_print_instance(call);
    print_method(call, found);
    lg_print_field(call, "steps", "%" PRIu64, search->steps);
    lg_print_field(
        call, lg_objective_is_radius(call->inst->problem) ? "radius" : "cost",
        "%s", lg_cost_text(call, &search->cost));
    lg_print_field(call, "open", "%s", lg_solution_text(call, search->open));
    lg_print_field(call, "local", "%s", optimality_text(call, search));
    static const char *const answers[] = {
        [LG_UNKNOWN] = "unknown", [LG_NO] = "no", [LG_YES] = "yes"
    };
    lg_print_field(
        call, "metric", "%s: %s", answers[found->triangle.metric],
        lg_triangle_text(&call->pool, &found->triangle, call->model->metric));
    print_guarantee(call, &found->guarantee);
    if (found->has_optimum)
        print_optimum(call, found);
    print_handover(call, search->open);
}
