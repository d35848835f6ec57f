// Firmware that leans on the C and C++ run time, and must print the same both ways.
#include <afesim_fw/board.h>

#include <stdio.h>
#include <stdlib.h>

namespace {

struct shape {
    virtual ~shape() = default;
    virtual int corners() const = 0;
};

struct square : shape {
    int corners() const override { return 4; }
};

struct announcer {
    explicit announcer(const char* own_name) : name(own_name) {
        printf("%s begins at %lu Hz\n", name, static_cast<unsigned long>(board_read32(BOARD_SYSTEM_CLOCK_HZ)));
    }
    ~announcer() {
        board_print(name);
        board_print(" ends\n");
    }
    const char* name;
};

const announcer second("second");
__attribute__((init_priority(200))) const announcer first("first");

} // namespace

int firmware_main() {
    static const announcer local("local");
    const shape* made = new square;
    printf("%d corners, ", made->corners());
    delete made;
    board_print("then ");
    printf("%.3f %2zu %jd 100%%z\n", 22.0 / 7, sizeof(uint32_t), -(intmax_t{1} << 40));
    if (board_read32(BOARD_SYSTEM_ARGUMENT) != 0) exit(3);
    return 0;
}
