// What libFuzzer needs to get through FST files at a useful rate.

#include <cstdint>
#include <random>

#include <unistd.h>

namespace {
const pid_t fuzzer_id = getpid();
}

/// A file whose blocks do not fill it is refused before it is decoded, so its size stays.
extern "C" std::size_t LLVMFuzzerCustomMutator(std::uint8_t* data, std::size_t size, std::size_t, unsigned seed) {
    std::minstd_rand random(seed);
    for (auto changes = 1 + random() % 2; changes > 0 && size > 0; --changes)
        data[random() % size] ^= static_cast<std::uint8_t>(random() % 2 == 0 ? 1U << random() % 8 : random());
    return size;
}

/// fstapi may crash in its own process, which needs no report.
extern "C" void __asan_on_error() { // NOLINT(bugprone-reserved-identifier)
    if (getpid() != fuzzer_id) _exit(1);
}

/// Each pass forks, which takes longer the more freed memory is held back.
extern "C" const char* __asan_default_options() { // NOLINT(bugprone-reserved-identifier)
    return "quarantine_size_mb=4";
}
