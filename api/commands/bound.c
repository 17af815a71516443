/* locgap bound: encloses the locality gap at a given size. */
#include "api/commands/commands.h"

enum { DEFAULT_SECONDS = 30 };

static const lg_option options[] = {
    { "target", "Q", .help = "decide whether the gap is at most Q" },
    { "output", "FILE", .writes = true,
      .help = "where the worst instance so far is kept; with --shard and no "
              "--journal, the shard's journal" },
    { "cells", "N",
      .help = "stop at this many cells, so that a run repeats exactly" },
    { "shape", "SHAPE", .repeatable = true,
      .help =
          "only print the proof for this shape, such as Aaa,Aa,A or 2,1,0" },
    { "journal", "FILE", .writes = true,
      .help = "keep the work here, and go on from what is there" },
    { "shard", "I/N",
      .help =
          "split only the Ith of N shares of the cells, for `locgap merge`" },
    { "seed", "N", .help = "the seed of the hunts" },
    { 0 },
};

static json_t *
shape_json(const lg_cell *cell, const lg_cell_proof *proof)
{
    LG_LOCAL(lg_value, weight);
    json_t *tests = json_array();
    for (size_t t = 0; t < proof->tests.count; t++) {
        const unsigned open = proof->tests.moves[t].open;
        lg_test_weight(weight.q, &proof->tests, t);
        tests = lg_json_append(
            tests,
            json_pack("{ss ss so}", "close",
                      lg_cell_points(cell, cell->local & ~open).text, "open",
                      lg_cell_points(cell, open & ~cell->local).text, "weight",
                      lg_json_value(&weight)));
    }
    return json_pack("{ss so so}", "shape", cell->shape.text, "bound",
                     lg_json_value(&proof->bound), "tests", tests);
}

static lg_status
reply_with_shapes(lg_call *call, const lg_cell_tree *tree)
{
    json_auto_t *list = json_array();
    for (size_t s = 0; s < tree->n_shapes; s++) {
        LG_SCOPED(lg_cell) cell;
        lg_tree_cell(&cell, tree, s);
        LG_LOCAL(lg_cell_proof, proof);
        LG_TRY(lg_cell_prove(&proof, &cell, true, &call->control, call->err));
        list = lg_json_append(list, shape_json(&cell, &proof));
    }
    return lg_call_reply(call, json_pack("{sO}", "proofs", list));
}

static lg_status
prove_shapes(lg_call *call, lg_gap_bound *bound, const lg_read_options *goal)
{
    static const char *const excluded[] = {
        "target", "output", "cells", "journal", "shard", "certificate"
    };
    size_t count;
    const char **names = lg_call_values(&count, call, "shape");
    const char *path = lg_call_value(call, "proof");
    LG_TRY_MEMORY(names, call->err);
    for (size_t t = 0; t < LG_COUNT(excluded); t++)
        if (lg_call_has(call, excluded[t]))
            return lg_refuse(call,
                             "--shape proves nothing about the whole gap, so "
                             "it takes no --%s",
                             excluded[t]);
    LG_TRY(lg_bound_size_init(&bound->size, goal, call->err));
    LG_TRY(lg_tree_plant_named(&bound->tree, &bound->size, names, count,
                               call->err));
    if (call->wants_keys)
        LG_TRY(reply_with_shapes(call, &bound->tree));
    if (!path && !call->wants_text)
        return LG_OK;
    return lg_bound_save_proof(call, path ? path : "-", &bound->tree, NULL);
}

static lg_status
read_options(lg_bound_options *wanted, lg_call *call)
{
    mpq_ptr target = lg_pool_mpq(&call->pool, 1);
    LG_TRY_MEMORY(target, call->err);
    LG_TRY(lg_choices_for_reading(&wanted->goal, &call->pool, &call->choices,
                                  call->err));
    LG_TRY(lg_call_amount(target, call, "target"));
    LG_TRY(lg_call_count(&wanted->most_cells, call, "cells", 1, SIZE_MAX / 2));
    LG_TRY(lg_call_seed(&wanted->seed, call));
    LG_TRY(lg_call_shard(&wanted->shard, &wanted->n_shards, call));
    wanted->target = lg_call_has(call, "target") ? target : NULL;
    wanted->journal = lg_call_value(call, "journal");
    return LG_OK;
}

/* A long run must not end at a file that cannot be made. */
static lg_status
try_file(lg_call *call, const char *option)
{
    const char *path = lg_call_value(call, option);
    lg_output output;
    if (!lg_path_is_replaceable(path))
        return LG_OK;
    LG_TRY(lg_output_open(&output, path, call->err));
    const lg_status discarded =
        lg_output_close(&output, LG_ESTOPPED, call->err);
    return discarded == LG_ESTOPPED ? LG_OK : discarded;
}

static lg_status
run(lg_call *call)
{
    lg_bound_options wanted = { .user = call };
    const char *output = lg_call_value(call, "output");
    LG_LOCAL(lg_gap_bound, bound);
    LG_TRY(read_options(&wanted, call));
    if (lg_call_has(call, "shape"))
        return prove_shapes(call, &bound, &wanted.goal);
    LG_TRY(try_file(call, "certificate"));
    LG_TRY(try_file(call, "proof"));
    if (wanted.n_shards && !wanted.journal) {
        wanted.journal = output;
        output = NULL;
    }
    if (wanted.journal && lg_path_is_standard(wanted.journal))
        return lg_refuse(call, "a journal must be an ordinary file, not -");
    if (wanted.n_shards && !wanted.journal)
        lg_call_note(call,
                     "without -o or --journal, this shard cannot be merged");
    if (!wanted.target && !wanted.most_cells &&
        !lg_call_has(call, "time-limit"))
        call->control.deadline = lg_clock() + DEFAULT_SECONDS;
    wanted.on_record = output ? lg_certified_save : NULL;
    wanted.on_interval = call->wants_text ? lg_bound_print_step : NULL;
    LG_TRY(lg_bound_run(&bound, &wanted, &call->control, call->err));
    if (bound.resumed)
        lg_call_note(call, "resumed from %s; splits taken from it: %zu",
                     wanted.journal, bound.resumed);
    return lg_bound_report(call, &bound, output);
}

const lg_command lg_command_bound = {
    .name = "bound",
    .operands = "",
    .summary = "prove an upper bound on the locality gap at a given size",
    .details =
        "Encloses the gap over all metrics and client weights, at norm 1 and "
        "for k up to 8.  Name the size as for `locgap hunt`.  The lower end is "
        "a certified instance.  The upper end is proved by weighted test "
        "swaps, case by case, and it holds whenever the run stops.\n\n"
        "With --target Q the exit status is 0 once the gap is proved to be at "
        "most Q, 1 once an instance above Q is certified, and 3 otherwise.  "
        "Without --target, --cells or --time-limit a run takes up to 30 "
        "seconds.",
    .example = "locgap bound --problem k-median --k 2 --target 2.42 "
               "--certificate 2.cert\n"
               "locgap bound --problem red-blue --group red=1 --group blue=2 "
               "--cells 50 -o worst.lg\n"
               "locgap bound --problem k-median --k 3 --shape 2,1,0",
    .options = { lg_goal_options, options, lg_bound_file_options,
                 lg_json_options, lg_control_options },
    .main_keys = { "upper_bound", "lower_bound", "cells" },
    .run = run,
};
