#include "tests/solver/optimum/common.h"

#include <stdlib.h>

#include "base/random.h"
#include "verify/certificate.h"

void
prove(lg_optimum *optimum, const lg_model *model, unsigned threads)
{
    lg_optimum_init(optimum);
    ck_ok(lg_optimum_solve(optimum, model,
                           &(lg_optimum_options){ .keep_proof = true },
                           &(lg_control){ .threads = threads }, &test_error));
    ck_assert(optimum->proved);
    ck_assert(lg_rules_feasible(&model->rules, optimum->open));
}

void
certify(const lg_model *model, const lg_optimum *optimum)
{
    ck_ok(lg_certificate_save("proof", model, NULL, optimum, &test_error));
    const test_result checked = test_run("locgap-check proof");
    ck_assert_msg(checked.status == 0, "%s%s", checked.out, checked.err);
    if (optimum->proved)
        ck_contains(checked.out,
                    lg_pool_printf(&test_pool, "the optimum is %s\n",
                                   lg_value_text(&test_pool, &optimum->cost)));
}

typedef struct {
    char *text;
    size_t length;
    FILE *out;
} draft;

static FILE *
begin(draft *d)
{
    d->out = open_memstream(&d->text, &d->length);
    ck_assert_ptr_nonnull(d->out);
    return d->out;
}

static const char *
finish(draft *d)
{
    fclose(d->out);
    const char *kept = lg_pool_text(&test_pool, d->text);
    free(d->text);
    return kept;
}

const char *
random_table(size_t k, size_t n)
{
    lg_random random = { n };
    draft d;
    FILE *out = begin(&d);
    fprintf(out, "k %zu\n", k);
    for (size_t v = 0; v < n; v++)
        fprintf(out, "facility f%zu\nclient c%zu\n", v, v);
    for (size_t pair = 0; pair < n * n; pair++)
        fprintf(out, "distance c%zu f%zu %zu\n", pair / n, pair % n,
                lg_random_below(&random, 1000));
    return finish(&d);
}

const char *
random_graph(const char *head, size_t n, unsigned seed, int place)
{
    lg_random random = { seed };
    draft d;
    FILE *out = begin(&d);
    fprintf(out, "%s\n", head);
    for (size_t v = 0; v < n; v++)
        fprintf(out, "point p%zu\n", v);
    for (size_t e = 1; e < 4 * n; e++) {
        const size_t from = e < n ? e : 1 + lg_random_below(&random, n - 1);
        const size_t to = lg_random_below(&random, from);
        const size_t whole = 1 + lg_random_below(&random, 30);
        const size_t digit = lg_random_below(&random, 10);
        fprintf(out, "edge p%zu p%zu %zu.%0*zu\n", from, to, whole, place,
                place ? digit : 0);
    }
    return finish(&d);
}

void
test_register(Suite *suite)
{
    add_lp_tests(suite);
    add_small_tests(suite);
    add_large_tests(suite);
    add_fault_tests(suite);
    add_command_tests(suite);
}
