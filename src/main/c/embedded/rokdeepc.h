/* The controller without FMI, for a real-time target: compile rokdeepc.c alone. It allocates
 * nothing and does no I/O. The target must be little-endian, with IEEE 754 numbers.
 *
 * Values are in the plant's units, and channels in the order of the scenario. */
#ifndef ROKDEEPC_H
#define ROKDEEPC_H

#include <stdbool.h>
#include <stddef.h>

#include "../controller/configuration.h"

#ifdef __cplusplus
extern "C" {
#endif

#if ROKDEEPC_SINGLE_PRECISION
typedef float RokdeepcReal;
#else
typedef double RokdeepcReal;
#endif

typedef struct {
  RokdeepcReal offset, scale;      /* leave these as they are */
  RokdeepcReal min, max, maxRate;  /* 1e60 or more in size is no limit, or 1e30 in floats */
  RokdeepcReal weight, rateWeight; /* on the scaled signal */
} RokdeepcSignal;

typedef struct {
  size_t inputCount, outputCount, disturbanceCount;
  size_t referenceRows, forecastRows; /* 1 without preview, and without a forecast */
  double sampleTimeSeconds;

  /* To be filled before each step. All start at their offsets, and forecasts as NaN. */
  RokdeepcReal *measured;
  RokdeepcReal *reference;    /* row i is for i + 1 samples ahead */
  RokdeepcReal *disturbances; /* row i is for i samples ahead; at a NaN the row before is held */
  RokdeepcReal *applied;      /* what the plant received over the last sample */
  bool enable, useApplied;

  /* These may be tuned between steps. */
  RokdeepcSignal *inputs, *outputs;
  RokdeepcReal *gains; /* in the order of the block's parameters */

  /* The answer of a step, as in the block. */
  const RokdeepcReal *input, *predicted;
  int status, iterations;

  /* Of a controller that learns while it runs: whether it may, and what it has learned. That is the
   * gain and the lag in samples of each input, and then the pace. Others have no estimates. */
  bool adapt;
  size_t estimateCount;
  const RokdeepcReal *estimates;

  /* Of a controller with limits, prices, weights or inputs' references that change with time: a row
   * for each, in the order of the block's inputs, with an entry for each sample of the horizon. All
   * start as NaN, at which the entry before is held, or else nothing is given. */
  size_t scheduleCount, horizon;
  RokdeepcReal *scheduled;
} Rokdeepc;

/* Sets the counts and the sample time alone. Returns NULL, or what is wrong with the bytes. */
const char *rokdeepcSizes(Rokdeepc *sizes, const void *stored, size_t storedSize);

/* The bytes of memory needed for the bytes of resources/controller.bin, or 0 if those are faulty.
 */
size_t rokdeepcMemory(const void *stored, size_t storedSize);

/* Starts a controller within the memory. Both blocks of bytes must be aligned for doubles, and stay
 * where they are. Returns NULL, or what is wrong. */
const char *rokdeepcOpen(Rokdeepc **controller, const void *stored, size_t storedSize, void *memory,
                         size_t memorySize);

/* Takes one sample. With no finite measurement, or a reference that is not, the last input is held.
 * Returns NULL, or what is wrong with the tuning, and then it has done nothing. */
const char *rokdeepcStep(Rokdeepc *controller);

/* How far the latest sample lay from the data. This takes a search, so no step includes it. */
RokdeepcReal rokdeepcDataDistance(Rokdeepc *controller);

#ifdef __cplusplus
}
#endif

#endif
