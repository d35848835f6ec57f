/* How the simulator and host-compiled firmware reach each other. Firmware itself has no need of this. */
#ifndef AFESIM_FW_HOST_LINK_H
#define AFESIM_FW_HOST_LINK_H

#include <stdbool.h>
#include <stdint.h>

#ifdef __cplusplus
extern "C" {
#endif

#define AFESIM_HOST_LINK_VERSION 1U

/* `caller` is an address in the firmware, for messages. */
typedef struct afesim_host_port {
    void* context;
    uint32_t (*read32)(void* context, const void* caller, uint32_t address);
    void (*write32)(void* context, const void* caller, uint32_t address, uint32_t value);
    void (*wait_for_interrupt)(void* context, const void* caller);
    bool (*mask_interrupts)(void* context, const void* caller, bool masked);
} afesim_host_port;

/* Sends the board_ functions to this port. */
void afesim_attach_host_port(const afesim_host_port* port);

/* A shared library exports one of these, under the name afesim_firmware. */
typedef struct afesim_host_firmware {
    uint32_t version;
    void (*attach)(const afesim_host_port* port);
    int (*run)(void);
    void (*handle_exception)(unsigned number);
} afesim_host_firmware;

#ifdef __cplusplus
}
#endif

#endif
