/* Runs gnuplot on a page, and saves the figure.  It runs in a temporary folder,
 * so that the figure is written whole or not at all, and on the same script
 * that the user may keep. */
#include <errno.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "base/escape.h"
#include "base/output.h"
#include "base/process.h"
#include "plots/page/picture.h"

static lg_status
save(const char *path, const char *bytes, size_t length, lg_error *err)
{
    lg_output output;
    LG_TRY(lg_output_open(&output, path, err));
    fwrite(bytes, 1, length, output.file);
    return lg_output_close(&output, LG_OK, err);
}

/* The names of a figure, its script and its data. */
typedef struct {
    const char *figure, *script, *data;
} names;

static names
names_of(lg_pool *pool, const char *figure)
{
    return (names){ figure, lg_pool_printf(pool, "%s.gp", figure),
                    lg_pool_printf(pool, "%s.dat", figure) };
}

static lg_status
save_sources(const names *files, const lg_page *page, const char *script,
             lg_error *err)
{
    LG_TRY(save(files->data, page->data.text, page->data.length, err));
    return save(files->script, script, strlen(script), err);
}

/* Blanks a PDF's date, where it stands in the clear, so that runs repeat. */
static void
forget_date(char *bytes, size_t length)
{
    static const char key[] = "/CreationDate (";
    const size_t size = sizeof key - 1;
    for (size_t at = 0; at + size < length; at++) {
        if (memcmp(bytes + at, key, size))
            continue;
        const char *end = memchr(bytes + at, ')', length - at);
        if (end)
            memset(bytes + at, ' ', (size_t)(end - bytes) - at + 1);
    }
}

static lg_status
load(lg_figure *figure, const lg_page *page, const char *path, lg_error *err)
{
    struct stat info;
    if (stat(path, &info) || info.st_size == 0)
        return lg_fail(err, LG_ESYSTEM, "gnuplot wrote no figure");
    const size_t length = (size_t)info.st_size;
    char *bytes = LG_ARRAY(&figure->pool, char, length + 1);
    LG_TRY_MEMORY(bytes, err);
    FILE *file = fopen(path, "rb");
    const bool read = file && fread(bytes, 1, length, file) == length;
    if (file)
        fclose(file);

    /* gnuplot exits with 0 even if the disk was full. */
    static const char *const endings[] = { "</svg>", "%%EOF", "IEND",
                                           "\\end{tikzpicture}" };
    const char *ending = endings[page->format];
    bool whole = false;
    for (size_t back = strlen(ending); back <= length && back < 64; back++)
        whole |= !memcmp(bytes + length - back, ending, strlen(ending));
    if (!read || !whole)
        return lg_fail(err, LG_ESYSTEM, "gnuplot left the figure unfinished");

    if (page->format == LG_PDF)
        forget_date(bytes, length);
    if (page->format == LG_TIKZ &&
        !(bytes = lg_tikz_wrap(&figure->pool, bytes)))
        return lg_fail_memory(err);
    figure->picture = bytes;
    figure->length = page->format == LG_TIKZ ? strlen(bytes) : length;
    figure->inline_svg = page->format == LG_SVG ? strstr(bytes, "<svg") : NULL;
    return LG_OK;
}

static lg_status
run_gnuplot(lg_figure *figure, lg_page *page, const char *folder,
            const names *files, const lg_control *control, lg_error *err)
{
    const char *named = getenv("LOCGAP_GNUPLOT");
    const char *program = named && *named ? named : "gnuplot";
    const char *const arguments[] = {
        program, "--default-settings",
        lg_page_printf(page, "./%s.gp", page->name), NULL
    };
    lg_process process;
    const lg_status status =
        lg_process_run(&process, &page->pool, arguments, folder, control, err);
    figure->no_gnuplot = process.missing;
    LG_TRY(status);
    LG_TRY(lg_process_check(&process, program, err));
    return load(figure, page, files->figure, err);
}

static lg_status
render(lg_figure *figure, lg_page *page, const char *script,
       const lg_control *control, lg_error *err)
{
    const char *scratch = getenv("TMPDIR");
    if (!scratch || access(scratch, W_OK | X_OK))
        scratch = "/tmp";
    char *folder = lg_pool_printf(&page->pool, "%s/locgap-XXXXXX", scratch);
    LG_TRY_MEMORY(folder, err);
    if (!mkdtemp(folder))
        return lg_fail(err, LG_ESYSTEM, "cannot make a folder in %s: %s",
                       scratch, strerror(errno));

    const names files = names_of(
        &page->pool, lg_page_printf(page, "%s/%s", folder, page->name));
    lg_status status = page->pool.failed
                           ? lg_fail_memory(err)
                           : save_sources(&files, page, script, err);
    if (status == LG_OK) {
        status = run_gnuplot(figure, page, folder, &files, control, err);
        unlink(files.figure);
    }
    if (files.script && files.data) {
        unlink(files.script);
        unlink(files.data);
    }
    rmdir(folder);
    return status;
}

lg_status
lg_page_render(lg_figure *figure, lg_page *page, const lg_control *control,
               lg_error *err)
{
    /* The script could not name a file with other bytes. */
    if (strcmp(page->name, lg_escape_plain(&page->pool, page->name)) &&
        !page->pool.failed)
        return lg_fail(err, LG_EINPUT,
                       "a figure's name must be UTF-8 without control "
                       "characters");
    const char *script = lg_page_script(page);
    const names files = names_of(&figure->pool, page->path);
    if (page->picture) {
        figure->picture = lg_picture_tikz(&figure->pool, page);
        figure->length = strlen(figure->picture);
    }
    LG_TRY_MEMORY(!page->pool.failed && !figure->pool.failed, err);
    if (page->math_fault)
        return lg_fail(err, LG_ELIMIT, "%s", page->math_fault);
    figure->width = page->width / LG_POINTS_PER_CM;
    figure->height = page->height / LG_POINTS_PER_CM;

    lg_error why = { 0 };
    const lg_status status =
        page->picture ? LG_OK : render(figure, page, script, control, &why);
    if (status == LG_OK)
        LG_TRY(save(page->path, figure->picture, figure->length, err));
    else if (status != LG_ESYSTEM)
        return lg_fail_as(err, status, &why);
    if (status == LG_OK && !page->style.keep)
        return LG_OK;

    LG_TRY(save_sources(&files, page, script, err));
    figure->script_path = files.script;
    figure->data_path = files.data;
    if (status == LG_OK)
        return LG_OK;
    figure->unrendered = true;
    return lg_fail(err, status,
                   "%s.  The script and data are in %s and %s; %s gnuplot on "
                   "the script to make the figure",
                   why.message, files.script, files.data,
                   figure->no_gnuplot ? "install and run" : "run");
}
