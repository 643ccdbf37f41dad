/* libedt: routines that @USE and @RUN call. See edt.h and libedt(3).
 *
 * A routine lies in a shared object, or is added by the program that embeds the editor. A shared
 * object is built without -ledt: the program that loads it supplies the edt_ functions.
 *
 * A routine may use its session freely, but edt_run() refuses it @DIALOG, @DO, @EDIT, @EXEC, @HALT,
 * @INPUT, @LOAD, @MODE and @RETURN, and refuses a user statement to the routine of another. An
 * error in a statement that it sends is reported and counted as that of a procedure would be. */
#ifndef EDT_ROUTINES_H
#define EDT_ROUTINES_H

#include "edt.h"

#ifdef __cplusplus
extern "C" {
#endif

/* It changes only if old routines would no longer work. */
#define EDT_ROUTINE_VERSION 1U

/* Valid until the routine returns. */
struct edt_call {
    unsigned version; /* the editor's EDT_ROUTINE_VERSION */
    const char *text; /* a NUL byte follows it, and it may hold others */
    size_t length;    /* in bytes */
    void *context;    /* of edt_add_routine(); else NULL */
};

/* Returns EDT_OK, or fails its statement: with EDT_SYNTAX_ERROR as a syntax error, with any other
 * status as an error at run time. A statement filter may also return EDT_DROP_STATEMENT.
 *
 * A routine NAME may have an initialisation routine NAME_I of the same type, which gets no text.
 * It runs at @USE, and before each call that @RUN or ENTRY=* makes. It may choose the routine's
 * character set with edt_set_charset(), and returns EDT_WRONG_VERSION for a version that it does
 * not know. A routine in a shared object needs one for @RUN. */
typedef enum edt_status edt_routine(struct edt_session *session, const struct edt_call *call);

/* In front of the definition of a routine in a shared object. */
#ifdef __cplusplus
#define EDT_ROUTINE extern "C" EDT_API
#else
#define EDT_ROUTINE EDT_API
#endif

/* Makes a routine known under a name of 1 to 32 characters, in place of any other of that name.
 * Symbols that @USE has bound already keep their routine. */
EDT_API enum edt_status edt_add_routine(struct edt_session *session, const char *name,
                                        edt_routine *routine, void *context);

/* For a running routine: the message, in UTF-8, to show when it returns. After success that is a
 * note, and else part of the error. A long one is shortened. */
EDT_API enum edt_status edt_reply(struct edt_session *session, const char *message);

#ifdef __cplusplus
}
#endif

#endif
