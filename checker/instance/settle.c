/* Fills in an instance's defaults, and refuses one that makes no sense as a
 * whole.  These rules include all of locgap's. */
#include "checker/instance/instance.h"

static void
require(bool condition, const char *fault)
{
    if (!condition)
        stop(MALFORMED, 0, "the instance %s", fault);
}

static void
settle_moves(Instance *in)
{
    const bool free_size = in->problem == UFL || in->problem == K_FACILITY;
    if (!in->moves)
        in->moves =
            MOVE_SWAP | (in->problem == UFL ? MOVE_OPEN | MOVE_CLOSE : 0);
    require(free_size || (in->moves & (MOVE_SWAP | MOVE_ANY)),
            "keeps the number of open facilities, but has no swaps");
    require(mpq_sgn(in->beta), "has a beta of 0");
}

static void
settle_variants(Instance *in)
{
    for (Member *c = in->clients; c < in->clients + in->n_clients; c++) {
        c->penalty = c->penalty ? c->penalty : in->penalty;
        in->has_penalties |= c->penalty != NULL;
    }
    require(!in->outliers || mpq_sgn(in->outliers), "states 0 outliers");
    require(!in->has_penalties || in->problem != K_CENTER,
            "has penalties, which k-center has not");
    require(!in->has_maxima || in->problem == FAIR_MEDIAN,
            "has maxima, which only fair-median has");
    if (!in->potential)
        return;
    require(in->depth > 1 && mpq_cmp_ui(in->potential, 1, 1) >= 0,
            "has a potential without shares, or with a cap below 1");
    require(!in->has_penalties && !in->outliers,
            "has a potential together with penalties or outliers");
}

static void
settle_objective(Instance *in)
{
    if (in->problem != K_CENTER)
        return;
    require(is_stated(in, "norm"), "does not state its norm");
    for (size_t i = 0; i < in->n_facilities; i++)
        if (mpq_sgn(in->facilities[i].amount))
            stop(MALFORMED, in->sites[in->facilities[i].site].line,
                 "k-center has no opening costs");
}

/* Facilities without a group, and all where groups play no part, form one more
 * group, which has no minimum. */
static void
settle_ranges(Instance *in)
{
    const bool budgets = in->problem == RED_BLUE;
    if (!budgets && in->problem != FAIR_MEDIAN)
        in->n_groups = 0;
    size_t sum = 0, allowed = in->n_facilities,
           *sizes = NEW(size_t, in->n_groups + 1);
    for (size_t i = 0; i < in->n_facilities; i++) {
        if (in->facilities[i].group >= in->n_groups) {
            require(!budgets, "has a facility without a colour");
            in->facilities[i].group = in->n_groups;
        }
        sizes[in->facilities[i].group]++;
    }
    for (size_t g = 0; g < in->n_groups; g++) {
        Range *range = &in->ranges[g];
        require(!budgets || range->least != NONE, "lacks a budget");
        range->least = range->least == NONE ? 0 : range->least;
        require(range->least <= sizes[g], "has too few facilities in a group");
        range->most = budgets ? range->least : smaller(range->most, sizes[g]);
        allowed -= sizes[g] - range->most;
        sum += range->least;
    }
    require(!budgets || sum, "has no budget above 0");
    require(!budgets || !in->k || in->k == sum, "has budgets that are not k");
    require(in->problem != UFL || !in->k, "states a k, which ufl has not");
    in->k = budgets ? sum : in->problem == UFL ? in->n_facilities : in->k;
    require(in->k, "does not state k");
    require(sum <= in->k, "has minimums that add up to more than k");
    const bool exact = in->problem != UFL && in->problem != K_FACILITY;
    require(!exact || in->k <= allowed,
            "has fewer than k facilities that may open");
    in->ranges = resize(in->ranges, in->n_groups + 2, sizeof *in->ranges);
    in->ranges[in->n_groups++] = (Range){ 0, in->n_facilities };
    in->ranges[in->n_groups] = (Range){ exact ? in->k : 1, in->k };
}

static void
check_table(const Instance *in)
{
    require(in->n_clients <= MAX_PAIRS / in->n_facilities,
            "has a table that is beyond the limit");
    size_t *seen = NEW(size_t, in->n_sites);
    for (size_t j = 0; j < in->n_clients; j++) {
        const Site *site = &in->sites[in->clients[j].site];
        require(site->n_arcs == in->n_facilities,
                "lacks or repeats a distance");
        for (size_t a = 0; a < site->n_arcs; a++) {
            require(seen[site->arcs[a].to] != j + 1, "repeats a distance");
            seen[site->arcs[a].to] = j + 1;
        }
    }
}

static void
settle_points(Instance *in)
{
    const bool sphere = in->metric == GREAT_CIRCLE;
    if (in->metric == L2 && in->dimension == 1)
        in->metric = L1; /* the same, with no root to take */
    require(is_stated(in, "round"), "does not state its rounding");
    require(
        in->round || in->metric == L1 || in->metric == LINF ||
            (in->metric == L2 && in->norm % 2 == 0 && in->problem != K_CENTER),
        "has irrational distances, which it does not round");
    require(in->precision == EXACT || (in->round && !sphere),
            "has double precision with great circles or without rounding");
    require(!in->period || (in->n_periods == in->dimension && !sphere &&
                            in->precision == EXACT),
            "has a period for other axes, great circles or double precision");
    for (size_t n = 0; in->period && n < in->n_periods; n++)
        require(mpq_sgn(in->period + n), "has a period of 0");
    for (const Site *site = in->sites; site < in->sites + in->n_sites; site++) {
        if (!site->at)
            stop(MALFORMED, site->line, "this site has no coordinates");
        if (sphere && !is_on_the_globe(site))
            stop(MALFORMED, site->line,
                 "expected at=LONGITUDE,LATITUDE, within 360 and 90 degrees");
        if (in->precision == DOUBLE && !fits_doubles(site))
            stop(MALFORMED, site->line,
                 "in double precision, a coordinate is 0 or of a size from "
                 "1e-100 to 1e100");
    }
}

static void
settle_geometry(Instance *in)
{
    if (!in->geometry)
        in->geometry = in->dimension ? POINTS : GRAPH;
    if (in->geometry == POINTS)
        settle_points(in);
    else
        require(
            !in->round && !in->period && !is_stated(in, "digits") &&
                !is_stated(in, "metric") && !is_stated(in, "precision"),
            "has a metric, a rounding, a precision or a period, but no points");
    if (in->geometry == TABLE)
        check_table(in);
}

void
settle_instance(Instance *in)
{
    require(in->problem != NONE, "does not state its problem");
    require(in->n_facilities && in->n_clients, "lacks facilities or clients");
    settle_moves(in);
    settle_variants(in);
    settle_objective(in);
    settle_ranges(in);
    settle_geometry(in);
}

size_t *
tally(const Instance *in, const bool *open)
{
    size_t *counts = NEW(size_t, in->n_groups + 1);
    for (size_t i = 0; i < in->n_facilities; i++) {
        counts[in->facilities[i].group] += open[i];
        counts[in->n_groups] += open[i];
    }
    return counts;
}

bool
within_ranges(const Instance *in, const size_t *counts)
{
    for (size_t g = 0; g <= in->n_groups; g++)
        if (counts[g] < in->ranges[g].least || counts[g] > in->ranges[g].most)
            return false;
    return true;
}
