/* The C interface of FMI 2.0, for compiling FMUs that come as sources. The functions keep their
 * plain names whatever prefix the sources ask for, since each FMU gets a library of its own. */
#ifndef fmi2Functions_h
#define fmi2Functions_h
#define fmi2FunctionTypes_h
#define fmi2TypesPlatform_h

#include <stddef.h>
#include <stdlib.h>

#define fmi2Version "2.0"
#define fmi2TypesPlatform "default"
#define fmi2True 1
#define fmi2False 0

#ifndef FMI2_Export
#ifdef _WIN32
#define FMI2_Export __declspec(dllexport)
#else
#define FMI2_Export __attribute__((visibility("default")))
#endif
#endif

typedef void *fmi2Component, *fmi2ComponentEnvironment, *fmi2FMUstate;
typedef unsigned fmi2ValueReference;
typedef double fmi2Real;
typedef int fmi2Integer, fmi2Boolean;
typedef char fmi2Char, fmi2Byte;
typedef const char *fmi2String;

typedef enum { fmi2OK, fmi2Warning, fmi2Discard, fmi2Error, fmi2Fatal, fmi2Pending } fmi2Status;
typedef enum { fmi2ModelExchange, fmi2CoSimulation } fmi2Type;
typedef enum {
  fmi2DoStepStatus,
  fmi2PendingStatus,
  fmi2LastSuccessfulTime,
  fmi2Terminated
} fmi2StatusKind;

typedef void (*fmi2CallbackLogger)(void *, fmi2String, fmi2Status, fmi2String, fmi2String, ...);
typedef void *(*fmi2CallbackAllocateMemory)(size_t, size_t);
typedef void (*fmi2CallbackFreeMemory)(void *);
typedef void (*fmi2StepFinished)(void *, fmi2Status);

typedef struct {
  fmi2CallbackLogger logger;
  fmi2CallbackAllocateMemory allocateMemory;
  fmi2CallbackFreeMemory freeMemory;
  fmi2StepFinished stepFinished;
  void *componentEnvironment;
} fmi2CallbackFunctions;

typedef struct {
  int newDiscreteStatesNeeded, terminateSimulation, nominalsOfContinuousStatesChanged;
  int valuesOfContinuousStatesChanged, nextEventTimeDefined;
  double nextEventTime;
} fmi2EventInfo;

#define DECLARE_(result, name, ...)             \
  typedef result fmi2##name##TYPE(__VA_ARGS__); \
  FMI2_Export fmi2##name##TYPE fmi2##name
#define CALL_(name, ...) DECLARE_(fmi2Status, name, __VA_ARGS__)
#define ACCESS_(name)                                                     \
  CALL_(Get##name, void *, const unsigned *, size_t, fmi2##name *);       \
  CALL_(Set##name, void *, const unsigned *, size_t, const fmi2##name *); \
  CALL_(Get##name##Status, void *, fmi2StatusKind, fmi2##name *)

DECLARE_(const char *, GetTypesPlatform, void);
DECLARE_(const char *, GetVersion, void);
DECLARE_(void *, Instantiate, fmi2String, fmi2Type, fmi2String, fmi2String,
         const fmi2CallbackFunctions *, int, int);
DECLARE_(void, FreeInstance, void *);
CALL_(SetDebugLogging, void *, int, size_t, const fmi2String *);
CALL_(SetupExperiment, void *, int, double, double, int, double);
CALL_(EnterInitializationMode, void *);
CALL_(ExitInitializationMode, void *);
CALL_(Terminate, void *);
CALL_(Reset, void *);
ACCESS_(Real);
ACCESS_(Integer);
ACCESS_(Boolean);
ACCESS_(String);
CALL_(GetFMUstate, void *, void **);
CALL_(SetFMUstate, void *, void *);
CALL_(FreeFMUstate, void *, void **);
CALL_(SerializedFMUstateSize, void *, void *, size_t *);
CALL_(SerializeFMUstate, void *, void *, char *, size_t);
CALL_(DeSerializeFMUstate, void *, const char *, size_t, void **);
CALL_(GetDirectionalDerivative, void *, const unsigned *, size_t, const unsigned *, size_t,
      const double *, double *);
CALL_(EnterEventMode, void *);
CALL_(NewDiscreteStates, void *, fmi2EventInfo *);
CALL_(EnterContinuousTimeMode, void *);
CALL_(CompletedIntegratorStep, void *, int, int *, int *);
CALL_(SetTime, void *, double);
CALL_(SetContinuousStates, void *, const double *, size_t);
CALL_(GetDerivatives, void *, double *, size_t);
CALL_(GetEventIndicators, void *, double *, size_t);
CALL_(GetContinuousStates, void *, double *, size_t);
CALL_(GetNominalsOfContinuousStates, void *, double *, size_t);
CALL_(SetRealInputDerivatives, void *, const unsigned *, size_t, const int *, const double *);
CALL_(GetRealOutputDerivatives, void *, const unsigned *, size_t, const int *, double *);
CALL_(DoStep, void *, double, double, int);
CALL_(CancelStep, void *);
CALL_(GetStatus, void *, fmi2StatusKind, fmi2Status *);

#undef ACCESS_
#undef CALL_
#undef DECLARE_
#endif
