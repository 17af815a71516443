/* Makes gnuplot's TikZ output need only the tikz package.  gnuplot's own style
 * file is not in TeX Live or on arXiv, so the picture is wrapped in a group
 * that defines the few macros it uses. */
#include <string.h>

#include "plots/page/page.h"

static const char macros[] =
    "% Made by locgap and gnuplot.  Needs \\usepackage{tikz}.\n"
    "\\begingroup\n"
    "\\def\\gpcolor#1{\\tikzset{gp ink/.cd,#1}}%\n"
    "\\def\\gpfill#1{\\path[fill,#1]}%\n"
    "\\def\\gpsetlinetype#1{}\\def\\gpsetbgcolor#1{}%\n"
    "\\def\\gpdefrectangularnode#1#2#3{}%\n"
    "\\def\\gpsetlinewidth#1{\\pgfsetlinewidth{.4*#1pt}}%\n"
    "\\def\\gpsetdashtype#1{\\tikzset{gp path/.style={#1}}}%\n"
    "\\def\\gpdashlength{.7\\pgflinewidth}%\n"
    "\\def\\gpsetpointsize#1{\\edef\\gpr{\\the\\dimexpr#1pt*2/5}}%\n"
    "\\def\\gp3point#1#2#3{\\gppoint{#1}{#3}}%\n"
    "\\def\\gppoint#1#2{\\gpmark#1#2}%\n"
    /* A regular polygon: the first angle, the step and the radius. */
    "\\def\\gpcorner#1#2{\\pgfpointpolar{#1}{#2*\\gpr}}%\n"
    "\\def\\gpgon#1#2#3{\\pgfpathmoveto{\\gpcorner{#1}{#3}}%\n"
    "\\gpnext{#1}{#2}{#3}{#2}\\pgfpathclose}%\n"
    "\\def\\gpnext#1#2#3#4{\\ifnum#4<360 "
    "\\pgfpathlineto{\\gpcorner{#1+#4}{#3}}%\n"
    "\\expanded{\\noexpand\\gpnext{#1}{#2}{#3}{\\the\\numexpr#4+#2}}\\fi}%\n"
    /* Point types: 2 is a cross; from 4 on, hollow and solid shapes in turn. */
    "\\def\\gpmark gp mark #1(#2,#3){\\begingroup\n"
    "\\pgftransformshift{\\pgfqpoint{#2cm}{#3cm}}%\n"
    "\\ifcase\\numexpr(#1-1)/2\\relax\n"
    "\\or\\gpgon{45}{180}{1.4}\\gpgon{135}{180}{1.4}%\n"
    "\\or\\gpgon{45}{90}{1.41}\\or\\pgfpathcircle{\\pgfpointorigin}{\\gpr}%\n"
    "\\or\\gpgon{90}{120}{1.1}\\or\\gpgon{270}{120}{1.1}%\n"
    "\\or\\gpgon{0}{90}{1}\\or\\gpgon{270}{72}{1}\\fi\n"
    "\\endgroup\\ifodd#1 \\pgfusepathqfill\\else\\pgfusepathqstroke\\fi}%\n"
    "\\tikzset{gnuplot/.style={line join=round},gp path/.style={},\n"
    "gp dt solid/.style={solid},gp dt axes/.style={dotted},\n"
    "gp node/.style={inner sep=0pt,outer sep=0pt,yshift=-.12ex},\n"
    "gp node left/.style={gp node,anchor=mid west},\n"
    "gp node center/.style={gp node,anchor=mid},\n"
    "gp node right/.style={gp node,anchor=mid east},\n"
    "rgb color/.code={\\definecolor{gpfill}{rgb}{#1}\\tikzset{color=gpfill}},\n"
    "gp ink/rgb color/.code={\\color[rgb]{#1}},\n"
    "gp ink/color/.code={\\color{black}}}%\n";

char *
lg_tikz_wrap(lg_pool *pool, char *picture)
{
    /* Comments go, since they hold the date. */
    char *end = picture;
    for (const char *line = picture; *line;) {
        size_t length = strcspn(line, "\n");
        length += line[length] == '\n';
        if (*line != '%') {
            memmove(end, line, length);
            end += length;
        }
        line += length;
    }
    end[-(end > picture)] = '\0';
    return lg_pool_printf(pool, "%s%s%%\n\\endgroup\n", macros, picture);
}
