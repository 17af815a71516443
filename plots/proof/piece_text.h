/* A piece of a family, and the parts of moves in it, in words. */
#pragma once

#include "gaps/prove/case.h"
#include "plots/proof/manuscript.h"

/* The name of a class without variables, such as a fixed group. */
const char *lg_class_text(lg_manuscript *manuscript, const lg_class *named);

/* Sentences on the piece's indices, facilities and distances, and on what its
 * counts stand for.  The manuscript must know their names. */
const char *lg_piece_text(lg_manuscript *manuscript, const lg_family_case *c,
                          size_t piece);

/* As in "close s[i], s[i']; open o[j]". */
const char *lg_part_text(lg_manuscript *manuscript, const lg_family_case *c,
                         struct lg_placed_part placed);
