/* The functions that differ between FMI versions in name alone. FN(name) gives that name. */
#include <stdio.h>
#include <string.h>

#include "model.h"

#define ACCESS(name, type)                                                         \
  int FN(Get##name)(Model * m, const unsigned *vr, size_t n, type *values) {       \
    for (size_t i = 0; i < n; i++)                                                 \
      values[i] = (type)model_get(m, vr[i]);                                       \
    return m->unreadable ? ERROR : OK;                                             \
  }                                                                                \
  int FN(Set##name)(Model * m, const unsigned *vr, size_t n, const type *values) { \
    int status = OK;                                                               \
    for (size_t i = 0; i < n && status == OK; i++)                                 \
      status = model_set(m, vr[i], values[i]);                                     \
    return status;                                                                 \
  }

int FN(GetString)(Model *m, const unsigned *vr, size_t n, const char **values) {
  for (size_t i = 0; i < n; i++) {
    values[i] = vr[i] == LABEL ? m->label : NULL;
  }
  return OK;
}

int FN(SetString)(Model *m, const unsigned *vr, size_t n, const char **values) {
  if (n != 1 || vr[0] != LABEL) {
    return ERROR;
  }
  snprintf(m->label, sizeof m->label, "%s", values[0]);
  return OK;
}

int FN(Terminate)(Model *m) {
  return m->mode >= IN_EVENT ? OK : ERROR;
}

int FN(SetTime)(Model *m, double time) {
  m->time = time;
  return OK;
}

int FN(SetContinuousStates)(Model *m, const double *x, size_t n) {
  memcpy(m->v + X, x, n * sizeof *x);
  return n == STATES ? OK : ERROR;
}

int FN(GetContinuousStates)(Model *m, double *x, size_t n) {
  memcpy(x, m->v + X, n * sizeof *x);
  return OK;
}

int FN(GetEventIndicators)(Model *m, double *z, size_t n) {
  z[0] = m->v[HEIGHT];
  return n == 1 ? OK : ERROR;
}

int DERIVATIVES(Model *m, double *dx, size_t n) {
  return n == STATES ? model_derivatives(m, dx) : ERROR;
}

int NOMINALS(Model *m, double *nominals, size_t n) {
  model_nominals(m, nominals, n);
  return OK;
}
