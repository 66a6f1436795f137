/* A grid-forming converter, per unit, in its own dq frame: x = x_d + j x_q.
 * Its variables are declared in converter.toml. */
#include <complex.h>
#include <math.h>

#include "newton.h"
#include "ode.h"
#include "variables.h"

static const double PI = 3.14159265358979323846;
static const double TOLERANCE = 1e-9;

/* Short enough to damp rounding errors in the fastest mode, so that a steady state stays put. */
static const double MAX_STEP = 1e-4;

/* The decay of the line current stops here, short of the subnormal numbers, which are slow. */
static const double NEGLIGIBLE_CURRENT = 1e-100;

/* Beyond these voltages the model has blown up. The load's current is singular at U = 0. */
static const double MIN_VOLTAGE = 1e-3;
static const double MAX_VOLTAGE = 1e2;

/* The algebraic quantities at the capacitor. */
typedef struct {
  double U;
  double complex S_L; /* P_L + j Q_L */
  double complex i_o;
  double complex S_E; /* P_E + j Q_E */
} Terminal;

static double complex j(double complex z) {
  return I * creal(z) - cimag(z);
}

/* e^(-j angle) */
static double complex lag(double angle) {
  return cos(angle) - I * sin(angle);
}

static double baseFrequency(const Parameters *p) {
  return 2 * PI * p->fN;
}

static double frequency(const Parameters *p, double dw) {
  return 1 + dw / baseFrequency(p);
}

static double magnitude(double complex z) {
  return sqrt(creal(z) * creal(z) + cimag(z) * cimag(z));
}

/* The deviation of the grid from the nominal frequency, in rad/s. */
static double gridDeviation(const Values *m) {
  return baseFrequency(&m->parameters) * (m->inputs.gridFrequency - 1);
}

static double complex gridVoltage(const Inputs *u, const States *x) {
  return u->Ug * lag(x->delta - u->gridAngle);
}

/* P_L + j Q_L by the load's polynomials. */
static double complex loadPower(const Inputs *u, double U) {
  const double dU = U - 1;
  const double P_L = u->loadScale * (0.3 + 0.2 * U * U * U + 10 * dU * dU + 5 * dU);
  const double Q_L = u->loadScale * (0.04 + 8 * dU * dU + 2 * dU);
  return P_L + I * Q_L;
}

static Terminal terminal(const Values *m, const States *x) {
  const double U = magnitude(x->v);
  const double Uz = m->parameters.Uz;
  const double complex S_L =
      U < Uz ? loadPower(&m->inputs, Uz) * (U * U / (Uz * Uz)) : loadPower(&m->inputs, U);
  const double complex i_o = conj(S_L) * x->v / (U * U) + x->i_g;
  return (Terminal){.U = U, .S_L = S_L, .i_o = i_o, .S_E = x->v * conj(i_o)};
}

static double complex voltageError(const Values *m, const States *x, double complex i_o) {
  const Parameters *p = &m->parameters;
  const double w = frequency(p, x->dw);
  return m->inputs.Ud_ref + p->kq * (p->Q0 - x->q_m) - j(w * p->Lv * i_o) - x->v;
}

static double pllDeviation(const Parameters *p, double phaseError, double epsilon) {
  return baseFrequency(p) * (p->kppll * phaseError + p->kipll * epsilon);
}

/* The part of the current's target that lies beyond iMax. Under the bridge voltage v_c the current
 * obeys (Lf/wb) i' = kpc (target - i), so it cannot leave a circle that holds the target. */
static double complex excessCurrent(const Parameters *p, const States *x, double complex v_c) {
  const double complex drop = p->Rf * x->i + j(frequency(p, x->dw) * p->Lf * x->i);
  const double complex target = x->i + (v_c - x->v - drop) / p->kpc;
  const double size = magnitude(target);
  return size > p->iMax && p->kpc > 0 ? (1 - p->iMax / size) * target : 0;
}

static void derivatives(const void *context, const double *state, double *rate) {
  const Values *m = context;
  const Inputs *u = &m->inputs;
  const Parameters *p = &m->parameters;
  const States *x = (const States *)state;
  States *der = (States *)rate;
  const double wb = baseFrequency(p);
  const double w = frequency(p, x->dw);
  const Terminal t = terminal(m, x);

  /* Phase-locked loop */
  const double phaseError = carg(x->v_p);
  const double dw_pll = pllDeviation(p, phaseError, x->epsilon);
  der->v_p = p->wpll * (x->v * lag(x->theta) - x->v_p);
  der->epsilon = phaseError;
  der->theta = dw_pll - x->dw;

  /* Swing equation and reactive power droop */
  der->dw = (u->P0 - creal(t.S_E) - p->D * x->dw - p->Kd * (x->dw - dw_pll)) / p->J;
  der->delta = x->dw - gridDeviation(m);
  der->q_m = p->wq * (cimag(t.S_E) - x->q_m);

  /* Voltage and current loops, with active damping */
  const double complex e_v = voltageError(m, x, t.i_o);
  const double complex e_i = p->kpv * e_v + x->x_v + j(w * p->Cf * x->v) + p->kffi * t.i_o - x->i;
  const double complex v_ref =
      p->kpc * e_i + x->x_c + j(w * p->Lf * x->i) + p->kffv * x->v - p->kad * (x->v - x->phi);
  der->phi = p->wad * (x->v - x->phi);

  /* Current limit, with anti-windup on both integrators */
  const double complex excess = excessCurrent(p, x, v_ref);
  const double complex v_c = v_ref - p->kpc * excess;
  der->x_v = p->kiv * (e_v - p->kaw * excess);
  der->x_c = p->kic * (e_i - excess);

  /* LC filter and line */
  der->i = wb / p->Lf * (v_c - x->v - p->Rf * x->i - j(w * p->Lf * x->i));
  der->v = wb / p->Cf * (x->i - t.i_o - j(w * p->Cf * x->v));
  if (u->breakerClosed) {
    der->i_g = wb / p->Lg * (x->v - gridVoltage(u, x) - p->Rg * x->i_g - j(w * p->Lg * x->i_g));
  } else {
    der->i_g = cabs(x->i_g) > NEGLIGIBLE_CURRENT ? -x->i_g / p->Topen : 0;
  }
}

/* The power flow has three unknowns: v_d, v_q, and the angle ahead of the grid or, islanded,
 * omega - 1. */
enum { FLOW_UNKNOWNS = 3 };

/* The state in which all but the swing equation and the voltage integrator are at rest. */
static States stateAtFlow(const Values *m, const double flow[FLOW_UNKNOWNS]) {
  const Parameters *p = &m->parameters;
  States x = {.v = flow[0] + I * flow[1]};
  if (m->inputs.breakerClosed) {
    x.delta = flow[2] + m->inputs.gridAngle;
    x.dw = gridDeviation(m);
    x.i_g = (x.v - gridVoltage(&m->inputs, &x)) / (p->Rg + I * frequency(p, x.dw) * p->Lg);
  } else {
    x.dw = flow[2] * baseFrequency(p);
  }
  const Terminal t = terminal(m, &x);
  x.q_m = cimag(t.S_E);
  x.i = t.i_o + j(frequency(p, x.dw) * p->Cf * x.v);
  x.x_v = (1 - p->kffi) * t.i_o;
  x.x_c = (1 - p->kffv) * x.v + p->Rf * x.i;
  x.phi = x.v;
  x.v_p = t.U;
  x.theta = carg(x.v);
  x.epsilon = x.dw / (baseFrequency(p) * p->kipll);
  return x;
}

static void flowMismatch(const void *context, const double *flow, double *mismatch) {
  const Values *m = context;
  const States x = stateAtFlow(m, flow);
  const Terminal t = terminal(m, &x);
  const double complex e_v = voltageError(m, &x, t.i_o);
  mismatch[0] = creal(e_v);
  mismatch[1] = cimag(e_v);
  mismatch[2] = m->inputs.P0 - creal(t.S_E) - m->parameters.D * x.dw;
}

bool modelInitialize(const Model *model, double *values, Failure *failure) {
  (void)model;
  Values *m = (Values *)values;
  const Inputs *u = &m->inputs;
  if (!(u->Ud_ref >= MIN_VOLTAGE && u->Ud_ref <= MAX_VOLTAGE)) {
    return fail(failure, "no steady state: expected Ud_ref to start from %g to %g, but got %g",
                MIN_VOLTAGE, MAX_VOLTAGE, u->Ud_ref);
  }
  double flow[FLOW_UNKNOWNS] = {u->Ud_ref, 0, 0};
  if (!newtonSolve(flowMismatch, m, FLOW_UNKNOWNS, flow)) {
    const States nearest = stateAtFlow(m, flow);
    return fail(failure,
                "no steady state: expected P_E to balance P0 = %g, but the nearest found is %.4g "
                "(Ud_ref = %g, Ug = %g, loadScale = %g); %s",
                u->P0, creal(terminal(m, &nearest).S_E), u->Ud_ref, u->Ug, u->loadScale,
                u->breakerClosed ? "bring P0 nearer to the load, or lower Lg"
                                 : "match P0 to the load, or raise D");
  }
  m->states = stateAtFlow(m, flow);
  if (magnitude(m->states.i) > m->parameters.iMax) {
    return fail(failure,
                "no steady state: expected a current of at most iMax = %g, but the start values "
                "need %.4g; raise iMax, or start nearer to no load",
                m->parameters.iMax, magnitude(m->states.i));
  }
  m->locals.solverStep = MAX_STEP;
  return true;
}

void modelObserve(const Model *model, double *values) {
  (void)model;
  Values *m = (Values *)values;
  const Parameters *p = &m->parameters;
  const States *x = &m->states;
  const Terminal t = terminal(m, x);
  m->outputs = (Outputs){
      .Q_E = cimag(t.S_E), .dU = t.U - 1, .P_E = creal(t.S_E), .omega = frequency(p, x->dw)};
  m->locals.U = t.U;
  m->locals.i_abs = magnitude(x->i);
  m->locals.P_L = creal(t.S_L);
  m->locals.Q_L = cimag(t.S_L);
  m->locals.i_o = t.i_o;
  m->locals.omega_pll = frequency(p, pllDeviation(p, carg(x->v_p), x->epsilon));
}

static bool voltageInRange(const double *state) {
  const double complex v = ((const States *)state)->v;
  const double squared = creal(v * conj(v));
  return squared >= MIN_VOLTAGE * MIN_VOLTAGE && squared <= MAX_VOLTAGE * MAX_VOLTAGE;
}

bool modelStep(const Model *model, double *values, double from, double to, Failure *failure) {
  (void)model;
  Values *m = (Values *)values;
  const Ode ode = {.derivatives = derivatives,
                   .isValid = voltageInRange,
                   .context = m,
                   .size = sizeof(States) / sizeof(double),
                   .tolerance = TOLERANCE,
                   .maxStep = MAX_STEP};
  double time = from;
  switch (odeAdvance(&ode, (double *)&m->states, &time, to, &m->locals.solverStep)) {
    case ODE_DONE:
      return true;
    case ODE_INVALID_STATE:
      return fail(failure,
                  "the converter blew up %.6g s into the run: expected a voltage from %g to %g pu, "
                  "but got %.4g with Ud_ref = %g",
                  time, MIN_VOLTAGE, MAX_VOLTAGE, cabs(m->states.v), m->inputs.Ud_ref);
    default:
      return fail(failure,
                  "the converter blew up %.6g s into the run, or is too stiff: expected solver "
                  "steps of at least %g s, but needed %.3g s at a voltage of %.4g pu",
                  time, ODE_MIN_STEP, m->locals.solverStep, cabs(m->states.v));
  }
}
