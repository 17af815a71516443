/* The family file's own statements: parameters, abbreviations, loops and
 * branches, and those that describe it. */
#include "checker/family/syntax.h"

typedef struct {
    Family *family;
    Reader *r;
    Index stated; /* the keywords that may stand only once */
} File;

/* Keywords may be in any case, but the line "claims" is not the file's. */
static void
advance(Reader *r)
{
    next_line(r);
    if (is_keyword(r->keyword, "claims"))
        return;
    char *keyword = format("%s", r->keyword);
    for (char *c = keyword; *c; c++)
        if (*c >= 'A' && *c <= 'Z')
            *c |= ' ';
    r->keyword = keyword;
}

/* What is left of the line, without the blanks around it. */
static char *
rest_of_line(Reader *r)
{
    char *text = r->words + strspn(r->words, BLANKS);
    r->words = text + strlen(text);
    while (r->words > text && strchr(BLANKS, r->words[-1]))
        *--r->words = 0;
    if (!*text)
        stop(MALFORMED, r->line, "'%s' is incomplete", r->keyword);
    return text;
}

/* Reads "NAME SIGN", and leaves what follows in `text`. */
static Symbol *
read_definition(char **text, Symbol *scope, const Reader *r, const char *sign)
{
    char *name = *text, *end = name + symbol_length(name);
    char *found = end + strspn(end, BLANKS);
    char *written = format("%.*s", (int)strlen(sign), found);
    if (!is_keyword(written, sign) ||
        symbol_length(found) != symbol_length(sign))
        stop(MALFORMED, r->line, "expected a name and '%s'", sign);
    *text = found + strlen(sign);
    *end = 0;
    return define(scope, r->line, name);
}

static void
read_condition(Statement *s, Symbol *scope, char *text)
{
    static const struct {
        const char *sign;
        unsigned relation;
    } relations[] = { { "==", EQUAL },   { "!=", BELOW | ABOVE },
                      { "<=", AT_MOST }, { ">=", AT_LEAST },
                      { "<", BELOW },    { ">", ABOVE } };
    s->text = format("%s", text);
    char *sign = text + strcspn(text, "=!<>");
    const size_t length = strspn(sign, "=!<>");
    for (size_t n = 0; n < COUNT(relations); n++)
        if (length == strlen(relations[n].sign) &&
            !strncmp(sign, relations[n].sign, length))
            s->relation = relations[n].relation;
    if (!s->relation)
        stop(MALFORMED, s->line, "'%s' is not a condition", text);
    const bool plain = s->kind == IS_IF && *sign != '<' && *sign != '>';
    *sign = 0;
    s->value = (plain ? parse_index : parse_expression)(scope, s->line, text);
    s->other =
        (plain ? parse_index : parse_expression)(scope, s->line, sign + length);
}

/* Its bound is kept as a `require`. */
static Symbol *
read_parameter(Statement *s, Family *family, Reader *r, Symbol *scope)
{
    char *text = rest_of_line(r);
    s->kind = IS_REQUIRE;
    s->relation = AT_LEAST;
    s->text = format("%s", text);
    Symbol *symbol = read_definition(&text, scope, r, ">=");
    s->value = parse_expression(symbol, r->line, symbol->name);
    s->other = parse_expression(scope, r->line, text);
    if (family->n_parameters == MAX_PARAMETERS)
        stop(MALFORMED, r->line, "there are more than %d parameters",
             MAX_PARAMETERS);
    family->parameters[family->n_parameters++] =
        (struct parameter){ symbol, at(r, "rational") };
    return symbol;
}

/* These change nothing in a member but its names. */
static bool
read_description(Reader *r, Symbol *scope)
{
    if (at(r, "summary") || at(r, "source") || at(r, "example") || at(r, "numbered")) {
        rest_of_line(r);
    } else if (at(r, "ratio") || at(r, "limit")) {
        const char *text = rest_of_line(r);
        if (at(r, "ratio") || !is_infinity(text))
            parse_expression(scope, r->line, text);
    } else {
        return false;
    }
    return true;
}

static bool
read_single(File *file, Symbol *scope)
{
    Reader *r = file->r;
    if (!read_setting_line(file->family, r, scope) &&
        !read_description(r, scope))
        return false;
    const size_t count = file->stated.count;
    if (index_add(&file->stated, r->keyword, strlen(r->keyword)) < count)
        stop(MALFORMED, r->line, "'%s' is stated twice", r->keyword);
    return true;
}

static Statement *read_block(File *file, Symbol *scope, size_t depth);

static void
read_loop(Statement *s, File *file, Symbol *scope, size_t depth)
{
    char *text = rest_of_line(file->r);
    s->kind = IS_FOR;
    s->symbol = read_definition(&text, scope, file->r, "in");
    char *dots = strstr(text, "..");
    if (!dots || dots[2] == '.')
        stop(MALFORMED, s->line, "a loop's range reads FIRST..LAST");
    *dots = 0;
    s->value = parse_expression(scope, s->line, text);
    s->other = parse_expression(scope, s->line, dots + 2);
    s->body = read_block(file, s->symbol, depth + 1);
    expect(file->r, "end");
}

static void
read_branch(Statement *s, File *file, Symbol *scope, size_t depth)
{
    s->kind = IS_IF;
    read_condition(s, scope, rest_of_line(file->r));
    s->body = read_block(file, scope, depth + 1);
    if (at(file->r, "else"))
        s->otherwise = read_block(file, scope, depth + 1);
    expect(file->r, "end");
}

static Statement *
read_statement(File *file, Symbol **scope, size_t depth)
{
    Reader *r = file->r;
    Statement *s = read_native_line(r, *scope);
    if (s || (!depth && read_single(file, *scope)))
        return s;
    s = PUSH(Statement, 1);
    s->line = r->line;
    if (at(r, "let")) {
        char *text = rest_of_line(r);
        s->kind = IS_LET;
        s->symbol = read_definition(&text, *scope, r, "=");
        s->value = parse_expression(*scope, r->line, text);
        *scope = s->symbol;
    } else if (at(r, "for")) {
        read_loop(s, file, *scope, depth);
    } else if (at(r, "if")) {
        read_branch(s, file, *scope, depth);
    } else if (!depth && (at(r, "parameter") || at(r, "rational"))) {
        *scope = read_parameter(s, file->family, r, *scope);
    } else if (!depth && at(r, "require")) {
        s->kind = IS_REQUIRE;
        read_condition(s, *scope, rest_of_line(r));
    } else {
        stop(MALFORMED, r->line, "'%s' is unknown, or cannot stand here",
             r->keyword);
    }
    return s;
}

static Statement *
read_block(File *file, Symbol *scope, size_t depth)
{
    Reader *r = file->r;
    if (depth > MAX_NESTING)
        stop(MALFORMED, r->line, "loops and branches nest more than %d deep",
             MAX_NESTING);
    Statement *first = NULL, **last = &first;
    for (advance(r); !at(r, "end") && !at(r, "else") && !at(r, "claims");
         advance(r))
        for (*last = read_statement(file, &scope, depth); *last;)
            last = &(*last)->next;
    return first;
}

void
read_family(Family *family, Reader *r)
{
    File file = { .family = family, .r = r };
    *family = (Family){ .problem = NONE };
    advance(r);
    read_version(r, "locgap-family");
    family->statements = read_block(&file, NULL, 0);
    expect_claims(r);
}
