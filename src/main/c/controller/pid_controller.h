/* PID loops, each from one output to one input, in the plant's units:
 *
 *   u = kp (b r - y) + ki integral(r - y) - kd s / (Tf s + 1) y,
 *
 * by backward differences, with r and y counted from the first measurement. Anti-windup is by
 * back-calculation. Beyond Java's PidLaw it has gains that change without a bump. */
#ifndef PID_CONTROLLER_H
#define PID_CONTROLLER_H

#include "estimate/reading_screen.h"
#include "loop.h"
#include "real.h"

/* Times are in seconds. */
typedef struct {
  Real kp, ki, kd, filterTime, setPointWeight, trackingTime;
} PidGains;

enum { PID_GAIN_COUNT = sizeof(PidGains) / sizeof(Real) };

typedef struct {
  Real output, input; /* the channels' numbers */
} PidPair;

typedef struct {
  size_t loopCount;
  const PidPair *pairs;
  const Real *plausibleJumps; /* by loop, and 0 for one that takes every reading; or NULL */
} PidDesign;

typedef struct {
  Real started, origin, integral, lastOutput, lastReference, slope;
  Real direct;  /* the proportional and derivative terms, as last computed */
  Real elapsed; /* samples since the last good measurement */
} PidLaw;

typedef struct {
  Loop loop;
  const PidDesign *design;
  PidLaw *laws;
  ReadingScreen *screens; /* one for each loop */
} PidController;

static void pidLayOut(PidController *pid, Loop loop, const PidDesign *design, Arena *state);
static void pidStart(PidController *pid);
static void pidStep(PidController *pid, const Reading *reading);

#endif
