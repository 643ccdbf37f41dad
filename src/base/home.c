#include "base/home.h"

#include <pwd.h>
#include <stdlib.h>
#include <unistd.h>

enum {
    PASSWORD_ENTRY_SIZE = 4096
};

const char *environment_value(const char *name)
{
    const char *value = getenv(name);
    return value != NULL && value[0] != '\0' ? value : NULL;
}

static bool append_user_home(struct buffer *path)
{
    const char *home = environment_value("HOME");
    if (home != NULL) {
        buffer_append_string(path, home);
        return true;
    }
    char strings[PASSWORD_ENTRY_SIZE];
    struct passwd entry;
    struct passwd *found = NULL;
    if (getpwuid_r(getuid(), &entry, strings, sizeof strings, &found) != 0 || found == NULL) {
        return false;
    }
    buffer_append_string(path, entry.pw_dir);
    return true;
}

// The XDG specification has a relative path in its variables ignored.
static bool append_base_directory(struct buffer *path, const char *variable, const char *fallback)
{
    const char *base = environment_value(variable);
    if (base != NULL && base[0] == '/') {
        buffer_format(path, "%s/edt", base);
        return true;
    }
    if (!append_user_home(path)) {
        return false;
    }
    buffer_format(path, "/%s/edt", fallback);
    return true;
}

bool home_append_state(struct buffer *path)
{
    const char *home = environment_value("EDT_HOME");
    if (home == NULL) {
        return append_base_directory(path, "XDG_STATE_HOME", ".local/state");
    }
    buffer_append_string(path, home);
    return true;
}

bool home_append_configuration(struct buffer *path)
{
    return append_base_directory(path, "XDG_CONFIG_HOME", ".config");
}
