/* Exact numbers, answers and text as JSON values. */
#include "base/json.h"

#include <stdlib.h>
#include <string.h>

static json_t *
json_formatted(const char *format, ...)
{
    LG_SCOPED(lg_pool) pool = { 0 };
    va_list arguments;
    va_start(arguments, format);
    json_t *string = json_string(lg_pool_vprintf(&pool, format, arguments));
    va_end(arguments);
    return string;
}

json_t *
lg_json_number(mpq_srcptr number)
{
    return number ? json_formatted("%Qd", number) : json_null();
}

json_t *
lg_json_integer(mpz_srcptr number)
{
    return number ? json_formatted("%Zd", number) : json_null();
}

json_t *
lg_json_count(uint64_t count)
{
    return json_sprintf("%ju", (uintmax_t)count);
}

json_t *
lg_json_value(const lg_value *value)
{
    if (value && value->infinite)
        return json_string("inf");
    return lg_json_number(value ? value->q : NULL);
}

json_t *
lg_json_text(const char *text)
{
    json_t *string = text ? json_string(text) : json_null();
    char *plain = string || !text ? NULL : strdup(text);
    if (!plain)
        return string;
    /* A file's name need not be UTF-8, but JSON must be. */
    for (char *c = plain; *c; c++)
        if ((unsigned char)*c > 127)
            *c = '?';
    string = json_string(plain);
    free(plain);
    return string;
}

json_t *
lg_json_answer(lg_answer answer)
{
    return answer == LG_UNKNOWN ? json_null() : json_boolean(answer == LG_YES);
}

json_t *
lg_json_append(json_t *array, json_t *item)
{
    if (!json_array_append_new(array, item))
        return array;
    json_decref(array);
    return NULL;
}

json_t *
lg_json_set(json_t *object, const char *key, json_t *item)
{
    if (!json_object_set_new(object, key, item))
        return object;
    json_decref(object);
    return NULL;
}
