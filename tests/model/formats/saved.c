/* However a file was saved, it gives the clean file's instance. */
#include "tests/model/formats/suite.h"

#include <iconv.h>

static const char *const samples[] = {
    "name,x,y,weight\nZo\xc3\xab,-1.5,2,3\nBo,4,0.25,1\nAl,7,-8,2\n",
    "client,north,south\nZo\xc3\xab,1.5,4\nBo,2,2\nAl,5,1\ncost,2.5,3\n",
    "from,to,length\nZo\xc3\xab,Bo,1.5\nBo,Al,2\n",
    "0.5,-2\n3,12.25\n7,4\n",
    "locgap 1\nk 1\npoint Zo\xc3\xab at=-1.5,2\npoint Bo at=3,4\n",
    "3 2 1\n1 2 1.5\n2 3 4\n",
    "2 1\n9 7.5\n9 4\n10\n1 4\n",
    "DIMENSION: 1\nEDGE_WEIGHT_TYPE: EUC_2D\nNODE_COORD_SECTION\n1 -1.5 2\n",
};
enum { N_CSV_SAMPLES = 4 };

/* Puts `before` at the top, and replaces each of the characters in `from`. */
typedef struct {
    const char *before, *from, *to[3];
} change;

static const change any_file[] = {
    { "\xef\xbb\xbf", "", { 0 } },
    { "", "\n", { "\r\n" } },
    { "", "\n", { "\r" } },
    { "\n \n", "\n", { " \t\n\n" } },
    { "", "- ", { "\xe2\x88\x92", "\xc2\xa0" } },
    { "", "- ", { "\xe2\x80\x93", "\t" } },
    { "Sites of the northern district\n\n", "", { 0 } },
};

static const change csv_only[] = {
    { "", ",.", { ";", "," } },
    { "sep=;\n", ",", { ";" } },
    { "", ",", { "\t" } },
    { "", ",.", { "\t", "," } },
    { "", ",", { "|" } },
    { "", ",", { "  " } },
    { "", ",", { " ,\xc2\xa0" } },
    { ",,,\n", "\n", { ",,\n,,,\n" } },
    { "Sites;;;\n;;;\n", ",.", { ";", "," } },
    { "\"Sites, in km\"\nSecond title\n", "", { 0 } },
    { "\n# Saved by a script, today\n", "", { 0 } },
};

static const char *
changed(const char *text, const change *how)
{
    const char *result = how->before;
    for (; *text; text++) {
        const char *hit = strchr(how->from, *text);
        result = hit ? lg_pool_printf(&test_pool, "%s%s", result,
                                      how->to[hit - how->from])
                     : lg_pool_printf(&test_pool, "%s%c", result, *text);
    }
    return result;
}

static void
check_same(const char *bytes, size_t length, const char *clean)
{
    const lg_read_options none = { 0 };
    ck_assert_str_eq(written(parsed(bytes, length, none)),
                     written(parsed(clean, strlen(clean), none)));
}

START_TEST(layout_does_not_matter)
{
    for (int i = 0; i < COUNT(any_file); i++) {
        const char *text = changed(samples[_i], &any_file[i]);
        check_same(text, strlen(text), samples[_i]);
    }
    check_same(samples[_i], strlen(samples[_i]) - 1, samples[_i]);
}
END_TEST

START_TEST(dialect_does_not_matter)
{
    for (int i = 0; i < COUNT(csv_only); i++) {
        const char *text = changed(samples[_i], &csv_only[i]);
        check_same(text, strlen(text), samples[_i]);
    }
    static const change quoted = { "\"", ",.\n", { "\",\"", ",", "\"\r\n\"" } };
    const char *text = changed(samples[_i], &quoted);
    check_same(text, strlen(text) - 1, samples[_i]);
}
END_TEST

START_TEST(encoding_does_not_matter)
{
    /* Not every iconv writes a byte-order mark of its own accord. */
    static const char *const encodings[][2] = { { "UTF-16LE", "\xef\xbb\xbf" },
                                                { "UTF-16BE", "\xef\xbb\xbf" },
                                                { "UTF-16LE", "" },
                                                { "UTF-16BE", "" },
                                                { "UTF-32LE", "\xef\xbb\xbf" },
                                                { "UTF-32BE", "\xef\xbb\xbf" },
                                                { "WINDOWS-1252", "" } };
    for (int i = 0; i < COUNT(encodings); i++) {
        char bytes[1000], *out = bytes;
        char *in =
            lg_pool_printf(&test_pool, "%s%s", encodings[i][1], samples[_i]);
        size_t length = strlen(in), room = sizeof bytes;
        iconv_t converter = iconv_open(encodings[i][0], "UTF-8");
        ck_assert_uint_eq(iconv(converter, &in, &length, &out, &room), 0);
        iconv_close(converter);
        check_same(bytes, sizeof bytes - room, samples[_i]);
    }
}
END_TEST

static const reading readings[] = {
    { "Sites, 2024\nX,Y\n1,2\n", .written = "point 1 at=1,2\n",
      .said = "f:1: this line is taken as a title" },
    { "Sites, in km, as of 2024\na,b\n1,-2\n", .written = "point 1 at=1,-2\n",
      .said = "title" },
    { "k 1\n\npoint \xe8\n", .written = "point \xc3\xa8\n",
      .said = "f:3: the text is not UTF-8" },
    { "k 1\npoint \xe8\n", .written = "point \xc4\x8d\n",
      .options = { .encoding = "windows-1250" } },
    /* Three times as long in UTF-8, so that the buffer must grow. */
    { "k 1\npoint "
      "\x80\x80\x80\x80\x80\x80\x80\x80\x80\x80\x80\x80\x80\x80\x80\x80\x80\x80"
      "\x80\x80z\n",
      .written = "\xe2\x82\xacz\n", .said = "Windows-1252" },
    { "k 1\r\npoint a\r\n\x1a", .written = "point a\n" },
    { "k 1\npoint \x81\n", .said = "f:2: the text is not valid WINDOWS-1252" },
    { "\xef\xbb\xbfk 1\npoint \xe8z\n",
      .said = "f:2: the text is not valid UTF-8" },
    { "\xff\xfek", .said = "f:1: the file ends within a UTF-16LE character" },
    { "k 1\npoint \x1b[0m\n", .said = "f:2: this is not a text file" },
    { "PK\3\4...", .said = "save it as CSV" },
    { "\x1f\x8b...", .said = "gunzip" },
    { "k 1\n", .said = "the encoding 'runes'",
      .options = { .encoding = "runes" } },
};

START_TEST(reads_as_specified)
{
    check_reading(&readings[_i]);
}
END_TEST

void
register_saved(Suite *suite)
{
    TCase *tc = test_case(suite, "saved");
    tcase_add_loop_test(tc, layout_does_not_matter, 0, COUNT(samples));
    tcase_add_loop_test(tc, dialect_does_not_matter, 0, N_CSV_SAMPLES);
    tcase_add_loop_test(tc, encoding_does_not_matter, 0, COUNT(samples));
    tcase_add_loop_test(tc, reads_as_specified, 0, COUNT(readings));
}
