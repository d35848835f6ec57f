/* The processor's part of board.h, for firmware that is compiled for the host. */
#include <afesim_fw/board.h>
#include <afesim_fw/host_link.h>

#define CALLER __builtin_return_address(0)

static const afesim_host_port* host;

void afesim_attach_host_port(const afesim_host_port* port) { host = port; }

uint32_t board_read32(uint32_t address) { return host->read32(host->context, CALLER, address); }

void board_write32(uint32_t address, uint32_t value) { host->write32(host->context, CALLER, address, value); }

void board_wait_for_interrupt(void) { host->wait_for_interrupt(host->context, CALLER); }

bool board_mask_interrupts(bool masked) { return host->mask_interrupts(host->context, CALLER, masked); }
