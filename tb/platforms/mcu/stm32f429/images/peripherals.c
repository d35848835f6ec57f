#include "probing.h"

typedef volatile struct {
    uint32_t CR1, CR2, SMCR, DIER, SR, EGR, CCMR1, CCMR2, CCER, CNT, PSC, ARR, RCR, CCR1;
} timer_registers;

#define TIM1 ((timer_registers*)0x40010000)
#define TIM2 ((timer_registers*)0x40000000)
#define TIM3 ((timer_registers*)0x40000400)
#define PWR_CR WORD(0x40007000)
#define EXTI(offset) WORD(0x40013c00 + (offset))
#define IS_PENDING(irq) (WORD(0xe000e200 + (irq) / 32 * 4) >> (irq) % 32 & 1)

static void switch_to_pll(uint32_t m, uint32_t n) {
    RCC->CR |= RCC_HSEON;
    RCC->PLLCFGR = m | n << RCC_PLLN_SHIFT | RCC_PLLSRC_HSE;
    RCC->CR |= RCC_PLLON;
    FLASH_ACR = 5;
    RCC->CFGR = RCC_PPRE1_BY_4 | RCC_PPRE2_BY_2 | RCC_SW_PLL;
    show("switched_at_once", RCC->CFGR >> 2 & 3);
    WAIT_FOR(RCC->CFGR & RCC_SWS_PLL);
}

static uint32_t clocks_in_a_millisecond(void) {
    DEMCR |= DEMCR_TRCENA;
    DWT_CTRL |= DWT_CYCCNTENA;
    const uint32_t start = DWT_CYCCNT;
    board_delay_ns(1000000);
    return DWT_CYCCNT - start;
}

static void clock_tree(bool over_drive) {
    show("after_reset", clocks_in_a_millisecond());
    RCC->APB1ENR = BIT(28);
    if (over_drive) PWR_CR |= BIT(16) | BIT(17);
    switch_to_pll(8, 360);
    show("from_pll", clocks_in_a_millisecond());
    RCC->CR &= ~(uint32_t)(RCC_HSEON | RCC_PLLON);
    show("sources_kept", (RCC->CR & (RCC_HSERDY | RCC_PLLRDY)) == (RCC_HSERDY | RCC_PLLRDY));
    RCC->CFGR |= 9 << 4;
    show("divided_by_4", clocks_in_a_millisecond());
    RCC->CFGR = 1;
    show("from_crystal", clocks_in_a_millisecond());
}

static uint32_t microseconds_to_flag(timer_registers* timer, uint32_t flag) {
    const uint32_t start = NOW_US;
    timer->SR = ~flag;
    WAIT_FOR(timer->SR & flag);
    return NOW_US - start;
}

static void timer_periods(void) {
    RCC->APB1ENR |= BIT(0) | BIT(1);
    RCC->APB2ENR |= BIT(0);
    TIM3->PSC = 83;
    TIM3->ARR = 8399;
    TIM3->CR1 = 1;
    show("before_prescaler_loads", microseconds_to_flag(TIM3, 1));
    microseconds_to_flag(TIM3, 1);
    show("apb1", microseconds_to_flag(TIM3, 1));

    TIM1->PSC = 167;
    TIM1->ARR = 500;
    TIM1->RCR = 3;
    TIM1->EGR = 1;
    TIM1->CR1 = 1 << 5 | 1;
    show("centred_with_repeats", microseconds_to_flag(TIM1, 1));

    TIM2->CR1 = 1;
    board_delay_ns(5000000);
    show("count_of_32_bits", TIM2->CNT);
    TIM3->EGR = 1;
    board_delay_ns(100000000);
    show("count_after_many_cycles", TIM3->CNT);
}

static void timer_events(void) {
    RCC->APB1ENR |= BIT(1);
    TIM3->PSC = 83;
    TIM3->ARR = 999;
    TIM3->CCR1 = 300;
    TIM3->CR1 = BIT(4) | BIT(3) | BIT(2);
    TIM3->EGR = 1;
    TIM3->DIER = 1;
    show("flag_from_ug_with_urs", TIM3->SR & 1);
    TIM3->CR1 |= 1;
    const uint32_t to_compare = microseconds_to_flag(TIM3, 2);
    const uint32_t early = IS_PENDING(29);
    show("down_to_zero", microseconds_to_flag(TIM3, 1));
    show("down_to_compare", to_compare);
    show("pending_early", early);
    show("pending", IS_PENDING(29));
    show("runs_after_one_pulse", TIM3->CR1 & 1);
}

static void pins(void) {
    show("debug_pins", GPIOA->MODER);
    RCC->APB2ENR |= BIT(14);
    WORD(0x40013808) = 3 << 12;
    EXTI(0) = EXTI(8) = BIT(3);
    set_pins(GPIOD, BIT(3) | BIT(4), GPIO_OUTPUT, 0);
    GPIOD->PUPDR = 1 << 2 * 5;
    show("pending_early", EXTI(0x14));
    GPIOD->BSRR = BIT(3) | BIT(3) << 16;
    *(volatile uint8_t*)&GPIOD->BSRR = BIT(4);
    show("levels", GPIOD->IDR);
    show("pending", EXTI(0x14));
    show("irq", IS_PENDING(9));
    EXTI(0x14) = BIT(3);
    WORD(0x42000000 + 32 * (0x20c14) + 4 * 3) = 0;
    show("after_bit_band", GPIOD->ODR);
    show("pending_after_fall", EXTI(0x14));

    GPIOD->LCKR = BIT(16) | BIT(3);
    GPIOD->LCKR = BIT(3);
    GPIOD->LCKR = BIT(16) | BIT(3);
    GPIOD->MODER = 0;
    show("modes_with_lock", GPIOD->MODER);
    RCC->AHB1RSTR = BIT(3);
    RCC->AHB1RSTR = 0;
    show("modes_after_reset", GPIOD->MODER);
}

static void usart_timing(void) {
    static const char text[] = "by_dma=1\n";
    start_console();
    USART1->BRR = PCLK2_HZ / 100000;
    USART1->CR3 = BIT(7);
    dma_stream_registers* stream = &DMA2->STREAM[7];
    stream->PAR = (uint32_t)&USART1->DR;
    stream->M0AR = (uint32_t)text;
    stream->NDTR = sizeof text - 1;
    USART1->SR = 0;
    const uint32_t start = NOW_US;
    stream->CR = 4 << DMA_CHSEL_SHIFT | DMA_MINC | BIT(6) | DMA_EN;
    WAIT_FOR(USART1->SR & USART_TC);
    show("nine_letters", NOW_US - start);
}

static void memory_copy(void) {
    static const uint8_t source[8] __attribute__((aligned(4))) = {1, 2, 3, 4, 5, 6, 7, 8};
    static volatile uint32_t target[3];
    dma_stream_registers* stream = &DMA2->STREAM[6];
    stream->PAR = (uint32_t)source;
    stream->M0AR = (uint32_t)target;
    stream->NDTR = sizeof source;
    stream->CR = DMA_MSIZE_32 | DMA_MINC | BIT(9) | BIT(7) | DMA_TCIE | DMA_EN;
    WAIT_FOR(!(stream->CR & DMA_EN));
    show("second_word", target[1]);
    show("third_word", target[2]);
    show("flags", DMA2->HISR);
    show("irq", IS_PENDING(69));
    stream->CR |= DMA_EN;
    show("restarts_with_flags", stream->CR & DMA_EN);
}

static void unmodelled(void) {
    for (int i = 0; i < 3; ++i) WORD(0x40005400) = WORD(0x40012004) + 1;
    show("i2c", WORD(0x40005400));
    show("device", WORD(0xe0042000) & 0xfff);
    show("flash_kib", *(volatile uint16_t*)0x1fff7a22);
}

static void system_reset(void) {
    if (RCC->CSR & BIT(28)) {
        show("enables", RCC->AHB1ENR);
        show("clocks", clocks_in_a_millisecond());
        return;
    }
    start_clocks();
    WORD(0xe000ed0c) = 0x05fa0004;
    WAIT_FOR(false);
}

static void idle_beside_frames(void) {
    afe_device device;
    board_init_afe(&device);
    board_start();
    if (CASE == STUCK_IN_FAULT) WORD(0x30000000) = 1;
    WAIT_FOR(false);
}

int main(void) {
    const uint32_t which = CASE;
    if (which > PLL_OUT_OF_RANGE && which != SYSTEM_RESET) start_clocks();
    switch (which) {
    case CLOCK_TREE: clock_tree(true); break;
    case OVER_DRIVE_MISSING: clock_tree(false); break;
    case PLL_OUT_OF_RANGE: switch_to_pll(25, 336); break;
    case TIMER_PERIODS: timer_periods(); break;
    case TIMER_EVENTS: timer_events(); break;
    case PINS: pins(); break;
    case USART_TIMING: usart_timing(); break;
    case MEMORY_COPY: memory_copy(); break;
    case UNMODELLED: unmodelled(); break;
    case SYSTEM_RESET: system_reset(); break;
    case EXIT_WITH_3: exit_by_semihosting(3); break;
    case EXIT_EARLY: board_start(); break;
    case NEVER_STARTS: WAIT_FOR(false); break;
    default: idle_beside_frames();
    }
    exit_by_semihosting(0);
}
