/* What the words in headings and names mean.  Letter case does not matter, and
 * words may be joined by anything or written as in "FixedCost". */
#pragma once

#include "model/instance.h"

/* Columns that describe a row's site. */
typedef enum {
    LG_COLUMN_NAME,
    LG_COLUMN_GROUP,
    LG_COLUMN_WEIGHT,
    LG_COLUMN_COST,
    LG_COLUMN_PENALTY, /* only by its option */
    LG_COLUMN_CAPACITY,
    LG_COLUMN_ROLE,
    LG_N_LABELS
} lg_label;

static inline bool
lg_label_of_client(lg_label label)
{
    return label == LG_COLUMN_WEIGHT || label == LG_COLUMN_PENALTY;
}

typedef enum {
    LG_NO_AXIS,
    LG_ACROSS,
    LG_UP,
    LG_HEIGHT,
    LG_DEGREES_EAST,
    LG_DEGREES_NORTH,
    LG_NUMBERED_AXIS /* x1, x2, ...; R heads any matrix so */
} lg_csv_axis;

/* How the two ends of a list are headed. */
typedef enum {
    LG_ENDS_UNKNOWN,
    LG_ENDS_LETTERS, /* u and v, which could be coordinates */
    LG_ENDS_GRAPH,   /* from and to */
    LG_ENDS_TRIPS,   /* origin and destination */
    LG_ENDS_ROLES    /* customer and warehouse */
} lg_ends_kind;

/* "Opening cost (EUR)" becomes "Opening_cost". */
const char *lg_heading_key(lg_pool *pool, const char *heading);

/* LG_N_LABELS if it is none. */
lg_label lg_heading_label(const char *heading);
lg_csv_axis lg_heading_axis(const char *heading);
bool lg_heading_in_radians(const char *heading);

/* Weaker signs: "store_x" may be an axis, and "max qty" is no site's name. */
lg_csv_axis lg_heading_hints_axis(const char *heading);
bool lg_heading_hints_amount(const char *heading);

/* Whether it heads the first or the second `side` of that kind of list. */
bool lg_heading_is_end(const char *heading, lg_ends_kind kind, size_t side);
bool lg_heading_is_length(const char *heading);
bool lg_heading_is_unit(const char *heading); /* of length or time */

/* Whether, above the first column, it means that the column has names. */
bool lg_heading_is_corner(const char *heading);
bool lg_heading_is_index(const char *heading);
bool lg_heading_is_total(const char *heading);
bool lg_heading_counts_people(const char *heading);

/* Whether it is more likely a heading than a value. */
bool lg_heading_is_known(const char *heading);

/* Which role a heading such as "customer_id" gives to the names below it, and
 * which a name such as "depot 2" or "c7" suggests: LG_CLIENT, LG_FACILITY or
 * neither.  In "depot/customer" the first word counts. */
unsigned lg_heading_role(const char *heading);
unsigned lg_name_role(const char *name);

/* Whether a heading is `name`, perhaps as R rewrites it: "7" becomes "X7", and
 * "New York" becomes "New.York". */
bool lg_heading_repeats(const char *heading, const char *name);
