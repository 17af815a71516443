/* Instances, files and commands for tests. */
#include <stdlib.h>

#include "base/process.h"
#include "model/formats/formats.h"
#include "tests/support/support.h"

lg_pool test_pool;
lg_error test_error;

/* What a test holds; one member is set. */
typedef struct held {
    lg_instance *inst;
    lg_model *model;
    json_t *json;
    struct held *next;
} held;

static held *holdings;

static void
hold(held thing)
{
    thing.next = holdings;
    holdings = lg_pool_copy(&test_pool, &thing, 1, sizeof thing);
}

void
test_release(void)
{
    for (; holdings; holdings = holdings->next) {
        lg_model_free(holdings->model);
        lg_instance_free(holdings->inst);
        json_decref(holdings->json);
    }
    lg_pool_clear(&test_pool);
}

lg_instance *
test_keep(lg_instance *inst)
{
    hold((held){ .inst = inst });
    return inst;
}

lg_instance *
test_parse(const char *native_text)
{
    lg_instance *inst = NULL;
    ck_ok(lg_instance_parse(&inst, native_text, strlen(native_text), "test.lg",
                            NULL, &test_error));
    return test_keep(inst);
}

lg_model *
test_model(const lg_instance *inst)
{
    lg_model *model = NULL;
    ck_ok(lg_model_new(&model, inst, NULL, &test_error));
    hold((held){ .model = model });
    return model;
}

void
test_write(const char *path, const char *text)
{
    FILE *file = fopen(path, "w");
    ck_assert_msg(file, "cannot write %s", path);
    fputs(text, file);
    ck_assert(!fclose(file));
}

char *
test_read(const char *path)
{
    FILE *file = fopen(path, "r");
    ck_assert_msg(file, "cannot read %s", path);
    fseek(file, 0, SEEK_END);
    const size_t length = (size_t)ftell(file);
    rewind(file);
    char *text = LG_ARRAY(&test_pool, char, length + 1);
    ck_assert(fread(text, 1, length, file) == length);
    fclose(file);
    return text;
}

const char *
test_source(const char *path)
{
    return lg_pool_printf(&test_pool, "%s/%s", getenv("LOCGAP_SOURCE"), path);
}

const char *
test_data(const char *path)
{
    const char *folder = getenv("LOCGAP_DATA");
    if (folder && *folder)
        return lg_pool_printf(&test_pool, "%s/%s", folder, path);
    test_skip("set LOCGAP_DATA to the benchmark files (docs/benchmarks.md)");
    return NULL;
}

/* The programs that do not come in a package of their own name. */
static const char *const packages[][2] = {
    { "cbc", " (apt: coinor-cbc, dnf: coin-or-Cbc, brew: cbc)" },
    { "glpsol", " (apt and dnf: glpk-utils, brew: glpk)" },
    { "gnuplot", " (apt: gnuplot-nox, dnf and brew: gnuplot)" },
    { "groff", " (apt and dnf: groff-base, brew: groff)" },
    { "pdflatex", " (apt: texlive-latex-recommended, dnf: texlive-latex, brew: "
                  "texlive)" },
};

bool
test_have(const char *program)
{
    if (!test_run("command -v '%s'", program).status)
        return true;
    const char *package = "";
    for (size_t i = 0; i < sizeof packages / sizeof *packages; i++)
        if (!strcmp(program, packages[i][0]))
            package = packages[i][1];
    test_skip(lg_pool_printf(&test_pool, "install %s%s", program, package));
    return false;
}

test_result
test_run(const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    const char *command = lg_pool_vprintf(&test_pool, format, arguments);
    va_end(arguments);
    const char *const words[] = { "/bin/sh", "-c", command, NULL };
    lg_process shell;
    ck_ok(lg_process_run(&shell, &test_pool, words, NULL, NULL, &test_error));
    return (test_result){ shell.signal ? 128 + shell.signal : shell.status,
                          shell.output.text, shell.errors.text };
}

json_t *
test_json(test_result result)
{
    json_error_t error;
    json_t *root = json_loads(result.out, JSON_REJECT_DUPLICATES, &error);
    ck_assert_msg(root, "%s in: %.1000s%.1000s", error.text, result.out,
                  result.err);
    hold((held){ .json = root });
    return root;
}

json_t *
test_run_json(int status, const char *command)
{
    const test_result result = test_run("%s --json", command);
    ck_assert_msg(result.status == status, "%s: exit %d: %s", command,
                  result.status, result.err);
    return test_json(result);
}

const char *
test_string(const json_t *object, const char *key)
{
    const char *text = json_string_value(json_object_get(object, key));
    ck_assert_msg(text, "no string under '%s'", key);
    return text;
}

void
test_refusal(const char *command, int status, const char *part)
{
    const test_result result = test_run("%s", command);
    ck_assert_msg(result.status == status, "%s: exit %d: %s", command,
                  result.status, result.err);
    ck_contains(result.err, part);
}
