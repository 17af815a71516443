/* Lists every shape of a size, and requires the certificate to have each in
 * turn (Lemma 3).
 *
 * A name such as "Aab,Ba,B" is a list of stars.  A star is a local facility,
 * and then the optimal ones that it is nearest to, from near to far.  Letters
 * are groups, and '=' is the centre itself as an optimal facility. */
#include "checker/bound/bound.h"

enum { LOCAL, OPTIMAL };

typedef struct {
    size_t count;
    char of[MAX_K][MAX_K + 2];
} Stars;

/* A name under way, with the facilities that it has so far. */
typedef struct {
    Stars stars;
    size_t total[2], by_group[2][MAX_K];
} Prefix;

/* Longer stars come first. */
static int
order_stars(const void *a, const void *b)
{
    const int order = ORDER(strlen(b), strlen(a));
    return order ? order : strcmp(a, b);
}

static void
write_name(char *name, const Stars *stars)
{
    for (size_t s = 0; s < stars->count; s++)
        name += sprintf(name, "%s%s", s ? "," : "", stars->of[s]);
}

static size_t
group_of(char letter)
{
    return (size_t)(letter - (letter < 'a' ? 'A' : 'a'));
}

/* Whether exchanging the groups g and h gives an earlier name. */
static bool
has_earlier_image(Stars stars, const char *name, size_t g, size_t h)
{
    char image[3 * MAX_K + 1];
    for (size_t s = 0; s < stars.count; s++)
        for (char *c = stars.of[s]; *c; c++)
            if (*c != '=' && (group_of(*c) == g || group_of(*c) == h))
                *c = (char)((size_t)*c + g + h - 2 * group_of(*c));
    qsort(stars.of, stars.count, sizeof *stars.of, order_stars);
    write_name(image, &stars);
    return strcmp(image, name) < 0;
}

/* Lemma 2. */
static Cell
shape_of(Goal *goal, const Stars *stars)
{
    const size_t n = stars->count;
    Cell cell = { .goal = goal, .n_local = n, .n_points = n };
    size_t previous = NONE;
    for (size_t s = 0; s < n; s++) {
        size_t key = pair_of(s, n);
        cell.group[s] = group_of(stars->of[s][0]);
        for (size_t i = 1; stars->of[s][i]; i++) {
            const size_t o = cell.n_points++;
            const bool shared = stars->of[s][i] == '=';
            key = pair_of(s, o);
            cell.group[o] = group_of(stars->of[s][shared ? 0 : i]);
            if (shared) {
                cell.shared |= 1U << s | 1U << o;
                mpq_set_ui(compare(&cell, key, key)->factor, 0, 1);
            }
            for (size_t other = 0; other < n; other++)
                if (other != s)
                    compare(&cell, key, pair_of(other, o));
            if (i > 1)
                compare(&cell, pair_of(s, o - 1), key);
        }
        if (s && !strcmp(stars->of[s - 1], stars->of[s]))
            compare(&cell, previous, key);
        previous = key;
    }
    return cell;
}

static void
check_shape(Goal *goal, Reader *r, const Stars *stars)
{
    char name[3 * MAX_K + 1];
    write_name(name, stars);
    for (size_t g = 0; g < goal->n_groups; g++)
        for (size_t h = 0; h < g; h++)
            if (goal->least[g] == goal->least[h] &&
                goal->most[g] == goal->most[h] &&
                has_earlier_image(*stars, name, g, h))
                return;
    if (!at(r, "end"))
        expect(r, "shape");
    if (at(r, "end") || strcmp(need_word(r), name))
        stop(REJECTED, r->line, "the shape %s should come here", name);
    next_line(r);
    Cell cell = shape_of(goal, stars);
    check_cells(&cell, r);
    goal->n_shapes++;
}

/* Whether a side has room left for what its groups still lack. */
static bool
may_be_feasible(const Goal *goal, const Prefix *p, size_t side)
{
    size_t needed = p->total[side];
    for (size_t g = 0; g < goal->n_groups; g++)
        if (p->by_group[side][g] < goal->least[g])
            needed += goal->least[g] - p->by_group[side][g];
    return needed <= goal->k;
}

static bool
is_complete(const Goal *goal, const Prefix *p)
{
    return goal->priced
               ? p->total[LOCAL] && p->total[OPTIMAL]
               : p->total[LOCAL] == goal->k && p->total[OPTIMAL] == goal->k;
}

static void extend(Goal *goal, Reader *r, const Prefix *p);

static void
append(Goal *goal, Reader *r, Prefix p, size_t side, size_t group, char letter)
{
    p.total[side]++;
    p.by_group[side][group]++;
    if (!may_be_feasible(goal, &p, side) ||
        p.by_group[side][group] > goal->most[group])
        return;
    p.stars.count += side == LOCAL;
    char *star = p.stars.of[p.stars.count - 1];
    star[strlen(star)] = letter;
    extend(goal, r, &p);
}

/* Goes through the names that begin so, in the order of strcmp. */
static void
extend(Goal *goal, Reader *r, const Prefix *p)
{
    const size_t n = p->stars.count;
    const bool in_order =
        n < 2 || order_stars(p->stars.of[n - 2], p->stars.of[n - 1]) <= 0;
    if (in_order && is_complete(goal, p))
        check_shape(goal, r, &p->stars);
    for (size_t g = 0; in_order && g < goal->n_groups; g++)
        append(goal, r, *p, LOCAL, g, (char)('A' + g));
    if (n && goal->priced && !p->stars.of[n - 1][1])
        append(goal, r, *p, OPTIMAL, 0, '=');
    for (size_t g = 0; n && g < goal->n_groups; g++)
        append(goal, r, *p, OPTIMAL, g, (char)('a' + g));
}

void
check_shapes(Goal *goal, Reader *r)
{
    extend(goal, r, &(Prefix){ 0 });
    if (at(r, "shape"))
        stop(REJECTED, r->line, "this size has no further shape");
}
