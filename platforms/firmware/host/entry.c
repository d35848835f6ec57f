/* What makes a shared library loadable as firmware: the counterpart of a vector table and of start-up code. As on a
 * Cortex-M, constructors and destructors run with the firmware, and not as the library is loaded or the process ends,
 * when there is no board. */
#include <afesim_fw/board.h>
#include <afesim_fw/host_link.h>

#include <link.h>
#include <sys/mman.h>
#include <unistd.h>

enum { SYSTICK_EXCEPTION = 15, FIRST_IRQ_EXCEPTION = 16 };

__attribute__((weak)) void firmware_line_handler(void) {}
__attribute__((weak)) void firmware_frame_handler(void) {}
__attribute__((weak)) void firmware_capture_handler(void) {}
__attribute__((weak)) void firmware_systick_handler(void) {}

static void handle_exception(unsigned number) {
    if (number == SYSTICK_EXCEPTION) firmware_systick_handler();
    if (number == FIRST_IRQ_EXCEPTION + BOARD_IRQ_LINE) firmware_line_handler();
    if (number == FIRST_IRQ_EXCEPTION + BOARD_IRQ_FRAME) firmware_frame_handler();
    if (number == FIRST_IRQ_EXCEPTION + BOARD_IRQ_CAPTURE) firmware_capture_handler();
}

#define HIDDEN __attribute__((visibility("hidden")))

/* Not from stdlib.h, whose exit is not hidden. */
void* malloc(size_t size);
void free(void* block);

typedef void (*constructor)(void);

static constructor* constructors;
static size_t constructor_count;

static struct destructor {
    void (*destroy)(void*);
    void* object;
    struct destructor* next;
} * destructors;

static size_t dynamic_entry(ElfW(Sxword) tag) {
    for (const ElfW(Dyn)* entry = _DYNAMIC; entry->d_tag != DT_NULL; ++entry)
        if (entry->d_tag == tag) return entry->d_un.d_val;
    return 0;
}

static void do_nothing(void) {}
static void defer_constructors(void);

/* Priorities up to 100 are the compiler's, for such things as sanitizers, which must still start with the library. */
__attribute__((section(".init_array.00100"), used)) static constructor first_constructor = defer_constructors;

/* The loader is going through the list of constructors, and has come to this one: takes the rest out of its way. */
static void defer_constructors(void) {
    extern HIDDEN char __ehdr_start[];
    char* list = __ehdr_start + dynamic_entry(DT_INIT_ARRAY);
    char* end = list + dynamic_entry(DT_INIT_ARRAYSZ);
    constructor* rest = (constructor*)list;
    while (*rest++ != first_constructor) {
    }

    char* page = list - (uintptr_t)list % (uintptr_t)sysconf(_SC_PAGESIZE);
    const size_t count = (size_t)((constructor*)end - rest);
    if (count == 0 || mprotect(page, (size_t)(end - page), PROT_READ | PROT_WRITE) != 0) return;
    constructors = malloc(count * sizeof *constructors);
    for (; constructors && constructor_count < count; ++constructor_count) {
        constructors[constructor_count] = rest[constructor_count];
        rest[constructor_count] = do_nothing;
    }
}

/* Both atexit and C++ come here. */
HIDDEN int __cxa_atexit(void (*destroy)(void*), void* object, void* library) {
    (void)library;
    struct destructor* added = malloc(sizeof *added);
    if (!added) return -1;
    *added = (struct destructor){destroy, object, destructors};
    destructors = added;
    return 0;
}

static void run_destructors(void) {
    while (destructors) {
        const struct destructor last = *destructors;
        free(destructors);
        destructors = last.next;
        last.destroy(last.object);
    }
}

/* Within this library, exit() ends the firmware rather than the simulator, so the results are still written. */
HIDDEN void exit(int code) {
    run_destructors();
    for (;;) board_exit(code);
}

static int run_firmware(void) {
    for (size_t i = 0; i < constructor_count; ++i) constructors[i]();
    const int code = firmware_main();
    run_destructors();
    return code;
}

__attribute__((visibility("default"))) const afesim_host_firmware afesim_firmware = {
    AFESIM_HOST_LINK_VERSION, afesim_attach_host_port, run_firmware, handle_exception};
