/* Writes a drawing as TikZ that a person can edit.  It needs no TikZ library,
 * since one that is loaded inside a figure is lost when the figure ends. */
#include "plots/page/picture.h"

#include <math.h>
#include <string.h>

#include "base/words.h"

#define print lg_page_printf

/* In the order of the file. */
enum { COLOURS, SHAPES, STYLES, SITES, EDGES, LABELS, REST, N_SECTIONS };
enum { LONGEST_NAME = 48 };

typedef struct {
    const char *wanted, *name, *options;
} style;

struct lg_picture {
    lg_buffer sections[N_SECTIONS];
    lg_index nodes, style_names, declared;
    style *styles;
    size_t n_styles, style_room, n_repeats;
    bool has_brace;
};

lg_status
lg_picture_open(lg_page *page, lg_error *err)
{
    if (page->format != LG_TIKZ)
        return LG_OK;
    page->picture = LG_ARRAY(&page->pool, struct lg_picture, 1);
    LG_TRY_MEMORY(page->picture, err);
    for (int i = 0; i < N_SECTIONS; i++)
        LG_TRY_MEMORY(lg_buffer_open(&page->picture->sections[i]), err);
    return LG_OK;
}

void
lg_picture_close(struct lg_picture *picture)
{
    if (!picture)
        return;
    for (int i = 0; i < N_SECTIONS; i++)
        lg_buffer_close(&picture->sections[i]);
    lg_index_clear(&picture->nodes);
    lg_index_clear(&picture->style_names);
    lg_index_clear(&picture->declared);
}

static FILE *
section(const lg_page *page, int which)
{
    return page->picture->sections[which].file;
}

static bool
is_new(lg_page *page, lg_index *seen, const char *text)
{
    const size_t before = seen->count;
    const size_t number = lg_index_add(seen, text, strlen(text));
    page->pool.failed |= number == LG_NONE;
    return number >= before;
}

/* The text's ASCII letters and digits, with `gap` for each stretch of anything
 * else, and with a number at the end if that name is taken. */
static const char *
fresh_name(lg_page *page, lg_index *taken, const char *text, char gap)
{
    static const char safe[] = "abcdefghijklmnopqrstuvwxyz0123456789"
                               "ABCDEFGHIJKLMNOPQRSTUVWXYZ";
    char stem[LONGEST_NAME + 2] = { 0 };
    size_t length = 0;
    for (bool broken = false; *text && length < LONGEST_NAME; text++) {
        const bool kept = strchr(safe, *text);
        if (kept && broken && length)
            stem[length++] = gap;
        if (kept)
            stem[length++] = *text;
        broken = !kept;
    }
    const char *base = print(page, "%s", length ? stem : "site"), *name = base;
    for (size_t n = 2; !is_new(page, taken, name); n++)
        name = print(page, "%s%c%zu", base, gap,
                     n < 10 ? n : 10 + page->picture->n_repeats++);
    return name;
}

static const char *
node_name(lg_page *page, const char *text)
{
    return fresh_name(page, &page->picture->nodes, text, '-');
}

static const char *
define_style(lg_page *page, const char *wanted, const char *options)
{
    struct lg_picture *p = page->picture;
    for (size_t i = 0; i < p->n_styles; i++)
        if (!strcmp(p->styles[i].wanted, wanted) &&
            !strcmp(p->styles[i].options, options))
            return p->styles[i].name;
    const char *name = fresh_name(page, &p->style_names, wanted, ' ');
    fprintf(section(page, STYLES), "  %s/.style={%s},\n", name, options);
    if (LG_RESERVE(&page->pool, p->styles, p->style_room, p->n_styles + 1))
        p->styles[p->n_styles++] = (style){ wanted, name, options };
    return name;
}

/* The style with these options, so that the key follows an edit of it; or else
 * the options themselves. */
static const char *
known_style(const lg_page *page, const char *options)
{
    for (size_t i = 0; i < page->picture->n_styles; i++)
        if (!strcmp(page->picture->styles[i].options, options))
            return page->picture->styles[i].name;
    return options;
}

static const char *
colour_name(lg_page *page, int colour)
{
    static const struct {
        int colour;
        const char *name;
    } known[] = { { LG_BLUE, "lgblue" },     { LG_RED, "lgred" },
                  { LG_GREEN, "lggreen" },   { LG_ORANGE, "lgorange" },
                  { LG_PURPLE, "lgpurple" }, { LG_INK, "lgink" },
                  { LG_GREY, "lggrey" },     { LG_SILVER, "lgsilver" },
                  { LG_MIST, "lgmist" } };
    if (colour == LG_WHITE || colour == LG_CLEAR)
        return colour == LG_WHITE ? "white" : "none";
    const char *name = print(page, "lg%06X", (unsigned)colour);
    for (size_t i = 0; i < LG_COUNT(known); i++)
        if (known[i].colour == colour)
            name = known[i].name;
    if (is_new(page, &page->picture->declared, name))
        fprintf(section(page, COLOURS), "\\definecolor{%s}{HTML}{%06X}%%\n",
                name, (unsigned)colour);
    return name;
}

/* A polygon is a shape whose anchors lie on a circle inside it, so that edges,
 * which are drawn behind the sites, reach it from every side. */
static const char *
shape_name(lg_page *page, lg_shape shape)
{
    static const struct {
        const char *name;
        int first, step; /* the angles of its corners */
        double reach;    /* their distance, in radii of that circle */
    } polygons[] = { [LG_SQUARE] = { "lgsquare", 45, 90, 2.05 },
                     [LG_TRIANGLE] = { "lgtriangle", 90, 120, 2.2 },
                     [LG_DIAMOND] = { "lgdiamond", 0, 90, 2.05 },
                     [LG_WEDGE] = { "lgwedge", 270, 120, 2.2 },
                     [LG_PENTAGON] = { "lgpentagon", 270, 72, 1.9 } };
    if (shape >= LG_COUNT(polygons) || !polygons[shape].name)
        return "circle";
    FILE *out = section(page, SHAPES);
    if (is_new(page, &page->picture->declared, "polygon"))
        fputs(
            "\\def\\lgpolygon#1#2#3{\\pgfdeclareshape{#1}{% name, size, "
            "corners\n"
            "  "
            "\\inheritsavedanchors[from=circle]\\inheritanchorborder[from="
            "circle]%\n"
            "  \\foreach\\lga in{center,north,south,east,west}{\\edef\\lgb{%\n"
            "    \\noexpand\\inheritanchor[from=circle]{\\lga}}\\lgb}%\n"
            "  \\backgroundpath{\\let\\lgto\\pgfpathmoveto\\foreach\\lga "
            "in{#3}{%\n"
            "    \\lgto{\\pgfpointpolar{\\lga}{#2*\\radius}}%\n"
            "    \\global\\let\\lgto\\pgfpathlineto}\\pgfpathclose}}}%\n",
            out);
    if (is_new(page, &page->picture->declared, polygons[shape].name)) {
        fprintf(out, "\\lgpolygon{%s}{%g}{", polygons[shape].name,
                polygons[shape].reach);
        for (int turn = 0; turn < 360; turn += polygons[shape].step)
            fprintf(out, "%s%d", turn ? "," : "",
                    (polygons[shape].first + turn) % 360);
        fputs("}%\n", out);
    }
    return polygons[shape].name;
}

static const char *
place(lg_page *page, lg_xy at)
{
    return print(page, "(%.1f,%.1f)", at.x, at.y);
}

static const char *
reference(lg_page *page, lg_page_node node)
{
    return node.name ? print(page, "(%s)", node.name) : place(page, node.at);
}

static const char *
size_options(lg_page *page, lg_mark mark)
{
    const bool round = mark.shape == LG_CIRCLE;
    return print(
        page,
        "inner sep=0pt, outer sep=0pt, minimum size=%.1fpt, line width=%.1fpt",
        mark.radius * (round ? 2 : 1.1), fmin(0.8, mark.radius / 3));
}

static const char *
group_options(lg_page *page, lg_mark mark)
{
    return print(
        page, "shape=%s, color=%s", shape_name(page, mark.shape),
        colour_name(page, mark.outline == LG_CLEAR ? mark.fill : mark.outline));
}

/* In the colour that the group's options have set. */
static const char *
ink_options(lg_page *page, lg_mark mark)
{
    if (mark.outline == LG_CLEAR || mark.fill == mark.outline)
        return mark.outline == LG_CLEAR ? "fill" : "draw, fill";
    return print(page, "draw, fill=%s", colour_name(page, mark.fill));
}

static const char *
mark_options(lg_page *page, lg_mark mark)
{
    return print(page, "%s, %s, %s",
                 known_style(page, group_options(page, mark)),
                 ink_options(page, mark), size_options(page, mark));
}

static const char *
pen_options(lg_page *page, lg_pen pen)
{
    static const char *const dashes[] = { "", ", dash pattern=on 3pt off 1.7pt",
                                          ", dotted" };
    return print(page, "draw=%s, line width=%.2fpt%s",
                 colour_name(page, pen.colour), pen.width, dashes[pen.dash]);
}

static const char *
type_options(lg_page *page, int colour, double size)
{
    const char *words =
        define_style(page, size == page->small ? "small type" : "large type",
                     print(page,
                           "font=\\fontsize{%.4g}{%.4g}\\selectfont, inner "
                           "sep=0.8pt, outer sep=0pt,\n"
                           "    text height=%.1fpt, text depth=%.1fpt",
                           size, 1.2 * size, 0.75 * size, 0.25 * size));
    return print(page, "%s, text=%s", words, colour_name(page, colour));
}

/* Text hides the edges behind it. */
static const char *
label_style(lg_page *page, const lg_inscription *label, const char *more)
{
    return define_style(page, label->style,
                        print(page, "%s, fill=white%s",
                              type_options(page, label->colour, page->small),
                              more));
}

const char *
lg_picture_site(lg_page *page, lg_portrait portrait, lg_xy at)
{
    const char *name = node_name(page, portrait.name);
    const lg_mark mark = portrait.mark;
    if (mark.radius <= 0) {
        fprintf(section(page, SITES), "\\coordinate (%s) at %s;\n", name,
                place(page, at));
        return name;
    }
    const char *look = group_options(page, mark), *options;
    const char *ink = print(page, "%s, %s", ink_options(page, mark),
                            size_options(page, mark));
    if (portrait.group) {
        look = define_style(page, portrait.group, look);
        options = print(page, "%s, %s", look,
                        define_style(page, portrait.style, ink));
    } else {
        options = define_style(page, portrait.style,
                               print(page, "%s, %s", look, ink));
    }
    fprintf(section(page, SITES), "\\node[%s] (%s) at %s {};\n", options, name,
            place(page, at));
    return name;
}

const char *
lg_picture_ellipsis(lg_page *page, lg_xy at)
{
    const char *name = node_name(page, "dots");
    fprintf(
        section(page, SITES),
        "\\node[%s] (%s) at %s {${\\cdot}{\\cdot}{\\cdot}$};\n",
        define_style(page, "ellipsis", type_options(page, LG_INK, page->small)),
        name, place(page, at));
    return name;
}

const char *
lg_picture_brace(lg_page *page, lg_pen pen, lg_xy left, double right,
                 double depth)
{
    const char *name = node_name(page, "brace");
    define_style(page, "brace", pen_options(page, pen));
    page->picture->has_brace = true;
    fprintf(section(page, SITES), "\\lgbrace{%s}{%.1f}{%.1f}{%.1f}{%.1f}\n",
            name, left.x, right, left.y, depth);
    return name;
}

void
lg_picture_halo(lg_page *page, lg_mark mark, lg_page_node site)
{
    fprintf(section(page, EDGES), "\\node[%s] at %s {};\n",
            define_style(page, "moved", mark_options(page, mark)),
            reference(page, site));
}

static const char *
length_node(lg_page *page, const lg_drawn_edge *edge)
{
    const lg_inscription *length = &edge->length;
    if (!length->text)
        return "";
    const lg_bent_line line = { edge->from.at, edge->to.at, edge->bend };
    const double shift = length->at.x - lg_line_along(line, edge->share).x;
    return print(
        page, " node[%s%s%s] {%s}",
        label_style(page, length,
                    ", inner sep=1.4pt, text height=, text depth="),
        edge->share == 0.5 ? "" : print(page, ", pos=%.2f", edge->share),
        fabs(shift) < 0.05 ? "" : print(page, ", xshift=%.1fpt", shift),
        lg_page_latex(page, length->text));
}

void
lg_picture_edge(lg_page *page, const lg_drawn_edge *edge)
{
    const char *way = "--";
    if (edge->bend.x != 0 || edge->bend.y != 0) {
        const lg_xy third = { (edge->to.at.x - edge->from.at.x) / 3,
                              (edge->to.at.y - edge->from.at.y) / 3 };
        const lg_xy out = { edge->bend.x * 4 / 3, edge->bend.y * 4 / 3 };
        way = print(page, ".. controls +%s and +%s ..",
                    place(page, (lg_xy){ out.x + third.x, out.y + third.y }),
                    place(page, (lg_xy){ out.x - third.x, out.y - third.y }));
    }
    const char *pen =
        define_style(page, edge->style, pen_options(page, edge->pen));
    fprintf(section(page, EDGES), "\\draw[%s] %s %s%s %s;\n", pen,
            reference(page, edge->from), way, length_node(page, edge),
            reference(page, edge->to));
}

/* The label is anchored at the side that faces its node, so that it grows away
 * from the node if it is edited. */
void
lg_picture_label(lg_page *page, lg_page_node node, lg_inscription label)
{
    const double dx = label.at.x - node.at.x, dy = label.at.y - node.at.y;
    const double beside =
        fabs(dx) - lg_page_measure(page, label.text, page->small) / 2 - 0.8;
    const bool level = beside > 0;
    const double shift = level ? -dy : dx;
    const char *side = level    ? (dx > 0 ? "right" : "left")
                       : dy > 0 ? "below"
                                : "above";
    fprintf(section(page, LABELS), "\\node[%s, %s=%.1fpt%s] at %s {%s};\n",
            label_style(page, &label, ""), side,
            level ? beside : fabs(dy) - page->small / 2 - 0.8,
            fabs(shift) < 0.05
                ? ""
                : print(page, ", %cshift=%.1fpt", level ? 'y' : 'x', shift),
            reference(page, node), lg_page_latex(page, label.text));
}

void
lg_picture_line(lg_page *page, lg_pen pen, lg_xy from, lg_xy to)
{
    fprintf(section(page, REST), "\\draw[%s] %s -- %s;\n",
            known_style(page, pen_options(page, pen)), place(page, from),
            place(page, to));
}

void
lg_picture_mark(lg_page *page, lg_mark mark, lg_xy at)
{
    fprintf(section(page, REST), "\\node[%s] at %s {};\n",
            mark_options(page, mark), place(page, at));
}

void
lg_picture_text(lg_page *page, lg_type type, lg_xy at, const char *text)
{
    static const char *const alignments[] = { "", ", right", ", left",
                                              ", rotate=90" };
    const char *kind = type.size != page->small ? "title"
                       : type.colour == LG_INK  ? "key"
                                                : "note";
    fprintf(
        section(page, REST), "\\node[%s%s] at %s {%s};\n",
        define_style(page, kind, type_options(page, type.colour, type.size)),
        alignments[type.align], place(page, at), lg_page_latex(page, text));
}

static const char brace_macro[] =
    "\\def\\lgbrace#1#2#3#4#5{% the name of its tip, left, right, y, depth\n"
    "  \\coordinate (#1) at ({(#2+#3)/2},{#4+#5});\n"
    "  \\foreach\\lga/\\lgb in{#2/1,#3/-1}\n"
    "    \\draw[brace, x radius={\\lgb*abs(#5)/2}, y radius={#5/2}]\n"
    "      (\\lga,#4) arc[start angle=180, end angle=90]\n"
    "      -- ({(#2+#3-\\lgb*abs(#5))/2},{#4+#5/2}) arc[start angle=-90, end "
    "angle=0];}%\n";

const char *
lg_picture_tikz(lg_pool *pool, lg_page *page)
{
    const char *parts[N_SECTIONS];
    for (int i = 0; i < N_SECTIONS; i++)
        parts[i] = lg_buffer_text(page, &page->picture->sections[i]);
    return lg_or_empty(lg_pool_printf(
        pool,
        "%% Made by locgap.  Needs \\usepackage{tikz}.\n"
        "\\begingroup\n%s%s%s"
        "\\pgfdeclarelayer{lgedges}\\pgfsetlayers{lgedges,main}%%\n"
        "\\tikzset{\n%s}%%\n"
        "%% Places are in points from the top left corner.\n"
        "\\begin{tikzpicture}[x=1pt, y=-1pt, line join=round]\n"
        "\\useasboundingbox (0,0) rectangle (%.0f,%.0f);\n"
        "%% Sites\n%s"
        "%% Edges\n\\begin{pgfonlayer}{lgedges}\n%s\\end{pgfonlayer}\n"
        "%% Labels\n%s"
        "%% Captions and key\n%s"
        "\\end{tikzpicture}%%\n\\endgroup\n",
        parts[COLOURS], parts[SHAPES],
        page->picture->has_brace ? brace_macro : "", parts[STYLES], page->width,
        page->height, parts[SITES], parts[EDGES], parts[LABELS], parts[REST]));
}
