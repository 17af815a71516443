/* Reads a family file into its tree: the blocks, the definitions, and the
 * statements that describe the family. */
#include <string.h>

#include "base/limits.h"
#include "base/words.h"
#include "gaps/families/parser.h"

#define BLANKS " \t"

enum { RATIO, LIMIT, SUMMARY, SOURCE, EXAMPLE, NUMBERED, N_SINGLE };

typedef struct {
    lg_family_parser p;
    size_t stated[N_SINGLE];               /* their lines, or 0 */
    const char *bounds[LG_MAX_PARAMETERS]; /* as they are written */
    const char *requirements;              /* likewise, joined */
    const lg_expression **abbreviated;     /* by symbol, or NULL */
} parser;

typedef struct statement {
    const char *keyword, *operands; /* the latter are NULL if it has none */
    enum { ANYWHERE, OUTERMOST, ONCE } place;
    unsigned variant;
    lg_status (*read)(parser *file, const struct statement *found);
} statement;

void
lg_parse_warn(lg_family_parser *p, size_t line, const char *warning)
{
    if (p->family->warning)
        return;
    p->family->warning = warning;
    p->family->warning_line = line;
}

lg_status
lg_parse_add(lg_family_parser *p, lg_family_line line)
{
    line.line = p->in.line;
    line.operations = p->operations;
    p->operations = 0;
    lg_family_line *added =
        lg_pool_copy(&p->family->pool, &line, 1, sizeof line);
    LG_TRY_MEMORY(added && !p->family->pool.failed, p->in.err);
    *p->blocks[p->depth].tail = added;
    p->blocks[p->depth].tail = &added->next;
    if (line.kind != LG_LINE_FOR && line.kind != LG_LINE_IF)
        return LG_OK;

    LG_TRY(lg_reader_limit(&p->in, p->depth + 1, LG_MAX_NESTING,
                           "nested loops and branches"));
    lg_symbols_mark(p->family->symbols, line.value, LG_USE_STEERING);
    lg_symbols_mark(p->family->symbols, line.other, LG_USE_STEERING);
    p->blocks[++p->depth] = (lg_open_block){
        .head = added,
        .tail = &added->body,
        /* A loop's index, defined last, ends with it. */
        .n_visible = p->n_visible - (line.kind == LG_LINE_FOR),
    };
    return LG_OK;
}

static lg_status
fail_form(lg_reader *in, const statement *found)
{
    if (!found->operands)
        return lg_reader_fail(in, "'%s' stands alone on its line",
                              found->keyword);
    return lg_reader_fail(in, "write '%s %s'", found->keyword, found->operands);
}

/* Takes a new name, and then `sign`, from the line. */
static lg_status
read_new_name(const char **name, lg_family_parser *p, const char *sign,
              const statement *found)
{
    char *start = p->in.rest;
    const size_t length = lg_symbol_length(start);
    char *after = start + length + strspn(start + length, BLANKS);

    if (!length || !lg_word_starts(after, sign) ||
        (lg_symbol_length(sign) && lg_symbol_length(after) != strlen(sign))) {
        const lg_status status = fail_form(&p->in, found);
        if (!length || (unsigned char)start[length] > 127)
            lg_error_append(p->in.err, "; a name has ASCII letters, digits and "
                                       "'_', and starts with no digit");
        return status;
    }
    after += strlen(sign);
    p->in.rest = after + strspn(after, BLANKS);
    LG_TRY(
        lg_reader_limit(&p->in, length, LG_MAX_STEM_BYTES, "bytes of a name"));
    *name = lg_pool_printf(&p->family->pool, "%.*s", (int)length, start);
    LG_TRY_MEMORY(*name, p->in.err);
    if (lg_word_infinite(*name))
        return lg_reader_fail(&p->in, "'%s' cannot be a name", *name);
    if (lg_parse_find_symbol(p, start, length) != LG_NONE)
        return lg_reader_fail(&p->in, "'%.60s' is already defined", *name);
    return lg_reader_limit(&p->in, p->family->n_symbols + 1, LG_MAX_SYMBOLS,
                           "parameters, abbreviations and loops");
}

/* Comes after the line's expressions, so that they cannot use the name. */
static size_t
define(lg_family_parser *p, const char *name)
{
    const size_t symbol = p->family->n_symbols++;

    p->family->symbols[symbol].name = name;
    p->visible[p->n_visible++] = symbol;
    return symbol;
}

static lg_status
read_parameter(parser *file, const statement *found)
{
    lg_family_parser *p = &file->p;
    lg_family *family = p->family;
    lg_family_line line = { .kind = LG_LINE_PARAMETER };
    const char *name = NULL;

    LG_TRY(read_new_name(&name, p, ">=", found));
    LG_TRY(lg_reader_limit(&p->in, family->n_parameters + 1, LG_MAX_PARAMETERS,
                           "parameters"));
    LG_TRY(lg_parse_expression(&line.value, p, p->in.rest));
    line.symbol = define(p, name);
    file->bounds[family->n_parameters] = lg_pool_text(&p->in.pool, p->in.rest);
    family->parameters[family->n_parameters++] =
        (lg_parameter){ name, line.symbol, found->variant };
    return lg_parse_add(p, line);
}

static lg_status
read_let(parser *file, const statement *found)
{
    lg_family_parser *p = &file->p;
    lg_family_line line = { .kind = LG_LINE_LET };
    const char *name = NULL;

    LG_TRY(read_new_name(&name, p, "=", found));
    LG_TRY(lg_parse_expression(&line.value, p, p->in.rest));
    line.symbol = define(p, name);
    file->abbreviated[line.symbol] = line.value;
    return lg_parse_add(p, line);
}

static lg_status
read_for(parser *file, const statement *found)
{
    lg_family_parser *p = &file->p;
    lg_family_line line = { .kind = LG_LINE_FOR };
    const char *name = NULL;

    LG_TRY(read_new_name(&name, p, "in", found));
    char *dots = strstr(p->in.rest, "..");
    if (!dots || dots[2] == '.')
        return fail_form(&p->in, found);
    *dots = '\0';
    LG_TRY(lg_parse_expression(&line.value, p, p->in.rest));
    LG_TRY(lg_parse_expression(&line.other, p, dots + 2));
    line.symbol = define(p, name);
    return lg_parse_add(p, line);
}

/* Adds to the text that lg_family's `range` ends with. */
static void
note_requirement(parser *file, const char *condition)
{
    lg_pool *pool = &file->p.in.pool;
    const char *before = file->requirements;

    /* The text is for a message, and that has no room for more. */
    if (before && strlen(before) > sizeof(lg_error))
        return;
    file->requirements =
        lg_pool_printf(pool, "%s%s%s", before ? before : "",
                       before ? " and " : ", with ", condition);
}

/* `if`, or `require`. */
static lg_status
read_condition(parser *file, const statement *found)
{
    static const struct {
        const char *sign;
        unsigned relation;
    } relations[] = {
        { "==", LG_IF_EQUAL },
        { "!=", LG_IF_LESS | LG_IF_GREATER },
        { "<=", LG_IF_LESS | LG_IF_EQUAL },
        { ">=", LG_IF_GREATER | LG_IF_EQUAL },
        { "<", LG_IF_LESS },
        { ">", LG_IF_GREATER },
    };
    lg_family_parser *p = &file->p;
    lg_family_line line = { .kind = found->variant };
    char *sign = p->in.rest + strcspn(p->in.rest, "=!<>");
    size_t r = 0;

    while (r < LG_COUNT(relations) && !lg_word_starts(sign, relations[r].sign))
        r++;
    if (r == LG_COUNT(relations) ||
        strpbrk(sign + strlen(relations[r].sign), "=!<>"))
        return lg_reader_fail(&p->in, "a condition compares two expressions "
                                      "by ==, !=, <, <=, > or >=");
    if (line.kind == LG_LINE_REQUIRE)
        note_requirement(file, p->in.rest);
    line.relation = relations[r].relation;
    const bool plain = line.kind == LG_LINE_IF && *sign != '<' && *sign != '>';
    lg_status (*const read)(const lg_expression **, lg_family_parser *,
                            const char *) =
        plain ? lg_parse_index : lg_parse_expression;
    *sign = '\0';
    LG_TRY(read(&line.value, p, p->in.rest));
    LG_TRY(read(&line.other, p, sign + strlen(relations[r].sign)));
    return lg_parse_add(p, line);
}

static lg_status
read_else(parser *file, const statement *found)
{
    lg_family_parser *p = &file->p;
    lg_open_block *block = &p->blocks[p->depth];

    if (!block->head || block->head->kind != LG_LINE_IF || block->in_else)
        return lg_reader_fail(&p->in, "this '%s' belongs to no 'if'",
                              found->keyword);
    block->in_else = true;
    block->tail = &block->head->otherwise;
    p->n_visible = block->n_visible;
    return LG_OK;
}

static lg_status
read_end(parser *file, const statement *found)
{
    lg_family_parser *p = &file->p;

    if (!p->depth)
        return lg_reader_fail(&p->in, "this '%s' belongs to no 'for' or 'if'",
                              found->keyword);
    p->n_visible = p->blocks[p->depth--].n_visible;
    return LG_OK;
}

/* Whether they are equal but for digits at the end of one. */
static bool
may_collide(const char *a, const char *b)
{
    for (; *a && *a == *b; b++)
        a++;
    const char *rest = *a ? a : b;
    return !(*a && *b) && !rest[strspn(rest, "0123456789")];
}

static lg_status
read_numbered(parser *file, const statement *found)
{
    lg_reader *in = &file->p.in;
    lg_family *family = file->p.family;

    if (lg_reader_words_left(in) != LG_COUNT(family->numbered) ||
        strpbrk(in->rest, "[]=,"))
        return fail_form(in, found);
    for (size_t i = 0; i < LG_COUNT(family->numbered); i++) {
        const char *stem = lg_reader_word(in);
        LG_TRY(lg_reader_limit(in, strlen(stem), LG_MAX_STEM_BYTES,
                               "bytes of a name"));
        for (size_t j = 0; j < i; j++)
            if (family->numbered[j] && may_collide(stem, family->numbered[j]))
                return lg_reader_fail(
                    in, "'%.80s' and '%.80s' could give two sites one name",
                    family->numbered[j], stem);
        family->numbered[i] = lg_pool_text(&family->pool, stem);
    }
    return LG_OK;
}

static lg_status
read_description(parser *file, const statement *found)
{
    lg_family_parser *p = &file->p;
    lg_family *family = p->family;
    const char **const texts[] = {
        [RATIO] = &family->formula,   [LIMIT] = &family->limit,
        [SUMMARY] = &family->summary, [SOURCE] = &family->source,
        [EXAMPLE] = &family->example,
    };

    if (found->variant == EXAMPLE)
        lg_native_close_up(p->in.rest);
    *texts[found->variant] = lg_pool_text(&family->pool, p->in.rest);
    if (found->variant == RATIO)
        LG_TRY(lg_parse_expression(&family->stated_ratio, p, p->in.rest));
    else if (found->variant == LIMIT && lg_word_infinite(p->in.rest))
        family->infinite_limit = true;
    else if (found->variant == LIMIT)
        LG_TRY(lg_parse_expression(&family->stated_limit, p, p->in.rest));
    p->operations = 0;
    return LG_OK;
}

static const statement statements[] = {
    { "parameter", "NAME >= EXPRESSION", OUTERMOST, false, read_parameter },
    { "rational", "NAME >= EXPRESSION", OUTERMOST, true, read_parameter },
    { "require", "CONDITION", OUTERMOST, LG_LINE_REQUIRE, read_condition },
    { "let", "NAME = EXPRESSION", ANYWHERE, 0, read_let },
    { "for", "NAME in EXPRESSION..EXPRESSION", ANYWHERE, 0, read_for },
    { "if", "CONDITION", ANYWHERE, LG_LINE_IF, read_condition },
    { "else", NULL, ANYWHERE, 0, read_else },
    { "end", NULL, ANYWHERE, 0, read_end },
    { "numbered", "LOCAL OTHER CLIENT", ONCE, NUMBERED, read_numbered },
    { "summary", "TEXT", ONCE, SUMMARY, read_description },
    { "source", "TEXT", ONCE, SOURCE, read_description },
    { "example", "NAME=VALUE...", ONCE, EXAMPLE, read_description },
    { "ratio", "EXPRESSION", ONCE, RATIO, read_description },
    { "limit", "EXPRESSION", ONCE, LIMIT, read_description },
};

static lg_status
check_outermost(lg_family_parser *p, const char *keyword)
{
    if (!p->depth)
        return LG_OK;
    return lg_reader_fail(&p->in,
                          "'%s' cannot stand inside a loop or a branch, and "
                          "the one on line %zu has not ended",
                          keyword, p->blocks[p->depth].head->line);
}

static lg_status
read_own(parser *file, const statement *found)
{
    lg_reader *in = &file->p.in;

    if (found->place != ANYWHERE)
        LG_TRY(check_outermost(&file->p, found->keyword));
    if (!found->operands != !*in->rest)
        return fail_form(in, found);
    if (found->place == ONCE && file->stated[found->variant])
        return lg_native_fail_repeated(in, found->keyword,
                                       file->stated[found->variant]);
    if (found->place == ONCE)
        file->stated[found->variant] = in->line;
    return found->read(file, found);
}

static lg_status
read_statement(parser *file)
{
    lg_family_parser *p = &file->p;
    const char *word = lg_reader_word(&p->in);
    const lg_native_statement native = lg_native_find(word);

    if (native.keyword && native.kind == LG_NATIVE_SETTING)
        LG_TRY(check_outermost(p, native.keyword));
    if (native.keyword)
        return lg_parse_native(p, &native);
    for (size_t i = 0; i < LG_COUNT(statements); i++)
        if (lg_word_is(word, statements[i].keyword))
            return read_own(file, &statements[i]);
    if (lg_word_is(word, LG_FAMILY_KEYWORD))
        return lg_reader_fail(&p->in, "a file holds only one family");

    lg_spelling spelling = lg_native_respell(word);
    for (size_t i = 0; i < LG_COUNT(statements); i++)
        lg_spelling_offer(&spelling, statements[i].keyword);
    return lg_reader_fail(&p->in, "unknown statement '%.60s'%s", word,
                          lg_spelling_hint(&spelling));
}

/* The version line, and the comments just above and below it. */
static lg_status
read_head(lg_family *family, lg_reader *in)
{
    const char *top = in->text->chars + strspn(in->text->chars, BLANKS "\n");

    if (!*top)
        return lg_fail_at(in->err, in->text->source, 0, "the file is empty");
    if (!lg_reader_line(in) ||
        !lg_word_is(lg_reader_word(in), LG_FAMILY_KEYWORD) ||
        lg_reader_words_left(in) != 1)
        return lg_reader_fail(in, "this is not a family file, which starts "
                                  "with the line '" LG_FAMILY_KEYWORD " 1'");
    LG_TRY(lg_native_version(in));
    const char *above = lg_native_comment(&family->pool, top);
    const char *below = lg_native_comment(&family->pool, in->next);
    family->comment =
        above && below ? lg_pool_printf(&family->pool, "%s\n%s", above, below)
        : above        ? above
                       : below;
    return LG_OK;
}

/* "whole numbers p >= 1 and l >= 2*p". */
static const char *
describe_range(parser *file)
{
    const lg_family *family = file->p.family;
    const size_t count = family->n_parameters;
    lg_pool *pool = &file->p.in.pool;
    bool plural = count > 1;

    for (size_t i = 0; i < count; i++)
        plural = plural && !family->parameters[i].fractional;
    const char *text = plural ? "whole numbers " : count ? "" : "no parameters";
    for (size_t i = 0; i < count && !pool->failed; i++) {
        const lg_parameter *parameter = &family->parameters[i];
        const char *kind =
            parameter->fractional ? "a number " : "a whole number ";
        const char *joint = i + 1 < count ? ", " : " and ";
        text = lg_pool_printf(pool, "%s%s%s%s >= %s", text, i ? joint : "",
                              plural ? "" : kind, parameter->name,
                              file->bounds[i]);
        if (text && parameter->fractional)
            text = lg_pool_printf(pool, "%s (denominator up to %d)", text,
                                  LG_MAX_NORM);
    }
    return pool->failed ? NULL
                        : lg_pool_printf(&file->p.family->pool, "%s%s", text,
                                         lg_or_empty(file->requirements));
}

static lg_status
check_example(const parser *file)
{
    const lg_family *family = file->p.family;
    lg_family without = *family; /* so that a faulty example is not advised */
    lg_error why;
    LG_LOCAL(lg_member, member);

    without.example = NULL;
    member.family = &without;
    const lg_status status = lg_member_read(&member, family->example, &why);
    if (status == LG_OK)
        return LG_OK;
    return lg_fail_in(file->p.in.err, status, family->path,
                      file->stated[EXAMPLE], "%s", why.message);
}

static lg_status
read_lines(parser *file)
{
    lg_family_parser *p = &file->p;
    lg_family *family = p->family;

    LG_TRY(read_head(family, &p->in));
    while (lg_reader_line(&p->in))
        LG_TRY(read_statement(file));
    const lg_family_line *open = p->blocks[p->depth].head;
    if (open)
        return lg_fail_at(p->in.err, family->path, open->line,
                          "this '%s' has no 'end'",
                          open->kind == LG_LINE_FOR ? "for" : "if");
    /* An abbreviation uses only earlier symbols. */
    for (size_t s = family->n_symbols; s-- > 0;)
        if (family->symbols[s].steers)
            lg_symbols_mark(family->symbols, file->abbreviated[s],
                            LG_USE_STEERING);
    family->range = describe_range(file);
    LG_TRY_MEMORY(family->range && !family->pool.failed, p->in.err);
    return family->example ? check_example(file) : LG_OK;
}

static void
parser_clear(parser *file)
{
    lg_reader_clear(&file->p.in);
}

lg_status
lg_parse_family(lg_family *family, const lg_text *text, lg_error *err)
{
    LG_SCOPED(parser) file = { .p = { .family = family } };
    LG_OWNED(lg_instance) settings = NULL;
    lg_family_parser *p = &file.p;

    LG_TRY(lg_instance_new(&settings, text->source, err));
    LG_TRY(lg_reader_init(&p->in, text, settings, NULL, err));
    LG_TRY(lg_reader_limit(&p->in, text->length, LG_MAX_FAMILY_BYTES,
                           "bytes of a family file"));
    family->text = lg_pool_text(&family->pool, text->chars);
    family->symbols = LG_ARRAY(&family->pool, lg_symbol, LG_MAX_SYMBOLS);
    p->visible = LG_ARRAY(&p->in.pool, size_t, LG_MAX_SYMBOLS);
    file.abbreviated =
        LG_ARRAY(&p->in.pool, const lg_expression *, LG_MAX_SYMBOLS);
    LG_TRY_MEMORY(!family->pool.failed && !p->in.pool.failed, err);
    p->blocks[0].tail = &family->lines;
    if (text->guessed_line)
        lg_parse_warn(p, text->guessed_line,
                      "the text is not UTF-8 and was read as Windows-1252");
    return read_lines(&file);
}
