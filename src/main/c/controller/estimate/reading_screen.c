#include "reading_screen.h"

#include <stdbool.h>

/* After a real jump the plant is in a transient, through which every reading is needed. */
enum { MOST_IN_A_ROW = 2, TRUSTED_SAMPLES = 20 };

Real screenReading(ReadingScreen *s, Real plausibleJump, Real reading, Real predicted) {
  const bool jumped = isfinite(reading) && s->known != 0 && s->trusted == 0 &&
                      magnitude(reading - s->last) > plausibleJump * (1 + s->setAside) &&
                      !(magnitude(reading - predicted) <= plausibleJump);
  if (jumped && s->setAside < MOST_IN_A_ROW) {
    s->setAside += 1;
    return NAN;
  }
  *s = (ReadingScreen){.known = isfinite(reading) != 0,
                       .last = isfinite(reading) ? reading : 0,
                       .trusted = jumped ? TRUSTED_SAMPLES : greater(0, s->trusted - 1)};
  return reading;
}
