/* Escapes text for other languages, each by a function that respells one
 * character. */
#include "base/escape.h"

#include <stdint.h>
#include <string.h>

#include "base/error.h"
#include "base/utf8.h"

enum { REPLACEMENT = 0xFFFD, SPELLING_ROOM = 64 };

typedef struct {
    uint32_t code;
    char bytes[5];
    char scratch[SPELLING_ROOM];
} letter;

typedef const char *speller(letter *c);

/* Reads one character, and returns what follows it. */
static const char *
decode(letter *c, const char *text)
{
    *c = (letter){ 0 };
    const char *next = lg_utf8_next(&c->code, text);

    if (c->code == LG_UTF8_INVALID)
        *c = (letter){ .code = REPLACEMENT, .bytes = "\xEF\xBF\xBD" };
    else
        memcpy(c->bytes, text, (size_t)(next - text));
    return next;
}

static bool
among(const letter *c, const char *characters)
{
    return strstr(characters, c->bytes) != NULL;
}

static const char *
plain(letter *c)
{
    return c->code < 0x20 || (c->code >= 0x7F && c->code < 0xA0) ? " "
                                                                 : c->bytes;
}

static const char *
wrapped(letter *c, const char *before, const char *inside, const char *after)
{
    snprintf(c->scratch, sizeof c->scratch, "%s%s%s", before, inside, after);
    return c->scratch;
}

static const char *
respell(lg_pool *pool, const char *before, const char *text, speller *spell,
        const char *after)
{
    size_t length = strlen(before) + strlen(after);
    letter c;

    if (!text)
        text = "";
    for (const char *at = text; *at;) {
        at = decode(&c, at);
        length += strlen(spell(&c));
    }
    char *result = LG_ARRAY(pool, char, length + 1);
    if (!result)
        return "";
    char *end = stpcpy(result, before);
    while (*text) {
        text = decode(&c, text);
        end = stpcpy(end, spell(&c));
    }
    stpcpy(end, after);
    return result;
}

const char *
lg_escape_plain(lg_pool *pool, const char *text)
{
    return respell(pool, "", text, plain, "");
}

static const char *
gnuplot_octal(letter *c)
{
    if (!among(c, "'\"\\`@"))
        return plain(c);
    snprintf(c->scratch, sizeof c->scratch, "\\%03o", (unsigned)c->code);
    return c->scratch;
}

/* Doubling an apostrophe is not enough: gnuplot's scanner ends the string at a
 * doubled one that comes first, or right after another. */
const char *
lg_escape_gnuplot(lg_pool *pool, const char *text)
{
    return text && strpbrk(text, "'\"")
               ? respell(pool, "\"", text, gnuplot_octal, "\"")
               : respell(pool, "'", text, plain, "'");
}

static const char *
latex_symbol(const letter *c)
{
    static const char *const symbols[][2] = {
        { "α", "\\alpha" },   { "β", "\\beta" },
        { "γ", "\\gamma" },   { "δ", "\\delta" },
        { "ζ", "\\zeta" },    { "ε", "\\varepsilon" },
        { "η", "\\eta" },     { "θ", "\\theta" },
        { "ι", "\\iota" },    { "κ", "\\kappa" },
        { "λ", "\\lambda" },  { "μ", "\\mu" },
        { "ν", "\\nu" },      { "ξ", "\\xi" },
        { "ο", "o" },         { "π", "\\pi" },
        { "ρ", "\\rho" },     { "ς", "\\varsigma" },
        { "σ", "\\sigma" },   { "τ", "\\tau" },
        { "υ", "\\upsilon" }, { "φ", "\\varphi" },
        { "χ", "\\chi" },     { "ψ", "\\psi" },
        { "ω", "\\omega" },   { "Γ", "\\Gamma" },
        { "Δ", "\\Delta" },   { "Θ", "\\Theta" },
        { "Λ", "\\Lambda" },  { "Ξ", "\\Xi" },
        { "Π", "\\Pi" },      { "Σ", "\\Sigma" },
        { "Υ", "\\Upsilon" }, { "Φ", "\\Phi" },
        { "Ψ", "\\Psi" },     { "Ω", "\\Omega" },
        { "ℓ", "\\ell" },     { "∞", "\\infty" },
        { "−", "-" },         { "≤", "\\leq" },
        { "≥", "\\geq" },     { "≠", "\\neq" },
        { "≈", "\\approx" },  { "√", "\\surd" },
        { "→", "\\to" },      { "\\", "\\backslash" },
        { "<", "<" },         { ">", ">" },
        { "|", "|" },         { "{", "\\{" },
        { "}", "\\}" },
    };

    for (size_t i = 0; i < LG_COUNT(symbols); i++)
        if (!strcmp(c->bytes, symbols[i][0]))
            return symbols[i][1];
    return NULL;
}

static const char *
latex(letter *c)
{
    const char *symbol = latex_symbol(c);

    if (symbol)
        return wrapped(c, "\\ensuremath{", symbol, "}");
    if (among(c, "#$%&_"))
        return wrapped(c, "\\", c->bytes, "");
    if (among(c, "^~"))
        return wrapped(c, "\\", c->bytes, "{}");
    if (among(c, "\"`"))
        return wrapped(c, "{\\ttfamily\\symbol{", c->code == '`' ? "96" : "34",
                       "}}");
    /* These would form ligatures, or be taken by a \\ before them. */
    if (among(c, "-'[]*,"))
        return wrapped(c, "{", c->bytes, "}");
    if (among(c, "«»ÐðÞþĄąĐđĘęĮįŊŋŲų„‚"))
        return wrapped(c, "{\\fontencoding{T1}\\selectfont ", c->bytes, "}");
    if ((c->code < 0x180 && !among(c, "ĦħĸĿŀŉŦŧſ")) || among(c, "ȘșȚț–—‘’“”…€"))
        return plain(c);
    snprintf(c->scratch, sizeof c->scratch, "{[U+%04X]}", (unsigned)c->code);
    return c->scratch;
}

const char *
lg_escape_latex(lg_pool *pool, const char *text)
{
    return respell(pool, "", text, latex, "");
}

static const char *
html(letter *c)
{
    switch (c->code) {
    case '&':
        return "&amp;";
    case '<':
        return "&lt;";
    case '>':
        return "&gt;";
    case '"':
        return "&quot;";
    case '\'':
        return "&#39;";
    default:
        return plain(c);
    }
}

const char *
lg_escape_html(lg_pool *pool, const char *text)
{
    return respell(pool, "", text, html, "");
}

static const char *
markdown(letter *c)
{
    return among(c, "\\`*_[]<>|&~$#") ? wrapped(c, "\\", c->bytes, "")
                                      : plain(c);
}

const char *
lg_escape_markdown(lg_pool *pool, const char *text)
{
    return respell(pool, "", text, markdown, "");
}

static const char *
shell(letter *c)
{
    return c->code == '\'' ? "'\\''" : plain(c);
}

const char *
lg_escape_shell(lg_pool *pool, const char *text)
{
    static const char safe[] = "abcdefghijklmnopqrstuvwxyz0123456789"
                               "ABCDEFGHIJKLMNOPQRSTUVWXYZ_-+=.,/:@%";
    const char *quote = text && *text && !text[strspn(text, safe)] ? "" : "'";

    return respell(pool, quote, text, shell, quote);
}

static const char *
csv(letter *c)
{
    return c->code == '"' ? "\"\"" : c->bytes;
}

/* Apostrophes are skipped so that the guard can be told from a name's own. */
static bool
looks_like_formula(const char *text)
{
    text += strspn(text, "' ");
    return *text && strchr("=+-@\t\r", *text);
}

const char *
lg_escape_csv(lg_pool *pool, const char *text)
{
    if (!text || !*text)
        return "";
    const bool guard = looks_like_formula(text);
    if (strpbrk(text, ",;\"\t\r\n") || *text == ' ' ||
        text[strlen(text) - 1] == ' ')
        return respell(pool, guard ? "\"'" : "\"", text, csv, "\"");
    return respell(pool, guard ? "'" : "", text, csv, "");
}

const char *
lg_unescape_csv(const char *field)
{
    return *field == '\'' && looks_like_formula(field) ? field + 1 : field;
}
