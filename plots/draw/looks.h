/* The shape and colour of each group, and the marks of sites. */
#pragma once

#include "plots/page/picture.h"

/* The solutions: `best`, `local`, and `local` after the one move shown. */
enum { LG_BEST, LG_LOCAL, LG_AFTER, LG_N_SIDES };

/* Longer names are cut short. */
enum { LG_LONGEST_NAME = 40 };

typedef struct {
    lg_page *page;
    size_t n_groups;
    const char **names; /* as they are written */
    const char **texts; /* for the page */
} lg_looks;

/* Leaves the names and the texts to be filled in. */
LG_MUST_CHECK lg_status lg_looks_init(lg_looks *looks, lg_page *page,
                                      size_t n_groups, lg_error *err);

/* Whether there are too many groups for a shape each. */
bool lg_looks_exhausted(const lg_looks *looks);

/* A facility of the side LG_BEST or LG_LOCAL, or else of neither. */
lg_portrait lg_looks_facility(const lg_looks *looks, const char *name,
                              size_t group, int side, double radius);
lg_portrait lg_looks_client(const char *name, int colour, double radius);
lg_mark lg_looks_halo(double radius);
/* From an outlier, or a client that pays its penalty, to its nearest. */
lg_pen lg_looks_unserved(void);

/* Adds a group to the key, or with LG_NONE the facilities outside them. */
void lg_looks_key(const lg_looks *looks, size_t group);
void lg_looks_key_unused(lg_page *page);
/* Notes the settings that are not NULL; each is text for the page. */
void lg_looks_key_variants(lg_page *page, const char *penalty,
                           const char *outliers, const char *potential);
