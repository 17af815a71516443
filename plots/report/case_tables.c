/* The cases of `reproduce` and their verdicts, as tables and sentences. */
#include "plots/report/tables.h"

#include <string.h>

const char *
lg_summary_check(lg_check_result check)
{
    static const char *const words[] = { [LG_CHECK_NONE] = "none",
                                         [LG_CHECK_SKIPPED] = "not checked",
                                         [LG_CHECK_ACCEPTED] = "accepted",
                                         [LG_CHECK_REJECTED] = "REJECTED" };

    return words[check];
}

static void
add_verdict(lg_table *table, const lg_case *entry)
{
    const char *verdict;

    lg_case_judge(&verdict, entry);
    lg_table_text(table, verdict);
}

/* Adds a column for each parameter that the table lacks. */
static void
add_parameters(lg_table *table, const lg_family *family)
{
    for (size_t i = 0; i < family->n_parameters && !table->pool.failed; i++) {
        const char *name = family->parameters[i].name;
        size_t c = 0;
        while (c < table->n_columns && strcmp(table->entries[c].text, name))
            c++;
        if (c == table->n_columns)
            lg_table_column(table, name);
    }
}

static void
store_case(lg_table *table, const lg_case *entry, size_t n_parameters)
{
    const lg_member *member = &entry->member;

    lg_table_text(table, member->family->name);
    for (size_t c = 1, i; c <= n_parameters && !table->pool.failed; c++)
        lg_table_number(table, lg_family_parameter(&i, member->family,
                                                   table->entries[c].text,
                                                   NULL) == LG_OK
                                   ? member->values[i]
                                   : NULL);
    lg_rows_store(table, &entry->row, &entry->prediction);
    lg_table_text(table, entry->problem ? entry->problem->name : NULL);
    lg_table_count(table, entry->swaps);
    add_verdict(table, entry);
    lg_table_text(table, lg_summary_check(entry->check));
    lg_table_text(table, entry->instance);
}

void
lg_summary_stored(lg_table *table, const lg_cases *cases,
                  const lg_family *family)
{
    lg_table_column(table, "family");
    for (size_t i = 0; i < cases->n_families; i++)
        if (!family || family == cases->families[i])
            add_parameters(table, cases->families[i]);
    const size_t n_parameters = table->n_columns - 1;
    lg_table_columns(table, LG_RESULT_COLUMNS
                     ",problem,swaps,verdict,certificate,instance");
    for (size_t i = 0; i < cases->count; i++) {
        const lg_case *entry = &cases->cases[i];
        if (!family || (entry->member.family == family && !entry->varied &&
                        entry->prediction.known))
            store_case(table, entry, n_parameters);
    }
}

/* Overrides would stretch the first column, so they are put briefly. */
static const char *
short_label(lg_pool *pool, const lg_case *entry)
{
    const char *member = lg_member_text(pool, &entry->member);
    const char *const *settings = entry->options.settings;
    lg_setting setting = 0;

    if (!member || !entry->varied)
        return member;
    while (!settings[setting])
        setting++;
    if (setting == LG_SET_PROBLEM)
        return lg_pool_printf(pool, "%s, as k-UFL", member);
    if (setting == LG_SET_SWAPS)
        return lg_pool_printf(pool, "%s, %s swaps", member, settings[setting]);
    return lg_pool_printf(pool, "%s, %s %s", member, lg_setting_name(setting),
                          settings[setting]);
}

void
lg_summary_shown(lg_table *table, const lg_cases *cases,
                 const lg_family *family)
{
    lg_table_columns(table, "instance," LG_RESULT_HEADINGS ",verdict");
    if (family)
        lg_table_column(table, "certificate");
    for (size_t i = 0; i < cases->count; i++) {
        const lg_case *entry = &cases->cases[i];
        if (family && entry->member.family != family)
            continue;
        lg_table_link(table, short_label(&table->pool, entry),
                      family ? entry->instance : NULL);
        lg_rows_show(table, &entry->row, &entry->prediction);
        add_verdict(table, entry);
        if (family)
            lg_table_link(table, lg_summary_check(entry->check),
                          entry->check ? entry->certificate : NULL);
    }
    lg_table_drop_empty(table);
}

static void
add_limit(lg_table *table, const lg_gap_limit *limit)
{
    if (limit->source && !limit->value)
        lg_table_numeral(table, "inf");
    else
        lg_table_number(table, limit->value);
    lg_table_text(table, limit->source);
}

static const char *
certified_ratio(const lg_known_gap *gap)
{
    return gap->certified ? gap->certified->row.numbers[LG_RESULT_RATIO] : NULL;
}

static void
add_instance(lg_table *table, const lg_case *entry)
{
    lg_table_link(table, entry ? short_label(&table->pool, entry) : NULL,
                  entry ? entry->instance : NULL);
}

void
lg_summary_bounds_stored(lg_table *table, const lg_reproduction *result)
{
    lg_table_columns(table, "problem,swaps,lower,upper,instance,theorem,limit,"
                            "limit_source,published,published_source,"
                            "setting,remark");
    for (size_t i = 0; i < result->n_gaps; i++) {
        const lg_known_gap *gap = &result->gaps[i];
        lg_table_text(table, gap->problem);
        lg_table_count(table, gap->swaps);
        lg_table_numeral(table, certified_ratio(gap));
        lg_table_number(table, gap->upper.bound);
        add_instance(table, gap->certified);
        lg_table_text(table, gap->upper.id);
        add_limit(table, &gap->limit);
        add_limit(table, &gap->published);
        lg_table_text(table, gap->setting);
        lg_table_text(table, gap->remark);
    }
}

/* Whether it has an instance, or the first explicit or finite bound. */
static bool
is_notable(const lg_known_gap *gap)
{
    return gap->swaps == 1 || gap->certified ||
           !gap->upper.id != !gap[-1].upper.id ||
           !gap->limit.value != !gap[-1].limit.value;
}

void
lg_summary_bounds_shown(lg_table *table, const lg_reproduction *result)
{
    lg_table_columns(table, "problem,p,certified,instance,lower bound,source,"
                            "upper bound,theorem");
    for (size_t i = 0; i < result->n_gaps; i++) {
        const lg_known_gap *gap = &result->gaps[i];
        if (!is_notable(gap))
            continue;
        lg_table_text(table, gap->problem);
        lg_table_count(table, gap->swaps);
        lg_table_numeral(table, certified_ratio(gap));
        add_instance(table, gap->certified);
        add_limit(table, &gap->limit);
        lg_table_number(table, gap->upper.bound);
        lg_table_text(table, gap->upper.id);
    }
}

/* Adds a sentence that starts with a count, unless that is 0. */
static const char *
add_sentence(lg_pool *pool, const char *text, size_t count, const char *one,
             const char *many)
{
    return text && count
               ? lg_pool_printf(pool, "%s%s%zu %s.", text, *text ? "\n" : "",
                                count, count == 1 ? one : many)
               : text;
}

void
lg_summary_theorems(lg_table *table, const lg_cases *cases)
{
    lg_table_columns(table, "family,for all,limit,verdict,certificate");
    for (size_t i = 0; i < cases->n_theorems; i++) {
        const lg_family_theorem *theorem = &cases->theorems[i];
        const lg_family_proof *proof = &theorem->proof;
        const lg_printer plain = { &table->pool, LG_NOTATION_PLAIN,
                                   proof->names };
        const bool proved = proof->proved == LG_YES;
        const char *verdict;
        lg_family_theorem_judge(&verdict, theorem);
        lg_table_text(table, theorem->label);
        lg_table_math(table, proved ? lg_region_text(&plain, proof->all.region,
                                                     NULL, 0, proof->n_free)
                                    : NULL);
        lg_table_math(table,
                      proof->all.known.limit
                          ? lg_formula_text(&plain, proof->all.of.limit, true)
                          : NULL);
        lg_table_link(table, verdict,
                      proved ? lg_pool_printf(&table->pool, "proofs/%s.txt",
                                              theorem->stem)
                             : NULL);
        lg_table_link(table, lg_summary_check(theorem->check),
                      proved ? theorem->certificate : NULL);
    }
}

const char *
lg_summary_text(lg_pool *pool, const lg_score *score)
{
    const char *text = add_sentence(pool, "", score->theorems[LG_NO],
                                    "theorem FAILED", "theorems FAILED");

    text = add_sentence(pool, text, score->failed, "instance FAILED",
                        "instances FAILED");
    text = add_sentence(pool, text, score->theorems[LG_UNKNOWN],
                        "theorem is undecided", "theorems are undecided");
    text = add_sentence(pool, text, score->undecided, "instance is undecided",
                        "instances are undecided");
    text = add_sentence(pool, text, score->theorems[LG_YES],
                        "theorem is proved for all sizes",
                        "theorems are proved for all sizes");
    text = add_sentence(pool, text, score->confirmed,
                        "instance is a proved local optimum, as claimed",
                        "instances are proved local optima, as claimed");
    text = add_sentence(pool, text, score->near_limit,
                        "series ends within 1% of its limit",
                        "series end within 1% of their limits");
    text =
        add_sentence(pool, text, score->broken,
                     "negative control has an improving move, as expected",
                     "negative controls have an improving move, as expected");
    if (!text || !score->certificates)
        return text;
    text = lg_pool_printf(pool,
                          "%s\nlocgap-check accepted %zu of %zu certificates.",
                          text, score->accepted, score->certificates);
    return add_sentence(pool, text, score->unchecked,
                        "certificate was not checked",
                        "certificates were not checked");
}
