/* What the verifier says of one instance, as a row of a table. */
#ifndef LG_SWEEP_RESULT_ROW_H
#define LG_SWEEP_RESULT_ROW_H

#include <jansson.h>

#include "verify/verdict.h"

enum { LG_FACTS_PLACES = 6 };

typedef enum {
    LG_FACTS_COST,
    LG_FACTS_OPTIMUM,
    LG_FACTS_RATIO,
    LG_FACTS_NEIGHBOURS,
    LG_FACTS_BOUND, /* the least on the ratio, of the theorems that apply */
    LG_FACTS_LOW,   /* under a fractional norm, the ratio lies between these */
    LG_FACTS_HIGH,
    LG_FACTS_DECIMAL, /* the ratio to six places, under any norm */
    LG_FACTS_NUMBERS
} lg_facts_number;

/* Starts as { 0 }. */
typedef struct {
    bool finished;
    lg_answer locally_optimal;
    lg_answer theorems_hold;               /* LG_UNKNOWN if none applies */
    const char *numbers[LG_FACTS_NUMBERS]; /* NULL where not proved */
    lg_pool pool;
} lg_facts;

void lg_facts_clear(lg_facts *row);

/* Verifies the instance's `local`, and saves a certificate unless that path is
 * NULL or the norm is not whole.  If stopped, returns LG_OK with what is known,
 * and the row is not `finished`. */
LG_MUST_CHECK lg_status lg_facts_measure(lg_facts *row, const lg_instance *inst,
                                         const char *certificate,
                                         const lg_control *control,
                                         lg_error *err);

/* LG_NO for an improving move or a violated theorem, and LG_YES for a local
 * optimum whose ratio is known. */
lg_answer lg_facts_outcome(const lg_facts *row);

/* Sets `ratio` if the row is a local optimum with an exact, finite one. */
bool lg_facts_certified(mpq_t ratio, const lg_facts *row);

/* Adds the row's keys to `object`; false if memory ran out. */
bool lg_facts_store(json_t *object, const lg_facts *row);

/* The reverse, which checks each value.  Messages start with `source`. */
LG_MUST_CHECK lg_status lg_facts_load(lg_facts *row, const json_t *object,
                                      const char *source, lg_error *err);

#endif
