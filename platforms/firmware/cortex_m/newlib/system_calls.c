/* What newlib asks of the board: a console, a heap, the time and an exit. Firmware may replace any of these. */
#include <afesim_fw/board.h>

#include <errno.h>
#include <stddef.h>
#include <stdio.h>
#include <sys/stat.h>
#include <sys/time.h>
#include <sys/times.h>
#include <time.h>

#define REPLACEABLE __attribute__((weak))

extern char board_heap_start[], board_heap_end[];

REPLACEABLE void* __dso_handle;

/* Unbuffered, printf keeps its order with board_print, and nothing is lost at a fault. */
static void unbuffer_output(void) { setvbuf(stdout, NULL, _IONBF, 0); }
__attribute__((section(".preinit_array"), used)) static void (*const before_constructors)(void) = unbuffer_output;

REPLACEABLE int _write(int file, const char* bytes, int length) {
    (void)file;
    for (int i = 0; i < length; ++i) board_write32(BOARD_SYSTEM_CONSOLE, (unsigned char)bytes[i]);
    return length;
}

REPLACEABLE int _read(int file, char* bytes, int length) {
    (void)file, (void)bytes, (void)length;
    return 0;
}

REPLACEABLE int _close(int file) {
    (void)file;
    return 0;
}

REPLACEABLE int _lseek(int file, int offset, int from) {
    (void)file, (void)offset, (void)from;
    errno = ESPIPE;
    return -1;
}

REPLACEABLE int _fstat(int file, struct stat* status) {
    (void)file;
    status->st_mode = S_IFCHR;
    return 0;
}

REPLACEABLE int _isatty(int file) {
    (void)file;
    return 1;
}

REPLACEABLE void* _sbrk(ptrdiff_t change) {
    static char* top = board_heap_start;
    if (change > board_heap_end - top) {
        errno = ENOMEM;
        return (void*)-1; /* NOLINT(performance-no-int-to-ptr) */
    }
    top += change;
    return top - change;
}

REPLACEABLE int _gettimeofday(struct timeval* now, void* zone) {
    (void)zone;
    const uint32_t time_us = board_read32(BOARD_SYSTEM_TIME_US);
    now->tv_sec = time_us / 1000000;
    now->tv_usec = (suseconds_t)(time_us % 1000000);
    return 0;
}

REPLACEABLE clock_t _times(struct tms* spent) {
    *spent = (struct tms){.tms_utime = board_read32(BOARD_SYSTEM_TIME_US) / (1000000 / CLOCKS_PER_SEC)};
    return spent->tms_utime;
}

REPLACEABLE __attribute__((noreturn)) void _exit(int code) {
    for (;;) board_exit(code);
}

REPLACEABLE int _getpid(void) { return 1; }

/* abort and assert come here. The exit code is the one that a shell would show. */
REPLACEABLE int _kill(int process, int signal) {
    (void)process;
    _exit(128 + signal);
}

REPLACEABLE void _fini(void) {}
