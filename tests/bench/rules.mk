# make bench [ROWS='change sort'] [ROUNDS=5]; see README.md in this folder.
.PHONY: bench

bench: all
	@python3 -B tests/bench/bench.py --build $(BUILD) $(if $(ROUNDS),--rounds $(ROUNDS)) $(ROWS)
