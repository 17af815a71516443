/* The checker accepts what is true: it agrees with the reference scan, and with
 * the solver's certificates. */
#include "tests/checker/shared.h"

#include "verify/certificate.h"
#include "verify/plain_scan.h"

/* Class lines for the facilities whose names agree in the first `prefix`
 * characters: the planted classes for 2, and wrong guesses for fewer. */
static const char *
guess_classes(const lg_instance *inst, size_t prefix)
{
    const char *text = "";
    for (size_t i = 0; i < inst->n_facilities; i++) {
        const char *name = lg_facility_name(inst, i);
        const bool fresh =
            !i || strncmp(name, lg_facility_name(inst, i - 1), prefix);
        text = text_of("%s%s %s", text, fresh ? "\nclass" : "", name);
    }
    return text;
}

/* Claims that each solution on the way down from `local` is locally optimal.
 * Only the last is. */
static void
descend(const char *text, size_t prefix)
{
    const lg_instance *inst = test_parse(text);
    const lg_model *model = test_model(inst);
    lg_model *judge = NULL;
    ck_ok(lg_model_judged(&judge, model, &test_error));
    bool *open = inst->local.open;
    lg_value cost;
    lg_value_init(&cost);
    for (bool optimal = false; !optimal;) {
        lg_scan scan;
        lg_scan_init(&scan);
        ck_ok(lg_plain_scan(&scan, NULL, judge, open, NULL, &test_error));
        ck_ok(lg_model_objective(&cost, model, open, &test_error));
        optimal = scan.optimal == LG_YES;
        const char *claim = text_of(
            "locgap-certificate 1\n%sclaims\ncost %s\nlocally-optimal %Zd\n"
            "proof%s\nend\n",
            instance_text(inst, open, NULL), lg_value_text(&test_pool, &cost),
            scan.neighbours, guess_classes(inst, prefix));
        ck_status(claim, optimal ? ACCEPTED : REJECTED);
        ck_contains(checker_log,
                    optimal ? "is locally optimal" : "has a cheaper neighbour");
        lg_move_apply(open, &scan.move);
        lg_scan_clear(&scan);
    }
    lg_value_clear(&cost);
    lg_model_free(judge);
}

START_TEST(local_optimality_agrees_with_the_plain_scan)
{
    for (unsigned seed = 150 * (unsigned)_i, n = 0; n < 150; n++, seed++) {
        descend(test_random_text(seed), seed % 3);
        descend(planted_text(seed), seed % 4 ? 2 : seed / 4 % 2);
    }
}
END_TEST

START_TEST(points_are_rounded_alike)
{
    for (unsigned seed = 0; seed < 240; seed++)
        descend(points_text(seed), 2);
}
END_TEST

START_TEST(doubles_and_great_circles_are_rounded_alike)
{
    for (unsigned seed = 0; seed < 800; seed++)
        descend(doubles_or_globe_text(seed), 2);
}
END_TEST

/* Sparse graphs have passages and dead ends, also with loops and double edges.
 */
START_TEST(passages_keep_their_lengths)
{
    lg_random random = { 1 };
    for (unsigned round = 0; round < 400; round++) {
        const char *text = "k 2\nlocal s0 s1\n";
        for (size_t s = 0; s < 9; s++)
            text = text_of("%s%s s%zu\n", text,
                           s < 3   ? "facility"
                           : s < 6 ? "client"
                                   : "node",
                           s);
        for (size_t e = 0; e < 12; e++) {
            const size_t to = lg_random_below(&random, 9);
            text = text_of("%sedge s%zu s%zu %zu/2\n", text, (e + 3) % 9, to,
                           lg_random_below(&random, 9));
        }
        descend(text, 2);
    }
}
END_TEST

START_TEST(every_written_certificate_is_accepted)
{
    const char *(*const sources[])(unsigned) = { test_random_text, planted_text,
                                                 covering_text, points_text,
                                                 doubles_or_globe_text };
    for (unsigned seed = 0; seed < (_i ? 60 : 200); seed++) {
        const lg_instance *inst = test_parse(sources[_i](seed));
        const char *certificate = certify(inst, inst->local.open);
        ck_status(certificate, ACCEPTED);
        ck_contains(checker_log, "established: the optimum is ");
        ck_contains(checker_log, "established: the ratio is ");
        ck_contains(checker_log, " locally optimal: ");
    }
}
END_TEST

START_TEST(an_interrupted_optimum_claims_only_its_interval)
{
    const lg_model *model = test_model(test_parse(covering_text((unsigned)_i)));
    const atomic_bool interrupt = true;
    const lg_control control = { .threads = 1, .interrupt = &interrupt };
    const lg_optimum_options options = { .keep_proof = true };
    lg_optimum optimum;
    lg_optimum_init(&optimum);
    ck_ok(lg_optimum_solve(&optimum, model, &options, &control, &test_error));
    ck_ok(lg_certificate_save("cut.cert", model, NULL, &optimum, &test_error));
    const char *certificate = test_read("cut.cert");
    ck_status(certificate, ACCEPTED);
    ck_contains(checker_log, optimum.proved ? "the optimum is "
                                            : "the optimum lies between ");
    lg_optimum_clear(&optimum);
}
END_TEST

void
register_agreement(Suite *suite)
{
    TCase *tc = test_case(suite, "agreement");
    tcase_add_loop_test(tc, local_optimality_agrees_with_the_plain_scan, 0, 8);
    tcase_add_test(tc, passages_keep_their_lengths);
    tcase_add_test(tc, points_are_rounded_alike);
    tcase_add_test(tc, doubles_and_great_circles_are_rounded_alike);
    tcase_add_loop_test(tc, every_written_certificate_is_accepted, 0, 5);
    tcase_add_loop_test(tc, an_interrupted_optimum_claims_only_its_interval, 0,
                        6);
}
