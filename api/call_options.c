/* The options of a call: keeping them, and reading their values. */
#include "api/call.h"

#include <string.h>

#include "base/spelling.h"
#include "gaps/shard_set.h"

bool
lg_choices_add(lg_choices *choices, lg_pool *pool, const lg_option *option,
               const char *value)
{
    const char *copy = value ? lg_pool_text(pool, value) : NULL;
    if ((value && !copy) ||
        !LG_RESERVE(pool, choices->at, choices->room, choices->count + 1))
        return false;
    choices->at[choices->count++] = (struct lg_choice){ option, copy };
    return true;
}

const struct lg_choice *
lg_choices_find(const lg_choices *choices, const char *name)
{
    for (size_t c = 0; c < choices->count; c++)
        if (!strcmp(choices->at[c].option->name, name))
            return &choices->at[c];
    return NULL;
}

static const char *
subject_of(const lg_option *option)
{
    return strcmp(option->name, "local-file") ? option->name : "local";
}

struct lg_choice *
lg_choices_rival(const lg_choices *choices, const lg_option *option,
                 const char *value)
{
    /* Counts for different groups go together. */
    for (size_t c = 0; c < choices->count; c++)
        if (!strcmp(subject_of(choices->at[c].option), subject_of(option)) &&
            (!option->repeatable ||
             !strncmp(choices->at[c].value, value, strcspn(value, "=") + 1)))
            return &choices->at[c];
    return NULL;
}

bool
lg_call_has(const lg_call *call, const char *name)
{
    return lg_choices_find(&call->choices, name) != NULL;
}

const char *
lg_call_value(const lg_call *call, const char *name)
{
    const struct lg_choice *given = lg_choices_find(&call->choices, name);
    return given ? given->value : NULL;
}

const char **
lg_call_values(size_t *count, lg_call *call, const char *name)
{
    const char **texts =
        LG_ARRAY(&call->pool, const char *, call->choices.count + 1);
    *count = 0;
    for (size_t g = 0; texts && g < call->choices.count; g++)
        if (!strcmp(call->choices.at[g].option->name, name))
            texts[(*count)++] = call->choices.at[g].value;
    return texts;
}

lg_status
lg_call_count(size_t *count, const lg_call *call, const char *name,
              size_t least, size_t most)
{
    const char *text = lg_call_value(call, name);
    if (!text)
        return LG_OK;
    size_t parsed = 0;
    const char *fault = lg_count_parse(&parsed, text);
    if (fault)
        return lg_refuse(call, "--%s: '%.80s' %s", name, text, fault);
    if (parsed < least || parsed > most)
        return lg_refuse(call, "--%s: '%.80s' is %s than %zu", name, text,
                         parsed < least ? "less" : "more",
                         parsed < least ? least : most);
    *count = parsed;
    return LG_OK;
}

lg_status
lg_call_amount(mpq_t amount, const lg_call *call, const char *name)
{
    const char *text = lg_call_value(call, name);
    const char *fault = text ? lg_amount_parse(amount, text) : NULL;
    return fault ? lg_refuse(call, "--%s: '%.80s' %s", name, text, fault)
                 : LG_OK;
}

lg_status
lg_call_seed(uint64_t *seed, const lg_call *call)
{
    size_t count = 0;
    LG_TRY(lg_call_count(&count, call, "seed", 0, SIZE_MAX));
    if (lg_call_has(call, "seed"))
        *seed = count;
    return LG_OK;
}

lg_status
lg_call_choice(size_t *choice, const lg_call *call, const char *name,
               const char *const *words)
{
    const char *text = lg_call_value(call, name);
    lg_error why;
    if (text && lg_spelling_choose(choice, text, words, &why) != LG_OK)
        return lg_refuse(call, "--%s: %s", name, why.message);
    return LG_OK;
}

lg_status
lg_call_shard(size_t *shard, size_t *n_shards, const lg_call *call)
{
    const char *text = lg_call_value(call, "shard");
    if (!text)
        return LG_OK;
    lg_shard_file parsed;
    if (!lg_shard_parse(&parsed, text))
        return lg_refuse(call, "--shard: '%.80s' is not I/N with I from 1 to N",
                         text);
    *shard = parsed.shard;
    *n_shards = parsed.n_shards;
    return LG_OK;
}
