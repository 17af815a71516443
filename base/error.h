/* Statuses, error messages and three-valued answers. */
#pragma once

#include <stddef.h>

#define LG_MUST_CHECK __attribute__((warn_unused_result))
#define LG_PRINTF(text, first) __attribute__((format(printf, text, first)))

#define LG_COUNT(array) (sizeof(array) / sizeof *(array))

/* An index that refers to nothing. */
#define LG_NONE ((size_t)-1)

typedef enum {
    LG_OK,
    LG_EINPUT,  /* malformed or infeasible input */
    LG_ELIMIT,  /* beyond a limit of base/limits.h */
    LG_ENOMEM,  /* an allocation failed */
    LG_ESYSTEM, /* a file or another program failed */
    LG_ESTOPPED /* time ran out, or an interrupt came, with nothing to show */
} lg_status;

/* Zero is "unknown", so that a field nobody filled in proves nothing. */
typedef enum { LG_UNKNOWN, LG_NO, LG_YES } lg_answer;

typedef struct {
    lg_status code;
    char message[1024]; /* for a person; it names the place too */
    char file[512];     /* the place, for a program: "" if there is none, */
    size_t line;        /* and 0 */
} lg_error;

/* Fills `err`, unless it is NULL.  With a `file` the message starts with
 * "file:line: ", or with "file: " when `line` is 0. */
LG_PRINTF(5, 6)
void lg_error_set(lg_error *err, lg_status code, const char *file, size_t line,
                  const char *format, ...);

/* Records the file that a message, once set, names in words of its own. */
void lg_error_blame(lg_error *err, const char *file);

/* Adds `more` to the end of the message. */
void lg_error_append(lg_error *err, const char *more);

/* Passes on a failure that was caught in `cause`, and returns `status`. */
static inline lg_status
lg_fail_as(lg_error *err, lg_status status, const lg_error *cause)
{
    if (err)
        *err = *cause;
    return status;
}

/* Each fills `err` and has the status as its value.  They are macros so that
 * compilers and analysers can see that the value is never LG_OK. */
#define lg_fail_in(err, code, file, line, ...)                                 \
    (lg_error_set(err, code, file, line, __VA_ARGS__), (lg_status)(code))
#define lg_fail(err, code, ...) lg_fail_in(err, code, NULL, 0, __VA_ARGS__)
#define lg_fail_at(err, file, line, ...)                                       \
    lg_fail_in(err, LG_EINPUT, file, line, __VA_ARGS__)
#define lg_fail_memory(err) lg_fail(err, LG_ENOMEM, "out of memory")
#define lg_fail_stopped(err)                                                   \
    lg_fail(err, LG_ESTOPPED, "stopped by the time limit or an interrupt")

/* Passes a failure on.  What the function holds must be scoped; see pool.h. */
#define LG_TRY(call)                                                           \
    do {                                                                       \
        const lg_status tried = (call);                                        \
        if (tried != LG_OK)                                                    \
            return tried;                                                      \
    } while (0)

/* The same for a lack of memory, which a false or NULL `allocated` shows. */
#define LG_TRY_MEMORY(allocated, err)                                          \
    LG_TRY((allocated) ? LG_OK : lg_fail_memory(err))

static inline lg_answer
lg_answer_of(int truth)
{
    return truth ? LG_YES : LG_NO;
}

static inline lg_answer
lg_answer_and(lg_answer a, lg_answer b)
{
    if (a == LG_NO || b == LG_NO)
        return LG_NO;
    return a == LG_YES && b == LG_YES ? LG_YES : LG_UNKNOWN;
}
