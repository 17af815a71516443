/* What both views of an instance, rows and map, show: each client's nearest
 * facility in each solution, and the marks for facilities and moves. */
#pragma once

#include "plots/draw.h"
#include "plots/draw/labels.h"
#include "plots/draw/looks.h"

typedef struct {
    lg_page *page;
    const lg_metric *metric;
    const lg_instance *inst;
    const lg_draw_options *options;
    const lg_control *control;

    const bool *open[LG_N_SIDES]; /* NULL where there is no such solution */
    /* By client; LG_NONE if it is unserved or, after the move, stays put. */
    size_t *nearest[LG_N_SIDES];
    lg_key *keys[LG_N_SIDES];
    /* Likewise, whether it pays its penalty or is in part an outlier. */
    bool *unserved[LG_N_SIDES];
    /* By facility, how many moves open it (LG_BEST) and close it (LG_LOCAL). */
    size_t *moved[2];
    size_t *group_size;
    lg_looks looks;
    lg_labels labels;
    struct lg_site_label {
        size_t rule;      /* or LG_NONE */
        const char *name; /* that it matched */
    } * labelled;         /* by site; NULL if there are no labels */
} lg_scene;

static inline bool
lg_scene_open(const lg_scene *scene, int side, size_t facility)
{
    return scene->open[side] && scene->open[side][facility];
}

/* A facility of the side LG_BEST or LG_LOCAL, or else of neither. */
lg_portrait lg_scene_facility(const lg_scene *scene, size_t facility, int side,
                              double radius);
lg_portrait lg_scene_client(const lg_scene *scene, size_t client, int colour,
                            double radius);

/* The client's penalty, unless the key states it.  Takes LG_NONE too. */
mpq_srcptr lg_scene_own_penalty(const lg_scene *scene, size_t client);

/* "optimal" only if that is proved. */
const char *lg_scene_side_name(const lg_scene *scene, int side);
/* What the moves do to a facility of that side: "open", "−1,3", or NULL. */
const char *lg_scene_tag(const lg_scene *scene, size_t facility, int side);
/* A site's label, or else its name if `named`, or else NULL. */
const char *lg_scene_site_text(const lg_scene *scene, size_t site, bool named);
/* A distance, exactly if that takes at most `most` characters. */
const char *lg_scene_length(const lg_scene *scene, lg_key key, size_t most);

/* Adds the groups, the variants and the moves to the key. */
void lg_scene_key(const lg_scene *scene);

/* The views; each fills the page. */
LG_MUST_CHECK lg_status lg_draw_rows(bool *summarised, const lg_scene *scene,
                                     lg_error *err);
LG_MUST_CHECK lg_status lg_draw_map(const lg_scene *scene, lg_error *err);

typedef struct {
    lg_xy *at;      /* by site */
    lg_xy turn;     /* the period of each axis, or 0 */
    bool projected; /* the axes are the first two principal components */
} lg_site_plane;

/* The sites as points of the plane, to one scale near 1; `at` is NULL if memory
 * ran out.  Every site must have coordinates. */
lg_site_plane lg_plane(lg_pool *pool, const lg_instance *inst);

/* The points for longitudes and latitudes: an equirectangular projection, true
 * to scale at the middle latitude and cut where the sites leave the widest gap.
 * Sets `turn` to the width of 360 degrees. */
lg_xy *lg_globe(double *turn, lg_pool *pool, const lg_instance *inst);
