/* Measures and wraps the text of a figure, and quotes it for gnuplot or
 * LaTeX. */
#include <string.h>

#include "base/escape.h"
#include "base/process.h"
#include "base/utf8.h"
#include "base/words.h"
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

/* An estimate of the character's width, in units of the font size. */
static double
ems(lg_page *page, const char *character)
{
    const unsigned char first = (unsigned char)*character;
    if (first >= 0x80) {
        char alone[5] = { 0 };
        memcpy(alone, character,
               (size_t)(lg_utf8_next(NULL, character) - character) %
                   sizeof alone);
        if (strstr("×−√≈≤∞", alone))
            return 0.84;
        if (strstr("⁰¹²³⁴⁵⁶⁷⁸⁹⁻", alone))
            return 0.52;
        if (page->format == LG_TIKZ && !strstr("…–ℓ", alone) &&
            strstr(lg_escape_latex(&page->pool, alone), "U+"))
            return 5.2;
        return first >= 0xf0 ? 1.3 : first >= 0xe0 ? 1 : 0.78;
    }
    if (first < ' ')
        return 0;
    if (strchr(" iIJjl.,:;'|/\\", first))
        return 0.34;
    if (strchr("ftr()[]-!", first))
        return 0.41;
    if (strchr("mMW@%", first))
        return 1;
    if (strchr("w=+<>#^~&", first))
        return 0.84;
    return first >= 'A' && first <= 'Z' ? 0.77 : 0.64;
}

double
lg_page_measure(lg_page *page, const char *text, double size)
{
    double width = 0;
    for (; *text; text = lg_utf8_next(NULL, text))
        width += ems(page, text);
    return width * size;
}

/* Where the first line ends: at a space if there is one, never in a variable,
 * and after at least one character. */
static const char *
line_end(lg_page *page, const char *text, double size, double width)
{
    const char *end = text, *space = NULL;
    bool in_variable = false;
    for (; *end; end = lg_utf8_next(NULL, end)) {
        if (*end == ' ' && end > text)
            space = end;
        width -= size * ems(page, end);
        if (width < -1e-6 && end > text && !in_variable)
            return space ? space : end;
        in_variable = *end == '\001' || (in_variable && *end != '\002');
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

/* What the figures' own text uses beyond ASCII. */
static const struct {
    const char *text, *latex;
} symbols[] = {
    { "\001", "$" },
    { "\002", "$" },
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

static const char *
latex(lg_page *page, const char *text)
{
    const char *done = "", *from = text;
    for (; *text; text = lg_utf8_next(NULL, text))
        for (size_t i = 0; i < LG_COUNT(symbols); i++) {
            const size_t length = strlen(symbols[i].text);
            if (strncmp(text, symbols[i].text, length))
                continue;
            const char *words =
                lg_page_printf(page, "%.*s", (int)(text - from), from);
            /* The braces keep two formulas from opening a display. */
            done = lg_page_printf(
                page, "%s%s%s%s", done, lg_escape_latex(&page->pool, words),
                *done && !*words ? "{}" : "", symbols[i].latex);
            from = text + length;
        }
    return lg_page_printf(page, "%s%s", done,
                          lg_escape_latex(&page->pool, from));
}

const char *
lg_page_quote(bool *enhanced, lg_page *page, const char *text)
{
    *enhanced = false;
    if (page->format == LG_TIKZ)
        return lg_escape_gnuplot(&page->pool, latex(page, text));

    /* Italics are given up rather than let any of the text be markup. */
    *enhanced = strchr(text, '\001') && !strpbrk(text, "_^@&{}\\~<>'\"");
    for (const char *mark; (mark = strpbrk(text, "\001\002"));) {
        /* Some SVG viewers drop an unguarded space beside italics. */
        const bool svg = page->format == LG_SVG;
        const char *markup = svg && mark[1] == ' ' ? "}\u200b" : "}";
        if (*mark == '\001')
            markup = svg && mark > text && mark[-1] == ' ' ? "\u200b{/:Italic "
                                                           : "{/:Italic ";
        text = lg_page_printf(page, "%.*s%s%s", (int)(mark - text), text,
                              *enhanced ? markup : "", mark + 1);
    }
    return lg_escape_gnuplot(&page->pool, text);
}
