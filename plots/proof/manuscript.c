/* The two forms of a written proof: lines of text, and a LaTeX document. */
#include "plots/proof/manuscript.h"

#include <ctype.h>
#include <string.h>

#include "base/escape.h"
#include "base/utf8.h"
#include "base/words.h"

enum {
    LINE = 79,
    SHORT_FORMULA = 48, /* is kept on one line, and as a fraction */
    WIDE_TABLE = 84,    /* in characters; a wider one breaks its cells */
    LONG_TABLE = 24,    /* rows */
    TIE = '\1'          /* a blank at which no line ends */
};

static const char latex_head[] =
    "\\documentclass[a4paper]{article}\n"
    "\\usepackage[margin=2.2cm]{geometry}\n"
    "\\usepackage{array,booktabs,latexsym,longtable}\n"
    "\\setlength{\\parindent}{0pt}\n"
    "\\setlength{\\parskip}{.7ex}\n"
    "\\setlength{\\emergencystretch}{6em}\n"
    "\\setlength{\\LTpre}{1ex}\n"
    "\\setlength{\\LTpost}{.5ex}\n"
    "\\begin{document}\n";

void
lg_manuscript_open(lg_manuscript *manuscript, FILE *file, bool latex,
                   const char *const *names, lg_error *err)
{
    *manuscript = (lg_manuscript){ file, latex, .err = err };
    manuscript->printer =
        (lg_printer){ &manuscript->pool,
                      latex ? LG_NOTATION_TEX : LG_NOTATION_PLAIN, names };
    if (latex)
        fputs(latex_head, file);
}

lg_status
lg_manuscript_close(lg_manuscript *manuscript)
{
    const bool failed = manuscript->pool.failed;

    if (manuscript->latex)
        fputs("\n\\end{document}\n", manuscript->file);
    lg_pool_clear(&manuscript->pool);
    return failed ? lg_fail_memory(manuscript->err) : manuscript->status;
}

void
lg_manuscript_forget(lg_manuscript *manuscript)
{
    if (!manuscript->pool.failed)
        lg_pool_clear(&manuscript->pool);
}

const char *
lg_manuscript_print(lg_manuscript *manuscript, const char *format, ...)
{
    va_list arguments;

    va_start(arguments, format);
    const char *text = lg_pool_vprintf(&manuscript->pool, format, arguments);
    va_end(arguments);
    return lg_or_empty(text);
}

const char *
lg_manuscript_list(lg_manuscript *manuscript, const char *list,
                   const char *item, size_t number, size_t count)
{
    if (!number)
        return item;
    return lg_manuscript_print(
        manuscript, number + 1 < count ? "%s, %s" : "%s and %s", list, item);
}

const char *
lg_manuscript_name(lg_manuscript *manuscript, const char *name)
{
    return manuscript->latex
               ? lg_manuscript_print(manuscript, "\\texttt{%s}",
                                     lg_escape_latex(&manuscript->pool, name))
               : lg_escape_plain(&manuscript->pool, name);
}

static const char *
replaced(lg_manuscript *manuscript, const char *text, char from, char to)
{
    char *copy = lg_pool_text(&manuscript->pool, text);

    for (char *at = copy; at && (at = strchr(at, from));)
        *at = to;
    return lg_or_empty(copy);
}

/* Roughly how many characters a reader sees. */
static size_t
visible_width(const lg_manuscript *manuscript, const char *text)
{
    size_t width = 0;

    if (!manuscript->latex)
        return lg_utf8_width(text);
    for (bool in_command = false; *text; text++) {
        in_command = *text == '\\' || (in_command && isalpha(*text & 0x7F));
        if (*text == '\\' || (!in_command && !strchr("{}$^_", *text)))
            width += strchr("+-=", *text) ? 2 : 1;
    }
    return width;
}

const char *
lg_manuscript_math(lg_manuscript *manuscript, const char *math)
{
    if (manuscript->latex)
        return lg_manuscript_print(manuscript, "$%s$", math);
    return strlen(math) <= SHORT_FORMULA ? replaced(manuscript, math, ' ', TIE)
                                         : math;
}

static int
sign_on(const void *region, lg_fn f)
{
    return lg_shown_non_negative(region, f)
               ? 1
               : -lg_shown_non_negative(region, lg_fn_neg(f));
}

static const char *
math_of(const lg_manuscript *manuscript, lg_fn f, const lg_region *region)
{
    return region ? lg_notation_turned(&manuscript->printer, f, sign_on, region)
                  : lg_notation_brief(&manuscript->printer, f);
}

const char *
lg_manuscript_formula(lg_manuscript *manuscript, lg_fn f,
                      const lg_region *region)
{
    if (!f)
        return manuscript->latex ? "$\\infty$" : "infinity";
    const char *math = math_of(manuscript, f, region);
    /* TeX cannot break a fraction. */
    if (manuscript->latex && strstr(math, "\\frac") &&
        visible_width(manuscript, math) > SHORT_FORMULA)
        math = lg_manuscript_print(
            manuscript, "(%s)/(%s)",
            math_of(manuscript, lg_fn_numerator(f), region),
            math_of(manuscript, lg_fn_denominator(f), NULL));
    return lg_manuscript_math(manuscript, math);
}

void
lg_manuscript_paragraph(lg_manuscript *manuscript, const char *label,
                        const char *text)
{
    size_t column = 0;

    if (label)
        text = lg_manuscript_print(
            manuscript, manuscript->latex ? "\\textbf{%s.} %s" : "%s. %s",
            label, text);
    fputs(manuscript->started ? "\n" : "", manuscript->file);
    manuscript->started = true;
    while (*text) {
        const size_t length = strcspn(text, " ");
        const char *word =
            replaced(manuscript,
                     lg_manuscript_print(manuscript, "%.*s", (int)length, text),
                     TIE, ' ');
        const size_t width = lg_utf8_width(word);
        const bool breaks = column + 1 + width > LINE;
        fprintf(manuscript->file, "%s%s",
                !column  ? ""
                : breaks ? "\n"
                         : " ",
                word);
        column = width + (column && !breaks ? column + 1 : 0);
        text += length + strspn(text + length, " ");
    }
    fputc('\n', manuscript->file);
}

static size_t
column_width(const lg_manuscript *manuscript, size_t column)
{
    const lg_table *table = &manuscript->table;
    size_t most = 0;

    for (size_t i = column; i < table->n_entries; i += table->n_columns) {
        const size_t width = visible_width(manuscript, table->entries[i].text);
        most = width > most ? width : most;
    }
    return most;
}

/* In a wide table, the columns beyond their even share divide what the others
 * leave. */
static void
write_columns(const lg_manuscript *manuscript)
{
    const size_t n = manuscript->table.n_columns, share = WIDE_TABLE / n;
    size_t narrow = 0, wide = 0, n_wide = 0;

    for (size_t c = 0; c < n; c++) {
        const size_t width = column_width(manuscript, c);
        *(width > share ? &wide : &narrow) += width;
        n_wide += width > share;
    }
    for (size_t c = 0; c < n; c++)
        if (narrow + wide <= WIDE_TABLE || column_width(manuscript, c) <= share)
            fputc('l', manuscript->file);
        else
            fprintf(manuscript->file,
                    ">{\\raggedright\\arraybackslash}p{.%02zu\\linewidth}",
                    90 * (WIDE_TABLE - narrow) / WIDE_TABLE / n_wide);
}

/* A longtable can break across pages, but takes two runs of LaTeX to align. */
static void
write_latex_table(const lg_manuscript *manuscript)
{
    const lg_table *table = &manuscript->table;
    const bool is_long = table->n_entries > LONG_TABLE * table->n_columns;
    FILE *file = manuscript->file;
    bool fractions = false;

    for (size_t i = 0; i < table->n_entries; i++)
        fractions |= strstr(table->entries[i].text, "\\frac") != NULL;
    fprintf(file, "\\renewcommand{\\arraystretch}{%s}\n\\begin{%s}{@{}",
            fractions ? "1.45" : "1.15",
            is_long ? "longtable" : "center}\\begin{tabular");
    write_columns(manuscript);
    fputs("@{}}\n\\toprule\n", file);
    for (size_t i = 1; i <= table->n_entries; i++) {
        fprintf(file, "%s%s", table->entries[i - 1].text,
                i % table->n_columns ? " & " : " \\\\\n");
        if (i == table->n_columns)
            fputs(is_long ? "\\midrule\n\\endhead\n" : "\\midrule\n", file);
    }
    fprintf(file, "\\bottomrule\n\\end{%s}\n",
            is_long ? "longtable" : "tabular}\\end{center");
}

void
lg_manuscript_end_table(lg_manuscript *manuscript)
{
    lg_table *table = &manuscript->table;

    lg_table_drop_empty(table);
    manuscript->pool.failed |= table->pool.failed;
    if (manuscript->latex && !table->pool.failed) {
        write_latex_table(manuscript);
    } else if (manuscript->status == LG_OK) {
        /* The table sets a tie, like any control character, as a blank. */
        fputc('\n', manuscript->file);
        manuscript->status = lg_table_write(manuscript->file, table,
                                            LG_STYLE_TEXT, manuscript->err);
    }
    lg_table_clear(table);
}
