/* Text on a page: spelling numbers, measuring, wrapping and quoting. */
#include <stdlib.h>
#include <string.h>

#include "plots/escape.h"
#include "plots/page/page.h"

const char *
lg_page_printf(lg_page *page, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    const char *text = lg_pool_vprintf(&page->pool, format, arguments);
    va_end(arguments);
    return text ? text : "";
}

static const char *
next_character(const char *text)
{
    do
        text++;
    while ((*text & 0xc0) == 0x80);
    return text;
}

const char *
lg_page_words(lg_page *page, const char *text, size_t most)
{
    const char *plain = lg_escape_plain(&page->pool, text), *end = plain;
    for (; *end && most > 1; most--)
        end = next_character(end);
    if (!*end || !*next_character(end))
        return plain;
    return lg_page_printf(page, "%.*s…", (int)(end - plain), plain);
}

/* A number whose denominator divides 10^places, without a fraction bar. */
static const char *
decimal(lg_page *page, const mpq_t number, unsigned long places)
{
    mpz_t digits, ten;
    mpz_init(digits);
    mpz_init_set_ui(ten, 10);
    mpz_ui_pow_ui(digits, 10, places);
    mpz_divexact(digits, digits, mpq_denref(number));
    mpz_mul(digits, digits, mpq_numref(number));
    const long exponent = (long)mpz_remove(digits, digits, ten) - (long)places;
    const char *powered = lg_page_printf(page, "%Zde%ld", digits, exponent);
    const char *plain =
        lg_number_decimal(&page->pool, number, (unsigned)places);
    mpz_clears(digits, ten, NULL);
    return plain && strlen(plain) <= strlen(powered) + 3 ? plain : powered;
}

static const char *
with_minus(lg_page *page, const char *numeral)
{
    return *numeral == '-' ? lg_page_printf(page, "−%s", numeral + 1) : numeral;
}

const char *
lg_page_number(lg_page *page, const mpq_t number)
{
    const char *text = lg_page_printf(page, "%Qd", number);
    mpz_t rest, five;
    mpz_init_set_ui(five, 5);
    mpz_init(rest);
    const unsigned long fives = mpz_remove(rest, mpq_denref(number), five);
    const unsigned long twos = mpz_scan1(rest, 0);
    if (mpq_sgn(number) && mpz_popcount(rest) == 1) {
        const char *other = decimal(page, number, twos > fives ? twos : fives);
        /* Short fractions are what the papers print. */
        if (strlen(text) > 5 && strlen(other) < strlen(text))
            text = other;
    }
    mpz_clears(rest, five, NULL);
    return with_minus(page, text);
}

const char *
lg_page_brief(lg_page *page, const mpq_t number, size_t most)
{
    const char *text = lg_page_number(page, number);
    if (strlen(text) <= most)
        return text;
    mpf_t near;
    mpf_init2(near, 64);
    mpf_set_q(near, number);
    text = with_minus(page, lg_page_printf(page, "%.4Fg", near));
    mpf_clear(near);
    return lg_page_printf(page, "≈%s", text);
}

static double
ems(lg_page *page, const char *character)
{
    const unsigned char first = (unsigned char)*character;
    if (first >= 0x80) {
        char alone[5] = { 0 };
        memcpy(alone, character,
               (size_t)(next_character(character) - character) % sizeof alone);
        if (strstr("×−√≈≤∞", alone))
            return 0.84;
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
    for (; *text; text = next_character(text))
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
    for (; *end; end = next_character(end)) {
        if (*end == ' ' && end > text)
            space = end;
        width -= size * ems(page, end);
        if (width < -1e-6 && end > text && !in_variable)
            return space ? space : end;
        in_variable = *end == '\001' || (in_variable && *end != '\002');
    }
    return end;
}

size_t
lg_page_wrap(const char ***lines, lg_page *page, const char *text, double size,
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
    const char **lines;
    const size_t count = lg_page_wrap(&lines, page, text, type.size, width);
    /* Centred lines look best when they are of even length. */
    for (int tenths = 6;
         top && count > 1 && type.align == LG_CENTRED && tenths <= 10; tenths++)
        if (lg_page_wrap(&lines, page, text, type.size,
                         width * (tenths / 10.0)) == count)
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
    { "\001", "$" },           { "\002", "$" },
    { "×", "$\\times$" },      { "−", "$-$" },
    { "√", "$\\surd$" },       { "≈", "$\\approx$" },
    { "≤", "$\\leq$" },        { "∞", "$\\infty$" },
    { "…", "\\dots{}" },       { "ℓ", "\\ensuremath{\\ell}" },
    { "–", "\\textendash{}" },
};

static const char *
latex(lg_page *page, const char *text)
{
    const char *done = "", *from = text;
    for (; *text; text = next_character(text))
        for (size_t i = 0; i < sizeof symbols / sizeof *symbols; i++) {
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
        /* Some SVG viewers drop a space beside italics, unless it is guarded.
         */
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
