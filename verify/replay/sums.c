/* Sums over clients and facilities.  Every set of clients in the four papers
 * is fixed by where s_j and o_j lie, so two sets of facilities name it. */
#include "verify/replay/proof_language.h"

/* What a client adds: o O_j + a A_j, and if `sent` its cost at `member`. */
typedef struct {
    long o, a;
    bool sent;
    size_t member;
} summand;

static lg_term
unscaled(lg_run *run, mpz_srcptr cost)
{
    lg_costs_unscale(run->rationals, &run->model->costs, cost);
    return lg_term_exact(run, run->rationals);
}

/* False if the share is infinite. */
static bool
share_of(mpz_t share, lg_run *run, size_t j, const summand *what)
{
    const lg_served *client = &run->clients[j];
    mpz_ptr product = run->work;
    mpz_set_ui(share, 0);
    if (what->sent) {
        const size_t to = what->member != LG_NONE
                              ? what->member
                              : run->members[client->server[1]].eta;
        if (!lg_costs_service(share, &run->model->costs, client->client,
                              run->members[to].keys[j]))
            return false;
    }
    mpz_mul_si(product, client->cost, what->a);
    mpz_add(share, share, product);
    mpz_mul_si(product, client->cost + 1, what->o);
    mpz_add(share, share, product);
    return true;
}

static lg_term
sum(lg_set x, lg_set y, summand what)
{
    lg_run *run = x.run;
    mpz_ptr total = run->work + 1;
    mpz_ptr share = run->work + 2;
    const bool side = lg_size(y) < lg_size(x);
    const lg_set walked = side ? y : x, tested = side ? x : y;
    bool finite = true;

    mpz_set_ui(total, 0);
    LG_EACH (i, walked) {
        if ((i >= run->n_local) != side)
            continue;
        for (size_t j = run->members[i].first_client; j != LG_NONE;
             j = run->clients[j].next[side]) {
            if (!lg_has(tested, run->clients[j].server[!side]))
                continue;
            const bool known = share_of(share, run, j, &what);
            finite = finite && known;
            mpz_add(total, total, share);
            if (run->totals)
                run->totals[j] =
                    known ? LG_SUM(run->totals[j], unscaled(run, share))
                          : lg_term_exact(run, NULL);
        }
    }
    return finite ? unscaled(run, total) : lg_term_exact(run, NULL);
}

lg_term
lg_over_both(lg_set x, lg_set y, long o, long a)
{
    return sum(x, y, (summand){ .o = o, .a = a });
}

lg_term
lg_over_n(lg_set x, long o, long a)
{
    return lg_over_both(x, x.run->all, o, a);
}

lg_term
lg_over_star(lg_set y, long o, long a)
{
    return lg_over_both(y.run->all, y, o, a);
}

lg_term
lg_gain(lg_set y)
{
    return lg_over_star(y, 1, -1);
}

lg_term
lg_sent(lg_set x, lg_set y, size_t member)
{
    return sum(x, y, (summand){ .a = -1, .sent = true, .member = member });
}

lg_term
lg_fac(lg_set set)
{
    lg_run *run = set.run;
    mpz_ptr total = run->work + 1;
    mpz_set_ui(total, 0);
    LG_EACH (i, set)
        mpz_add(total, total,
                run->model->costs.opening + run->members[i].facility);
    return unscaled(run, total);
}

lg_term
lg_fac_change(lg_set swap)
{
    return lg_minus(lg_fac(lg_optimal(swap)), lg_fac(lg_local(swap)));
}
