/* The block but for its FMI entry points, to be included in one translation unit with them. They
 * are then the only names that leave it. */
#define INTERNAL static

#include "../controller/parts.c"

#include "../fmi/failure.c"
#include "../fmi/instance.c"
#include "../fmi/snapshot.c"
#include "block.c"
#include "block_variables.c"
#include "resources.c"
