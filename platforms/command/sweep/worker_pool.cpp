#include "platforms/command/sweep/worker_pool.hpp"

#include "platforms/command/sweep/records.hpp"
#include "platforms/io/errors.hpp"
#include "platforms/io/output/interruption.hpp"
#include "platforms/io/process/child_process.hpp"

#include <afesim/core/detail/parameter.hpp>

#include <chrono>
#include <cstdlib>
#include <list>

#include <malloc.h>
#include <poll.h>
#include <sched.h>
#include <sys/mman.h>
#include <unistd.h>

namespace afesim::sweep {
namespace {

/// A worker touches all its memory for the first time, and with small pages the faults take a tenth of its life. This
/// makes room on the heap for a sensor's arrays, and asks for huge pages there. It does no harm where there are none.
void prefer_huge_pages() {
    constexpr int largest_block = 32 << 20;
    mallopt(M_MMAP_THRESHOLD, largest_block);
    mallopt(M_TOP_PAD, 2 * largest_block);
    char* const old_end = static_cast<char*>(sbrk(0));
    void* volatile block = std::malloc(largest_block / 2);
    std::free(block);
    if (char* const end = static_cast<char*>(sbrk(0)); end > old_end)
        madvise(old_end, static_cast<std::size_t>(end - old_end), MADV_HUGEPAGE);
}

point_result result_or_cause(const std::function<point_result(std::size_t)>& evaluate, std::size_t point) {
    prefer_huge_pages();
    try {
        return evaluate(point);
    } catch (const io::input_error& error) {
        return {outcome::invalid, error.what()};
    } catch (const std::invalid_argument& error) {
        return {outcome::invalid, error.what()};
    } catch (const std::exception& error) {
        return {outcome::crashed, error.what()};
    }
}

struct worker {
    std::size_t point;
    std::chrono::steady_clock::time_point start = std::chrono::steady_clock::now();
    io::child_process process;
    std::string text;

    worker(std::size_t number, const std::function<point_result(std::size_t)>& evaluate)
        : point(number), process([&](std::FILE* out) {
              return std::fputs(result_line(number, result_or_cause(evaluate, number)).c_str(), out) >= 0;
          }) {}

    /// Nothing while it is still at work.
    std::optional<point_result> result(bool is_readable, double timeout_s) {
        if (is_readable && !process.read_more(text)) {
            if (auto entry = parse_result_line(text)) return std::move(entry->second);
            return point_result{outcome::crashed,
                                process.failure().empty() ? "ended without a result" : process.failure()};
        }
        const std::chrono::duration<double> age = std::chrono::steady_clock::now() - start;
        if (is_readable || age.count() <= timeout_s) return std::nullopt;
        return point_result{outcome::timed_out,
                            "no result within --timeout " +
                                afesim::detail::quantity_text(timeout_s, afesim::detail::unit::second)};
    }
};

} // namespace

void run_in_workers(const std::vector<std::size_t>& points, const pool_limits& limits,
                    const std::function<point_result(std::size_t)>& evaluate,
                    const std::function<void(std::size_t, const point_result&)>& finished) {
    const int patience_ms = static_cast<int>(std::clamp(limits.timeout_s * 1e3, 1.0, 100.0));
    std::list<worker> workers;
    std::vector<pollfd> pipes;
    for (auto next = points.begin(); next != points.end() || !workers.empty();) {
        io::throw_if_interrupted();
        for (; next != points.end() && workers.size() < limits.jobs; ++next) workers.emplace_back(*next, evaluate);

        pipes.clear();
        for (const worker& each : workers) pipes.push_back({each.process.descriptor(), POLLIN, 0});
        if (poll(pipes.data(), pipes.size(), patience_ms) < 0) continue;

        auto each = workers.begin();
        for (const pollfd& pipe : pipes) {
            const auto result = each->result(pipe.revents != 0, limits.timeout_s);
            if (result) finished(each->point, *result);
            each = result ? workers.erase(each) : std::next(each);
        }
    }
}

std::size_t available_processors() {
    cpu_set_t allowed;
    return sched_getaffinity(0, sizeof allowed, &allowed) == 0 ? static_cast<std::size_t>(CPU_COUNT(&allowed)) : 1;
}

} // namespace afesim::sweep
