/* The libFuzzer target for the reader that FUZZ_READER names in the
 * environment; tests/fuzz/run builds and runs it.  No input may crash or leak,
 * every refusal must say something, and whatever is accepted must come back
 * unchanged from the native format. */
#include <stdlib.h>
#include <string.h>

#include "gaps/sketch/sketch.h"
#include "model/formats/csv/csv.h"
#include "model/formats/reader.h"
#include "plots/draw/labels.h"
#include "plots/page/formula.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size);

static void
require(bool truth, const char *what, const char *detail)
{
    if (truth)
        return;
    fprintf(stderr, "%s\n%s\n", what, detail);
    abort();
}

static char *
written(const lg_instance *inst)
{
    char *text = NULL;
    size_t length = 0;
    FILE *file = open_memstream(&text, &length);
    require(file && lg_instance_write(file, inst, NULL, NULL, NULL) == LG_OK &&
                !fclose(file),
            "cannot write", inst->source);
    return text;
}

static void
round_trip(const lg_instance *inst)
{
    const lg_read_options options = { .k_optional = true };
    lg_instance *again;
    lg_error err = { 0 };
    char *first = written(inst);
    require(lg_instance_parse(&again, first, strlen(first), "again", &options,
                              &err) == LG_OK,
            err.message, first);
    char *second = written(again);
    require(!strcmp(first, second), first, second);
    lg_instance_free(again);
    free(first);
    free(second);
}

/* The length picks the options, so that any file can be a seed. */
static const lg_read_options csv_options[] = {
    { 0 },
    { .missing = "median", .text_columns = "one-hot" },
    { .missing = "inf", .header = "yes" },
    { .missing = "drop-rows", .text_columns = "drop", .decimal = "comma" },
    { .missing = "mean", .group_column = "2", .name_column = "none" },
    { .missing = "drop-columns", .header = "no", .skip_lines = "1" },
    { .missing = "zero", .columns = "1-3", .delimiter = "space" },
    { .weight_column = "1", .cost_column = "cost", .ignore_columns = "3" },
};

static bool
is_csv(const char *reader)
{
    for (size_t form = 0; lg_csv_form_name(form); form++)
        if (!strcmp(reader, lg_csv_form_name(form)))
            return true;
    return !strcmp(reader, "csv");
}

static void
fuzz_instance(const char *reader, const char *bytes, size_t size)
{
    lg_read_options options = { 0 };
    if (is_csv(reader))
        options =
            csv_options[size % (sizeof csv_options / sizeof *csv_options)];
    options.format = strcmp(reader, "detect") ? reader : NULL;
    options.k_optional = true;
    lg_instance *inst;
    lg_error err = { 0 };
    if (lg_instance_parse(&inst, bytes, size, "fuzz", &options, &err) !=
        LG_OK) {
        require(*err.message, "a refusal without a message", reader);
        return;
    }
    if (inst->n_sites < 1000)
        round_trip(inst);
    lg_instance_free(inst);
}

static void
fuzz_cells(const lg_text *text)
{
    lg_cells cells;
    mpq_t number;
    mpq_init(number);
    if (lg_cells_split(&cells, text, (lg_dialect){ 0 }, NULL) == LG_OK)
        for (size_t r = 0; r < cells.n_rows; r++)
            for (size_t c = 0; c < cells.n_columns; c++) {
                const char *cell = cells.rows[r].cells[c];
                require(lg_cells_number(number, &cells, cell) ||
                            lg_cell_numeric(cell),
                        "a number that does not look like one", cell);
            }
    mpq_clear(number);
    lg_cells_clear(&cells);
}

static void
fuzz_solution(const lg_text *text)
{
    static const char depots[] = "FILE: x\n2 3 0\n1 7 1 2 5\n2 4 4 inf 1\n";
    lg_instance *inst;
    lg_reader in;
    require(lg_instance_parse(&inst, depots, sizeof depots - 1, "depots", NULL,
                              NULL) == LG_OK,
            "cannot read", depots);
    if (lg_reader_init(&in, text, inst, NULL, NULL) == LG_OK &&
        lg_solution_read(&in, &inst->local) == LG_OK &&
        lg_instance_finish(inst, NULL) == LG_OK)
        round_trip(inst);
    lg_pool_clear(&in.pool);
    lg_instance_free(inst);
}

/* What is built must be what was counted. */
static void
fuzz_member(const lg_member *member)
{
    LG_OWNED(lg_instance) inst = NULL;
    LG_LOCAL(lg_prediction, prediction);
    lg_member_size size;
    lg_error err = { 0 };

    lg_member_predict(&prediction, member);
    lg_status status = lg_member_count(&size, member, &err);
    if (status == LG_OK && size.steps > 20000)
        return;
    if (status == LG_OK)
        status = lg_member_build(&inst, member, NULL, &err);
    if (status != LG_OK) {
        require(*err.message, "a refusal without a message", "member");
        return;
    }
    require(size.sites == inst->n_sites && size.edges == inst->n_edges,
            "miscounted", inst->source);
    round_trip(inst);
}

static void
fuzz_sketch(const lg_member *member)
{
    LG_SCOPED(lg_sketch) sketch = { 0 };
    lg_error err = { 0 };

    require(lg_sketch_family(&sketch, member, NULL, &err) == LG_OK ||
                *err.message,
            "a refusal without a message", "sketch");
}

/* What is written for TeX must have none of its special characters. */
static void
fuzz_label(const char *bytes, size_t size)
{
    LG_SCOPED(lg_pool) pool = { 0 };
    const char *rule =
        lg_pool_printf(&pool, "b[i][j]=%.*s", (int)size, size ? bytes : "");
    lg_labels labels;
    lg_math math;

    if (lg_labels_read(&labels, &pool, &rule, 1, NULL) != LG_OK)
        return;
    const char *tex = lg_labels_apply(&labels, 0, "b[-1][20]", NULL);
    const char *fault = lg_math_read(&math, &pool, tex);
    require(!fault || strstr(fault, "too "), "cannot read again", tex);
    require(!strpbrk(math.tex, "$%#&~\n") && !strstr(math.tex, "^^"), "unsafe",
            tex);
}

/* The member is the example, and the length picks the other values. */
static void
fuzz_family(const char *bytes, size_t size)
{
    LG_OWNED(lg_family) family = NULL;
    LG_LOCAL(lg_member, member);
    lg_error err = { 0 };

    if (lg_family_parse(&family, bytes, size, "fuzz", &err) != LG_OK) {
        require(*err.message, "a refusal without a message", "family");
        return;
    }
    member.family = family;
    fuzz_sketch(&member);
    if (family->example)
        require(lg_member_read(&member, family->example, &err) == LG_OK,
                err.message, family->example);
    for (size_t i = 0; i < family->n_parameters; i++) {
        if (!member.given[i])
            mpq_set_ui(member.values[i], size % 3 + 2 * i + 1, 1);
        member.given[i] = true;
    }
    fuzz_member(&member);
}

int
LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    const char *reader = getenv("FUZZ_READER"), *bytes = (const char *)data;
    if (reader && lg_word_in(reader, "family|label")) {
        (strcmp(reader, "label") ? fuzz_family : fuzz_label)(bytes, size);
        return 0;
    }
    if (!reader || !lg_word_in(reader, "cells|solution")) {
        fuzz_instance(reader ? reader : "detect", bytes, size);
        return 0;
    }
    lg_text text;
    if (lg_text_decode(&text, bytes, size, "fuzz", NULL, NULL) == LG_OK)
        (strcmp(reader, "cells") ? fuzz_solution : fuzz_cells)(&text);
    lg_text_clear(&text);
    return 0;
}
