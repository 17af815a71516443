/* A page collects the lines, marks and text of a figure, and becomes a gnuplot
 * script with its data.
 *
 * gnuplot only guesses at the size of text, and differently for each format, so
 * all layout is done here.  Lengths are in points, with y down from the top.
 * Open a page, set its width, and call lg_page_start; add the body; then call
 * lg_page_end, which puts the key and the notes below it, and lg_page_render.
 * Only the last reports a lack of memory; text results are never NULL. */
#pragma once

#include <locale.h>
#ifdef __APPLE__
#include <xlocale.h>
#endif

#include "base/index.h"
#include "base/number.h"
#include "plots/figure.h"

#define LG_POINTS_PER_CM (72 / 2.54)
#define LG_COLUMN_CM 8.5
#define LG_MARGIN 3.0

typedef enum { LG_SVG, LG_PDF, LG_PNG, LG_TIKZ } lg_format;

/* Okabe and Ito's colours, which colour-blind readers can tell apart.  Nothing
 * rests on colour alone. */
enum {
    LG_BLUE = 0x0072b2,
    LG_RED = 0xd55e00,
    LG_GREEN = 0x009e73,
    LG_ORANGE = 0xe69f00,
    LG_PURPLE = 0xcc79a7,
    LG_INK = 0x1a1a1a,
    LG_GREY = 0x666666,
    LG_SILVER = 0xa6a6a6,
    LG_MIST = 0xe6e6e6,
    LG_WHITE = 0xffffff,
    LG_CLEAR = -1
};

typedef enum { LG_SOLID, LG_DASHED, LG_DOTTED } lg_dash;

typedef struct {
    int colour;
    lg_dash dash;
    double width; /* 0 draws nothing */
} lg_pen;

typedef enum {
    LG_CIRCLE,
    LG_SQUARE,
    LG_TRIANGLE,
    LG_DIAMOND,
    LG_WEDGE,
    LG_PENTAGON,
    LG_CROSS
} lg_shape;

typedef struct {
    lg_shape shape;
    int fill, outline;
    double radius; /* 0 draws nothing */
} lg_mark;

typedef struct {
    double x, y;
} lg_xy;

/* The point that lies this share of the way. */
static inline lg_xy
lg_xy_along(lg_xy from, lg_xy to, double share)
{
    return (lg_xy){ from.x + share * (to.x - from.x),
                    from.y + share * (to.y - from.y) };
}

typedef struct {
    enum { LG_CENTRED, LG_FLUSH_LEFT, LG_FLUSH_RIGHT, LG_UPRIGHT } align;
    int colour;
    double size;
} lg_type;

/* A line or a mark, waiting to be written with the others of its style. */
typedef struct {
    lg_pen pen;
    lg_mark mark;
    lg_xy from, to;
    bool written;
} lg_stroke;

/* An entry of the key; without pen and mark, a note. */
typedef struct {
    lg_pen pen;
    lg_mark mark;
    const char *text;
} lg_legend;

typedef struct {
    FILE *file;
    char *text;
    size_t length;
} lg_buffer;

/* False without memory.  Close it in either case. */
bool lg_buffer_open(lg_buffer *buffer);
void lg_buffer_close(lg_buffer *buffer);

typedef struct {
    const char *path, *name; /* the latter without the folder */
    lg_format format;
    lg_style style;
    double width, height;
    double normal, small; /* sizes of type */
    lg_buffer panels, labels, data;
    struct lg_picture *picture; /* of a drawing in TikZ, or NULL; picture.h */
    size_t n_blocks, n_strokes, stroke_room, n_legends, legend_room;
    lg_stroke *strokes;
    lg_legend *legends;
    lg_index glyphs[2];     /* rare characters that the fonts lack, and have */
    const char *math_fault; /* why some formula was left out, or NULL */
    locale_t locale, callers_locale;
    lg_pool pool;
} lg_page;

/* What has been written; a failure is left in the pool (script.c). */
const char *lg_buffer_text(lg_page *page, lg_buffer *buffer);

/* Pages (page.c).  Close a page even if it failed to open. */

LG_MUST_CHECK lg_status lg_page_open(lg_page *page, const char *path,
                                     const lg_style *style, lg_error *err);
void lg_page_close(lg_page *page);

/* These two add to gnuplot's script alone, and the next three to the picture
 * as well. */
void lg_script_stroke(lg_page *page, lg_stroke stroke);
void lg_script_text(lg_page *page, lg_type type, lg_xy at, const char *text);

void lg_page_line(lg_page *page, lg_pen pen, lg_xy from, lg_xy to);
void lg_page_mark(lg_page *page, lg_mark mark, lg_xy at);
/* One line of text, vertically centred on `at`. */
void lg_page_text(lg_page *page, lg_type type, lg_xy at, const char *text);

/* gnuplot's syntax (script.c). */

/* Starts a block of data under a comment, and returns its source for `plot`. */
const char *lg_page_block(lg_page *page, const char *comment);
/* gnuplot's words for a pen. */
const char *lg_page_pen(lg_page *page, lg_pen pen);
/* Writes the clauses of a `plot` that mark each point of `source`. */
void lg_page_points(FILE *script, lg_page *page, const char *source,
                    lg_mark mark);

/* The whole script, once `height` is set and nothing more is to be added. */
const char *lg_page_script(lg_page *page);

/* Title, key and notes (key.c). */

/* Adds an entry, unless an equal one is there. */
void lg_page_key(lg_page *page, lg_pen pen, lg_mark mark, const char *text);
void lg_page_key_mark(lg_page *page, lg_mark mark, const char *text);
/* Likewise adds a sentence below the key, formatted as by lg_page_printf. */
void lg_page_note(lg_page *page, const char *format, ...);
/* The height left for the body by the title, key and notes so far, or 0 if the
 * user has left the height open.  It is negative if nothing is left. */
double lg_page_room(lg_page *page);
/* Sets the title, and returns the top of the body. */
double lg_page_start(lg_page *page);
/* Sets the key and the notes below `bottom`, and the height. */
void lg_page_end(lg_page *page, double bottom);

/* Writes the files of an ended page, by gnuplot unless the page has a picture
 * (render.c). */
LG_MUST_CHECK lg_status lg_page_render(lg_figure *figure, lg_page *page,
                                       const lg_control *control,
                                       lg_error *err);

/* Makes gnuplot's TikZ stand alone, overwriting `picture` (tikz.c). */
char *lg_tikz_wrap(lg_pool *pool, char *picture);

/* Text (text.c).  A user's words must come through lg_page_words, which removes
 * the two control characters that enclose mathematics; see formula.h. */

#define LG_MATH_OPEN "\001"
#define LG_MATH_CLOSE "\002"
#define LG_VARIABLE(name) LG_MATH_OPEN name LG_MATH_CLOSE
#define LG_LEADING 1.25

/* Formats as gmp_printf does, into the page's pool. */
const char *lg_page_printf(lg_page *page, const char *format, ...);
const char *lg_page_math(lg_page *page, const char *tex);
/* `list` and then `item`, with `separator` between unless the list is empty. */
const char *lg_page_join(lg_page *page, const char *list, const char *separator,
                         const char *item);
/* At most `most` characters, the last of them an ellipsis if some are cut. */
const char *lg_page_words(lg_page *page, const char *text, size_t most);
/* A number as 7/2, 0.00125 or 3×10³⁰ if that takes at most `most` characters,
 * and otherwise as ≈3.142 (numerals.c). */
const char *lg_page_brief(lg_page *page, mpq_srcptr number, size_t most);

/* A generous estimate, made for DejaVu Sans, the widest of the usual fonts. */
double lg_page_measure(lg_page *page, const char *text, double size);

/* Sets wrapped text, if any, and returns its height; a NULL `top` only
 * measures. */
double lg_page_paragraph(lg_page *page, lg_type type, const lg_xy *top,
                         double width, const char *text);
const char *lg_page_latex(lg_page *page, const char *text);
/* The text as a gnuplot string for the page's format, and whether that needs
 * gnuplot's enhanced mode. */
const char *lg_page_quote(bool *enhanced, lg_page *page, const char *text);
