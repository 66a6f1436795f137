#include "wide_limits.h"

void wideLayOut(WideLimits *w, const Problem *problem, Arena *scratch) {
  const Task *task = problem->task;
  const size_t hard = wideCount(task->onInputs.faces, task->inputCount);
  const size_t soft = wideCount(task->onOutputs.faces, task->outputCount);
  w->problem = problem;
  polyhedronLayOut(&w->rows,
                   (Extent){hard + soft, hard * task->planSize + soft * task->predictionSize},
                   scratch);
  rangeSpaceLayOut(&w->qp, hard + soft > 0 ? valueCount(task) : 0, hard + soft, hard + soft,
                   scratch);
  w->qp.rows = w->rows.rows;
  w->qp.bounds = w->rooms = takeReals(scratch, hard + soft);
  w->qp.rowCount = hard + soft;
  w->qp.hardCount = hard;
}

void widePose(WideLimits *w, Real outputSoftness) {
  const Task *task = w->problem->task;
  w->rows.size = w->rows.entryCount = 0;
  polyhedronAddWide(&w->rows, w->problem->inputs, task->inputCount, task->onInputs.faces, 0);
  polyhedronAddWide(&w->rows, w->problem->outputs, task->outputCount, task->onOutputs.faces,
                    task->planSize);
  w->qp.softness = outputSoftness;
}

bool wideRestrain(WideLimits *w, Riccati *riccati, const Real *values, Real *step) {
  for (size_t i = 0; i < w->rows.size; i++) {
    w->rooms[i] = w->rows.b[i] - sparseDot(&w->rows.rows[i], values);
  }
  return !ROKDEEPC_WIDE_CONSTRAINTS || rangeSpaceSolve(&w->qp, riccatiApply, riccati, step);
}

Real wideViolation(const WideLimits *w, const Real *values, size_t firstRow) {
  Real sum = 0;
  for (size_t i = firstRow; i < w->rows.size; i++) {
    const Real excess = sparseDot(&w->rows.rows[i], values) - w->rows.b[i];
    sum += excess <= 0 ? 0 : excess * excess;
  }
  return sum;
}
