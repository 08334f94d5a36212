/* Preloaded into a JVM, it refuses every lock as an NFS mount with no lock service does. */
#define _GNU_SOURCE
#include <dlfcn.h>
#include <errno.h>
#include <fcntl.h>
#include <stdarg.h>

#define REFUSING(name) \
    int name(int descriptor, int command, ...) { \
        va_list rest; \
        va_start(rest, command); \
        void *argument = va_arg(rest, void *); \
        va_end(rest); \
        if (command == F_SETLK || command == F_SETLKW) { \
            errno = ENOLCK; \
            return -1; \
        } \
        return ((int (*)(int, int, ...)) dlsym(RTLD_NEXT, #name))(descriptor, command, argument); \
    }

REFUSING(fcntl)
REFUSING(fcntl64)
