// @READ, @GET and @FILE.
#include "session/output/messages.h"
#include "statement/filing/loading.h"
#include "statement/filing/quoted.h"
#include "statement/statement.h"

struct read_operands {
    struct quoted_operands file;
    struct gather_request request; // but for its selection
};

static bool set_entry(struct file_entry *entry, struct file_entry value, const char *name,
                      struct error *error)
{
    value.name = bytes_duplicate(bytes_of(name));
    if (value.name == NULL) {
        return fail_memory(error);
    }
    file_entry_clear(entry);
    *entry = value;
    return true;
}

static bool insert_file(struct session *session, const struct quoted_file *file,
                        struct gather_request request, struct loaded_file *loaded,
                        struct error *error)
{
    const struct catalog_entry *entry = &loaded->entry;
    if (!require_method(file, entry, request.is_isam ? ACCESS_ISAM : ACCESS_SAM, error)) {
        return false;
    }
    if (file->version.given && file->version.number != (int32_t)entry->labels.version) {
        SESSION_NOTE(session, MESSAGE_FILE_VERSION, file->path, entry->labels.version);
    }
    request.selection = file->selection;
    struct insertion insertion = {.placing = request.numbers_by_keys ? PLACING_BY_KEYS
                                                                     : PLACING_AT_CURRENT};
    if (loaded->content.length == 0) {
        SESSION_NOTE(session, MESSAGE_FILE_EMPTY, file->path);
    }
    return insert_records(session, session->current, loaded, request, &insertion, error);
}

static bool execute_read(struct session *session, const void *parsed, struct error *error)
{
    const struct read_operands *operands = parsed;
    struct work_area *area = session->current;
    const char *link = operands->request.is_isam ? "EDTISAM" : "EDTSAM";
    struct quoted_file file;
    if (!evaluate_quoted_file(session, &operands->file, DEFAULTS_EXPLICIT, link, &file, error)) {
        return false;
    }
    struct read_request request = read_request_for(area, file.path);
    struct loaded_file loaded;
    bool is_read = file_load(&session->files, &request, &loaded, error) &&
                   insert_file(session, &file, operands->request, &loaded, error);
    loaded_file_free(&loaded);
    if (!is_read || area->local_entry.name != NULL) {
        return is_read;
    }
    return set_entry(&area->local_entry, (struct file_entry){.is_implicit = true}, file.name,
                     error);
}

static bool parse_read(struct parser *parser, void *target)
{
    struct read_operands *operands = target;
    struct gather_request *request = &operands->request;
    if (!parse_quoted_parts(parser, &operands->file)) {
        return false;
    }
    request->selects_by_position = parser_accept_keyword(parser, "Records");
    request->numbers_by_keys =
        !request->selects_by_position && parser_accept_keyword(parser, "Key");
    // The key takes up the first columns.
    request->drops_keys = request->numbers_by_keys && operands->file.columns.count == 0;
    request->strips = parser_accept_keyword(parser, "Strip");
    return refuse_bare_name(parser, operands->file.start);
}

const struct statement read_statement = {
    .name = "READ",
    .shortest = "REA",
    .modes = MODES_ALL,
    .formats = {FORMAT(struct read_operands, parse_read, execute_read)},
    .help =
        {
            .summary = "read a SAM file, or parts of it, into the work file",
            .syntax = "@READ ['file'] [(ver)] [lines[,...]] [:cols[,...]:] [RECORDS | KEY] [STRIP]",
            .meaning =
                "Lines are numbered from the current line number, which moves on behind them, and "
                "replace lines of the same number. The name defaults to the local, then the global "
                "entry of @FILE; '/' is link name EDTSAM. It becomes the default of @WRITE and "
                "@SAVE. A wrong version, or *, only brings a note with the right one.\n"
                "lines picks records by the 8 digits at their start or, with RECORDS, by position: "
                "0.0003 is the third. " QUOTED_MEANING " With KEY those 8 digits become the line "
                "number and shorter records are skipped. STRIP removes trailing blanks. Keywords "
                "may be cut to their first letter. After an error nothing has been read.",
            .example = "oak\n"
                       "ash\n"
                       "@WRITE 'trees.txt'\n"
                       "@READ 'trees.txt' 0.0002 :1-2: RECORDS\n"
                       "@PRINT",
        },
};

static bool parse_get(struct parser *parser, void *target)
{
    struct read_operands *operands = target;
    if (!parse_quoted_parts(parser, &operands->file)) {
        return false;
    }
    bool keeps_numbers = parser_accept_keyword(parser, "Noreseq");
    operands->request = gather_request_for_keys(keeps_numbers ? KEY_LINE_NUMBER : KEY_IGNORE);
    return refuse_bare_name(parser, operands->file.start);
}

const struct statement get_statement = {
    .name = "GET",
    .shortest = "G",
    .modes = MODES_ALL,
    .formats = {FORMAT(struct read_operands, parse_get, execute_read)},
    .help =
        {
            .summary = "read an ISAM file, or parts of it, into the work file",
            .syntax = "@GET ['file'] [(ver)] [lines[,...]] [:cols[,...]:] [NORESEQ]",
            .meaning =
                "Each record starts with a key of 8 digits, which is never part of the text. Lines "
                "are numbered from the current line number, which moves on behind them, or with "
                "NORESEQ (N) by their keys; they replace lines of the same number. Name and "
                "version are as for @READ, but '/' is link name EDTISAM.\n"
                "lines picks records by key, and column 1 is the first behind the "
                "key. " QUOTED_MEANING " After an error nothing has been read.",
            .example = "@SET 12.5:buoy\n"
                       "@SAVE 'stock.dat'\n"
                       "@DELETE\n"
                       "@GET 'stock.dat' NORESEQ\n"
                       "@PRINT",
        },
};

struct file_operands {
    struct quoted_operands file;
    bool is_local;
};

static bool parse_file(struct parser *parser, void *target)
{
    struct file_operands *operands = target;
    if (parser_at_string(parser) && (!parse_string(parser, &operands->file.name) ||
                                     !parse_version(parser, &operands->file.version))) {
        return false;
    }
    operands->is_local = parser_accept_keyword(parser, "Local");
    return true;
}

static bool execute_file(struct session *session, const void *parsed, struct error *error)
{
    const struct file_operands *operands = parsed;
    struct file_entry *entry =
        operands->is_local ? &session->current->local_entry : &session->global_entry;
    const char *name = NULL;
    struct version version;
    if (!evaluate_quoted_name(session, &operands->file.name, &name, error) ||
        !evaluate_version(session, &operands->file.version, &version, error)) {
        return false;
    }
    if (name == NULL) {
        file_entry_clear(entry);
        return true;
    }
    struct file_entry value = {.has_version = version.given && !operands->is_local,
                               .version = version.number};
    return set_entry(entry, value, name, error);
}

const struct statement file_statement = {
    .name = "FILE",
    .shortest = "FI",
    .modes = MODES_ALL,
    .formats = {FORMAT(struct file_operands, parse_file, execute_file)},
    .help =
        {
            .summary = "preset the file name of @READ, @WRITE, @GET, @SAVE and @ELIM",
            .syntax = "@FILE [string [(ver)]] [LOCAL]",
            .meaning =
                "The entry holds for all work files or, with LOCAL (L), for the current one, where "
                "it counts first and lasts until the work file is deleted completely. @OPEN "
                "without a name uses the global entry only. Without string the entry is removed. "
                "The version, 0 to 255 or *, counts only in the global entry, and only where the "
                "later statement gives none. The file itself is not touched.",
            .example = "@FILE 'trees.txt'\n"
                       "oak\n"
                       "@WRITE",
        },
};
