/* The questions that an attempt asks, and the obstacles that it meets. */
#include "gaps/prove/attempt.h"

#include "base/words.h"

enum { STEPS_BETWEEN_CHECKS = 1 << 14 };

void
lg_attempt_record(lg_attempt *attempt, lg_obstacle_kind kind, size_t line,
                  lg_fn question, const char *format, ...)
{
    va_list arguments;

    va_start(arguments, format);
    const char *what = lg_pool_vprintf(attempt->pool, format, arguments);
    va_end(arguments);
    attempt->obstacle =
        (lg_obstacle){ kind, line, lg_or_empty(what), question };
}

lg_status
lg_attempt_spend(lg_attempt *attempt, size_t steps)
{
    const size_t before = attempt->steps / STEPS_BETWEEN_CHECKS;

    attempt->steps += steps + lg_ring_take_work(attempt->ring);
    LG_TRY_MEMORY(!attempt->pool->failed, attempt->err);
    if (attempt->steps > attempt->most_steps)
        return lg_attempt_stop(attempt, LG_OBSTACLE_EFFORT, 0, NULL,
                               "the search for a proof reached its limit; with "
                               "--time-limit it goes on");
    if (!lg_ring_fault(attempt->ring) && steps &&
        before == attempt->steps / STEPS_BETWEEN_CHECKS)
        return LG_OK;
    attempt->obstacle.kind = LG_OBSTACLE_NONE;
    if (lg_ring_fault(attempt->ring))
        return lg_fail_undecided(attempt->err, lg_ring_fault(attempt->ring));
    return lg_control_check(attempt->control, attempt->err);
}

lg_status
lg_attempt_decide(bool *holds, lg_attempt *attempt, lg_fn f, size_t line,
                  const char *what)
{
    *holds = lg_shown_non_negative(attempt->region, f);
    if (*holds || lg_shown_negative(attempt->region, f))
        return LG_OK;
    return lg_attempt_stop(attempt, LG_OBSTACLE_OPEN, line, f,
                           "%s is not decided", what);
}

lg_status
lg_attempt_sign(int *sign, lg_attempt *attempt, lg_fn f, size_t line,
                const char *what)
{
    bool above, below = true;

    LG_TRY(lg_attempt_decide(&above, attempt, f, line, what));
    if (above)
        LG_TRY(lg_attempt_decide(&below, attempt, lg_fn_neg(f), line, what));
    *sign = above - below;
    return LG_OK;
}

lg_status
lg_attempt_lesser(lg_fn *lesser, lg_attempt *attempt, lg_fn a, lg_fn b,
                  size_t line, const char *what)
{
    *lesser = lg_shown_at_most(attempt->region, a, b) ? a : b;
    if (lg_shown_at_most(attempt->region, *lesser, *lesser == a ? b : a))
        return LG_OK;
    return lg_attempt_stop(attempt, LG_OBSTACLE_OPEN, line, lg_fn_sub(b, a),
                           "%s is not decided", what);
}

lg_status
lg_attempt_non_negative(lg_attempt *attempt, lg_fn f, size_t line,
                        const char *fault)
{
    if (lg_shown_non_negative(attempt->region, f))
        return LG_OK;
    return lg_attempt_stop(attempt, LG_OBSTACLE_INVALID, line, f, "%s", fault);
}

lg_status
lg_attempt_equal(lg_attempt *attempt, lg_fn a, lg_fn b, size_t line,
                 const char *fault)
{
    LG_TRY(lg_attempt_non_negative(attempt, lg_fn_sub(a, b), line, fault));
    return lg_attempt_non_negative(attempt, lg_fn_sub(b, a), line, fault);
}

/* By Newton's formula, its values from 0 to the degree decide. */
bool
lg_fn_is_whole(lg_fn f)
{
    const size_t v = lg_fn_last_variable(f);

    if (!lg_fn_is_polynomial(f))
        return false;
    if (lg_fn_numerator(f) == f)
        return true;
    for (size_t at = 0; v != LG_NONE && at <= lg_fn_degree(f, v); at++)
        if (!lg_fn_is_whole(
                lg_fn_substitute(f, v, lg_fn_integer(lg_fn_ring(f), (long)at))))
            return false;
    return v != LG_NONE;
}

lg_status
lg_attempt_whole(lg_attempt *attempt, lg_fn f, size_t line, const char *fault)
{
    if (lg_fn_is_whole(f))
        return LG_OK;
    return lg_attempt_invalid(attempt, line, "%s", fault);
}

bool
lg_attempt_possible(lg_attempt *attempt, lg_fn count, long least)
{
    lg_fn spare = lg_fn_plus(count, -least);

    if (lg_shown_non_negative(attempt->region, spare))
        return true;
    if (lg_shown_negative(attempt->region, spare))
        return false;
    if (!attempt->doubt)
        attempt->doubt = spare;
    return true;
}

bool
lg_fn_small(size_t *size, lg_fn f, size_t most)
{
    mpq_srcptr value = lg_fn_value(f);

    if (!value || mpq_sgn(value) < 0 || mpz_cmp_ui(mpq_denref(value), 1) ||
        mpq_cmp_ui(value, most, 1) > 0)
        return false;
    *size = mpz_get_ui(mpq_numref(value));
    return true;
}
