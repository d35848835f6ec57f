#include "probing.h"

enum { SELECT = BIT(12), CLOCK = BIT(13), FROM_CHIP = BIT(14), DATA = BIT(15) };
enum { SLOW_MASTER = SPI_MSTR | SPI_SSM | SPI_SSI | 4 << SPI_BR_SHIFT };

static void select_chip(bool selected) {
    board_delay_ns(1000);
    GPIOB->BSRR = selected ? SELECT << 16 : SELECT;
    board_delay_ns(1000);
}

static uint32_t exchange(uint32_t word) {
    SPI2->DR = word;
    WAIT_FOR((SPI2->SR & (SPI_TXE | SPI_BSY)) == SPI_TXE);
    return SPI2->DR;
}

/* With select from the SPI itself, which holds it low while it is enabled. */
static void send_by_dma(void) {
    static const uint8_t bytes[] = {0x11, 0x23};
    RCC->AHB1ENR |= RCC_DMA1;
    SPI2->CR2 = BIT(2) | BIT(1);
    SPI2->CR1 = SPI_MSTR | 4 << SPI_BR_SHIFT;
    set_pins(GPIOB, SELECT, GPIO_ALTERNATE, AF_SPI2);
    SPI2->CR1 |= SPI_SPE;
    dma_stream_registers* stream = &DMA1->STREAM[4];
    stream->PAR = (uint32_t)&SPI2->DR;
    stream->M0AR = (uint32_t)bytes;
    stream->NDTR = sizeof bytes;
    stream->CR = DMA_MINC | BIT(6) | DMA_EN;
    WAIT_FOR(DMA1->HISR & BIT(5));
    show("busy_at_dma_end", (SPI2->SR & SPI_BSY) != 0);
    WAIT_FOR((SPI2->SR & (SPI_TXE | SPI_BSY)) == SPI_TXE);
    show("overrun", SPI2->SR >> 6 & 1);
    (void)SPI2->DR;
    (void)SPI2->SR;
    show("overrun_after_reads", SPI2->SR >> 6 & 1);
    SPI2->CR1 = SPI_MSTR;
}

static void send_in_mode_3(void) {
    SPI2->CR1 = SLOW_MASTER | SPI_SPE | 3;
    select_chip(true);
    exchange(0x11);
    exchange(0x23);
    select_chip(false);
}

/* The AD9826's red gain is register 2, and a read has the top bit set. */
static void read_back(bool on_one_pin) {
    set_pins(GPIOB, FROM_CHIP, GPIO_ALTERNATE, AF_SPI2);
    SPI2->CR1 = SLOW_MASTER | SPI_SPE | SPI_16_BITS;
    select_chip(true);
    exchange(0x202b);
    select_chip(false);
    select_chip(true);
    if (on_one_pin) {
        uint32_t answer = 0;
        set_pins(GPIOB, CLOCK | DATA, GPIO_OUTPUT, 0);
        for (int place = 15; place >= 0; --place) {
            GPIOB->BSRR = 0xa000 >> place & 1 ? DATA : DATA << 16;
            board_delay_ns(200);
            answer = answer << 1 | GPIOB->IDR >> 15;
            GPIOB->BSRR = CLOCK;
            board_delay_ns(200);
            if (place == 9) set_pins(GPIOB, DATA, GPIO_INPUT, 0);
            GPIOB->BSRR = CLOCK << 16;
        }
        show("answer", answer & 0x1ff);
    } else {
        show("answer", exchange(0xa000) & 0x1ff);
    }
    select_chip(false);
}

/* The drivers' HAL, with every line on GPIOE or GPIOF by its own number. */
static gpio_registers* port_of(unsigned line) { return (gpio_registers*)(line < 16 ? 0x40021000 : 0x40021400); }

static void put_lines(unsigned first, unsigned count, uint32_t levels) {
    const uint32_t pins = (BIT(count) - 1) << first % 16;
    port_of(first)->BSRR = pins << 16 | levels << first % 16;
    set_pins(port_of(first), pins, GPIO_OUTPUT, 0);
    board_delay_ns(100);
}

static void put_line(void* context, afe_line line, bool high) {
    (void)context;
    put_lines(line, 1, high);
}

static void shift_word(void* context, const afe_spi_format* format, uint32_t word) {
    put_line(context, AFE_LINE_SELECT, true);
    put_line(context, AFE_LINE_CLOCK, false);
    put_line(context, AFE_LINE_SELECT, false);
    for (unsigned place = format->word_bits; place-- > 0;) {
        put_line(context, AFE_LINE_DATA, word >> place & 1);
        put_line(context, AFE_LINE_CLOCK, true);
        put_line(context, AFE_LINE_CLOCK, false);
    }
    put_line(context, AFE_LINE_SELECT, true);
    if (format->shared_pins) set_pins(port_of(0), 7, GPIO_INPUT, 0);
}

static uint8_t strobe_bus(afe_line strobe, uint8_t address) {
    put_lines(AFE_LINE_ADDRESS0, 3, address);
    put_lines(AFE_LINE_SELECT, 1, 0);
    put_lines(strobe, 1, 0);
    const uint8_t data = (uint8_t)port_of(AFE_LINE_BUS0)->IDR;
    put_lines(strobe, 1, 1);
    put_lines(AFE_LINE_SELECT, 1, 1);
    set_pins(port_of(AFE_LINE_BUS0), 0xff, GPIO_INPUT, 0);
    return data;
}

static void write_bus(void* context, const afe_bus_timing* timing, uint8_t address, uint8_t data) {
    (void)context, (void)timing;
    put_lines(AFE_LINE_BUS0, 8, data);
    strobe_bus(AFE_LINE_WRITE, address);
}

static uint8_t read_bus(void* context, const afe_bus_timing* timing, uint8_t address) {
    (void)context, (void)timing;
    return strobe_bus(AFE_LINE_READ, address);
}

static void drive_by_hand(void) {
    const afe_hal by_hand = {.spi_transfer = shift_word,
                             .gpio_write = put_line,
                             .bus_write = write_bus,
                             .bus_read = read_bus,
                             .delay_ns = afe_port.delay_ns};
    RCC->AHB1ENR |= BIT(4) | BIT(5);
    afe_device device;
    const afe_setup setup = board_setup();
    afe_init(&device, board_driver(), &by_hand, &setup);
    afe_write(&device, 2, 20);
    unsigned value = 0;
    afe_read(&device, 2, &value);
    show("answer", value);
}

int main(void) {
    const uint32_t which = CASE;
    start_clocks();
    start_afe_port();
    if (which == SPI_BY_DMA || which == SPI_MODE_3_BYTES) {
        afe_device device;
        const afe_setup setup = board_setup();
        afe_init(&device, board_driver(), &afe_port, &setup);
    }
    switch (which) {
    case SPI_BY_DMA: send_by_dma(); break;
    case SPI_MODE_3_BYTES: send_in_mode_3(); break;
    case BY_HAND: drive_by_hand(); break;
    default: read_back(which == READ_ON_ONE_PIN);
    }
    board_delay_ns(100000);
    exit_by_semihosting(0);
}
