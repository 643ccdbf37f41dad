# libedt, static and shared. Only what the public headers mark with EDT_API is exported.
OBJCOPY ?= objcopy
SONAME := libedt.so.1
LIBRARY_OBJECTS := $(call objects_of,$(call sources_in,src/library))

all: $(BUILD)/libedt.a $(BUILD)/libedt.so

# One object, so that the names that its parts share can be made local.
$(BUILD)/libedt.o: $(LIBRARY_OBJECTS) $(INTERNAL)
	@$(CC) -r -nostdlib $^ -o $@
	@$(OBJCOPY) --localize-hidden $@

$(BUILD)/libedt.a: $(BUILD)/libedt.o
	@$(RM) $@
	@$(AR) qcs $@ $^

$(BUILD)/$(SONAME): $(BUILD)/libedt.o
	@$(LINK) -shared -Wl,-soname,$(SONAME),--exclude-libs,ALL $^ -Wl,--as-needed $(CORE_LIBS) -o $@

$(BUILD)/libedt.so: $(BUILD)/$(SONAME)
	@ln -sf $(SONAME) $@

# The routines of @USE and @RUN call the edt_ functions of the program that has loaded them.
$(BUILD)/edt: EXPORT_FLAGS = -rdynamic $(LIBRARY_OBJECTS) $(INTERNAL)
