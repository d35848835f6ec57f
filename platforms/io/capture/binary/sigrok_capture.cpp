#include "platforms/io/capture/binary/binary_formats.hpp"
#include "platforms/io/capture/binary/zip_archive.hpp"
#include "platforms/io/capture/cell.hpp"
#include "platforms/io/capture/merged_stream.hpp"
#include "platforms/io/capture/words.hpp"
#include "platforms/io/output/interruption.hpp"

#include <fmt/core.h>

#include <cmath>
#include <cstring>
#include <sstream>

namespace afesim::io::detail {
namespace {

constexpr std::size_t max_probes = 1024;

/// One run of samples in a session: all the logic lines, a bit each, or one analog channel, as floats.
struct sample_track {
    std::vector<std::string> members;
    std::size_t sample_bytes = sizeof(float);
    bool is_logic = false;
    std::vector<std::pair<std::size_t, std::uint32_t>> channels; ///< Each with its bit.
};

/// Gives a line's changes, and each sample of an analog channel.
class track_stream final : public capture_stream {
public:
    track_stream(const zip_archive& archive, sample_track track, const capture_header& header)
        : track_(std::move(track)), reader_(archive, track_.members), file_(header.file),
          period_ps_(header.sample_period_ps.value_or(1)) {}

    const std::vector<capture_event>& next_events() override {
        constexpr std::size_t batch = 4096;
        const std::size_t size = track_.sample_bytes;
        events_.clear();
        while (events_.empty() && !ended_) {
            throw_if_interrupted();
            bytes_.resize(batch * size);
            bytes_.resize(reader_.read(bytes_.data(), bytes_.size()));
            ended_ = bytes_.size() < batch * size;
            const std::uint64_t samples_after = samples_ + bytes_.size() / size;
            if (static_cast<long double>(samples_after) * period_ps_ > max_capture_time)
                throw input_error(
                    fmt::format("{}: the time is past the limit of {} s", file_, to_seconds(max_capture_time)));
            for (std::size_t at = 0; at + size <= bytes_.size(); at += size, ++samples_)
                track_.is_logic ? add_changes({&bytes_[at], size}) : add_sample(&bytes_[at]);
        }
        return events_;
    }

    picoseconds time_reached() const override { return std::llrint(static_cast<long double>(samples_) * period_ps_); }

    std::vector<std::string> warnings() const override {
        if (bytes_.size() % track_.sample_bytes == 0) return {};
        return {file_ + ": the data ends within a sample; it was read up to there"};
    }

private:
    void add_changes(std::string_view sample) {
        if (sample == previous_) return;
        for (const auto& [bit, channel] : track_.channels) {
            const auto level = [bit = bit](std::string_view bytes) { return (bytes[bit / 8] >> bit % 8 & 1) != 0; };
            if (!previous_.empty() && level(sample) == level(previous_)) continue;
            events_.push_back(
                {time_reached(), channel, capture_event::type::value, {level(sample), 0}, level(sample) ? 1.0 : 0.0});
        }
        previous_ = sample;
    }

    void add_sample(const char* bytes) {
        float value = 0;
        std::memcpy(&value, bytes, sizeof value);
        if (std::isfinite(value))
            events_.push_back(
                {time_reached(), track_.channels[0].second, capture_event::type::value, all_unknown, value});
    }

    sample_track track_;
    zip_archive::reader reader_;
    std::string file_;
    long double period_ps_;
    std::string bytes_;
    std::string previous_;
    std::vector<capture_event> events_;
    std::uint64_t samples_ = 0;
    bool ended_ = false;
};

class sigrok_capture final : public capture {
public:
    sigrok_capture(const std::string& file, const reading_options& options) : archive_(file) {
        header_.file = file;
        header_.format = "sigrok session";
        header_.samples_analog = true;
        read_metadata();
        add_logic();
        for (std::size_t number = 1; number <= max_probes; ++number) add_analog(number);
        if (tracks_.empty()) fail("the session has no channels");
        set_period(options);
    }

    const capture_header& header() const override { return header_; }

    std::unique_ptr<capture_stream> read(std::vector<bool> wanted) const override {
        const auto is_unwanted = [&](const auto& channel) { return !wanted[channel.second]; };
        std::vector<std::unique_ptr<capture_stream>> streams;
        for (sample_track track : tracks_) {
            auto& channels = track.channels;
            channels.erase(std::remove_if(channels.begin(), channels.end(), is_unwanted), channels.end());
            if (!channels.empty())
                streams.push_back(std::make_unique<track_stream>(archive_, std::move(track), header_));
        }
        return merge_streams(std::move(streams));
    }

private:
    [[noreturn]] void fail(std::string_view cause) const {
        throw input_error(fmt::format("{}: {}", header_.file, cause));
    }

    void read_metadata() {
        if (!archive_.holds("metadata") || !archive_.holds("version"))
            fail("this zip archive is not a sigrok session; unpack it, or export its data as VCD or CSV");
        std::string text(1 << 20, '\0');
        text.resize(zip_archive::reader(archive_, {"metadata"}).read(text.data(), text.size()));
        std::istringstream lines(text);
        for (std::string line; std::getline(lines, line);) {
            std::string_view rest = line;
            take_suffix(rest, "\r");
            if (rest == "[device 2]") fail("the session holds several devices; save one at a time");
            if (const std::size_t equals = rest.find('='); equals != rest.npos)
                metadata_.emplace(trimmed(rest.substr(0, equals)), trimmed(rest.substr(equals + 1)));
        }
    }

    /// The samples lie in one member, or in several that are numbered from 1.
    std::vector<std::string> members_of(const std::string& name) const {
        if (archive_.holds(name)) return {name};
        std::vector<std::string> members;
        for (std::size_t number = 1; number <= archive_.member_count(); ++number) {
            std::string member = fmt::format("{}-{}", name, number);
            if (!archive_.holds(member)) continue;
            if (members.size() + 1 != number) fail(fmt::format("the session lacks {}-{}", name, members.size() + 1));
            members.push_back(std::move(member));
        }
        if (members.empty()) fail("the session lacks its samples, " + name);
        return members;
    }

    std::uint32_t add_channel(const std::string& name, signal_kind kind) {
        header_.declare(name, kind);
        header_.channels.back().width = 1;
        if (header_.signals.back().range.value_or(bit_range{}).width() > 1) header_.signals.back().range.reset();
        return header_.signals.back().channel;
    }

    void add_logic() {
        sample_track track{{}, whole_text_as<std::size_t>(metadata_["unitsize"]).value_or(0), true, {}};
        for (std::size_t bit = 0; bit < max_probes; ++bit) {
            const auto name = metadata_.find(fmt::format("probe{}", bit + 1));
            if (name == metadata_.end()) continue;
            if (bit / 8 >= track.sample_bytes || track.sample_bytes > max_probes / 8)
                fail(fmt::format("{} does not fit samples of {} bytes", name->first, track.sample_bytes));
            track.channels.emplace_back(bit, add_channel(name->second, signal_kind::logic));
        }
        if (track.channels.empty()) return;
        track.members = members_of(metadata_["capturefile"]);
        tracks_.push_back(std::move(track));
    }

    void add_analog(std::size_t number) {
        const auto name = metadata_.find(fmt::format("analog{}", number));
        if (name == metadata_.end()) return;
        tracks_.push_back({members_of(fmt::format("analog-1-{}", number)),
                           sizeof(float),
                           false,
                           {{0, add_channel(name->second, signal_kind::analog)}}});
    }

    void set_period(const reading_options& options) {
        auto rate_hz = options.sample_rate_hz;
        std::string source = "from --sample-rate";
        if (options.time_unit_s) {
            if (rate_hz) fail("a session has no stamps, so --sample-rate and --time-unit say the same; give one");
            rate_hz = 1 / *options.time_unit_s;
            source = "from --time-unit";
        } else if (!rate_hz) {
            rate_hz = parse_stated_figure(metadata_["samplerate"], dimension::rate);
            source = "from the session's sample rate";
        }
        if (!rate_hz || !(*rate_hz >= 1e-3 && *rate_hz <= 1e15))
            throw missing_time_axis(header_.file +
                                    ": the session states no sample rate; give one, as in --sample-rate 100MHz");
        header_.sample_period_ps = 1e12 / *rate_hz;
        header_.time_base = fmt::format("the samples, {} apart, {}", figure_text(1 / *rate_hz, "s"), source);
    }

    zip_archive archive_;
    capture_header header_;
    std::map<std::string, std::string> metadata_;
    std::vector<sample_track> tracks_;
};

} // namespace

std::unique_ptr<capture> open_sigrok_session(const std::filesystem::path& file, const reading_options& options) {
    return std::make_unique<sigrok_capture>(file.string(), options);
}

} // namespace afesim::io::detail
