# The statement table has a row for each `const struct statement NAME_statement` in this folder.
STATEMENT_ROWS := $(BUILD)/generated/statement_rows.def

$(STATEMENT_ROWS): $(call sources_in,src/statement)
	@mkdir -p $(@D)
	@sed -n 's/^const struct statement \([a-z_]*\)_statement = .*/ROW(\1_statement)/p' $^ | LC_ALL=C sort > $@

$(call objects_of,src/statement/table.c) tidy/src/statement/table.c: $(STATEMENT_ROWS)
