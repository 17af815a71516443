/* Gives sites and groups the mathematical labels that a user asks for. */
#include "plots/draw/labels.h"

#include <ctype.h>
#include <string.h>

#include "base/escape.h"
#include "base/words.h"
#include "model/formats/text.h"
#include "plots/page/formula.h"

/* What a pattern's letters stand for, as TeX. */
typedef const char *bindings[128];

static const char *
cut(lg_pool *pool, const char *text, size_t length)
{
    return lg_or_empty(lg_pool_printf(pool, "%.*s", (int)length, text));
}

static bool
is_letter(char c)
{
    return !(c & 0x80) && isalpha((unsigned char)c);
}

static lg_status
read_rule(struct lg_label_rule *rule, lg_pool *pool, const char *text,
          lg_error *err)
{
    const char *sign = strchr(text, '='), *shown = lg_escape_plain(pool, text);
    if (!sign || sign == text)
        return lg_fail(
            err, LG_EINPUT,
            "a label is NAME=TEX, such as 'b[i][j]=b_{i,j}', not '%.80s'",
            shown);
    const char *tex = sign + 1;
    const size_t length = strlen(tex);
    if (length > 1 && *tex == '$' && tex[length - 1] == '$')
        tex = cut(pool, tex + 1, length - 2);
    lg_math math;
    const char *fault = lg_math_read(&math, pool, tex);
    *rule = (struct lg_label_rule){ cut(pool, text, (size_t)(sign - text)),
                                    math.tex, false };
    LG_TRY_MEMORY(!pool->failed, err);
    if (fault || !*math.plain)
        return lg_fail(err, LG_EINPUT, "cannot set the label '%.80s': %s",
                       shown, fault ? fault : "it is empty");
    return LG_OK;
}

lg_status
lg_labels_read(lg_labels *labels, lg_pool *pool, const char *const *texts,
               size_t count, lg_error *err)
{
    *labels =
        (lg_labels){ pool, count, LG_ARRAY(pool, struct lg_label_rule, count) };
    LG_TRY_MEMORY(labels->rules, err);
    for (size_t i = 0; i < count; i++) {
        LG_TRY(read_rule(&labels->rules[i], pool, texts[i], err));
        for (size_t j = 0; j < i; j++)
            if (!strcmp(labels->rules[i].name, labels->rules[j].name))
                return lg_fail(err, LG_EINPUT, "'%.80s' has two labels",
                               labels->rules[i].name);
    }
    return LG_OK;
}

/* Returns how many letters of the pattern stand for indices, or LG_NONE if it
 * does not match. */
static size_t
match(bindings values, lg_pool *pool, const char *pattern, const char *name,
      const char *const *indices)
{
    size_t n_letters = 0;
    memset(values, 0, sizeof(bindings));
    if (!strcmp(pattern, name))
        return 0;
    for (size_t index = 0; *pattern && *pattern == *name;) {
        if (*pattern == '[' && is_letter(pattern[1]) && pattern[2] == ']' &&
            strchr(name, ']')) {
            const size_t length = strcspn(name, "]") - 1;
            const char *value =
                indices ? indices[index] : cut(pool, name + 1, length);
            const char **bound = &values[(size_t)pattern[1]];
            if ((*bound && strcmp(*bound, value)) ||
                (!indices && (!length || value[strspn(value, "-0123456789")])))
                return LG_NONE;
            n_letters += !*bound;
            *bound = value;
            pattern += 2;
            name += length + 1;
        }
        index += *name == ']';
        pattern++;
        name++;
    }
    return *pattern || *name ? LG_NONE : n_letters;
}

/* In b_{2i} or b_{i-j}, a value such as 3 or p + 1 needs brackets. */
static bool
needs_brackets(const char *value, char before, char after)
{
    const bool compound = strpbrk(value, "+-/") || (value[1] && after == '^');
    const bool alone = strchr("{(,=[+", before) && strchr("}),=]+-", after);
    return (compound && !alone) ||
           (isdigit((unsigned char)before) && isdigit((unsigned char)*value));
}

/* The rule's TeX has braces around all arguments, as lg_math_read writes it. */
static const char *
substitute(lg_pool *pool, const char *tex, bindings values)
{
    const char *done = "";
    for (const char *at = tex, *end; *at; at = end) {
        end = at + 1;
        while (*at == '\\' && is_letter(*end))
            end++;
        /* A word, or a letter with an accent, is no index. */
        if (lg_word_in(cut(pool, at, (size_t)(end - at)),
                       "\\mathrm|\\mathit|\\bar|\\hat|\\tilde"))
            end += strcspn(end, "}");
        const char *value = is_letter(*at) ? values[(size_t)*at] : NULL;
        const char *format =
            !value ? "%s%s"
            : needs_brackets(value, *(at > tex ? at - 1 : "{"), *end)
                ? "%s(%s)"
                : "%s{%s}";
        done = lg_or_empty(
            lg_pool_printf(pool, format, done,
                           value ? value : cut(pool, at, (size_t)(end - at))));
    }
    return done;
}

size_t
lg_labels_find(lg_labels *labels, const char *name, const char *const *indices)
{
    LG_SCOPED(lg_pool) pool = { 0 };
    size_t found = LG_NONE, fewest = LG_NONE;
    for (size_t i = 0; i < labels->count; i++) {
        bindings values;
        const size_t n_letters =
            match(values, &pool, labels->rules[i].name, name, indices);
        labels->rules[i].used |= n_letters != LG_NONE;
        if (n_letters < fewest) {
            fewest = n_letters;
            found = i;
        }
    }
    labels->pool->failed |= pool.failed;
    return found;
}

const char *
lg_labels_apply(const lg_labels *labels, size_t rule, const char *name,
                const char *const *indices)
{
    bindings values;
    match(values, labels->pool, labels->rules[rule].name, name, indices);
    return substitute(labels->pool, labels->rules[rule].tex, values);
}

lg_status
lg_labels_check_used(const lg_labels *labels, const char *example,
                     lg_error *err)
{
    for (size_t i = 0; i < labels->count; i++)
        if (!labels->rules[i].used)
            return lg_fail(err, LG_EINPUT,
                           "the label for '%.80s' fits no site or group in the "
                           "drawing, where names look like '%.80s'",
                           lg_escape_plain(labels->pool, labels->rules[i].name),
                           example);
    return LG_OK;
}
