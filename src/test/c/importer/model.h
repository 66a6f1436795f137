/* One small model for testing the importer, shared by a thin layer for each FMI version.
 *
 *   x' = -rate (x - u)               a lag, stiff when rate is large
 *   height'' = -10                   a ball that keeps half its speed at each bounce
 *
 * Model exchange also counts a time event every 0.25 s, and one step event once x is below 0.5.
 * The parameter `fault` makes the model misbehave from t = 0.3 s on. */
#ifndef MODEL_H
#define MODEL_H

#include <stddef.h>

enum { OK, WARNING, DISCARD, ERROR, FATAL };

/* The value references. All numbers are kept as doubles. */
enum {
  U,
  RATE,
  X,
  HEIGHT,
  SPEED,
  TICKS,
  BOUNCES,
  STEP_EVENTS,
  EVALUATIONS,
  FAULT,
  GEAR,
  FLAG,
  STEPS_IN_PROCESS,
  RESOURCE,
  IDENTITY,
  PID,
  SAMPLES,
  NUMBERS,
  LABEL = NUMBERS
};

typedef enum { INSTANTIATED, CONFIGURING, INITIALIZING, IN_EVENT, RUNNING } Mode;

typedef struct Model {
  double v[NUMBERS];
  char label[64];
  double time, stopTime;
  int exchange, ended, updates, midEvent, logging;
  /* From FMI 2.0 on, co-simulation forbids getting a value between a set and the next step. */
  int strict, unreadable;
  Mode mode;
  void (*log)(const struct Model *, int status, const char *message);
  void (*logger)(void *, const char *, int, const char *, const char *, ...);
  void *layer;
} Model;

enum { STATES = 3 };

Model *model_new(int exchange);
void model_free(Model *m);
int model_read_resource(Model *m, const char *folder);
int model_read_resource_uri(Model *m, const char *uri, const char *subfolder);
double model_get(const Model *m, unsigned vr);
int model_set(Model *m, unsigned vr, double value);
void model_note_set(Model *m);
int model_enter(Model *m, Mode from, Mode to);
int model_step(Model *m, double time, double step);
int model_derivatives(Model *m, double *dx);
void model_nominals(const Model *m, double *nominals, size_t n);
int model_wants_event(const Model *m);
/* Returns the time of the next time event. */
double model_update(Model *m);

#endif
