/* Tests that a member is the instance that its expanded text would give. */
#include "base/random.h"
#include "tests/gaps/families/suite.h"

#define print(...) lg_pool_printf(&test_pool, __VA_ARGS__)

lg_status
try_member(lg_instance **inst, const char *text, const char *values)
{
    LG_OWNED(lg_family) family = NULL;
    LG_LOCAL(lg_member, member);
    lg_member_size size;

    LG_TRY(lg_family_parse(&family, text, strlen(text), "f.lgf", &test_error));
    member.family = family;
    LG_TRY(lg_member_read(&member, values, &test_error));
    LG_TRY(lg_member_build(inst, &member, NULL, &test_error));
    test_keep(*inst);
    ck_ok(lg_member_count(&size, &member, &test_error));
    ck_assert_uint_eq(size.sites, (*inst)->n_sites);
    ck_assert_uint_eq(size.edges, (*inst)->n_edges);
    return LG_OK;
}

static lg_instance *
member_of(const char *text, const char *values)
{
    lg_instance *inst = NULL;

    ck_assert_msg(try_member(&inst, text, values) == LG_OK, "%s in:\n%.2000s",
                  test_error.message, text);
    return inst;
}

/* The instance in the native format, without its comment. */
static const char *
written(lg_instance *inst)
{
    inst->comment = NULL;
    ck_ok(lg_instance_save("written.lg", inst, NULL, NULL, &test_error));
    return test_read("written.lg");
}

static void
assert_expands_to(lg_instance *member, const char *native)
{
    const char *found = written(member);
    const char *expected = written(test_parse(native));

    ck_assert_str_eq(found, expected);
}

static const char *
sample(const char *name)
{
    return test_read(
        test_source(print("tests/gaps/families/version-1/%s", name)));
}

static const char *const expansions[][3] = {
    { "graph.lgf", "n=3 r=3/2",
      "problem fair-median\nk 3\nswaps 2\nnorm 5/2\nmoves open,swap\nbeta 5\n"
      "group g1 0\ngroup g2 1\ngroup g3 0\nnode site1\n"
      "facility shut1 group=g1\nclient site2\n"
      "point open1 group=g1 at=0,-3/2\n"
      "facility open2 group=g2 cost=3/2\nclient site3 weight=1/2\n"
      "facility shut2 group=g3 cost=3\nclient site4 weight=1/4\n"
      "point open3 group=g1 at=2,-3/2\n"
      "edge site1 site2 1/4\nedge site2 shut1 0\nedge site2 site3 2/3\n"
      "edge site2 site4 4/3\nedge site3 open2 2\nedge site3 site4 2/3\n"
      "edge site4 shut2 1\nlocal open1 open2 open3\nbest open1 open2 open3\n" },
    { "table.lgf", "n=2",
      "problem ufl\nfacility f[1] cost=1\nclient c[1]\nfacility f[2] cost=2\n"
      "client c[2]\ndistance c[1] f[1] 0\ndistance c[1] f[2] inf\n"
      "distance c[2] f[1] 1\ndistance c[2] f[2] 0\nlocal f[1]\n" },
    { "points.lgf", "N=2",
      "k 1\nmetric l2\nround floor\ndigits 1\nprecision exact\n"
      "point p[1] at=1,1\npoint p[2] at=4,1/2\n" },
};

START_TEST(version_1_files_expand_as_they_did)
{
    assert_expands_to(member_of(sample(expansions[_i][0]), expansions[_i][1]),
                      expansions[_i][2]);
}
END_TEST

START_TEST(descriptions_head_the_member_and_predict)
{
    const char *text = sample("graph.lgf");
    LG_OWNED(lg_family) family = NULL;
    LG_LOCAL(lg_member, member);
    LG_LOCAL(lg_prediction, prediction);
    lg_instance *inst = NULL;

    ck_ok(lg_family_parse(&family, text, strlen(text), "a/g.LGF", &test_error));
    ck_assert_str_eq(family->range,
                     "a number r >= 1/2 (denominator up to 1000) and a whole "
                     "number n >= 2*r, with half != 7");
    member.family = family;
    ck_ok(lg_member_read(&member, family->example, &test_error));
    ck_ok(lg_member_build_as_written(&inst, &member, NULL, &test_error));
    ck_assert_str_eq(test_keep(inst)->comment,
                     "g r=3/2 n=3: every statement of a graph.\n"
                     "Source: the tests.\nA comment above the version line.\n"
                     "And one below it.\nRatio (n + r)^2; limit inf.");
    ck_assert_str_eq(inst->sites[4].name, "f[1][-1]");
    ck_assert_str_eq(inst->groups[2].name, "g[3]");
    lg_member_predict(&prediction, &member);
    ck_assert(prediction.known && prediction.limit_known);
    ck_assert_str_eq(print("%Qd", prediction.ratio), "81/4");
    ck_value(&prediction.limit, "inf");
}
END_TEST

START_TEST(a_native_file_is_a_family_without_parameters)
{
    const char *native = test_random_text((unsigned)_i);
    const char *version = strstr(native, "locgap 1\n");

    assert_expands_to(
        member_of(print(HEAD "%s", version ? version + 9 : native), ""),
        native);
}
END_TEST

START_TEST(a_numbered_name_reads_back_the_same)
{
    assert_expands_to(member_of(HEAD "numbered s o\xe2\x80\x93 c\nk 1\n"
                                     "point p\n",
                                ""),
                      "k 1\npoint o\xe2\x80\x93"
                      "1\n");
}
END_TEST

START_TEST(an_infeasible_best_is_set_aside)
{
    const char *text = HEAD "parameter n >= 1\nk 1\nlocal p[1]\n"
                            "for i in 1..n\npoint p[i]\nbest p[i]\nend\n";
    const lg_instance *one = member_of(text, "n=1");
    const lg_instance *two = member_of(text, "n=2");

    ck_assert(one->best.open && !one->best_fault);
    ck_assert(!two->best.open && two->best_fault);
    ck_contains(two->warnings[0], "f.lgf:7: ");
}
END_TEST

/* The value of `expression`, where n is 3 and N is 4. */
static const char *
value_of(const char *expression)
{
    const lg_instance *inst =
        member_of(print(HEAD "parameter n >= 0\nparameter N >= 0\n"
                             "let value = %s\nk 1\npoint p at=value\n",
                        expression),
                  "N=4 n=3");

    return print("%Qd", inst->sites[0].at);
}

static const char *const values[][2] = {
    { "-2^2", "-4" },
    { "2^-1", "1/2" },
    { "2^3^2", "512" },
    { "2^-1^2", "1/2" },
    { "0^0", "1" },
    { "0^(10^30)", "0" },
    { "(-1)^(10^30+1)", "-1" },
    { "(-2/3)^-3", "-27/8" },
    { "-7%3", "2" },
    { "2*7%4", "2" },
    { "12/2/3", "2" },
    { "7/2^2", "7/4" },
    { "1-2-3", "-4" },
    { "- - + n", "3" },
    { "2*-N", "-8" },
    { "2.5e3+.5+1.", "5003/2" },
    { "1e-1*N", "2/5" },
};

START_TEST(operators_bind_as_the_manual_says)
{
    ck_assert_str_eq(value_of(values[_i][0]), values[_i][1]);
}
END_TEST

typedef struct {
    const char *text;
    int binding; /* 0 for a sum, 1 for a product, 2 for a factor */
} term;

static const char *
operand(term part, int binding)
{
    return part.binding < binding ? print("(%s)", part.text) : part.text;
}

/* Makes the value first, and writes only the parentheses that are needed. */
static term
random_term(mpq_t value, lg_random *random, int depth)
{
    const size_t choice = lg_random_below(random, depth ? 7 : 2);
    mpq_ptr other = lg_pool_mpq(&test_pool, 1);

    if (choice < 2) {
        mpq_set_ui(value, choice ? 3 : lg_random_below(random, 12), 1);
        return (term){ choice ? "n" : print("%Qd", value), 2 };
    }
    const term left = random_term(value, random, depth - 1);
    const term right = random_term(other, random, depth - 1);
    if (choice == 2 || (choice == 6 && !mpq_sgn(other))) {
        mpq_neg(value, value);
        return (term){ print("-%s", operand(left, 2)), 2 };
    }
    void (*const apply[])(mpq_ptr, mpq_srcptr,
                          mpq_srcptr) = { mpq_add, mpq_sub, mpq_mul, mpq_div };
    const int binding = choice > 4;
    apply[choice - 3](value, value, other);
    return (term){ print("%s %c%s", operand(left, binding), "+-*/"[choice - 3],
                         operand(right, binding + 1)),
                   binding };
}

START_TEST(random_expressions_have_their_values)
{
    lg_random random = { (uint64_t)_i };
    mpq_ptr value = lg_pool_mpq(&test_pool, 1);

    for (int i = 0; i < 20; i++) {
        const char *found = value_of(random_term(value, &random, 5).text);
        ck_assert_str_eq(found, print("%Qd", value));
    }
}
END_TEST

/* Loops on i, j and h, with bounds and a condition that may or may not depend
 * on the loops outside them, beside the same loops in C. */
START_TEST(random_loops_expand_as_in_c)
{
    static const char *const signs[] = { "<", "==", ">", ">=", "!=", "<=" };
    lg_random random = { (uint64_t)_i };
    int f[6];

    for (size_t i = 0; i < LG_COUNT(f); i++)
        f[i] = (int)lg_random_below(&random, i < 4 ? 2 : 6);
    const char *text = print(
        HEAD "k 1\npoint p\nfor i in -1..2\nlet a = %s\nlet b = a + 1\n"
             "for j in 0..b\nfor h in %s..%d\nif %s %s %s\nclient x[i][j][h]\n"
             "edge p x[i][j][h] i+j+h+1\nelse\nnode y[h][j][i]\nend\nend\nend\n"
             "end\n",
        f[0] ? "i" : "1", f[1] ? "j" : "1", f[4] - 1, f[2] ? "h" : "1",
        signs[f[5]], f[3] ? "a" : "1");
    const char *native = "k 1\npoint p\n";
    for (int i = -1; i <= 2; i++)
        for (int a = f[0] ? i : 1, j = 0; j <= a + 1; j++)
            for (int h = f[1] ? j : 1; h < f[4]; h++) {
                const int left = f[2] ? h : 1, right = f[3] ? a : 1;
                const int order = (left > right) - (left < right) + 1;
                native = (order == f[5] % 3) == (f[5] < 3)
                             ? print("%sclient x[%d][%d][%d]\n"
                                     "edge p x[%d][%d][%d] %d\n",
                                     native, i, j, h, i, j, h, i + j + h + 1)
                             : print("%snode y[%d][%d][%d]\n", native, h, j, i);
            }
    assert_expands_to(member_of(text, ""), native);
}
END_TEST

START_TEST(the_uses_of_each_index_are_recorded)
{
    static const char text[] =
        HEAD "for a in 1..2\nfor b in 1..2\nfor c in 1..2\nfor d in 1..2\n"
             "for e in 1..2\nlet f = e\nfacility x[a][c+1] group=g[d]\n"
             "if b != 1\nend\nif f < 2\nend\nend\nend\nend\nend\nend\n";
    LG_OWNED(lg_family) family = NULL;
    const char *found = "";

    ck_ok(lg_family_parse(&family, text, strlen(text), NULL, &test_error));
    for (size_t s = 0; s < family->n_symbols; s++) {
        const lg_symbol *symbol = &family->symbols[s];
        found =
            print("%s %s%s%s%s", found, symbol->name,
                  symbol->in_arithmetic ? "+" : "",
                  symbol->in_group_name ? "g" : "", symbol->steers ? "?" : "");
    }
    ck_assert_str_eq(found, " a b? c+ dg e+? f+?");
}
END_TEST

void
register_language(Suite *suite)
{
    TCase *tc = test_case(suite, "language");

    tcase_add_loop_test(tc, version_1_files_expand_as_they_did, 0,
                        COUNT(expansions));
    tcase_add_test(tc, descriptions_head_the_member_and_predict);
    tcase_add_loop_test(tc, a_native_file_is_a_family_without_parameters, 0,
                        60);
    tcase_add_test(tc, a_numbered_name_reads_back_the_same);
    tcase_add_test(tc, an_infeasible_best_is_set_aside);
    tcase_add_loop_test(tc, operators_bind_as_the_manual_says, 0,
                        COUNT(values));
    tcase_add_loop_test(tc, random_expressions_have_their_values, 0, 20);
    tcase_add_loop_test(tc, random_loops_expand_as_in_c, 0, 100);
    tcase_add_test(tc, the_uses_of_each_index_are_recorded);
}
