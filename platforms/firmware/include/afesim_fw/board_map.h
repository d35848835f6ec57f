/* The board's memory map. Written by: afesim regs board --format c */
/* clang-format off */
#ifndef AFESIM_FW_BOARD_MAP_H
#define AFESIM_FW_BOARD_MAP_H

#define BOARD_MAP_VERSION 1U

/* Define this for a processor of your own. It then needs no CORE block. */
#ifndef BOARD_CONTROL_BASE
#define BOARD_CONTROL_BASE 0x40000000U
#define BOARD_HAS_CORE 1
#endif

/* ---- Code and constants; read-only ---- */
#define BOARD_FLASH_BASE 0x00000000U
#define BOARD_FLASH_SIZE 0x100000U

/* ---- Data and stack ---- */
#define BOARD_RAM_BASE 0x20000000U
#define BOARD_RAM_SIZE 0x40000U

/* ---- What the board is; console; exit ---- */
#define BOARD_SYSTEM_BASE (BOARD_CONTROL_BASE + 0x0000U)
#define BOARD_SYSTEM_SIZE 0x1000U
/* R: The version of this map */
#define BOARD_SYSTEM_VERSION (BOARD_CONTROL_BASE + 0x0000U)
/* R: The processor's clock */
#define BOARD_SYSTEM_CLOCK_HZ (BOARD_CONTROL_BASE + 0x0004U)
/* R: The converter's clock */
#define BOARD_SYSTEM_ADC_CLOCK_HZ (BOARD_CONTROL_BASE + 0x0008U)
/* R: What the board carries */
#define BOARD_SYSTEM_SENSOR (BOARD_CONTROL_BASE + 0x000cU)
#define BOARD_SYSTEM_SENSOR_CIS_MASK 0x1U /* a contact image sensor, not a CCD */
#define BOARD_SYSTEM_SENSOR_CIS_SHIFT 0
#define BOARD_SYSTEM_SENSOR_SCANNER_MASK 0x2U /* a scanner, not a camera */
#define BOARD_SYSTEM_SENSOR_SCANNER_SHIFT 1
#define BOARD_SYSTEM_SENSOR_COLOURS_MASK 0x30U /* 0 one channel, 1 colour by pixel, 2 colour by line */
#define BOARD_SYSTEM_SENSOR_COLOURS_SHIFT 4
#define BOARD_SYSTEM_SENSOR_INVERTED_MASK 0x700U /* pulses that the chip must invert: 1 sampling, 2 clamp, 4 blanking */
#define BOARD_SYSTEM_SENSOR_INVERTED_SHIFT 8
#define BOARD_SYSTEM_SENSOR_REFERENCE_MV_MASK 0xffff0000U /* the level on which a CIS's video stands */
#define BOARD_SYSTEM_SENSOR_REFERENCE_MV_SHIFT 16
/* R: The chip's name: 16 bytes of ASCII, padded with zeros */
#define BOARD_SYSTEM_CHIP0 (BOARD_CONTROL_BASE + 0x0010U)
/* R: Bytes 4 to 7 */
#define BOARD_SYSTEM_CHIP1 (BOARD_CONTROL_BASE + 0x0014U)
/* R: Bytes 8 to 11 */
#define BOARD_SYSTEM_CHIP2 (BOARD_CONTROL_BASE + 0x0018U)
/* R: Bytes 12 to 15 */
#define BOARD_SYSTEM_CHIP3 (BOARD_CONTROL_BASE + 0x001cU)
/* R: The key firmware.argument, for any use */
#define BOARD_SYSTEM_ARGUMENT (BOARD_CONTROL_BASE + 0x0020U)
/* R: Simulated time */
#define BOARD_SYSTEM_TIME_US (BOARD_CONTROL_BASE + 0x0024U)
/* W: Stalls the processor, and its interrupts, for this long */
#define BOARD_SYSTEM_DELAY_NS (BOARD_CONTROL_BASE + 0x0028U)
/* W: Prints the low byte */
#define BOARD_SYSTEM_CONSOLE (BOARD_CONTROL_BASE + 0x002cU)
/* W: Ends the firmware; any code but 0 fails the run */
#define BOARD_SYSTEM_EXIT (BOARD_CONTROL_BASE + 0x0030U)

/* ---- The chip's control pins, one bit each ---- */
#define BOARD_GPIO_BASE (BOARD_CONTROL_BASE + 0x1000U)
#define BOARD_GPIO_SIZE 0x1000U
/* RW: The level of each driven line */
#define BOARD_GPIO_OUT (BOARD_CONTROL_BASE + 0x1000U)
/* W: Each 1 sets its bit of OUT */
#define BOARD_GPIO_SET (BOARD_CONTROL_BASE + 0x1004U)
/* W: Each 1 clears its bit of OUT */
#define BOARD_GPIO_CLEAR (BOARD_CONTROL_BASE + 0x1008U)
/* RW: 1 drives the line; 0 leaves it at rest, or to the chip */
#define BOARD_GPIO_DRIVE (BOARD_CONTROL_BASE + 0x100cU)
/* R: The levels on the pins */
#define BOARD_GPIO_IN (BOARD_CONTROL_BASE + 0x1010U)
/* RW: 1 hands the line to the SPI or parallel-bus controller */
#define BOARD_GPIO_CONTROLLER (BOARD_CONTROL_BASE + 0x1014U)

/* ---- Serial controller ---- */
#define BOARD_SPI_BASE (BOARD_CONTROL_BASE + 0x2000U)
#define BOARD_SPI_SIZE 0x1000U
/* RW: 16 bits at reset */
#define BOARD_SPI_FORMAT (BOARD_CONTROL_BASE + 0x2000U)
#define BOARD_SPI_FORMAT_BITS_MASK 0x3fU /* word length, 1 to 32 */
#define BOARD_SPI_FORMAT_BITS_SHIFT 0
#define BOARD_SPI_FORMAT_MODE_MASK 0x300U /* twice CPOL, plus CPHA */
#define BOARD_SPI_FORMAT_MODE_SHIFT 8
#define BOARD_SPI_FORMAT_LSB_FIRST_MASK 0x1000U /* bit 0 goes first */
#define BOARD_SPI_FORMAT_LSB_FIRST_SHIFT 12
/* RW: Processor clocks in half a period of the serial clock, 1 to 65535; 1 at reset */
#define BOARD_SPI_DIVIDER (BOARD_CONTROL_BASE + 0x2004U)
/* W: Sends a word, after stalling until the last one has gone */
#define BOARD_SPI_DATA (BOARD_CONTROL_BASE + 0x2008U)
/* R: State */
#define BOARD_SPI_STATUS (BOARD_CONTROL_BASE + 0x200cU)
#define BOARD_SPI_STATUS_BUSY_MASK 0x1U /* a word is being sent */
#define BOARD_SPI_STATUS_BUSY_SHIFT 0

/* ---- Parallel-bus controller ---- */
#define BOARD_PARALLEL_BASE (BOARD_CONTROL_BASE + 0x3000U)
#define BOARD_PARALLEL_SIZE 0x1000U
/* RW: In processor clocks; 0 counts as 1 */
#define BOARD_PARALLEL_TIMING (BOARD_CONTROL_BASE + 0x3000U)
#define BOARD_PARALLEL_TIMING_SETUP_MASK 0xffU /* from address, data and select to the strobe */
#define BOARD_PARALLEL_TIMING_SETUP_SHIFT 0
#define BOARD_PARALLEL_TIMING_STROBE_MASK 0xff00U /* the strobe's width */
#define BOARD_PARALLEL_TIMING_STROBE_SHIFT 8
#define BOARD_PARALLEL_TIMING_HOLD_MASK 0xff0000U /* from the strobe to the end of the access */
#define BOARD_PARALLEL_TIMING_HOLD_SHIFT 16
/* W: Begins an access, after stalling until the last one is over */
#define BOARD_PARALLEL_ACCESS (BOARD_CONTROL_BASE + 0x3004U)
#define BOARD_PARALLEL_ACCESS_DATA_MASK 0xffU /* what to write */
#define BOARD_PARALLEL_ACCESS_DATA_SHIFT 0
#define BOARD_PARALLEL_ACCESS_ADDRESS_MASK 0x700U /* the chip's register */
#define BOARD_PARALLEL_ACCESS_ADDRESS_SHIFT 8
#define BOARD_PARALLEL_ACCESS_READ_MASK 0x10000U /* read instead */
#define BOARD_PARALLEL_ACCESS_READ_SHIFT 16
/* R: The bus at the end of the last read strobe */
#define BOARD_PARALLEL_RESULT (BOARD_CONTROL_BASE + 0x3008U)
/* R: State */
#define BOARD_PARALLEL_STATUS (BOARD_CONTROL_BASE + 0x300cU)
#define BOARD_PARALLEL_STATUS_BUSY_MASK 0x1U /* an access is under way */
#define BOARD_PARALLEL_STATUS_BUSY_SHIFT 0

/* ---- Timing generator, lamp and carriage ---- */
#define BOARD_TIMING_BASE (BOARD_CONTROL_BASE + 0x4000U)
#define BOARD_TIMING_SIZE 0x1000U
/* W: Begins a camera's frames, or a scanner's pages */
#define BOARD_TIMING_START (BOARD_CONTROL_BASE + 0x4000U)
/* R: State */
#define BOARD_TIMING_STATUS (BOARD_CONTROL_BASE + 0x4004U)
#define BOARD_TIMING_STATUS_BLANKING_MASK 0x1U /* no active pixel is being read */
#define BOARD_TIMING_STATUS_BLANKING_SHIFT 0
#define BOARD_TIMING_STATUS_STARTED_MASK 0x2U /* START has been written, and STOP has not since */
#define BOARD_TIMING_STATUS_STARTED_SHIFT 1
/* R: Lines that have ended, kept or not */
#define BOARD_TIMING_LINES (BOARD_CONTROL_BASE + 0x4008U)
/* R: Frames or pages that have ended */
#define BOARD_TIMING_FRAMES (BOARD_CONTROL_BASE + 0x400cU)
/* R: The run's --frames */
#define BOARD_TIMING_FRAMES_WANTED (BOARD_CONTROL_BASE + 0x4010U)
/* R: The period of a line */
#define BOARD_TIMING_LINE_NS (BOARD_CONTROL_BASE + 0x4014U)
/* RW: The exposure; reads as the nearest that the sensor can give */
#define BOARD_TIMING_EXPOSURE_NS (BOARD_CONTROL_BASE + 0x4018U)
/* R: The longest exposure */
#define BOARD_TIMING_MAX_EXPOSURE_NS (BOARD_CONTROL_BASE + 0x401cU)
/* RW: 1 lights a scanner's lamp or LEDs */
#define BOARD_TIMING_LAMP (BOARD_CONTROL_BASE + 0x4020U)
/* RW: Moves a scanner's carriage: 0 to the white strip, 1 to the top of the page */
#define BOARD_TIMING_CARRIAGE (BOARD_CONTROL_BASE + 0x4024U)
/* R: The steps of calibration that a scanner's platform file asks for */
#define BOARD_TIMING_CALIBRATION (BOARD_CONTROL_BASE + 0x4028U)
/* W: Lets the frame or page under way finish; then every clock rests until START */
#define BOARD_TIMING_STOP (BOARD_CONTROL_BASE + 0x402cU)
/* RW: A camera's exposure, up to an hour; one that does not fit a frame lengthens it */
#define BOARD_TIMING_EXPOSURE_MS (BOARD_CONTROL_BASE + 0x4030U)

/* ---- Statistics of the picture ---- */
#define BOARD_SINK_BASE (BOARD_CONTROL_BASE + 0x5000U)
#define BOARD_SINK_SIZE 0x1000U
/* W: Fills the next seven from a camera's last frame or a scanner's last line: 0 red, 1 green, 2 blue, 3 all */
#define BOARD_SINK_MEASURE (BOARD_CONTROL_BASE + 0x5000U)
/* R: How many active pixels were measured */
#define BOARD_SINK_PIXELS (BOARD_CONTROL_BASE + 0x5004U)
/* R: Their mean code, times 16 */
#define BOARD_SINK_MEAN_X16 (BOARD_CONTROL_BASE + 0x5008U)
/* R: The shielded pixels' mean, times 16 */
#define BOARD_SINK_BLACK_X16 (BOARD_CONTROL_BASE + 0x500cU)
/* R: The lowest code */
#define BOARD_SINK_MIN (BOARD_CONTROL_BASE + 0x5010U)
/* R: The highest code */
#define BOARD_SINK_MAX (BOARD_CONTROL_BASE + 0x5014U)
/* R: Pixels at code 0 */
#define BOARD_SINK_AT_ZERO (BOARD_CONTROL_BASE + 0x5018U)
/* R: Pixels at the top code */
#define BOARD_SINK_AT_FULL_SCALE (BOARD_CONTROL_BASE + 0x501cU)
/* RW: Averages a scanner's coming lines into a shading reference: 1 dark, 2 white. Reads 0 when that is done */
#define BOARD_SINK_REFERENCE (BOARD_CONTROL_BASE + 0x5020U)

/* ---- Frames to memory, by DMA ---- */
#define BOARD_CAPTURE_BASE (BOARD_CONTROL_BASE + 0x6000U)
#define BOARD_CAPTURE_SIZE 0x1000U
/* RW: Where the next frame goes */
#define BOARD_CAPTURE_ADDRESS (BOARD_CONTROL_BASE + 0x6000U)
/* RW: What to do */
#define BOARD_CAPTURE_CONTROL (BOARD_CONTROL_BASE + 0x6004U)
#define BOARD_CAPTURE_CONTROL_ENABLE_MASK 0x1U /* capture each frame that begins from now on */
#define BOARD_CAPTURE_CONTROL_ENABLE_SHIFT 0
/* RW: The interrupt is high while this is not 0. Each 1 clears its bit */
#define BOARD_CAPTURE_STATUS (BOARD_CONTROL_BASE + 0x6008U)
#define BOARD_CAPTURE_STATUS_DONE_MASK 0x1U /* a whole frame is in memory */
#define BOARD_CAPTURE_STATUS_DONE_SHIFT 0
#define BOARD_CAPTURE_STATUS_OVERRUN_MASK 0x2U /* the memory fell behind, and the rest of a frame was dropped */
#define BOARD_CAPTURE_STATUS_OVERRUN_SHIFT 1
#define BOARD_CAPTURE_STATUS_BUS_ERROR_MASK 0x4U /* a write failed, and the rest of a frame was dropped */
#define BOARD_CAPTURE_STATUS_BUS_ERROR_SHIFT 2
/* RW: The first column to capture */
#define BOARD_CAPTURE_WINDOW_LEFT (BOARD_CONTROL_BASE + 0x600cU)
/* RW: The first row */
#define BOARD_CAPTURE_WINDOW_TOP (BOARD_CONTROL_BASE + 0x6010U)
/* RW: How many columns; 0 takes all up to the edge */
#define BOARD_CAPTURE_WINDOW_WIDTH (BOARD_CONTROL_BASE + 0x6014U)
/* RW: How many rows; likewise */
#define BOARD_CAPTURE_WINDOW_HEIGHT (BOARD_CONTROL_BASE + 0x6018U)
/* R: The columns of a whole frame */
#define BOARD_CAPTURE_WIDTH (BOARD_CONTROL_BASE + 0x601cU)
/* R: Its rows */
#define BOARD_CAPTURE_HEIGHT (BOARD_CONTROL_BASE + 0x6020U)
/* R: Words in a pixel: 1, or 3 for RGB */
#define BOARD_CAPTURE_CHANNELS (BOARD_CONTROL_BASE + 0x6024U)
/* R: A camera's mosaic, from its top left: 0 none, 1 RGGB, 2 GRBG, 3 GBRG, 4 BGGR */
#define BOARD_CAPTURE_FILTER (BOARD_CONTROL_BASE + 0x6028U)

/* ---- Frame memory ---- */
#define BOARD_FRAMES_BASE 0xc0000000U
#define BOARD_FRAMES_SIZE 0x10000000U

/* ---- SysTick and the interrupt controller ---- */
#define BOARD_CORE_BASE 0xe000e000U
#define BOARD_CORE_SIZE 0x1000U
/* RW: SysTick, which counts processor clocks */
#define BOARD_CORE_SYST_CSR 0xe000e010U
#define BOARD_CORE_SYST_CSR_ENABLE_MASK 0x1U /* count */
#define BOARD_CORE_SYST_CSR_ENABLE_SHIFT 0
#define BOARD_CORE_SYST_CSR_TICKINT_MASK 0x2U /* raise the exception at 0 */
#define BOARD_CORE_SYST_CSR_TICKINT_SHIFT 1
#define BOARD_CORE_SYST_CSR_CLKSOURCE_MASK 0x4U /* count the processor's clock, not the reference clock */
#define BOARD_CORE_SYST_CSR_CLKSOURCE_SHIFT 2
#define BOARD_CORE_SYST_CSR_COUNTFLAG_MASK 0x10000U /* reached 0 since the last read */
#define BOARD_CORE_SYST_CSR_COUNTFLAG_SHIFT 16
/* RW: SysTick's reload value */
#define BOARD_CORE_SYST_RVR 0xe000e014U
/* RW: SysTick's count; a write clears it */
#define BOARD_CORE_SYST_CVR 0xe000e018U
/* RW: Each 1 enables an interrupt */
#define BOARD_CORE_ISER 0xe000e100U
/* RW: Each 1 disables an interrupt */
#define BOARD_CORE_ICER 0xe000e180U
/* RW: Each 1 makes an interrupt pending */
#define BOARD_CORE_ISPR 0xe000e200U
/* RW: Each 1 withdraws a pending interrupt */
#define BOARD_CORE_ICPR 0xe000e280U
/* RW: The priorities of interrupts 0 to 3 */
#define BOARD_CORE_IPR0 0xe000e400U
/* R: Which Cortex-M */
#define BOARD_CORE_CPUID 0xe000ed00U
/* RW: Exception state */
#define BOARD_CORE_ICSR 0xe000ed04U
#define BOARD_CORE_ICSR_VECTACTIVE_MASK 0x1ffU /* the running exception */
#define BOARD_CORE_ICSR_VECTACTIVE_SHIFT 0
#define BOARD_CORE_ICSR_PENDSTCLR_MASK 0x2000000U /* withdraw SysTick */
#define BOARD_CORE_ICSR_PENDSTCLR_SHIFT 25
#define BOARD_CORE_ICSR_PENDSTSET_MASK 0x4000000U /* raise SysTick */
#define BOARD_CORE_ICSR_PENDSTSET_SHIFT 26
#define BOARD_CORE_ICSR_PENDSVCLR_MASK 0x8000000U /* withdraw PendSV */
#define BOARD_CORE_ICSR_PENDSVCLR_SHIFT 27
#define BOARD_CORE_ICSR_PENDSVSET_MASK 0x10000000U /* raise PendSV */
#define BOARD_CORE_ICSR_PENDSVSET_SHIFT 28
/* RW: The address of the vector table */
#define BOARD_CORE_VTOR 0xe000ed08U
/* RW: Priority grouping; reset */
#define BOARD_CORE_AIRCR 0xe000ed0cU
/* RW: How the processor sleeps */
#define BOARD_CORE_SCR 0xe000ed10U
/* RW: Traps; the stack's alignment */
#define BOARD_CORE_CCR 0xe000ed14U
/* RW: The priorities of the faults */
#define BOARD_CORE_SHPR1 0xe000ed18U
/* RW: The priority of SVCall */
#define BOARD_CORE_SHPR2 0xe000ed1cU
/* RW: The priorities of PendSV and SysTick */
#define BOARD_CORE_SHPR3 0xe000ed20U
/* RW: Enables the faults' own handlers */
#define BOARD_CORE_SHCSR 0xe000ed24U
/* RW: Enables the FPU */
#define BOARD_CORE_CPACR 0xe000ed88U
/* RW: Stored only */
#define BOARD_CORE_FPCCR 0xe000ef34U
/* RW: Where the FPU's registers were last stacked */
#define BOARD_CORE_FPCAR 0xe000ef38U

#endif
