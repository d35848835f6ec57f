#pragma once

#include "platforms/imager/detail/control/peripheral.hpp"

#include <afesim/core/detail/diagnostic_log.hpp>
#include <afesim/core/detail/processes.hpp>
#include <afesim/platforms/imager/imager.hpp>

#include <deque>

namespace afesim::board {

/// The CAPTURE block. Rows wait in a short queue for a thread of its own, so that no memory can hold up the read-out.
class capture : public detail::peripheral {
public:
    /// Works the module's `dma` and `irq`.
    capture(const sc_core::sc_module_name& name, imager& face, detail::diagnostic_log& log);

    void take(const frame_row& row);

private:
    AFESIM_HAS_PROCESS(capture);

    /// What the registers held as a frame's first row came.
    struct order {
        std::size_t frame;
        std::uint64_t address;
        std::size_t left, top, width, height;
    };
    struct queued_row {
        std::size_t frame;
        std::uint64_t address;
        std::vector<unsigned char> bytes;
        bool is_last;
    };

    void implement_registers();
    void begin_frame(const frame_row& first);
    void drop_frame(std::size_t frame, const detail::mmio_field& flag);
    void write_rows();
    tlm::tlm_response_status write_row(queued_row& row);
    tlm::tlm_response_status write_burst(std::uint64_t address, unsigned char* bytes, std::size_t length);
    void set_status(std::uint32_t status);
    void drive_irq();

    imager& face_;
    detail::diagnostic_log& log_;
    std::uint32_t address_ = 0, left_ = 0, top_ = 0, width_ = 0, height_ = 0;
    picoseconds enabled_since_ = never;
    std::uint32_t status_ = 0;

    std::optional<order> order_;
    std::deque<queued_row> queue_; ///< The first is being written.
    bool takes_bursts_ = true;
    tlm::tlm_generic_payload payload_;
    sc_core::sc_event row_queued_;
    sc_core::sc_event status_changed_;
};

} // namespace afesim::board
