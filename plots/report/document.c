/* The headings, paragraphs, tables and figures of a report, each written to the
 * HTML file and the LaTeX file at once. */
#include "plots/report/document.h"

#include <string.h>

#include "base/escape.h"
#include "base/simple_math.h"
#include "base/words.h"

static const char html_head[] =
    "<!DOCTYPE html>\n<html lang=\"en\">\n<head>\n<meta charset=\"utf-8\">\n"
    "<meta name=\"viewport\" content=\"width=device-width, initial-scale=1\">\n"
    "<style>\n"
    "body { max-width: 58rem; margin: 0 auto; padding: 1rem 1rem 4rem;\n"
    "  font: 1rem/1.5 Georgia, 'DejaVu Serif', serif; color: #1c1c1c;\n"
    "  background: #fff; overflow-wrap: break-word }\n"
    "h1, h2, h3, table, figcaption { font-family: system-ui, sans-serif }\n"
    "h1, h2, h3 { line-height: 1.2 }\n"
    "h2 { margin-top: 3rem; padding-top: 1rem; border-top: 1px solid #bbb }\n"
    "h3 { margin-top: 2rem }\n"
    "a { color: #005a8f }\n"
    ".math { white-space: nowrap }\n"
    ".wide { overflow-x: auto; margin: 1rem 0 }\n"
    "table { border-collapse: collapse; font-size: .85rem;\n"
    "  border-top: 2px solid; border-bottom: 2px solid;\n"
    "  font-variant-numeric: tabular-nums }\n"
    "thead { border-bottom: 1px solid }\n"
    "th, td { padding: .15rem .6rem; text-align: left; white-space: nowrap }\n"
    "tbody tr:nth-child(even) { background: #f5f5f3 }\n"
    ".number { text-align: right }\n"
    "figure { margin: 1.5rem 0 .5rem }\n"
    "figure svg { display: block; height: auto; margin: 0 auto;\n"
    "  width: 100%; max-width: calc(var(--width) * 1.35);\n"
    "  min-width: calc(var(--width) * .8) }\n"
    "figcaption { font-size: .85rem; color: #444; text-align: center }\n"
    "pre { white-space: pre-wrap; padding: .5rem .7rem; background: #f5f5f3;\n"
    "  font-size: .8rem }\n"
    ".verdict { padding: .5rem .8rem; border-left: 4px solid }\n"
    ".yes { border-color: #0072b2; background: #eaf3f9 }\n"
    ".no { border-color: #d55e00; background: #fcefe6 }\n"
    ".unknown { border-color: #777; background: #f2f2f2 }\n"
    "@media (max-width: 30rem) {\n"
    "  table { font-size: .72rem } th, td { padding: .15rem .3rem } }\n"
    "</style>\n";

static const char latex_head[] =
    "\\documentclass[a4paper]{article}\n"
    "\\usepackage[margin=1.7cm,includefoot]{geometry}\n"
    "\\usepackage{booktabs,graphicx,tikz}\n"
    "\\newcommand{\\fitted}[1]{\\sbox0{\\small#1}\\begin{center}%\n"
    "  \\ifdim\\wd0>\\linewidth\\resizebox{\\linewidth}{!}{\\usebox0}%\n"
    "  \\else\\usebox0\\fi\\end{center}}\n"
    "\\raggedbottom\n"
    "\\setlength{\\parindent}{0pt}\n\\setlength{\\parskip}{1ex}\n"
    "\\setlength{\\emergencystretch}{3em}\n"
    "\\begin{document}\n";

static const char *
html(lg_document *document, const char *text)
{
    return lg_escape_html(&document->pool, text);
}

static const char *
latex(lg_document *document, const char *text)
{
    return lg_escape_latex(&document->pool, text);
}

static lg_status
open_both(lg_document *document, const char *folder, lg_error *err)
{
    const char *page = lg_pool_printf(&document->pool, "%s/index.html", folder);
    const char *tex = lg_pool_printf(&document->pool, "%s/report.tex", folder);

    LG_TRY_MEMORY(page && tex, err);
    LG_TRY(lg_output_open(&document->html, page, err));
    const lg_status status = lg_output_open(&document->latex, tex, err);
    return status == LG_OK ? LG_OK
                           : lg_output_close(&document->html, status, err);
}

lg_status
lg_document_open(lg_document *document, const char *folder, const char *title,
                 lg_error *err)
{
    *document = (lg_document){ .err = err };
    const lg_status status = open_both(document, folder, err);
    if (status != LG_OK) {
        lg_pool_clear(&document->pool);
        return status;
    }
    fprintf(document->html.file,
            "%s<title>%s</title>\n</head>\n<body>\n<h1>%s</h1>\n", html_head,
            html(document, title), html(document, title));
    fprintf(document->latex.file,
            "%s{\\LARGE\\bfseries\\raggedright %s\\par}\n\\bigskip\n\n",
            latex_head, latex(document, title));
    return LG_OK;
}

lg_status
lg_document_close(lg_document *document)
{
    lg_status status = document->status;

    if (status == LG_OK && document->pool.failed)
        status = lg_fail_memory(document->err);
    fputs("</body>\n</html>\n", document->html.file);
    fputs("\\end{document}\n", document->latex.file);
    status = lg_output_close(&document->latex, status, document->err);
    status = lg_output_close(&document->html, status, document->err);
    lg_pool_clear(&document->pool);
    return status;
}

void
lg_document_heading(lg_document *document, int level, const char *anchor,
                    const char *text)
{
    fprintf(document->html.file, "<h%d", level + 1);
    if (anchor)
        fprintf(document->html.file, " id=\"%s\"", html(document, anchor));
    fprintf(document->html.file, ">%s</h%d>\n", html(document, text),
            level + 1);
    fprintf(document->latex.file, "\\%ssection*{%s}\n\n",
            level > 1 ? "sub" : "", latex(document, text));
}

static void
put(lg_document *document, const char *in_html, const char *in_latex)
{
    fputs(in_html, document->html.file);
    fputs(in_latex, document->latex.file);
}

static void
put_text(lg_document *document, const char *text)
{
    put(document, html(document, text), latex(document, text));
}

static void
start_paragraph(lg_document *document, const char *tag, const char *label)
{
    put(document, tag, "");
    if (!label)
        return;
    put(document, "<strong>", "\\textbf{");
    put_text(document, label);
    put(document, ".</strong> ", ".} ");
}

void
lg_document_text(lg_document *document, const char *label, const char *text)
{
    start_paragraph(document, "<p>", label);
    put_text(document, text);
    put(document, "</p>\n", "\n\n");
}

/* Writes the formula at `at`, and returns what follows its closing $. */
static const char *
put_formula(lg_document *document, const char *at)
{
    const size_t length = strcspn(at, "$");
    const char *math =
        lg_or_empty(lg_pool_printf(&document->pool, "%.*s", (int)length, at));

    put(document, lg_math_html(&document->pool, math),
        lg_math_latex(&document->pool, math));
    return at + length + (at[length] != '\0');
}

void
lg_document_prose(lg_document *document, const char *label, const char *prose)
{
    start_paragraph(document, "<p>", label);
    while (prose && *prose) {
        const size_t length = strcspn(prose, "$");
        put_text(document,
                 lg_pool_printf(&document->pool, "%.*s", (int)length, prose));
        prose += length;
        if (*prose)
            prose = put_formula(document, prose + 1);
    }
    put(document, "</p>\n", "\n\n");
}

static void
put_lines(lg_document *document, const char *lines, const char *html_break)
{
    while (lines && *lines) {
        const size_t length = strcspn(lines, "\n");
        put_text(document,
                 lg_pool_printf(&document->pool, "%.*s", (int)length, lines));
        lines += length + (lines[length] != '\0');
        if (*lines)
            put(document, html_break, "\\\\\n");
    }
}

void
lg_document_verdict(lg_document *document, lg_answer answer, const char *lines)
{
    static const char *const tags[] = {
        [LG_UNKNOWN] = "<p class=\"verdict unknown\">",
        [LG_NO] = "<p class=\"verdict no\">",
        [LG_YES] = "<p class=\"verdict yes\">",
    };

    start_paragraph(document, tags[answer], "Verdict");
    put_lines(document, lines, "<br>\n");
    put(document, "</p>\n", "\n\n");
}

void
lg_document_commands(lg_document *document, const char *lines)
{
    put(document, "<pre>",
        "{\\ttfamily\\footnotesize\\raggedright\\frenchspacing\n");
    put_lines(document, lines, "\n");
    put(document, "</pre>\n", "\\par}\n\n");
}

void
lg_document_table(lg_document *document, lg_table *table)
{
    put(document, "<div class=\"wide\">\n", "\\fitted{%\n");
    if (document->status == LG_OK)
        document->status = lg_table_write(document->html.file, table,
                                          LG_STYLE_HTML, document->err);
    if (document->status == LG_OK)
        document->status = lg_table_write(document->latex.file, table,
                                          LG_STYLE_LATEX, document->err);
    put(document, "</div>\n", "}\n\n");
    lg_table_clear(table);
}

void
lg_document_figure(lg_document *document, const lg_illustration *illustration,
                   const char *caption)
{
    if (!illustration->svg) {
        lg_document_text(document, "No figure",
                         lg_pool_printf(&document->pool, "%s  Not drawn: %s.",
                                        caption ? caption : "",
                                        illustration->why));
        return;
    }
    fprintf(document->html.file,
            "<figure style=\"--width: %dmm\">\n<div class=\"wide\">\n%s</div>\n"
            "<figcaption>",
            (int)(10 * illustration->figures[0].width), illustration->svg);
    fprintf(document->latex.file,
            "\\medskip\\begin{minipage}{\\linewidth}\\centering\n"
            "\\input{figures/%s.tex}\\par\\smallskip\\small\n",
            illustration->name);
    put_text(document, caption);
    put(document, "</figcaption>\n</figure>\n", "\n\\end{minipage}\n\n");
}
