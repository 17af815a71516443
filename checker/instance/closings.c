/* Checks the moves that open one facility and close two or more (Lemma 15). */
#include "checker/instance/instance.h"

typedef struct {
    State *state;
    mpz_srcptr goal;
    size_t *closable, count; /* those of `local` that cost something to open */
    mpz_ptr savings;         /* by facility */
} Closings;

/* Sets bounds[n] to the least change of any set whose next member is the n-th
 * closable one, counting from `first`. */
static void
bound_changes(mpz_ptr bounds, const Closings *c, size_t first)
{
    mpz_t least;
    mpz_init_set(least, c->state->change);
    bound_savings(c->savings, c->state);
    for (size_t n = c->count; n-- > first;) {
        mpz_srcptr saving = c->savings + c->closable[n];
        mpz_sub(bounds + n - first, least, saving);
        if (mpz_sgn(saving) > 0)
            mpz_sub(least, least, saving);
    }
    mpz_clear(least);
}

static bool
any_improves(const Closings *c, size_t first, size_t closed)
{
    State *s = c->state;
    if (closed >= 2 && mpz_cmp(s->change, c->goal) < 0 &&
        mpz_cmp(exact_change(s), c->goal) < 0)
        return true;
    if (closed == s->moves.closings || first == c->count)
        return false;
    mpz_ptr bounds = integers(c->count - first);
    bound_changes(bounds, c, first);
    bool found = false;
    for (size_t n = first; n < c->count; n++) {
        if (!found && is_next(s, c->closable[n]) &&
            mpz_cmp(bounds + n - first, c->goal) < 0) {
            flip(s, c->closable[n]);
            found = any_improves(c, n + 1, closed + 1);
            flip(s, c->closable[n]);
        }
        mpz_clear(bounds + n - first);
    }
    release(bounds);
    return found;
}

bool
check_closings(State *s, const mpz_t goal)
{
    const size_t m = s->in->n_facilities;
    if (!s->moves.closings)
        return true;
    Closings c = { s, goal, NEW(size_t, m), 0, integers(m) };
    for (size_t i = 0; i < m; i++)
        if (s->open[i] && mpz_sgn(s->matrix.costs->opening + i))
            c.closable[c.count++] = i;
    for (size_t i = 0; i < m; i++)
        if (!s->open[i] && is_next(s, i)) {
            flip(s, i);
            if (any_improves(&c, 0, 0))
                return false;
            flip(s, i);
        }
    return true;
}
