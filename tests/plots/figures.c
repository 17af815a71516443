/* The test program for figures, and its helpers that read back what gnuplot
 * drew. */
#include "tests/plots/figures.h"

#include <stdlib.h>
#include <string.h>

typedef struct {
    const char *text;
    double low[2], high[2];
} piece;

const char *
succeeded(test_result result)
{
    ck_assert_msg(result.status == 0, "exit %d: %s", result.status, result.err);
    return result.out;
}

size_t
occurrences(const char *text, const char *part)
{
    size_t count = 0;
    for (; (text = strstr(text, part)); text++)
        count++;
    return count;
}

static const char *
after(const char *text, const char *key)
{
    const char *found = strstr(text, key);
    ck_assert_msg(found, "no '%s' in: %.300s", key, text);
    return found ? found + strlen(key) : "";
}

/* The characters of a <text> element, without markup. */
static const char *
content(const char *from)
{
    static const char *const entities[][2] = { { "&lt;", "<" },
                                               { "&gt;", ">" },
                                               { "&amp;", "&" },
                                               { "\u200b", "" },
                                               { "\u2009", "" } };
    const char *text = "";
    while (*from && strncmp(from, "</text>", 7)) {
        size_t i = 0;
        while (i < LG_COUNT(entities) &&
               strncmp(from, entities[i][0], strlen(entities[i][0])))
            i++;
        if (*from == '<') {
            from = after(from, ">");
        } else if (i < LG_COUNT(entities)) {
            text = lg_pool_printf(&test_pool, "%s%s", text, entities[i][1]);
            from += strlen(entities[i][0]);
        } else {
            text = lg_pool_printf(&test_pool, "%s%c", text, *from++);
        }
    }
    return text;
}

/* No font is much narrower than this. */
static piece
read_piece(const char *group, const char *element)
{
    const char *tag =
        lg_pool_printf(&test_pool, "%.*s", (int)(element - group), group);
    piece p = { .text = content(element) };
    char *comma;
    double at[2] = { strtod(after(tag, "translate("), &comma) };
    at[1] = strtod(comma + 1, NULL);
    const double size = strtod(after(tag, "font-size=\""), NULL);
    double width = 0;
    for (const char *c = p.text; *c; c++)
        width += (*c & 0xc0) == 0x80
                     ? 0
                     : size * (strchr("ilt .,", *c) ? 0.28 : 0.52);
    const int along = strstr(tag, "rotate") != NULL;
    p.low[along] = at[along] - (strstr(tag, "middle")    ? width / 2
                                : strstr(tag, "\"end\"") ? width
                                                         : 0);
    p.high[along] = p.low[along] + width;
    p.low[!along] = at[!along] - 0.75 * size;
    p.high[!along] = at[!along] + 0.15 * size;
    return p;
}

static int
by_text(const void *a, const void *b)
{
    return strcmp(((const piece *)a)->text, ((const piece *)b)->text);
}

const char *
svg_texts(const char *path)
{
    const char *svg = test_read(path), *texts = "|";
    const double page[] = { strtod(after(svg, "width=\""), NULL),
                            strtod(after(svg, "height=\""), NULL) };
    piece *pieces = LG_ARRAY(&test_pool, piece, occurrences(svg, "<text>"));
    size_t count = 0;
    for (const char *at = svg; (at = strstr(at, "<text>")); at++) {
        const char *group = at;
        while (strncmp(group, "<g ", 3))
            group--;
        pieces[count++] = read_piece(group, at);
    }
    qsort(pieces, count, sizeof *pieces, by_text);
    for (const piece *a = pieces; a < pieces + count; a++) {
        ck_assert_msg(a->low[0] >= 0 && a->low[1] >= 0 &&
                          a->high[0] <= page[0] && a->high[1] <= page[1],
                      "'%s' leaves the page", a->text);
        for (const piece *b = pieces; b < a; b++)
            if (a->low[0] < b->high[0] && b->low[0] < a->high[0] &&
                a->low[1] < b->high[1] && b->low[1] < a->high[1])
                ck_abort_msg("'%s' overlaps '%s'", a->text, b->text);
        texts = lg_pool_printf(&test_pool, "%s%s|", texts, a->text);
    }
    return texts;
}

const char *
data_block(const char *path, const char *name)
{
    const char *start = after(after(test_read(path), name), "\n");
    const char *end = strstr(start, "\n\n");
    return end ? lg_pool_printf(&test_pool, "%.*s", (int)(end + 1 - start),
                                start)
               : start;
}

void
must_typeset(const char *body)
{
    if (!test_have("pdflatex"))
        return;
    if (test_run("kpsewhich tikz.sty").status) {
        test_skip("install TikZ (apt: texlive-pictures, dnf: texlive-pgf)");
        return;
    }
    test_write("paper.tex",
               lg_pool_printf(&test_pool,
                              "\\documentclass{article}\\usepackage{tikz}"
                              "\\textwidth8.5cm\\parindent0pt\n"
                              "\\begin{document}%s\\end{document}\n",
                              body));
    const test_result result = test_run(
        "pdflatex -halt-on-error -interaction=nonstopmode -draftmode paper");
    ck_assert_msg(result.status == 0 && !strstr(result.out, "Overfull"),
                  "%.3000s", result.out);
}

static void
need_gnuplot(void)
{
    test_need("gnuplot");
}

TCase *
figure_case(Suite *suite, const char *name)
{
    TCase *tests = test_case(suite, name);
    tcase_add_checked_fixture(tests, need_gnuplot, NULL);
    return tests;
}

void
test_register(Suite *suite)
{
    register_process(suite);
    register_draw(suite);
    register_general(suite);
    register_labels(suite);
    register_plot(suite);
    register_files(suite);
}
