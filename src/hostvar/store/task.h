// Which store is the task's: the one that EDT_TASK names, or that of the POSIX session.
#ifndef EDT_HOSTVAR_STORE_TASK_H
#define EDT_HOSTVAR_STORE_TASK_H

#include "hostvar/store/store_file.h"

// NULL if EDT_TASK is *NONE.
const struct store_site *task_site(void);

#endif
