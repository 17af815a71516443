/* The statements of the native format, which family files have too. */
#pragma once

#include "base/spelling.h"
#include "model/formats/reader.h"

/* The first word of a family file. */
#define LG_FAMILY_KEYWORD "locgap-family"

typedef enum {
    LG_NATIVE_VERSION,
    LG_NATIVE_SETTING, /* its variant is the lg_setting */
    LG_NATIVE_GROUP,
    LG_NATIVE_SITE, /* its variant is the roles */
    LG_NATIVE_EDGE,
    LG_NATIVE_DISTANCE,
    LG_NATIVE_SOLUTION /* its variant is true for `best` */
} lg_native_kind;

typedef struct {
    const char *keyword, *operands;
    size_t least, most; /* words after the keyword */
    lg_native_kind kind;
    unsigned variant;
} lg_native_statement;

typedef enum {
    LG_KEY_GROUP,
    LG_KEY_COST,
    LG_KEY_WEIGHT,
    LG_KEY_PENALTY,
    LG_KEY_AT,
    LG_N_KEYS
} lg_site_key;

/* The statement that `word` begins.  Its `keyword` is NULL if there is none. */
lg_native_statement lg_native_find(const char *word);

/* Offers every keyword for the mistyped `word`. */
lg_spelling lg_native_respell(const char *word);

/* Takes the blanks beside '=' and ',' out of `line`; no name has either. */
void lg_native_close_up(char *line);

/* Does that to the rest of the line, and checks the number of its words. */
LG_MUST_CHECK lg_status lg_native_operands(lg_reader *in,
                                           const lg_native_statement *found);

LG_MUST_CHECK lg_status lg_native_fail_repeated(lg_reader *in,
                                                const char *keyword,
                                                size_t first_line);

/* Reads the number of a version line, which must be 1. */
LG_MUST_CHECK lg_status lg_native_version(lg_reader *in);

/* Puts commas between the words of a line that has been closed up. */
void lg_native_join_words(char *line);

/* Reads the setting's value, which is the rest of the line. */
LG_MUST_CHECK lg_status lg_native_setting(lg_reader *in, lg_setting setting);

/* Cuts `word`, which is KEY=VALUE, for a site with these roles.  `seen` has a
 * flag for each key that the line has had. */
LG_MUST_CHECK lg_status lg_native_attribute(lg_site_key *key, char **value,
                                            lg_reader *in, char *word,
                                            unsigned roles, bool *seen);

/* Adds a group, which must be new, with the count or range in `word` unless
 * that is NULL. */
LG_MUST_CHECK lg_status lg_native_declare_group(lg_reader *in, const char *name,
                                                const char *word);

/* Finds a group that a statement declares, or an option that gives its count.
 */
LG_MUST_CHECK lg_status lg_native_join_group(size_t *group, lg_reader *in,
                                             const char *name);

/* Turns the two sites of a `distance` into a client and a facility. */
LG_MUST_CHECK lg_status lg_native_pair(size_t ends[2], lg_reader *in);

/* The comment lines from `start` on, without their marks.  NULL if there are
 * none, or if the pool fails. */
const char *lg_native_comment(lg_pool *pool, const char *start);
