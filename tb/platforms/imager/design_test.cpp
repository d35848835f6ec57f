#include "tb/platforms/imager/test_system.hpp"

namespace afesim::test {
namespace {

using Catch::Contains;

TEST_CASE("a design that cannot be used names the cause") {
    CHECK_THROWS_WITH(design{"camera-cxd3301"}, Contains("camera-cxd3301r"));
    CHECK_THROWS_WITH(camera("a", tiny_camera({"sensor.widht=64"})),
                      Contains("unknown key") && Contains("sensor.width"));
    CHECK_THROWS_WITH(camera("b", tiny_camera({"sensor.width=1"})), Contains("sensor.width = 1"));
    CHECK_THROWS_WITH(camera("c", tiny_scanner()), Contains("afesim::scanner"));
    CHECK_THROWS_WITH(scanner("d", tiny_camera()), Contains("afesim::camera"));
    CHECK_THROWS_WITH(camera("e", tiny_camera().write(16, 0)), Contains("an address of 4 bits"));
}

TEST_CASE("a module keeps its own copy of a design, which can come from a file and end in a write") {
    const scratch_folder folder;
    const auto file = folder.write("mine.toml", "extends = \"camera-cxd3301r\"\nsensor.height = 8\n");
    auto chosen = std::make_unique<design>(file);
    chosen->set("sensor.width", "16").write(1, 0x155);
    camera first{"first", *chosen};
    chosen->set("sensor.width", "24");
    camera second{"second", *chosen};
    chosen.reset();

    const album taken{first};
    taken.run_until(1);
    CHECK(taken.frames[0].codes.width == 16);
    CHECK(taken.frames[0].codes.height == 8);
    CHECK(second.shape().width == 24);
    CHECK(first.afe().writes().back().value == 0x155);
}

} // namespace
} // namespace afesim::test
