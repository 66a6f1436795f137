/* All that the calls of controller.h need. */
#include "embedded/rokdeepc.c"
