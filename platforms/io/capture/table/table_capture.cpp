#include "platforms/io/capture/table/table_capture.hpp"

#include "platforms/io/capture/merged_stream.hpp"
#include "platforms/io/capture/table/block_stream.hpp"
#include "platforms/io/capture/table/repeated_stamps.hpp"

#include <algorithm>

namespace afesim::io::detail {
namespace {

class table_capture final : public capture {
public:
    explicit table_capture(table_layout layout) : layout_(std::move(layout)) {}

    const capture_header& header() const override { return layout_.header; }

    std::unique_ptr<capture_stream> read(std::vector<bool> wanted) const override {
        const std::string& file = layout_.header.file;
        const auto is_wanted = [&](const signal_column& signal) { return wanted[signal.channel]; };
        std::vector<std::unique_ptr<capture_stream>> streams;
        for (const table_block& block : layout_.blocks) {
            if (std::none_of(block.signals.begin(), block.signals.end(), is_wanted)) continue;
            if (!block.time.position) {
                streams.push_back(read_block(file, block, wanted));
                continue;
            }
            auto rows = read_block(file, block, std::vector<bool>(wanted.size(), true));
            streams.push_back(spread_repeated_stamps(std::move(rows), file, wanted));
        }
        return merge_streams(std::move(streams));
    }

private:
    table_layout layout_;
};

} // namespace

std::unique_ptr<capture> open_table(const std::filesystem::path& file, const reading_options& options) {
    return std::make_unique<table_capture>(find_table_layout(file, options));
}

} // namespace afesim::io::detail
