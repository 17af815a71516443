/* What a unit of a client's weight pays, and what it adds to a potential;
 * Lemma 7. */
#include "base/limits.h"
#include "gaps/prove/pieces.h"

lg_status
lg_class_rate(lg_fn *rate, lg_attempt *attempt, const lg_classes *classes,
              const lg_class *client, lg_fn distance)
{
    *rate = distance ? lg_fn_power(distance, classes->norm >> classes->squared)
                     : client->penalty;
    if (!distance || !client->penalty)
        return LG_OK;
    return lg_attempt_lesser(rate, attempt, *rate, client->penalty,
                             client->line, "whether a penalty is paid");
}

lg_status
lg_client_set_rates(lg_client_class *client, lg_attempt *attempt,
                    const lg_classes *classes, const lg_family_piece *piece)
{
    for (size_t i = 0; i < client->n_near; i++) {
        lg_orbit *orbit = &client->orbits[client->near[i]];
        LG_TRY(lg_class_rate(&orbit->rate, attempt, classes,
                             piece->classes[client->of].whole,
                             orbit->distance));
    }
    return LG_OK;
}

/* How many of an orbit are open, up to `most`: decided for `local`, and
 * otherwise as many as is possible. */
static lg_status
count_open(size_t *count, lg_attempt *attempt, const lg_family_piece *piece,
           const lg_orbit *orbit, const lg_fn *toggled, size_t most)
{
    const lg_class *whole = piece->classes[orbit->of].whole;
    lg_fn open = whole->local ? orbit->size : NULL;

    if (toggled && *toggled)
        open = open ? lg_fn_sub(open, *toggled) : *toggled;
    for (*count = 0; open && *count < most; ++*count) {
        const long next = (long)*count + 1;
        bool more = toggled && lg_attempt_possible(attempt, open, next);
        if (!toggled)
            LG_TRY(lg_attempt_decide(&more, attempt, lg_fn_plus(open, -next),
                                     whole->line,
                                     "how many facilities the potential sees"));
        if (!more)
            break;
    }
    return LG_OK;
}

lg_status
lg_client_potential(lg_fn *value, lg_attempt *attempt,
                    const lg_classes *classes, const lg_family_piece *piece,
                    const lg_client_class *client, const lg_fn *toggled)
{
    const lg_stated_number potential = classes->numbers[LG_SET_POTENTIAL];
    lg_fn rates[LG_MAX_POTENTIAL_DEPTH] = { 0 };

    for (size_t i = 0, t = 0; i < client->n_near && t < potential.count; i++) {
        const size_t o = client->near[i];
        size_t count;
        LG_TRY(count_open(&count, attempt, piece, &client->orbits[o],
                          toggled ? &toggled[o] : NULL, potential.count - t));
        while (count--)
            rates[t++] = client->orbits[o].rate;
    }
    *value = rates[0];
    for (size_t t = 1; rates[0] && t < potential.count; t++) {
        lg_fn capped = lg_fn_mul(potential.list[0], rates[0]);
        if (rates[t])
            LG_TRY(lg_attempt_lesser(&capped, attempt, rates[t], capped,
                                     potential.line,
                                     "whether the potential's cap is reached"));
        *value = lg_fn_add(*value, lg_fn_mul(potential.list[t], capped));
    }
    return LG_OK;
}
