/* Bounds that the four papers share, on a client's cost when its facility
 * closes and it moves to another.
 *
 * Client j moves to s = eta(o_j), the local facility nearest to its optimal
 * facility, or to cent(s), the optimal facility nearest to s among those that
 * eta maps to s.  proof_language.h gives the notation. */
#include "verify/replay/proofs.h"

static lg_sides
projection(lg_run *run, size_t j)
{
    const size_t *server = run->clients[j].server;
    const lg_term left = lg_distance(run, j, run->members[server[1]].eta);
    const lg_term factor = lg_fraction(run, 2, 1);
    return (lg_sides){ left, lg_root_sum(factor, lg_distance(run, j, server[1]),
                                         lg_distance(run, j, server[0]),
                                         run->model->metric->degree, left) };
}

void
lg_lemma_projection(lg_run *run, const char *name)
{
    lg_check_clients(name,
                     run->model->metric->degree == 1
                         ? "d(j, eta(o_j)) <= 2 O_j + A_j"
                         : "d(j, eta(o_j))^2 <= (2 O_j + A_j)^2",
                     run->all, run->all, projection);
}

static lg_sides
centre(lg_run *run, size_t j)
{
    const size_t *server = run->clients[j].server;
    const size_t cent = run->members[run->members[server[1]].eta].cent;
    return (lg_sides){
        lg_distance(run, j, cent),
        LG_SUM(lg_times(lg_whole(run, 3), lg_distance(run, j, server[1])),
               lg_times(lg_whole(run, 2), lg_distance(run, j, server[0])))
    };
}

void
lg_lemma_centre(lg_run *run, const char *name)
{
    lg_check_clients(name, "d(j, cent(eta(o_j))) <= 3 O_j + 2 A_j", run->all,
                     run->all, centre);
}

lg_term
lg_bound_projected(lg_set swap)
{
    return LG_SUM(lg_gain(swap), lg_over_n(swap, 2, 0));
}

lg_term
lg_bound_centred(lg_set swap)
{
    const lg_set stranded = lg_stranded(swap);
    const lg_set elsewhere = lg_outside(lg_union(swap, stranded));
    return LG_SUM(lg_gain(swap), lg_over_both(swap, elsewhere, 2, 0),
                  lg_over_both(swap, stranded, 3, 1));
}

lg_term
lg_optimal_cost(lg_term f, lg_term c)
{
    const lg_run *run = f.run;
    return LG_SUM(lg_times(f, lg_fac(run->optimal)),
                  lg_times(c, lg_over_n(run->all, 1, 0)));
}

lg_term
lg_local_cost(lg_run *run)
{
    return LG_SUM(lg_fac(run->local), lg_over_n(run->all, 0, 1));
}
