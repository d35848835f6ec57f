#pragma once

#include <systemc>

namespace afesim::board {

class imager_board;

/// Brings the chip up to the present in the middle of each picture. Where line mode cuts a run decides the last bit
/// of a few codes, so this keeps the frames that users have stored the same, bit for bit.
class middle_cut : public sc_core::sc_module {
public:
    middle_cut(const sc_core::sc_module_name& name, const imager_board& board);

private:
    void plan_cut();
    void cut();

    const imager_board& board_;
    sc_core::sc_event due_;
};

} // namespace afesim::board
