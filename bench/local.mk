EXTRA_DIST += bench/common.py bench/engine.py bench/optimum.py bench/run.py \
	bench/scaling.py bench/search.py

# `make bench BENCH='engine search'` runs only those.
.PHONY: bench
bench: all
	python3 -B $(srcdir)/bench/run.py $(builddir) $(BENCH)
