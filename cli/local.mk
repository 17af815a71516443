locgap_SOURCES += \
	cli/cli.h cli/help.c cli/main.c cli/terminal.c

# What is installed beside the programs: man pages, completion and the manual.
EXTRA_DIST += CITATION.cff debian/changelog debian/control debian/copyright \
	debian/liblocgap-dev.install debian/liblocgap1.install \
	debian/locgap.install debian/not-installed debian/rules \
	debian/source/format cli/manual/completion.bash cli/manual/pages.sh \
	cli/manual/roff.awk

completiondir = $(datadir)/bash-completion/completions
completion_names = locgap locgap-check
pagedir = $(DESTDIR)$(mandir)/man1

if CAN_RUN
noinst_DATA = man/stamp
endif
man/stamp: locgap$(EXEEXT) locgap-check$(EXEEXT) cli/manual/pages.sh \
		cli/manual/roff.awk
	$(AM_V_GEN)$(SHELL) $(srcdir)/cli/manual/pages.sh man \
		./locgap$(EXEEXT) ./locgap-check$(EXEEXT) && touch $@

clean-local:
	rm -rf man

manual_files = cd $(srcdir) && find README.md CITATION.cff docs examples -type f

install-data-local: $(noinst_DATA)
	$(MKDIR_P) '$(pagedir)' '$(DESTDIR)$(completiondir)'
	test ! -f man/stamp || $(INSTALL_DATA) man/*.1 '$(pagedir)'
	for name in $(completion_names); do \
		$(INSTALL_DATA) $(srcdir)/cli/manual/completion.bash \
			'$(DESTDIR)$(completiondir)'/$$name || exit; \
	done
	($(manual_files)) | while read -r file; do \
		$(MKDIR_P) '$(DESTDIR)$(docdir)'/"$$(dirname "$$file")" && \
		$(INSTALL_DATA) $(srcdir)/"$$file" \
			'$(DESTDIR)$(docdir)'/"$$file" || exit; \
	done

uninstall-local:
	rm -f '$(pagedir)'/locgap.1 '$(pagedir)'/locgap-*.1
	for name in $(completion_names); do \
		rm -f '$(DESTDIR)$(completiondir)'/$$name; \
	done
	($(manual_files)) | while read -r file; do \
		rm -f '$(DESTDIR)$(docdir)'/"$$file"; \
	done
