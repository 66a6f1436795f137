#include "snapshot.h"

#include <stdint.h>
#include <stdlib.h>
#include <string.h>

struct Snapshot {
  uint64_t checksum; /* of the model's token, which versions the layout, and of all below */
  Progress progress;
  double values[];
};

static size_t valueBytes(const Instance *instance) {
  return instance->model.valueCount * sizeof(double);
}

size_t snapshotSize(const Instance *instance) {
  return sizeof(Snapshot) + valueBytes(instance);
}

/* 64-bit FNV-1a. */
static const uint64_t HASH_BASIS = 0xcbf29ce484222325u;
static const uint64_t HASH_PRIME = 0x100000001b3u;

static uint64_t extendHash(uint64_t hash, const void *bytes, size_t size) {
  for (size_t k = 0; k < size; k++) {
    hash = (hash ^ ((const unsigned char *)bytes)[k]) * HASH_PRIME;
  }
  return hash;
}

static uint64_t checksum(const Instance *instance, const Snapshot *snapshot) {
  const char *token = instance->model.token;
  uint64_t hash = extendHash(HASH_BASIS, token, strlen(token));
  hash = extendHash(hash, &snapshot->progress, sizeof snapshot->progress);
  return extendHash(hash, snapshot->values, valueBytes(instance));
}

static bool allocate(Instance *instance, Snapshot **snapshot) {
  *snapshot = malloc(snapshotSize(instance));
  return *snapshot || fail(&instance->failure, "out of memory");
}

static bool refuseSize(Instance *instance, size_t size) {
  return fail(&instance->failure, "expected %lu bytes for a state, but got %lu",
              (unsigned long)snapshotSize(instance), (unsigned long)size);
}

bool snapshotSave(Instance *instance, Snapshot **snapshot) {
  if (!instanceRequires(instance, snapshot, "a place for the state") ||
      (!*snapshot && !allocate(instance, snapshot))) {
    return false;
  }
  Snapshot *saved = *snapshot;
  saved->progress = instance->progress;
  memcpy(saved->values, instance->values, valueBytes(instance));
  saved->checksum = checksum(instance, saved);
  return true;
}

bool snapshotRestore(Instance *instance, const Snapshot *snapshot) {
  if (!instanceRequires(instance, snapshot, "a state")) {
    return false;
  }
  instance->progress = snapshot->progress;
  memcpy(instance->values, snapshot->values, valueBytes(instance));
  return true;
}

bool snapshotWrite(Instance *instance, const Snapshot *snapshot, void *bytes, size_t size) {
  if (!instanceRequires(instance, snapshot, "a state") ||
      !instanceRequires(instance, bytes, "a buffer")) {
    return false;
  }
  if (size < snapshotSize(instance)) {
    return refuseSize(instance, size);
  }
  memcpy(bytes, snapshot, snapshotSize(instance));
  return true;
}

bool snapshotRead(Instance *instance, const void *bytes, size_t size, Snapshot **snapshot) {
  if (!instanceRequires(instance, bytes, "a buffer") ||
      !instanceRequires(instance, snapshot, "a place for the state")) {
    return false;
  }
  if (size < snapshotSize(instance)) {
    return refuseSize(instance, size);
  }
  Snapshot *read;
  if (!allocate(instance, &read)) {
    return false;
  }
  memcpy(read, bytes, snapshotSize(instance));
  if (read->checksum != checksum(instance, read)) {
    free(read);
    return fail(&instance->failure,
                "expected a state saved by this build of the FMU, but its checksum differs");
  }
  *snapshot = read;
  return true;
}
