# Tests that work edt in a real terminal. They need tmux.

TERMINAL_TESTS := $(patsubst %.c,$(BUILD)/%,$(wildcard tests/terminal/*_test.c))

$(BUILD)/tests/terminal/%: $(BUILD)/objects/tests/terminal/%.o \
		$(call objects_of,tests/terminal/harness.c) $(TEST_SUPPORT) $(INTERNAL)
	@mkdir -p $(@D)
	@$(LINK) $^ $(CORE_LIBS) $(CHECK_LIBS) -o $@

.PHONY: test-terminal
test: test-terminal
test-terminal: $(TERMINAL_TESTS:%=%.run)
