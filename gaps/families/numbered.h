/* The names that the statement `numbered` gives. */
#pragma once

#include "model/instance.h"

/* Writes `number` in decimal and then a NUL, and returns where that is. */
char *lg_write_decimal(char *out, uint64_t number);

/* Numbers the sites after the stems for local facilities, other facilities and
 * the rest, and takes the brackets out of the groups' names.  It is an error
 * if two get one name. */
LG_MUST_CHECK lg_status lg_instance_number(lg_instance *inst,
                                           const char *const stems[3],
                                           lg_error *err);
