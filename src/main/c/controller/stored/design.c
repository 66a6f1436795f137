#include "design.h"

#include <stdint.h>
#include <string.h>

typedef struct {
  char magic[8];
  uint32_t version;
  uint32_t checksum; /* CRC-32 of all that follows this field */
  uint64_t numberCount;
  uint64_t textBytes;
} Header;

enum {
  SINGLE_FORMAT = 4,
  FIRST_NUMBER = sizeof(Header) + ROKDEEPC_SINGLE_PRECISION * sizeof(double)
};

/* By half bytes, whose table is small enough for any stack. */
static uint32_t checksumOf(const unsigned char *bytes, size_t size) {
  const uint32_t polynomial = 0xedb88320u;
  uint32_t table[16];
  for (uint32_t half = 0; half < 16; half++) {
    uint32_t entry = half;
    for (int bit = 0; bit < 4; bit++) {
      entry = (entry >> 1) ^ (entry & 1 ? polynomial : 0);
    }
    table[half] = entry;
  }
  uint32_t crc = UINT32_MAX;
  for (size_t k = 0; k < size; k++) {
    crc ^= bytes[k];
    crc = (crc >> 4) ^ table[crc & 15];
    crc = (crc >> 4) ^ table[crc & 15];
  }
  return ~crc;
}

static const char *readHeader(Header *header, const unsigned char *bytes, size_t size) {
  if ((uintptr_t)bytes % sizeof(double) != 0) {
    return "the trained controller is not at an address that is a multiple of 8";
  }
  if (size < sizeof *header) {
    return "the trained controller is cut short";
  }
  memcpy(header, bytes, sizeof *header);
  if (memcmp(header->magic, "ROKDEEPC", sizeof header->magic) != 0) {
    return "expected a trained controller, but got another kind of file";
  }
  if (header->version < 1 || header->version > SINGLE_FORMAT) {
    return "expected a trained controller of format 1 to 4, but got a newer one";
  }
  if ((header->version == SINGLE_FORMAT) != ROKDEEPC_SINGLE_PRECISION) {
    return "the trained controller is of another precision than these sources";
  }
  const uint64_t expected = FIRST_NUMBER + header->numberCount * sizeof(Real) + header->textBytes;
  if (header->numberCount > size || header->textBytes > size || expected > size) {
    return "the trained controller is cut short";
  }
  if (expected < size) {
    return "the trained controller has bytes beyond its end";
  }
  const size_t checked = offsetof(Header, numberCount);
  return checksumOf(bytes + checked, size - checked) == header->checksum
             ? NULL
             : "the trained controller was altered: its checksum differs";
}

static Signal designSignal(const Design *d, size_t c) {
  return d->tuning || !ROKDEEPC_WINDOW ? ((const Signal *)d->tuning)[c] : signalOfFormatOne(d, c);
}

static bool hasScales(const Design *d) {
  const Wiring *w = &d->wiring;
  for (size_t c = 0; c < w->inputCount + w->outputCount + w->disturbanceCount; c++) {
    if (!(designSignal(d, c).scale > 0)) {
      return false;
    }
  }
  return true;
}

const char *designRead(Design *design, const void *bytes, size_t size) {
  Header header = {.version = 0};
  const char *fault = readHeader(&header, bytes, size);
  if (fault) {
    return fault;
  }
  const Real *numbers = (const Real *)bytes + FIRST_NUMBER / sizeof(Real);
  const size_t count = (size_t)header.numberCount;
  Reader reader = {.next = numbers, .left = count, .valid = allFinite(count, numbers)};
  *design = (Design){.texts = (const char *)(numbers + count)};
  static void (*const TAKE_FORMAT[])(Reader *, Design *) = {
      IF_BUILT(ROKDEEPC_WINDOW, takeFormatOne), takeFormatTwo, takeFormatThree, takeFormatThree};
  TAKE_FORMAT[header.version - 1](&reader, design);
  const void *exact = (const Header *)bytes + 1, *own = &design->wiring.sampleTimeSeconds;
  memcpy(&design->sampleTimeSeconds, ROKDEEPC_SINGLE_PRECISION ? exact : own,
         sizeof design->sampleTimeSeconds);
  for (size_t k = 0; k < header.textBytes; k++) {
    design->textCount += design->texts[k] == '\0';
  }
  expect(&reader, reader.left == 0 && design->wiring.sampleTimeSeconds > 0);
  if (!reader.valid) {
    return "the trained controller does not have the layout of its format";
  }
  return hasScales(design) ? NULL : "the trained controller has a scale that is not above 0";
}

size_t designTuningSize(const Design *d) {
  const Wiring *w = &d->wiring;
  return (w->inputCount + w->outputCount + w->disturbanceCount) * SIGNAL_SIZE + d->gainCount;
}

void designTuning(const Design *d, Real *tuning) {
  if (d->tuning || !ROKDEEPC_WINDOW) {
    copy(designTuningSize(d), d->tuning, tuning);
  } else {
    for (size_t c = 0; c < d->wiring.inputCount + d->wiring.outputCount; c++) {
      ((Signal *)tuning)[c] = signalOfFormatOne(d, c);
    }
  }
}

void completeWindowSizes(Design *d) {
  Task *task = &d->predictive.task;
  const size_t m = task->inputCount = d->wiring.inputCount;
  const size_t p = task->outputCount = d->wiring.outputCount;
  const size_t q = task->disturbanceCount = d->wiring.disturbanceCount;
  task->firstPastOutput = (m + q) * task->pastWindow;
  task->forecastSize = q * task->horizon;
  task->predictionSize = p * task->horizon;
  d->window.features.stateSize = task->stateSize = (m + q + p) * task->pastWindow;
  d->window.features.pastSize = task->pastSize = task->stateSize + task->forecastSize;
  d->window.features.planSize = task->planSize = m * task->horizon;
}
