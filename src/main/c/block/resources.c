#include "resources.h"

#include <ctype.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#ifdef _WIN32
#include <windows.h>

/* fopen would read the path in the local code page. */
static FILE *openPath(const char *path) {
  const int length = MultiByteToWideChar(CP_UTF8, 0, path, -1, NULL, 0);
  wchar_t *wide = calloc((size_t)length + 1, sizeof *wide);
  const bool converted = wide && MultiByteToWideChar(CP_UTF8, 0, path, -1, wide, length);
  FILE *file = converted ? _wfopen(wide, L"rb") : NULL;
  free(wide);
  return file;
}
#else
static FILE *openPath(const char *path) {
  return fopen(path, "rb");
}
#endif

static bool startsWithDrive(const char *path) {
  return isalpha((unsigned char)path[0]) && path[1] == ':';
}

/* Importers write file:/a, file:///a, file://localhost/a, file:///C:/a and file://C:/a. Any other
 * host stays, which names a share on Windows. */
static const char *withoutScheme(const char *folder) {
  static const char *const PREFIXES[] = {"file://localhost/", "file:///", "file:/"};
  for (size_t k = 0; k < sizeof PREFIXES / sizeof *PREFIXES; k++) {
    const size_t length = strlen(PREFIXES[k]);
    if (strncmp(folder, PREFIXES[k], length) == 0) {
      const char *rest = folder + length;
      const char *drive = rest + strspn(rest, "/");
      return startsWithDrive(drive) ? drive : rest - 1;
    }
  }
  return folder;
}

static void decodePercents(char *text) {
  for (const char *next = text; (*text = *next) != '\0'; text++, next++) {
    if (*next == '%' && isxdigit((unsigned char)next[1]) && isxdigit((unsigned char)next[2])) {
      const char digits[] = {next[1], next[2], '\0'};
      *text = (char)strtol(digits, NULL, 16);
      next += 2;
    }
  }
}

/* Not every importer encodes its URIs, so the path is tried as it stands too. */
static FILE *openResource(const char *folder, const char *name) {
  const char *start = withoutScheme(folder);
  const size_t capacity = strlen(start) + strlen(name) + 2;
  char *path = malloc(capacity);
  FILE *file = NULL;
  for (int decoding = start != folder; path && !file && decoding >= 0; decoding--) {
    snprintf(path, capacity, "%s/%s", start, name);
    if (decoding) {
      decodePercents(path);
    }
    file = openPath(path);
  }
  free(path);
  return file;
}

void *resourceRead(const char *folder, const char *name, size_t *size, Failure *failure) {
  FILE *file = folder ? openResource(folder, name) : NULL;
  if (!file) {
    fail(failure, "cannot open %s in the resources folder %s", name, folder ? folder : "NULL");
    return NULL;
  }
  const long length = fseek(file, 0, SEEK_END) == 0 ? ftell(file) : -1;
  rewind(file);
  *size = (size_t)length;
  void *bytes = length >= 0 ? malloc(*size + 1) : NULL;
  if (!bytes || fread(bytes, 1, *size, file) != *size) {
    fail(failure, "cannot read %s into memory", name);
    free(bytes);
    bytes = NULL;
  }
  fclose(file);
  return bytes;
}
