#include "tests/gaps/prove/suite.h"

const char *
test_evaluate(const char *formula, const char *lets)
{
    const char *text = lg_pool_printf(
        &test_pool, "locgap-family 1\n%sratio %s\npoint only\n", lets, formula);
    LG_OWNED(lg_family) family = NULL;
    LG_LOCAL(lg_member, member);
    LG_LOCAL(lg_prediction, prediction);

    if (!strcmp(formula, "inf"))
        return formula;
    ck_ok(lg_family_parse(&family, text, strlen(text), "formula", &test_error));
    member.family = family;
    lg_member_predict(&prediction, &member);
    ck_assert_msg(prediction.known, "%s has no value", formula);
    return lg_pool_printf(&test_pool, "%Qd", prediction.ratio);
}

void
test_register(Suite *suite)
{
    test_regions(suite);
    test_random_families(suite);
    test_command(suite);
    test_written_proofs(suite);
    test_variant_proofs(suite);
}
