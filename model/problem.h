/* The problems: one model with different constraints and moves. */
#ifndef LG_MODEL_PROBLEM_H
#define LG_MODEL_PROBLEM_H

#include <stdbool.h>
#include <stddef.h>

typedef enum {
    LG_K_MEDIAN,
    LG_RED_BLUE,
    LG_FAIR_MEDIAN,
    LG_UFL,
    LG_K_FACILITY,
    LG_K_CENTER /* searched as k-median at a high norm, judged by its radius */
} lg_problem_id;

typedef struct {
    const char *name, *summary;
    lg_problem_id id;
    enum { LG_SIZE_EXACTLY_K, LG_SIZE_AT_MOST_K, LG_SIZE_FREE } size;
    enum { LG_GROUPS_IGNORED, LG_GROUPS_BUDGETS, LG_GROUPS_MINIMUMS } groups;
    unsigned moves; /* the default */
} lg_problem;

/* The problem whose id is `index`, or NULL past the last. */
const lg_problem *lg_problem_at(size_t index);

#endif
