/* Expressions: their names, their syntax, and their values on a region. */
#include "checker/family/syntax.h"

#define LETTERS "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ_"

enum { MAX_PARENTHESES = 200, MAX_EXPONENT = 1000000000 };

typedef struct {
    Expression *e;
    Symbol *scope;
    const char *text, *at;
    size_t depth;
} Parser;

size_t
symbol_length(const char *text)
{
    return strspn(text, LETTERS) ? strspn(text, LETTERS DIGITS) : 0;
}

bool
is_keyword(const char *text, const char *keyword)
{
    for (; *text; text++, keyword++)
        if (*keyword != (*text >= 'A' && *text <= 'Z' ? *text | ' ' : *text))
            return false;
    return !*keyword;
}

bool
is_infinity(const char *text)
{
    return is_keyword(text, "inf") || is_keyword(text, "+inf") ||
           is_keyword(text, "infinity") || !strcmp(text, "\xe2\x88\x9e");
}

static Symbol *
look_up(Symbol *scope, const char *name)
{
    while (scope && strcmp(scope->name, name))
        scope = scope->outer;
    return scope;
}

Symbol *
define(Symbol *scope, size_t line, const char *name)
{
    if (!*name || name[symbol_length(name)] || is_infinity(name))
        stop(MALFORMED, line, "'%s' cannot be a name", name);
    if (look_up(scope, name))
        stop(MALFORMED, line, "'%s' is already defined", name);
    Symbol *symbol = PUSH(Symbol, 1);
    *symbol = (Symbol){ .name = name, .outer = scope, .variable = NONE };
    return symbol;
}

Symbol *
find_symbol(Symbol *scope, size_t line, const char *name)
{
    Symbol *symbol = look_up(scope, name);
    if (!symbol)
        stop(MALFORMED, line, "'%s' is not defined here", name);
    return symbol;
}

static void
insist(const Parser *p, bool well_formed)
{
    if (!well_formed)
        stop(MALFORMED, p->e->line, "'%.80s' is not an expression", p->text);
}

/* Steps over the next character and returns it, if it is one of these. */
static char
take(Parser *p, const char *characters)
{
    p->at += strspn(p->at, BLANKS);
    if (!strspn(p->at, characters))
        return 0;
    return *p->at++;
}

static const char *
take_text(Parser *p, size_t length)
{
    p->at += length;
    return memcpy(PUSH(char, length + 1), p->at - length, length);
}

static void
emit(Parser *p, struct token token)
{
    *EXTEND(p->e->tokens, p->e->count) = token;
}

/* As in 3, 0.25, .5 or 2.5e-3. */
static Quotient
read_number(Parser *p)
{
    const char *whole = take_text(p, strspn(p->at, DIGITS));
    p->at += *p->at == '.';
    const char *decimals = take_text(p, strspn(p->at, DIGITS));
    insist(p, *whole || *decimals);
    long exponent = 0;
    if (*p->at == 'e' || *p->at == 'E') {
        insist(p, strspn(p->at + 1 + (p->at[1] == '+' || p->at[1] == '-'),
                         DIGITS));
        char *end;
        exponent = strtol(p->at + 1, &end, 10);
        insist(p, exponent >= -MAX_DIGITS && exponent <= MAX_DIGITS);
        p->at = end;
    }
    exponent -= (long)strlen(decimals);
    char *digits = format("%s%s", whole, decimals);
    mpq_t number, scale;
    mpq_inits(number, scale, NULL);
    mpq_set_str(number, digits, 10);
    mpz_ui_pow_ui(mpq_numref(scale), 10, (unsigned long)labs(exponent));
    (exponent < 0 ? mpq_div : mpq_mul)(number, number, scale);
    const Quotient value = as_quotient(poly_number(number));
    mpq_clears(number, scale, NULL);
    release(digits);
    return value;
}

static void read_sum(Parser *p);

static void
read_operand(Parser *p)
{
    if (take(p, "(")) {
        read_sum(p);
        insist(p, take(p, ")"));
    } else if (symbol_length(p->at)) {
        const char *name = take_text(p, symbol_length(p->at));
        emit(p, (struct token){ .symbol =
                                    find_symbol(p->scope, p->e->line, name) });
    } else {
        emit(p, (struct token){ .number = read_number(p) });
    }
}

/* A power after any signs.  All recursion passes through here. */
static void
read_factor(Parser *p)
{
    if (++p->depth > MAX_PARENTHESES)
        stop(MALFORMED, p->e->line, "an expression is nested more than %d deep",
             MAX_PARENTHESES);
    const char sign = take(p, "+-");
    if (sign)
        read_factor(p);
    else
        read_operand(p);
    if (sign == '-')
        emit(p, (struct token){ .operation = '~' });
    if (!sign && take(p, "^")) {
        read_factor(p);
        emit(p, (struct token){ .operation = '^' });
    }
    p->depth--;
}

/* Groups from the left. */
static void
read_chain(Parser *p, const char *operations, void (*read)(Parser *))
{
    read(p);
    for (char operation; (operation = take(p, operations));) {
        read(p);
        emit(p, (struct token){ .operation = operation });
    }
}

static void
read_product(Parser *p)
{
    read_chain(p, "*/%", read_factor);
}

static void
read_sum(Parser *p)
{
    read_chain(p, "+-", read_product);
}

Symbol *
lone_symbol(const Expression *e)
{
    return e->count == 1 ? e->tokens->symbol : NULL;
}

const Expression *
parse_index(Symbol *scope, size_t line, const char *text)
{
    Parser p = { PUSH(Expression, 1), scope, text, text, 0 };
    p.e->line = line;
    read_sum(&p);
    insist(&p, !*p.at);
    for (size_t n = 0; n < p.e->count && p.e->count > 1; n++)
        if (p.e->tokens[n].symbol)
            p.e->tokens[n].symbol->in_arithmetic = true;
    return p.e;
}

const Expression *
parse_expression(Symbol *scope, size_t line, const char *text)
{
    const Expression *e = parse_index(scope, line, text);
    if (lone_symbol(e))
        lone_symbol(e)->in_arithmetic = true;
    return e;
}

bool
grows(const Expression *e)
{
    for (size_t n = 0; e && n < e->count; n++)
        if (e->tokens[n].symbol && e->tokens[n].symbol->grows)
            return true;
    return false;
}

static long
small_constant(const Region *region, size_t line, Quotient a, long least,
               long most)
{
    mpq_srcptr number = as_number(a);
    if (!number || !is_whole(a) || mpq_cmp_si(number, least, 1) < 0 ||
        mpq_cmp_si(number, most, 1) > 0)
        reject(
            region, line,
            format("a whole constant from %ld to %ld is needed", least, most));
    return mpz_get_si(mpq_numref(number));
}

static Quotient
remainder_of(const Region *region, size_t line, Quotient a, Quotient b)
{
    if (!as_number(a) || !as_number(b) || !is_whole(a) || !is_whole(b) ||
        !has_sign(region, b, ABOVE))
        reject(region, line, "'%' needs whole constants, the second above 0");
    mpq_t rest;
    mpq_init(rest);
    mpz_fdiv_r(mpq_numref(rest), mpq_numref(as_number(a)),
               mpq_numref(as_number(b)));
    const Quotient value = as_quotient(poly_number(rest));
    mpq_clear(rest);
    return value;
}

static Quotient
reciprocal(const Region *region, size_t line, Quotient a)
{
    a = inverse(region, a);
    if (!a.top)
        reject(region, line, "the sign of a divisor is not shown");
    return a;
}

static Quotient
apply(const Region *region, size_t line, char operation, Quotient a, Quotient b)
{
    switch (operation) {
    case '+':
        return plus(a, b);
    case '-':
        return minus(a, b);
    case '*':
        return times(a, b);
    case '/':
        return times(a, reciprocal(region, line, b));
    case '%':
        return remainder_of(region, line, a, b);
    default:;
        const long n =
            small_constant(region, line, b, -MAX_EXPONENT, MAX_EXPONENT);
        return raised(n < 0 ? reciprocal(region, line, a) : a, (size_t)labs(n));
    }
}

static Quotient
operand(const Region *region, const struct token *token)
{
    if (!token->symbol)
        return token->number;
    if (token->symbol->variable == NONE)
        return token->symbol->value;
    return as_quotient(
        region_substitute(region, poly_variable(token->symbol->variable)));
}

Quotient
evaluate(const Region *region, const Expression *e)
{
    const size_t height = stack_height();
    Quotient *values = PUSH(Quotient, e->count);
    size_t n = 0;
    for (const struct token *t = e->tokens; t < e->tokens + e->count; t++)
        if (!t->operation) {
            values[n++] = operand(region, t);
        } else if (t->operation == '~') {
            values[n - 1] = minus(integer(0), values[n - 1]);
        } else {
            n--;
            values[n - 1] =
                apply(region, e->line, t->operation, values[n - 1], values[n]);
        }
    return pop_but(height, values[0]);
}

Quotient
evaluate_whole(const Region *region, const Expression *e)
{
    const Quotient value = evaluate(region, e);
    if (!is_whole(value))
        reject(region, e->line, "a value is not shown to be whole");
    return value;
}

long
evaluate_constant(const Region *region, const Expression *e, long least,
                  long most)
{
    return small_constant(region, e->line, evaluate(region, e), least, most);
}
