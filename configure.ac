AC_INIT([locgap], [1.1.0])
AC_CONFIG_SRCDIR([model/instance.h])
AC_CONFIG_AUX_DIR([build-aux])
AC_CONFIG_MACRO_DIRS([m4])
AC_CONFIG_HEADERS([config.h])
AM_INIT_AUTOMAKE([1.14 foreign subdir-objects tar-ustar -Wall])
AM_SILENT_RULES([yes])

AC_PROG_CC
dnl The default "cru" draws a warning from current binutils.
: "${ARFLAGS=cr}" "${AR_FLAGS=cr}"
AC_SUBST([ARFLAGS])
AM_PROG_AR
LT_INIT([pic-only])
AC_SYS_LARGEFILE

dnl Compilers do not search Homebrew's folders, except on Intel Macs.  Where
dnl the system has all the libraries itself, those are used.
AC_PREPROC_IFELSE([AC_LANG_SOURCE([[
  #include <csv.h>
  #include <flint/flint.h>
  #include <glpk.h>
  #include <gmp.h>
  #include <jansson.h>
  #include <mpfr.h>
  #include <utf8proc.h>]])], [], [
  AS_IF([test "$cross_compiling" != yes && lg_brew=`brew --prefix 2>/dev/null`], [
    AC_MSG_NOTICE([using Homebrew's libraries in $lg_brew])
    AC_SUBST([BREW_LDFLAGS], ["-L$lg_brew/lib -Wl,-rpath,$lg_brew/lib"])
    CPPFLAGS="$CPPFLAGS -I$lg_brew/include"
    LDFLAGS="$LDFLAGS $BREW_LDFLAGS"
    export PKG_CONFIG_PATH="${PKG_CONFIG_PATH:+$PKG_CONFIG_PATH:}$lg_brew/lib/pkgconfig"])])

dnl LG_MISSING(what, apt package, dnf package, Homebrew formula, [more advice])
AC_DEFUN([LG_MISSING], [AC_MSG_ERROR([$1 is missing.  Install it with one of
    apt-get install $2
    dnf install $3
    brew install $4$5])])

dnl LG_LIBRARY(variable, header, library, function, the three packages)
AC_DEFUN([LG_LIBRARY], [
  lg_found=no
  AC_CHECK_HEADER([$2], [AC_CHECK_LIB([$3], [$4], [lg_found=yes])])
  AS_IF([test $lg_found = no], [LG_MISSING([lib$3], [$5], [$6], [$7])])
  AC_SUBST([$1], [-l$3])])

LG_LIBRARY([GMP_LIBS], [gmp.h], [gmp], [__gmpq_init],
  [libgmp-dev], [gmp-devel], [gmp])
LG_LIBRARY([MPFR_LIBS], [mpfr.h], [mpfr], [mpfr_init2],
  [libmpfr-dev], [mpfr-devel], [mpfr])
LG_LIBRARY([FLINT_LIBS], [flint/fmpz_mpoly_factor.h], [flint], [fmpz_mpoly_factor],
  [libflint-dev], [flint-devel], [flint])
LG_LIBRARY([GLPK_LIBS], [glpk.h], [glpk], [glp_config],
  [libglpk-dev], [glpk-devel], [glpk])
LG_LIBRARY([JANSSON_LIBS], [jansson.h], [jansson], [json_sprintf],
  [libjansson-dev], [jansson-devel], [jansson])
LG_LIBRARY([CSV_LIBS], [csv.h], [csv], [csv_parse],
  [libcsv-dev], [libcsv-devel], [libcsv])
LG_LIBRARY([UTF8PROC_LIBS], [utf8proc.h], [utf8proc], [utf8proc_map],
  [libutf8proc-dev], [utf8proc-devel], [utf8proc])

dnl RHEL 8 has MPFR 3.  Its root differs from the later one only at -0.
AC_CHECK_LIB([mpfr], [mpfr_rootn_ui], [:], [
  AC_DEFINE([mpfr_rootn_ui], [mpfr_root], [For MPFR 3.])
  AC_DEFINE([mpfr_free_cache2(way)], [mpfr_free_cache()], [For MPFR 3.])])

dnl macOS keeps iconv outside libc, and its header may rename the functions.
AC_MSG_CHECKING([for the library that has iconv])
lg_saved=$LIBS
for ICONV_LIBS in '' -liconv missing; do
  AS_IF([test "$ICONV_LIBS" = missing], [AC_MSG_ERROR([iconv is missing])])
  LIBS="$ICONV_LIBS $lg_saved"
  AC_LINK_IFELSE([AC_LANG_PROGRAM([[#include <iconv.h>]],
    [[return iconv_close(iconv_open("", ""));]])], [break])
done
LIBS=$lg_saved
AC_MSG_RESULT([${ICONV_LIBS:-libc}])
AC_SUBST([ICONV_LIBS])

AC_ARG_ENABLE([tests],
  [AS_HELP_STRING([--disable-tests], [build without Check, and without tests])])
AS_IF([test "$enable_tests" != no], [
  AC_CHECK_TOOL([PKG_CONFIG], [pkg-config], [false])
  AS_IF([test "$PKG_CONFIG" = false],
    [LG_MISSING([pkg-config], [pkg-config], [pkgconf-pkg-config], [pkgconf], [
or configure with --disable-tests])])
  AS_IF([$PKG_CONFIG --exists check], [],
    [LG_MISSING([Check], [check], [check-devel], [check], [
or configure with --disable-tests])])
  CPPFLAGS="$CPPFLAGS `$PKG_CONFIG --cflags-only-I check`"
  AC_SUBST([CHECK_LIBS], [`$PKG_CONFIG --libs check`])])
AM_CONDITIONAL([WITH_TESTS], [test "$enable_tests" != no])

dnl LG_FLAG(flag): adds it to LG_CFLAGS if the compiler takes it.
AC_DEFUN([LG_FLAG], [
  AC_MSG_CHECKING([whether $CC accepts $1])
  lg_saved=$CFLAGS
  CFLAGS="$CFLAGS -Werror $1"
  AC_COMPILE_IFELSE([AC_LANG_SOURCE([int main(void) { return 0; }])],
    [LG_CFLAGS="$LG_CFLAGS $1"; AC_MSG_RESULT([yes])], [AC_MSG_RESULT([no])])
  CFLAGS=$lg_saved])

LG_FLAG([-std=c11])
LG_FLAG([-Wall -Wextra -Wpedantic])
LG_FLAG([-fvisibility=hidden])
LG_FLAG([-fopenmp-simd])
dnl A loop marked `omp simd` is a hint, but clang warns where it cannot take it.
AC_CHECK_DECL([__clang__], [LG_FLAG([-Wno-pass-failed])])
LG_FLAG([-fno-math-errno -fno-trapping-math])
dnl A fused multiply-add would make a seed's result depend on the processor.
LG_FLAG([-ffp-contract=off])

AC_ARG_ENABLE([threads],
  [AS_HELP_STRING([--disable-threads], [run everything on one thread])])
AS_IF([test "$enable_threads" = no], [lg_threads=0], [lg_threads=1])
AC_DEFINE_UNQUOTED([LG_THREADS], [$lg_threads], [1 to use POSIX threads, or 0.])
LG_FLAG([-pthread])
AC_SUBST([LG_CFLAGS])

AC_ARG_ENABLE([vector],
  [AS_HELP_STRING([--disable-vector], [do not pick vector code at run time])])
lg_vectorised=
AS_IF([test "$enable_vector" != no], [
  AC_MSG_CHECKING([for vector code chosen at run time])
  lg_saved=$CFLAGS
  CFLAGS="$CFLAGS -Werror"
  for lg_sets in '"arch=x86-64-v4", "arch=x86-64-v3"' '"avx512f", "avx2"'; do
    lg_try="__attribute__((target_clones($lg_sets, \"default\")))"
    AC_LINK_IFELSE([AC_LANG_SOURCE([[
      #include <stdlib.h>
      #ifndef __GLIBC__
      #error the loader must choose the clone, and that of musl cannot
      #endif
      #if defined __clang__ && __clang_major__ < 19
      #error older versions export or misresolve the clones of static functions
      #endif
      $lg_try static int same(int n) { return n; }
      int main(void) { return same(0); }]])], [lg_vectorised=$lg_try; break])
  done
  CFLAGS=$lg_saved
  AC_MSG_RESULT([${lg_vectorised:-no}])])
AC_DEFINE_UNQUOTED([LG_VECTORISED], [$lg_vectorised],
  [The attribute that compiles a function for several instruction sets.])

dnl The shared library then holds only what its interface reaches.
AC_MSG_CHECKING([how the linker drops unused code])
lg_saved=$LDFLAGS
for LG_TRIM in -Wl,--gc-sections -Wl,-dead_strip ''; do
  LDFLAGS="$lg_saved $LG_TRIM"
  AC_LINK_IFELSE([AC_LANG_PROGRAM()], [break])
done
LDFLAGS=$lg_saved
AC_MSG_RESULT([${LG_TRIM:-it cannot}])
AC_SUBST([LG_TRIM])

dnl The man pages are made from the programs' own help.
AM_CONDITIONAL([CAN_RUN], [test "$cross_compiling" != yes])

AC_CONFIG_FILES([Makefile api/locgap.pc])
AC_OUTPUT
