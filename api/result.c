/* The public interface: reading a result as text, as JSON or one value at a
 * time, and freeing it. */
#include "api/handle.h"

#include <stdlib.h>
#include <string.h>

#include "base/words.h"

enum { LONGEST_KEY = 255 };

/* A last key may have dots of its own, as the name of a facility may. */
const json_t *
lg_result_at(const locgap_result *result, const char *path)
{
    const json_t *value = result->keys;
    while (value && *path && !json_object_get(value, path)) {
        const size_t length = strcspn(path, ".");
        const bool index = length && length == strspn(path, "0123456789");
        char key[LONGEST_KEY + 1];
        snprintf(key, sizeof key, "%.*s", (int)length, path);
        value = index && json_is_array(value)
                    ? json_array_get(value, strtoul(key, NULL, 10))
                    : json_object_get(value, key);
        path += length + (path[length] == '.');
    }
    return *path ? json_object_get(value, path) : value;
}

static locgap_answer
answer_at(const json_t *object, const char *key)
{
    const json_t *value = json_object_get(object, key);
    return json_is_true(value)    ? LOCGAP_YES
           : json_is_false(value) ? LOCGAP_NO
                                  : LOCGAP_UNKNOWN;
}

const char *
locgap_lookup(const locgap_result *result, const char *path)
{
    const json_t *value = lg_result_at(result, path);
    if (json_is_boolean(value))
        return json_is_true(value) ? "true" : "false";
    return json_string_value(value);
}

size_t
locgap_length(const locgap_result *result, const char *path)
{
    return json_array_size(lg_result_at(result, path));
}

const char *
locgap_json(const locgap_result *result)
{
    return lg_or_empty(result->json);
}

const char *
locgap_text(const locgap_result *result)
{
    return lg_or_empty(result->text);
}

const char *
locgap_note(const locgap_result *result, size_t index)
{
    return json_string_value(json_array_get(result->notes, index));
}

const char *
locgap_get(const locgap_result *result, locgap_field field)
{
    return (unsigned)field <= LOCGAP_RATIO ? result->fields[field] : NULL;
}

locgap_answer
locgap_outcome(const locgap_result *result)
{
    return (locgap_answer)result->outcome;
}

locgap_answer
locgap_locally_optimal(const locgap_result *result)
{
    return answer_at(result->keys, "locally_optimal");
}

const char *
locgap_theorem(const locgap_result *result, size_t index, locgap_answer *holds,
               const char **bound)
{
    size_t n;
    const json_t *theorem;
    if (!json_is_object(json_object_get(result->keys, "optimum")))
        return NULL;
    json_array_foreach (json_object_get(result->keys, "theorems"), n, theorem) {
        if (answer_at(theorem, "applies") != LOCGAP_YES || index--)
            continue;
        if (holds)
            *holds = answer_at(theorem, "holds");
        if (bound)
            *bound = json_string_value(json_object_get(theorem, "bound"));
        return json_string_value(json_object_get(theorem, "id"));
    }
    return NULL;
}

void
locgap_result_free(locgap_result *result)
{
    if (!result)
        return;
    json_decref(result->keys);
    json_decref(result->notes);
    free(result->text);
    free(result->json);
    lg_pool_clear(&result->pool);
    free(result);
}
