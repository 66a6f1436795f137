#include "reading_screen.h"

#include <math.h>
#include <stdbool.h>

/* After a real jump the plant is in a transient, through which every reading is needed. */
enum { MOST_IN_A_ROW = 2, TRUSTED_SAMPLES = 20 };

double screenReading(ReadingScreen *s, double plausibleJump, double reading, double predicted) {
  const bool jumped = isfinite(reading) && s->known != 0 && s->trusted == 0 &&
                      fabs(reading - s->last) > plausibleJump * (1 + s->setAside) &&
                      !(fabs(reading - predicted) <= plausibleJump);
  if (jumped && s->setAside < MOST_IN_A_ROW) {
    s->setAside += 1;
    return NAN;
  }
  *s = (ReadingScreen){.known = isfinite(reading) != 0,
                       .last = isfinite(reading) ? reading : 0,
                       .trusted = jumped ? TRUSTED_SAMPLES : fmax(0, s->trusted - 1)};
  return reading;
}
