#include "base/home.h"
#include "hostvar/internal.h"
#include "hostvar/store/packing.h"
#include "hostvar/transaction.h"

static struct bytes switches_key(void)
{
    static const char key = KEY_SWITCHES;
    return (struct bytes){&key, 1};
}

static struct store *store_of(struct host *host, enum switch_owner owner)
{
    return owner == SWITCHES_OF_JOB ? &host->task : &host->user;
}

static uint32_t stored_switches(const struct store *store)
{
    struct bytes value;
    bool is_stored = store_get(store, switches_key(), &value) && value.length == PACKED_SIZE;
    return is_stored ? unpack_unsigned(value.data) : 0;
}

static bool add_switches_of_environment(const struct host *host, uint32_t *switches,
                                        struct error *error)
{
    const char *setting = environment_value("EDT_SWITCHES");
    struct bytes rest = bytes_of(setting == NULL ? "" : setting);
    while (rest.length > 0) {
        int64_t number = 0;
        if (!bytes_to_integer(bytes_trim(bytes_take_until(&rest, ',')), &number) || number < 0 ||
            number >= HOST_SWITCH_COUNT) {
            return FAIL(error, MESSAGE_BAD_SWITCH_SETTING, setting);
        }
        *switches |= UINT32_C(1) << number & ~host->named_switches;
    }
    return true;
}

bool host_read_switches(struct host *host, enum switch_owner owner, uint32_t *switches,
                        struct error *error)
{
    struct store *store = store_of(host, owner);
    struct transaction transaction = transaction_begin(host);
    bool is_read = transaction_end(host, transaction, store_read(store, error), error);
    *switches = is_read ? stored_switches(store) : 0;
    return (owner == SWITCHES_OF_USER || add_switches_of_environment(host, switches, error)) &&
           is_read;
}

static bool change(struct store *store, uint32_t chosen, bool on, struct error *error)
{
    if (!store_lock(store, error)) {
        return false;
    }
    char packed[PACKED_SIZE];
    pack_unsigned(packed, on ? stored_switches(store) | chosen : stored_switches(store) & ~chosen);
    return store_put(store, switches_key(), (struct bytes){packed, sizeof packed}, error);
}

bool host_change_switches(struct host *host, enum switch_owner owner, uint32_t chosen, bool on,
                          struct error *error)
{
    if (chosen == 0) {
        return true;
    }
    struct transaction transaction = transaction_begin(host);
    if (!transaction_end(host, transaction, change(store_of(host, owner), chosen, on, error),
                         error)) {
        return false;
    }
    host->named_switches |= owner == SWITCHES_OF_JOB ? chosen : 0;
    return true;
}
