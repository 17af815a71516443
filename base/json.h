/* Exact numbers, answers and text as JSON values.  Numbers become strings, and
 * NULL gives null.  Each returns NULL if memory runs out, which Jansson's
 * constructors pass on. */
#pragma once

#include <jansson.h>

#include "base/number.h"

json_t *lg_json_number(mpq_srcptr number);
json_t *lg_json_integer(mpz_srcptr number);
json_t *lg_json_count(uint64_t count);
json_t *lg_json_value(const lg_value *value);
json_t *lg_json_text(const char *text);
json_t *lg_json_answer(lg_answer answer);

/* These return their first argument with `item` added.  If either is NULL, they
 * release the other and return NULL. */
json_t *lg_json_append(json_t *array, json_t *item);
json_t *lg_json_set(json_t *object, const char *key, json_t *item);
