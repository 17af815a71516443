/* Tests that a faulty or oversized family file is refused, with its place. */
#include "tests/gaps/families/suite.h"

/* The cases follow these four lines, and have n = 3. */
#define START HEAD "parameter n >= 1\nk 1\npoint p\n"

static const char *const faulty[][2] = {
    { "fro i in 1..n", "f.lgf:5: unknown statement 'fro'; did you mean 'for'" },
    { "locgap 1", ":5: a family file has no line 'locgap 1'" },
    { HEAD, ":5: a file holds only one family" },
    { "k 2", ":5: 'k' was already stated on line 3" },
    { "problem median", ":5: problem: 'median' is not one of" },
    { "ratio 1\nratio 2", ":6: 'ratio' was already stated on line 5" },
    { "summary", ":5: write 'summary TEXT'" },
    { "example m=1", ":5: 'm' is not a parameter" },
    { "numbered s o", ":5: write 'numbered LOCAL OTHER CLIENT'" },
    { "parameter m", ":5: write 'parameter NAME >= EXPRESSION'" },
    { "parameter m >= m", ":5: 'm' is not defined here" },
    { "let 2x = 1", "starts with no digit" },
    { "let inf = 1", ":5: 'inf' cannot be a name" },
    { "let x =", ":5: an expression is missing" },
    { "let x = 2n", "write 2*p, not 2p" },
    { "let x = (n + 1",
      ":5: '(n + 1' ends where an operator or ')' should be" },
    { "let x = n ** 2", "a number, a name or '(' should be before '* 2'" },
    { "let x = 1.2.3", "'1.2.3' is not a number" },
    { "let x = inf", "only a whole distance or limit can be infinite" },
    { "for n in 1..2\nend", ":5: 'n' is already defined" },
    { "for i = 1..n\nend", ":5: write 'for NAME in EXPRESSION..EXPRESSION'" },
    { "for i in 1...5\nend", ":5: write 'for NAME in" },
    { "for i in 1..i\nend", ":5: 'i' is not defined here" },
    { "for i in 1..n\nend\nnode x[i]", ":7: 'i' is not defined here" },
    { "if n < 2\nlet x = 1\nelse\nnode y[x]\nend", ":8: 'x' is not defined" },
    { "for i in 1..n\nif i < 2\nend", ":5: this 'for' has no 'end'" },
    { "end", ":5: this 'end' belongs to no 'for' or 'if'" },
    { "for i in 1..n\nelse\nend", ":6: this 'else' belongs to no 'if'" },
    { "if n < 2\nelse\nelse\nend", ":7: this 'else' belongs to no 'if'" },
    { "if n < 2\nelse if n < 3\nend", ":6: 'else' stands alone" },
    { "if n = 2\nend", ":5: a condition compares two expressions" },
    { "require 1 < n < 5", ":5: a condition compares two expressions" },
    { "if n < 2\nswaps 2\nend", ":6: 'swaps' cannot stand inside a loop" },
    { "if n < 2\nrequire n < 2\nend", "the one on line 5 has not ended" },
    { "edge p p n + 1", "in this statement, an expression has no blanks" },
    { "edge p p inf", ":5: an edge cannot be infinite" },
    { "node x[1", ":5: 'x[1' cannot be a name" },
    { "node x[1]y", ":5: 'x[1]y' cannot be a name" },
    { "node [1]", ":5: '[1]' cannot be a name" },
    { "node x[]", ":5: an expression is missing" },
    { "client x cost=1", ":5: only a facility or a point has a cost" },

    { "require n > 3", "f.lgf:5: 'f n=3' is out of range; f needs a whole "
                       "number n >= 1, with n > 3" },
    { "require n != 3\nlet x = 1/(n - 3)", ":5: 'f n=3' is out of range" },
    { "let x = 1/(n - 3)\nrequire n != 3", ":5: division by zero (at n=3)" },
    { "for i in 1..n\nfor j in 1..n\nedge p p 4-i*j\nend\nend",
      "f.lgf:7: the length -2 is negative (at n=3, i=2 j=3)" },
    { "for i in 1..n\nlet x = 1/(i - 2)\nend", "by zero (at n=3, i=2)" },
    { "for i in 1..n\nnode x\nend", "declared on line 6 (at n=3, i=2)" },
    { "for i in 1..n\ngroup g\nend", "declared on line 6 (at n=3, i=2)" },
    { "for i in 1..n/2\nend", ":5: the loop's bound 3/2 is not whole" },
    { "node x[n/2]", ":5: the index 3/2 of 'x' is not whole" },
    { "node x[1]\nedge p x[n] 1", ":6: 'x[3]' is not declared" },
    { "facility x group=g[n]", ":5: no 'group' line declares 'g[3]'" },
    { "client x weight=-n", ":5: the weight -3 is negative" },
    { "client x\nlocal x", ":6: 'x' is not a facility (at n=3)" },
    { "facility x\nlocal x\nlocal p", ":6: " },
    { "group g n/2", ":5: the group's count '3/2' is not a whole number" },
    { "swaps n-3", ":5: swaps: '0' is not between 1 and" },
    { "distance p p 1\ndistance p p 1",
      ":6: the distance from 'p' to 'p' was" },
    { "client x[n]\ndistance p p 0\nnumbered s o c", "from client 'x[3]'" },
    { "let x = 2^(n/2)", ":5: the exponent 3/2 is not whole" },
    { "edge p p 10^10000", ":5: a number has more than the limit of 10000" },
    { "let x = 0^-1", ":5: 0 has no negative power" },
    { "let x = n/2 % 2", ":5: '%' needs a whole number, not 3/2" },
    { "let x = n % 0", "a whole divisor of at least 1, not 0" },
    { "numbered s c c", ":5: 'c' and 'c' could give two sites one name" },
    { "numbered s1 o s", ":5: 's1' and 's' could give two sites one name" },
    { "numbered s o c\ngroup g[1][1]\ngroup g[11]", ":7: 'numbered' calls" },
};

static void
assert_refused(const char *text, lg_status status, const char *message)
{
    lg_instance *inst = NULL;

    ck_assert_int_eq(try_member(&inst, text, "n=3"), status);
    ck_assert_ptr_null(inst);
    ck_contains(test_error.message, message);
}

START_TEST(a_fault_is_named_with_its_place)
{
    assert_refused(lg_pool_printf(&test_pool, START "%s\n", faulty[_i][0]),
                   LG_EINPUT, faulty[_i][1]);
}
END_TEST

START_TEST(the_version_line_comes_first)
{
    assert_refused("", LG_EINPUT, "f.lgf: the file is empty");
    assert_refused("# a\n", LG_EINPUT, "not a family file");
    assert_refused("\nlocgap 1\n", LG_EINPUT, "f.lgf:2: this is not a family");
    assert_refused("locgap-family 2\n", LG_EINPUT, "needs a newer locgap");
}
END_TEST

/* Were one of these built or run, the test would not end. */
static const char *const oversized[][2] = {
    { "let x = 2^2^2^99", ":5: a number is too large" },
    { "let x = 9^30000\nlet y = x*x", ":6: a number is too large" },
    { "node x[2^63]", "is too large: the limit is 2^63 - 1" },
    { "for i in 1..10^100\nend", ":5: 'f n=3' is too large: the limit is "
                                 "100000000 steps" },
    { "for i in 1..10^6\nfor j in 1..10^6\nend\nend", "100000000 steps" },
    { "for i in 1..10^8\nif i == 0\nend\nend", "100000000 steps" },
    { "for i in 1..10^6\nfor j in 1..i\nend\nend", "100000000 steps" },
    { "for i in 1..10^9\nlet x = i + 1\nnode y[x]\nend", "2000000 facilities" },
    { "for i in 1..10^6\nfor j in 1..i\nnode y[i][j]\nend\nend",
      "2000000 facilities" },
    { "for i in 0..5*10^6\nedge p p 1\nend", "5000000 edges" },
    { "for i in 0..1000\ngroup g[i]\nend", "1000 groups" },
    { "for i in 1..10^6\nnode x[i] at=1,1,1,1,1,1,1,1,1,1,1\nend",
      "10000000 coordinates" },
    { "for i in 1..10^4\npoint x[i]\nend\ndistance p p 0", "pairs in a table" },
    { "let x = 9^30000\nfor i in 1..10^7\nlet y = x + i\nend",
      "arithmetic on them passes the limit" },
};

START_TEST(an_oversized_member_is_refused)
{
    assert_refused(lg_pool_printf(&test_pool, START "%s\n", oversized[_i][0]),
                   LG_ELIMIT, oversized[_i][1]);
}
END_TEST

/* The text is `before`, `most` times `open`, `middle`, and as often `close`.
 * A '@' in `open` is the number of the copy. */
static const struct {
    const char *before, *open, *middle, *close;
    size_t most;
    const char *things;
} repeated[] = {
    { "", "if n > 0\n", "", "end\n", 16, "nested loops and branches" },
    { "node x", "[1]", "", "", 8, "indices of a name" },
    { "node ", "x", "", "", 200, "bytes of a name" },
    { "let x = ", "(", "1", ")", 199, "levels of an expression" },
    { "let x = ", "-", "1", "", 199, "levels of an expression" },
    { "let x = ", "1^", "1", "", 199, "levels of an expression" },
    { "require 0 < ", "1+", "1", "", 199, "levels of an expression" },
    { "require 0 < ", "1^", "1", "", 199, "levels of an expression" },
    { "", "let x@ = 1\n", "", "", 999, "abbreviations and loops" },
    { "#", "-", "\n", "", 999953, "bytes of a family file" },
};

static const char *
repeat(int row, size_t times)
{
    char *text = LG_ARRAY(&test_pool, char, 200 + 16 * times);
    char *out = stpcpy(stpcpy(text, START), repeated[row].before);

    for (size_t i = 0; i < times; i++)
        for (const char *at = repeated[row].open; *at; at++)
            out += *at == '@' ? snprintf(out, 8, "%u", (unsigned)i % 10000)
                              : snprintf(out, 2, "%c", *at);
    out = stpcpy(out, repeated[row].middle);
    for (size_t i = 0; i < times; i++)
        out = stpcpy(out, repeated[row].close);
    return text;
}

START_TEST(a_limit_on_the_text_is_met_exactly)
{
    lg_instance *inst = NULL;

    ck_ok(try_member(&inst, repeat(_i, repeated[_i].most), "n=3"));
    assert_refused(repeat(_i, repeated[_i].most + 1), LG_ELIMIT,
                   repeated[_i].things);
}
END_TEST

START_TEST(a_ninth_parameter_is_refused)
{
    const char *text = START;

    for (int i = 2; i <= 9; i++)
        text = lg_pool_printf(&test_pool, "%sparameter n%d >= 1\n", text, i);
    assert_refused(text, LG_ELIMIT, ":12: 9 parameters are more than");
}
END_TEST

void
register_faults(Suite *suite)
{
    TCase *tc = test_case(suite, "faults");

    tcase_add_loop_test(tc, a_fault_is_named_with_its_place, 0, COUNT(faulty));
    tcase_add_test(tc, the_version_line_comes_first);
    tcase_add_loop_test(tc, an_oversized_member_is_refused, 0,
                        COUNT(oversized));
    tcase_add_loop_test(tc, a_limit_on_the_text_is_met_exactly, 0,
                        COUNT(repeated));
    tcase_add_test(tc, a_ninth_parameter_is_refused);
}
