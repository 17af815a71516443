/* Forged certificates.  Whatever the checker still accepts must be true. */
#include "tests/checker/family/shared.h"

#include "tests/support/families.h"

enum { BATCHES = 4, BATCH = 28 };

static bool
is_digit(char c)
{
    return c >= '0' && c <= '9';
}

static bool
starts(const char *line, const char *keyword)
{
    line += strspn(line, " ");
    const size_t length = strlen(keyword);
    return !strncmp(line, keyword, length) && strchr(" \n", line[length]);
}

static const char *
after(const char *line)
{
    return strchr(line, '\n') + 1;
}

static const char *
spliced(const char *text, const char *from, const char *to, const char *with)
{
    return text_of("%.*s%s%s", (int)(from - text), text, with, to);
}

/* Where the leaf or subtree that starts at this line ends. */
static const char *
after_subtree(const char *line)
{
    if (starts(line, "split"))
        return after_subtree(after_subtree(after(line)));
    if (starts(line, "leaf") || starts(line, "outside") || starts(line, "end"))
        return starts(line, "end") ? line : after(line);
    const bool is_case = starts(line, "case");
    for (line = after(line); starts(line, "cost") || starts(line, "best") ||
                             starts(line, "ratio") || starts(line, "combine") ||
                             starts(line, "prices") || starts(line, "price") ||
                             starts(line, "count");)
        line = after(line);
    while (is_case &&
           (starts(line, "piece") || starts(line, "open-close-any") ||
            starts(line, "closing")))
        line = starts(line, "piece") ? after_subtree(line) : after(line);
    return is_case ? line : after_subtree(line);
}

/* A line that says something, from `from` up to `to`. */
static const char *
random_line(lg_random *random, const char *from, const char *to)
{
    const char *chosen = from;
    size_t count = 0;
    for (const char *line = from; line < to; line = after(line))
        if (!strchr("#\n", line[strspn(line, " ")]) &&
            !starts(line, "summary") && !starts(line, "source") &&
            !starts(line, "example") && !lg_random_below(random, ++count))
            chosen = line;
    return chosen;
}

/* A length, weight, cost, bound, index, budget, price or formula.  A forger who
 * alters a parameter's bound alters the splits with it. */
static const char *
alter_number(lg_random *random, const char *text, const char *line)
{
    static const char *const changes[] = { "+1", "-1",   "+1",   "-1", "*2",
                                           "/2", "+1/2", "-1/2", "*0", "+3" };
    const char *end = line + strcspn(line, "#\n"), *digit = NULL;
    size_t count = 0;
    for (const char *c = line; c < end; c++)
        if (is_digit(*c) && !lg_random_below(random, ++count))
            digit = c;
    while (end > line && end[-1] == ' ')
        end--;
    const char *old = text_of("%.*s", (int)(end - line), line), *with;
    if (digit && lg_random_below(random, 2))
        with =
            spliced(old, old + (digit - line), old + (digit - line) + 1,
                    text_of("%d", *digit - '0' +
                                      (lg_random_below(random, 2) ? 1 : -1)));
    else
        with = text_of("%s%s", old, ONE_OF(random, changes));
    text = spliced(text, line, end, with);
    if (!starts(line, "parameter") || *line == ' ')
        return text;
    return replaced_everywhere(text, text_of("split%s\n", old + 9),
                               text_of("split%s\n", with + 9));
}

static const char *
alter_word(lg_random *random, const char *text, const char *line)
{
    static const char *const pairs[][2] = {
        { "local", "best" },
        { "best", "local" },
        { "==", "!=" },
        { "!=", "==" },
        { "[i]", "[j]" },
        { "[j]", "[i]" },
        { "[i]", "[1]" },
        { "facility", "point" },
        { "point", "facility" },
        { "client", "point" },
        { "red-blue", "fair-median" },
        { "k-median", "k-facility\nmoves open,close,swap" },
        { "k-facility", "k-facility\nmoves open,close,swap" },
        { "problem", "norm 2\nproblem" },
        { "problem", "beta 2\nproblem" },
        { "problem", "beta 1/2\nproblem" },
    };
    const size_t first = lg_random_below(random, COUNT(pairs));
    for (size_t n = 0; n < COUNT(pairs); n++) {
        const char *const *pair = pairs[(first + n) % COUNT(pairs)];
        const char *at = strstr(line, pair[0]);
        if (at && at < after(line))
            return spliced(text, at, at + strlen(pair[0]), pair[1]);
    }
    return alter_number(random, text, line);
}

/* Leaves out a case, a piece or a count, or calls a case outside. */
static const char *
alter_tree(lg_random *random, const char *text, const char *line)
{
    if (starts(line, "split")) {
        const char *middle = after_subtree(after(line));
        const char *end = after_subtree(middle);
        const bool first = lg_random_below(random, 2);
        const char *kept = first ? after(line) : middle;
        return spliced(
            text, line, end,
            text_of("%.*s", (int)((first ? middle : end) - kept), kept));
    }
    if (starts(line, "case") || starts(line, "piece"))
        return spliced(text, line, after_subtree(line),
                       starts(line, "case") ? "outside\n" : "");
    if (starts(line, "combine"))
        return spliced(text, line, after(line), "prices\n");
    return spliced(text, line, after(line), "");
}

const char *
without_formulas(const char *text)
{
    char *result = lg_pool_text(&test_pool, text);
    char *out = strstr(result, "\nclaims\n") + 1;
    for (const char *line = text + (out - result); *line; line = after(line))
        if (!starts(line, "cost") && !starts(line, "best") &&
            !starts(line, "ratio") && !starts(line, "limit"))
            out = stpncpy(out, line, (size_t)(after(line) - line));
    *out = '\0';
    return result;
}

static const char *
altered(lg_random *random, const char *text)
{
    const char *claims = strstr(text, "\nclaims\n") + 1;
    const char *proof = after(strstr(claims, "\nproof\n") + 1);
    const char *end = text + strlen(text) - strlen("end\n");
    const char *line = random_line(random, after(after(text)), claims);
    switch (lg_random_below(random, 8)) {
    case 0:
        return alter_word(random, text, line);
    case 1:
        return spliced(text, line, after(line), "");
    case 2:
        return alter_tree(random, text, random_line(random, proof, end));
    case 3:
        line = random_line(random, after(claims), end);
        return strchr(line, ' ') && strchr(line, ' ') < after(line)
                   ? alter_number(random, text, line)
                   : text;
    default:
        return alter_number(random, text, line);
    }
}

/* Where a variant is stated, up to the end of its word or line; or NULL. */
static const char *
random_variant(lg_random *random, const char **end, const char *text)
{
    static const char *const marks[] = {
        "\npenalty ",     "\noutliers ", "\npotential ",
        "\nswaps-total ", "\nperiod ",   "\nmoves ",
        "\nclosing ",     " penalty=",   ".."
    };
    const char *chosen = NULL;
    size_t count = 0;
    for (const char *at = text, *line = text; *at; at++) {
        line = *at == '\n' ? at + 1 : line;
        for (size_t n = 0; n < COUNT(marks) && !starts(line, "for"); n++)
            if (!strncmp(at, marks[n], strlen(marks[n])) &&
                !lg_random_below(random, ++count))
                chosen = at;
    }
    if (chosen)
        *end = chosen + 1 + strcspn(chosen + 1, *chosen == '\n' ? "\n" : " \n");
    return chosen;
}

/* Adds, drops or alters the statement of a variant, or else anything. */
static const char *
altered_variant(lg_random *random, const char *text)
{
    static const char *const statements[] = {
        "penalty 1",
        "penalty 5/2",
        "outliers 1/2",
        "outliers 2",
        "potential 3,1/5",
        "potential 2,1,1",
        "swaps-total 1",
        "swaps-total 2",
        "period 3",
        "period 3,5",
        "moves open-close-any",
        "moves open-close-any,close,swap"
    };
    static const char *const changes[] = { "+1",   "-1", "*2", "/2",
                                           "+1/2", "*0", "+9" };
    const char *end = NULL, *at = random_variant(random, &end, text);
    switch (lg_random_below(random, at ? 5 : 2)) {
    case 0:
        text = replaced(text, "\nclaims\n",
                        text_of("\n%s\nclaims\n", ONE_OF(random, statements)));
        return strstr(text, "\nopen-close-any ")
                   ? text
                   : replaced_everywhere(text, "\ncombine\n",
                                         "\ncombine\nopen-close-any bounds\n");
    case 1:
        return altered(random, text);
    case 2:
        return spliced(text, at, end, "");
    default:
        return spliced(text, end, end, ONE_OF(random, changes));
    }
}

typedef const char *alteration(lg_random *random, const char *text);

typedef struct {
    size_t accepted, rejected;
} outcomes;

static void
forge(outcomes *seen, lg_random *random, const char *honest, size_t rounds,
      alteration *alter)
{
    const char *bare = without_formulas(honest);
    ck_true(honest);
    while (rounds--) {
        const char *start = lg_random_below(random, 3) ? bare : honest;
        const char *text = alter(random, start);
        if (!lg_random_below(random, 3))
            text = alter(random, text);
        /* A larger swap size can ask for honest hours of work. */
        const int status = checker_run(text, strlen(text), 100000000);
        seen->rejected += status == REJECTED;
        if (status != ACCEPTED || !strcmp(text, start))
            continue;
        size_t members = 0;
        const char *fault = false_claim(text, &members);
        ck_assert_msg(!fault, "%s\n%.3500s", fault, text);
        seen->accepted += members > 0;
    }
}

static const char *const built_in[] = {
    "red-blue", "red-blue p=2", "k-median",  "k-facility", "k-facility p=1",
    "ufl",      "tower c=3",    "chain l=3", "chain l=4",
};

START_TEST(built_in_families_cannot_be_forged)
{
    lg_random random = { (uint64_t)_i };
    outcomes seen = { 0 };
    forge(&seen, &random, proved(built_in[_i]), 200, altered);
    ck_assert_uint_ge(seen.accepted, 5);
    ck_assert_uint_ge(seen.rejected, 50);
}
END_TEST

START_TEST(random_families_cannot_be_forged)
{
    lg_random random = { (uint64_t)_i };
    outcomes seen = { 0 };
    for (unsigned n = 0; n < BATCH; n++) {
        const char *honest = proved_at_random((unsigned)_i * BATCH + n);
        if (honest)
            forge(&seen, &random, honest, 20, altered);
        test_release();
    }
    ck_assert_uint_ge(seen.accepted, 20);
    ck_assert_uint_ge(seen.rejected, 20);
}
END_TEST

static const char *const samples[] = { "outliers",  "total-chain",
                                       "potential", "open-close-any",
                                       "period",    "ufl" };

START_TEST(the_samples_variants_cannot_be_forged)
{
    lg_random random = { (uint64_t)_i };
    outcomes seen = { 0 };
    forge(&seen, &random, sample(text_of("families/%s", samples[_i])), 60,
          altered_variant);
    ck_assert_uint_ge(seen.accepted, 1);
    ck_assert_uint_ge(seen.rejected, 5);
}
END_TEST

START_TEST(random_variants_cannot_be_forged)
{
    lg_random random = { (uint64_t)_i };
    outcomes seen = { 0 };
    for (unsigned n = 0, n_proved = 0; n_proved < 5; n++) {
        test_write("random.lgf",
                   test_random_variant_family(100 * (unsigned)_i + n,
                                              test_variant_sets[_i], false));
        const char *honest = proved("random.lgf");
        if (honest)
            forge(&seen, &random, honest, 12, altered_variant);
        n_proved += honest != NULL;
        test_release();
    }
    ck_assert_uint_ge(seen.accepted, 1);
    ck_assert_uint_ge(seen.rejected, 1);
}
END_TEST

void
register_forgery(Suite *suite)
{
    TCase *tc = test_case(suite, "forgery");
    tcase_add_loop_test(tc, built_in_families_cannot_be_forged, 0,
                        COUNT(built_in));
    tcase_add_loop_test(tc, random_families_cannot_be_forged, 0, BATCHES);
    tc = test_case(suite, "forged variants");
    tcase_add_loop_test(tc, the_samples_variants_cannot_be_forged, 0,
                        COUNT(samples));
    tcase_add_loop_test(tc, random_variants_cannot_be_forged, 0, TEST_VARIANTS);
}
