/* A family file as a tree of statements; docs/family-files.md. */
#pragma once

#include "model/instance.h"

enum {
    LG_MAX_PARAMETERS = 8,
    LG_MAX_INDICES = 8,
    LG_MAX_NESTING = 16 /* of loops and branches */
};

typedef enum {
    LG_OP_NUMBER,
    LG_OP_NAME,
    LG_OP_NEGATE, /* of `left` */
    LG_OP_ADD,
    LG_OP_SUBTRACT,
    LG_OP_MULTIPLY,
    LG_OP_DIVIDE,
    LG_OP_REMAINDER,
    LG_OP_POWER
} lg_operator;

/* The parser bounds its depth, so it may be walked by recursion. */
typedef struct lg_expression {
    lg_operator op;
    mpq_srcptr number;
    size_t symbol; /* of a name */
    size_t depth;  /* 1 for a number or a name */
    const struct lg_expression *left, *right;
} lg_expression;

/* One definition of a parameter, an abbreviation or an index. */
typedef struct {
    const char *name;
    /* It occurs other than as a whole index of a name, or as a whole side of
     * == or != in an `if`. */
    bool in_arithmetic;
    bool in_group_name;
    /* The bounds of a loop, or the condition of a branch, depend on it. */
    bool steers;
} lg_symbol;

enum { LG_IF_LESS = 1, LG_IF_EQUAL = 2, LG_IF_GREATER = 4 };

/* The name of a site or a group: b[i][j]. */
typedef struct {
    const char *stem; /* NULL where there is no name */
    size_t n_indices;
    const lg_expression *indices[LG_MAX_INDICES];
} lg_indexed_name;

/* Beside each kind, the fields that it uses. */
typedef enum {
    LG_LINE_PARAMETER, /* symbol; its bound is `value` */
    LG_LINE_REQUIRE,   /* value, relation, other */
    LG_LINE_LET,       /* symbol, value */
    LG_LINE_FOR,       /* symbol, from `value` to `other`, body */
    LG_LINE_IF,        /* value, relation, other, body, otherwise */
    LG_LINE_SETTING,   /* setting, and `value`, the list `at`, or `word` */
    LG_LINE_GROUP,     /* name; count `value` and maximum `other`, or NULL */
    LG_LINE_SITE,      /* name, roles, second (the group), cost to `at` */
    LG_LINE_EDGE,      /* name, second, value */
    LG_LINE_DISTANCE,  /* name, second, value (NULL if infinite) */
    LG_LINE_LOCAL,     /* name; a line with several gives one for each */
    LG_LINE_BEST       /* likewise */
} lg_line_kind;

typedef struct lg_family_line {
    lg_line_kind kind;
    size_t line;
    size_t operations; /* in its own expressions */
    size_t symbol;
    const lg_expression *value, *other;
    unsigned relation; /* LG_IF_ flags: how `value` may compare with `other` */
    lg_setting setting;
    const char *word; /* as lg_instance_set reads it */
    lg_indexed_name name, second;
    unsigned roles;
    const lg_expression *cost, *weight, *penalty; /* NULL if not stated */
    size_t dimension;
    const lg_expression *const *at;
    const struct lg_family_line *body, *otherwise, *next;
} lg_family_line;
