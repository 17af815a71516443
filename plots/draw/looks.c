/* Chooses the marks of sites. */
#include "plots/draw/looks.h"

#include <ctype.h>
#include <strings.h>

enum { YELLOW = 0xf7ef8a };

static const struct {
    const char *name;
    int colour;
    lg_shape shape;
} palette[] = { { "blue", LG_BLUE, LG_SQUARE },
                { "red", LG_RED, LG_TRIANGLE },
                { "green", LG_GREEN, LG_DIAMOND },
                { "orange", LG_ORANGE, LG_WEDGE },
                { "purple", LG_PURPLE, LG_PENTAGON } };
enum { N_LOOKS = LG_COUNT(palette) };

static size_t
named_look(const char *name)
{
    for (size_t look = 0; look < N_LOOKS; look++)
        if (!strcasecmp(name, palette[look].name))
            return look;
    return LG_NONE;
}

/* A group named after a colour is drawn in it; the others take what is left. */
static size_t
look_of(const lg_looks *looks, size_t group)
{
    size_t owners[N_LOOKS] = { 0 }, rank = 0; /* groups, from 1 */
    for (size_t other = 0; other < looks->n_groups; other++) {
        const size_t look = named_look(looks->names[other]);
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

lg_status
lg_looks_init(lg_looks *looks, lg_page *page, size_t n_groups, lg_error *err)
{
    *looks = (lg_looks){ page, n_groups,
                         LG_ARRAY(&page->pool, const char *, n_groups),
                         LG_ARRAY(&page->pool, const char *, n_groups) };
    LG_TRY_MEMORY(looks->names && looks->texts, err);
    return LG_OK;
}

bool
lg_looks_exhausted(const lg_looks *looks)
{
    return looks->n_groups > N_LOOKS;
}

lg_portrait
lg_looks_facility(const lg_looks *looks, const char *name, size_t group,
                  int side, double radius)
{
    lg_portrait it = {
        name, "local", "facility", { LG_SQUARE, LG_BLUE, LG_BLUE, radius }
    };
    const bool grouped = looks->n_groups && !lg_looks_exhausted(looks);
    if (grouped && group == LG_NONE) {
        it.group = "no group";
        it.mark = (lg_mark){ LG_CIRCLE, LG_GREY, LG_GREY, radius };
    } else if (grouped) {
        const size_t look = look_of(looks, group);
        it.group =
            looks->page->picture
                ? lg_page_printf(looks->page, "group %s", looks->names[group])
                : NULL;
        it.mark = (lg_mark){ palette[look].shape, palette[look].colour,
                             palette[look].colour, radius };
    }
    if (side == LG_BEST) {
        it.style = "best";
        it.mark.fill = LG_WHITE;
    } else if (side != LG_LOCAL) {
        it = (lg_portrait){ name,
                            "unused",
                            NULL,
                            { it.mark.shape, LG_MIST, LG_SILVER,
                              0.8 * radius } };
    }
    return it;
}

lg_portrait
lg_looks_client(const char *name, int colour, double radius)
{
    return (lg_portrait){
        name, "client", NULL, { LG_CIRCLE, colour, LG_CLEAR, radius }
    };
}

lg_mark
lg_looks_halo(double radius)
{
    return (lg_mark){ LG_CIRCLE, YELLOW, LG_CLEAR, radius };
}

lg_pen
lg_looks_unserved(void)
{
    return (lg_pen){ LG_ORANGE, LG_DOTTED, 0.9 };
}

void
lg_looks_key(const lg_looks *looks, size_t group)
{
    lg_page *page = looks->page;
    const char *text = group == LG_NONE ? "no group" : looks->texts[group];
    if (isdigit((unsigned char)*text))
        text = lg_page_printf(page, "group %s", text);
    if (!lg_looks_exhausted(looks))
        lg_page_key_mark(
            page,
            lg_looks_facility(looks, "", group, LG_LOCAL, 0.42 * page->small)
                .mark,
            text);
}

void
lg_looks_key_unused(lg_page *page)
{
    lg_page_key_mark(
        page, (lg_mark){ LG_SQUARE, LG_MIST, LG_SILVER, 0.4 * page->small },
        "in neither solution");
}

void
lg_looks_key_variants(lg_page *page, const char *penalty, const char *outliers,
                      const char *potential)
{
    if (penalty)
        lg_page_note(page, "A client without a penalty of its own has %s.",
                     penalty);
    if (outliers)
        lg_page_note(page, "The outliers weigh %s in all.", outliers);
    if (potential)
        lg_page_note(page, "Moves are judged by the potential %s.", potential);
}
