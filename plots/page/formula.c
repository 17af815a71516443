/* Reads mathematics by recursive descent, and spells it for each format. */
#include "plots/page/formula.h"

#include <ctype.h>
#include <string.h>

#include "base/error.h"
#include "base/escape.h"
#include "base/utf8.h"
#include "base/words.h"

/* Some SVG viewers drop an unguarded space at either end of a span. */
#define THIN "\u200b\u2009\u200b"
#define SCRIPT_SIZE 0.8
enum { DEEPEST = 8 };

typedef enum { UPRIGHT, ITALIC, OPERATOR, RELATION, OPENING, COMMA } role;

static const struct symbol {
    const char *tex, *glyph;
    role role;
} symbols[] = {
    { "+", "+", OPERATOR },       { "-", "−", OPERATOR },
    { "*", "*", UPRIGHT },        { "=", "=", RELATION },
    { "<", "<", RELATION },       { ">", ">", RELATION },
    { ":", ":", RELATION },       { "(", "(", OPENING },
    { "[", "[", OPENING },        { ")", ")", UPRIGHT },
    { "]", "]", UPRIGHT },        { "/", "/", OPENING },
    { "|", "|", UPRIGHT },        { "!", "!", UPRIGHT },
    { ".", ".", UPRIGHT },        { ",", ",", COMMA },
    { ";", ";", COMMA },          { "\\,", THIN, OPENING },
    { "\\cdot", "·", OPERATOR },  { "\\times", "×", OPERATOR },
    { "\\pm", "±", OPERATOR },    { "\\le", "≤", RELATION },
    { "\\leq", "≤", RELATION },   { "\\ge", "≥", RELATION },
    { "\\geq", "≥", RELATION },   { "\\ne", "≠", RELATION },
    { "\\neq", "≠", RELATION },   { "\\approx", "≈", RELATION },
    { "\\to", "→", RELATION },    { "\\in", "∈", RELATION },
    { "\\infty", "∞", UPRIGHT },  { "\\ldots", "…", UPRIGHT },
    { "\\dots", "…", UPRIGHT },   { "\\ast", "*", UPRIGHT },
    { "\\star", "⋆", UPRIGHT },   { "\\prime", "′", UPRIGHT },
    { "\\ell", "ℓ", UPRIGHT },    { "\\alpha", "α", ITALIC },
    { "\\beta", "β", ITALIC },    { "\\gamma", "γ", ITALIC },
    { "\\delta", "δ", ITALIC },   { "\\varepsilon", "ε", ITALIC },
    { "\\epsilon", "ϵ", ITALIC }, { "\\zeta", "ζ", ITALIC },
    { "\\eta", "η", ITALIC },     { "\\theta", "θ", ITALIC },
    { "\\iota", "ι", ITALIC },    { "\\kappa", "κ", ITALIC },
    { "\\lambda", "λ", ITALIC },  { "\\mu", "μ", ITALIC },
    { "\\nu", "ν", ITALIC },      { "\\xi", "ξ", ITALIC },
    { "\\pi", "π", ITALIC },      { "\\rho", "ρ", ITALIC },
    { "\\sigma", "σ", ITALIC },   { "\\tau", "τ", ITALIC },
    { "\\upsilon", "υ", ITALIC }, { "\\varphi", "φ", ITALIC },
    { "\\phi", "ϕ", ITALIC },     { "\\chi", "χ", ITALIC },
    { "\\psi", "ψ", ITALIC },     { "\\omega", "ω", ITALIC },
    { "\\Gamma", "Γ", UPRIGHT },  { "\\Delta", "Δ", UPRIGHT },
    { "\\Theta", "Θ", UPRIGHT },  { "\\Lambda", "Λ", UPRIGHT },
    { "\\Xi", "Ξ", UPRIGHT },     { "\\Pi", "Π", UPRIGHT },
    { "\\Sigma", "Σ", UPRIGHT },  { "\\Upsilon", "Υ", UPRIGHT },
    { "\\Phi", "Φ", UPRIGHT },    { "\\Psi", "Ψ", UPRIGHT },
    { "\\Omega", "Ω", UPRIGHT },
};

static const char *const accents[][2] = { { "\\bar", "\u0304" },
                                          { "\\hat", "\u0302" },
                                          { "\\tilde", "\u0303" } };

typedef struct {
    lg_pool *pool;
    const char *at, *fault;
    int depth, n_script_parts;
    bool in_script, upright;
} reader;

/* Some mathematics, and what it takes to join it to more. */
typedef struct {
    lg_math math;
    role role;
    size_t n_factors; /* outside parentheses; a number is one */
    bool is_sum;      /* an operator or a slash stands outside parentheses */
} piece;

static const piece nothing = { .math = { "", "", "", 0 } };

static const char *
print(reader *r, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    const char *text = lg_pool_vprintf(r->pool, format, arguments);
    va_end(arguments);
    return lg_or_empty(text);
}

static piece
refuse(reader *r, const char *fault)
{
    if (!r->fault)
        r->fault = fault;
    r->at = "";
    return nothing;
}

static piece
glyphs(reader *r, const char *tex, const char *text, role kind)
{
    const char *set =
        kind == ITALIC && !r->upright ? print(r, "{/:Italic %s}", text) : text;
    /* gnuplot's SVG states a size only where it changes, so that a script would
     * return to full size after its first part.  Each part differs a little. */
    if (r->in_script && *text)
        set = print(r, "{/*0.%d %s}", 9999 - r->n_script_parts++ % 50, set);
    return (piece){ .math = { tex, set, text, lg_plain_ems(text) },
                    .role = kind,
                    .n_factors = 1 };
}

/* A letter would become part of a command just before it. */
static bool
ends_in_command(const char *tex)
{
    const char *last = strrchr(tex, '\\');
    if (!last || !last[1])
        return false;
    while (isalpha((unsigned char)*++last))
        continue;
    return !*last;
}

static void
append(reader *r, piece *to, piece more)
{
    lg_math *math = &to->math;
    const bool space =
        ends_in_command(math->tex) && isalpha((unsigned char)*more.math.tex);
    math->tex = print(r, "%s%s%s", math->tex, space ? " " : "", more.math.tex);
    math->enhanced = print(r, "%s%s", math->enhanced, more.math.enhanced);
    math->plain = print(r, "%s%s", math->plain, more.math.plain);
    math->ems += more.math.ems;
}

/* Adds what only the other formats need: TeX has rules of its own. */
static piece
surround(reader *r, const char *before, piece inner, const char *after)
{
    piece whole = inner;
    whole.math = glyphs(r, "", before, UPRIGHT).math;
    append(r, &whole, inner);
    append(r, &whole, glyphs(r, "", after, UPRIGHT));
    return whole;
}

/* The next character or command. */
static const char *
token(reader *r)
{
    const char *start = r->at += strspn(r->at, " ");
    if (*start == '\\' && isalpha((unsigned char)start[1]))
        while (isalpha((unsigned char)*++r->at))
            continue;
    else if (*start)
        r->at = lg_utf8_next(NULL, start + (*start == '\\' && start[1]));
    return print(r, "%.*s", (int)(r->at - start), start);
}

static char
peek(reader *r)
{
    return *(r->at += strspn(r->at, " "));
}

static piece read_list(reader *r);
static piece read_atom(reader *r);

/* A group without its braces, or one atom. */
static piece
read_argument(reader *r, const char *of)
{
    if (!peek(r) || strchr("}^_'", *r->at))
        return refuse(r, print(r, "%s lacks its argument", of));
    if (++r->depth > DEEPEST)
        return refuse(r, "it is nested too deeply");
    const bool braced = *r->at == '{';
    r->at += braced;
    const piece inner = braced ? read_list(r) : read_atom(r);
    if (braced && peek(r) != '}')
        return refuse(r, "a { is not closed");
    r->at += braced;
    r->depth--;
    return inner;
}

static piece
read_fraction(reader *r)
{
    const piece above = read_argument(r, "\\frac");
    const piece below = read_argument(r, "\\frac");
    piece whole = above.is_sum ? surround(r, "(", above, ")/")
                               : surround(r, "", above, "/");
    append(r, &whole,
           below.is_sum || below.n_factors > 1 ? surround(r, "(", below, ")")
                                               : below);
    whole.math.tex = print(r, "\\frac{%s}{%s}", above.math.tex, below.math.tex);
    whole.is_sum = true;
    return whole;
}

static piece
command_on(reader *r, const char *command, piece argument)
{
    argument.math.tex = print(r, "%s{%s}", command, argument.math.tex);
    return argument;
}

static piece
read_root(reader *r)
{
    if (peek(r) == '[')
        return refuse(r, "\\sqrt[ is not supported");
    const piece inner = read_argument(r, "\\sqrt");
    const bool long_root = inner.is_sum || inner.n_factors > 1;
    piece root = command_on(
        r, "\\sqrt",
        surround(r, long_root ? "√(" : "√", inner, long_root ? ")" : ""));
    root.is_sum = false;
    return root;
}

static piece
read_word(reader *r, const char *command)
{
    const bool before = r->upright;
    r->upright = !strcmp(command, "\\mathrm");
    piece word = command_on(r, command, read_argument(r, command));
    r->upright = before;
    word.n_factors = 1;
    return word;
}

static piece
read_accented(reader *r, const char *command, const char *accent)
{
    const piece letter = read_argument(r, command);
    const char *glyph = letter.math.plain;
    if (!*glyph || *lg_utf8_next(NULL, glyph) ||
        (letter.role != UPRIGHT && letter.role != ITALIC))
        return refuse(r, print(r, "%s takes one letter", command));
    return command_on(
        r, command,
        glyphs(r, letter.math.tex, print(r, "%s%s", glyph, accent),
               strstr(letter.math.enhanced, "Italic") ? ITALIC : UPRIGHT));
}

static piece
read_atom(reader *r)
{
    if (peek(r) == '{')
        return command_on(r, "", read_argument(r, "{"));
    const char *word = token(r);
    if (isalnum((unsigned char)*word) && !(*word & 0x80))
        return glyphs(r, word, word,
                      isdigit((unsigned char)*word) ? UPRIGHT : ITALIC);
    for (const struct symbol *s = symbols; s < symbols + LG_COUNT(symbols); s++)
        if (!strcmp(word, s->tex) || !strcmp(word, s->glyph))
            return glyphs(r, s->tex, s->glyph, s->role);
    for (size_t i = 0; i < LG_COUNT(accents); i++)
        if (!strcmp(word, accents[i][0]))
            return read_accented(r, word, accents[i][1]);
    /* gnuplot would take the ASCII one for a subscript. */
    if (!strcmp(word, "\\_"))
        return glyphs(r, word, "\u200b\u2002\u0332", UPRIGHT);
    if (!strcmp(word, "\\frac"))
        return read_fraction(r);
    if (!strcmp(word, "\\sqrt"))
        return read_root(r);
    if (!strcmp(word, "\\mathrm") || !strcmp(word, "\\mathit"))
        return read_word(r, word);
    return refuse(r, print(r, "'%.40s' is not supported",
                           lg_escape_plain(r->pool, word)));
}

static piece
read_script(reader *r)
{
    const char *sign = token(r);
    const bool before = r->in_script;
    r->in_script = true;
    piece script = read_argument(r, sign);
    r->in_script = before;
    const bool single = script.n_factors == 1 && !script.is_sum;
    script.math = (lg_math){ print(r, "%s{%s}", sign, script.math.tex),
                             print(r, "%s{%s}", sign, script.math.enhanced),
                             print(r, single ? "%s%s" : "%s(%s)", sign,
                                   script.math.plain),
                             SCRIPT_SIZE * script.math.ems };
    return script;
}

static bool
is_ascii(const char *text)
{
    while (*text && !(*text & 0x80))
        text++;
    return !*text;
}

/* After @ a script takes no room, so that the other is stacked with it.  It
 * must not be much the wider, and must be ASCII: gnuplot's SVG steps back by
 * its bytes.  Failing that, they stand one after the other. */
static piece
join_scripts(reader *r, const piece scripts[2])
{
    const lg_math *low = &scripts[0].math, *high = &scripts[1].math;
    const bool low_first = is_ascii(low->plain) &&
                           (low->ems < high->ems || !is_ascii(high->plain));
    const lg_math *first = low_first ? low : high,
                  *second = low_first ? high : low;
    piece both = scripts[1];
    append(r, &both, scripts[0]);
    if (*low->tex && *high->tex && is_ascii(first->plain) &&
        first->ems < second->ems + 0.3) {
        both.math.enhanced =
            print(r, "@%s%s", first->enhanced, second->enhanced);
        both.math.ems = second->ems;
    }
    return both;
}

/* An atom with its primes, and at most one subscript and one superscript. */
static piece
read_scripted(reader *r)
{
    piece base =
        strchr("^_'", peek(r)) ? glyphs(r, "{}", "", UPRIGHT) : read_atom(r);
    piece scripts[2] = { nothing, nothing }, primes = nothing;
    while (peek(r) && strchr("^_'", *r->at)) {
        piece *script = &scripts[*r->at != '_'];
        if (*script->math.tex)
            return refuse(r, "it has a double subscript or superscript");
        if (*r->at == '\'')
            append(r, &primes, glyphs(r, token(r), "′", UPRIGHT));
        else
            *script = read_script(r);
    }
    if (base.is_sum && (*scripts[0].math.tex || *scripts[1].math.tex))
        base = surround(r, "(", base, ")");
    append(r, &base, primes);
    append(r, &base, join_scripts(r, scripts));
    return base;
}

static bool
continues_number(const piece *list, const piece *next)
{
    const size_t length = strlen(list->math.tex);
    return length && isdigit((unsigned char)list->math.tex[length - 1]) &&
           isdigit((unsigned char)*next->math.tex);
}

static piece
read_list(reader *r)
{
    piece list = nothing;
    bool after_operand = false;
    for (int open = 0; peek(r) && *r->at != '}';) {
        piece next = read_scripted(r);
        const bool binary =
            after_operand && (next.role == OPERATOR || next.role == RELATION);
        /* Of 2\frac{1}{p}, 21/p would be a misreading. */
        if (next.is_sum &&
            (after_operand || (peek(r) && !strchr("+-=<>,)}", *r->at))))
            next = surround(r, "(", next, ")");
        else if (open == 0)
            list.is_sum |= next.is_sum || binary || *next.math.tex == '/';
        if (open == 0 && !continues_number(&list, &next))
            list.n_factors += next.n_factors;
        open += (*next.math.tex == '(') - (*next.math.tex == ')');
        if (!r->in_script && (binary || next.role == COMMA))
            next = surround(r, binary ? THIN : "", next, THIN);
        append(r, &list, next);
        after_operand = next.role == UPRIGHT || next.role == ITALIC;
        list.role = after_operand ? UPRIGHT : OPENING;
    }
    return list;
}

const char *
lg_math_read(lg_math *math, lg_pool *pool, const char *text)
{
    reader r = { .pool = pool, .at = text };
    if (strlen(text) > LG_LONGEST_MATH)
        refuse(&r, "it is too long");
    *math = read_list(&r).math;
    if (*r.at)
        refuse(&r, "a } closes nothing");
    if (r.fault)
        *math = nothing.math;
    return r.fault;
}

static double
ascii_ems(char c)
{
    if ((unsigned char)c < ' ')
        return 0;
    if (strchr(" iIJjl.,:;'|/\\", c))
        return 0.34;
    if (strchr("ftr()[]-!", c))
        return 0.41;
    if (strchr("mMW@%", c))
        return 1;
    if (strchr("w=+<>#^~&", c))
        return 0.84;
    return c >= 'A' && c <= 'Z' ? 0.77 : 0.64;
}

double
lg_plain_ems(const char *text)
{
    static const struct {
        const char *among;
        double ems;
    } widths[] = { { "×−√≈≤≥∞", 0.84 },
                   { "⁰¹²³⁴⁵⁶⁷⁸⁹⁻ℓ", 0.52 },
                   { "\u2009′", 0.22 },
                   { "\u200b\u0302\u0303\u0304", 0 } };
    double sum = 0;
    for (const char *end; *text; text = end) {
        const unsigned char first = (unsigned char)*text;
        char alone[5] = { 0 };
        end = lg_utf8_next(NULL, text);
        memcpy(alone, text, (size_t)(end - text) % sizeof alone);
        double ems = first < 0x80    ? ascii_ems(*text)
                     : first >= 0xf0 ? 1.3
                     : first >= 0xe0 ? 1
                                     : 0.78;
        for (size_t i = 0; first >= 0x80 && i < LG_COUNT(widths); i++)
            if (strstr(widths[i].among, alone))
                ems = widths[i].ems;
        sum += ems;
    }
    return sum;
}
