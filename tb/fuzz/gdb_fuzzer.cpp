#include "platforms/mcu/cortex_m/gdb/gdb_server.hpp"
#include "tb/fuzz/fuzz_file.hpp"

namespace {

struct small_target : afesim::cortex_m::debug_target {
    std::uint32_t read_register(unsigned index) override {
        afesim::test::require(index < register_count());
        return index;
    }
    void write_register(unsigned index, std::uint32_t) override { afesim::test::require(index < register_count()); }
    std::vector<std::uint8_t> read_memory(std::uint32_t address, std::uint32_t length) override {
        return std::vector<std::uint8_t>(address < 0x10000 ? length : 0);
    }
    bool write_memory(std::uint32_t address, const std::vector<std::uint8_t>&) override { return address < 0x10000; }
    bool has_fpu() const override { return true; }
    void reset_system() override {}
    std::string time_text() override { return "0 s"; }
};

} // namespace

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
    using namespace afesim::cortex_m;
    small_target target;
    const std::string reply = gdb_server(0, target).answer({reinterpret_cast<const char*>(data), size});
    afesim::test::require(reply.size() <= gdb_link::max_packet_bytes);
    return 0;
}
