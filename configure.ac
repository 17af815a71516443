AC_INIT([locgap], [1.0.0])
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

dnl LG_LIBRARY(variable, header, library, function, Debian package)
AC_DEFUN([LG_LIBRARY], [
  lg_found=no
  AC_CHECK_HEADER([$2], [AC_CHECK_LIB([$3], [$4], [lg_found=yes])])
  AS_IF([test $lg_found = no],
    [AC_MSG_ERROR([lib$3 is missing; on Debian or Ubuntu, install $5])])
  AC_SUBST([$1], [-l$3])])

LG_LIBRARY([GMP_LIBS], [gmp.h], [gmp], [__gmpq_init], [libgmp-dev])
LG_LIBRARY([MPFR_LIBS], [mpfr.h], [mpfr], [mpfr_rootn_ui], [libmpfr-dev])
LG_LIBRARY([GLPK_LIBS], [glpk.h], [glpk], [glp_simplex], [libglpk-dev])
LG_LIBRARY([JANSSON_LIBS], [jansson.h], [jansson], [json_pack],
  [libjansson-dev])
LG_LIBRARY([CSV_LIBS], [csv.h], [csv], [csv_parse], [libcsv-dev])

AC_ARG_ENABLE([tests],
  [AS_HELP_STRING([--disable-tests], [build without Check, and without tests])])
AS_IF([test "$enable_tests" != no], [
  AC_CHECK_TOOL([PKG_CONFIG], [pkg-config], [false])
  AS_IF([test "$PKG_CONFIG" = false],
    [AC_MSG_ERROR([pkg-config is missing; on Debian or Ubuntu, install pkg-config])])
  AS_IF([$PKG_CONFIG --exists check], [],
    [AC_MSG_ERROR([Check is missing; on Debian or Ubuntu, install check, or use --disable-tests])])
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
AS_IF([test "$enable_threads" != no], [
  AC_DEFINE([LG_THREADS], [1], [Define to use POSIX threads.])])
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
AC_MSG_CHECKING([whether the linker can drop unused code])
lg_saved=$LDFLAGS
LDFLAGS="$LDFLAGS -Wl,--gc-sections"
AC_LINK_IFELSE([AC_LANG_PROGRAM()],
  [AC_SUBST([LG_TRIM], [-Wl,--gc-sections]) AC_MSG_RESULT([yes])],
  [AC_MSG_RESULT([no])])
LDFLAGS=$lg_saved

dnl The man pages are made from the programs' own help.
AM_CONDITIONAL([CAN_RUN], [test "$cross_compiling" != yes])

AC_CONFIG_FILES([Makefile api/locgap.pc])
AC_OUTPUT
