/* The drawing in three rows: optimal facilities, clients and local facilities.
 *
 *     diagram.c, extra_links.c   the graph to draw for an instance
 *     fold.c                     hides most of each run of identical branches
 *     chain.c                    does so instead for a chain
 *     instance_rows.c            an instance's text and key
 *     general.c, general_order.c all of that for a family in general
 *     order.c, place.c           order and space each part, or component
 *     bands.c, lengths.c         put the parts and the lengths on the page
 *     rows.c                     repeats those stages until all is legible
 */
#pragma once

#include "plots/draw/scene.h"
#include "plots/page/label_spots.h"

enum { LG_TOP, LG_MIDDLE, LG_BOTTOM, LG_N_ROWS };

/* No page holds more. */
enum { LG_MOST_SHOWN = 500 };

/* A facility in both solutions has two vertices, as in the proofs. */
typedef struct {
    int row;
    size_t item;     /* the facility or client */
    size_t bundled;  /* how many clients it stands for */
    uint64_t colour; /* equal for vertices that refinement cannot tell apart */
    size_t class;    /* the same, numbered from 0 */
    size_t first, degree; /* its links, in `incident` */
} lg_vertex;

typedef struct {
    size_t client, facility; /* vertices; of any kind in a family's drawing */
    lg_key key;
    enum { LG_LINK_NEAREST, LG_LINK_EXTRA, LG_LINK_AFTER } kind;
    bool unserved; /* as in the scene */
} lg_diagram_link;

typedef enum {
    LG_EVERY_DISTANCE, /* the links imply all distances */
    LG_NEAREST_ONLY,
    LG_BUNDLES /* clients that share their facilities are one vertex */
} lg_detail;

/* A client and its own facilities, by row; a facility may be LG_NONE. */
typedef struct {
    size_t at[LG_N_ROWS];
} lg_location;

typedef struct {
    lg_page *page;
    const lg_draw_options *options;
    const lg_control *control;
    const struct lg_diagram_subject *subject;
    const lg_scene *scene; /* NULL for a family in general */
    const char *captions[LG_N_ROWS];
    lg_detail detail;
    bool usable;
    const char *remark; /* on what the links leave out, or NULL */
    size_t n_vertices, n_links, n_classes;
    lg_vertex *vertices;
    lg_diagram_link *links;
    size_t *incident;
    size_t *vertex_of[LG_N_ROWS]; /* by facility or client; may be LG_NONE */

    /* In a chain, the other vertex of each facility's group, or the vertex
     * itself if that is left out; otherwise NULL. */
    const size_t *partner;
    const lg_location *chain; /* an instance's locations in order, or NULL */
} lg_diagram;

/* Builds it in the page's pool. */
LG_MUST_CHECK lg_status lg_diagram_init(lg_diagram *diagram,
                                        const lg_scene *scene, lg_detail detail,
                                        lg_error *err);

/* Sets `incident`, and each vertex's place in it. */
void lg_diagram_list_links(lg_diagram *diagram);

/* Sets `chain` and `partner` if it is one.  It needs each client's links to be
 * consecutive, from its `first`. */
LG_MUST_CHECK lg_status lg_diagram_find_chain(lg_diagram *diagram,
                                              lg_error *err);
LG_MUST_CHECK lg_status lg_diagram_forget_chain(lg_diagram *diagram,
                                                lg_error *err);

enum { LG_MOST_EXTRAS = 16 };
/* Adds the few links after which every other distance is a shortest path, or
 * clears `usable`. */
LG_MUST_CHECK lg_status lg_diagram_complete(lg_diagram *diagram, lg_error *err);

/* Whether this facility's group is ignored when vertices are compared, because
 * it is one of very many small groups. */
bool lg_diagram_anonymous(const lg_diagram *diagram, size_t facility);

/* Equal for vertices that look alike, whatever their links.  Groups count only
 * if `grouped`. */
uint64_t lg_diagram_own_colour(const lg_diagram *diagram, size_t vertex,
                               bool grouped);

static inline const lg_diagram_link *
lg_diagram_link_at(const lg_diagram *diagram, size_t vertex, size_t number)
{
    return &diagram->links[diagram->incident[diagram->vertices[vertex].first +
                                             number]];
}

static inline size_t
lg_diagram_neighbour(const lg_diagram *diagram, size_t vertex, size_t number)
{
    const lg_diagram_link *link = lg_diagram_link_at(diagram, vertex, number);
    return link->client == vertex ? link->facility : link->client;
}

/* The settings of one attempt at a layout. */
typedef struct {
    size_t longest_run, longest_parts; /* longer runs are folded */
    size_t most_bands;                 /* a band is one set of three rows */
    bool excerpts; /* show only a piece of a regular part, such as a lattice */
    bool names;
    bool roomy; /* space the rows and the vertices more widely */
} lg_plan;

/* A run of like branches, of which the first, and perhaps the last, is shown.
 * Each list starts with the vertex that is counted. */
typedef struct {
    size_t count;
    size_t *shown[2], n_shown[2];
} lg_like_run;

/* A vertex or an ellipsis, with the lines of text beside it. */
typedef struct {
    size_t vertex; /* LG_NONE for an ellipsis */
    lg_portrait portrait;
    bool moved;
    bool text_left;    /* of a client, and not to its right */
    lg_page_node node; /* once it is on the page */
    struct lg_slot_line {
        const char *text, *style;
    } lines[4];
    size_t n_lines, skipped; /* the latter are left blank, nearest the row */
    double left, right;      /* how far it reaches from x */
    double x;
} lg_diagram_slot;

static inline void
lg_slot_add_line(lg_diagram_slot *slot, const char *style, const char *text)
{
    if (text)
        slot->lines[slot->n_lines++] = (struct lg_slot_line){ text, style };
}

/* A brace beyond the vertices from `first` to `last` of an outer row. */
typedef struct {
    size_t first, last;
    size_t level;       /* how many others stand between it and the row */
    bool with_ellipsis; /* it takes in the one after `last` */
    const char *text;
} lg_diagram_brace;

typedef struct {
    size_t *members, n_members; /* the vertices shown */
    /* How many copies this and perhaps the next part stand for; 0 in that. */
    size_t copies;
    const char *captions[2]; /* under the copies; the second may be NULL */
    lg_diagram_brace *braces;
    size_t n_braces, brace_room;
    lg_diagram_slot *slots[LG_N_ROWS];
    size_t n_slots[LG_N_ROWS];
    double width;
} lg_diagram_part;

/* Long numbers are drawn as these. */
#define LG_LETTERS "abcdghkm"
enum { LG_N_LETTERS = sizeof LG_LETTERS - 1 };

/* An ellipsis that follows a vertex, apart from those of `runs`. */
typedef struct {
    bool present;
    const char *count; /* may be NULL */
    double width;      /* at least */
} lg_ellipsis;

/* How a link is drawn. */
typedef struct {
    const char *text; /* its length, or NULL for none */
    size_t sibling;   /* a link that it shares the text with, or LG_NONE */
    lg_xy bend;
    double share; /* of the way from the client, where the text stands */
    lg_xy at;
} lg_link_layout;

/* One attempt.  Starts as { diagram, plan }; clear the pool afterwards. */
typedef struct {
    const lg_diagram *diagram;
    lg_plan plan;
    bool *hidden;
    bool excerpted;
    size_t n_runs, run_room, n_parts, n_shown, n_crossings;
    lg_like_run *runs;
    lg_diagram_part *parts;
    size_t *rank;            /* by vertex, its place in its row */
    size_t *part_of;         /* by vertex; a chain has links between parts */
    lg_xy *at;               /* by vertex */
    lg_diagram_slot **slots; /* by vertex, once it is placed */
    lg_ellipsis *ellipses;   /* by vertex */
    lg_link_layout *links;
    size_t *shown_links, n_shown_links; /* by part, then by side */
    const char *letters[LG_N_LETTERS];  /* the numbers that they stand for */
    lg_pool pool;
} lg_layout;

/* What differs between an instance and a family in general. */
typedef struct lg_diagram_subject {
    /* Sets `hidden` and the parts, and orders their rows; false if it fails. */
    bool (*arrange)(lg_layout *layout);
    /* Gives the slot of a vertex its portrait and its lines. */
    void (*describe)(lg_diagram_slot *slot, lg_layout *layout);
    /* Sets the text of a link, and perhaps its sibling. */
    void (*measure)(lg_layout *layout, size_t link);
    void (*make_key)(const lg_layout *layout);
} lg_diagram_subject;

/* A bound on the links among so many vertices. */
static inline size_t
lg_layout_most_links(const lg_layout *layout, size_t n_vertices)
{
    return layout->diagram->scene ? LG_N_SIDES * n_vertices + LG_MOST_EXTRAS
                                  : layout->diagram->n_links;
}

/* In sizes of the small type. */
#define LG_FACILITY_RADIUS 0.5
#define LG_CLIENT_RADIUS 0.27
#define LG_PART_GAP 1.3
#define LG_COPY_GAP 2.0

/* A part with room for `n_members`, or NULL (rows.c). */
lg_diagram_part *lg_layout_add_part(lg_layout *layout, size_t n_members,
                                    size_t copies);

/* These return false if the attempt has failed, perhaps for want of memory. */
bool lg_layout_fold(lg_layout *layout);
bool lg_layout_chain(lg_layout *layout);
bool lg_layout_order(lg_layout *layout, lg_diagram_part *part);
bool lg_layout_place(lg_layout *layout, lg_diagram_part *part);
/* Sets the widths of a chain's placed parts. */
void lg_layout_space_chain(lg_layout *layout);

typedef enum { LG_CLEAN, LG_CROWDED, LG_UNREADABLE } lg_quality;

lg_pen lg_link_pen(const lg_diagram_link *link);
/* Joins the two facilities of a group in a chain. */
lg_pen lg_tie_pen(void);

lg_inscription lg_layout_length(const lg_layout *layout, size_t e);

/* Lists the links shown, and takes a spot for the length of each. */
lg_quality lg_layout_lengths(lg_layout *layout, lg_spots *spots);

/* Arranges the placed parts, and with `set` puts them on the page. */
lg_quality lg_layout_bands(lg_layout *layout, bool set);

/* Draws one of the diagrams, if one is no worse than `worst`.  The narrowest
 * page comes first, then the order of the diagrams. */
bool lg_rows_draw(const lg_diagram *diagrams, size_t count, bool named,
                  lg_quality worst);

/* Adds the notes on opening costs, weights, facilities that are drawn twice and
 * copies that differ in their groups. */
void lg_rows_explain(lg_page *page, bool costs, bool weights, bool twice,
                     bool anonymous);
void lg_rows_explain_penalty(lg_page *page);
