/* Reads the expressions of a family file, by recursive descent. */
#include <string.h>

#include "base/limits.h"
#include "gaps/families/parser.h"

#define DIGITS "0123456789"
#define LETTERS "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ_"

typedef struct {
    lg_family_parser *p;
    const char *text, *at;
    size_t depth; /* of the descent */
} cursor;

static lg_status read_sum(const lg_expression **result, cursor *c);

size_t
lg_symbol_length(const char *text)
{
    return *text && strchr(LETTERS, *text) ? strspn(text, LETTERS DIGITS) : 0;
}

size_t
lg_parse_find_symbol(const lg_family_parser *p, const char *name, size_t length)
{
    for (size_t i = p->n_visible; i-- > 0;) {
        const char *known = p->family->symbols[p->visible[i]].name;
        if (!strncmp(known, name, length) && !known[length])
            return p->visible[i];
    }
    return LG_NONE;
}

void
lg_symbols_mark(lg_symbol *symbols, const lg_expression *expression,
                lg_symbol_use use)
{
    if (!expression)
        return;
    if (expression->op == LG_OP_NAME) {
        lg_symbol *symbol = &symbols[expression->symbol];
        symbol->in_arithmetic |= use == LG_USE_ARITHMETIC;
        symbol->in_group_name |= use == LG_USE_GROUP;
        symbol->steers |= use == LG_USE_STEERING;
    }
    lg_symbols_mark(symbols, expression->left, use);
    lg_symbols_mark(symbols, expression->right, use);
}

static char
peek(cursor *c)
{
    c->at += strspn(c->at, " \t");
    return *c->at;
}

static lg_status
fail_expecting(cursor *c, const char *thing, const char *advice)
{
    const char *text = c->text + strspn(c->text, " \t");
    if (!*text)
        return lg_reader_fail(&c->p->in, "an expression is missing");
    if (!peek(c))
        return lg_reader_fail(&c->p->in, "'%.80s' ends where %s should be",
                              text, thing);
    return lg_reader_fail(&c->p->in,
                          "in '%.80s', %s should be before '%.20s'%s", text,
                          thing, c->at, advice);
}

static lg_status
fail_no_operator(cursor *c, const char *thing)
{
    const bool factor = peek(c) == '(' || lg_symbol_length(c->at);
    return fail_expecting(c, thing, factor ? "; write 2*p, not 2p" : "");
}

static lg_status
check_depth(cursor *c, size_t depth)
{
    return lg_reader_limit(&c->p->in, depth, LG_MAX_EXPRESSION_DEPTH,
                           "levels of an expression");
}

static lg_status
add_node(const lg_expression **result, cursor *c, lg_expression node)
{
    const size_t left = node.left ? node.left->depth : 0;
    const size_t right = node.right ? node.right->depth : 0;

    node.depth = 1 + (left > right ? left : right);
    LG_TRY(check_depth(c, node.depth));
    c->p->operations += node.left != NULL;
    *result = lg_pool_copy(&c->p->family->pool, &node, 1, sizeof node);
    return *result ? LG_OK : lg_fail_memory(c->p->in.err);
}

static lg_status
combine(const lg_expression **left, cursor *c, lg_operator op,
        const lg_expression *right)
{
    return add_node(left, c,
                    (lg_expression){ .op = op, .left = *left, .right = right });
}

/* Passes over the power of ten, if there is one. */
static void
skip_exponent(cursor *c)
{
    const char *e = c->at;
    if (*e != 'e' && *e != 'E')
        return;
    const size_t sign = e[1] == '+' || e[1] == '-';
    const size_t digits = strspn(e + 1 + sign, DIGITS);
    if (!digits)
        return;
    c->at += 1 + sign + digits;
    if (sign && lg_parse_find_symbol(c->p, e, 1) != LG_NONE)
        lg_parse_warn(
            c->p, c->p->in.line,
            "a number such as 2e+1 is 20; for a product, write 2*e+1");
}

static lg_status
read_number(const lg_expression **result, cursor *c)
{
    lg_reader *in = &c->p->in;
    const char *start = c->at;

    c->at += strspn(c->at, DIGITS ".");
    skip_exponent(c);
    const char *word =
        lg_pool_printf(&in->pool, "%.*s", (int)(c->at - start), start);
    mpq_ptr number = lg_pool_mpq(&c->p->family->pool, 1);
    LG_TRY_MEMORY(word && number, in->err);
    LG_TRY(lg_reader_number(in, word, "the value"));
    mpq_set(number, in->number);
    return add_node(result, c,
                    (lg_expression){ .op = LG_OP_NUMBER, .number = number });
}

static lg_status
fail_undefined(cursor *c, size_t length)
{
    lg_family_parser *p = c->p;
    char name[64];

    snprintf(name, sizeof name, "%.*s", (int)length, c->at);
    if (lg_word_infinite(name))
        return lg_reader_fail(&p->in,
                              "only a whole distance or limit can be infinite");
    lg_spelling spelling = { .typed = name };
    for (size_t i = 0; i < p->n_visible; i++)
        lg_spelling_offer(&spelling, p->family->symbols[p->visible[i]].name);
    return lg_reader_fail(&p->in, "'%s' is not defined here%s", name,
                          lg_spelling_hint(&spelling));
}

static lg_status
read_atom(const lg_expression **result, cursor *c)
{
    const char first = peek(c);
    const size_t length = lg_symbol_length(c->at);

    if (length) {
        const size_t symbol = lg_parse_find_symbol(c->p, c->at, length);
        if (symbol == LG_NONE)
            return fail_undefined(c, length);
        c->at += length;
        return add_node(result, c,
                        (lg_expression){ .op = LG_OP_NAME, .symbol = symbol });
    }
    if (first && strchr(DIGITS ".", first))
        return read_number(result, c);
    if (first != '(')
        return fail_expecting(c, "a number, a name or '('", "");
    c->at++;
    LG_TRY(read_sum(result, c));
    if (peek(c) != ')')
        return fail_no_operator(c, "an operator or ')'");
    c->at++;
    return LG_OK;
}

/* A power, after any signs.  Every cycle of the descent passes through here. */
static lg_status
read_factor(const lg_expression **result, cursor *c)
{
    const char sign = peek(c);
    const lg_expression *exponent = NULL;

    LG_TRY(check_depth(c, ++c->depth));
    if (sign == '-' || sign == '+') {
        c->at++;
        LG_TRY(read_factor(result, c));
        if (sign == '-')
            LG_TRY(combine(result, c, LG_OP_NEGATE, NULL));
    } else {
        LG_TRY(read_atom(result, c));
        if (peek(c) == '^') {
            c->at++;
            LG_TRY(read_factor(&exponent, c));
            LG_TRY(combine(result, c, LG_OP_POWER, exponent));
        }
    }
    c->depth--;
    return LG_OK;
}

static lg_status
read_product(const lg_expression **result, cursor *c)
{
    LG_TRY(read_factor(result, c));
    while (peek(c) && strchr("*/%", *c->at)) {
        const char sign = *c->at++;
        const lg_expression *factor = NULL;
        LG_TRY(read_factor(&factor, c));
        LG_TRY(combine(result, c,
                       sign == '*'   ? LG_OP_MULTIPLY
                       : sign == '/' ? LG_OP_DIVIDE
                                     : LG_OP_REMAINDER,
                       factor));
    }
    return LG_OK;
}

static lg_status
read_sum(const lg_expression **result, cursor *c)
{
    LG_TRY(read_product(result, c));
    while (peek(c) == '+' || *c->at == '-') {
        const lg_operator op = *c->at++ == '+' ? LG_OP_ADD : LG_OP_SUBTRACT;
        const lg_expression *term = NULL;
        LG_TRY(read_product(&term, c));
        LG_TRY(combine(result, c, op, term));
    }
    return LG_OK;
}

lg_status
lg_parse_index(const lg_expression **result, lg_family_parser *p,
               const char *text)
{
    cursor c = { .p = p, .text = text, .at = text };

    LG_TRY(read_sum(result, &c));
    if (peek(&c))
        return fail_no_operator(&c, "an operator");
    if ((*result)->op != LG_OP_NAME)
        lg_symbols_mark(p->family->symbols, *result, LG_USE_ARITHMETIC);
    return LG_OK;
}

lg_status
lg_parse_expression(const lg_expression **result, lg_family_parser *p,
                    const char *text)
{
    LG_TRY(lg_parse_index(result, p, text));
    lg_symbols_mark(p->family->symbols, *result, LG_USE_ARITHMETIC);
    return LG_OK;
}
