/* Error messages. */
#include "base/error.h"

#include <stdarg.h>
#include <stdio.h>
#include <string.h>

void
lg_error_set(lg_error *err, lg_status code, const char *file, size_t line,
             const char *format, ...)
{
    if (!err)
        return;

    /* Built apart, because an argument may be the old message. */
    char text[sizeof err->message] = "";
    if (file && line && line != LG_NONE)
        snprintf(text, sizeof text, "%.512s:%zu: ", file, line);
    else if (file)
        snprintf(text, sizeof text, "%.512s: ", file);

    const size_t used = strlen(text);
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(text + used, sizeof text - used, format, arguments);
    va_end(arguments);

    /* Quoted input must not drive the terminal. */
    for (char *c = text; *c; c++)
        if (((unsigned char)*c < ' ' && *c != '\n' && *c != '\t') || *c == 127)
            *c = '?';
    memcpy(err->message, text, sizeof text);
    err->code = code;
    lg_error_blame(err, file);
    err->line = file && line != LG_NONE ? line : 0;
}

void
lg_error_blame(lg_error *err, const char *file)
{
    if (err)
        snprintf(err->file, sizeof err->file, "%s", file ? file : "");
}

void
lg_error_append(lg_error *err, const char *more)
{
    const size_t used = err ? strlen(err->message) : 0;
    if (err)
        snprintf(err->message + used, sizeof err->message - used, "%s", more);
}
