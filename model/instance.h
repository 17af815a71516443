/* An instance as its author stated it: names, numbers and geometry.
 *
 * Readers and families build one with the functions below and end with
 * lg_instance_finish.  Everyone may read the fields.  A `line` says where a
 * thing was stated in `source`, for messages; it is 0 if nowhere. */
#pragma once

#include <stdint.h>

#include "base/number.h"
#include "base/number_table.h"
#include "model/problem.h"

/* The `line` of a setting that overrides the file, as an option does. */
#define LG_OVERRIDE ((size_t)-1)

/* A place: a facility, a client, both (a point) or neither (a node). */
enum { LG_NODE = 0, LG_FACILITY = 1, LG_CLIENT = 2, LG_POINT = 3 };

typedef struct {
    const char *name;
    size_t facility, client; /* LG_NONE where it is not one */
    size_t line;
    mpq_ptr at; /* `dimension` coordinates, or NULL */
} lg_site;

typedef struct {
    size_t site;
    size_t group; /* LG_NONE if it has none; builders assign it directly */
    mpq_t cost;   /* 0 at first; likewise */
} lg_facility;

typedef struct {
    size_t site;
    mpq_t weight; /* 1 at first.  At 0 the client is free, even if cut off. */
    mpq_srcptr penalty; /* its own, or NULL; see lg_client_penalty */
} lg_client;

typedef struct {
    const char *name;
    size_t count; /* the budget or minimum, or LG_NONE if none was stated */
    size_t most;  /* the maximum, likewise */
    size_t line;
} lg_group;

typedef struct {
    size_t from, to; /* sites */
    mpq_t length;
} lg_edge;

/* With edges or a table, coordinates serve only for drawing. */
typedef enum { LG_GRAPH, LG_TABLE, LG_COORDINATES } lg_geometry;

/* LG_ATT is TSPLIB's pseudo-Euclidean distance, sqrt((dx^2 + dy^2) / 10). */
typedef enum { LG_L2, LG_L1, LG_LINF, LG_ATT, LG_GREAT_CIRCLE } lg_formula;
enum { LG_ATT_DIVISOR = 10 };

/* LG_NEAREST rounds halves up. */
typedef enum { LG_UNROUNDED, LG_FLOOR, LG_NEAREST, LG_CEIL } lg_rounding;

/* The arithmetic that gives a distance before it is rounded. */
typedef enum { LG_EXACT, LG_DOUBLE } lg_precision;

/* Table entries that are not positions in `numbers`. */
#define LG_ENTRY_MISSING UINT32_MAX
#define LG_ENTRY_INFINITE (UINT32_MAX - 1)

typedef enum {
    LG_SET_PROBLEM,
    LG_SET_K,
    LG_SET_SWAPS,
    LG_SET_NORM,
    LG_SET_MOVES,
    LG_SET_BETA,
    LG_SET_SWAPS_TOTAL,
    LG_SET_PENALTY,
    LG_SET_OUTLIERS,
    LG_SET_POTENTIAL,
    LG_SET_METRIC,
    LG_SET_ROUND,
    LG_SET_DIGITS,
    LG_SET_PRECISION,
    LG_SET_PERIOD,
    LG_N_SETTINGS
} lg_setting;

typedef struct {
    bool stated;
    size_t line;
} lg_statement;

typedef struct {
    bool *open; /* one flag per facility, or NULL if there is no solution */
    size_t line;
} lg_stated_solution;

typedef struct lg_instance {
    const char *source;  /* the file's name, for messages */
    const char *comment; /* lines to head a written file, or NULL */
    const char *reading; /* how the file was read, as a phrase, or NULL */

    /* Settings.  Their values are final after lg_instance_finish. */
    const lg_problem *problem;
    size_t k;       /* the budgets' sum for red-blue; 0 for ufl */
    size_t swaps;   /* p */
    mpq_t norm;     /* e >= 1 */
    unsigned moves; /* LG_MOVE_ flags */
    mpq_t beta;     /* local search sees opening costs times beta (SS 4) */
    lg_formula formula;
    lg_rounding rounding;
    unsigned places; /* decimals that rounding keeps */
    lg_precision precision;
    bool in_doubles; /* it is LG_DOUBLE, and that may change some distance */
    lg_statement settings[LG_N_SETTINGS];
    lg_statement k_means; /* the problem was named so: k-median with norm 2 */

    /* The settings of variants (variants.h); 0 or NULL where there is none. */
    unsigned variants; /* their flags, after lg_instance_finish */
    size_t swaps_total;
    mpq_srcptr penalty, outliers;
    mpq_srcptr potential; /* the cap, then the shares of the second on */
    mpq_srcptr period;
    size_t potential_depth, n_periods; /* the lengths of those two lists */

    size_t n_sites, n_facilities, n_clients, n_groups, n_edges, dimension;
    lg_site *sites;
    lg_facility *facilities;
    lg_client *clients;
    lg_group *groups;
    struct lg_capacities *capacities; /* stated but not obeyed, or NULL */

    lg_geometry geometry; /* final after lg_instance_finish */
    lg_edge *edges;
    uint32_t *table; /* [client * n_facilities + facility], into `numbers` */
    lg_number_table numbers;

    lg_stated_solution local; /* feasible after lg_instance_finish */
    lg_stated_solution best;  /* likewise; only ever a hint */
    const char *local_fault;  /* why a stated `local` was set aside */
    const char *best_fault;   /* likewise */

    size_t n_warnings;
    const char **warnings; /* for the caller to show */

    lg_index site_names, group_names;
    size_t site_room, facility_room, client_room, group_room, edge_room;
    size_t warning_room;
    bool borrowed;
    lg_pool pool; /* builders may keep `comment` and solutions here */
} lg_instance;

LG_MUST_CHECK lg_status lg_instance_new(lg_instance **inst, const char *source,
                                        lg_error *err);
void lg_instance_free(lg_instance *inst);
LG_OWNABLE(lg_instance, lg_instance_free)

/* A copy with its own settings, groups' counts, solutions and warnings.  It
 * shares the sites and distances of `base`, which must outlive it, and none may
 * be added to either.  Free it even after a failure.  Time: one step for
 * each group. */
LG_MUST_CHECK lg_status lg_instance_borrow(lg_instance **copy,
                                           const lg_instance *base,
                                           lg_error *err);

/* Adds a site with `roles` from LG_NODE to LG_POINT, and sets `site` unless it
 * is NULL.  The name must be new, and free of white space, '#', '=' and ','.
 * Add every site before the first table entry or solution. */
LG_MUST_CHECK lg_status lg_instance_add_site(size_t *site, lg_instance *inst,
                                             const char *name, unsigned roles,
                                             size_t line, lg_error *err);

/* Finds or adds the group, and sets `group` unless it is NULL.  A `count`
 * other than LG_NONE becomes its budget or minimum, and ends any maximum. */
LG_MUST_CHECK lg_status lg_instance_add_group(size_t *group, lg_instance *inst,
                                              const char *name, size_t count,
                                              size_t line, lg_error *err);

/* Reads "COUNT", or "MINIMUM..MAXIMUM"; without a maximum, `most` is LG_NONE.
 * Returns NULL, or a phrase as lg_count_parse does. */
const char *lg_group_range_parse(size_t *count, size_t *most, const char *text);

/* The same text for a group that has a count, in `pool`. */
const char *lg_group_range_text(lg_pool *pool, const lg_group *group);

/* Gives the client a penalty of its own. */
LG_MUST_CHECK lg_status lg_instance_penalise(lg_instance *inst, size_t client,
                                             mpq_srcptr penalty, lg_error *err);

/* Parallel edges are all kept, so the shortest counts. */
LG_MUST_CHECK lg_status lg_instance_add_edge(lg_instance *inst, size_t from,
                                             size_t to, const mpq_t length,
                                             size_t line, lg_error *err);

/* Sets one entry of the table; a NULL `distance` is infinite. */
LG_MUST_CHECK lg_status lg_instance_set_entry(lg_instance *inst, size_t client,
                                              size_t facility,
                                              mpq_srcptr distance, size_t line,
                                              lg_error *err);

/* Copies `dimension` coordinates; every site must have as many. */
LG_MUST_CHECK lg_status lg_instance_place(lg_instance *inst, size_t site,
                                          mpq_srcptr at, size_t dimension,
                                          size_t line, lg_error *err);

/* Starts `solution`, &inst->local or &inst->best, with nothing open. */
LG_MUST_CHECK lg_status lg_instance_start_solution(lg_instance *inst,
                                                   lg_stated_solution *solution,
                                                   size_t line, lg_error *err);

/* Opens the named facility in it; an unknown or repeated name is an error. */
LG_MUST_CHECK lg_status lg_instance_open(lg_instance *inst,
                                         lg_stated_solution *solution,
                                         const char *name, lg_error *err);

/* The site of that name; an error, with a suggestion, if there is none. */
LG_MUST_CHECK lg_status lg_instance_site(size_t *site, const lg_instance *inst,
                                         const char *name, size_t line,
                                         lg_error *err);

/* The site or group of that name, or LG_NONE. */
size_t lg_instance_find_site(const lg_instance *inst, const char *name);
size_t lg_instance_find_group(const lg_instance *inst, const char *name);

/* Records a warning, once.  lg_instance_finish reports it if memory ran out. */
LG_PRINTF(3, 4)
void lg_instance_warn(lg_instance *inst, size_t line, const char *format, ...);

/* A setting's keyword, such as "swaps".  Files and options spell it alike. */
const char *lg_setting_name(lg_setting setting);

/* Sets it from text in any letter case, replacing an earlier value. */
LG_MUST_CHECK lg_status lg_instance_set(lg_instance *inst, lg_setting setting,
                                        const char *value, size_t line,
                                        lg_error *err);

/* Its value as text that lg_instance_set reads, or NULL where the setting has
 * no bearing on the finished instance or is at a default that a reader would
 * restore (norm 1, beta 1, the problem's own moves, exact precision, no
 * variant). */
const char *lg_instance_get(lg_pool *pool, const lg_instance *inst,
                            lg_setting setting);

/* Settles the defaults and checks the whole: there are facilities and clients,
 * the geometry is complete, and some solution is feasible.  An infeasible
 * `local` is an error, unless an override made it so; then, like an infeasible
 * `best`, it is set aside.  May be called again after changes. */
LG_MUST_CHECK lg_status lg_instance_finish(lg_instance *inst, lg_error *err);

/* LG_OK if there is a `local`; otherwise says why not and how to get one. */
LG_MUST_CHECK lg_status lg_instance_need_local(const lg_instance *inst,
                                               lg_error *err);

/* Whether an option stated the setting, in place of the file. */
static inline bool
lg_instance_overridden(const lg_instance *inst, lg_setting setting)
{
    return inst->settings[setting].stated &&
           inst->settings[setting].line == LG_OVERRIDE;
}

/* The most that a unit of the client's weight pays, or NULL.  The setting
 * serves the clients that have none of their own, or all if an option stated
 * it. */
static inline mpq_srcptr
lg_client_penalty(const lg_instance *inst, size_t client)
{
    mpq_srcptr own = inst->clients[client].penalty;
    return own && !lg_instance_overridden(inst, LG_SET_PENALTY) ? own
                                                                : inst->penalty;
}

/* The norm if it is a whole number, and otherwise 0. */
unsigned long lg_instance_power(const lg_instance *inst);

/* Whether the formula for coordinates ends in a square root. */
static inline bool
lg_instance_takes_roots(const lg_instance *inst)
{
    return inst->formula == LG_ATT ||
           (inst->formula == LG_L2 && inst->dimension > 1);
}

static inline bool
lg_instance_on_sphere(const lg_instance *inst)
{
    return inst->geometry == LG_COORDINATES && inst->formula == LG_GREAT_CIRCLE;
}

static inline const char *
lg_facility_name(const lg_instance *inst, size_t facility)
{
    return inst->sites[inst->facilities[facility].site].name;
}

static inline const char *
lg_client_name(const lg_instance *inst, size_t client)
{
    return inst->sites[inst->clients[client].site].name;
}
