#define _POSIX_C_SOURCE 200809L
#include "model.h"

#include <math.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#ifndef MODEL_IDENTITY
#define MODEL_IDENTITY 1
#endif

/* In the order of Fault in TestFmus.java. */
enum {
  NONE,
  CRASH,
  ABORT,
  EXIT,
  HANG,
  NOT_A_NUMBER,
  FAIL,
  FAIL_FATALLY,
  WARN,
  END,
  CRASH_WHEN_FREED,
  LITTER,
  FIXED_STEP,
  FORMAT,
  CHATTER,
  BLOW_UP,
  ODD_EVENT_TIMES,
  NO_NOMINALS,
  UNSET_AT_START,
  SAME_STEP,
  GIVE_UP,
  FAIL_QUIETLY,
  FAIL_AND_DUMP,
  DEMANDING,
  EXACT_TIME,
  RANDOM,
  MARK_PROCESS
};

static int steps_in_process;

/* Not hidden, so that two FMUs in one scope would clash. */
int model_identity(void) {
  return MODEL_IDENTITY;
}

static void log_as_format(const Model *m, int status, const char *message) {
  m->logger(NULL, "model", status, "test", "%s", message);
}

static int refuse(const Model *m, const char *message) {
  m->log(m, ERROR, message);
  return ERROR;
}

Model *model_new(int exchange) {
  Model *m = calloc(1, sizeof *m);
  m->v[RATE] = m->v[X] = 1;
  m->v[HEIGHT] = 5;
  m->v[IDENTITY] = model_identity();
  m->v[PID] = getpid();
  m->stopTime = INFINITY;
  m->exchange = exchange;
  m->log = log_as_format;
  return m;
}

void model_free(Model *m) {
  if (m->v[FAULT] == CRASH_WHEN_FREED) {
    raise(SIGSEGV);
  }
  free(m->layer);
  free(m);
}

/* The file holds a decimal point, which a decimal-comma locale would misread. */
int model_read_resource(Model *m, const char *folder) {
  char path[4200];
  snprintf(path, sizeof path, "%svalue.txt", folder);
  FILE *file = fopen(path, "r");
  if (!file) {
    return refuse(m, "no resource");
  }
  int count = fscanf(file, "%lf", &m->v[RESOURCE]);
  fclose(file);
  return count == 1 ? OK : ERROR;
}

int model_read_resource_uri(Model *m, const char *uri, const char *subfolder) {
  char path[4096];
  size_t length = 0;
  if (strncmp(uri, "file:///", 8) || strchr(uri, ' ')) {
    return refuse(m, "no escaped file:/// URI");
  }
  for (const char *c = uri + 7; *c && length < 4000; c++) {
    unsigned code = (unsigned char)*c;
    if (*c == '%' && sscanf(c + 1, "%2x", &code) == 1) {
      c += 2;
    }
    path[length++] = (char)code;
  }
  strcpy(path + length, subfolder);
  return model_read_resource(m, path);
}

int model_set(Model *m, unsigned vr, double value) {
  if (m->exchange && m->mode == RUNNING && vr != U) {
    return refuse(m, "set outside an event");
  }
  if (vr == RATE && value < 0) {
    return refuse(m, "rate must not be negative");
  }
  m->v[vr] = value;
  model_note_set(m);
  return OK;
}

void model_note_set(Model *m) {
  m->unreadable = m->strict && !m->exchange && m->mode == RUNNING;
}

double model_get(const Model *m, unsigned vr) {
  return m->v[FAULT] == UNSET_AT_START && vr == X && m->time == 0 ? -INFINITY : m->v[vr];
}

int model_enter(Model *m, Mode from, Mode to) {
  if (m->mode != from) {
    return refuse(m, "illegal call sequence");
  }
  m->mode = to;
  return OK;
}

/* As models do that were only ever run as programs of their own. */
static int demand(Model *m) {
  volatile char work[6 << 20];
  for (size_t i = sizeof work; i > 0; i -= 512) {
    work[i - 1] = 1;
  }
  fclose(fopen("litter.txt", "w"));
  FILE *table = fopen("table.txt", "r");
  int count = table ? fscanf(table, "%lf", &m->v[RESOURCE]) : 0;
  return count == 1 && !fclose(table) && getchar() == EOF ? OK : ERROR;
}

/* Called through a pointer, so that its array is on the stack only when it runs. */
static int (*volatile demanding)(Model *) = demand;

static int misbehave(Model *m) {
  switch (m->time < 0.2999 ? NONE : (int)m->v[FAULT]) {
    case CRASH:
      m->log(m, OK, "about to crash");
      return *(volatile int *)(size_t)m->v[GEAR];
    case ABORT:
      abort();
    case EXIT:
      printf("no licence found\n");
      exit(3);
    case HANG:
      m->log(m, WARNING, "hanging");
      for (;;) {
        pause();
      }
    case NOT_A_NUMBER:
      m->v[X] = NAN;
      return OK;
    case FAIL:
      return refuse(m, "the pump ran dry");
    case FAIL_FATALLY:
      m->v[FAULT] = CRASH_WHEN_FREED;
      return FATAL;
    case WARN:
      m->log(m, WARNING, "the pump is warm");
      return WARNING;
    case LITTER:
      fclose(fopen("litter.txt", "w"));
      printf("LC_NUMERIC=%s\n", getenv("LC_NUMERIC"));
      return OK;
    case FORMAT:
      m->logger(NULL, "model", WARNING, "test", "%s=%g, %d%% of %lu at %.2f, %s %e; 5% slower", "x",
                0.25, -7, 1UL << 40, 3.14159, "then", 1e-9);
      return OK;
    case FAIL_QUIETLY:
      if (m->logging) {
        m->logger(NULL, "model", ERROR, "test",
                  "%s is stuck at #r0# = %g, % d tries, ##2 at %02d:%02d", m->label, m->v[U], 7, 8,
                  5);
      }
      return ERROR;
    case FAIL_AND_DUMP:
      for (int i = 0; i < 40; i++) {
        m->logger(NULL, "model", i == 20 ? ERROR : OK, "test",
                  i == 20 ? "singular system" : "state %d", i);
      }
      return ERROR;
    case RANDOM:
      m->v[RESOURCE] = rand();
      return OK;
    case MARK_PROCESS:
      return getenv("MARK") ? ERROR : setenv("MARK", "1", 1);
    case DEMANDING:
      return demanding(m);
    default:
      return OK;
  }
}

int model_step(Model *m, double time, double step) {
  if (m->mode != RUNNING) {
    return refuse(m, "illegal call sequence");
  }
  /* Equal steps do not add up to the importer's times to the last bit. */
  double rounding = m->v[FAULT] == EXACT_TIME ? 0 : 1e-13 * fmax(1, fabs(time));
  if (fabs(time - m->time) > rounding) {
    return refuse(m, "the step does not start where the last one ended");
  }
  if (time + step > m->stopTime) {
    return refuse(m, "the step passes the stop time");
  }
  if (m->v[FAULT] == FIXED_STEP && fabs(remainder(step, 0.1)) > 1e-9) {
    return ERROR;
  }
  if (m->v[FAULT] == SAME_STEP) {
    if (m->v[SPEED] != 0 && m->v[SPEED] != step) {
      return refuse(m, "the step has changed");
    }
    m->v[SPEED] = step;
  }
  m->unreadable = 0;
  m->ended = m->v[FAULT] == END && time + step > 0.35;
  int discards = m->ended || (m->v[FAULT] == GIVE_UP && time + step > 0.35);
  int status = discards ? DISCARD : misbehave(m);
  m->time = discards ? 0.35 : time + step;
  m->v[X] = m->v[U] + (m->v[X] - m->v[U]) * exp(-m->v[RATE] * (m->time - time));
  m->v[STEPS_IN_PROCESS] = ++steps_in_process;
  return status;
}

int model_derivatives(Model *m, double *dx) {
  int status = misbehave(m);
  m->v[EVALUATIONS]++;
  dx[0] = m->v[FAULT] == BLOW_UP ? m->v[X] * m->v[X] : -m->v[RATE] * (m->v[X] - m->v[U]);
  dx[1] = m->v[SPEED];
  dx[2] = m->v[FAULT] == CHATTER ? 0 : -10;
  return status;
}

int model_wants_event(const Model *m) {
  return m->v[STEP_EVENTS] == 0 && m->v[X] < 0.5;
}

void model_nominals(const Model *m, double *nominals, size_t n) {
  for (size_t i = 0; i < n && m->v[FAULT] != NO_NOMINALS; i++) {
    nominals[i] = 1;
  }
}

/* One event at the start, two that differ in the last bit, and one that stays announced. */
static double update_at_odd_times(Model *m) {
  const double times[] = {0, 0.25, nextafter(0.25, 1), 0.5};
  int ticks = (int)m->v[TICKS];
  if (m->updates++ > 0 && ticks < 4 && m->time >= times[ticks]) {
    m->v[TICKS] = ++ticks;
  }
  return times[ticks < 4 ? ticks : 3];
}

double model_update(Model *m) {
  if (m->v[FAULT] == ODD_EVENT_TIMES) {
    return update_at_odd_times(m);
  }
  if (m->v[FAULT] == CHATTER) {
    m->v[SPEED] = m->v[HEIGHT] > 0 ? -10 : 10;
  } else if (m->v[HEIGHT] <= 0 && m->v[SPEED] < 0) {
    m->v[SPEED] *= -0.5;
    m->v[BOUNCES]++;
  }
  if (model_wants_event(m)) {
    m->v[STEP_EVENTS]++;
  }
  if (m->time == 0.25 * (m->v[TICKS] + 1)) {
    m->v[TICKS]++;
  }
  m->ended = m->v[FAULT] == END && m->v[TICKS] > 0;
  return 0.25 * (m->v[TICKS] + 1);
}
