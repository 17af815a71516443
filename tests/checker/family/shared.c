/* Running the checker on a family, and the truth about its members. */
#include "tests/checker/family/shared.h"

#include "verify/verdict.h"

enum { MOST_SITES = 150, MOST_CLOSED = 26 };

void
test_register(Suite *suite)
{
    register_signs(suite);
    register_language(suite);
    register_thresholds(suite);
    register_claims(suite);
    register_proofs(suite);
    register_forgery(suite);
    register_near_misses(suite);
}

const char *
wrapped(const char *family, const char *claims, const char *proof)
{
    return text_of("locgap-family-certificate 1\n%sclaims\n%sproof\n%send\n",
                   family, claims, proof);
}

const char *
replaced_everywhere(const char *text, const char *old, const char *with)
{
    const char *at = strstr(text, old);
    return at ? text_of("%.*s%s%s", (int)(at - text), text, with,
                        replaced_everywhere(at + strlen(old), old, with))
              : text;
}

const char *
proved(const char *operands)
{
    const test_result result =
        test_run("locgap prove %s --certificate proved.cert", operands);
    ck_assert_msg(result.status <= 3, "%s", result.err);
    return result.status ? NULL : test_read("proved.cert");
}

const char *
proved_at_random(unsigned seed)
{
    static const struct {
        const char *lines, *given;
    } variants[] = {
        { "", "" },
        { "", "" },
        { "", "l=3" },
        { "require l != 3\n", "" },
        { "require (l-3)*(l-6) >= 0\n", "" },
        { "require l^2 <= 50\n", "" },
        { "parameter m >= l\nrequire m != 2*l\n", "" },
    };
    const size_t n = seed % COUNT(variants);
    test_write("random.lgf",
               text_of("%s%s",
                       (seed % 12 == 11 ? test_random_point_family
                                        : test_random_family)(seed),
                       variants[n].lines));
    return proved(text_of("random.lgf %s", variants[n].given));
}

static member_truth
truth_of(const lg_member *member)
{
    LG_OWNED(lg_instance) inst = NULL;
    LG_OWNED(lg_model) model = NULL;
    LG_LOCAL(lg_verdict, verdict);
    LG_LOCAL(lg_value, cost);
    LG_LOCAL(lg_value, best);
    LG_LOCAL(lg_value, ratio);
    if (lg_member_build(&inst, member, NULL, &test_error) ||
        lg_model_new(&model, inst, NULL, &test_error))
        return (member_truth){ .fault = text_of("%s", test_error.message) };
    if (!inst->local.open || !inst->best.open)
        return (member_truth){ .fault = "a solution is missing or infeasible" };
    /* Under outliers, `verify` may have to try every set of closings. */
    if (inst->outliers && inst->moves & LG_MOVE_OPEN_CLOSE_ANY &&
        !inst->swaps_total && inst->n_facilities > MOST_CLOSED)
        return (member_truth){ 0 };
    ck_ok(lg_verify(&verdict, model, inst->local.open,
                    &(lg_verify_options){ .skip_optimum = true },
                    &(lg_control){ .threads = 1 }, &test_error));
    ck_assert(verdict.scan.optimal != LG_UNKNOWN);
    ck_ok(lg_model_objective(&cost, model, inst->local.open, &test_error));
    ck_ok(lg_model_objective(&best, model, inst->best.open, &test_error));
    lg_value_ratio(&ratio, &cost, &best);
    return (member_truth){ verdict.scan.optimal == LG_YES ? NULL
                                                          : "a move improves",
                           lg_value_text(&test_pool, &cost),
                           lg_value_text(&test_pool, &best),
                           lg_value_text(&test_pool, &ratio) };
}

member_truth
truth_at(const char *text, const char *values)
{
    LG_OWNED(lg_family) family = NULL;
    LG_LOCAL(lg_member, member);
    if (lg_family_parse(&family, text, strlen(text), "family", &test_error))
        return (member_truth){ .fault = text_of("%s", test_error.message) };
    member.family = family;
    ck_ok(lg_member_read(&member, values, &test_error));
    return truth_of(&member);
}

/* What follows the keyword on its line, if that lies before the proof. */
static const char *
claimed(const char *claims, const char *keyword)
{
    const char *at = strstr(claims, text_of("\n%s ", keyword));
    if (!at || at > strstr(claims, "\nproof"))
        return NULL;
    at += strlen(keyword) + 2;
    return text_of("%.*s", (int)strcspn(at, "\n"), at);
}

/* locgap's value of a formula for this member, or "undefined". */
static const char *
value_of(const char *formula, const lg_member *member)
{
    LG_OWNED(lg_family) family = NULL;
    LG_LOCAL(lg_member, empty);
    LG_LOCAL(lg_prediction, prediction);
    if (!strcmp(formula, "inf"))
        return formula;
    const char *text = "locgap-family 1\n";
    for (size_t n = 0; n < member->family->n_parameters; n++)
        text = text_of("%slet %s = %Qd\n", text,
                       member->family->parameters[n].name, member->values[n]);
    text = text_of("%sratio %s\n", text, formula);
    ck_ok(lg_family_parse(&family, text, strlen(text), "formula", &test_error));
    empty.family = family;
    lg_member_predict(&prediction, &empty);
    return prediction.known ? text_of("%Qd", prediction.ratio) : "undefined";
}

/* Far out, the claimed ratio must be close to the claimed limit. */
static bool
limit_is_wrong(const char *claims, lg_member *member, size_t last)
{
    const char *ratio = claimed(claims, "ratio");
    const char *limit = claimed(claims, "limit");
    mpq_ptr q = lg_pool_mpq(&test_pool, 2);
    bool inside = false;
    mpz_ui_pow_ui(mpq_numref(q), 10, 60);
    mpq_swap(q, member->values[last]);
    if (ratio && limit && strcmp(ratio, "inf"))
        ck_ok(lg_member_in_range(&inside, member, &test_error));
    const bool infinite = inside && !strcmp(limit, "inf");
    const char *error =
        !inside    ? "0"
        : infinite ? value_of(text_of("1/(%s)", ratio), member)
                   : value_of(text_of("(%s)-(%s)", ratio, limit), member);
    mpq_swap(q, member->values[last]);
    return mpq_set_str(q + 1, error, 10) || mpq_get_d(q + 1) > 1e-20 ||
           mpq_get_d(q + 1) < -1e-20;
}

static const char *
fault_in_member(const char *claims, lg_member *member, size_t *seen)
{
    bool inside;
    lg_member_size size;
    if (lg_member_in_range(&inside, member, &test_error))
        return text_of("%s", test_error.message);
    if (!inside)
        return NULL;
    const lg_status status = lg_member_count(&size, member, &test_error);
    if (status == LG_ELIMIT || (!status && size.sites > MOST_SITES))
        return NULL;
    ++*seen;
    const member_truth truth = truth_of(member);
    if (truth.fault || !truth.ratio)
        return truth.fault;
    const char *const keywords[] = { "cost", "best", "ratio" };
    const char *const values[] = { truth.cost, truth.best, truth.ratio };
    for (size_t n = 0; n < COUNT(keywords); n++) {
        const char *formula = claimed(claims, keywords[n]);
        if (formula && strcmp(value_of(formula, member), values[n]))
            return text_of("'%s' is %s", keywords[n], values[n]);
    }
    return NULL;
}

/* Tries all values from -1 to `most` for the free parameters from the n-th. */
static const char *
fault_from(const char *claims, lg_member *member, size_t n, long most,
           size_t last, size_t *seen)
{
    if (n == member->family->n_parameters) {
        const size_t before = *seen;
        const char *fault = fault_in_member(claims, member, seen);
        if (!fault && *seen > before && last != NONE &&
            limit_is_wrong(claims, member, last))
            fault = "the limit is wrong";
        return fault ? text_of("%s: %s", lg_member_text(&test_pool, member),
                               fault)
                     : NULL;
    }
    if (member->given[n])
        return fault_from(claims, member, n + 1, most, last, seen);
    const char *fault = NULL;
    member->given[n] = true;
    for (long value = -1; value <= most && !fault; value++) {
        mpq_set_si(member->values[n], value, 1);
        fault = fault_from(claims, member, n + 1, most, n, seen);
    }
    member->given[n] = false;
    return fault;
}

const char *
false_claim(const char *certificate, size_t *seen)
{
    LG_OWNED(lg_family) family = NULL;
    LG_LOCAL(lg_member, member);
    const char *start = strchr(certificate, '\n') + 1;
    const char *claims = strstr(certificate, "\nclaims");
    if (lg_family_parse(&family, start, (size_t)(claims + 1 - start), "family",
                        &test_error))
        return text_of("%s", test_error.message);
    member.family = family;
    size_t n_free = 0;
    for (size_t n = 0; n < family->n_parameters; n++) {
        const char *name = family->parameters[n].name;
        const char *value = claimed(claims, text_of("given %s", name));
        member.given[n] = value;
        n_free += !value;
        if (value)
            ck_assert(!lg_number_parse(member.values[n], value));
    }
    return fault_from(claims, &member, 0,
                      n_free < 2    ? 12
                      : n_free == 2 ? 7
                                    : 4,
                      NONE, seen);
}

void
ck_true(const char *certificate)
{
    size_t seen = 0;
    ck_status(certificate, ACCEPTED);
    const char *fault = false_claim(certificate, &seen);
    ck_assert_msg(!fault && seen, "%s\n%.3000s", fault ? fault : "no member",
                  certificate);
}
