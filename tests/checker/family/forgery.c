/* Forged certificates.  Whatever the checker still accepts must be true. */
#include "tests/checker/family/shared.h"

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

static const char *
replaced_everywhere(const char *text, const char *old, const char *with)
{
    const char *at = strstr(text, old);
    return at ? text_of("%.*s%s%s", (int)(at - text), text, with,
                        replaced_everywhere(at + strlen(old), old, with))
              : text;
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
    while (is_case && starts(line, "piece"))
        line = after_subtree(line);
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
        with = spliced(old, old + (digit - line), old + (digit - line) + 1,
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
        { "local", "best" },  { "best", "local" },     { "==", "!=" },
        { "!=", "==" },       { "[i]", "[j]" },        { "[j]", "[i]" },
        { "[i]", "[1]" },     { "facility", "point" }, { "point", "facility" },
        { "client", "point" }, { "red-blue", "fair-median" },
        { "k-median", "k-facility\nmoves open,close,swap" },
        { "k-facility", "k-facility\nmoves open,close,swap" },
        { "problem", "norm 2\nproblem" }, { "problem", "beta 2\nproblem" },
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
        return spliced(text, line, end,
                       text_of("%.*s", (int)((first ? middle : end) - kept), kept));
    }
    if (starts(line, "case") || starts(line, "piece"))
        return spliced(text, line, after_subtree(line),
                       starts(line, "case") ? "outside\n" : "");
    if (starts(line, "combine"))
        return spliced(text, line, after(line), "prices\n");
    return spliced(text, line, after(line), "");
}

/* The formulas are optional, so a forger need not get them right. */
static const char *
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

typedef struct {
    size_t accepted, rejected;
} outcomes;

static void
forge(outcomes *seen, lg_random *random, const char *honest, size_t rounds)
{
    const char *bare = without_formulas(honest);
    ck_true(honest);
    while (rounds--) {
        const char *start = lg_random_below(random, 3) ? bare : honest;
        const char *text = altered(random, start);
        if (!lg_random_below(random, 3))
            text = altered(random, text);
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
    "red-blue",   "red-blue p=2", "k-median",  "k-facility", "k-facility p=1",
    "ufl",        "tower c=3",    "chain l=3", "chain l=4",
};

START_TEST(built_in_families_cannot_be_forged)
{
    lg_random random = { (uint64_t)_i };
    outcomes seen = { 0 };
    forge(&seen, &random, proved(built_in[_i]), 200);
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
            forge(&seen, &random, honest, 20);
        test_release();
    }
    ck_assert_uint_ge(seen.accepted, 20);
    ck_assert_uint_ge(seen.rejected, 20);
}
END_TEST

/* Each family fails only at a few sizes, and gets the proof of a true one. */
static const struct {
    const char *parameters, *rules, *right, *wrong, *witness, *neighbour;
} near_misses[] = {
    { "parameter l >= 1", "k 1\nbest o\nedge c o %s", "1+(l-7)^2", "(l-7)^2",
      "l=7", "l=8" },
    { "parameter l >= 1", "k 1\nbest o\nedge c o %s", "1+(l-4000)^2/10^6",
      "(l-4000)^2/10^6", "l=3001", "l=3000" },
    { "parameter l >= 1", "k 1\nbest o\nedge c o %s",
      "1+(l-5000000)*(l-5000001)/10^20", "1+(l-5000000)*(l-5000002)/10^20",
      "l=5000001", "l=5000002" },
    { "parameter p >= 1\nparameter l >= p", "k 1\nswaps p\nbest o\nedge c o %s",
      "(p+20)/(p+10)", "20/(p+10)", "p=11 l=11", "p=10 l=10" },
    { "parameter l >= 1", "problem k-facility\nedge c o 1\nbest s o\nk %s",
      "2+(l-7)^2", "1+(l-7)^2", "l=7", "l=6" },
    { "parameter l >= 1", "k 1\nedge c o 1\nbest o\nif l == 7\nbest %s\nend",
      "o\n", "s\n", "l=7", "l=6" },
};

static const char *
near_miss(size_t n, const char *part)
{
    return text_of("locgap-family 1\n%s\nfacility s\nfacility o\nclient c\n"
                   "edge c s 1\nlocal s\n%s\n",
                   near_misses[n].parameters,
                   replaced(near_misses[n].rules, "%s", part));
}

START_TEST(a_family_that_fails_at_few_sizes_is_rejected)
{
    const size_t n = (size_t)_i;
    const char *right = near_miss(n, near_misses[n].right);
    const char *wrong = near_miss(n, near_misses[n].wrong);
    ck_assert(truth_at(wrong, near_misses[n].witness).fault);
    ck_assert(!truth_at(wrong, near_misses[n].neighbour).fault);
    test_write("right.lgf", right);
    const char *bare = without_formulas(proved("right.lgf"));
    ck_true(bare);
    ck_status(replaced(bare, right, wrong), REJECTED);
}
END_TEST

void
register_forgery(Suite *suite)
{
    TCase *tc = test_case(suite, "forgery");
    tcase_add_loop_test(tc, built_in_families_cannot_be_forged, 0,
                        COUNT(built_in));
    tcase_add_loop_test(tc, random_families_cannot_be_forged, 0, BATCHES);
    tcase_add_loop_test(tc, a_family_that_fails_at_few_sizes_is_rejected, 0,
                        COUNT(near_misses));
}
