/* Saved states of an instance. A snapshot holds no pointers, so it is its own serialised form. */
#ifndef SNAPSHOT_H
#define SNAPSHOT_H

#include "instance.h"

typedef struct Snapshot Snapshot;

INTERNAL size_t snapshotSize(const Instance *instance);

/* Saves into `*snapshot`, or into a new one if that is NULL. Release it with free(). */
INTERNAL bool snapshotSave(Instance *instance, Snapshot **snapshot);
INTERNAL bool snapshotRestore(Instance *instance, const Snapshot *snapshot);
INTERNAL bool snapshotWrite(Instance *instance, const Snapshot *snapshot, void *bytes, size_t size);

/* Makes a new snapshot from bytes that this model wrote. Release it with free(). */
INTERNAL bool snapshotRead(Instance *instance, const void *bytes, size_t size, Snapshot **snapshot);

#endif
