#include "design.h"

#include <stdint.h>
#include <string.h>

#include "vectors.h"

enum { FORMAT_VERSION = 1 };

/* Above what can be exported, and small enough that no product of sizes overflows 32 bits. */
enum { MOST_STEPS = 1000, MOST_CENTRES = 20000, MOST_ITERATIONS = 1000000 };

typedef struct {
  char magic[8];
  uint32_t version;
  uint32_t checksum; /* CRC-32 of all that follows this field */
  uint64_t numberCount;
  uint64_t textBytes;
} Header;

typedef struct {
  const double *next;
  size_t left;
  bool valid;
} Reader;

static uint32_t crc32(const unsigned char *bytes, size_t size) {
  const uint32_t polynomial = 0xedb88320u;
  uint32_t table[256];
  for (uint32_t byte = 0; byte < 256; byte++) {
    uint32_t entry = byte;
    for (int bit = 0; bit < 8; bit++) {
      entry = (entry >> 1) ^ (entry & 1 ? polynomial : 0);
    }
    table[byte] = entry;
  }
  uint32_t crc = UINT32_MAX;
  for (size_t k = 0; k < size; k++) {
    crc = (crc >> 8) ^ table[(crc ^ bytes[k]) & 0xff];
  }
  return ~crc;
}

static bool readHeader(Header *header, const unsigned char *bytes, size_t size, Failure *failure) {
  if (size < sizeof *header) {
    return fail(failure, "the trained controller is cut short, at %lu bytes", (unsigned long)size);
  }
  memcpy(header, bytes, sizeof *header);
  if (memcmp(header->magic, "ROKDEEPC", sizeof header->magic) != 0) {
    return fail(failure, "expected a trained controller, but got another kind of file");
  }
  if (header->version != FORMAT_VERSION) {
    return fail(failure, "expected a trained controller of format version %d, but got version %lu",
                FORMAT_VERSION, (unsigned long)header->version);
  }
  const double expected =
      sizeof *header + (double)header->numberCount * sizeof(double) + (double)header->textBytes;
  if (expected != (double)size) {
    return fail(failure, "expected %.0f bytes of the trained controller, but got %lu", expected,
                (unsigned long)size);
  }
  const size_t checked = offsetof(Header, numberCount);
  return crc32(bytes + checked, size - checked) == header->checksum ||
         fail(failure, "the trained controller was altered: its checksum differs");
}

/* After the first fault, a reader gives NULL or the least value allowed. */
static const double *takeMatrix(Reader *reader, size_t rows, size_t columns) {
  reader->valid = reader->valid && rows <= reader->left / columns;
  if (!reader->valid) {
    return NULL;
  }
  const double *matrix = reader->next;
  reader->next += rows * columns;
  reader->left -= rows * columns;
  return matrix;
}

#define TAKE_RECORDS(reader, count, Record) \
  (const Record *)takeMatrix(reader, count, sizeof(Record) / sizeof(double))

static double takeNumber(Reader *reader) {
  const double *number = takeMatrix(reader, 1, 1);
  return number ? *number : 0;
}

static size_t takeCount(Reader *reader, size_t least, size_t most) {
  const double count = takeNumber(reader);
  reader->valid = reader->valid && count >= (double)least && count <= (double)most;
  return reader->valid ? (size_t)count : least;
}

static void takeSettings(Reader *reader, Design *d) {
  d->inputCount = takeCount(reader, 1, MOST_STEPS);
  d->outputCount = takeCount(reader, 1, MOST_STEPS);
  d->pastWindow = takeCount(reader, 1, MOST_STEPS);
  d->horizon = takeCount(reader, 1, MOST_STEPS);
  d->controlHorizon = takeCount(reader, 1, d->horizon);
  d->inputDelay = takeCount(reader, 0, MOST_STEPS);
  d->centreCount = takeCount(reader, TILE, MOST_CENTRES);
  d->maxIterations = takeCount(reader, 1, MOST_ITERATIONS);
  d->sampleTimeSeconds = takeNumber(reader);
  d->inputSpread = takeNumber(reader);
  d->tolerance = takeNumber(reader);
  d->kernel.type = (KernelType)takeCount(reader, 0, KERNEL_LINEAR);
  d->kernel.degree = takeCount(reader, 0, MOST_STEPS);
  d->kernel.parameter = takeNumber(reader);
  d->pastSize = (d->inputCount + d->outputCount) * d->pastWindow;
  d->planSize = d->inputCount * d->horizon;
  d->predictionSize = d->outputCount * d->horizon;
  reader->valid = reader->valid && d->centreCount % TILE == 0 && d->sampleTimeSeconds > 0;
}

static void takeMatrices(Reader *reader, Design *d) {
  d->inputs = TAKE_RECORDS(reader, d->inputCount, Input);
  d->outputs = TAKE_RECORDS(reader, d->outputCount, Scaling);
  const bool offsetFree = takeCount(reader, 0, 1);
  d->gains = offsetFree ? TAKE_RECORDS(reader, d->outputCount, ObserverGains) : NULL;
  d->R = takeMatrix(reader, d->planSize, d->planSize);
  d->Q = takeMatrix(reader, d->predictionSize, d->predictionSize);
  d->B = takeMatrix(reader, d->predictionSize, d->centreCount);
  d->centres = takeMatrix(reader, d->pastSize + d->planSize, d->centreCount);
  const size_t penaltySize = takeCount(reader, 0, 1) ? d->centreCount : 0;
  d->W = symmetricOf(penaltySize, takeMatrix(reader, symmetricEntries(penaltySize), 1));
}

bool designRead(Design *design, const void *bytes, size_t size, Failure *failure) {
  Header header = {.version = 0};
  if (!readHeader(&header, bytes, size, failure)) {
    return false;
  }
  const double *numbers = (const double *)bytes + sizeof header / sizeof(double);
  const size_t count = (size_t)header.numberCount;
  Reader reader = {.next = numbers, .left = count, .valid = allFinite(count, numbers)};
  takeSettings(&reader, design);
  takeMatrices(&reader, design);
  design->texts = (const char *)(numbers + count);
  design->textCount = 0;
  for (size_t k = 0; k < header.textBytes; k++) {
    design->textCount += design->texts[k] == '\0';
  }
  return (reader.valid && reader.left == 0) ||
         fail(failure, "the trained controller does not have the layout of its format version");
}
