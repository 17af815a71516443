/* The command line, read against a command's table of options. */
#include <string.h>

#include "base/spelling.h"
#include "cli/frame.h"

#define refuse(call, ...) lg_fail((call)->err, LG_EINPUT, __VA_ARGS__)

struct cli_given {
    const char *name, *value;
};

const cli_option *
cli_option_at(const cli_command *command, size_t index)
{
    const size_t n_lists = sizeof command->options / sizeof *command->options;
    for (size_t list = 0; list < n_lists; list++)
        for (const cli_option *o = command->options[list]; o && o->name; o++)
            if (!index--)
                return o;
    return NULL;
}

static lg_status
find_option(const cli_option **option, cli_call *call, const char *name,
            const char *word)
{
    lg_spelling spelling = { .typed = name };
    for (size_t o = 0; (*option = cli_option_at(call->command, o)); o++) {
        if (!strcmp((*option)->name, name) &&
            (word[1] == '-' || !strcmp(word, "-o")))
            return LG_OK;
        lg_spelling_offer(&spelling, (*option)->name);
    }
    lg_spelling_offer(&spelling, "help");
    const char *command = call->command->name;
    if (spelling.best)
        return refuse(call, "%s has no option '%.80s'; did you mean '--%s'?",
                      command, word, spelling.best);
    return refuse(call, "%s has no option '%.80s'; see 'locgap %s --help'",
                  command, word, command);
}

/* Takes the option at `words[*at]`, and its value if that is the next word. */
static lg_status
take_option(cli_call *call, size_t *at, size_t count, char **words)
{
    const char *word = words[*at], *name = "output", *value = NULL;
    if (word[1] == '-') {
        const size_t length = strcspn(word, "=");
        value = word[length] ? word + length + 1 : NULL;
        name = lg_pool_printf(&call->pool, "%.*s", (int)length - 2, word + 2);
        if (!name)
            return lg_fail_memory(call->err);
    } else if (strcmp(word, "-o")) {
        name = word + 1; /* "-k" is met with a suggestion */
    }

    const cli_option *option;
    LG_TRY(find_option(&option, call, name, word));
    if (option->value && !value && *at + 1 < count &&
        strncmp(words[*at + 1], "--", 2))
        value = words[++*at];
    if (option->value && !value)
        return refuse(call, "%s needs a value: %s", word, option->value);
    if (!option->value && value)
        return refuse(call, "--%s takes no value", name);
    if (option->value && !option->repeatable && cli_flag(call, name))
        return refuse(call, "--%s is given twice", name);
    call->given[call->n_given++] = (struct cli_given){ option->name, value };
    return LG_OK;
}

lg_status
cli_parse(cli_call *call, size_t count, char **words)
{
    const cli_command *command = call->command;
    call->operands = LG_ARRAY(&call->pool, const char *, count + 1);
    call->given = LG_ARRAY(&call->pool, struct cli_given, count);
    if (call->pool.failed)
        return lg_fail_memory(call->err);

    bool ended = false;
    for (size_t at = 0; at < count; at++)
        if (ended || words[at][0] != '-' || !words[at][1])
            call->operands[call->n_operands++] = words[at];
        else if (!strcmp(words[at], "--"))
            ended = true;
        else
            LG_TRY(take_option(call, &at, count, words));

    if (call->n_operands < command->least_operands)
        return refuse(call, "usage: locgap %s %s; see 'locgap %s --help'",
                      command->name, command->operands, command->name);
    if (call->n_operands > command->most_operands)
        return refuse(call, "%s did not expect '%.80s'; see 'locgap %s --help'",
                      command->name, call->operands[command->most_operands],
                      command->name);
    return LG_OK;
}

static const struct cli_given *
find_given(const cli_call *call, const char *name)
{
    for (size_t g = 0; g < call->n_given; g++)
        if (!strcmp(call->given[g].name, name))
            return &call->given[g];
    return NULL;
}

bool
cli_flag(const cli_call *call, const char *name)
{
    return find_given(call, name) != NULL;
}

const char *
cli_text(const cli_call *call, const char *name)
{
    const struct cli_given *given = find_given(call, name);
    return given ? given->value : NULL;
}

const char **
cli_texts(size_t *count, cli_call *call, const char *name)
{
    const char **texts = LG_ARRAY(&call->pool, const char *, call->n_given + 1);
    *count = 0;
    for (size_t g = 0; texts && g < call->n_given; g++)
        if (!strcmp(call->given[g].name, name))
            texts[(*count)++] = call->given[g].value;
    return texts;
}

lg_status
cli_count(size_t *count, const cli_call *call, const char *name, size_t least,
          size_t most)
{
    const char *text = cli_text(call, name);
    if (!text)
        return LG_OK;
    size_t parsed = 0;
    const char *fault = lg_count_parse(&parsed, text);
    if (fault)
        return refuse(call, "--%s: '%.80s' %s", name, text, fault);
    if (parsed < least || parsed > most)
        return refuse(call, "--%s: '%.80s' is %s than %zu", name, text,
                      parsed < least ? "less" : "more",
                      parsed < least ? least : most);
    *count = parsed;
    return LG_OK;
}

lg_status
cli_amount(mpq_t amount, const cli_call *call, const char *name)
{
    const char *text = cli_text(call, name);
    const char *fault = text ? lg_amount_parse(amount, text) : NULL;
    return fault ? refuse(call, "--%s: '%.80s' %s", name, text, fault) : LG_OK;
}

lg_status
cli_seed(uint64_t *seed, const cli_call *call)
{
    size_t count = 0;
    LG_TRY(cli_count(&count, call, "seed", 0, SIZE_MAX));
    if (cli_flag(call, "seed"))
        *seed = count;
    return LG_OK;
}

lg_status
cli_choice(size_t *choice, const cli_call *call, const char *name,
           const char *const *choices)
{
    const char *text = cli_text(call, name);
    lg_error why;
    if (text && lg_spelling_choose(choice, text, choices, &why) != LG_OK)
        return refuse(call, "--%s: %s", name, why.message);
    return LG_OK;
}

lg_status
cli_shard(size_t *shard, size_t *n_shards, const cli_call *call)
{
    const char *text = cli_text(call, "shard");
    if (!text)
        return LG_OK;
    char first[32], second[32], extra;
    size_t i = 0, n = 0;
    if (sscanf(text, "%31[0-9]/%31[0-9]%c", first, second, &extra) != 2 ||
        lg_count_parse(&i, first) || lg_count_parse(&n, second) || i < 1 ||
        i > n)
        return refuse(call, "--shard: '%.80s' is not I/N with I from 1 to N",
                      text);
    *shard = i;
    *n_shards = n;
    return LG_OK;
}
