/* The table of families.  Reads and checks a member's parameters, and builds
 * its instance. */
#include "gaps/families/family.h"

#include <string.h>
#include <strings.h>

#include "base/limits.h"
#include "base/spelling.h"
#include "gaps/families/gadget.h"

extern const lg_family lg_family_red_blue, lg_family_chain,
    lg_family_k_facility, lg_family_k_median, lg_family_ufl, lg_family_torus,
    lg_family_tower;

const lg_family *
lg_family_at(size_t index)
{
    static const lg_family *const families[] = {
        &lg_family_red_blue, &lg_family_chain, &lg_family_k_facility,
        &lg_family_k_median, &lg_family_ufl,   &lg_family_torus,
        &lg_family_tower,
    };

    return index < LG_COUNT(families) ? families[index] : NULL;
}

lg_status
lg_family_find(const lg_family **family, const char *name, lg_error *err)
{
    lg_spelling spelling = { .typed = name };
    char names[256] = "";

    for (size_t i = 0; (*family = lg_family_at(i)); i++) {
        const size_t used = strlen(names);
        if (!strcasecmp((*family)->name, name))
            return LG_OK;
        lg_spelling_offer(&spelling, (*family)->name);
        snprintf(names + used, sizeof names - used, "%s%s", i ? ", " : "",
                 (*family)->name);
    }
    return lg_fail(err, LG_EINPUT,
                   "no family is called '%.80s' (there are %s)%s", name, names,
                   lg_spelling_hint(&spelling));
}

static lg_status
refuse(const lg_family *family, const char *word, const char *fault,
       lg_error *err)
{
    lg_error_set(err, LG_EINPUT, NULL, 0,
                 "'%.200s' %s; %s needs %s, as in '%s %s'", word ? word : "",
                 fault, family->name, family->range, family->name,
                 family->example);
    return LG_EINPUT;
}

lg_status
lg_family_parameter(size_t *position, const lg_family *family, const char *name,
                    lg_error *err)
{
    for (*position = 0; *position < family->n_parameters; ++*position)
        if (!strcasecmp(family->parameters[*position].name, name))
            return LG_OK;
    return refuse(family, name, "is not a parameter", err);
}

void
lg_member_init(lg_member *member)
{
    member->family = NULL;
    for (size_t i = 0; i < LG_MAX_PARAMETERS; i++)
        mpq_init(member->values[i]);
}

void
lg_member_clear(lg_member *member)
{
    for (size_t i = 0; i < LG_MAX_PARAMETERS; i++)
        mpq_clear(member->values[i]);
}

static lg_status
assign(lg_member *member, bool *given, const char *word, lg_error *err)
{
    const char *equals = strchr(word, '=');
    char name[32];
    size_t i;

    if (!equals)
        return refuse(member->family, word, "is not NAME=VALUE", err);
    snprintf(name, sizeof name, "%.*s", (int)(equals - word), word);
    LG_TRY(lg_family_parameter(&i, member->family, name, err));
    if (given[i])
        return refuse(member->family, name, "is given twice", err);
    given[i] = true;
    const char *fault = lg_number_parse(member->values[i], equals + 1);
    return fault ? refuse(member->family, word, fault, err) : LG_OK;
}

lg_status
lg_member_parse(lg_member *member, const char *const *words, size_t count,
                lg_error *err)
{
    bool given[LG_MAX_PARAMETERS] = { false };

    LG_TRY(lg_family_find(&member->family, count ? words[0] : "", err));
    for (size_t w = 1; w < count; w++)
        LG_TRY(assign(member, given, words[w], err));
    for (size_t i = 0; i < member->family->n_parameters; i++)
        if (!given[i])
            return refuse(member->family, member->family->parameters[i].name,
                          "is missing", err);
    return lg_member_check(member, err);
}

lg_status
lg_member_read(lg_member *member, const char *text, lg_error *err)
{
    LG_SCOPED(lg_pool) pool = { 0 };
    char *copy = lg_pool_text(&pool, text), *rest = NULL;
    const char **words = LG_ARRAY(&pool, const char *, strlen(text) + 1);
    size_t count = 0;

    while (!pool.failed &&
           (words[count] = strtok_r(count ? NULL : copy, " ", &rest)))
        count++;
    LG_TRY_MEMORY(!pool.failed, err);
    return lg_member_parse(member, words, count, err);
}

const char *
lg_member_text(lg_pool *pool, const lg_member *member)
{
    const char *text = member->family->name;

    for (size_t i = 0; text && i < member->family->n_parameters; i++)
        text = lg_pool_printf(pool, "%s %s=%Qd", text,
                              member->family->parameters[i].name,
                              member->values[i]);
    return text;
}

/* The number of sites, or 0 outside the range. */
static double
count_sites(const lg_member *member)
{
    const lg_family *family = member->family;
    double values[LG_MAX_PARAMETERS] = { 0 };

    for (size_t i = 0; i < family->n_parameters; i++) {
        mpq_srcptr value = member->values[i];
        const unsigned finest =
            family->parameters[i].fractional ? LG_MAX_NORM : 1;
        if (mpq_cmp_ui(value, family->parameters[i].least, 1) < 0 ||
            mpz_cmp_ui(mpq_denref(value), finest) > 0)
            return 0;
        values[i] = mpz_sizeinbase(mpq_numref(value), 2) > 900
                        ? 0x1p900
                        : mpq_get_d(value);
    }
    return family->sites(values);
}

lg_status
lg_member_check(const lg_member *member, lg_error *err)
{
    const double sites = count_sites(member);
    LG_SCOPED(lg_pool) pool = { 0 };

    if (sites > 0 && sites <= LG_MAX_SITES)
        return LG_OK;
    const char *text = lg_member_text(&pool, member);
    LG_TRY_MEMORY(text, err);
    if (sites == 0)
        return refuse(member->family, text, "is out of range", err);
    return lg_fail(
        err, LG_ELIMIT,
        "'%.200s' is too large: the limit is %d facilities and clients in all",
        text, LG_MAX_SITES);
}

static lg_status
describe(lg_instance *inst, const lg_member *member, bool overridden,
         lg_error *err)
{
    const lg_family *family = member->family;

    inst->comment = lg_pool_printf(
        &inst->pool, "%s: %s.\nSource: %s.\n%s\nRatio %s; limit %s.%s",
        inst->source, family->summary, family->source, family->construction,
        family->formula, family->limit,
        overridden ? "\nSome settings below are not the family's own." : "");
    return inst->comment ? LG_OK : lg_fail_memory(err);
}

static bool
overrides(const lg_read_options *options)
{
    for (size_t i = 0; options && i < LG_N_SETTINGS; i++)
        if (options->settings[i])
            return true;
    return options && (options->n_groups || options->local);
}

static lg_status
construct(lg_instance *inst, const lg_member *member,
          const lg_read_options *options, lg_error *err)
{
    lg_gadget gadget = { .inst = inst, .err = err };

    member->family->build(&gadget, member);
    LG_TRY(lg_gadget_finish(&gadget));
    if (overrides(options))
        LG_TRY(lg_instance_override(inst, options, err));
    return describe(inst, member, overrides(options), err);
}

lg_status
lg_member_build(lg_instance **inst, const lg_member *member,
                const lg_read_options *options, lg_error *err)
{
    LG_SCOPED(lg_pool) pool = { 0 };

    *inst = NULL;
    LG_TRY(lg_member_check(member, err));
    const char *name = lg_member_text(&pool, member);
    LG_TRY_MEMORY(name, err);
    LG_OWNED(lg_instance) fresh = NULL;
    LG_TRY(lg_instance_new(&fresh, name, err));
    LG_TRY(construct(fresh, member, options, err));
    *inst = fresh;
    fresh = NULL;
    return LG_OK;
}

lg_status
lg_family_generate(lg_instance **inst, const char *text,
                   const lg_read_options *options, lg_error *err)
{
    LG_LOCAL(lg_member, member);
    *inst = NULL;
    LG_TRY(lg_member_read(&member, text, err));
    return lg_member_build(inst, &member, options, err);
}

void
lg_prediction_init(lg_prediction *prediction)
{
    prediction->known = false;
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

void
lg_member_predict(lg_prediction *prediction, const lg_member *member)
{
    prediction->known = true;
    prediction->root = 0;
    prediction->limit.infinite = false;
    member->family->predict(prediction, member);
}
