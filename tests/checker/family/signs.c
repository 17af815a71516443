/* The checker's algebra, through a family whose only content is one length: it
 * is valid exactly where that length is not negative. */
#include "tests/checker/family/shared.h"

#define ONE_EDGE                                                               \
    "k 1\nfacility f\nclient c\nlocal f\nbest f\nedge c f %s\n"

/* The conditions "A >= B" narrow the range, and the tree follows them. */
static const char *
with_length(const char *parameters, const char *const *conditions,
            const char *length)
{
    const char *family = "locgap-family 1\n", *proof = "";
    for (const char *name = parameters; *name; name++) {
        family = text_of("%sparameter %c >= -10^30\n", family, *name);
        proof = text_of("%ssplit %c >= -10^30\noutside\n", proof, *name);
    }
    for (; *conditions; conditions++) {
        family = text_of("%srequire %s\n", family, *conditions);
        proof = text_of("%ssplit %s\noutside\n", proof, *conditions);
    }
    return wrapped(text_of("%s" ONE_EDGE, family, length), "locally-optimal\n",
                   text_of("%scase\ncombine\n", proof));
}

static const struct {
    const char *parameters, *conditions[5], *length;
    int status;
} lengths[] = {
    /* Rule 2 sees whole numbers alone, however large. */
    { "l", { NULL }, "(l-3)*(l-4)", ACCEPTED },
    { "l", { NULL }, "(l-3)*(l-5)", REJECTED },
    { "l", { NULL }, "(l-7000000)*(l-7000001)*(l+5)^2", ACCEPTED },
    { "l", { NULL }, "(l-7000000)^2*(l+5)^2-1/10^40", REJECTED },
    { "l", { NULL }, "(3*l-10^25)^2-1", ACCEPTED },
    { "l", { NULL }, "(3*l-10^25)^2-2", REJECTED },
    { "l", { "l >= 0" }, "10^50-l", REJECTED },
    { "l", { "10^50 >= l" }, "10^50-l", ACCEPTED },
    { "l", { "2*l >= 5" }, "l-3", ACCEPTED },
    { "l", { "2*l >= 5" }, "l-4", REJECTED },
    { "l", { "-5 >= 2*l" }, "-3-l", ACCEPTED },
    { "l", { "-5 >= 2*l" }, "-4-l", REJECTED },
    /* Rules 3 and 4, and the facts that pairs of bounds give. */
    { "pl", { "p >= 1", "l >= 2*p" }, "(l-p)^8*p-p^9", ACCEPTED },
    { "pl", { "p >= 1", "l >= 2*p" }, "(l-p)^8*p-p^9-1", REJECTED },
    { "pl", { "p >= 1", "l >= p^2" }, "l^2-p^3", ACCEPTED },
    { "pl", { "l >= 0", "p >= l" }, "l*(p-l)", ACCEPTED },
    { "pl", { "l >= 0", "p >= l" }, "l*(p-l-1)", REJECTED },
    { "pl", { "l >= 3", "p >= l" }, "p-3", ACCEPTED },
    { "pl", { "l >= 3", "p >= l" }, "p-4", REJECTED },
    { "pl", { "p >= 1", "l >= 1", "l >= p-9" }, "l+9-p", ACCEPTED },
    /* A divisor keeps one sign. */
    { "l", { "l >= 2" }, "1/(l-1)-1/l", ACCEPTED },
    { "l", { "l >= 1" }, "(l-1)/(l-1)", REJECTED },
    { "l", { "l >= 1" }, "0*(l-1)^-1", REJECTED },
    { "l", { "l >= 2" }, "-1/(1-l)", ACCEPTED },
    { "l", { "l >= 2" }, "1/(1-l)", REJECTED },
    { "l", { "l >= 0" }, "1/(2*l-5)^2", ACCEPTED },
    /* A variable with one value is a constant. */
    { "l", { "l >= 3", "3 >= l" }, "2^l-8+7%l-1", ACCEPTED },
    { "l", { "l >= 3", "3 >= l" }, "2^l-9", REJECTED },
    { "l", { "l >= 3", "4 >= l" }, "2^l", REJECTED },
    { "l", { "l >= 3", "4 >= l" }, "l%2", REJECTED },
    { "", { NULL }, "1%0", REJECTED },
    { "", { NULL }, "(1/2)%2", REJECTED },
    { "", { NULL }, "4^(1/2)", REJECTED },
    /* What is too large ends the run. */
    { "l", { NULL }, "l^256", UNFINISHED },
    { "", { NULL }, "9^9^9", UNFINISHED },
    { "", { NULL }, "9^9^9^9", UNFINISHED },
    { "abcdefgh", { NULL }, "(a+b+c+d+e+f+g+h)^64", UNFINISHED },
};

START_TEST(signs_are_shown_as_the_lemma_says)
{
    ck_status(with_length(lengths[_i].parameters, lengths[_i].conditions,
                          lengths[_i].length),
              lengths[_i].status);
}
END_TEST

static long
between(lg_random *random, long least, long most)
{
    return least + (long)lg_random_below(random, (size_t)(most - least + 1));
}

/* In one variable the test is exact, so the least value decides. */
START_TEST(one_variable_is_decided)
{
    lg_random random = { (uint64_t)_i };
    for (int round = 0; round < 100; round++) {
        const long first = between(&random, -12, 4);
        const long last = first + between(&random, 0, 24);
        const char *length = "1";
        long values[25], least = 0;
        for (long l = first; l <= last; l++)
            values[l - first] = 1;
        for (long n = between(&random, 1, 5); n--;) {
            const long a = between(&random, -3, 3), b = between(&random, -20, 20);
            length = text_of("%s*(%ld*l+%ld)", length, a, b);
            for (long l = first; l <= last; l++)
                values[l - first] *= a * l + b;
        }
        for (long l = first; l <= last; l++)
            if (l == first || values[l - first] < least)
                least = values[l - first];
        const char *const range[] = { text_of("l >= %ld", first),
                                      text_of("%ld >= l", last), NULL };
        ck_status(with_length("l", range, text_of("%s-%ld", length, least)),
                  ACCEPTED);
        ck_status(
            with_length("l", range, text_of("%s-%ld-1/99", length, least)),
            REJECTED);
    }
}
END_TEST

/* c0 + c1 x + c2 y + c3 z, in the first `count` of those. */
typedef struct {
    long c[4];
    const char *text;
} linear;

static linear
random_linear(lg_random *random, size_t count)
{
    linear f = { { between(random, -4, 6) }, NULL };
    f.text = text_of("%ld", f.c[0]);
    for (size_t v = 1; v <= count; v++) {
        f.c[v] = between(random, -2, 2);
        f.text = text_of("%s+%ld*%c", f.text, f.c[v], " xyz"[v]);
    }
    return f;
}

/* The points of a cube around the origin are numbered. */
enum { SIDE = 21 };

static long
value_at(const linear *f, long point)
{
    long value = f->c[0];
    for (size_t v = 1; v <= 3; v++, point /= SIDE)
        value += f->c[v] * (point % SIDE - SIDE / 2);
    return value;
}

/* A product of two facts is shifted until it is negative at one point. */
START_TEST(what_is_negative_somewhere_is_rejected)
{
    lg_random random = { (uint64_t)_i };
    size_t n_accepted = 0;
    for (int round = 0; round < 100; round++) {
        linear facts[5];
        const char *conditions[COUNT(facts) + 1] = { NULL };
        for (size_t n = 0; n < COUNT(facts); n++) {
            facts[n] = random_linear(&random, 1 + (n + 1) / 2);
            conditions[n] = text_of("%s >= 0", facts[n].text);
        }
        const linear *a = &ONE_OF(&random, facts), *b = &ONE_OF(&random, facts);
        long least = -1;
        for (long point = 0; point < (long)SIDE * SIDE * SIDE; point++) {
            size_t n = 0;
            while (n < COUNT(facts) && value_at(&facts[n], point) >= 0)
                n++;
            const long product = value_at(a, point) * value_at(b, point);
            if (n == COUNT(facts) && (least < 0 || product < least))
                least = product;
        }
        if (least < 0)
            continue;
        const char *length = text_of("(%s)*(%s)", a->text, b->text);
        n_accepted += check(with_length("xyz", conditions, length)) == ACCEPTED;
        ck_status(with_length("xyz", conditions,
                              text_of("%s-%ld-1/99", length, least)),
                  REJECTED);
    }
    ck_assert_uint_ge(n_accepted, 20);
}
END_TEST

void
register_signs(Suite *suite)
{
    TCase *tc = test_case(suite, "signs");
    tcase_add_loop_test(tc, signs_are_shown_as_the_lemma_says, 0,
                        COUNT(lengths));
    tcase_add_loop_test(tc, one_variable_is_decided, 0, 4);
    tcase_add_loop_test(tc, what_is_negative_somewhere_is_rejected, 0, 4);
}
