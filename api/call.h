/* What a command is, and what it is given while it runs.  Every front end
 * reaches a command through locgap_run, which makes the `lg_call`. */
#pragma once

#include "api/locgap.h"
#include "base/json.h"
#include "base/output.h"
#include "base/path.h"
#include "base/table.h"
#include "gaps/certified_instance.h"
#include "gaps/families/family.h"

/* A list of options ends with { 0 }. */
typedef struct {
    const char *name;  /* without the dashes */
    const char *value; /* its placeholder in the help, or NULL for a flag */
    const char *help;
    bool repeatable;
    bool writes;    /* it names a file that no other option may name */
    bool for_files; /* it means nothing to an instance in memory */
    size_t field;   /* unless 0, the offset of its text in lg_read_options */
} lg_option;

/* Options that many commands share. */
extern const lg_option lg_json_options[];    /* --json */
extern const lg_option lg_control_options[]; /* --threads, --time-limit */
extern const lg_option lg_setting_options[]; /* --problem, --k, --group ... */
extern const lg_option lg_reading_options[]; /* --format, --local ... */

/* Options with their values, in the order given.  Starts as { 0 }. */
typedef struct {
    size_t count, room;
    struct lg_choice {
        const lg_option *option;
        const char *value; /* NULL for a flag */
    } * at;
} lg_choices;

typedef struct lg_call lg_call;

typedef struct {
    const char *name;
    const char *operands; /* for the usage line: "FILE" */
    enum {
        LG_TAKES_NOTHING,
        LG_TAKES_ONE,
        LG_TAKES_INSTANCE, /* one file, or an instance in its place */
        LG_TAKES_SOME,
        LG_TAKES_ANY,
        LG_TAKES_INSTANCE_OR_FAMILY /* the latter with its values */
    } takes;
    const char *summary; /* one line */
    const char *details; /* paragraphs */
    const char *example; /* command lines */
    const lg_option *options[6];
    /* The keys that are null if it is stopped with nothing to show. */
    const char *main_keys[9];
    /* Sets `call->outcome`, and gives the keys and the text that are wanted. */
    lg_status (*run)(lg_call *call);
} lg_command;

struct lg_call {
    const locgap_request *request;
    size_t n_operands;
    const char *const *operands;
    lg_choices choices;
    const lg_instance *given; /* in place of a file, or NULL */
    lg_control control;
    lg_error *err;

    bool wants_keys, wants_text;
    FILE *out;  /* takes the text, and any file named "-" */
    bool piped; /* an option that `writes` names "-", so no text is wanted */
    json_t *keys, *notes;
    lg_answer outcome;   /* LG_YES at first */
    const char *reading; /* how the input file was read, or NULL */
    bool reading_shown;

    /* These are released after the command. */
    lg_instance *inst;
    lg_model *model;
    lg_certified_instance *certified;
    lg_pool pool;
};

/* Fails for bad input. */
#define lg_refuse(call, ...) lg_fail((call)->err, LG_EINPUT, __VA_ARGS__)

/* The table of commands (commands/table.c).  NULL is past the last, or none. */

const lg_command *lg_command_at(size_t index);
const lg_command *lg_command_named(const char *name);
const lg_option *lg_option_at(const lg_command *command, size_t index);
const lg_option *lg_option_named(const lg_command *command, const char *name);

/* Options (call_options.c). */

/* Adds a copy of `value`; false if memory ran out. */
bool lg_choices_add(lg_choices *choices, lg_pool *pool, const lg_option *option,
                    const char *value);
/* The first choice of that name, or NULL. */
const struct lg_choice *lg_choices_find(const lg_choices *choices,
                                        const char *name);
/* The choice that a new one would replace or contradict, or NULL. */
struct lg_choice *lg_choices_rival(const lg_choices *choices,
                                   const lg_option *option, const char *value);

bool lg_call_has(const lg_call *call, const char *name);
/* The value, or NULL if the option was not given. */
const char *lg_call_value(const lg_call *call, const char *name);
/* All values of a repeatable option, in order. */
const char **lg_call_values(size_t *count, lg_call *call, const char *name);
/* These leave the result alone if the option was not given. */
LG_MUST_CHECK lg_status lg_call_count(size_t *count, const lg_call *call,
                                      const char *name, size_t least,
                                      size_t most);
LG_MUST_CHECK lg_status lg_call_amount(mpq_t amount, const lg_call *call,
                                       const char *name);
LG_MUST_CHECK lg_status lg_call_seed(uint64_t *seed, const lg_call *call);
/* The position of the value among `words`, which end with NULL. */
LG_MUST_CHECK lg_status lg_call_choice(size_t *choice, const lg_call *call,
                                       const char *name,
                                       const char *const *words);
/* --shard I/N, with I from 1. */
LG_MUST_CHECK lg_status lg_call_shard(size_t *shard, size_t *n_shards,
                                      const lg_call *call);

/* Input (call_input.c). */

/* The first operand, or NULL. */
static inline const char *
lg_call_input(const lg_call *call)
{
    return call->n_operands ? call->operands[0] : NULL;
}

/* Gathers what was chosen of lg_setting_options and lg_reading_options. */
LG_MUST_CHECK lg_status lg_choices_for_reading(lg_read_options *options,
                                               lg_pool *pool,
                                               const lg_choices *choices,
                                               lg_error *err);
/* Sets `call->inst` from the instance given, or else from the file at `path`,
 * and notes its warnings.  `k_optional` is as in lg_read_options. */
LG_MUST_CHECK lg_status lg_call_read_from(lg_call *call, const char *path,
                                          bool k_optional);
/* The same for the first operand; and the second also builds `call->model`. */
LG_MUST_CHECK lg_status lg_call_read(lg_call *call);
LG_MUST_CHECK lg_status lg_call_read_model(lg_call *call);
/* Notes the warnings of `call->inst`. */
void lg_call_note_warnings(lg_call *call);
/* Opens the family that the first operand names, and notes its warning.  It is
 * an error if --output names its file.  Free it even after a failure. */
LG_MUST_CHECK lg_status lg_call_open_family(lg_family **family, lg_call *call);
/* Does that if the first operand is a family, and otherwise leaves `family`
 * alone and reads an instance, which need not have a k.  A file hides the
 * built-in family of its name. */
LG_MUST_CHECK lg_status lg_call_read_either(lg_family **family, lg_call *call);
/* If the input states capacities, warns whether `open` exceeds them.  `what`
 * names that solution.  Without a `model`, the distances are computed anew. */
LG_MUST_CHECK lg_status lg_call_judge_capacities(lg_call *call,
                                                 const lg_model *model,
                                                 const char *what,
                                                 const bool *open);

/* Files (call_files.c).  Each appears whole or not at all, and the path "-" is
 * `call->out`. */

/* Refuses files that would overwrite each other or the input; sets `piped`. */
LG_MUST_CHECK lg_status lg_call_check_files(lg_call *call);
LG_MUST_CHECK lg_status lg_call_open(lg_output *output, const lg_call *call,
                                     const char *path);
/* As lg_instance_save; a NULL `path` is "-". */
LG_MUST_CHECK lg_status lg_call_save_instance(const lg_call *call,
                                              const char *path,
                                              const lg_instance *inst,
                                              const bool *local,
                                              const bool *best);
LG_MUST_CHECK lg_status lg_call_save_table(const lg_call *call,
                                           const char *path,
                                           const lg_table *table,
                                           lg_table_style style);

/* Keys (call_json.c). */

json_t *lg_json_solution(const lg_instance *inst, const bool *open);
json_t *lg_json_facilities(const lg_instance *inst, const size_t *facilities,
                           size_t count);
/* Makes `keys` the result, with "read_as" added for a file and "distances" if
 * they were rounded.  NULL, as from a json_pack that failed, is an error. */
LG_MUST_CHECK lg_status lg_call_reply(lg_call *call, json_t *keys);

/* Text (call_text.c).  Formats are those of gmp_printf. */

/* Returns the number of bytes printed. */
size_t lg_print(const lg_call *call, const char *format, ...);
/* One line, with the label in a column. */
void lg_print_field(const lg_call *call, const char *label, const char *format,
                    ...);
/* The line on how the input was read.  Without it, that becomes a note. */
void lg_print_reading(lg_call *call);
/* The lines that describe `call->inst`, with that one and the rounding. */
void lg_print_instance(lg_call *call);
/* Names with spaces between; a long list is cut short with a count. */
const char *lg_solution_text(lg_call *call, const bool *open);
const char *lg_facilities_text(lg_call *call, const size_t *facilities,
                               size_t count);
/* All the names as "A,B,C", as --local takes them; NULL without memory. */
const char *lg_solution_list(lg_pool *pool, const lg_instance *inst,
                             const bool *open);
/* As lg_value_pretty, with the root if it is a sum of powers. */
const char *lg_cost_text(lg_call *call, const lg_value *value);

/* A warning or remark, which the program puts on standard error (run.c). */
LG_PRINTF(2, 3) void lg_call_note(lg_call *call, const char *format, ...);
