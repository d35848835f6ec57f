#include "tb/system/camera/small_camera.hpp"

#include <catch2/catch.hpp>

namespace afesim::test {

TEST_CASE("the FITS file meets the standard, and holds the TIFF's codes with the exposure that made them") {
    const int binning = GENERATE(1, 2);
    const command_run run(small_camera({"sensor.temperature=-12.5degC", "sensor.binning=" + std::to_string(binning)}));
    const std::filesystem::path file = run.folder / "raw-0000.fits";
    CHECK(run_process({"fitsverify", "-q", file}).status == 0);

    // A header is a block of 36 cards, each with a keyword in 8 of its 80 columns and a value from the 11th.
    constexpr std::size_t block = 2880;
    const std::string bytes = read_file(file);
    std::map<std::string, std::string> values;
    for (std::size_t card = 0; card < block; card += 80) {
        std::string keyword;
        std::istringstream(bytes.substr(card, 8)) >> keyword;
        std::istringstream(bytes.substr(card + 10, 70)) >> values[keyword];
    }
    CHECK(std::stod(values["EXPTIME"]) == Approx(1e-3).margin(28e-9));
    CHECK(std::stod(values["CCD-TEMP"]) == -12.5);
    CHECK(std::stoi(values["XBINNING"]) == binning);
    CHECK(values["BAYERPAT"] == (binning == 1 ? "'RGGB" : ""));

    std::vector<std::uint16_t> codes(std::stoul(values["NAXIS1"]) * std::stoul(values["NAXIS2"]));
    for (std::size_t i = 0; i < codes.size(); ++i) {
        const auto byte = [&](std::size_t place) {
            return static_cast<unsigned char>(bytes.at(block + 2 * i + place));
        };
        codes[i] =
            static_cast<std::uint16_t>(static_cast<std::int16_t>(byte(0) << 8 | byte(1)) + std::stoi(values["BZERO"]));
    }
    CHECK(codes == run.raw().samples);
}

} // namespace afesim::test
