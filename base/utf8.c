/* Decodes UTF-8 by RFC 3629, whatever the locale. */
#include "base/utf8.h"

#include <stdbool.h>

const char *
lg_utf8_next(uint32_t *code, const char *text)
{
    static const uint32_t least[] = { 0, 0, 0x80, 0x800, 0x10000 };
    const unsigned char first = (unsigned char)*text;
    const size_t length = first < 0xC0   ? 1
                          : first < 0xE0 ? 2
                          : first < 0xF0 ? 3
                                         : 4;
    uint32_t bits = length == 1 ? first : first & (0xFFU >> (length + 1));
    size_t used = 1;

    for (; used < length && (text[used] & 0xC0) == 0x80; used++)
        bits = bits << 6 | ((unsigned char)text[used] & 0x3FU);
    const bool formed =
        used == length && (first & 0xC0) != 0x80 && first < 0xF8;
    const bool surrogate = bits >= 0xD800 && bits < 0xE000;
    const bool valid =
        formed && !surrogate && bits >= least[length] && bits <= 0x10FFFF;
    if (code)
        *code = valid ? bits : LG_UTF8_INVALID;
    return text + used;
}

size_t
lg_utf8_width(const char *text)
{
    /* The main blocks only: wcwidth would depend on the locale. */
    static const struct {
        uint32_t first, last, width;
    } blocks[] = { { 0x0300, 0x036F, 0 },   { 0x200B, 0x200F, 0 },
                   { 0x1100, 0x115F, 2 },   { 0x2E80, 0xA4CF, 2 },
                   { 0xAC00, 0xD7A3, 2 },   { 0xFF01, 0xFF60, 2 },
                   { 0x1F300, 0x1FAFF, 2 }, { 0x20000, 0x3FFFD, 2 } };
    size_t total = 0;
    uint32_t code;

    while (*text) {
        size_t width = 1;
        text = lg_utf8_next(&code, text);
        for (size_t i = 0; i < sizeof blocks / sizeof *blocks; i++)
            if (code >= blocks[i].first && code <= blocks[i].last)
                width = blocks[i].width;
        total += width;
    }
    return total;
}
