/* Renames the sites and groups of a member to s1, o1, c1 and g1. */
#include "gaps/families/numbered.h"

#include <string.h>

#include "base/limits.h"

enum { LOCAL, OTHER, CLIENT };

char *
lg_write_decimal(char *out, uint64_t number)
{
    if (number >= 10)
        out = lg_write_decimal(out, number / 10);
    *out++ = (char)('0' + number % 10);
    *out = '\0';
    return out;
}

/* In a file, a dash before a digit is read as a minus (model/formats/text.c).
 */
static void
mend_dashes(char *name)
{
    for (char *at = name; (at = strstr(at, "\xe2\x80")); at++)
        if (strchr("\x90\x91\x92\x93", at[2]) && at[3] >= '0' && at[3] <= '9') {
            *at = '-';
            memmove(at + 1, at + 3, strlen(at + 3) + 1);
        }
}

/* Gives the next number of `names` to `fresh`, which replaces `name`. */
static lg_status
replace_name(const char **name, lg_instance *inst, lg_index *names, char *fresh,
             size_t line, lg_error *err)
{
    mend_dashes(fresh);
    const size_t length = strlen(fresh), expected = names->count;
    const size_t number = lg_index_add(names, fresh, length);

    LG_TRY_MEMORY(number != LG_NONE, err);
    if (number != expected)
        return lg_fail_at(err, inst->source, line,
                          "'numbered' calls '%.80s' '%.80s', but that name is "
                          "taken",
                          *name, fresh);
    /* The old name is the instance's own copy, and mostly has room. */
    if (length <= strlen(*name))
        memcpy((char *)*name, fresh, length + 1);
    else
        *name = lg_pool_text(&inst->pool, fresh);
    return *name ? LG_OK : lg_fail_memory(err);
}

static lg_status
number_sites(lg_instance *inst, const char *const stems[3], lg_error *err)
{
    const bool *local = inst->local.open;
    size_t counts[3] = { 0 };
    char name[LG_MAX_STEM_BYTES + 24];

    lg_index_empty(&inst->site_names);
    for (size_t s = 0; s < inst->n_sites; s++) {
        lg_site *site = &inst->sites[s];
        const size_t side = site->facility == LG_NONE        ? CLIENT
                            : local && local[site->facility] ? LOCAL
                                                             : OTHER;
        lg_write_decimal(stpcpy(name, stems[side]), ++counts[side]);
        LG_TRY(replace_name(&site->name, inst, &inst->site_names, name,
                            site->line, err));
    }
    return LG_OK;
}

lg_status
lg_instance_number(lg_instance *inst, const char *const stems[3], lg_error *err)
{
    LG_SCOPED(lg_pool) pool = { 0 };

    lg_index_empty(&inst->group_names);
    for (size_t g = 0; g < inst->n_groups; g++) {
        lg_group *group = &inst->groups[g];
        char *name = LG_ARRAY(&pool, char, strlen(group->name) + 1),
             *out = name;
        LG_TRY_MEMORY(name, err);
        for (const char *at = group->name; *at; at++)
            if (*at != '[' && *at != ']')
                *out++ = *at;
        LG_TRY(replace_name(&group->name, inst, &inst->group_names, name,
                            group->line, err));
    }
    return number_sites(inst, stems, err);
}
