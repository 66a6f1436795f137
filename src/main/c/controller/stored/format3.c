/* Format 3 is format 2, followed by sections for what only some controllers have. Each begins with
 * its type and its count of numbers. */
#include "design.h"

typedef enum { SECTION_MISMATCH, SECTION_PLAUSIBLE_JUMPS, SECTION_COUNT } SectionType;

enum { MOST_COORDINATES = 8 };

static void takeMismatch(Reader *reader, Design *d) {
  const NarxModel *model = &d->narx.model;
  Mismatch *mismatch = &d->narx.mismatch;
  expect(reader, d->method == METHOD_NARX && mismatch->size == 0);
  if (!reader->valid) {
    return;
  }
  const size_t m = model->lags.inputs, p = model->lags.outputs;
  mismatch->tapRows = takeCount(reader, 1, MOST_COORDINATES);
  mismatch->length = takeCount(reader, 1, MOST_COORDINATES);
  mismatch->paceCount = takeCount(reader, 1, MOST_COORDINATES);
  mismatch->size = m * mismatch->tapRows + mismatch->paceCount;
  mismatch->taps = takeMatrix(reader, mismatch->tapRows, mismatch->length);
  mismatch->rest = takeMatrix(reader, m, 1);
  mismatch->paces = takeMatrix(reader, mismatch->paceCount * p, model->lags.size + model->kernels);
  mismatch->quiet = takeMatrix(reader, p, 1);
  mismatch->constants = TAKE_RECORDS(reader, 1, LearningConstants);
  d->predictive.task.pastSize = lengthened(&model->lags, mismatch).size + p + mismatch->size;
  d->estimateCount = 2 * m + 1;
}

static void takePlausibleJumps(Reader *reader, Design *d) {
  d->predictive.plausibleJumps = takeMatrix(reader, d->wiring.outputCount, 1);
}

void takeFormatThree(Reader *reader, Design *d) {
  static void (*const TAKE_SECTION[SECTION_COUNT])(Reader *, Design *) = {
      [SECTION_MISMATCH] = takeMismatch, [SECTION_PLAUSIBLE_JUMPS] = takePlausibleJumps};
  takeFormatTwo(reader, d);
  while (reader->valid && reader->left > 0) {
    const size_t type = takeCount(reader, 0, SECTION_COUNT - 1);
    const size_t count = takeCount(reader, 0, reader->left), before = reader->left;
    TAKE_SECTION[type](reader, d);
    expect(reader, before - reader->left == count);
  }
}
