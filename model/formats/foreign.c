/* Formats that are not read, known by how they begin so that the refusal can
 * name them. */
#include <string.h>

#include "model/formats/native.h"

#define AS_EDGES "save its edges as CSV, under the headings from,to,length"
#define AS_CSV "save its numbers as CSV"

/* The first row that fits names the format, so the narrower come first. */
static const struct {
    const char *start;  /* of the first line that is not a comment */
    const char *within; /* somewhere near the top, unless it is NULL */
    const char *name, *advice;
} foreign[] = {
    { "graph", "{", "Graphviz DOT", AS_EDGES },
    { "digraph", "{", "Graphviz DOT", AS_EDGES },
    { "strict", "{", "Graphviz DOT", AS_EDGES },
    { "graph", "node [", "GML", AS_EDGES },
    { "creator", "node [", "GML", AS_EDGES },
    { "<", "<graphml", "GraphML", AS_EDGES },
    { "<", "<gexf", "GEXF", AS_EDGES },
    { "<", "<kml", "KML", AS_CSV },
    { "<", "<table", "HTML", AS_CSV },
    { "<", "</", "XML", AS_CSV },
    { "<?xml", NULL, "XML", AS_CSV },
    { "*vertices", NULL, "Pajek", AS_EDGES },
    { "*network", NULL, "Pajek", AS_EDGES },
    { "33D32945", NULL, "SteinLib's STP", AS_EDGES },
    { "%%MatrixMarket", NULL, "Matrix Market", AS_CSV },
    { "@relation", NULL, "ARFF", AS_CSV },
    { "{", "\"FeatureCollection\"", "GeoJSON", AS_CSV },
    { "{", "\":", "JSON", AS_CSV },
    { "[", "\":", "JSON", AS_CSV },
    { "[[", NULL, "a JSON or Python list", AS_CSV },
    { "[\n", "[", "a JSON or Python list", AS_CSV },
    { "array([", NULL, "a printed NumPy array", "save it with numpy.savetxt" },
    { "[,1]", NULL, "a printed R matrix", "save it with write.csv" },
    { "locgap-certificate", NULL, "a certificate",
      "locgap-check takes it, and the manual says how to extract its "
      "instance" },
};

/* Passes over blanks, and comments as these formats write them. */
static const char *
skip_comments(const char *at)
{
    for (;;) {
        at += strspn(at, " \t\n");
        const char *close = lg_word_starts(at, "/*") ? strstr(at, "*/") : NULL;
        if (close)
            at = close + 2;
        else if (*at == '#' || lg_word_starts(at, "//") ||
                 (*at == '%' && at[1] != '%'))
            at = strchr(at, '\n');
        else
            return at;
    }
}

bool
lg_text_is_family(const lg_text *text)
{
    LG_SCOPED(lg_reader) in = { 0 };

    return lg_reader_init(&in, text, NULL, NULL, NULL) == LG_OK &&
           lg_reader_line(&in) &&
           lg_word_is(lg_reader_word(&in), LG_FAMILY_KEYWORD);
}

lg_status
lg_refuse_family(lg_reader *in)
{
    const char *source = in->text->source;
    const char *word = lg_reader_line(in) ? lg_reader_word(in) : "";

    if (lg_word_is(word, LG_FAMILY_KEYWORD))
        return lg_fail_at(
            in->err, source, 0,
            "this is a family, not an instance; write a member "
            "with 'locgap generate FILE NAME=VALUE...', or decide "
            "all of them with 'locgap prove FILE'");
    if (lg_word_is(word, LG_FAMILY_KEYWORD "-certificate"))
        return lg_fail_at(in->err, source, 0,
                          "this is the certificate of a family, not an "
                          "instance; locgap-check takes it");
    return LG_OK;
}

lg_status
lg_refuse_foreign(lg_reader *in)
{
    char top[2048];
    snprintf(top, sizeof top, "%.2000s", skip_comments(in->text->chars));
    for (size_t i = 0; i < LG_COUNT(foreign); i++)
        if (lg_word_starts(top, foreign[i].start) &&
            (!foreign[i].within || strstr(top, foreign[i].within)))
            return lg_fail_at(in->err, in->text->source, 0,
                              "this is %s, which is not read; %s",
                              foreign[i].name, foreign[i].advice);
    return LG_OK;
}
