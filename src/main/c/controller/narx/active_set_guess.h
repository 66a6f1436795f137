/* The primal-dual active-set method: holds the limits that pushed or were passed, and lets the
 * others go. From the last solve's multipliers that mostly takes a step or two, but it need not
 * converge. */
#ifndef ACTIVE_SET_GUESS_H
#define ACTIVE_SET_GUESS_H

#include "newton_step.h"

/* Sets the springs of the limits that pushed, or are passed by more than the tolerance. The
 * multiplier of an output limit goes that share of its way in a step. */
static void holdActiveSet(NewtonStep *n, Real tolerance, Real pace);

/* Takes the step that was found, and tells whether the optimality conditions then hold. */
static bool followActiveSet(NewtonStep *n, Real tolerance);

/* Does both a few times. Tells whether the optimality conditions hold, to a tolerance on the rows.
 */
static bool guessActiveSet(NewtonStep *n, Real tolerance);

#endif
