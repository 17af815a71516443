/* The values of a family's parameters, and what its formulas say of them. */
#include <string.h>

#include "base/limits.h"
#include "gaps/families/scope.h"
#include "model/formats/text.h"

lg_status
lg_family_refuse(const lg_family *family, const char *word, const char *fault,
                 lg_error *err)
{
    lg_error_set(err, LG_EINPUT, NULL, 0, "'%.200s' %s; %s needs %s", word,
                 fault, family->name, family->range);
    if (err && family->example)
        lg_error_set(err, LG_EINPUT, NULL, 0, "%s, as in '%s %s'", err->message,
                     family->path, family->example);
    return LG_EINPUT;
}

lg_status
lg_family_parameter(size_t *position, const lg_family *family, const char *name,
                    lg_error *err)
{
    size_t alike = 0;

    *position = 0;
    for (size_t i = 0; i < family->n_parameters; i++) {
        if (!lg_word_is(family->parameters[i].name, name))
            continue;
        *position = i;
        if (!strcmp(family->parameters[i].name, name))
            return LG_OK;
        alike++;
    }
    return alike == 1
               ? LG_OK
               : lg_family_refuse(family, name, "is not a parameter", err);
}

void
lg_member_init(lg_member *member)
{
    member->family = NULL;
    for (size_t i = 0; i < LG_MAX_PARAMETERS; i++) {
        mpq_init(member->values[i]);
        member->given[i] = false;
    }
}

void
lg_member_clear(lg_member *member)
{
    for (size_t i = 0; i < LG_MAX_PARAMETERS; i++)
        mpq_clear(member->values[i]);
}

static lg_status
assign(lg_member *member, const char *word, lg_error *err)
{
    const lg_family *family = member->family;
    const char *equals = strchr(word, '=');
    char name[LG_MAX_STEM_BYTES + 2];
    size_t i;

    if (!equals)
        return lg_family_refuse(family, word, "is not NAME=VALUE", err);
    snprintf(name, sizeof name, "%.*s", (int)(equals - word), word);
    LG_TRY(lg_family_parameter(&i, family, name, err));
    if (member->given[i])
        return lg_family_refuse(family, name, "is given twice", err);
    const char *fault = lg_number_parse(member->values[i], equals + 1);
    member->given[i] = !fault;
    return fault ? lg_family_refuse(family, word, fault, err) : LG_OK;
}

lg_status
lg_member_assign(lg_member *member, const char *const *words, size_t count,
                 lg_error *err)
{
    for (size_t w = 0; w < count; w++)
        LG_TRY(assign(member, words[w], err));
    return LG_OK;
}

lg_status
lg_member_read(lg_member *member, const char *text, lg_error *err)
{
    LG_SCOPED(lg_pool) pool = { 0 };
    char *copy = lg_pool_text(&pool, text), *state = NULL;

    LG_TRY_MEMORY(copy, err);
    for (const char *word = strtok_r(copy, " \t", &state); word;
         word = strtok_r(NULL, " \t", &state))
        LG_TRY(assign(member, word, err));
    return LG_OK;
}

const char *
lg_member_text(lg_pool *pool, const lg_member *member)
{
    const char *text = lg_pool_text(pool, member->family->name);

    for (size_t i = 0; text && i < member->family->n_parameters; i++)
        if (member->given[i])
            text = lg_pool_printf(pool, "%s %s=%Qd", text,
                                  member->family->parameters[i].name,
                                  member->values[i]);
    return text;
}

lg_status
lg_member_in_range(bool *inside, const lg_member *member, lg_error *err)
{
    LG_SCOPED(lg_scope) scope = { 0 };
    const lg_family_line *unmet = NULL;

    LG_TRY(lg_scope_open(&scope, &unmet, member, err));
    *inside = !unmet;
    return LG_OK;
}

void
lg_prediction_init(lg_prediction *prediction)
{
    prediction->known = prediction->limit_known = false;
    prediction->root = 0;
    mpq_init(prediction->ratio);
    lg_value_init(&prediction->limit);
}

void
lg_prediction_clear(lg_prediction *prediction)
{
    mpq_clear(prediction->ratio);
    lg_value_clear(&prediction->limit);
}

static bool
value_of(mpq_t value, lg_scope *scope, const lg_expression *expression)
{
    mpq_srcptr found;

    if (!expression || lg_scope_evaluate(&found, scope, expression) != LG_OK)
        return false;
    mpq_set(value, found);
    return true;
}

/* The ratio b^(n/d) is the d-th root of b^n. */
static void
predict_root(lg_prediction *prediction, lg_scope *scope,
             const lg_expression *ratio)
{
    mpq_ptr exponent = lg_pool_mpq(&scope->pool, 1), base = prediction->ratio;

    if (exponent && ratio && ratio->op == LG_OP_POWER &&
        value_of(base, scope, ratio->left) && mpq_sgn(base) > 0 &&
        value_of(exponent, scope, ratio->right) && !lg_is_whole(exponent) &&
        mpz_cmp_ui(mpq_denref(exponent), LG_MAX_NORM) <= 0 &&
        lg_scope_power(base, scope, base, mpq_numref(exponent)) == LG_OK)
        prediction->root = mpz_get_ui(mpq_denref(exponent));
}

void
lg_member_predict(lg_prediction *prediction, const lg_member *member)
{
    const lg_family *family = member->family;
    LG_SCOPED(lg_scope) scope = { 0 };

    prediction->known = prediction->limit_known = false;
    prediction->root = 0;
    if (lg_scope_open_member(&scope, member, NULL) != LG_OK)
        return;
    prediction->known =
        value_of(prediction->ratio, &scope, family->stated_ratio);
    if (!prediction->known)
        predict_root(prediction, &scope, family->stated_ratio);
    prediction->limit.infinite = false;
    prediction->limit_known =
        family->infinite_limit ||
        value_of(prediction->limit.q, &scope, family->stated_limit);
    if (family->infinite_limit)
        lg_value_set_infinite(&prediction->limit);
}
