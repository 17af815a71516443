/* Builds tables and writes them in each style.  A style is a way to spell a
 * cell, and the marks to put around the cells. */
#include "base/table.h"

#include <inttypes.h>
#include <string.h>

#include "base/escape.h"
#include "base/output.h"
#include "base/path.h"
#include "base/simple_math.h"
#include "base/utf8.h"

const char *const lg_table_style_names[] = { "text",  "csv",  "markdown",
                                             "latex", "html", NULL };

lg_table_style
lg_table_style_of(const char *path, lg_table_style fallback)
{
    static const char *const extensions[] = { ".txt", ".csv", ".md", ".tex",
                                              ".html" };

    for (size_t i = 0; i < LG_COUNT(extensions); i++)
        if (lg_path_has_extension(path, extensions[i]))
            return (lg_table_style)i;
    return fallback;
}

void
lg_table_clear(lg_table *table)
{
    lg_pool_clear(&table->pool);
    *table = (lg_table){ 0 };
}

static void
add(lg_table *table, lg_table_entry entry)
{
    entry.text = entry.text ? lg_pool_text(&table->pool, entry.text) : "";
    if (LG_RESERVE(&table->pool, table->entries, table->room,
                   table->n_entries + 1))
        table->entries[table->n_entries++] = entry;
}

void
lg_table_column(lg_table *table, const char *name)
{
    lg_table_text(table, name);
    table->n_columns++;
}

void
lg_table_columns(lg_table *table, const char *names)
{
    char *copy = lg_pool_text(&table->pool, names), *rest = NULL;

    for (char *name = copy ? strtok_r(copy, ",", &rest) : NULL; name;
         name = strtok_r(NULL, ",", &rest))
        lg_table_column(table, name);
}

void
lg_table_text(lg_table *table, const char *text)
{
    add(table, (lg_table_entry){ .text = text });
}

void
lg_table_link(lg_table *table, const char *text, const char *address)
{
    const char *link = address ? lg_pool_text(&table->pool, address) : NULL;

    add(table, (lg_table_entry){ .text = text, .link = link });
}

static bool
is_numeral(const char *text)
{
    static const char digits[] = "0123456789";

    text += *text == '-';
    const char *end = text + strspn(text, digits);
    if (end > text && (*end == '/' || *end == '.') && end[1])
        end += 1 + strspn(end + 1, digits);
    return (end > text && !*end) || !strcmp(text, "inf");
}

void
lg_table_numeral(lg_table *table, const char *numeral)
{
    if (numeral && is_numeral(numeral))
        add(table,
            (lg_table_entry){ .kind = LG_ENTRY_NUMBER, .text = numeral });
    else
        lg_table_text(table, numeral);
}

void
lg_table_number(lg_table *table, mpq_srcptr number)
{
    lg_table_numeral(table, number ? lg_pool_printf(&table->pool, "%Qd", number)
                                   : NULL);
}

void
lg_table_value(lg_table *table, const lg_value *value)
{
    lg_table_numeral(table, value ? lg_value_text(&table->pool, value) : NULL);
}

void
lg_table_count(lg_table *table, uint64_t count)
{
    char numeral[24];

    snprintf(numeral, sizeof numeral, "%" PRIu64, count);
    lg_table_numeral(table, numeral);
}

void
lg_table_math(lg_table *table, const char *math)
{
    add(table,
        (lg_table_entry){ .kind = math && *math ? LG_ENTRY_MATH : LG_ENTRY_TEXT,
                          .text = math });
}

void
lg_table_answer(lg_table *table, lg_answer answer)
{
    static const char *const words[] = { "undecided", "no", "yes" };

    add(table,
        (lg_table_entry){ .kind = LG_ENTRY_ANSWER, .text = words[answer] });
}

void
lg_table_drop_empty(lg_table *table)
{
    const size_t n = table->n_columns;
    bool *used = LG_ARRAY(&table->pool, bool, n);
    size_t kept = 0;

    if (table->pool.failed || table->n_entries <= n)
        return;
    for (size_t i = n; i < table->n_entries; i++)
        used[i % n] |= *table->entries[i].text != '\0';
    for (size_t i = 0; i < table->n_entries; i++)
        if (used[i % n])
            table->entries[kept++] = table->entries[i];
        else if (i < n)
            table->n_columns--;
    table->n_entries = kept;
}

static const char *
spell_text(lg_pool *pool, const lg_table_entry *entry)
{
    return lg_escape_plain(pool, entry->text);
}

static const char *
spell_csv(lg_pool *pool, const lg_table_entry *entry)
{
    if (entry->kind == LG_ENTRY_ANSWER)
        return *entry->text == 'y'   ? "true"
               : *entry->text == 'n' ? "false"
                                     : "";
    return entry->kind == LG_ENTRY_NUMBER ? entry->text
                                          : lg_escape_csv(pool, entry->text);
}

static const char *
spell_markdown(lg_pool *pool, const lg_table_entry *entry)
{
    const char *text = lg_escape_markdown(pool, entry->text);

    return entry->link ? lg_pool_printf(pool, "[%s](<%s>)", text,
                                        lg_escape_markdown(pool, entry->link))
                       : text;
}

static const char *
spell_latex(lg_pool *pool, const lg_table_entry *entry)
{
    if (entry->kind == LG_ENTRY_MATH)
        return lg_math_latex(pool, entry->text);
    if (entry->kind != LG_ENTRY_NUMBER)
        return lg_escape_latex(pool, entry->text);
    const char *sign = *entry->text == '-' ? "-" : "";
    const char *size = entry->text + strlen(sign), *slash = strchr(size, '/');
    if (slash)
        return lg_pool_printf(pool, "$%s\\frac{%.*s}{%s}$", sign,
                              (int)(slash - size), size, slash + 1);
    return lg_pool_printf(pool, "$%s%s$", sign,
                          *size == 'i' ? "\\infty" : size);
}

static const char *
spell_html(lg_pool *pool, const lg_table_entry *entry)
{
    const char *text =
        (entry->kind == LG_ENTRY_MATH ? lg_math_html
                                      : lg_escape_html)(pool, entry->text);

    return entry->link ? lg_pool_printf(pool, "<a href=\"%s\">%s</a>",
                                        lg_escape_html(pool, entry->link), text)
                       : text;
}

typedef struct {
    const char *(*spell)(lg_pool *pool, const lg_table_entry *entry);
    const char *first, *between, *last;
    bool padded;
} manner;

static const manner manners[] = {
    [LG_STYLE_TEXT] = { spell_text, "", "  ", "", true },
    [LG_STYLE_CSV] = { spell_csv, "", ",", "", false },
    [LG_STYLE_MARKDOWN] = { spell_markdown, "| ", " | ", " |", true },
    [LG_STYLE_LATEX] = { spell_latex, "", " & ", " \\\\", false },
    [LG_STYLE_HTML] = { spell_html, "<tr>", "", "</tr>", false },

};

typedef struct {
    FILE *file;
    lg_table_style style;
    size_t n_columns, n_rows;
    const char **cells;
    size_t *width;
    bool *numeric; /* by column: it holds a number, so is set flush right */
} layout;

static void
write_row(const layout *page, size_t row)
{
    const manner *marks = &manners[page->style];
    const char *const *cells = page->cells + row * page->n_columns;
    const char *tag = row ? "td" : "th";
    size_t count = page->n_columns;

    while (page->style == LG_STYLE_TEXT && count && !*cells[count - 1])
        count--;
    fputs(marks->first, page->file);
    for (size_t c = 0; c < count; c++) {
        const int gap =
            marks->padded ? (int)(page->width[c] - lg_utf8_width(cells[c])) : 0;
        const bool ends_line = c + 1 == count && !*marks->last;
        fputs(c ? marks->between : "", page->file);
        if (page->style == LG_STYLE_HTML)
            fprintf(page->file, "<%s%s>%s</%s>", tag,
                    page->numeric[c] ? " class=\"number\"" : "", cells[c], tag);
        else if (page->numeric[c])
            fprintf(page->file, "%*s%s", gap, "", cells[c]);
        else
            fprintf(page->file, "%s%*s", cells[c], ends_line ? 0 : gap, "");
    }
    fprintf(page->file, "%s\n", marks->last);
}

static void
write_markdown_rule(const layout *page)
{
    for (size_t c = 0; c < page->n_columns; c++) {
        fputc('|', page->file);
        for (size_t i = 0; i <= page->width[c]; i++)
            fputc('-', page->file);
        fputc(page->numeric[c] ? ':' : '-', page->file);
    }
    fputs("|\n", page->file);
}

static void
write_layout(const layout *page)
{
    FILE *file = page->file;
    const bool latex = page->style == LG_STYLE_LATEX;

    if (latex) {
        /* Fractions in neighbouring rows would touch. */
        fputs("{\\renewcommand{\\arraystretch}{1.25}%\n\\begin{tabular}{@{}",
              file);
        for (size_t c = 0; c < page->n_columns; c++)
            fputc(page->numeric[c] ? 'r' : 'l', file);
        fputs("@{}}\n\\toprule\n", file);
    } else if (page->style == LG_STYLE_HTML) {
        fputs("<table>\n<thead>\n", file);
    }
    write_row(page, 0);
    if (latex)
        fputs("\\midrule\n", file);
    else if (page->style == LG_STYLE_HTML)
        fputs("</thead>\n<tbody>\n", file);
    else if (page->style == LG_STYLE_MARKDOWN)
        write_markdown_rule(page);
    for (size_t row = 1; row < page->n_rows; row++)
        write_row(page, row);
    if (latex)
        fputs("\\bottomrule\n\\end{tabular}}%\n", file);
    else if (page->style == LG_STYLE_HTML)
        fputs("</tbody>\n</table>\n", file);
}

static void
measure(layout *page, lg_pool *pool, const lg_table *table)
{
    for (size_t i = 0; i < page->n_rows * page->n_columns; i++) {
        const size_t c = i % page->n_columns;
        page->cells[i] = "";
        if (i >= table->n_entries)
            continue;
        const char *cell = manners[page->style].spell(pool, &table->entries[i]);
        if (!cell)
            return;
        page->cells[i] = cell;
        page->numeric[c] |= table->entries[i].kind == LG_ENTRY_NUMBER;
        const size_t width = lg_utf8_width(cell);
        if (width > page->width[c])
            page->width[c] = width;
    }
}

lg_status
lg_table_write(FILE *file, const lg_table *table, lg_table_style style,
               lg_error *err)
{
    const size_t n = table->n_columns;
    LG_SCOPED(lg_pool) pool = { 0 };

    LG_TRY_MEMORY(!table->pool.failed, err);
    if (!n)
        return LG_OK;
    layout page = { .file = file,
                    .style = style,
                    .n_columns = n,
                    .n_rows = (table->n_entries + n - 1) / n,
                    .cells =
                        LG_ARRAY(&pool, const char *, table->n_entries + n),
                    .width = LG_ARRAY(&pool, size_t, n),
                    .numeric = LG_ARRAY(&pool, bool, n) };
    if (!pool.failed)
        measure(&page, &pool, table);
    LG_TRY_MEMORY(!pool.failed, err);
    write_layout(&page);
    return LG_OK;
}

lg_status
lg_table_save(const char *path, const lg_table *table, lg_table_style style,
              lg_error *err)
{
    lg_output output;

    LG_TRY(lg_output_open(&output, path, err));
    return lg_output_close(&output,
                           lg_table_write(output.file, table, style, err), err);
}
