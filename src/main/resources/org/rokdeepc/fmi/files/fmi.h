/* The C interface of FMI 1.0, for compiling FMUs that come as sources. The functions keep their
 * plain names. The importer defines FMI_COSIMULATION for co-simulation. */
#ifndef fmiPlatformTypes_h
#define fmiPlatformTypes_h
#define fmiModelTypes_h

#include <stddef.h>
#include <stdlib.h>

#define fmiVersion "1.0"
#define fmiPlatform "standard32"
#define fmiModelTypesPlatform "standard32"
#define fmiTrue 1
#define fmiFalse 0
#define fmiUndefinedValueReference ((unsigned)-1)
#define DllExport

typedef void *fmiComponent;
typedef unsigned fmiValueReference;
typedef double fmiReal;
typedef int fmiInteger;
typedef char fmiBoolean;
typedef const char *fmiString;

typedef enum { fmiOK, fmiWarning, fmiDiscard, fmiError, fmiFatal, fmiPending } fmiStatus;
typedef enum { fmiDoStepStatus, fmiPendingStatus, fmiLastSuccessfulTime } fmiStatusKind;

typedef void (*fmiCallbackLogger)(void *, fmiString, fmiStatus, fmiString, fmiString, ...);
typedef void *(*fmiCallbackAllocateMemory)(size_t, size_t);
typedef void (*fmiCallbackFreeMemory)(void *);
typedef void (*fmiStepFinished)(void *, fmiStatus);

typedef struct {
  fmiCallbackLogger logger;
  fmiCallbackAllocateMemory allocateMemory;
  fmiCallbackFreeMemory freeMemory;
#ifdef FMI_COSIMULATION
  fmiStepFinished stepFinished;
#endif
} fmiCallbackFunctions;

typedef struct {
  char iterationConverged, stateValueReferencesChanged, stateValuesChanged;
  char terminateSimulation, upcomingTimeEvent;
  double nextEventTime;
} fmiEventInfo;

#endif
