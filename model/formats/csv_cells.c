/* Cutting a text into a rectangle of cells.  libcsv deals with the quotes. */
#include "model/formats/csv_cells.h"

#include <csv.h>
#include <string.h>

#include "base/limits.h"
#include "base/words.h"

/* Titles are looked for in this many rows at the top. */
enum { SAMPLE = 60 };

static const char *
next_line(const char *line)
{
    return strchr(line, '\n') + 1;
}

typedef struct {
    lg_cells *cells;
    char *out;   /* where the next cell's text goes */
    char **list; /* every cell in order */
    size_t n_listed, list_room, row_room;
    size_t row_start, row_line; /* of the row under way */
    bool row_filled, too_many;
} splitter;

static void
take_cell(void *field, size_t length, void *context)
{
    splitter *s = context;
    const char *chars = field ? field : "";
    if (!field && s->cells->delimiter == ' ')
        return;
    for (; length && strchr(" \t\n", *chars); length--)
        chars++;
    while (length && strchr(" \t\n", chars[length - 1]))
        length--;
    s->too_many |=
        s->n_listed > (size_t)LG_MAX_TABLE + 4 * (size_t)LG_MAX_SITES;
    if (s->too_many ||
        !LG_RESERVE(&s->cells->pool, s->list, s->list_room, s->n_listed + 1))
        return;
    s->list[s->n_listed++] = s->out;
    s->row_filled |= length > 0;
    memcpy(s->out, chars, length);
    s->out += length + 1;
}

static void
take_row(int terminator, void *context)
{
    (void)terminator;
    splitter *s = context;
    lg_cells *cells = s->cells;
    s->too_many |= cells->n_rows > (size_t)LG_MAX_EDGES + LG_MAX_SITES;
    if (s->row_filled && !s->too_many &&
        LG_RESERVE(&cells->pool, cells->rows, s->row_room, cells->n_rows + 1)) {
        cells->rows[cells->n_rows++] =
            (lg_csv_row){ .line = s->row_line,
                          .n_cells = s->n_listed - s->row_start };
        s->row_start = s->n_listed;
    }
    s->n_listed = s->row_start;
    s->row_filled = false;
    s->row_line = 0;
}

/* Feeds libcsv a line at a time, so that rows know their lines. */
static lg_status
feed(splitter *s, struct csv_parser *parser, const char *chars, size_t line,
     lg_error *err)
{
    lg_cells *cells = s->cells;
    for (; *chars; line++) {
        const size_t length = (size_t)(next_line(chars) - chars);
        const char *fed = chars;
        if (cells->delimiter == ' ') {
            fed = memcpy(cells->scratch, chars, length);
            for (size_t i = 0; i < length; i++)
                if (fed[i] == '\t')
                    cells->scratch[i] = ' ';
        }
        if (!s->row_line)
            s->row_line = line;
        if (csv_parse(parser, fed, length, take_cell, take_row, s) < length ||
            cells->pool.failed)
            return lg_fail_memory(err);
        if (s->too_many) {
            lg_error_set(err, LG_ELIMIT, cells->source, line,
                         "the file has more rows or cells than any instance "
                         "within the limits");
            return LG_ELIMIT;
        }
        chars += length;
    }
    if (s->row_line)
        return lg_fail_at(err, cells->source, s->row_line,
                          "a quote in this row is never closed");
    return LG_OK;
}

static lg_status
split(lg_cells *cells, const lg_text *text, const char *chars, size_t line,
      lg_error *err)
{
    splitter s = { .cells = cells,
                   .out = LG_ARRAY(&cells->pool, char, text->length + 1) };
    cells->scratch = LG_ARRAY(&cells->pool, char, text->longest_line + 1);
    struct csv_parser parser;
    if (cells->pool.failed ||
        csv_init(&parser, CSV_REPALL_NL | CSV_EMPTY_IS_NULL))
        return lg_fail_memory(err);
    csv_set_delim(&parser, (unsigned char)cells->delimiter);
    csv_set_blk_size(&parser, 4096 + text->length / 64);
    const lg_status status = feed(&s, &parser, chars, line, err);
    csv_free(&parser);
    LG_TRY(status);
    if (!s.list || !cells->n_rows)
        return lg_fail_at(err, cells->source, 0, "the file has no rows");
    for (size_t r = 0; r < cells->n_rows; r++) {
        cells->rows[r].cells = s.list;
        s.list += cells->rows[r].n_cells;
    }
    return LG_OK;
}

/* How many cells a row has up to its last that is not empty. */
static size_t
extent(const lg_csv_row *row)
{
    size_t count = row->n_cells;
    while (count && !*row->cells[count - 1])
        count--;
    return count;
}

static bool
has_number(const lg_csv_row *row)
{
    for (size_t c = 0; c < row->n_cells; c++)
        if (lg_cell_numeric(row->cells[c]))
            return true;
    return false;
}

static bool
commented(const lg_csv_row *row)
{
    const char *cell = row->cells[0]; /* spreadsheets' errors start alike */
    return *cell == '#' &&
           !lg_word_in(cell, "#N/A|#DIV/0!|#VALUE!|#REF!|#NAME?|#NUM!");
}

/* A row that starts with '#' is a comment, unless it could be the header (as
 * NumPy writes it) or has a name such as #1. */
static void
drop_comments(lg_cells *cells)
{
    lg_csv_row *rows = cells->rows;
    size_t first = 0, kept = 0;
    while (first < cells->n_rows && commented(&rows[first]))
        first++;
    if (first == cells->n_rows)
        return;
    const size_t width = extent(&rows[first]);
    const bool headed = !has_number(&rows[first]);
    for (size_t r = 0; r < cells->n_rows; r++) {
        char **cell = rows[r].cells;
        const bool full = width > 1 && extent(&rows[r]) == width;
        const bool lone = !strcmp(*cell, "#");
        const bool header = full && r + 1 == first && !headed &&
                            !has_number(&rows[r]) &&
                            !(lone && cells->delimiter == ' ');
        if (header && !lone)
            *cell += strspn(*cell, "# ");
        if (header || !commented(&rows[r]) ||
            (full && !lone && (*cell)[1] != ' ' && has_number(&rows[r])))
            rows[kept++] = rows[r];
    }
    cells->n_rows = kept;
}

/* Whether the first row is a title: text that stands alone above wider rows,
 * or that does not have the shape of a header below it. */
static bool
starts_with_title(const lg_cells *cells)
{
    const lg_csv_row *rows = cells->rows;
    const size_t width = extent(&rows[0]);
    if (!*rows[0].cells[0] || lg_cell_numeric(rows[0].cells[0]))
        return false;
    /* Blanks cut a title into words, longer than most headings. */
    const bool sentence =
        cells->delimiter == ' ' && width > 1 && !has_number(rows) &&
        strlen(rows[0].cells[0]) + strlen(rows[0].cells[width - 1]) > 6;
    for (size_t r = 1; r < cells->n_rows && r < SAMPLE; r++) {
        const size_t below = extent(&rows[r]);
        if (width == 1 && below > 1)
            return true;
        if (sentence && r == 1 && has_number(&rows[r]))
            return below != width;
        if (lg_cell_numeric(rows[r].cells[0]))
            return false;
        if (r + 1 < cells->n_rows && !has_number(&rows[r]) &&
            has_number(&rows[r + 1]) && below >= extent(&rows[r + 1]) &&
            below <= rows[r + 1].n_cells)
            return below != width;
    }
    return false;
}

/* R leaves out the heading of its row names. */
static lg_status
head_row_names(lg_cells *cells, lg_error *err)
{
    lg_csv_row *header = cells->rows;
    if (cells->n_rows < 2 || has_number(header))
        return LG_OK;
    for (size_t r = 1; r < cells->n_rows; r++)
        if (extent(&cells->rows[r]) != header->n_cells + 1 ||
            lg_cell_numeric(cells->rows[r].cells[0]))
            return LG_OK;
    char **list = LG_ARRAY(&cells->pool, char *, header->n_cells + 1);
    LG_TRY_MEMORY(list, err);
    list[0] = strchr(header->cells[0], '\0');
    memcpy(list + 1, header->cells, header->n_cells++ * sizeof *list);
    header->cells = list;
    return LG_OK;
}

static lg_status
fail_ragged(const lg_cells *cells, const lg_csv_row *row, size_t count,
            const lg_csv_row *model, size_t wanted, lg_error *err)
{
    return lg_fail_at(err, cells->source, row->line,
                      "this row has %zu cell%s, but line %zu has %zu%s", count,
                      lg_plural(count), model->line, wanted,
                      row == &cells->rows[cells->n_rows - 1] && count < wanted
                          ? "; is the file cut short?"
                      : row == &cells->rows[1]
                          ? "; --delimiter names the separator, and "
                            "--skip-lines passes over a title"
                          : "");
}

static lg_status
square_off(lg_cells *cells, lg_error *err)
{
    lg_csv_row *rows = cells->rows;
    size_t margin = rows[0].n_cells;
    for (size_t r = 0; r < cells->n_rows; r++) {
        const size_t width = extent(&rows[r]);
        if (width > rows[0].n_cells)
            return fail_ragged(cells, &rows[r], width, rows, rows[0].n_cells,
                               err);
        if (width > cells->n_columns)
            cells->n_columns = width;
        for (size_t c = 0; c < margin; c++)
            if (*rows[r].cells[c])
                margin = c;
    }
    for (size_t r = 0; r < cells->n_rows; r++) {
        if (rows[r].n_cells < cells->n_columns)
            return fail_ragged(cells, &rows[r], rows[r].n_cells, rows,
                               cells->n_columns, err);
        rows[r].cells += margin;
    }
    cells->n_columns -= margin;
    return LG_OK;
}

lg_status
lg_cells_split(lg_cells *cells, const lg_text *text, lg_dialect dialect,
               lg_error *err)
{
    *cells = (lg_cells){ .source = text->source,
                         .delimiter = dialect.delimiter,
                         .decimal = dialect.decimal,
                         .guessed_line = text->guessed_line };
    const char *chars = text->chars;
    size_t line = 1;
    for (; line <= dialect.skip_lines && *chars; line++)
        chars = next_line(chars);
    /* Excel's way to name the delimiter. */
    if (lg_word_starts(chars, "sep=") && chars[4] != '\n' && chars[5] == '\n') {
        if (!cells->delimiter)
            cells->delimiter = chars[4];
        chars = next_line(chars);
        line++;
    }
    if (!cells->delimiter)
        cells->delimiter = lg_delimiter_find(chars);
    LG_TRY(split(cells, text, chars, line, err));
    drop_comments(cells);
    for (size_t i = 0; i < SAMPLE && starts_with_title(cells); i++) {
        cells->title = cells->rows++;
        cells->n_rows--;
    }
    LG_TRY(head_row_names(cells, err));
    LG_TRY(square_off(cells, err));
    if (!cells->decimal)
        lg_cells_find_decimal(cells);
    return LG_OK;
}

void
lg_cells_clear(lg_cells *cells)
{
    lg_pool_clear(&cells->pool);
}

size_t
lg_cells_column(const lg_cells *cells, const char *name)
{
    for (size_t c = 0; c < cells->n_columns; c++)
        if (lg_word_in(cells->rows[0].cells[c], name))
            return c;
    return LG_NONE;
}
