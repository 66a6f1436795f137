#include "board.h"

typedef struct {
  uint32_t control, value, reload;
} Timer;

#define TIMER ((volatile Timer *)0x40000000)
#define COPROCESSOR_ACCESS (*(volatile uint32_t *)0xE000ED88)

enum { FULL_FPU_ACCESS = 0xF << 20, INSTRUCTIONS_PER_TICK = 40 };

/* The C library's start, which calls main, and the top of the stack. */
void _start(void);
extern char __stack[];

static void reset(void) {
  COPROCESSOR_ACCESS |= FULL_FPU_ACCESS;
  __asm__ volatile("dsb\n isb");
  TIMER->reload = TIMER->value = UINT32_MAX;
  TIMER->control = 1;
  _start();
}

__attribute__((section(".vectors"), used)) static const struct {
  char *stack;
  void (*reset)(void);
} VECTORS = {__stack, reset};

uint32_t boardInstructions(void) {
  return (UINT32_MAX - TIMER->value) * INSTRUCTIONS_PER_TICK;
}
