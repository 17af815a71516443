/* The entry to a drawing: assigns the clients in each solution, chooses the
 * marks and text that both views use, and picks the view, rows or map. */
#include "plots/draw/scene.h"

#include <string.h>

#include "model/price.h"
#include "model/variants.h"

enum { MOST_TAG_RANGES = 3 };

lg_portrait
lg_scene_facility(const lg_scene *scene, size_t facility, int side,
                  double radius)
{
    const char *name = lg_facility_name(scene->inst, facility);
    if (side == LG_LOCAL && lg_scene_open(scene, LG_BEST, facility))
        name = lg_page_printf(scene->page, "%s local", name);
    return lg_looks_facility(&scene->looks, name,
                             scene->inst->facilities[facility].group, side,
                             radius);
}

lg_portrait
lg_scene_client(const lg_scene *scene, size_t client, int colour, double radius)
{
    const lg_site *site =
        &scene->inst->sites[scene->inst->clients[client].site];
    const bool renamed = scene->page->picture && site->facility != LG_NONE;
    return lg_looks_client(
        renamed ? lg_page_printf(scene->page, "%s client", site->name)
                : site->name,
        colour, radius);
}

mpq_srcptr
lg_scene_own_penalty(const lg_scene *scene, size_t client)
{
    mpq_srcptr penalty =
        client == LG_NONE ? NULL : lg_client_penalty(scene->inst, client);
    return penalty == scene->inst->penalty ? NULL : penalty;
}

const char *
lg_scene_side_name(const lg_scene *scene, int side)
{
    if (side == LG_LOCAL)
        return "local";
    return scene->options->proved ? "optimal" : "best";
}

static bool
touches(const lg_move *move, size_t facility, int side)
{
    const size_t *list = side == LG_LOCAL ? move->closed : move->opened;
    const size_t count = side == LG_LOCAL ? move->n_closed : move->n_opened;
    for (size_t i = 0; i < count; i++)
        if (list[i] == facility)
            return true;
    return false;
}

const char *
lg_scene_tag(const lg_scene *scene, size_t facility, int side)
{
    const lg_move *moves = scene->options->moves;
    const size_t count = scene->options->n_moves;
    if (!scene->moved[side][facility])
        return NULL;
    if (count == 1)
        return side == LG_LOCAL ? "close" : "open";

    const char *tag = side == LG_LOCAL ? "−" : "+";
    for (size_t i = 0, ranges = 0; i < count; i++) {
        if (!touches(&moves[i], facility, side))
            continue;
        if (ranges == MOST_TAG_RANGES)
            return lg_page_printf(scene->page, "%s,…", tag);
        tag = lg_page_printf(scene->page, "%s%s%zu", tag, ranges++ ? "," : "",
                             i + 1);
        size_t last = i;
        while (last + 1 < count && touches(&moves[last + 1], facility, side))
            last++;
        if (last > i)
            tag = lg_page_printf(scene->page, "%s%s%zu", tag,
                                 last > i + 1 ? "…" : ",", last + 1);
        i = last;
    }
    return tag;
}

const char *
lg_scene_site_text(const lg_scene *scene, size_t site, bool named)
{
    const struct lg_site_label *label =
        scene->labelled ? &scene->labelled[site] : NULL;
    if (label && label->rule != LG_NONE)
        return lg_page_math(
            scene->page,
            lg_labels_apply(&scene->labels, label->rule, label->name, NULL));
    return named ? lg_page_words(scene->page, scene->inst->sites[site].name,
                                 LG_LONGEST_NAME)
                 : NULL;
}

const char *
lg_scene_length(const lg_scene *scene, lg_key key, size_t most)
{
    if (key == LG_FAR)
        return "∞";
    LG_LOCAL(lg_value, value);
    lg_metric_value(&value, scene->metric, key);
    const bool squared = scene->metric->degree == 2;
    const bool square = squared && mpz_perfect_square_p(mpq_numref(value.q)) &&
                        mpz_perfect_square_p(mpq_denref(value.q));
    if (square) {
        mpz_sqrt(mpq_numref(value.q), mpq_numref(value.q));
        mpz_sqrt(mpq_denref(value.q), mpq_denref(value.q));
    }
    const char *text = lg_page_brief(scene->page, value.q, most);
    if (!squared || square)
        return text;
    return lg_page_printf(scene->page, strchr(text, '/') ? "√(%s)" : "√%s",
                          text);
}

static const char *
setting_text(const lg_scene *scene, lg_setting setting)
{
    const char *text =
        lg_instance_get(&scene->page->pool, scene->inst, setting);
    return text ? lg_page_words(scene->page, text, LG_LONGEST_NAME) : NULL;
}

static void
key_for_variants(const lg_scene *scene)
{
    const unsigned ways = scene->inst->variants & LG_UNSERVED;
    for (int side = 0; ways && side < LG_N_SIDES; side++)
        for (size_t j = 0; j < scene->inst->n_clients; j++)
            if (scene->unserved[side][j] && scene->nearest[side][j] != LG_NONE)
                lg_page_key(scene->page, lg_looks_unserved(), (lg_mark){ 0 },
                            ways == LG_PENALTIES ? "pays its penalty instead"
                            : ways == LG_OUTLIERS
                                ? "an outlier, at least in part"
                                : "penalty or outlier");
    lg_looks_key_variants(scene->page, setting_text(scene, LG_SET_PENALTY),
                          setting_text(scene, LG_SET_OUTLIERS),
                          setting_text(scene, LG_SET_POTENTIAL));
    if (scene->inst->period)
        lg_page_note(scene->page, "Coordinates have the periods %s.",
                     setting_text(scene, LG_SET_PERIOD));
}

void
lg_scene_key(const lg_scene *scene)
{
    lg_page *page = scene->page;
    const lg_instance *inst = scene->inst;
    const lg_draw_options *options = scene->options;
    const double radius = 0.42 * page->small;
    size_t grouped = 0;
    for (size_t g = 0; g < inst->n_groups; g++) {
        grouped += scene->group_size[g];
        if (scene->group_size[g])
            lg_looks_key(&scene->looks, g);
    }
    if (grouped && grouped < inst->n_facilities)
        lg_looks_key(&scene->looks, LG_NONE);
    key_for_variants(scene);
    if (options->n_moves == 0)
        return;
    const char *text = lg_page_words(page, options->moves_text, 200);
    if (!*text)
        text = options->n_moves == 1 ? "move" : "moves";
    lg_page_key_mark(page, lg_looks_halo(1.3 * radius), text);
    if (options->n_moves > 1)
        lg_page_note(page, "Swap " LG_VARIABLE("i") " closes −" LG_VARIABLE(
                               "i") " and opens +" LG_VARIABLE("i") ".");
}

static lg_status
count_moves(lg_scene *scene, lg_error *err)
{
    const size_t n = scene->inst->n_facilities;
    for (size_t m = 0; m < scene->options->n_moves; m++) {
        const lg_move *move = &scene->options->moves[m];
        for (size_t i = 0; i < move->n_opened; i++)
            scene->moved[LG_BEST][move->opened[i]]++;
        for (size_t i = 0; i < move->n_closed; i++)
            scene->moved[LG_LOCAL][move->closed[i]]++;
    }
    if (scene->options->n_moves != 1 || !scene->open[LG_LOCAL])
        return LG_OK;
    bool *after = lg_pool_copy(&scene->page->pool, scene->open[LG_LOCAL], n,
                               sizeof *after);
    LG_TRY_MEMORY(after, err);
    lg_move_apply(after, scene->options->moves);
    scene->open[LG_AFTER] = after;
    return LG_OK;
}

static lg_status
find_unserved(lg_scene *scene, int side, lg_error *err)
{
    const lg_instance *inst = scene->inst;
    if (!lg_instance_power(inst))
        return lg_variants_require(inst, LG_PLAIN_COSTS,
                                   "a norm that is not whole", err);
    LG_SCOPED(lg_pool) pool = { 0 };
    mpq_ptr weights = lg_pool_mpq(&pool, inst->n_clients);
    lg_costs costs;
    LG_TRY_MEMORY(weights, err);
    LG_TRY(lg_costs_init(&costs, &pool, scene->metric, false, err));
    LG_TRY(lg_costs_unserved(weights, &costs, scene->keys[side], err));
    for (size_t j = 0; j < inst->n_clients; j++)
        scene->unserved[side][j] = mpq_sgn(weights + j);
    return LG_OK;
}

static lg_status
assign(lg_scene *scene, int side, lg_error *err)
{
    const size_t n = scene->inst->n_clients;
    size_t *nearest = LG_ARRAY(&scene->page->pool, size_t, n);
    lg_key *keys = LG_ARRAY(&scene->page->pool, lg_key, n);
    scene->unserved[side] = LG_ARRAY(&scene->page->pool, bool, n);
    LG_TRY_MEMORY(nearest && keys && scene->unserved[side], err);
    scene->nearest[side] = nearest;
    scene->keys[side] = keys;
    if (scene->open[side])
        LG_TRY(lg_metric_assign(keys, nearest, scene->metric, scene->open[side],
                                err));
    if (scene->open[side] && scene->inst->variants & LG_UNSERVED)
        LG_TRY(find_unserved(scene, side, err));
    for (size_t j = 0; j < n; j++) {
        const size_t before =
            side == LG_AFTER ? scene->nearest[LG_LOCAL][j] : LG_NONE;
        if (!scene->open[side] ||
            (before != LG_NONE && scene->open[side][before] &&
             keys[j] == scene->keys[LG_LOCAL][j] &&
             scene->unserved[side][j] == scene->unserved[LG_LOCAL][j]))
            nearest[j] = LG_NONE;
    }
    return LG_OK;
}

/* A rule may name a thing as the instance does, or as its family file does. */
static struct lg_site_label
find_label(lg_scene *scene, const char *name, const char *written)
{
    const size_t own = lg_labels_find(&scene->labels, name, NULL);
    const size_t other = lg_labels_find(&scene->labels, written, NULL);
    return own != LG_NONE ? (struct lg_site_label){ own, name }
                          : (struct lg_site_label){ other, written };
}

static lg_status
read_names(lg_scene *scene, lg_error *err)
{
    const lg_draw_options *options = scene->options;
    const lg_instance *inst = scene->inst;
    const lg_instance *written =
        options->as_written ? options->as_written : inst;
    lg_page *page = scene->page;
    LG_TRY(lg_labels_read(&scene->labels, &page->pool, options->labels,
                          options->n_labels, err));
    LG_TRY(lg_looks_init(&scene->looks, page, inst->n_groups, err));
    for (size_t g = 0; g < inst->n_groups; g++) {
        const char *name = scene->looks.names[g] = inst->groups[g].name;
        const struct lg_site_label label = find_label(
            scene, name,
            written->n_groups == inst->n_groups ? written->groups[g].name
                                                : name);
        scene->looks.texts[g] =
            label.rule == LG_NONE
                ? lg_page_words(page, name, LG_LONGEST_NAME)
                : lg_page_math(page, lg_labels_apply(&scene->labels, label.rule,
                                                     label.name, NULL));
    }
    if (!options->n_labels)
        return LG_OK;
    scene->labelled =
        LG_ARRAY(&page->pool, struct lg_site_label, inst->n_sites);
    LG_TRY_MEMORY(scene->labelled, err);
    for (size_t s = 0; s < inst->n_sites; s++)
        scene->labelled[s] =
            find_label(scene, inst->sites[s].name, written->sites[s].name);
    return lg_labels_check_used(&scene->labels,
                                written->sites[inst->n_sites - 1].name, err);
}

static lg_status
compose(lg_figure *figure, lg_scene *scene, lg_error *err)
{
    const lg_instance *inst = scene->inst;
    lg_pool *pool = &scene->page->pool;
    scene->moved[0] = LG_ARRAY(pool, size_t, inst->n_facilities);
    scene->moved[1] = LG_ARRAY(pool, size_t, inst->n_facilities);
    scene->group_size = LG_ARRAY(pool, size_t, inst->n_groups);
    LG_TRY_MEMORY(!pool->failed, err);
    for (size_t i = 0; i < inst->n_facilities; i++)
        if (inst->facilities[i].group != LG_NONE)
            scene->group_size[inst->facilities[i].group]++;
    LG_TRY(lg_picture_open(scene->page, err));
    LG_TRY(read_names(scene, err));
    LG_TRY(count_moves(scene, err));
    for (int side = 0; side < LG_N_SIDES; side++)
        LG_TRY(assign(scene, side, err));

    if (scene->options->view == LG_VIEW_MAP ||
        (scene->options->view == LG_VIEW_AUTO && inst->dimension >= 2))
        return lg_draw_map(scene, err);
    return lg_draw_rows(&figure->summarised, scene, err);
}

lg_status
lg_draw(lg_figure *figure, const char *path, const lg_metric *metric,
        const lg_draw_options *options, const lg_style *style,
        const lg_control *control, lg_error *err)
{
    lg_page page;
    lg_scene scene = { .page = &page,
                       .metric = metric,
                       .inst = metric->inst,
                       .options = options,
                       .control = control,
                       .open = { options->best, options->local } };
    lg_status status = lg_page_open(&page, path, style, err);
    if (status == LG_OK)
        status = compose(figure, &scene, err);
    if (status == LG_OK)
        status = lg_page_render(figure, &page, control, err);
    lg_page_close(&page);
    return status;
}
