/* The proofs for a reader, and the figure of intervals. */
#include "tests/gaps/bound/suite.h"

/* Gupta and Tangwongsan's k swaps of weight 1 are as few as there can be. */
START_TEST(a_named_shape_has_few_swaps)
{
    const json_t *proofs = json_object_get(
        bound_json(0, "--problem k-median --k 6 --shape 0,1,2,1,1,1 "
                      "--shape 'Aa Aa Aa Aa Aa Aa'"),
        "proofs");
    static const char *const expected[][2] = { { "Aaa,Aa,Aa,Aa,Aa,A", "5" },
                                               { "Aa,Aa,Aa,Aa,Aa,Aa", "3" } };
    for (size_t s = 0; s < LG_COUNT(expected); s++) {
        const json_t *proof = json_array_get(proofs, s);
        const json_t *tests = json_object_get(proof, "tests");
        ck_assert_str_eq(test_string(proof, "shape"), expected[s][0]);
        ck_assert_str_eq(test_string(proof, "bound"), expected[s][1]);
        ck_assert_uint_eq(json_array_size(tests), 6);
        for (size_t t = 0; t < 6; t++)
            ck_assert_str_eq(test_string(json_array_get(tests, t), "weight"),
                             "1");
    }
}
END_TEST

/* Each test's weight is shared out whole, and the routes add up to the sum. */
static void
add_up_routes(const lg_inequality *sum, const lg_cell_proof *proof)
{
    mpq_ptr a = lg_pool_mpq(&test_pool, 3), b = a + 1, term = a + 2;
    mpq_set_ui(a, 1, 1);
    for (size_t r = 0; r < sum->n_routes; r++) {
        const lg_route *route = &sum->routes[r];
        ck_assert_int_ge(mpq_sgn(route->weight), 0);
        mpq_mul(term, route->weight, route->of_a);
        mpq_add(a, a, term);
        mpq_mul(term, route->weight, route->of_b);
        mpq_add(b, b, term);
        if (r % 2 || r / 2 == proof->tests.count)
            continue;
        lg_test_weight(term, &proof->tests, r / 2);
        mpq_sub(term, term, route->weight);
        ck_assert(mpq_equal(term, route[1].weight));
    }
    ck_assert(mpq_equal(a, sum->of_a) && mpq_equal(b, sum->of_b));
    ck_assert(mpq_sgn(a) <= 0 && lg_value_cmp_q(&proof->bound, b) >= 0);
}

START_TEST(plain_proofs_add_up_and_lose_nothing)
{
    GROWN(bound, "--problem red-blue --group r=1 --group b=2", 10);
    for (size_t n = 0; n < bound.tree.n_nodes; n++) {
        const lg_cell_node *node = &bound.tree.nodes[n];
        LG_SCOPED(lg_cell) cell;
        lg_tree_cell(&cell, &bound.tree, n);
        LG_LOCAL(lg_cell_proof, proof);
        ck_ok(lg_cell_prove(&proof, &cell, true, NULL, &test_error));
        ck_assert_int_le(lg_value_cmp_q(&proof.bound, node->bound), 0);
        lg_inequality sum;
        lg_inequality_init(&sum, &test_pool, proof.tests.count);
        for (size_t kind = 0; kind < lg_cell_kinds(&cell); kind++) {
            ck_assert(
                lg_inequality_derive(&sum, &proof.metrics, &proof.tests, kind));
            add_up_routes(&sum, &proof);
        }
    }
}
END_TEST

START_TEST(the_text_has_every_shape_and_cell)
{
    const char *text =
        test_run("locgap bound --problem k-median --k 2 --cells 3 --proof -")
            .out;
    ck_contains(text, "The next 2 cells cover this shape.");
    ck_contains(text, "Shape Aa,Aa.");
    ck_contains(text, "D(s1, o1) <= D(s2, o2)");
    ck_contains(text, "Shape Aaa,A.");
    ck_contains(text, "Cell 2 of ");
    ck_contains(test_run("locgap bound --problem fair-median --group a=1 "
                         "--group b=1 --shape Ab,Ba")
                    .out,
                "no finite bound");
}
END_TEST

START_TEST(latex_compiles_and_names_stay_text)
{
    test_need("pdflatex");
    ck_assert_int_eq(
        test_run("locgap bound --problem red-blue --group '\\input{x}&%%=1' "
                 "--group 'é_$=2' --cells 22 --proof a.tex && locgap bound "
                 "--problem ufl --k 2 --shape A=a,A --proof b.tex")
            .status,
        0);
    const test_result result = test_run(
        "for name in a b; do pdflatex -halt-on-error -interaction=nonstopmode "
        "-draftmode $name.tex || exit; done");
    ck_assert_msg(!result.status, "%.3000s", result.out);
    ck_assert_msg(!strstr(result.out, "Overfull"), "%.3000s", result.out);
}
END_TEST

START_TEST(intervals_are_plotted_with_their_ends_rounded_outwards)
{
    test_write("bad.csv", "size,lower,upper\nk = 2,3,2\n");
    refused("locgap plot bad.csv -o a.svg", "bad.csv:2: `lower`");
    test_need("gnuplot");
    test_write("a.csv", "size,lower,upper\ntwo,2.4139,2.4141\nfive,11/3,\n"
                        "one,1,1\nchain,inf,inf\n");
    ck_assert_int_eq(test_run("locgap plot a.csv -o a.svg").status, 0);
    const char *figure = test_read("a.svg");
    ck_contains(figure, "2.413 to 2.415");
    ck_contains(figure, "no upper bound");
}
END_TEST

void
register_written(TCase *tc)
{
    tcase_add_test(tc, a_named_shape_has_few_swaps);
    tcase_add_test(tc, plain_proofs_add_up_and_lose_nothing);
    tcase_add_test(tc, the_text_has_every_shape_and_cell);
    tcase_add_test(tc, latex_compiles_and_names_stay_text);
    tcase_add_test(tc, intervals_are_plotted_with_their_ends_rounded_outwards);
}
