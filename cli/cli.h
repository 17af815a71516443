/* What a command is, and what it is given.  Each command is one file. */
#ifndef CLI_H
#define CLI_H

#include <jansson.h>

#include "model/model.h"

enum { CLI_PROVED, CLI_REFUTED, CLI_ERROR, CLI_UNDECIDED };

/* A list of options ends with { 0 }. */
typedef struct {
    const char *name;  /* without the dashes; "output" is also -o */
    const char *value; /* its placeholder in the help, or NULL for a flag */
    const char *help;  /* a phrase, wrapped when shown */
    bool repeatable;
} cli_option;

/* Options that several commands share. */
extern const cli_option cli_json_options[];    /* --json */
extern const cli_option cli_control_options[]; /* --threads, --time-limit */
extern const cli_option cli_setting_options[]; /* --problem, --k, --group ... */
extern const cli_option cli_reading_options[]; /* --format, --local ... */

typedef struct cli_call cli_call;

typedef struct {
    const char *name;
    const char *operands; /* for the usage line: "FILE" */
    size_t least_operands, most_operands;
    const char *summary; /* one line */
    const char *details; /* paragraphs, wrapped when shown */
    const char *example; /* command lines */
    const cli_option *options[6];
    /* Sets `call->outcome` and prints the result.  A failure is reported from
     * `call->err`, with exit 2, or 3 for LG_ESTOPPED. */
    lg_status (*run)(cli_call *call);
} cli_command;

struct cli_call {
    const cli_command *command;
    const char *program; /* argv[0] */
    size_t n_operands;
    const char **operands;
    size_t n_given;
    struct cli_given *given;
    lg_control control; /* with Ctrl-C and progress wired up */
    lg_answer outcome;  /* LG_YES at first: exit 0; LG_NO 1; LG_UNKNOWN 3 */
    lg_error *err;
    /* These are released after the command. */
    lg_instance *inst;
    lg_model *model;
    lg_pool pool;
};

/* The table of commands, or NULL past the last. */
const cli_command *cli_command_at(size_t index);

/* Options (cli/options.c). */

bool cli_flag(const cli_call *call, const char *name);
/* The value, or NULL if the option was not given. */
const char *cli_text(const cli_call *call, const char *name);
/* All values of a repeatable option, in order. */
const char **cli_texts(size_t *count, cli_call *call, const char *name);
/* These leave the result alone if the option was not given. */
LG_MUST_CHECK lg_status cli_count(size_t *count, const cli_call *call,
                                  const char *name, size_t least, size_t most);
LG_MUST_CHECK lg_status cli_amount(mpq_t amount, const cli_call *call,
                                   const char *name);
LG_MUST_CHECK lg_status cli_seed(uint64_t *seed, const cli_call *call);
/* The position of the value among `choices`, which end with NULL. */
LG_MUST_CHECK lg_status cli_choice(size_t *choice, const cli_call *call,
                                   const char *name,
                                   const char *const *choices);
/* --shard I/N, with I from 1. */
LG_MUST_CHECK lg_status cli_shard(size_t *shard, size_t *n_shards,
                                  const cli_call *call);

/* Input (cli/input.c). */

/* Reads the first operand into `call->inst`, and shows its warnings. */
LG_MUST_CHECK lg_status cli_read_instance(cli_call *call);
/* The same, and then builds `call->model`. */
LG_MUST_CHECK lg_status cli_read_model(cli_call *call);

/* JSON (cli/json.c).  Exact numbers are JSON strings; NULL gives null. */

json_t *cli_json_number(mpq_srcptr number);
json_t *cli_json_integer(mpz_srcptr number);
json_t *cli_json_count(uint64_t count);
json_t *cli_json_value(const lg_value *value);
json_t *cli_json_text(const char *text);
json_t *cli_json_answer(lg_answer answer);
json_t *cli_json_solution(const lg_instance *inst, const bool *open);
json_t *cli_json_facilities(const lg_instance *inst, const size_t *facilities,
                            size_t count);
/* Returns `array` with `item` added.  If either is NULL, as after a failed
 * allocation, releases the other and returns NULL. */
json_t *cli_json_append(json_t *array, json_t *item);
/* Prints and releases `root`, with "distances" added if they were rounded.
 * NULL, as from a json_pack that failed, is an error. */
LG_MUST_CHECK lg_status cli_print_json(cli_call *call, json_t *root);

/* Text (cli/print.c). */

/* One line of text output: the label in a column, then as gmp_printf. */
void cli_print_field(const char *label, const char *format, ...);
/* The lines that describe `call->inst`, with its rounding rule. */
void cli_print_instance(cli_call *call);
/* Names with spaces between; a long list is cut short with a count. */
const char *cli_solution_text(cli_call *call, const bool *open);
const char *cli_facilities_text(cli_call *call, const size_t *facilities,
                                size_t count);
/* As lg_value_pretty, with the root if it is a sum of powers. */
const char *cli_cost_text(cli_call *call, const lg_value *value);
/* A diagnostic on standard error. */
LG_PRINTF(1, 2) void cli_note(const char *format, ...);

#endif
