/* Draws in three rows.  It tries levels of detail, page widths and
 * ways of shortening in turn, and keeps the first result that is legible. */
#include <math.h>

#include "plots/draw/diagram.h"

/* In order of preference. */
static const lg_plan plans[] = {
    { .longest_run = 4, .longest_parts = 3, .most_bands = 1, .names = true },
    { .longest_run = 4, .longest_parts = 3, .most_bands = 1 },
    { .longest_run = 3, .longest_parts = 2, .most_bands = 1 },
    { .longest_run = 2, .longest_parts = 2, .most_bands = 1 },
    { .longest_run = 2, .longest_parts = 1, .most_bands = 1 },
    { .longest_run = 4, .longest_parts = 3, .most_bands = 2 },
    { .longest_run = 2, .longest_parts = 2, .most_bands = 2 },
    { .longest_run = 2, .longest_parts = 1, .most_bands = 3 },
    { .longest_run = 2, .longest_parts = 1, .most_bands = 3, .excerpts = true },
    { .longest_run = 1, .longest_parts = 1, .most_bands = 4 },
};

#define WIDEST_CM 17.5
static const double widths_cm[] = { LG_COLUMN_CM, 11.5, 14.5, WIDEST_CM };

lg_diagram_part *
lg_layout_add_part(lg_layout *layout, size_t n_members, size_t copies)
{
    size_t *members = LG_ARRAY(&layout->pool, size_t, n_members);
    if (!members || layout->n_parts == LG_MOST_SHOWN)
        return NULL;
    lg_diagram_part *part = &layout->parts[layout->n_parts++];
    *part = (lg_diagram_part){ .members = members, .copies = copies };
    if (copies > 1)
        part->captions[0] =
            lg_page_printf(layout->diagram->page, "%zu copies", copies);
    return part;
}

static bool
arrange(lg_layout *layout)
{
    const lg_diagram *diagram = layout->diagram;
    const size_t n = diagram->n_vertices;
    lg_pool *pool = &layout->pool;
    layout->hidden = LG_ARRAY(pool, bool, n);
    layout->parts = LG_ARRAY(pool, lg_diagram_part, LG_MOST_SHOWN);
    layout->rank = LG_ARRAY(pool, size_t, n);
    layout->part_of = LG_ARRAY(pool, size_t, n);
    layout->at = LG_ARRAY(pool, lg_xy, n);
    layout->slots = LG_ARRAY(pool, lg_diagram_slot *, n);
    layout->ellipses = LG_ARRAY(pool, lg_ellipsis, n);
    layout->links = LG_ARRAY(pool, lg_link_layout, diagram->n_links);
    if (pool->failed || !diagram->subject->arrange(layout))
        return false;
    for (size_t p = 0; p < layout->n_parts; p++)
        for (size_t i = 0; i < layout->parts[p].n_members; i++)
            layout->part_of[layout->parts[p].members[i]] = p;
    for (size_t p = 0; p < layout->n_parts; p++)
        if (!lg_layout_place(layout, &layout->parts[p]))
            return false;
    if (diagram->partner)
        lg_layout_space_chain(layout);
    diagram->page->n_legends = 0;
    diagram->subject->make_key(layout);
    return true;
}

/* Draws the diagram by the plan if the result is good enough. */
static bool
attempt(const lg_diagram *diagram, lg_plan plan, lg_quality worst)
{
    lg_layout layout = { .diagram = diagram, .plan = plan };
    bool drawn = false;
    if (arrange(&layout))
        for (int roomy = 0; roomy < 2 && !drawn; roomy++) {
            layout.plan.roomy = roomy;
            drawn = lg_layout_bands(&layout, false) <= worst;
        }
    if (drawn)
        lg_layout_bands(&layout, true);
    diagram->page->pool.failed |= layout.pool.failed;
    lg_pool_clear(&layout.pool);
    return drawn;
}

static bool
try_plans(const lg_diagram *diagram, bool named, lg_quality worst)
{
    for (size_t i = 0; diagram->usable && i < LG_COUNT(plans); i++) {
        lg_plan plan = plans[i];
        plan.names =
            named || (plan.names && diagram->options->names == LG_NAMES_AUTO);
        if (diagram->options->longest_run)
            plan.longest_run = plan.longest_parts =
                diagram->options->longest_run;
        if (diagram->partner)
            plan.most_bands = 1;
        if (lg_control_stopped(diagram->control) || diagram->page->pool.failed)
            return false;
        /* A star with one leaf is hard to recognise, so a wider page goes
         * first. */
        if (plans[i].longest_run == 1 && diagram->page->style.width == 0 &&
            diagram->page->width < floor(WIDEST_CM * LG_POINTS_PER_CM))
            continue;
        if (attempt(diagram, plan, worst))
            return true;
    }
    return false;
}

bool
lg_rows_draw(const lg_diagram *diagrams, size_t count, bool named,
             lg_quality worst)
{
    lg_page *page = diagrams->page;
    const bool free = page->style.width == 0;
    for (size_t w = 0; w < (free ? LG_COUNT(widths_cm) : 1); w++) {
        if (free)
            page->width = round(widths_cm[w] * LG_POINTS_PER_CM);
        for (size_t i = 0; i < count; i++)
            if (try_plans(&diagrams[i], named, worst))
                return true;
    }
    return false;
}

void
lg_rows_explain(lg_page *page, bool costs, bool weights, bool twice,
                bool anonymous)
{
    if (costs || weights)
        lg_page_note(page, "%s%s%s.",
                     costs ? LG_VARIABLE("f") " is an opening cost" : "",
                     costs && weights ? ", and " : "",
                     weights ? LG_VARIABLE("w") " is a weight" : "");
    if (twice)
        lg_page_note(page, "A facility in both solutions is drawn twice.");
    if (anonymous)
        lg_page_note(page, "Copies differ in their groups.");
}

void
lg_rows_explain_penalty(lg_page *page)
{
    lg_page_note(page, "%s is a penalty.", LG_VARIABLE("\\pi"));
}
