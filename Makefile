# All output goes to $(BUILD). A folder with rules of its own keeps them in its rules.mk.

VERSION := 1.0.0
BUILD ?= build
CFLAGS ?= -O2 -g
PKG_CONFIG ?= pkg-config

.DEFAULT_GOAL := all
.DELETE_ON_ERROR:
.SECONDARY:
.PHONY: all test test-unit test-cases clean format

WARNINGS := -Wall -Wextra -Wconversion -Wshadow -Wstrict-prototypes -Wmissing-prototypes \
	-Wformat-security -Wvla $(if $(WERROR),-Werror)
SANITIZER_FLAGS := $(if $(SANITIZE),-fsanitize=$(SANITIZE) -fno-sanitize-recover=all)
PACKAGE_CFLAGS := $(patsubst -I%,-isystem %,$(shell $(PKG_CONFIG) --cflags-only-I ncursesw libedit libpcre2-8))
SOURCE_FLAGS := -std=c11 -D_GNU_SOURCE -DEDT_VERSION='"$(VERSION)"' -Isrc -Iinclude \
	-I$(BUILD)/generated $(PACKAGE_CFLAGS) $(CPPFLAGS)
COMPILE = $(CC) $(SOURCE_FLAGS) $(WARNINGS) -fPIC -fvisibility=hidden -pthread \
	$(SANITIZER_FLAGS) $(CFLAGS)
LINK = $(CC) -pthread $(SANITIZER_FLAGS) $(CFLAGS) $(LDFLAGS)

CORE_LIBS := $(shell $(PKG_CONFIG) --libs libpcre2-8) -ldl
TERMINAL_LIBS := $(shell $(PKG_CONFIG) --libs ncursesw libedit)
CHECK_LIBS = $(shell $(PKG_CONFIG) --libs check)

sources_in = $(sort $(wildcard $(foreach folder,$(1),$(folder)/*.c $(folder)/*/*.c)))
objects_of = $(patsubst %.c,$(BUILD)/objects/%.o,$(1))

# The layers that make up libedt, and those that only the programs use.
CORE_LAYERS := base charset workfile search file hostvar syntax session statement library
PROGRAM_LAYERS := screen front regression
CORE_OBJECTS := $(call objects_of,$(call sources_in,$(CORE_LAYERS:%=src/%)))
PROGRAM_OBJECTS := $(call objects_of,$(call sources_in,$(PROGRAM_LAYERS:%=src/%)))
INTERNAL := $(BUILD)/internal.a

# Each folder of src/cmd is one program.
PROGRAMS := $(patsubst src/cmd/%/,$(BUILD)/%,$(wildcard src/cmd/*/))

TEST_SUPPORT := $(BUILD)/test-support.a
UNIT_TESTS := $(patsubst %.c,$(BUILD)/%,$(call sources_in,tests/unit))
CASES := $(sort $(wildcard tests/cases/*/*.cases))

include $(wildcard src/*/rules.mk tests/*/rules.mk)

all: $(PROGRAMS)

$(BUILD)/objects/%.o: %.c
	@mkdir -p $(@D)
	$(COMPILE) -MMD -MP -c $< -o $@

$(BUILD)/objects/tests/%.o: SOURCE_FLAGS += -Itests -DBUILD_DIRECTORY='"$(abspath $(BUILD))"' \
	-DSOURCE_DIRECTORY='"$(CURDIR)"'

$(INTERNAL): $(CORE_OBJECTS) $(PROGRAM_OBJECTS)
$(TEST_SUPPORT): $(call objects_of,$(call sources_in,tests/support))
$(INTERNAL) $(TEST_SUPPORT):
	@$(RM) $@
	@$(AR) qcs $@ $^

$(BUILD)/tests/unit/%: $(BUILD)/objects/tests/unit/%.o $(TEST_SUPPORT) $(INTERNAL)
	@mkdir -p $(@D)
	$(LINK) $^ $(CORE_LIBS) $(CHECK_LIBS) -o $@

test: test-unit test-cases

test-unit: $(UNIT_TESTS:%=%.run)

%.run: % all
	@$<

test-cases: all
	$(BUILD)/edt-test -j 2 $(CASES)

C_FILES = $(shell find src include tests man -name '*.[ch]' 2>/dev/null | sort)

format:
	clang-format -i $(C_FILES)

# make tidy/src/base/bytes.c checks one file.
tidy/%.c: %.c
	@clang-tidy --quiet $< -- $(SOURCE_FLAGS) -Itests -DBUILD_DIRECTORY='"."' -DSOURCE_DIRECTORY='"."' \
		-Xclang -analyzer-config -Xclang max-nodes=10000 -fno-caret-diagnostics

clean:
	$(RM) -r $(BUILD)

.SECONDEXPANSION:
$(PROGRAMS): $(BUILD)/%: $$(call objects_of,$$(call sources_in,src/cmd/$$*)) $(INTERNAL)
	$(LINK) $^ $(EXPORT_FLAGS) -Wl,--as-needed $(CORE_LIBS) $(TERMINAL_LIBS) -o $@

-include $(shell find $(BUILD)/objects -name '*.d' 2>/dev/null)
