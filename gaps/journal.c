/* Appends lines to a journal, and loads them on resuming.  Each line goes out
 * in one appending write, so threads need no lock. */
#include "gaps/journal.h"

#include <errno.h>
#include <fcntl.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

static lg_status
fail_system(const lg_journal *journal, const char *action, lg_error *err)
{
    return lg_fail_in(err, LG_ESYSTEM, journal->path, 0, "cannot %s it: %s",
                      action, strerror(errno));
}

static lg_status
append(const lg_journal *journal, const char *text, lg_error *err)
{
    for (size_t left = strlen(text); left;) {
        const ssize_t written = write(fileno(journal->file), text, left);
        if (written < 0 && errno != EINTR)
            return fail_system(journal, "write", err);
        if (written > 0) {
            text += written;
            left -= (size_t)written;
        }
    }
    return LG_OK;
}

/* Releases `value`. */
static char *
line_of(lg_pool *pool, json_t *value)
{
    char *text = json_dumps(value, JSON_COMPACT);
    char *line = text ? lg_pool_printf(pool, "%s\n", text) : NULL;

    free(text);
    json_decref(value);
    return line;
}

/* An editor may have added a byte-order mark or changed the line ends. */
static lg_status
check_header(const lg_journal *journal, const lg_journal_use *use,
             const char *header, const char *line, lg_error *err)
{
    const size_t mark = strncmp(line, "\xef\xbb\xbf", 3) ? 0 : 3;
    json_auto_t *wanted = json_loads(header, 0, NULL);
    json_auto_t *found = json_loads(line + mark, 0, NULL);

    LG_TRY_MEMORY(wanted, err);
    if (!found)
        return lg_fail_at(err, journal->path, 0,
                          "this is not the journal of this %s: its first line "
                          "is not JSON in UTF-8",
                          use->command);
    if (!json_equal(found, wanted))
        return lg_fail_at(err, journal->path, 0,
                          "this is not the journal of this %s: the %s differ; "
                          "remove it to start afresh",
                          use->command, use->header_says);
    return LG_OK;
}

/* Also completes a last line that was cut short, be it the header. */
static lg_status
load_lines(const lg_journal *journal, const lg_journal_use *use,
           const char *header, lg_error *err)
{
    char *line = NULL;
    const char *missing = header;
    size_t room = 0, number = 0;
    lg_status status = LG_OK;

    for (ssize_t length; status == LG_OK &&
                         (length = getline(&line, &room, journal->file)) > 0;) {
        json_auto_t *entry = json_loadb(line, (size_t)length, 0, NULL);
        missing = line[length - 1] == '\n' ? "" : "\n";
        if (++number == 1 && !strncmp(line, header, (size_t)length))
            missing = header + length;
        else if (number == 1)
            status = check_header(journal, use, header, line, err);
        else if (entry)
            status = use->load(use->user, entry, number, err);
    }
    free(line);
    LG_TRY(status);
    return feof(journal->file) ? append(journal, missing, err)
                               : fail_system(journal, "read", err);
}

static lg_status
resume(const lg_journal *journal, const lg_journal_use *use, const char *header,
       lg_error *err)
{
    struct flock lock = { .l_type = F_WRLCK, .l_whence = SEEK_SET };
    const int descriptor = fileno(journal->file);
    struct stat about;

    if (fstat(descriptor, &about) || !S_ISREG(about.st_mode))
        return lg_fail_at(err, journal->path, 0,
                          "a journal must be an ordinary file");
    fcntl(descriptor, F_SETFD, FD_CLOEXEC);
    /* Some network file systems have no locks; those go without. */
    if (fcntl(descriptor, F_SETLK, &lock) &&
        (errno == EACCES || errno == EAGAIN))
        return lg_fail(err, LG_ESYSTEM, "%s is in use by another %s",
                       journal->path, use->command);
    rewind(journal->file);
    return load_lines(journal, use, header, err);
}

lg_status
lg_journal_open(lg_journal *journal, const char *path, json_t *header,
                const lg_journal_use *use, lg_error *err)
{
    LG_SCOPED(lg_pool) pool = { 0 };
    const char *line = line_of(&pool, header);

    *journal = (lg_journal){ line ? fopen(path, "a+") : NULL, path };
    LG_TRY_MEMORY(line, err);
    return journal->file ? resume(journal, use, line, err)
                         : fail_system(journal, "open", err);
}

lg_status
lg_journal_add(const lg_journal *journal, json_t *entry, lg_error *err)
{
    LG_SCOPED(lg_pool) pool = { 0 };
    const char *line = line_of(&pool, entry);

    return line ? append(journal, line, err) : lg_fail_memory(err);
}

void
lg_journal_close(lg_journal *journal)
{
    if (journal->file)
        fclose(journal->file);
    journal->file = NULL;
}
