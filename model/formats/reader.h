/* What the readers share: a text walked by lines and words, and the instance
 * that is built from it.  Only readers of files use it. */
#pragma once

#include "model/formats/formats.h"
#include "model/formats/text.h"

typedef struct {
    const lg_text *text;
    const lg_read_options *options;
    lg_instance *inst;
    lg_error *err;
    size_t line;         /* the current one, from 1 */
    const char *next;    /* the next one, in the text */
    char *copy;          /* of the current one, cut up as words are taken */
    char *rest;          /* what is left of `copy` */
    mpq_ptr number;      /* the last one read */
    size_t number_bytes; /* in the long ones so far */
    lg_pool pool;        /* for a reader's working space too */
} lg_reader;

static inline void
lg_reader_clear(lg_reader *in)
{
    lg_pool_clear(&in->pool);
}

/* Whatever the status, the reader must be cleared. */
LG_MUST_CHECK lg_status lg_reader_init(lg_reader *in, const lg_text *text,
                                       lg_instance *inst,
                                       const lg_read_options *options,
                                       lg_error *err);
void lg_reader_rewind(lg_reader *in);

/* An error at the current line. */
#define lg_reader_fail(in, ...)                                                \
    lg_fail_at((in)->err, (in)->text->source, (in)->line, __VA_ARGS__)

/* Moves to the next line that has more than blanks and a comment, and sets
 * `rest` to what it has.  False at the end of the text. */
bool lg_reader_line(lg_reader *in);

/* The same, but only a '#' that starts the line begins a comment. */
bool lg_reader_whole_line(lg_reader *in);

/* As lg_reader_line at the start of a file of numbers, but passes over lines of
 * text, unless they have a word for each number below them, as headings do.
 * Returns the last line passed over, or 0. */
size_t lg_reader_first_line(lg_reader *in);

/* Warns that `line`, unless it is 0, was taken as a title. */
void lg_reader_note_title(lg_reader *in, size_t line);

/* The next word of this line, or NULL.  It lasts as long as the line. */
char *lg_reader_word(lg_reader *in);

/* The next word of this or a later line, or NULL at the end of the text. */
char *lg_reader_token(lg_reader *in);

/* How many words are left in this line. */
size_t lg_reader_words_left(const lg_reader *in);

/* Each takes a word, of which NULL is the end of a file that was cut short.
 * `what` names it in messages: "the length".  Numbers go to `in->number`. */
LG_MUST_CHECK lg_status lg_reader_number(lg_reader *in, const char *word,
                                         const char *what);
LG_MUST_CHECK lg_status lg_reader_amount(lg_reader *in, const char *word,
                                         const char *what);
LG_MUST_CHECK lg_status lg_reader_count(size_t *count, lg_reader *in,
                                        const char *word, const char *what,
                                        size_t least, size_t most);

/* Counts `in->number` against the limits, as the first two above do: a few
 * characters such as 1e9999 can stand for a great many digits. */
LG_MUST_CHECK lg_status lg_reader_charge(lg_reader *in);

/* Takes a distance, which may be "inf", into the table. */
LG_MUST_CHECK lg_status lg_reader_entry(lg_reader *in, size_t client,
                                        size_t facility, const char *word);

/* Puts `in->number`, or infinity, in a place of the table that is empty. */
LG_MUST_CHECK lg_status lg_reader_store(lg_reader *in, size_t client,
                                        size_t facility, bool infinite);
bool lg_entry_stated(const lg_instance *inst, size_t client, size_t facility);

/* Refuses a `count` of `things` above `limit`. */
LG_MUST_CHECK lg_status lg_reader_limit(lg_reader *in, size_t count,
                                        size_t limit, const char *things);

/* Refuses a table that is too large, or that the text is too short to fill
 * even by half, before memory is spent on it. */
LG_MUST_CHECK lg_status lg_reader_expect_table(lg_reader *in, size_t rows,
                                               size_t columns);

/* Refuses anything that follows the last of `things`. */
LG_MUST_CHECK lg_status lg_reader_end(lg_reader *in, const char *things);

/* Adds `count` sites, named `prefix` and a number from 1. */
LG_MUST_CHECK lg_status lg_reader_add_numbered(lg_reader *in,
                                               const char *prefix, size_t count,
                                               unsigned roles);

/* Puts an underscore for each character that a name may not have, and says
 * whether there was one. */
bool lg_name_mend(char *name);

/* Whether a word stands for an infinite distance. */
bool lg_word_infinite(const char *word);

/* Adds to the phrase that says how the file was read. */
LG_PRINTF(2, 3) void lg_reader_explain(lg_reader *in, const char *format, ...);

/* The formats.  A `detect` function answers LG_YES if the text is surely meant
 * to be in its format, even if it is faulty, and LG_UNKNOWN if it may be.  Each
 * function gets a rewound reader, and none finishes the instance. */
lg_answer lg_native_detect(lg_reader *in);
lg_answer lg_pmed_detect(lg_reader *in);
lg_answer lg_uncap_detect(lg_reader *in);
lg_answer lg_ufllib_detect(lg_reader *in);
lg_answer lg_tsplib_detect(lg_reader *in);
lg_answer lg_dimacs_detect(lg_reader *in);
lg_answer lg_networkx_detect(lg_reader *in);
LG_MUST_CHECK lg_status lg_native_read(lg_reader *in);
LG_MUST_CHECK lg_status lg_pmed_read(lg_reader *in);
LG_MUST_CHECK lg_status lg_uncap_read(lg_reader *in);
LG_MUST_CHECK lg_status lg_ufllib_read(lg_reader *in);
LG_MUST_CHECK lg_status lg_tsplib_read(lg_reader *in);
LG_MUST_CHECK lg_status lg_dimacs_read(lg_reader *in);
LG_MUST_CHECK lg_status lg_networkx_read(lg_reader *in);

/* Fails, naming the commands that take it, if the text is a family file or its
 * certificate. */
LG_MUST_CHECK lg_status lg_refuse_family(lg_reader *in);

/* Fails, naming the format, if the text is in one that is not read. */
LG_MUST_CHECK lg_status lg_refuse_foreign(lg_reader *in);

/* Warns of two sites, and of two groups, whose names differ only in Unicode
 * form or, unless `case_is_meant`, in letter case, accents, leading zeros or a
 * final full stop. */
LG_MUST_CHECK lg_status lg_warn_of_look_alikes(lg_instance *inst,
                                               bool case_is_meant,
                                               lg_error *err);

/* Reads a solution file into `solution`, a field of the instance. */
LG_MUST_CHECK lg_status lg_solution_read(lg_reader *in,
                                         lg_stated_solution *solution);

/* Opens the facilities named in `list`, between commas or blanks.  The list is
 * cut up. */
LG_MUST_CHECK lg_status lg_solution_open_list(lg_instance *inst,
                                              lg_stated_solution *solution,
                                              char *list, lg_error *err);
