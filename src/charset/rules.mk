# The tables of charsets/ are compiled in.
CHARSET_TABLES := $(BUILD)/generated/charset_tables.inc

$(CHARSET_TABLES): src/charset/tables.awk $(sort $(wildcard charsets/*.txt))
	@mkdir -p $(@D)
	@awk -f $^ > $@

$(BUILD)/objects/src/charset/builtin.o tidy/src/charset/builtin.c: $(CHARSET_TABLES)
