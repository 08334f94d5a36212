/* Preloaded into a JVM, it refuses every lock as an NFS mount with no lock service does. With STALE set, it fails only
   the first, as NFS does on a file that another machine has deleted. */
#define _GNU_SOURCE
#include <dlfcn.h>
#include <errno.h>
#include <fcntl.h>
#include <stdarg.h>
#include <stdlib.h>

static int failures;

#define REFUSING(name) \
    int name(int descriptor, int command, ...) { \
        va_list rest; \
        va_start(rest, command); \
        void *argument = va_arg(rest, void *); \
        va_end(rest); \
        if ((command == F_SETLK || command == F_SETLKW) && !(getenv("STALE") && failures++)) { \
            errno = getenv("STALE") ? ESTALE : ENOLCK; \
            return -1; \
        } \
        return ((int (*)(int, int, ...)) dlsym(RTLD_NEXT, #name))(descriptor, command, argument); \
    }

REFUSING(fcntl)
REFUSING(fcntl64)
