/* Suggests which candidates local search should try next.  Among points, most
 * improving moves shift a facility a little way after its clients have
 * changed. */
#include <math.h>

#include "solver/search/interchange/state.h"

static void
stir(lg_hints *hints, size_t facility)
{
    if (!hints->listed[facility])
        hints->stirred[hints->n_stirred++] = facility;
    hints->listed[facility] = true;
}

void
lg_hints_note(lg_interchange *interchange, size_t block)
{
    lg_hints *hints = &interchange->hints;
    hints->now++;
    for (size_t j = block * LG_LANES; j < (block + 1) * LG_LANES; j++)
        if (hints->former[j] != interchange->nearest[j]) {
            stir(hints, hints->former[j]);
            stir(hints, interchange->nearest[j]);
        }
}

bool
lg_interchange_gives_hints(const lg_interchange *interchange)
{
    return interchange->layout->points != NULL;
}

void
lg_interchange_drop_hints(lg_interchange *interchange)
{
    lg_hints *hints = &interchange->hints;
    while (hints->n_stirred)
        hints->listed[hints->stirred[--hints->n_stirred]] = false;
    hints->n_panels = 0;
    hints->now++;
}

/* Lists the panels nearest to a facility, the very nearest last. */
static void
surround(lg_interchange *interchange, size_t facility)
{
    const lg_interchange_layout *layout = interchange->layout;
    lg_hints *hints = &interchange->hints;
    lg_space_gaps(hints->gaps, &layout->panels, layout->n_panels,
                  &layout->spots, facility, layout);
    hints->n_panels =
        layout->n_panels < LG_HINTED ? layout->n_panels : LG_HINTED;
    for (size_t i = hints->n_panels; i-- > 0;) {
        hints->panels[i] = lg_space_least(hints->gaps, layout->n_panels);
        hints->gaps[hints->panels[i]] = INFINITY;
    }
}

static size_t
next_panel(lg_interchange *interchange, lg_random *random)
{
    lg_hints *hints = &interchange->hints;
    while (hints->n_panels == 0 && hints->n_stirred) {
        size_t *drawn =
            hints->stirred + lg_random_below(random, hints->n_stirred);
        const size_t facility = *drawn;
        *drawn = hints->stirred[--hints->n_stirred];
        hints->listed[facility] = false;
        if (interchange->open[facility])
            surround(interchange, facility);
    }
    return hints->n_panels ? hints->panels[--hints->n_panels] : LG_NONE;
}

size_t
lg_interchange_hint(lg_interchange *interchange, lg_random *random)
{
    lg_hints *hints = &interchange->hints;
    size_t panel = next_panel(interchange, random);
    while (panel != LG_NONE && hints->given[panel] == hints->now)
        panel = next_panel(interchange, random);
    if (panel != LG_NONE)
        hints->given[panel] = hints->now;
    return panel;
}
