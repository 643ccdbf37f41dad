# Each *_test.c here is a Check program whose allocations and system calls can be made to fail.
FAULT_TESTS := $(patsubst %.c,$(BUILD)/%,$(sort $(wildcard tests/faults/*_test.c)))
FAULT_HARNESS := $(call objects_of,$(call sources_in,tests/faults/harness))

# The functions that harness/calls.c wraps.
WRAPPED_CALLS := $(shell sed -nE 's/^[A-Z]+.([a-z0-9_]+),.*/\1/p' tests/faults/harness/calls.c)

# glibc knows many of them under a second name that ends in 64, with the same interface.
wrap = -Wl,--wrap=$(1),--wrap=$(1)64,--defsym=__wrap_$(1)64=__wrap_$(1)

$(BUILD)/tests/faults/%: $(BUILD)/objects/tests/faults/%.o $(FAULT_HARNESS) $(TEST_SUPPORT) $(INTERNAL)
	@mkdir -p $(@D)
	@$(LINK) $(foreach name,$(WRAPPED_CALLS),$(call wrap,$(name))) $^ $(CORE_LIBS) $(CHECK_LIBS) -o $@

.PHONY: test-faults
test: test-faults
test-faults: $(FAULT_TESTS:%=%.run)
