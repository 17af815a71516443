/* What a family's certificate claims, and what its cases have shown. */
#pragma once

#include "checker/family/family.h"

enum { LOCAL_COST, BEST_COST, RATIO_TO_BEST, LIMIT, N_FORMULAS };

typedef struct {
    const char *text;        /* NULL if it is not claimed */
    const Expression *value; /* NULL for inf */
    size_t line;
} Formula;

typedef struct {
    bool known;
    Quotient value;
} Result;

typedef struct {
    Family family;
    size_t n_free;
    Symbol *scope; /* the free parameters */
    Formula formulas[N_FORMULAS];
    bool can_grow;

    const Claims *asked;
    struct failure {
        bool somewhere, in_the_limit; /* the claim is not shown there */
    } * fails;

    size_t n_cases, problem;  /* the latter is that of the last case */
    unsigned problems, moves; /* the former has a bit for that of each case */
    bool has_costs, has_penalties, has_maxima, has_member;
    const char *no_gap; /* why no bound on the gap follows, or NULL */
} Theorem;

/* statement.c: puts the theorem into words and into JSON. */
void state_theorem(Findings *found, const Theorem *t);
