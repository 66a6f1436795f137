/* QEMU's board mps2-an386, a Cortex-M4F. */
#ifndef BOARD_H
#define BOARD_H

#include <stdint.h>

/* Since the reset, to the nearest 40 and modulo 2^32. It needs QEMU's -icount shift=0. */
uint32_t boardInstructions(void);

#endif
