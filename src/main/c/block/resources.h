/* Reads a file from the FMU's resources folder. This is the runtime's only I/O. */
#ifndef RESOURCES_H
#define RESOURCES_H

#include <stddef.h>

#include "../fmi/failure.h"

/* `folder` is a file URI or a path, in UTF-8. Returns the bytes, to be released with free(), or
 * NULL. */
static void *resourceRead(const char *folder, const char *name, size_t *size, Failure *failure);

#endif
