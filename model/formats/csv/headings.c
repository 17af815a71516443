/* The vocabulary of headings. */
#include "model/formats/csv/headings.h"

#include <string.h>

#include "model/formats/text.h"

#define INDEX "id|fid|objectid|index|no|no.|nr|#|unnamed:_0"
#define CLIENTS                                                                \
    "client|clients|customer|customers|cust|consumer|home|household|user|"     \
    "patient|student|retailer|market"
#define FACILITIES                                                             \
    "facility|facilities|warehouse|warehouses|wh|depot|depots|plant|plants|"   \
    "factory|supplier|dc|hub|candidate|school|hospital|clinic"

/* Words that may stand beside the one that matters. */
#define OF_NAMES "id|name|no|nr|code|index|idx|node|vertex|point|site|city|zone"
#define OF_LENGTHS "km|m|mi|miles|meters|metres|ft|in"
#define OF_AMOUNTS                                                             \
    "annual|yearly|monthly|weekly|daily|total|max|maximum|of|per|year|units|"  \
    "tons|kg|t|usd|eur|gbp|facility|warehouse|client|customer"
#define TOTALS "total|totals|sum|mean|average"

typedef char word[24];

static bool
within(char letter, char first, char last)
{
    return letter >= first && letter <= last;
}

static bool
is_letter(char letter)
{
    return within(letter, 'a', 'z') || within(letter, 'A', 'Z') ||
           (letter & 0x80);
}

static bool
is_degree_sign(const char *at)
{
    return at[0] == '\xc2' && (at[1] == '\xb0' || at[1] == '\xba');
}

/* Takes the next run of letters or of digits; false if there is none. */
static bool
next_word(word taken, const char **rest)
{
    const char *start = *rest;
    while (*start && !is_letter(*start) && !within(*start, '0', '9'))
        start++;
    const char *end = start + strspn(start, "0123456789");
    if (end == start)
        while (is_letter(*end) &&
               (end == start ||
                !(is_degree_sign(end) ||
                  (within(end[-1], 'a', 'z') && within(*end, 'A', 'Z')))))
            end++;
    const size_t length = (size_t)(end - start);
    memcpy(taken, start, length < sizeof(word) ? length : sizeof(word) - 1);
    taken[length < sizeof(word) ? length : sizeof(word) - 1] = '\0';
    *rest = end;
    return length > 0;
}

/* Whether a heading has one of `words`, and besides only `others`; or anything,
 * if that is NULL. */
static bool
says(const char *heading, const char *words, const char *others)
{
    bool found = false;
    for (word next; next_word(next, &heading);)
        if (lg_word_in(next, words))
            found = true;
        else if (others && !lg_word_in(next, others))
            return false;
    return found;
}

static void
without_unit(char plain[64], const char *heading)
{
    size_t length = strcspn(heading, "([");
    while (length && heading[length - 1] == ' ')
        length--;
    snprintf(plain, 64, "%.*s", (int)length, heading);
}

const char *
lg_heading_key(lg_pool *pool, const char *heading)
{
    char *key = lg_pool_text(pool, heading);
    if (!key || !*key)
        return key;
    size_t length = 1 + strcspn(key + 1, "([");
    while (length > 1 && strchr(" _", key[length - 1]))
        length--;
    key[length] = '\0';
    for (char *at = key; (at = strpbrk(at, " -\n"));)
        *at = '_';
    return key;
}

lg_label
lg_heading_label(const char *heading)
{
    static const char *const labels[LG_N_LABELS][2] = {
        [LG_COLUMN_NAME] = { "name|names", "" },
        [LG_COLUMN_GROUP] = { "group|colour|color", "" },
        [LG_COLUMN_WEIGHT] = { "weight|weights|demand|demands", OF_AMOUNTS },
        [LG_COLUMN_COST] = { "cost|costs|fixedcost|openingcost",
                             "opening|open|fixed|setup|" OF_AMOUNTS },
        [LG_COLUMN_PENALTY] = { "", "" },
        [LG_COLUMN_CAPACITY] = { "capacity|capacities|supply", OF_AMOUNTS },
        [LG_COLUMN_ROLE] = { "role", "" },
    };
    char plain[64];
    without_unit(plain, heading);
    lg_label label = 0;
    while (label < LG_N_LABELS &&
           !says(plain, labels[label][0], labels[label][1]))
        label++;
    return label;
}

lg_csv_axis
lg_heading_axis(const char *heading)
{
    static const char others[] = "coord|coords|coordinate|pos|position|utm|"
                                 "centroid|point|loc|location|" OF_LENGTHS;
    if (says(heading,
             "lat|lats|latitude|latitudes|lattitude|latitud|latitudine|"
             "intptlat|breitengrad",
             NULL))
        return LG_DEGREES_NORTH;
    if (says(heading,
             "lon|lons|lng|long|longitude|longitudes|longitud|longitudine|"
             "intptlon|intptlong|l\xc3\xa4ngengrad",
             NULL))
        return LG_DEGREES_EAST;
    char plain[64];
    without_unit(plain, heading);
    if (lg_word_starts(plain, "x") && plain[1] &&
        !plain[1 + strspn(plain + 1, "0123456789")])
        return LG_NUMBERED_AXIS;
    if (says(plain, "x|xcoord|xpos|easting", others))
        return LG_ACROSS;
    if (says(plain, "y|ycoord|ypos|northing", others))
        return LG_UP;
    return says(plain, "z|zcoord|zpos", others) ? LG_HEIGHT : LG_NO_AXIS;
}

lg_csv_axis
lg_heading_hints_axis(const char *heading)
{
    if (lg_name_role(heading))
        return LG_NO_AXIS;
    return says(heading, "x", NULL)   ? LG_ACROSS
           : says(heading, "y", NULL) ? LG_UP
                                      : LG_NO_AXIS;
}

bool
lg_heading_in_radians(const char *heading)
{
    return says(heading, "rad|radians", NULL);
}

bool
lg_heading_is_end(const char *heading, lg_ends_kind kind, size_t side)
{
    static const char *const ends[][2] = {
        [LG_ENDS_UNKNOWN] = { "", "" },
        [LG_ENDS_LETTERS] = { "u|i|node1|node_1|vertex1",
                              "v|j|node2|node_2|vertex2" },
        [LG_ENDS_GRAPH] = { "from|source|src|start|tail",
                            "to|target|dst|end|head" },
        [LG_ENDS_TRIPS] = { "origin|origins|orig|from|source|start|input",
                            "destination|destinations|dest|to|target|end" },
        [LG_ENDS_ROLES] = { CLIENTS, FACILITIES },
    };
    return kind <= LG_ENDS_LETTERS
               ? *heading && lg_word_in(heading, ends[kind][side])
               : says(heading, ends[kind][side], OF_NAMES);
}

bool
lg_heading_is_length(const char *heading)
{
    return says(heading, "length|distance|distances|dist|len|d",
                "road|travel|" OF_LENGTHS);
}

bool
lg_heading_is_unit(const char *heading)
{
    return says(heading,
                "km|miles|meters|metres|minutes|hours|seconds|time|duration",
                "travel|drive|" OF_LENGTHS);
}

bool
lg_heading_is_corner(const char *heading)
{
    return says(heading, "id|no|nr", CLIENTS "|" FACILITIES "|" OF_NAMES) ||
           lg_word_in(heading, "name|names|label|site|point|node|vertex|city|"
                               "town|place|location|client|clients|customer|"
                               "customers|facility|facilities|warehouse|depot|"
                               "from/to|level_0|" INDEX) ||
           strchr(heading, '\\') ||
           (strchr(heading, '/') && lg_heading_role(heading));
}

bool
lg_heading_is_index(const char *heading)
{
    return lg_word_in(heading, INDEX);
}

bool
lg_heading_is_total(const char *heading)
{
    return says(heading, TOTALS, "grand");
}

bool
lg_heading_counts_people(const char *heading)
{
    return says(heading,
                "population|pop|people|inhabitants|residents|households", NULL);
}

bool
lg_heading_hints_amount(const char *heading)
{
    return lg_heading_counts_people(heading) ||
           says(heading,
                "weight|weights|demand|demands|qty|quantity|volume|orders|"
                "count|requirement|"
                "capacity|capacities|cap|limit|supply|cost|costs|fixed|setup|"
                "opening|rent|" TOTALS,
                NULL);
}

bool
lg_heading_is_known(const char *heading)
{
    return lg_heading_axis(heading) || lg_heading_is_corner(heading) ||
           lg_word_in(heading, "from|to|source|target|origin|destination|group|"
                               "weight");
}

unsigned
lg_heading_role(const char *heading)
{
    char first[64];
    snprintf(first, sizeof first, "%.*s", (int)strcspn(heading, "/\\"),
             heading);
    return says(first, CLIENTS, OF_NAMES)      ? LG_CLIENT
           : says(first, FACILITIES, OF_NAMES) ? LG_FACILITY
                                               : LG_NODE;
}

unsigned
lg_name_role(const char *name)
{
    word first, second;
    next_word(first, &name);
    const bool numbered = next_word(second, &name) && within(*second, '0', '9');
    if (lg_word_in(first, CLIENTS) || (numbered && lg_word_is(first, "c")))
        return LG_CLIENT;
    if (lg_word_in(first, FACILITIES) || (numbered && lg_word_in(first, "f|w")))
        return LG_FACILITY;
    return LG_NODE;
}

bool
lg_heading_repeats(const char *heading, const char *name)
{
    if (lg_word_is(heading, name))
        return true;
    heading += *heading == 'X' && !is_letter(*name);
    for (; *name; name++, heading++)
        if (*heading != *name &&
            (*heading != '.' || is_letter(*name) || within(*name, '0', '9')))
            return false;
    return !*heading;
}
