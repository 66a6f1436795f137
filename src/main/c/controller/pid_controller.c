#include "pid_controller.h"

#include "linalg/vectors.h"

void pidLayOut(PidController *pid, Loop loop, const PidDesign *design, Arena *state) {
  pid->loop = loop;
  pid->design = design;
  pid->laws = TAKE_ARRAY(state, design->loopCount, PidLaw);
  pid->screens = TAKE_ARRAY(state, design->loopCount, ReadingScreen);
}

static Real restingInput(const Signal *input) {
  return bounded(input, input->offset);
}

void pidStart(PidController *pid) {
  const Loop *loop = &pid->loop;
  for (size_t c = 0; c < loop->wiring->inputCount; c++) {
    loop->input[c] = restingInput(&loop->inputs[c]);
  }
  for (size_t i = 0; i < pid->design->loopCount; i++) {
    pid->laws[i] = (PidLaw){.integral = loop->input[(size_t)pid->design->pairs[i].input]};
    pid->screens[i] = (ReadingScreen){.known = false};
  }
  *loop->status = OUTCOME_NONE;
}

/* With time counted in samples. */
static PidGains gainsPerSample(const Loop *loop, size_t index) {
  const PidGains *g = (const PidGains *)loop->gains + index;
  const Real seconds = loop->wiring->sampleTimeSeconds;
  return (PidGains){g->kp,
                    g->ki * seconds,
                    g->kd / seconds,
                    greater(0, g->filterTime) / seconds,
                    g->setPointWeight,
                    greater(0, g->trackingTime) / seconds};
}

static Real directTerms(const PidGains *g, const PidLaw *law) {
  return g->kp * (g->setPointWeight * (law->lastReference - law->origin) -
                  (law->lastOutput - law->origin)) -
         g->kd * law->slope;
}

/* Takes in a sample, and returns the input wanted. If that is not finite, nothing is learned. */
static Real wantedInput(const PidGains *g, PidLaw *law, Real output, Real reference) {
  law->elapsed += 1;
  const Real change = law->started != 0 ? output - law->lastOutput : 0;
  PidLaw next = {.started = true, .lastOutput = output, .lastReference = reference};
  next.origin = law->started != 0 ? law->origin : output;
  next.slope = (g->filterTime * law->slope + change) / (g->filterTime + law->elapsed);
  next.integral = law->integral + g->ki * (reference - output);
  /* The integral takes up what new gains would have changed in the last input. */
  next.integral += g->ki != 0 ? law->direct - directTerms(g, law) : 0;
  next.direct = directTerms(g, &next);
  const Real wanted = next.integral + next.direct;
  if (isfinite(wanted)) {
    *law = next;
  }
  return wanted;
}

static void stepLaw(PidController *pid, size_t index, const Reading *reading) {
  const Loop *loop = &pid->loop;
  const size_t u = (size_t)pid->design->pairs[index].input;
  const size_t y = (size_t)pid->design->pairs[index].output;
  const Signal *limits = &loop->inputs[u];
  const PidGains gains = gainsPerSample(loop, index);
  PidLaw *law = &pid->laws[index];
  /* Without integral action nothing would undo what a limit took from the integral. */
  const Real tracking = gains.ki == 0 ? 0 : gains.trackingTime > 1 ? 1 / gains.trackingTime : 1;
  const Real last = lastApplied(loop, reading, u);
  /* Before its first measurement the loop takes over wherever the input stands. */
  law->integral += (law->started != 0 ? tracking : 1) * (last - loop->input[u]);
  const Real jump = pid->design->plausibleJumps ? pid->design->plausibleJumps[index] : 0;
  const Real measured = reading->measured[y];
  const Real output =
      jump > 0 ? screenReading(pid->screens + index, jump, measured, NAN) : measured;
  const Real wanted = wantedInput(&gains, law, output, reading->reference[y]);
  const bool acts = reading->enabled && isfinite(wanted);
  const Real input =
      bounded(limits, acts ? clamp(wanted, last - limits->maxRate, last + limits->maxRate) : last);
  if (isfinite(wanted)) {
    law->integral += (reading->enabled ? tracking : 1) * (input - wanted);
  } else if (reading->enabled && *loop->status != OUTCOME_FAILED) {
    *loop->status =
        isfinite(measured) && isnan(output) ? OUTCOME_READING_SET_ASIDE : OUTCOME_FAILED;
  }
  loop->input[u] = input;
}

static bool isPaired(const PidDesign *design, size_t input) {
  for (size_t i = 0; i < design->loopCount; i++) {
    if ((size_t)design->pairs[i].input == input) {
      return true;
    }
  }
  return false;
}

void pidStep(PidController *pid, const Reading *reading) {
  const Loop *loop = &pid->loop;
  if (!reading->enabled && !reading->applied) {
    pidStart(pid);
    return;
  }
  *loop->status = reading->enabled ? OUTCOME_OPTIMAL : OUTCOME_NONE;
  for (size_t c = 0; c < loop->wiring->inputCount; c++) {
    loop->input[c] = isPaired(pid->design, c) ? loop->input[c] : restingInput(&loop->inputs[c]);
  }
  for (size_t i = 0; i < pid->design->loopCount; i++) {
    stepLaw(pid, i, reading);
  }
}
