/* Sets up what all the patterns of a hunt share: the 2k facilities, their
 * groups, and the neighbours of the local solution. */
#include "gaps/hunt/goal.h"
#include "gaps/hunt/pattern.h"

lg_status
lg_facility_layout_init(lg_facility_layout *layout, lg_pool *pool,
                        lg_instance *inst, const lg_read_options *goal,
                        lg_error *err)
{
    layout->inst = inst;
    if (!goal->settings[LG_SET_PROBLEM])
        return lg_fail(err, LG_EINPUT,
                       "say what to hunt: --problem NAME with --k or --group, "
                       "or --from FILE");
    LG_TRY(lg_goal_read(&layout->k, inst, goal, LG_HUNT_MOST_K, err));
    layout->n_spare = lg_groups_matter(inst->problem) ? layout->k : 0;
    for (size_t g = 0; g < inst->n_groups; g++)
        layout->n_spare -= inst->groups[g].count;
    layout->optional[LG_HUNT_LOCAL] = lg_size_is_free(inst->problem);
    layout->optional[LG_HUNT_BEST] = !lg_size_is_fixed(inst->problem);

    layout->penalties = inst->clients->penalty;
    layout->curved = layout->penalties || inst->outliers || inst->potential ||
                     lg_instance_power(inst) > 1;
    layout->n_ends = inst->potential ? 3 : 2;

    lg_rules rules;
    LG_TRY(lg_rules_init(&rules, pool, inst, 0, err));
    /* Each pattern chooses its own groups, and tests their ranges itself. */
    for (size_t g = 0; layout->n_spare && g < rules.n_groups; g++) {
        rules.least[g] = 0;
        rules.most[g] = rules.size[g];
    }
    return lg_neighbour_list_init(&layout->neighbours, pool, inst, &rules, err);
}
