#pragma once

#include <afesim/afe/front_end.hpp>
#include <afesim/core/ports.hpp>
#include <afesim/core/time_value.hpp>
#include <afesim/dsp/frame_sink.hpp>
#include <afesim/platforms/imager/design.hpp>

#include <tlm_utils/simple_initiator_socket.h>
#include <tlm_utils/simple_target_socket.h>

#include <filesystem>
#include <functional>
#include <utility>
#include <vector>

namespace afesim {

namespace board {
class imager_board;
}

/// Line mode passes a line at a time. Pin mode moves every edge.
enum class accuracy { line, pin };

/// The size of a frame or a page, in active pixels.
struct frame_shape {
    std::size_t width = 0;
    std::size_t height = 0;
    std::size_t channels = 1; ///< 3 from a colour scanner: red, green and blue, side by side.
    colour_filter filter = colour_filter::monochrome;
};

/// One row of a frame or a page. Its pointers are valid until the call that passes it returns.
struct frame_row {
    std::size_t frame = 0;
    picoseconds frame_start = 0;
    frame_shape shape;
    std::size_t number = 0;
    const std::uint16_t* codes = nullptr; ///< Decoded, but not corrected.
    const float* light = nullptr;         ///< Scanners only: 0 at the dark reference and 1 at the white one.
};

/// What a trace keeps. Without times, lines or frames: the start, each register access, two lines in mid-picture, and
/// the first occurrence of each violation.
struct trace_selection {
    std::vector<std::pair<time_value, time_value>> times = {}; ///< From, to.
    std::vector<std::pair<unsigned, unsigned>> lines = {};     ///< First and last, from a frame's start.
    std::vector<std::string> signals = {};                     ///< Names, in which * matches any text.
    /// First and last: whole, or their `lines`. Without any, the lines are frame 0's.
    std::vector<std::pair<unsigned, unsigned>> frames = {};
};

/// What cameras and scanners have in common. A scanner's frame is a page. Every port and socket may stay unbound.
/// Whatever cannot be used, or cannot be written, throws a std::runtime_error that names the cause.
class imager : public sc_core::sc_module {
public:
    /// The register blocks. Unbound, the module brings itself up and starts. Bound, it waits for a driver.
    tlm_utils::simple_target_socket_optional<imager, 32> control{"control"};
    /// Writes the frames that the CAPTURE block asks for, a row at a time.
    tlm_utils::simple_initiator_socket_optional<imager, 32> dma{"dma"};
    logic_out irq{"irq"}; ///< High while CAPTURE.STATUS is not 0.
    logic_out hd{"hd"};   ///< The line sync, in both modes.
    logic_out vd{"vd"};   ///< The frame sync. A scanner's marks each row.

    /// These must return without waiting. A scanner holds a whole page only if on_frame is set as that page begins.
    std::function<void(const frame&)> on_frame;
    std::function<void(const frame_row&)> on_row;
    /// Told the code that a driver writes to SYSTEM.EXIT.
    std::function<void(int)> on_exit;

    ~imager() override;

    /// In pin mode, a call before the simulation puts all of the chip's pins on signals, which is slower.
    front_end& afe() const;
    frame_shape shape() const;

    /// As the command's --scene: an image file, "chart", "dark" or "flat:FRACTION". It counts from the next frame.
    void set_scene(const std::string& name);
    /// Linear light, in one channel or three, where 1 is white.
    void set_scene(light_image picture);
    /// Scales the light, from the next read-out on.
    void set_light_level(double factor);

    /// As TIMING.START and TIMING.STOP. A stop lets the frame under way finish, and then the clocks rest.
    void start();
    void stop();
    /// Notified as TIMING.LINES and TIMING.FRAMES count, which is as blanking begins.
    const sc_core::sc_event& line_ended() const;
    const sc_core::sc_event& frame_ended() const;

    /// Before the simulation: puts your signal in the place of the net of a control pin or a pulse. With a control
    /// pin, bringing the chip up and starting are yours. A pulse selects pin mode.
    void take_over(const std::string& pin, const sc_core::sc_signal_in_if<bool>& signal);
    template <int Width>
    void take_over(const std::string& pin, sc_core::sc_signal_inout_if<sc_dt::sc_lv<Width>>& signal) {
        take_over_bus(pin, Width, std::make_unique<detail::typed_bus_wires<Width>>(signal));
    }

    /// The chip's and the board's: each broken rule once.
    std::vector<violation> violations() const;
    /// Writes report.html and report.json, of all that has been simulated so far.
    void write_report(const std::filesystem::path& folder) const;

    /// Before the simulation: writes the nets, nodes and registers to a trace.
    void trace_to(const std::filesystem::path& file, const trace_selection& selection = {});
    /// Completes the trace and puts it in place, as sc_stop and the destructor do.
    void close_trace();

protected:
    using board_maker = std::function<std::unique_ptr<board::imager_board>(imager&)>;

    imager(const sc_core::sc_module_name& name, const board_maker& make_board);

    void end_of_elaboration() override;
    void end_of_simulation() override;

private:
    friend class board::imager_board;
    struct own_trace;

    void b_transport(tlm::tlm_generic_payload& payload, sc_core::sc_time& delay);
    unsigned transport_dbg(tlm::tlm_generic_payload& payload);
    void take_over_bus(const std::string& pin, unsigned width, std::unique_ptr<detail::bus_wires> wires);

    std::unique_ptr<own_trace> trace_;
    std::unique_ptr<board::imager_board> board_;
};

} // namespace afesim
