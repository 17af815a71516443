/* Random instances with structure for the engine to find, or to mistake. */
#pragma once

/* Native text, with a `local`, for up to 18 facilities in up to four pieces.
 * A piece is a star, a grid or a random graph, and may be repeated.  Pieces may
 * be joined by long or short edges, and one length, weight or opening cost may
 * be off by as little as 10^-30. */
const char *planted_text(unsigned seed);
