#include "platforms/io/capture/binary/binary_formats.hpp"

#include "platforms/io/capture/words.hpp"
#include "platforms/io/text/byte_source.hpp"
#include "platforms/io/text/encoding.hpp"

#include <boost/algorithm/string/predicate.hpp>
#include <fmt/core.h>

#include <fstream>

namespace afesim::io::detail {
namespace {

using namespace std::string_view_literals;

struct unread_format {
    std::string_view signature; ///< Within the first bytes. If it is empty, the extension must do.
    std::string_view extensions;
    std::string_view name;
    std::string_view cure;
};

constexpr std::string_view save_as_csv =
    "save the waveform as CSV on the scope, or export it from the maker's software";

constexpr unread_format unread_formats[] = {
    {"WAVEDESC", " .trc ", "a LeCroy waveform (.trc)",
     "save it on the scope as CSV, which is its Excel format, with times"},
    {":WFM#", "", "a Tektronix waveform (.wfm)", save_as_csv},
    {":WFMP", " .isf ", "a Tektronix waveform (.isf)", save_as_csv},
    {"\xA5\xA5", "", "a Rigol waveform (.wfm)", save_as_csv},
    {"", " .wfm ", "a scope's waveform (.wfm)", save_as_csv},
    {"AG10", "", "a Keysight waveform (.bin)", save_as_csv},
    {"RG0", "", "a Rigol waveform (.bin)", save_as_csv},
    {"SPB", "", "an Owon waveform (.bin)", save_as_csv},
    {"Format,1.0B;", " .lsf ", "a GW Instek waveform (.lsf)", save_as_csv},
    {"", " .wdf .wvf ", "a Yokogawa waveform", save_as_csv},
    {"", " .psdata ", "a PicoScope file", "save it from PicoScope as CSV"},
    {"Data save", " .logicdata ", "a Saleae Logic 1 session (.logicdata)", "export it from Logic as CSV or VCD"},
    {"<SALEAE>", "", "a binary Saleae export", "export the raw data as CSV"},
    {"", " .sal ", "a Saleae Logic 2 session (.sal)", "export the raw data as CSV"},
    {"", " .dsl ", "a DSView session (.dsl)", "export it from DSView as VCD or CSV"},
    {"", " .kvdat ", "a Kingst session", "export it from KingstVIS as CSV"},
    {"", " .ila ", "a Vivado ILA archive (.ila)", "write it with write_hw_ila_data -csv_file or -vcd_file"},
    {"GHDLwave", "", "a GHW dump", "run GHDL with --vcd or --fst"},
    {"", " .wlf ", "a ModelSim or Questa dump (.wlf)", "convert it with wlf2vcd"},
    {"", " .fsdb .vpd ", "a Synopsys dump", "convert it with fsdb2vcd or vpd2vcd"},
    {"", " .lxt .lxt2 .lx2 .vzt ", "one of GTKWave's older dumps", "export it from GTKWave as VCD"},
    {"", " .wdb ", "a Vivado simulation database (.wdb)", "dump a VCD with open_vcd and log_vcd"},
    {"\x89HDF", "", "an HDF5 file", "export it as CSV"},
    {"MATLAB 5", " .mat ", "a MATLAB file", "export it as CSV"},
    {"TDSm", "", "an NI TDMS file", "export it as CSV"},
    {"\xD0\xCF\x11\xE0", " .xlsx .xls .ods ", "a workbook", "save the sheet as CSV"},
    {"", " .bin .dat ", "a binary file, perhaps a scope's", "export it as CSV"},
};

bool is_binary(std::string_view head) {
    const auto is_control = [](char c) { return (c >= 0 && c < '\t') || (c > '\r' && c < '\x1A'); };
    return detect_wide_encoding(head).name == nullptr && std::any_of(head.begin(), head.end(), is_control);
}

void refuse_unread_format(const std::filesystem::path& file, std::string_view head) {
    const std::string extension = " " + lower_case(file.extension().string()) + " ";
    const auto refuse = [&](const unread_format& format) {
        throw input_error(
            fmt::format("{}: this is {}, which is not read; {}", file.string(), format.name, format.cure));
    };
    for (const unread_format& format : unread_formats)
        if (!format.signature.empty() &&
            head.substr(0, format.signature.size() > 4 ? 32 : format.signature.size()).find(format.signature) !=
                head.npos)
            refuse(format);
    for (const unread_format& format : unread_formats)
        if (format.extensions.find(extension) != std::string_view::npos) refuse(format);
}

bool starts_like_spice_raw(std::string head) {
    head.erase(std::remove(head.begin(), head.end(), '\0'), head.end()); // LTspice writes UTF-16.
    return head.find("Title:") < 4 && head.find("\nPlotname:") != std::string::npos;
}

bool starts_like_fst(std::string_view head) {
    constexpr std::size_t wrapper_bytes = 17;
    const bool is_wrapped =
        head.size() > wrapper_bytes && head[0] == '\xFE' && head.substr(wrapper_bytes, 2) == "\x1F\x8B";
    return is_wrapped || head.substr(0, 9) == "\0\0\0\0\0\0\0\1\x49"sv;
}

} // namespace

std::unique_ptr<capture> open_binary(const std::filesystem::path& file, const reading_options& options) {
    std::string head(4096, '\0');
    head.resize(open_bytes(file)->read(head.data(), head.size()));
    const bool is_fst = starts_like_fst(head), is_spice = starts_like_spice_raw(head);
    if (!is_fst && !is_spice && is_binary(head)) refuse_unread_format(file, head);
    if (!is_fst && !is_spice && !boost::starts_with(head, "PK\3\4")) return nullptr;
    if (std::ifstream(file).get() == 0x1F)
        throw input_error(file.string() + ": only a VCD or a table is read while gzipped; unpack it first");
    if (is_fst) return open_fst(file, options);
    return is_spice ? open_spice_raw(file, options) : open_sigrok_session(file, options);
}

} // namespace afesim::io::detail
