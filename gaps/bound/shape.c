/* Lists the shapes of a size, and reads those that a user names. */
#include "gaps/bound/shape.h"

#include <stdlib.h>
#include <string.h>

#include "base/limits.h"

enum { CENTRES, LEAVES };
enum { STEPS_BETWEEN_CHECKS = 1 << 14 };

typedef struct {
    size_t n_stars;
    char stars[LG_BOUND_MOST_K][LG_BOUND_MOST_K + 2];
    size_t total[2], by_group[2][LG_BOUND_MOST_K];
} forest;

typedef struct {
    const lg_bound_size *size;
    lg_pool *pool;
    lg_shape_name *shapes;
    size_t count, room;
    size_t names; /* before symmetry */
    size_t steps;
    const lg_control *control;
    bool stopped;
} lister;

static int
compare_stars(const void *one, const void *other)
{
    const size_t a = strlen(one), b = strlen(other);
    return a == b ? strcmp(one, other) : a > b ? -1 : 1;
}

static lg_shape_name
name_of(forest trees)
{
    lg_shape_name shape = { "" };
    char *end = shape.text;
    qsort(trees.stars, trees.n_stars, sizeof *trees.stars, compare_stars);
    for (size_t s = 0; s < trees.n_stars; s++)
        end = stpcpy(stpcpy(end, s ? "," : ""), trees.stars[s]);
    return shape;
}

/* Adds a centre or a leaf, unless its solution could then not be feasible. */
static bool
add_letter(forest *trees, char letter, const lg_bound_size *size)
{
    const bool centre = letter >= 'A' && letter <= 'Z';
    const size_t side = centre ? CENTRES : LEAVES;
    const size_t group = letter == LG_SHARED ? 0 : lg_letter_group(letter);
    if (group >= size->n_groups || (!centre && !trees->n_stars))
        return false;
    size_t needed = ++trees->total[side];
    trees->by_group[side][group]++;
    for (size_t g = 0; g < size->n_groups; g++)
        if (trees->by_group[side][g] < size->least[g])
            needed += size->least[g] - trees->by_group[side][g];
    if (needed > size->k || trees->by_group[side][group] > size->most[group])
        return false;
    trees->n_stars += centre;
    char *star = trees->stars[trees->n_stars - 1];
    const size_t length = strlen(star);
    star[length] = letter;
    return letter != LG_SHARED || (size->priced && length == 1);
}

static bool
is_whole(const forest *trees, const lg_bound_size *size)
{
    const size_t least = size->priced ? 1 : size->k;
    return trees->total[CENTRES] >= least && trees->total[LEAVES] >= least;
}

static forest
exchange_groups(forest trees, size_t g, size_t h)
{
    for (size_t s = 0; s < trees.n_stars; s++)
        for (char *at = trees.stars[s]; *at; at++) {
            const size_t group = lg_letter_group(*at);
            if (group == g || group == h)
                *at = (char)((size_t)*at - group + (g + h - group));
        }
    return trees;
}

/* Groups with equal ranges can trade places, so one of two images is enough. */
static void
keep_if_first(lister *list, const forest *trees)
{
    const lg_bound_size *size = list->size;
    const lg_shape_name shape = name_of(*trees);
    list->names++;
    for (size_t g = 0; g < size->n_groups; g++)
        for (size_t h = g + 1; h < size->n_groups; h++)
            if (size->least[g] == size->least[h] &&
                size->most[g] == size->most[h]) {
                const lg_shape_name image =
                    name_of(exchange_groups(*trees, g, h));
                if (strcmp(image.text, shape.text) < 0)
                    return;
            }
    if (LG_RESERVE(list->pool, list->shapes, list->room, list->count + 1))
        list->shapes[list->count++] = shape;
}

static void
grow(lister *list, const forest *trees)
{
    const size_t n = trees->n_stars;
    const bool sorted =
        n < 2 || compare_stars(trees->stars[n - 2], trees->stars[n - 1]) <= 0;
    if (++list->steps % STEPS_BETWEEN_CHECKS == 0)
        list->stopped = lg_control_stopped(list->control);
    /* More leaves would only move the last star further forward. */
    if (!sorted || list->stopped || list->names > LG_MAX_SHAPES)
        return;
    if (is_whole(trees, list->size))
        keep_if_first(list, trees);
    for (const char *letter = "ABCDEFGH=abcdefgh"; *letter; letter++) {
        forest larger = *trees;
        if (add_letter(&larger, *letter, list->size))
            grow(list, &larger);
    }
}

lg_status
lg_shapes_list(lg_shape_name **shapes, size_t *count, lg_pool *pool,
               const lg_bound_size *size, const lg_control *control,
               lg_error *err)
{
    lister list = { .size = size, .pool = pool, .control = control };
    grow(&list, &(forest){ 0 });
    LG_TRY_MEMORY(!pool->failed, err);
    if (list.stopped)
        return lg_control_check(control, err);
    if (list.names > LG_MAX_SHAPES)
        return lg_fail(err, LG_ELIMIT,
                       "this size has more than %d shapes; --shape can still "
                       "prove one of them",
                       LG_MAX_SHAPES);
    *shapes = list.shapes;
    *count = list.count;
    return LG_OK;
}

static bool
add_star(forest *trees, const char *star, size_t length,
         const lg_bound_size *size)
{
    bool valid = true;
    if (length == 1 && *star >= '0' && *star <= '9' && size->n_groups == 1) {
        for (char leaves = '0'; valid && leaves <= *star; leaves++)
            valid = add_letter(trees, leaves == '0' ? 'A' : 'a', size);
        return valid;
    }
    for (size_t i = 0; valid && i < length; i++)
        valid = (star[i] >= 'A' && star[i] <= 'Z') == (i == 0) &&
                add_letter(trees, star[i], size);
    return valid;
}

lg_status
lg_shape_parse(lg_shape_name *shape, const char *text,
               const lg_bound_size *size, lg_error *err)
{
    forest trees = { 0 };
    for (const char *star = text; *(star += strspn(star, ", "));) {
        const size_t length = strcspn(star, ", ");
        if (!add_star(&trees, star, length, size))
            return lg_fail(
                err, LG_EINPUT,
                "--shape '%.80s': '%.*s' is no star, or has a facility too "
                "many for %s; a star is a capital letter for the group of a "
                "local facility, and a small letter for each of its optimal "
                "ones, as in Aab",
                text, (int)lg_lesser(length, 80), star, size->text);
        star += length;
    }
    if (!is_whole(&trees, size))
        return lg_fail(err, LG_EINPUT,
                       "--shape '%.80s' has %zu local and %zu optimal "
                       "facilities, which is too few for %s",
                       text, trees.total[CENTRES], trees.total[LEAVES],
                       size->text);
    *shape = name_of(trees);
    return LG_OK;
}
