/* The C interface of FMI 3.0, for compiling FMUs that come as sources. The functions keep their
 * plain names whatever prefix the sources ask for, since each FMU gets a library of its own. */
#ifndef fmi3Functions_h
#define fmi3Functions_h
#define fmi3FunctionTypes_h
#define fmi3PlatformTypes_h

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>
#include <stdlib.h>

#define fmi3Version "3.0"
#define fmi3True true
#define fmi3False false
#define fmi3ClockActive true
#define fmi3ClockInactive false

#ifndef FMI3_Export
#ifdef _WIN32
#define FMI3_Export __declspec(dllexport)
#else
#define FMI3_Export __attribute__((visibility("default")))
#endif
#endif

typedef void *fmi3Instance, *fmi3InstanceEnvironment, *fmi3FMUState;
typedef float fmi3Float32;
typedef double fmi3Float64;
typedef int8_t fmi3Int8;
typedef uint8_t fmi3UInt8, fmi3Byte;
typedef int16_t fmi3Int16;
typedef uint16_t fmi3UInt16;
typedef int32_t fmi3Int32;
typedef uint32_t fmi3UInt32, fmi3ValueReference;
typedef int64_t fmi3Int64;
typedef uint64_t fmi3UInt64;
typedef bool fmi3Boolean, fmi3Clock;
typedef char fmi3Char;
typedef const char *fmi3String;
typedef const uint8_t *fmi3Binary;

typedef enum { fmi3OK, fmi3Warning, fmi3Discard, fmi3Error, fmi3Fatal } fmi3Status;
typedef enum {
  fmi3Independent,
  fmi3Constant,
  fmi3Fixed,
  fmi3Tunable,
  fmi3Discrete,
  fmi3Dependent
} fmi3DependencyKind;
typedef enum {
  fmi3IntervalNotYetKnown,
  fmi3IntervalUnchanged,
  fmi3IntervalChanged
} fmi3IntervalQualifier;

typedef void (*fmi3LogMessageCallback)(void *, fmi3Status, fmi3String, fmi3String);
typedef void (*fmi3ClockUpdateCallback)(void *);
typedef void (*fmi3IntermediateUpdateCallback)(void *, double, bool, bool, bool, bool, bool *,
                                               double *);
typedef void (*fmi3LockPreemptionCallback)(void);
typedef void (*fmi3UnlockPreemptionCallback)(void);

#define DECLARE_(result, name, ...)             \
  typedef result fmi3##name##TYPE(__VA_ARGS__); \
  FMI3_Export fmi3##name##TYPE fmi3##name
#define CREATE_(name, ...) \
  DECLARE_(void *, name, fmi3String, fmi3String, fmi3String, bool, bool, __VA_ARGS__)
#define CALL_(name, ...) DECLARE_(fmi3Status, name, __VA_ARGS__)
#define REFERENCES_(name, ...) CALL_(name, void *, const uint32_t *, size_t, __VA_ARGS__)
#define ACCESS_(name)                           \
  REFERENCES_(Get##name, fmi3##name *, size_t); \
  REFERENCES_(Set##name, const fmi3##name *, size_t)

DECLARE_(const char *, GetVersion, void);
CREATE_(InstantiateModelExchange, void *, fmi3LogMessageCallback);
CREATE_(InstantiateCoSimulation, bool, bool, const uint32_t *, size_t, void *,
        fmi3LogMessageCallback, fmi3IntermediateUpdateCallback);
CREATE_(InstantiateScheduledExecution, void *, fmi3LogMessageCallback, fmi3ClockUpdateCallback,
        fmi3LockPreemptionCallback, fmi3UnlockPreemptionCallback);
DECLARE_(void, FreeInstance, void *);
CALL_(SetDebugLogging, void *, bool, size_t, const fmi3String *);
CALL_(EnterInitializationMode, void *, bool, double, double, bool, double);
CALL_(ExitInitializationMode, void *);
CALL_(EnterEventMode, void *);
CALL_(Terminate, void *);
CALL_(Reset, void *);
ACCESS_(Float32);
ACCESS_(Float64);
ACCESS_(Int8);
ACCESS_(UInt8);
ACCESS_(Int16);
ACCESS_(UInt16);
ACCESS_(Int32);
ACCESS_(UInt32);
ACCESS_(Int64);
ACCESS_(UInt64);
ACCESS_(Boolean);
ACCESS_(String);
REFERENCES_(GetBinary, size_t *, fmi3Binary *, size_t);
REFERENCES_(SetBinary, const size_t *, const fmi3Binary *, size_t);
REFERENCES_(GetClock, bool *);
REFERENCES_(SetClock, const bool *);
CALL_(GetNumberOfVariableDependencies, void *, uint32_t, size_t *);
CALL_(GetVariableDependencies, void *, uint32_t, size_t *, uint32_t *, size_t *,
      fmi3DependencyKind *, size_t);
CALL_(GetFMUState, void *, void **);
CALL_(SetFMUState, void *, void *);
CALL_(FreeFMUState, void *, void **);
CALL_(SerializedFMUStateSize, void *, void *, size_t *);
CALL_(SerializeFMUState, void *, void *, uint8_t *, size_t);
CALL_(DeserializeFMUState, void *, const uint8_t *, size_t, void **);
REFERENCES_(GetDirectionalDerivative, const uint32_t *, size_t, const double *, size_t, double *,
            size_t);
REFERENCES_(GetAdjointDerivative, const uint32_t *, size_t, const double *, size_t, double *,
            size_t);
CALL_(EnterConfigurationMode, void *);
CALL_(ExitConfigurationMode, void *);
REFERENCES_(GetIntervalDecimal, double *, fmi3IntervalQualifier *);
REFERENCES_(GetIntervalFraction, uint64_t *, uint64_t *, fmi3IntervalQualifier *);
REFERENCES_(GetShiftDecimal, double *);
REFERENCES_(GetShiftFraction, uint64_t *, uint64_t *);
REFERENCES_(SetIntervalDecimal, const double *);
REFERENCES_(SetIntervalFraction, const uint64_t *, const uint64_t *);
REFERENCES_(SetShiftDecimal, const double *);
REFERENCES_(SetShiftFraction, const uint64_t *, const uint64_t *);
CALL_(EvaluateDiscreteStates, void *);
CALL_(UpdateDiscreteStates, void *, bool *, bool *, bool *, bool *, bool *, double *);
CALL_(EnterContinuousTimeMode, void *);
CALL_(CompletedIntegratorStep, void *, bool, bool *, bool *);
CALL_(SetTime, void *, double);
CALL_(SetContinuousStates, void *, const double *, size_t);
CALL_(GetContinuousStateDerivatives, void *, double *, size_t);
CALL_(GetEventIndicators, void *, double *, size_t);
CALL_(GetContinuousStates, void *, double *, size_t);
CALL_(GetNominalsOfContinuousStates, void *, double *, size_t);
CALL_(GetNumberOfEventIndicators, void *, size_t *);
CALL_(GetNumberOfContinuousStates, void *, size_t *);
CALL_(EnterStepMode, void *);
REFERENCES_(GetOutputDerivatives, const int32_t *, double *, size_t);
CALL_(DoStep, void *, double, double, bool, bool *, bool *, bool *, double *);
CALL_(ActivateModelPartition, void *, uint32_t, double);

#undef ACCESS_
#undef REFERENCES_
#undef CALL_
#undef CREATE_
#undef DECLARE_
#endif
