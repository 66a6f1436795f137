/* A trained controller, as `rokdeepc export` stores it.
 *
 * The stored form is little-endian: a header, then doubles in the order in which format2.c and
 * format3.c take them, then texts that each end with a zero byte. Release 0.1.0 wrote what
 * format1.c takes. Format 4 is format 3 in floats, with the sample time as a double before them. */
#ifndef DESIGN_H
#define DESIGN_H

#include "../narx_method.h"
#include "../pid_controller.h"
#include "../window_method.h"
#include "reader.h"

typedef enum { METHOD_WINDOW, METHOD_PID, METHOD_NARX, METHOD_COUNT } MethodType;

typedef struct {
  Wiring wiring;
  double sampleTimeSeconds; /* the wiring's, for a clock that must not drift */
  MethodType method;
  size_t gainCount;
  size_t estimateCount; /* 0 unless it learns while it runs */
  /* The inputs, the outputs and the disturbances, and then the method's gains. */
  const Real *tuning;
  /* What format 1 has in their place. */
  const Real *formatOneSignals, *formatOneR;
  PredictiveDesign predictive;
  WindowDesign window;
  PidDesign pid;
  NarxDesign narx;
  const char *texts;
  size_t textCount;
} Design;

/* Checks the stored form and points into it. It must be aligned for doubles and outlive `design`.
 * Returns NULL, or what is wrong. */
static const char *designRead(Design *design, const void *bytes, size_t size);

/* How many scheduled values a sample takes. */
static inline size_t designScheduledSize(const Design *design) {
  return design->predictive.task.scheduleCount * design->predictive.task.horizon;
}

/* In doubles. */
static size_t designTuningSize(const Design *design);

/* The tuning that was exported. */
static void designTuning(const Design *design, Real *tuning);

/* Between the files of this folder. */
static void takeFormatOne(Reader *reader, Design *design);
static void takeFormatTwo(Reader *reader, Design *design);
static void takeFormatThree(Reader *reader, Design *design);
static Signal signalOfFormatOne(const Design *design, size_t signal);
static void completeWindowSizes(Design *design);

#endif
