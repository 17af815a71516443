/* The two forms of a written proof: lines of text, and a LaTeX document. */
#include "plots/proof/draft.h"

#include <ctype.h>
#include <string.h>

#include "base/escape.h"
#include "base/utf8.h"
#include "base/words.h"

enum {
    LINE = 79,
    SHORT_FORMULA = 48, /* is kept on one line, and as a fraction */
    WIDE_TABLE = 84,    /* in characters; a wider one breaks its cells */
    TIE = '\1'          /* a blank at which no line ends */
};

static const char latex_head[] =
    "\\documentclass[a4paper]{article}\n"
    "\\usepackage[margin=2.5cm]{geometry}\n"
    "\\usepackage{array,booktabs,latexsym,longtable}\n"
    "\\setlength{\\parindent}{0pt}\n"
    "\\setlength{\\parskip}{.7ex}\n"
    "\\setlength{\\emergencystretch}{6em}\n"
    "\\setlength{\\LTpre}{1ex}\n"
    "\\setlength{\\LTpost}{.5ex}\n"
    "\\begin{document}\n";

void
lg_draft_open(lg_draft *draft, FILE *file, bool latex, const char *const *names,
              lg_error *err)
{
    *draft = (lg_draft){ file, latex, .err = err };
    draft->printer =
        (lg_printer){ &draft->pool, latex ? LG_NOTATION_TEX : LG_NOTATION_PLAIN,
                      names };
    fputs(latex ? latex_head : "", file);
}

lg_status
lg_draft_close(lg_draft *draft)
{
    const bool failed = draft->pool.failed;

    fputs(draft->latex ? "\n\\end{document}\n" : "", draft->file);
    lg_pool_clear(&draft->pool);
    return failed ? lg_fail_memory(draft->err) : draft->status;
}

const char *
lg_draft_print(lg_draft *draft, const char *format, ...)
{
    va_list arguments;

    va_start(arguments, format);
    const char *text = lg_pool_vprintf(&draft->pool, format, arguments);
    va_end(arguments);
    return lg_or_empty(text);
}

const char *
lg_draft_list(lg_draft *draft, const char *list, const char *item,
              size_t number, size_t count)
{
    if (!number)
        return item;
    return lg_draft_print(draft, number + 1 < count ? "%s, %s" : "%s and %s",
                          list, item);
}

const char *
lg_draft_name(lg_draft *draft, const char *name)
{
    return draft->latex ? lg_draft_print(draft, "\\texttt{%s}",
                                         lg_escape_latex(&draft->pool, name))
                        : lg_escape_plain(&draft->pool, name);
}

static const char *
replaced(lg_draft *draft, const char *text, char from, char to)
{
    char *copy = lg_pool_text(&draft->pool, text);

    for (char *at = copy; at && (at = strchr(at, from));)
        *at = to;
    return lg_or_empty(copy);
}

/* Roughly how many characters a reader sees. */
static size_t
visible_width(const lg_draft *draft, const char *text)
{
    size_t width = 0;

    if (!draft->latex)
        return lg_utf8_width(text);
    for (bool in_command = false; *text; text++) {
        in_command = *text == '\\' || (in_command && isalpha(*text & 0x7F));
        if (*text == '\\' || (!in_command && !strchr("{}$^_", *text)))
            width += strchr("+-=", *text) ? 2 : 1;
    }
    return width;
}

const char *
lg_draft_math(lg_draft *draft, const char *math)
{
    if (draft->latex)
        return lg_draft_print(draft, "$%s$", math);
    return strlen(math) <= SHORT_FORMULA ? replaced(draft, math, ' ', TIE)
                                         : math;
}

const char *
lg_draft_formula(lg_draft *draft, lg_fn f,
                 const char *(*manner)(const lg_printer *, lg_fn))
{
    const lg_printer *printer = &draft->printer;

    if (!f)
        return draft->latex ? "$\\infty$" : "infinity";
    const char *math = manner(printer, f);
    /* TeX cannot break a fraction. */
    if (draft->latex && strstr(math, "\\frac") &&
        visible_width(draft, math) > SHORT_FORMULA)
        math = lg_draft_print(draft, "(%s)/(%s)",
                              manner(printer, lg_fn_numerator(f)),
                              manner(printer, lg_fn_denominator(f)));
    return lg_draft_math(draft, math);
}

void
lg_draft_paragraph(lg_draft *draft, const char *label, const char *text)
{
    size_t column = 0;

    if (label)
        text = lg_draft_print(
            draft, draft->latex ? "\\textbf{%s.} %s" : "%s. %s", label, text);
    fputs(draft->started ? "\n" : "", draft->file);
    draft->started = true;
    while (*text) {
        const size_t length = strcspn(text, " ");
        const char *word = replaced(
            draft, lg_draft_print(draft, "%.*s", (int)length, text), TIE, ' ');
        const size_t width = lg_utf8_width(word);
        const bool breaks = column + 1 + width > LINE;
        fprintf(draft->file, "%s%s", !column ? "" : breaks ? "\n" : " ", word);
        column = width + (column && !breaks ? column + 1 : 0);
        text += length + strspn(text + length, " ");
    }
    fputc('\n', draft->file);
}

static size_t
column_width(const lg_draft *draft, size_t column)
{
    const lg_table *table = &draft->table;
    size_t most = 0;

    for (size_t i = column; i < table->n_entries; i += table->n_columns) {
        const size_t width = visible_width(draft, table->entries[i].text);
        most = width > most ? width : most;
    }
    return most;
}

/* In a wide table, the columns beyond their even share divide what the others
 * leave. */
static void
write_columns(const lg_draft *draft)
{
    const size_t n = draft->table.n_columns, share = WIDE_TABLE / n;
    size_t narrow = 0, wide = 0, n_wide = 0;

    for (size_t c = 0; c < n; c++) {
        const size_t width = column_width(draft, c);
        *(width > share ? &wide : &narrow) += width;
        n_wide += width > share;
    }
    for (size_t c = 0; c < n; c++)
        if (narrow + wide <= WIDE_TABLE || column_width(draft, c) <= share)
            fputc('l', draft->file);
        else
            fprintf(draft->file,
                    ">{\\raggedright\\arraybackslash}p{.%02zu\\linewidth}",
                    90 * (WIDE_TABLE - narrow) / WIDE_TABLE / n_wide);
}

static void
write_longtable(const lg_draft *draft)
{
    const lg_table *table = &draft->table;
    bool fractions = false;

    for (size_t i = 0; i < table->n_entries; i++)
        fractions |= strstr(table->entries[i].text, "\\frac") != NULL;
    fprintf(draft->file,
            "\\renewcommand{\\arraystretch}{%s}\n\\begin{longtable}{@{}",
            fractions ? "1.45" : "1.15");
    write_columns(draft);
    fputs("@{}}\n\\toprule\n", draft->file);
    for (size_t i = 1; i <= table->n_entries; i++)
        fprintf(draft->file, "%s%s%s", table->entries[i - 1].text,
                i % table->n_columns ? " & " : " \\\\\n",
                i == table->n_columns ? "\\midrule\n\\endhead\n" : "");
    fputs("\\bottomrule\n\\end{longtable}\n", draft->file);
}

void
lg_draft_end_table(lg_draft *draft)
{
    lg_table *table = &draft->table;

    lg_table_drop_empty(table);
    draft->pool.failed |= table->pool.failed;
    if (draft->latex && !table->pool.failed) {
        write_longtable(draft);
    } else if (draft->status == LG_OK) {
        /* The table sets a tie, like any control character, as a blank. */
        fputc('\n', draft->file);
        draft->status =
            lg_table_write(draft->file, table, LG_STYLE_TEXT, draft->err);
    }
    lg_table_clear(table);
}
