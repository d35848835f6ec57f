#pragma once

#include "tb/support/files.hpp"
#include "tb/support/process.hpp"

#include <unistd.h>

namespace afesim::test {

/// Loads a page in headless Chromium, off the network. `out` is the document as parsed, and `err` has the console.
inline process_result open_in_browser(const std::filesystem::path& page) {
    const scratch_folder profile;
    std::vector<std::string> words{"chromium",
                                   "--headless",
                                   "--disable-gpu",
                                   "--disable-quic",
                                   "--no-first-run",
                                   "--disable-background-networking",
                                   "--disable-component-update",
                                   "--disable-sync",
                                   "--host-resolver-rules=MAP * ~NOTFOUND",
                                   "--enable-logging=stderr",
                                   "--user-data-dir=" + profile.path().string(),
                                   "--dump-dom",
                                   "file://" + page.string()};
    if (geteuid() == 0) words.emplace_back("--no-sandbox");
    return run_process(words);
}

} // namespace afesim::test
