/* Sets aside a reading that jumps further than the plant ever did, both from the last one and from
 * its prediction. A jump that lasts is real, and is taken at its third sample. */
#ifndef READING_SCREEN_H
#define READING_SCREEN_H

#include <stddef.h>

#include "../real.h"

/* Of one output. It starts as zeros. */
typedef struct {
  Real known; /* whether there is a last reading */
  Real last;
  Real setAside, trusted; /* counts of samples */
} ReadingScreen;

/* Returns the reading, or NaN in its place. The prediction may be NaN too. */
static Real screenReading(ReadingScreen *screen, Real plausibleJump, Real reading, Real predicted);

#endif
