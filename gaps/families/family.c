/* Opens a family: a built-in one, or a user's file. */
#include <errno.h>
#include <stdlib.h>
#include <sys/stat.h>

#include "base/path.h"
#include "base/utf8.h"
#include "gaps/families/built_in.h"
#include "gaps/families/parser.h"

#define EXTENSION ".lgf"

const char *
lg_family_built_in(size_t index)
{
    const lg_built_in_file *file = lg_built_in_files;

    for (; file->name && index; index--)
        file++;
    return file->name;
}

void
lg_family_free(lg_family *family)
{
    if (family)
        lg_pool_clear(&family->pool);
    free(family);
}

/* The name goes into files and JSON, so it must be printable UTF-8.  It also
 * starts rows of CSV, which must not look like comments. */
static const char *
name_of(lg_pool *pool, const char *path)
{
    char *name = lg_pool_text(pool, lg_path_name(path));

    if (!name)
        return NULL;
    if (lg_path_has_extension(name, EXTENSION) && strrchr(name, '.') > name)
        *strrchr(name, '.') = '\0';
    if (*name == '#' || *name == ' ')
        *name = '?';
    for (char *at = name; *at;) {
        uint32_t code;
        const size_t length = (size_t)(lg_utf8_next(&code, at) - at);
        if (code == LG_UTF8_INVALID || code < ' ' || code == 127)
            memset(at, '?', length);
        at += length;
    }
    return name;
}

lg_status
lg_family_of_text(lg_family **result, const lg_text *text, lg_error *err)
{
    LG_OWNED(lg_family) family = calloc(1, sizeof *family);

    LG_TRY_MEMORY(family, err);
    family->path = lg_pool_text(&family->pool, text->source);
    family->name = name_of(&family->pool, text->source);
    LG_TRY_MEMORY(!family->pool.failed, err);
    LG_TRY(lg_parse_family(family, text, err));
    *result = family;
    family = NULL;
    return LG_OK;
}

lg_status
lg_family_parse(lg_family **family, const char *bytes, size_t length,
                const char *source, lg_error *err)
{
    LG_SCOPED(lg_text) text;

    *family = NULL;
    LG_TRY(lg_text_decode(&text, bytes, length, source ? source : "<text>",
                          NULL, err));
    return lg_family_of_text(family, &text, err);
}

static const lg_built_in_file *
find_built_in(const char *name)
{
    for (const lg_built_in_file *file = lg_built_in_files; file->name; file++)
        if (lg_word_is(file->name, name))
            return file;
    return NULL;
}

static lg_status
fail_unknown(const char *name, const char *more, lg_error *err)
{
    lg_spelling spelling = { .typed = name };

    lg_error_set(err, LG_EINPUT, NULL, 0,
                 "no family is called '%.200s' (there are ", name);
    for (const lg_built_in_file *file = lg_built_in_files; file->name; file++) {
        lg_spelling_offer(&spelling, file->name);
        lg_error_append(err, file->name);
        lg_error_append(err, file[1].name ? ", " : ")");
    }
    lg_error_append(err, more);
    lg_error_append(err, lg_spelling_hint(&spelling));
    return LG_EINPUT;
}

lg_status
lg_family_open_built_in(lg_family **family, const char *name, lg_error *err)
{
    const lg_built_in_file *file = find_built_in(name);

    *family = NULL;
    if (!file)
        return fail_unknown(name, "", err);
    const char *text = (const char *)file->text;
    LG_TRY(lg_family_parse(family, text, strlen(text), file->name, err));
    (*family)->built_in = true;
    return LG_OK;
}

bool
lg_family_is_only_a_name(const char *word)
{
    struct stat about;

    if (lg_path_is_standard(word) || strpbrk(word, "./"))
        return false;
    return stat(word, &about) ? errno == ENOENT : S_ISDIR(about.st_mode);
}

lg_status
lg_family_open(lg_family **family, const char *name_or_path, lg_error *err)
{
    *family = NULL;
    if (find_built_in(name_or_path))
        return lg_family_open_built_in(family, name_or_path, err);
    if (lg_family_is_only_a_name(name_or_path))
        return fail_unknown(name_or_path, ", and there is no such file", err);
    LG_SCOPED(lg_text) text;
    LG_TRY(lg_text_load(&text, name_or_path, NULL, err));
    return lg_family_of_text(family, &text, err);
}

lg_status
lg_family_generate(lg_instance **inst, const char *text,
                   const lg_read_options *options, lg_error *err)
{
    const size_t length = strcspn(text, " ");
    LG_SCOPED(lg_pool) pool = { 0 };
    const char *name = lg_pool_printf(&pool, "%.*s", (int)length, text);
    LG_OWNED(lg_family) family = NULL;
    LG_LOCAL(lg_member, member);

    *inst = NULL;
    LG_TRY_MEMORY(name, err);
    LG_TRY(lg_family_open(&family, name, err));
    member.family = family;
    LG_TRY(lg_member_read(&member, text + length, err));
    return lg_member_build(inst, &member, options, err);
}
