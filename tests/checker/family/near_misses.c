/* False families with proofs that fail at just one step.  Most of them would
 * pass if the checker took what is only possible for certain. */
#include "tests/checker/family/shared.h"

/* A semicolon ends a line.  Opening o gains 1, but t must stay open. */
#define GAIN                                                                   \
    "facility t;facility o;client c;client d weight=9;"                        \
    "edge c t 1;edge c o 0;edge d t 0;local t;best t;"
#define ONE_OPEN "facility s;local s;best s;"
/* Closing one, two or three facilities costs 2, 4 or 6, and opens the hub. */
#define STAR                                                                   \
    "swaps 3;facility hub;"                                                    \
    "for j in 1..3;point s[j];edge s[j] hub 2;local s[j];best s[j];end;"
/* s and t can close only together, and only if every o[i] opens. */
#define TABLE                                                                  \
    "k 2;swaps 2;facility s;facility t;local s t;best s t;"                    \
    "for i in 1..n;facility o[i];client c[i];client d[i];"                     \
    "distance c[i] s 1;distance c[i] t inf;"                                   \
    "distance d[i] s inf;distance d[i] t 1;"                                   \
    "for j in 1..n;if i == j;distance c[i] o[j] 0;distance d[i] o[j] 0;"       \
    "else;distance c[i] o[j] inf;distance d[i] o[j] inf;end;end;end;"
#define SPARE                                                                  \
    GAIN "problem fair-median;k n+1;group g 1;"                                \
         "for i in 1..n;facility s[i] group=g;local s[i];best s[i];end;"
/* Opening o gains 1, if its group has room. */
#define ROOM                                                                   \
    ONE_OPEN "problem fair-median;k 2;group g 0..n-1;facility o group=g;"      \
             "point t weight=9;client c;edge c t 1;edge c o 0;local t;best t;"
#define ANY "moves open-close-any;"
#define BOUNDS "combine;open-close-any bounds"
/* Each t[i] is worth closing, and opening o costs 3/2. */
#define SPARES                                                                 \
    ANY "problem ufl;facility o cost=3/2;for i in 1..n;point s[i];"            \
        "facility t[i] cost=1;local s[i] t[i];best s[i];end;"
#define JOINED_SPARES                                                          \
    "problem ufl;facility o cost=3/2;point s;local s;best s;"                  \
    "for i in 1..n;facility t[i] cost=1;edge t[i] s 1;local t[i];end;"
#define COUNTS "piece;count x s;count y t[1];leaf"
/* An o[i] gains 1 if it opens beside t[i]. */
#define LEAVES                                                                 \
    ANY "problem k-facility;for i in 1..n;point t[i] weight=9;"                \
        "facility o[i];client c[i];edge c[i] t[i] 1;edge c[i] o[i] 0;local "   \
        "t[i];best t[i];end;"

static const struct {
    int least, true_at, false_at; /* values of n */
    const char *formulas, *method, *family;
} traps[] = {
    /* A second copy, facility or client may exist. */
    { 1, 1, 2, "", "combine",
      STAR "k 3+n;for i in 1..n;point t[i] weight=9;facility o[i];client c[i];"
           "edge c[i] t[i] 7/2;edge c[i] o[i] 0;local t[i];best t[i];end;" },
    { 1, 1, 2, "", "combine",
      STAR "k 4;point t weight=9;local t;best t;for i in 1..n;facility o[i];"
           "client c[i];edge c[i] t 7/2;edge c[i] o[i] 0;end;" },
    { 1, 1, 2, "", "combine",
      GAIN "k n+1;client x;for i in 1..n;facility s[i];edge x s[i] 0;"
           "local s[i];best s[i];end;" },
    { 1, 1, 2, "", "combine",
      "k 2;point t weight=9;point s;edge s t 1;node hub;local s t;best s t;"
      "for i in 1..n;client c[i];facility o[i];edge c[i] t 2;edge c[i] o[i] 1;"
      "edge c[i] hub 1/2;edge o[i] hub 1/2;end;" },
    /* So may a path through a third index. */
    { 2, 2, 3, "", "combine",
      "k 2;point t weight=9;point s;edge s t 1;local s t;best s t;"
      "for i in 1..n;client c[i];node x[i];facility o[i];edge c[i] t 2;"
      "for j in 1..n;if i != j;edge c[i] x[j] 1/2;edge x[i] o[j] 1/2;"
      "end;end;end;" },
    /* A group may have a facility to spare. */
    { 1, 1, 2, "", "combine", SPARE },
    { 1, 1, 2, "", "prices;price 1", SPARE },
    { 1, 1, 2, "", "combine",
      GAIN "problem fair-median;k 2*n+1;for j in 1..2;group g[j] 1;"
           "for i in 1..n;facility s[i][j] group=g[j];"
           "local s[i][j];best s[i][j];end;end;" },
    /* The client that a move leaves unserved may not exist, or weigh 0. */
    { 2, 3, 2, "", "combine", TABLE },
    { 2, 3, 2, "",
      "prices;piece;count x s;count y t;count z o[1];"
      "split x >= 1;split y >= 1;leaf;leaf;split y >= 1;leaf;leaf",
      TABLE },
    { 1, 2, 1, "", "combine",
      GAIN ONE_OPEN "k 2;client x weight=n-1;edge x s 0;" },
    { 1, 2, 1, "", "combine",
      GAIN ONE_OPEN "k 2;for i in 1..n;for j in 1..n;if i != j;"
                    "client x[i][j];edge x[i][j] s 0;end;end;end;" },
    /* The one improving swap closes facilities in two copies. */
    { 1, 1, 2, "", "combine",
      "problem k-median;k 2*n;swaps 2;for i in 1..n;"
      "facility u[i] cost=1;facility s[i];facility a[i];facility b[i];"
      "client x[i];client y[i];client z[i];"
      "edge x[i] u[i] 1;edge y[i] u[i] 1;edge z[i] u[i] 1;"
      "edge x[i] a[i] 1;edge y[i] b[i] 1;edge z[i] s[i] 1;"
      "local u[i] s[i];best u[i] s[i];end;" },
    /* The improving swap has no count. */
    { 1, 1, 2, "", "prices;piece;count x s;leaf",
      ONE_OPEN "k 1;facility o;client c;edge c o 1;edge c s n;" },
    /* Which path is shortest, or which client is farthest, depends on n. */
    { 1, 3, 4, "cost n;", "combine",
      ONE_OPEN "k 1;client c;edge c s n;edge c s 3;" },
    { 1, 3, 2, "cost n;", "combine",
      ONE_OPEN "problem k-center;norm 1;k 1;"
               "client c;client d;edge c s n;edge d s 3;" },
    /* So may whether a penalty is paid, who is an outlier, or the way round. */
    { 1, 3, 4, "cost n;", "combine",
      ONE_OPEN "k 1;client c penalty=3;edge c s n;" },
    { 1, 3, 4, "cost n;", "combine",
      ONE_OPEN "k 1;outliers 1;client c;client d;edge c s n;edge d s 3;" },
    { 1, 3, 4, "cost 3-n;", "combine",
      ONE_OPEN "k 1;outliers n;client c weight=3;edge c s 1;" },
    { 1, 3, 4, "cost n;", "combine",
      "k 1;period 6;facility s at=0;client c at=n;local s;best s;" },
    { 3, 6, 7, "cost 6-n;", "combine",
      "k 1;period 6;facility s at=0;client c at=n;local s;best s;" },
    /* A client with a penalty, or an outlier, may be left unserved. */
    { 1, 1, 2, "", "combine",
      GAIN ONE_OPEN "k 2;client x penalty=1/n;edge x s 0;" },
    { 1, 2, 1, "", "combine",
      GAIN ONE_OPEN "k 2;outliers 1;client x weight=n;edge x s 0;client e;edge "
                    "e t 1;edge e o 0;" },
    { 1, 2, 1, "", "combine",
      ONE_OPEN
      "k 1;outliers 1;point o weight=2;client x weight=n;edge x s 0;" },
    /* A group may have room, or a larger total be allowed. */
    { 1, 1, 2, "", "combine", ROOM },
    { 1, 1, 2, "", "prices;price g 1", ROOM },
    { 1, 1, 2, "", "combine",
      ONE_OPEN "problem fair-median;k 3;for j in 1..2;group g[j] 0..n-1;"
               "facility o[j] group=g[j];point t[j] weight=9;client c[j];"
               "edge c[j] t[j] 1;edge c[j] o[j] 0;local t[j];best t[j];end;" },
    { 1, 1, 2, "", "combine",
      "problem red-blue;swaps-total n;group r 1;group b 1;facility s group=r;"
      "facility t group=b;facility u group=r;facility v group=b;client "
      "c;client d;"
      "distance c s 1;distance c t inf;distance c u inf;distance c v 0;"
      "distance d s inf;distance d t 1;distance d u 0;distance d v inf;"
      "local s t;best s t;" },
    /* The potential of `local` may lack a facility, or a path to one. */
    { 1, 2, 1, "", "combine",
      ONE_OPEN "k n+1;potential 9,1;facility o;client c;edge c o 2;"
               "for i in 1..n;point t[i] weight=9;edge c t[i] 1;"
               "local t[i];best t[i];end;" },
    { 2, 3, 2, "", "combine",
      ONE_OPEN "k n+2;potential 9,1,1;facility t;facility o;local t;best t;"
               "for i in 1..n;client c[i];node x[i];facility u[i];"
               "local u[i];best u[i];edge c[i] t 1;edge c[i] o 2;"
               "for j in 1..n;if i != j;edge c[i] x[j] 1/2;edge x[i] u[j] 1/2;"
               "end;end;end;" },
    { 2, 3, 2, "", "combine",
      ONE_OPEN "k n+2;potential 9,1,1;facility t;facility o;local t;best t;"
               "for i in 1..n;client c[i];node y[i];facility u[i];"
               "local u[i];best u[i];edge c[i] t 1;edge c[i] o 2;"
               "for j in 1..n;if i != j;node x[i][j];node z[i][j];"
               "edge x[i][j] c[i] 1/4;edge x[i][j] y[j] 1/4;"
               "edge z[i][j] y[i] 1/4;edge z[i][j] u[j] 1/4;end;end;end;" },
    /* Or it may reach its cap. */
    { 1, 2, 3, "", "combine",
      ONE_OPEN "problem fair-median;k 3;potential 3,1;group g 2;facility o;"
               "facility t group=g;facility u group=g;client c;edge c o 2;"
               "edge c t 1;edge c u n;local t u;best t u;" },
    /* The closings of a counted piece need their bound, and a tree of their
       own. */
    { 1, 1, 2, "", BOUNDS ";" COUNTS, ANY JOINED_SPARES },
    { 1, 1, 2, "", "prices;price -1;" COUNTS ";open-close-any bounds",
      "moves swap,open-close-any;swaps-total 3;" JOINED_SPARES },
    /* More copies may gain by closing; or k, or a cheap closing, makes room. */
    { 1, 1, 2, "", BOUNDS ";closing t[1] -1", SPARES },
    { 1, 1, 2, "", BOUNDS, SPARES },
    { 1, 1, 2, "", BOUNDS ";closing t[1] 1", LEAVES "k 2*n-1;" },
    { 1, 1, 2, "", BOUNDS ";closing t[1] 1;closing s 1/n",
      LEAVES ONE_OPEN "k n+1;client x penalty=1/n;edge x s 0;" },
};

/* For all n from `least` on, or for that value alone. */
static const char *
trap(size_t n, int least, bool alone)
{
    const char *range = alone ? text_of("require n <= %d;", least) : "";
    const char *tree =
        alone ? text_of(
                    "split n >= %d;case;combine;open-close-any combine;outside",
                    least + 1)
              : text_of("case;%s", traps[n].method);
    return replaced_everywhere(
        wrapped(text_of("locgap-family 1;parameter n >= %d;%s%s", least, range,
                        traps[n].family),
                text_of("locally-optimal;%s", traps[n].formulas),
                text_of("split n >= %d;outside;%s;", least, tree)),
        ";", "\n");
}

START_TEST(one_case_must_hold_at_all_its_sizes)
{
    const size_t n = (size_t)_i;
    size_t seen = 0;
    ck_true(trap(n, traps[n].true_at, true));
    ck_assert(false_claim(trap(n, traps[n].false_at, true), &seen));
    ck_status(trap(n, traps[n].least, false), REJECTED);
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
register_near_misses(Suite *suite)
{
    TCase *tc = test_case(suite, "near misses");
    tcase_add_loop_test(tc, one_case_must_hold_at_all_its_sizes, 0,
                        COUNT(traps));
    tcase_add_loop_test(tc, a_family_that_fails_at_few_sizes_is_rejected, 0,
                        COUNT(near_misses));
}
