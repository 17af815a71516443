/* The helpers that the tests of upper bounds share. */
#include "tests/gaps/bound/suite.h"

static void
parse_goal(lg_read_options *goal, const char *options)
{
    const char **groups = LG_ARRAY(&test_pool, const char *, LG_BOUND_MOST_K);
    char *rest = NULL;
    goal->groups = groups;
    for (char *name = strtok_r(text_of("%s", options), " ", &rest); name;
         name = strtok_r(NULL, " ", &rest)) {
        const char *value = strtok_r(NULL, " ", &rest);
        if (!strcmp(name, "--group"))
            groups[goal->n_groups++] = value;
        for (lg_setting setting = 0; setting < LG_N_SETTINGS; setting++)
            if (!strcmp(name + 2, lg_setting_name(setting)))
                goal->settings[setting] = value;
    }
}

void
grow_bound(lg_gap_bound *bound, const char *options, size_t splits)
{
    lg_read_options goal = { .n_groups = 0 };
    lg_cell_tree *tree = &bound->tree;
    parse_goal(&goal, options);
    ck_ok(lg_bound_size_init(&bound->size, &goal, &test_error));
    ck_ok(lg_tree_plant(tree, &bound->size, NULL, &test_error));
    ck_ok(lg_tree_prove(tree, NULL, &test_error));
    while (splits--) {
        lg_split_task worst = { 0, 0 };
        for (size_t n = 0; n < tree->n_nodes; n++)
            if (!tree->nodes[n].sides && tree->nodes[n].level > worst.level)
                worst = (lg_split_task){ n, tree->nodes[n].level };
        worst.level -= 0.03;
        ck_ok(lg_tree_split(tree, &worst, 1, NULL, &test_error));
    }
    lg_tree_bound(&bound->gap.high, tree, false);
}

const char *
certificate_of(const lg_gap_bound *bound)
{
    FILE *file = fopen("made.cert", "w");
    ck_assert_ptr_nonnull(file);
    ck_assert(!bound->gap.high.infinite);
    ck_ok(lg_bound_certificate_write(file, bound, &test_error));
    ck_assert_int_eq(fclose(file), 0);
    return test_read("made.cert");
}

json_t *
bound_json(int status, const char *options)
{
    return test_run_json(status, text_of("locgap bound %s", options));
}

const lg_value *
value_of(const char *text)
{
    lg_value *value = LG_ARRAY(&test_pool, lg_value, 1);
    mpq_ptr number = lg_pool_mpq(&test_pool, 1);
    value->infinite = !strcmp(text, "inf");
    ck_assert(value->infinite || !lg_number_parse(number, text));
    *value->q = *number;
    return value;
}

void
test_register(Suite *suite)
{
    register_cells(test_case(suite, "cells"));
    register_instances(test_case(suite, "instances"));
    register_forgery(test_case(suite, "forgery"));
    register_command(test_case(suite, "command"));
    register_journals(test_case(suite, "journals"));
    register_written(test_case(suite, "written"));
}
