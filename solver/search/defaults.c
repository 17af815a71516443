/* The defaults of a search that depend on the instance; docs/search.md gives
 * the reasons. */
#include "solver/search/search.h"

#include "model/variants.h"

enum { MANY_POINTS = 1000 };

static lg_status
choose_beta(lg_instance *inst, lg_error *err)
{
    if (!lg_size_is_at_most_k(inst->problem))
        return lg_fail(err, LG_EINPUT,
                       "--scale picks beta for k-facility, but the problem is "
                       "%s; give --problem k-facility, or a value with --beta",
                       inst->problem->name);
    lg_search_best_beta(inst->beta, lg_moves_swap_size(inst));
    return LG_OK;
}

lg_status
lg_search_defaults(lg_search_options *options, lg_instance *inst,
                   const lg_search_stated *stated, lg_error *err)
{
    const bool seeded = stated->seed || options->restarts;
    if (!stated->start)
        options->start = stated->local || (inst->local.open && !seeded)
                             ? LG_START_GIVEN
                             : LG_START_RANDOM;
    if (options->start == LG_START_GIVEN)
        LG_TRY(lg_instance_need_local(inst, err));
    options->given = inst->local.open;

    /* Swaps alone never leave the size of the start. */
    if (!stated->sizes)
        options->every_size = lg_size_is_at_most_k(inst->problem) &&
                              inst->moves == LG_MOVE_SWAP &&
                              options->start != LG_START_GIVEN;
    if (options->every_size && lg_size_is_fixed(inst->problem))
        return lg_fail(err, LG_EINPUT,
                       "--sizes all needs k-facility or ufl; every solution of "
                       "%s has the same size",
                       inst->problem->name);

    /* Whoever names a variant of the search gets exactly that. */
    const bool variant = stated->start || options->restarts ||
                         stated->improve || stated->sizes || stated->epsilon ||
                         stated->scale;
    if (!stated->kicks && !variant && inst->geometry == LG_COORDINATES &&
        !inst->period && lg_variants_within(inst, LG_PLAIN_COSTS) &&
        inst->n_facilities >= MANY_POINTS && !options->every_size &&
        options->start == LG_START_RANDOM)
        options->kicks = 6 + inst->k / 4;
    return stated->scale && !stated->beta ? choose_beta(inst, err) : LG_OK;
}
