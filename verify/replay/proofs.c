/* The table of proofs, and what each asks of an instance. */
#include "verify/replay/proofs.h"

#include "model/facilities.h"

enum {
    MEDIANS = 1 << LG_K_MEDIAN | 1 << LG_K_CENTER,
    LIMITED = 1 << LG_K_MEDIAN | 1 << LG_K_FACILITY,
    GROUPED = 1 << LG_RED_BLUE | 1 << LG_FAIR_MEDIAN
};

static const char *
is_plain_median(const lg_model *model)
{
    return model->inst->problem->id == LG_K_MEDIAN &&
                   !lg_facilities_have_costs(model->inst)
               ? "without opening costs, GT-2.8 says as much"
               : NULL;
}

static const char *
has_norm_one(const lg_model *model)
{
    return lg_instance_power(model->inst) == 1 &&
                   !lg_objective_is_radius(model->inst->problem)
               ? "at norm 1, section 2 says as much"
               : NULL;
}

static const char *
lacks_two_colours(const lg_model *model)
{
    return model->rules.n_groups != 2 ? "it is about two colours" : NULL;
}

/* The paper asks for a ratio below p + 1; its proof allows equality. */
static const char *
costs_differ(lg_pool *pool, const lg_model *model)
{
    mpz_srcptr least = model->costs.opening, most = least;
    for (size_t i = 1; i < model->n_facilities; i++) {
        mpz_srcptr cost = model->costs.opening + i;
        least = mpz_cmp(cost, least) < 0 ? cost : least;
        most = mpz_cmp(cost, most) > 0 ? cost : most;
    }
    mpz_ptr allowed = lg_pool_mpz(pool, 1);
    if (!allowed)
        return NULL;
    mpz_mul_ui(allowed, least, model->moves.swaps + 1);
    return mpz_cmp(most, allowed) > 0
               ? "it needs opening costs within a factor of p + 1"
               : NULL;
}

static const char *
swaps_below(lg_pool *pool, const lg_model *model, size_t needed)
{
    return model->moves.swaps >= needed
               ? NULL
               : lg_pool_printf(pool, "it needs a swap size of %zu, not %zu",
                                needed, model->moves.swaps);
}

static const char *
swaps_below_zy(lg_pool *pool, const lg_model *model)
{
    const size_t l = model->rules.n_groups;
    return swaps_below(pool, model, (l + 1) * (l + 1));
}

static const char *
swaps_below_fz(lg_pool *pool, const lg_model *model)
{
    return swaps_below(pool, model, 2);
}

const lg_proof_row lg_proof_rows[] = {
    { .id = "GT-2.3",
      .title = "Gupta and Tangwongsan: k-median, single swaps",
      .problems = MEDIANS,
      .moves = LG_MOVE_SWAP,
      .same_size = true,
      .replay = lg_gt_median_single },
    { .id = "GT-2.8",
      .title = "Gupta and Tangwongsan: k-median, multiple swaps",
      .problems = MEDIANS,
      .moves = LG_MOVE_SWAP,
      .same_size = true,
      .replay = lg_gt_median_multiple },
    { .id = "GT-3.2",
      .title = "Gupta and Tangwongsan: norms, single swaps",
      .problems = MEDIANS,
      .moves = LG_MOVE_SWAP,
      .any_norm = true,
      .same_size = true,
      .redundant = has_norm_one,
      .replay = lg_gt_norm_single },
    { .id = "GT-3.5",
      .title = "Gupta and Tangwongsan: norms, multiple swaps",
      .problems = MEDIANS,
      .moves = LG_MOVE_SWAP,
      .any_norm = true,
      .same_size = true,
      .redundant = has_norm_one,
      .replay = lg_gt_norm_multiple },
    { .id = "GT-4.3",
      .title = "Gupta and Tangwongsan: facility location",
      .problems = 1 << LG_UFL,
      .moves = LG_MOVE_ALL,
      .opening_costs = true,
      .replay = lg_gt_ufl },
    { .id = "GT-4.5",
      .title = "Gupta and Tangwongsan: at most k facilities",
      .problems = 1 << LG_K_FACILITY,
      .moves = LG_MOVE_ALL,
      .opening_costs = true,
      .replay = lg_gt_k_ufl },
    { .id = "SS-3.9",
      .title = "Samei and Solis-Oba: the first bound",
      .problems = LIMITED,
      .moves = LG_MOVE_SWAP,
      .opening_costs = true,
      .same_size = true,
      .redundant = is_plain_median,
      .replay = lg_ss_first_bound },
    { .id = "SS-3.10",
      .title = "Samei and Solis-Oba: similar opening costs",
      .problems = LIMITED,
      .moves = LG_MOVE_SWAP,
      .opening_costs = true,
      .same_size = true,
      .unmet = costs_differ,
      .redundant = is_plain_median,
      .replay = lg_ss_similar_costs },
    { .id = "SS-4.3",
      .title = "Samei and Solis-Oba: scaled opening costs",
      .problems = LIMITED,
      .moves = LG_MOVE_SWAP,
      .opening_costs = true,
      .same_size = true,
      .redundant = is_plain_median,
      .replay = lg_ss_scaling },
    { .id = "ZY-1",
      .title = "Zhang et al.: groups with minimums",
      .problems = GROUPED,
      .moves = LG_MOVE_SWAP,
      .same_size = true,
      .unmet = swaps_below_zy,
      .replay = lg_zy_fair },
    { .id = "FZ-1",
      .title = "Friggstad and Zhang: red-blue median",
      .problems = 1 << LG_RED_BLUE,
      .moves = LG_MOVE_SWAP,
      .same_size = true,
      .obstacle = lacks_two_colours,
      .unmet = swaps_below_fz,
      .always = true,
      .replay = lg_fz_red_blue },
};

const size_t lg_n_proof_rows = LG_COUNT(lg_proof_rows);

const char *
lg_proof_obstacle(const lg_proof_row *row, const lg_model *model)
{
    if (!(row->problems >> model->inst->problem->id & 1))
        return "it is about another problem";
    if (!row->any_norm && lg_instance_power(model->inst) != 1)
        return "it is about norm 1";
    return row->obstacle ? row->obstacle(model) : NULL;
}

const char *
lg_proof_unmet(lg_pool *pool, const lg_proof_row *row, const lg_model *model)
{
    if (!row->opening_costs && lg_facilities_have_costs(model->inst))
        return "it needs opening to be free";
    if (row->moves & ~model->moves.kinds)
        return lg_pool_printf(pool, "it needs the moves %s",
                              lg_moves_text(row->moves));
    return row->unmet ? row->unmet(pool, model) : NULL;
}
