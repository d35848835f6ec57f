#include <afesim/core/detail/callback_guard.hpp>

#include <afesim/core/detail/processes.hpp>

#include <string>
#include <string_view>

namespace afesim::detail {

callback_guard::callback_guard(const sc_core::sc_object& owner) : owner_(owner) {
    spawn_method(
        "callback_guard", [this] { refuse(); }, &yielded_);
}

void callback_guard::run(const char* name, const std::function<void()>& callback) {
    running_ = name;
    const sc_dt::uint64 delta = sc_core::sc_delta_count();
    yielded_.notify(sc_core::SC_ZERO_TIME);
    try {
        callback();
    } catch (const sc_core::sc_report& report) {
        yielded_.cancel();
        if (std::string_view(report.get_msg_type()) != sc_core::SC_ID_WAIT_NOT_ALLOWED_) throw;
        return refuse();
    } catch (...) {
        yielded_.cancel();
        throw;
    }
    if (sc_core::sc_delta_count() == delta) yielded_.cancel();
}

void callback_guard::refuse() const {
    const std::string message = std::string(owner_.name()) + ": " + running_ +
                                " called wait(), but must return in no time. Notify an event there, and wait in a "
                                "thread of your own";
    SC_REPORT_ERROR("/afesim/wait_in_callback", message.c_str());
}

} // namespace afesim::detail
