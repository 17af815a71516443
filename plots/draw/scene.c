/* The entry to a drawing: assigns the clients in each solution, chooses the
 * marks and text that both views use, and picks the view, rows or map. */
#include "plots/draw/scene.h"

#include <ctype.h>
#include <string.h>
#include <strings.h>

enum { YELLOW = 0xf7ef8a, MOST_TAG_RANGES = 3, LONGEST_NAME = 40 };

static const struct {
    const char *name;
    int colour;
    lg_shape shape;
} looks[] = { { "blue", LG_BLUE, LG_SQUARE },
              { "red", LG_RED, LG_TRIANGLE },
              { "green", LG_GREEN, LG_DIAMOND },
              { "orange", LG_ORANGE, LG_WEDGE },
              { "purple", LG_PURPLE, LG_PENTAGON } };
enum { N_LOOKS = LG_COUNT(looks) };

static size_t
named_look(const lg_group *group)
{
    for (size_t look = 0; look < N_LOOKS; look++)
        if (!strcasecmp(group->name, looks[look].name))
            return look;
    return LG_NONE;
}

/* A group named after a colour is drawn in it; the others take what is left. */
static size_t
look_of(const lg_instance *inst, size_t group)
{
    size_t owners[N_LOOKS] = { 0 }, rank = 0; /* groups, from 1 */
    for (size_t other = 0; other < inst->n_groups; other++) {
        const size_t look = named_look(&inst->groups[other]);
        if (look != LG_NONE && !owners[look])
            owners[look] = other + 1;
        else
            rank += other < group;
    }
    for (size_t look = 0; look < N_LOOKS; look++)
        if (owners[look] == group + 1)
            return look;
    for (size_t look = 0; look < N_LOOKS; look++)
        if (!owners[look] && rank-- == 0)
            return look;
    return 0;
}

static lg_mark
group_mark(const lg_scene *scene, size_t group, double radius)
{
    if (scene->many_groups || scene->inst->n_groups == 0)
        return (lg_mark){ LG_SQUARE, LG_BLUE, LG_BLUE, radius };
    if (group == LG_NONE)
        return (lg_mark){ LG_CIRCLE, LG_GREY, LG_GREY, radius };
    const size_t look = look_of(scene->inst, group);
    return (lg_mark){ looks[look].shape, looks[look].colour, looks[look].colour,
                      radius };
}

lg_mark
lg_scene_mark(const lg_scene *scene, size_t facility, int side, double radius)
{
    lg_mark mark =
        group_mark(scene, scene->inst->facilities[facility].group, radius);
    if (side == LG_BEST)
        mark.fill = LG_WHITE;
    else if (side != LG_LOCAL)
        mark = (lg_mark){ mark.shape, LG_MIST, LG_SILVER, 0.8 * radius };
    return mark;
}

lg_mark
lg_scene_halo(double radius)
{
    return (lg_mark){ LG_CIRCLE, YELLOW, LG_CLEAR, radius };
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
lg_scene_name(const lg_scene *scene, const char *name)
{
    return lg_page_words(scene->page, name, LONGEST_NAME);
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

void
lg_scene_key(const lg_scene *scene)
{
    lg_page *page = scene->page;
    const lg_instance *inst = scene->inst;
    const lg_draw_options *options = scene->options;
    const double radius = 0.42 * page->small;
    size_t grouped = 0;
    for (size_t g = 0; g < inst->n_groups && !scene->many_groups; g++) {
        const char *name = inst->groups[g].name;
        const char *format = isdigit((unsigned char)*name) ? "group %s" : "%s";
        grouped += scene->group_size[g];
        if (scene->group_size[g])
            lg_page_key_mark(
                page, group_mark(scene, g, radius),
                lg_page_printf(page, format, lg_scene_name(scene, name)));
    }
    if (grouped && grouped < inst->n_facilities)
        lg_page_key_mark(page, group_mark(scene, LG_NONE, radius), "no group");
    if (options->n_moves == 0)
        return;
    const char *text = lg_page_words(page, options->moves_text, 200);
    if (!*text)
        text = options->n_moves == 1 ? "move" : "moves";
    lg_page_key_mark(page, lg_scene_halo(1.3 * radius), text);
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
assign(lg_scene *scene, int side, lg_error *err)
{
    const size_t n = scene->inst->n_clients;
    size_t *nearest = LG_ARRAY(&scene->page->pool, size_t, n);
    lg_key *keys = LG_ARRAY(&scene->page->pool, lg_key, n);
    LG_TRY_MEMORY(nearest && keys, err);
    scene->nearest[side] = nearest;
    scene->keys[side] = keys;
    if (scene->open[side])
        LG_TRY(lg_metric_assign(keys, nearest, scene->metric, scene->open[side],
                                err));
    for (size_t j = 0; j < n; j++) {
        const size_t before =
            side == LG_AFTER ? scene->nearest[LG_LOCAL][j] : LG_NONE;
        if (!scene->open[side] ||
            (before != LG_NONE && scene->open[side][before] &&
             keys[j] == scene->keys[LG_LOCAL][j]))
            nearest[j] = LG_NONE;
    }
    return LG_OK;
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
                       .open = { options->best, options->local },
                       .many_groups = metric->inst->n_groups > N_LOOKS };
    lg_status status = lg_page_open(&page, path, style, err);
    if (status == LG_OK)
        status = compose(figure, &scene, err);
    if (status == LG_OK)
        status = lg_page_render(figure, &page, control, err);
    lg_page_close(&page);
    return status;
}
