/* Measures and wraps the text of a figure, and quotes it for gnuplot or
 * LaTeX. */
#include <string.h>

#include "base/escape.h"
#include "base/process.h"
#include "base/utf8.h"
#include "base/words.h"
#include "plots/page/formula.h"
#include "plots/page/page.h"

const char *
lg_page_printf(lg_page *page, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    const char *text = lg_pool_vprintf(&page->pool, format, arguments);
    va_end(arguments);
    return lg_or_empty(text);
}

const char *
lg_page_join(lg_page *page, const char *list, const char *separator,
             const char *item)
{
    return lg_page_printf(page, "%s%s%s", list, *list ? separator : "", item);
}

const char *
lg_page_math(lg_page *page, const char *tex)
{
    return lg_page_printf(page, LG_VARIABLE("%s"), tex);
}

/* Whether some font has the character, as far as fontconfig can tell. */
static bool
has_glyph(lg_page *page, unsigned code)
{
    /* Alphabets and symbols that the usual fonts have. */
    if (code < 0x180 || (code >= 0x391 && code < 0x460) ||
        (code >= 0x2010 && code <= 0x2026))
        return true;
    for (int has = 0; has < 2; has++)
        if (lg_index_find(&page->glyphs[has], &code, sizeof code) != LG_NONE)
            return has;
    const char *const arguments[] = { "fc-list", "--quiet",
                                      lg_page_printf(page, ":charset=%x", code),
                                      NULL };
    lg_process process;
    const bool lacks = lg_process_run(&process, &page->pool, arguments, NULL,
                                      NULL, NULL) == LG_OK &&
                       process.status == 1;
    lg_index_add(&page->glyphs[!lacks], &code, sizeof code);
    return !lacks;
}

/* In a PDF, cairo's box for a missing glyph covers the whole page. */
static const char *
spell_missing(lg_page *page, const char *text)
{
    const char *done = "";
    for (const char *end; *text; text = end) {
        uint32_t code;
        end = lg_utf8_next(&code, text);
        done =
            has_glyph(page, code)
                ? lg_page_printf(page, "%s%.*s", done, (int)(end - text), text)
                : lg_page_printf(page, "%s[U+%04X]", done, code);
    }
    return done;
}

const char *
lg_page_words(lg_page *page, const char *text, size_t most)
{
    const char *plain = lg_escape_plain(&page->pool, text), *end = plain;
    for (; *end && most > 1; most--)
        end = lg_utf8_next(NULL, end);
    if (*end && *lg_utf8_next(NULL, end))
        plain = lg_page_printf(page, "%.*s…", (int)(end - plain), plain);
    for (end = plain; page->format == LG_PDF && *end; end++)
        if (*end & 0x80)
            return spell_missing(page, plain);
    return plain;
}

/* What the figures' own text uses beyond ASCII. */
static const struct symbol {
    const char *text, *latex;
} symbols[] = {
    { "×", "$\\times$" },
    { "−", "$-$" },
    { "√", "$\\surd$" },
    { "≈", "$\\approx$" },
    { "≤", "$\\leq$" },
    { "∞", "$\\infty$" },
    { "…", "\\dots{}" },
    { "⁰", "$^0$" },
    { "¹", "$^1$" },
    { "²", "$^2$" },
    { "³", "$^3$" },
    { "⁴", "$^4$" },
    { "⁵", "$^5$" },
    { "⁶", "$^6$" },
    { "⁷", "$^7$" },
    { "⁸", "$^8$" },
    { "⁹", "$^9$" },
    { "⁻", "$^-$" },
    { "ℓ", "\\ensuremath{\\ell}" },
    { "–", "\\textendash{}" },
};

static const struct symbol *
symbol_at(const char *text)
{
    for (size_t i = 0; i < LG_COUNT(symbols); i++)
        if (!strncmp(text, symbols[i].text, strlen(symbols[i].text)))
            return &symbols[i];
    return NULL;
}

/* A piece of text is one character, or a whole formula. */
static const char *
piece_end(const char *text)
{
    const char *close =
        *text == *LG_MATH_OPEN ? strchr(text, *LG_MATH_CLOSE) : NULL;
    return close ? close + 1 : lg_utf8_next(NULL, text);
}

/* The formula that starts `text`. */
static lg_math
formula_at(lg_page *page, lg_pool *pool, const char *text)
{
    lg_math math;
    const char *tex = lg_or_empty(lg_pool_printf(
        pool, "%.*s", (int)strcspn(text + 1, LG_MATH_CLOSE), text + 1));
    const char *fault = lg_math_read(&math, pool, tex);
    if (fault && !page->math_fault)
        page->math_fault = lg_page_printf(
            page, "cannot set the formula '%.60s': %s", tex, fault);
    return math;
}

/* An estimate of the first piece's width, in units of the font size. */
static double
ems(lg_page *page, const char *text)
{
    LG_SCOPED(lg_pool) pool = { 0 };
    char alone[5] = { 0 };
    /* TeX puts more space around signs. */
    if (*text == *LG_MATH_OPEN)
        return formula_at(page, &pool, text).ems *
               (page->format == LG_TIKZ ? 1.07 : 1);
    memcpy(alone, text, (size_t)(piece_end(text) - text) % sizeof alone);
    if (page->format == LG_TIKZ && (*text & 0x80) && !symbol_at(alone) &&
        strstr(lg_escape_latex(&pool, alone), "U+"))
        return 5.2;
    return lg_plain_ems(alone);
}

double
lg_page_measure(lg_page *page, const char *text, double size)
{
    double width = 0;
    for (; *text; text = piece_end(text))
        width += ems(page, text);
    return width * size;
}

/* Where the first line ends: at a space if there is one, and after at least one
 * piece. */
static const char *
line_end(lg_page *page, const char *text, double size, double width)
{
    const char *end = text, *space = NULL;
    for (; *end; end = piece_end(end)) {
        if (*end == ' ' && end > text)
            space = end;
        width -= size * ems(page, end);
        if (width < -1e-6 && end > text)
            return space ? space : end;
    }
    return end;
}

/* Breaks text into lines, and returns how many. */
static size_t
wrap(const char ***lines, lg_page *page, const char *text, double size,
     double width)
{
    size_t count = 0;
    *lines = LG_ARRAY(&page->pool, const char *, strlen(text) + 1);
    while (*lines && *text) {
        const char *end = line_end(page, text, size, width);
        (*lines)[count++] =
            lg_page_printf(page, "%.*s", (int)(end - text), text);
        text = end + strspn(end, " ");
    }
    return count;
}

double
lg_page_paragraph(lg_page *page, lg_type type, const lg_xy *top, double width,
                  const char *text)
{
    if (!text)
        return 0;
    const char **lines;
    const size_t count = wrap(&lines, page, text, type.size, width);
    /* Centred lines look best when they are of even length. */
    for (int tenths = 6;
         top && count > 1 && type.align == LG_CENTRED && tenths <= 10; tenths++)
        if (wrap(&lines, page, text, type.size, width * (tenths / 10.0)) ==
            count)
            break;
    if (!lines)
        return 0;
    const double step = LG_LEADING * type.size;
    for (size_t i = 0; top && i < count; i++) {
        const double down = step * ((double)i + 0.5);
        const lg_xy at = type.align == LG_UPRIGHT
                             ? (lg_xy){ top->x + down, top->y }
                             : (lg_xy){ top->x, top->y + down };
        lg_page_text(page, type, at, lines[i]);
    }
    return step * (double)count;
}

const char *
lg_page_latex(lg_page *page, const char *text)
{
    const char *done = "", *from = text;
    for (; *text; text = piece_end(text)) {
        const struct symbol *symbol = symbol_at(text);
        if (!symbol && *text != *LG_MATH_OPEN)
            continue;
        const char *words =
            lg_page_printf(page, "%.*s", (int)(text - from), from);
        /* The braces keep two formulas from opening a display. */
        done = lg_page_printf(
            page, "%s%s%s%s", done, lg_escape_latex(&page->pool, words),
            *done && !*words ? "{}" : "",
            symbol ? symbol->latex
                   : lg_page_printf(page, "$%s$",
                                    formula_at(page, &page->pool, text).tex));
        from = piece_end(text);
    }
    return lg_page_printf(page, "%s%s", done,
                          lg_escape_latex(&page->pool, from));
}

/* Whether gnuplot's enhanced mode would leave the words around the formulas as
 * they are. */
static bool
words_are_inert(const char *text)
{
    for (; *text; text = piece_end(text))
        if (strchr("_^@&{}\\~<>'\"", *text))
            return false;
    return true;
}

const char *
lg_page_quote(bool *enhanced, lg_page *page, const char *text)
{
    *enhanced = false;
    if (page->format == LG_TIKZ)
        return lg_escape_gnuplot(&page->pool, lg_page_latex(page, text));

    /* Italics are given up rather than let any of the words be markup. */
    *enhanced = strchr(text, *LG_MATH_OPEN) && words_are_inert(text);
    /* Some SVG viewers drop an unguarded space beside italics. */
    const char *guard = *enhanced && page->format == LG_SVG ? "\u200b" : "";
    const char *done = "";
    for (const char *at; (at = strchr(text, *LG_MATH_OPEN));
         text = piece_end(at)) {
        const lg_math math = formula_at(page, &page->pool, at);
        done = lg_page_printf(page, "%s%.*s%s%s%s", done, (int)(at - text),
                              text, at > text && at[-1] == ' ' ? guard : "",
                              *enhanced ? math.enhanced : math.plain,
                              *piece_end(at) == ' ' ? guard : "");
    }
    return lg_escape_gnuplot(&page->pool,
                             lg_page_printf(page, "%s%s", done, text));
}
