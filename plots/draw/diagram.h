/* The drawing in three rows: optimal facilities, clients and local facilities.
 *
 *     diagram.c, extra_links.c   the graph to draw
 *     fold.c                     hides most of each run of identical branches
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
    size_t client, facility; /* vertices */
    lg_key key;
    enum { LG_LINK_NEAREST, LG_LINK_EXTRA, LG_LINK_AFTER } kind;
} lg_diagram_link;

typedef enum {
    LG_EVERY_DISTANCE, /* the links imply all distances */
    LG_NEAREST_ONLY,
    LG_BUNDLES /* clients that share their facilities are one vertex */
} lg_detail;

typedef struct {
    const lg_scene *scene;
    lg_detail detail;
    bool usable;
    const char *remark; /* on what the links leave out, or NULL */
    size_t n_vertices, n_links, n_classes;
    lg_vertex *vertices;
    lg_diagram_link *links;
    size_t *incident;
    size_t *vertex_of[LG_N_ROWS]; /* by facility or client; may be LG_NONE */
} lg_diagram;

/* Builds it in the page's pool. */
LG_MUST_CHECK lg_status lg_diagram_init(lg_diagram *diagram,
                                        const lg_scene *scene, lg_detail detail,
                                        lg_error *err);

enum { LG_MOST_EXTRAS = 16 };
/* Adds the few links after which every other distance is a shortest path, or
 * clears `usable`. */
LG_MUST_CHECK lg_status lg_diagram_complete(lg_diagram *diagram, lg_error *err);

/* Whether this facility's group is ignored when vertices are compared, because
 * it is one of very many small groups. */
bool lg_diagram_anonymous(const lg_diagram *diagram, size_t facility);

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
    const char *lines[4];
    size_t n_lines, skipped; /* the latter are left blank, nearest the row */
    double left, right;      /* how far it reaches from x */
    double x;
} lg_diagram_slot;

typedef struct {
    size_t *members, n_members; /* the vertices shown */
    /* How many copies this and perhaps the next part stand for; 0 in that. */
    size_t copies;
    lg_diagram_slot *slots[LG_N_ROWS];
    size_t n_slots[LG_N_ROWS];
    double width;
} lg_diagram_part;

/* Long numbers are drawn as these. */
#define LG_LETTERS "abcdghkm"
enum { LG_N_LETTERS = sizeof LG_LETTERS - 1 };

/* One attempt.  Starts as { diagram, plan }; clear the pool afterwards. */
typedef struct {
    const lg_diagram *diagram;
    lg_plan plan;
    bool *hidden;
    bool excerpted;
    size_t n_runs, run_room, n_parts, n_shown, n_crossings;
    lg_like_run *runs;
    lg_diagram_part *parts;
    size_t *rank;                       /* by vertex, its place in its row */
    lg_xy *at;                          /* by vertex */
    const char **lengths;               /* by link; NULL for none */
    size_t *shown_links, n_shown_links; /* by part, then by side */
    const char *letters[LG_N_LETTERS];  /* the numbers that they stand for */
    lg_pool pool;
} lg_layout;

/* These return false if the attempt has failed, perhaps for want of memory. */
bool lg_layout_fold(lg_layout *layout);
bool lg_layout_order(lg_layout *layout, lg_diagram_part *part);
bool lg_layout_place(lg_layout *layout, lg_diagram_part *part);

typedef enum { LG_CLEAN, LG_CROWDED, LG_UNREADABLE } lg_quality;

lg_pen lg_link_pen(const lg_diagram_link *link);

/* Lists the links shown, and takes a spot for the length of each. */
lg_quality lg_layout_lengths(lg_layout *layout, lg_spots *spots);

/* Arranges the placed parts, and with `set` puts them on the page. */
lg_quality lg_layout_bands(lg_layout *layout, bool set);
