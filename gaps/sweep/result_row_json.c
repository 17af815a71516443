/* Stores a row as JSON, and checks it on the way back. */
#include <string.h>

#include "gaps/sweep/result_row.h"

static const char *const keys[LG_RESULT_NUMBERS] = { "cost",       "optimum",
                                                     "ratio",      "neighbours",
                                                     "bound",      "ratio_low",
                                                     "ratio_high", "decimal" };

static json_t *
answer_json(lg_answer answer)
{
    return answer == LG_UNKNOWN ? json_null() : json_boolean(answer == LG_YES);
}

bool
lg_result_row_store(json_t *object, const lg_result_row *row)
{
    bool failed = json_object_set_new(object, "locally_optimal",
                                      answer_json(row->locally_optimal));

    for (size_t i = 0; i < LG_RESULT_NUMBERS; i++)
        failed |=
            json_object_set_new(object, keys[i],
                                row->numbers[i] ? json_string(row->numbers[i])
                                                : json_null()) != 0;
    return !failed &&
           !json_object_set_new(object, "theorems_hold",
                                answer_json(row->theorems_hold)) &&
           !json_object_set_new(object, "finished",
                                json_boolean(row->finished));
}

static bool
load_answer(lg_answer *answer, const json_t *value)
{
    *answer =
        json_is_boolean(value) ? lg_answer_of(json_is_true(value)) : LG_UNKNOWN;
    return json_is_boolean(value) || json_is_null(value);
}

/* Stored numbers may be longer than an instance's, so GMP reads them. */
static bool
load_value(lg_value *value, const char *text)
{
    value->infinite = !strcmp(text, "inf");
    if (value->infinite)
        return true;
    if (text[strspn(text, "0123456789/")] || mpq_set_str(value->q, text, 10) ||
        !mpz_sgn(mpq_denref(value->q)))
        return false;
    mpq_canonicalize(value->q);
    return true;
}

/* A spreadsheet that has saved a shard may have made dates of its fractions. */
static bool
consistent(const lg_result_row *row)
{
    lg_value values[LG_RESULT_NUMBERS];
    lg_value *quotient = &values[LG_RESULT_DECIMAL];
    const char *const *numbers = row->numbers;
    bool good = true;

    for (size_t i = 0; i < LG_RESULT_NUMBERS; i++)
        lg_value_init(&values[i]);
    for (size_t i = 0; i < LG_RESULT_DECIMAL; i++)
        good = good && (!numbers[i] || load_value(&values[i], numbers[i]));
    if (good && numbers[LG_RESULT_RATIO] && numbers[LG_RESULT_COST] &&
        numbers[LG_RESULT_OPTIMUM]) {
        lg_value_ratio(quotient, &values[LG_RESULT_COST],
                       &values[LG_RESULT_OPTIMUM]);
        good = !lg_value_cmp(quotient, &values[LG_RESULT_RATIO]);
    }
    for (size_t i = 0; i < LG_RESULT_NUMBERS; i++)
        lg_value_clear(&values[i]);
    return good;
}

lg_status
lg_result_row_load(lg_result_row *row, const json_t *object, const char *source,
                   lg_error *err)
{
    const json_t *finished = json_object_get(object, "finished");
    bool good = json_is_boolean(finished);

    lg_result_row_clear(row);
    good = good &&
           load_answer(&row->locally_optimal,
                       json_object_get(object, "locally_optimal")) &&
           load_answer(&row->theorems_hold,
                       json_object_get(object, "theorems_hold"));
    for (size_t i = 0; i < LG_RESULT_NUMBERS; i++) {
        const json_t *value = json_object_get(object, keys[i]);
        if (json_is_string(value))
            row->numbers[i] =
                lg_pool_text(&row->pool, json_string_value(value));
        else
            good = good && json_is_null(value);
    }
    if (row->pool.failed)
        return lg_fail_memory(err);
    if (!good || !consistent(row)) {
        lg_result_row_clear(row);
        return lg_fail_at(err, source, 0,
                          "a row is damaged: a value is missing or malformed, "
                          "or the ratio is not cost / optimum");
    }
    row->finished = json_is_true(finished);
    return LG_OK;
}
