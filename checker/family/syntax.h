/* A family file as a tree of statements: docs/family-files.md. */
#pragma once

#include "checker/family/algebra.h"

enum { MAX_INDICES = 8, MAX_NESTING = 16 };

/* expression.c */

/* One definition of a parameter, a count, an abbreviation or an index. */
typedef struct symbol {
    const char *name;
    struct symbol *outer; /* the one defined before it that is still in scope */
    size_t variable;      /* of a free parameter or a count; otherwise NONE */
    Quotient value;       /* of the others, at the statement being read */
    struct span *span;    /* takes the place of that for a plain index */
    bool in_arithmetic, in_group_name;
    bool grows; /* it is the last free parameter, or is defined by it */
} Symbol;

typedef struct {
    size_t line, count;
    struct token {
        char operation; /* as written, or '~' to negate, or 0 for an operand */
        Symbol *symbol; /* NULL for a number */
        Quotient number;
    } * tokens; /* in postfix order */
} Expression;

size_t symbol_length(const char *text); /* of the name that it starts with */
bool is_keyword(const char *text, const char *keyword); /* in any case */
bool is_infinity(const char *text);
/* Returns the new scope, which is its latest symbol.  NULL is an empty one. */
Symbol *define(Symbol *scope, size_t line, const char *name);
Symbol *find_symbol(Symbol *scope, size_t line, const char *name);
/* The two differ in that a name alone stays plain as an index. */
const Expression *parse_index(Symbol *scope, size_t line, const char *text);
const Expression *parse_expression(Symbol *scope, size_t line,
                                   const char *text);
Symbol *lone_symbol(const Expression *e); /* or NULL */
bool grows(const Expression *e);          /* NULL does not */
Quotient evaluate(const Region *region, const Expression *e);
Quotient evaluate_whole(const Region *region, const Expression *e);
long evaluate_constant(const Region *region, const Expression *e, long least,
                       long most);

/* read_family.c */

typedef struct {
    const char *stem; /* NULL where there is no name */
    bool of_group;
    size_t count;
    const Expression *indices[MAX_INDICES];
} Name;

/* Beside each kind of statement, the fields that it uses. */
enum {
    IS_REQUIRE,  /* value, relation, other, text; also a parameter's bound */
    IS_LET,      /* symbol, value */
    IS_FOR,      /* symbol, from `value` to `other`, body */
    IS_IF,       /* value, relation, other, body, otherwise */
    IS_GROUP,    /* a name, its count as `value` and its maximum as `other`;
                    either may be NULL */
    IS_SITE,     /* a name and a group, roles, the cost as `value` or NULL, the
                    weight as `other` or NULL, penalty or NULL, coordinates */
    IS_EDGE,     /* two names, value */
    IS_DISTANCE, /* two names, value (NULL if infinite) */
    IS_LOCAL,    /* a name; a line with several gives a statement for each */
    IS_BEST      /* likewise */
};
enum { FACILITY = 1, CLIENT = 2 };

typedef struct statement {
    int kind;
    size_t line, dimension;
    unsigned relation, roles;
    Symbol *symbol;
    const Expression *value, *other, *penalty, **coordinates;
    const char *text;
    Name names[2];
    struct statement *body, *otherwise, *next;
} Statement;

enum {
    SET_K,
    SET_SWAPS,
    SET_NORM,
    SET_BETA,
    SET_DIGITS,
    SET_SWAPS_TOTAL,
    SET_PENALTY,
    SET_OUTLIERS,
    N_NUMBERS
};

typedef struct {
    size_t count;
    const Expression **items;
    char *written; /* with commas */
} NumberList;

typedef struct {
    Statement *statements;
    size_t n_parameters;
    struct parameter {
        Symbol *symbol;
        bool rational;
    } parameters[MAX_PARAMETERS];
    /* The settings.  Where they are not stated, NONE, 0 and NULL. */
    size_t problem;
    bool k_means;
    const char *metric, *rounding;
    unsigned moves;
    const Expression *numbers[N_NUMBERS];
    const char *written[N_NUMBERS];
    NumberList potential, period;
} Family;

/* Reads as far as the line "claims". */
void read_family(Family *family, Reader *r);

/* read_native.c */

void parse_name(Name *name, Symbol *scope, size_t line, const char *text);
void close_up(char *words);
/* These return false, or NULL, if the line is of another kind. */
bool read_setting_line(Family *family, Reader *r, Symbol *scope);
Statement *read_native_line(Reader *r, Symbol *scope); /* one or more */
