# The statement table has a row for each `const struct statement NAME_statement` in this folder, in
# the order of the `.name` that follows it.
STATEMENT_ROWS := $(BUILD)/generated/statement_rows.def

$(STATEMENT_ROWS): $(call sources_in,src/statement)
	@mkdir -p $(@D)
	@awk '/^const struct statement .* = /{ entry = $$4; getline; print $$3, "ROW(" entry ")" }' $^ | \
		LC_ALL=C sort | cut -d ' ' -f 2 > $@

$(call objects_of,src/statement/table.c) tidy/src/statement/table.c: $(STATEMENT_ROWS)
