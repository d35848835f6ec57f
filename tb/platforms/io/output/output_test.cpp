#include "platforms/io/errors.hpp"
#include "platforms/io/output/interruption.hpp"
#include "platforms/io/output/output_file.hpp"
#include "platforms/io/output/output_folder.hpp"
#include "platforms/io/output/progress_bar.hpp"
#include "tb/support/files.hpp"

#include <catch2/catch.hpp>

#include <csignal>
#include <fcntl.h>
#include <map>
#include <sys/stat.h>
#include <sys/wait.h>
#include <unistd.h>

namespace afesim::test {
namespace {

namespace fs = std::filesystem;
using Catch::Contains;
using listing = std::map<std::string, std::string>;

/// Every file under a folder with its contents; a subfolder holds "/".
listing contents_of(const fs::path& folder) {
    listing found;
    for (const auto& entry : fs::recursive_directory_iterator(folder))
        found[entry.path().lexically_relative(folder)] = entry.is_directory() ? "/" : read_file(entry.path());
    return found;
}

} // namespace

TEST_CASE("results appear at commit, and not before") {
    const scratch_folder folder;
    folder.write("report.json", "old");
    {
        io::output_folder out(folder.path());
        out.write("report.json", "new");
        out.write("emva/descriptor.txt", "v 4");
        out.stage("never-written.txt");
        CHECK(read_file(folder / "report.json") == "old");
        CHECK_FALSE(fs::exists(folder / "emva"));
        out.commit();
        CHECK(out.files() == std::vector<fs::path>{folder / "report.json", folder / "emva/descriptor.txt"});
    }
    CHECK(contents_of(folder.path()) == listing{{"report.json", "new"}, {"emva", "/"}, {"emva/descriptor.txt", "v 4"}});
}

TEST_CASE("a run that does not commit, or whose commit fails, changes nothing") {
    const scratch_folder folder;
    listing before{{"raw-0000.tif", "old"}, {"raw-0001.tif", "old"}, {"pins.vcd", "old"}};
    for (const auto& [name, text] : before) folder.write(name, text);
    {
        io::output_folder out(folder.path());
        out.remove_stale("raw-NNNN.tif");
        io::write_file(out.stage_external(folder / "pins.vcd"), "new");
        for (const char* name : {"raw-0000.tif", "added.txt", "blocked"}) out.write(name, "new");
        if (GENERATE(false, true)) {
            fs::create_directory(folder / "blocked");
            before["blocked"] = "/";
            CHECK_THROWS_WITH(out.commit(), Contains("blocked: Is a directory"));
            CHECK(out.files().empty());
        }
    }
    CHECK(contents_of(folder.path()) == before);
}

TEST_CASE("commit removes stale frames and nothing else") {
    const scratch_folder folder;
    listing expected{{"raw-0001.tif", "new"}};
    for (const char* name : {"raw-0000.tif", "raw-0001.tif", "raw-12345.tif", "codes.csv"}) folder.write(name, "old");
    for (const char* name : {"raw-001.tif", "raw-00001.tif", "raw-best.tif", "raw-0000.tiff", "my-raw-0000.tif",
                             "raw-20240101.tif", "raw-0000.png", "notes.txt"})
        folder.write(name, expected[name] = "mine");
    {
        io::output_folder out(folder.path());
        for (const char* pattern : {"raw-NNNN.tif", "codes.csv", "absent/image-NNNN.png"}) out.remove_stale(pattern);
        out.write(io::numbered_name("raw-NNNN.tif", 1), "new");
        out.commit();
    }
    CHECK(contents_of(folder.path()) == expected);
}

TEST_CASE("staging is cleared after a killed run, but not under a live one") {
    const scratch_folder folder;
    if (fork() == 0) {
        io::output_folder killed(folder.path());
        killed.write("half.txt", "half");
        std::raise(SIGKILL);
    }
    wait(nullptr);
    REQUIRE(contents_of(folder.path()).size() == 2);
    {
        io::output_folder live(folder.path());
        live.write("whole.txt", "whole");
        io::output_folder(folder.path()).commit();
        live.commit();
    }
    CHECK(contents_of(folder.path()) == listing{{"whole.txt", "whole"}});
}

TEST_CASE("an external file gets its folders, and can be kept alone") {
    const scratch_folder folder;
    {
        io::output_folder out(folder / "out");
        out.write("report.json", "{}");
        io::write_file(out.stage_external(folder / "a/b/pins.vcd"), "trace");
        CHECK_THROWS_WITH(out.stage_external(folder / "out/../out/report.json"), Contains("two results"));
        CHECK_THROWS_WITH(out.stage_external(folder / "a"), Contains("Is a directory"));
        out.commit_external();
    }
    CHECK(contents_of(folder.path()) == listing{{"out", "/"}, {"a", "/"}, {"a/b", "/"}, {"a/b/pins.vcd", "trace"}});
}

TEST_CASE("an external pipe or link is not replaced") {
    const scratch_folder folder;
    REQUIRE(mkfifo((folder / "pipe").c_str(), 0600) == 0);
    fs::create_symlink(folder.write("target", "old"), folder / "link");
    io::output_folder out(folder / "out");
    CHECK(out.stage_external(folder / "pipe") == folder / "pipe");
    io::write_file(out.stage_external(folder / "link"), "new");
    out.commit();
    CHECK(fs::is_fifo(folder / "pipe"));
    CHECK(read_file(folder / "target") == "new");
}

TEST_CASE("an unusable folder fails at construction") {
    const scratch_folder folder;
    const fs::path file = folder.write("file", "");
    CHECK_THROWS_AS(io::output_folder(file), io::output_error);
    CHECK_THROWS_AS(io::output_folder(""), io::output_error);
    CHECK_THROWS_WITH(io::output_folder(file / "out"), Contains("file/out: Not a directory"));
    if (geteuid() == 0) return; // Permissions do not bind root.
    fs::create_directory(folder / "locked");
    fs::permissions(folder / "locked", fs::perms::owner_read | fs::perms::owner_exec);
    CHECK_THROWS_WITH(io::output_folder(folder / "locked"), Contains("locked: Permission denied"));
}

TEST_CASE("a full disk is reported, for a short text and a long one") {
    for (const std::size_t size : {1, 100'000})
        CHECK_THROWS_WITH(io::write_file("/dev/full", std::string(size, 'x')), Contains("/dev/full: No space left"));
}

TEST_CASE("a failed write names the result, not its staging folder") {
    const scratch_folder folder;
    io::output_folder out(folder.path());
    const fs::path staged = out.stage("emva/descriptor.txt");
    fs::create_symlink("/dev/full", staged);
    CHECK_THROWS_WITH(io::write_file(staged, "x"),
                      "cannot write " + (folder / "emva/descriptor.txt").string() + ": No space left on device");
}

TEST_CASE("a signal sets the flag") {
    io::watch_for_interruption();
    CHECK_FALSE(io::interrupted());
    CHECK_NOTHROW(io::throw_if_interrupted());
    std::raise(SIGINT);
    CHECK(io::interrupted());
    CHECK_THROWS_MATCHES(io::throw_if_interrupted(), io::interruption,
                         Catch::Predicate<io::interruption>([](const auto& stop) { return stop.exit_status == 130; }));
}

TEST_CASE("the progress line gives the time left") {
    CHECK(io::progress_line("scan", 0.25, 30, 80) == "scan [=====>              ]  25%  1:30 left");
    CHECK(io::progress_line("scan", 0, 30, 80) == "scan [>                   ]   0%");
    CHECK(io::progress_line("scan", 2, 30, 10) == "scan [====");
}

TEST_CASE("a long job leaves a line in a log now and then") {
    const scratch_folder folder;
    std::FILE* log = std::fopen((folder / "log").c_str(), "w");
    REQUIRE(log);
    io::progress_bar("scan", 2, log, 0).update(1);
    std::fclose(log);
    CHECK_THAT(read_file(folder / "log"),
               Catch::StartsWith("scan [==========>         ]  50%") && Catch::EndsWith("\n"));
}

TEST_CASE("the progress bar shows only on a terminal, and erases itself") {
    const auto show_on = [](const fs::path& device) {
        std::FILE* stream = std::fopen(device.c_str(), "w");
        REQUIRE(stream);
        io::progress_bar("scan", 2, stream, 600).update(1);
        std::fclose(stream);
    };
    const scratch_folder folder;
    setenv("TERM", "xterm", 1);
    show_on(folder / "log");
    CHECK(read_file(folder / "log").empty());

    const int terminal = posix_openpt(O_RDWR | O_NOCTTY);
    REQUIRE((terminal >= 0 && unlockpt(terminal) == 0));
    show_on(ptsname(terminal));
    std::string shown;
    for (char c = 0; read(terminal, &c, 1) == 1;) shown += c;
    close(terminal);
    CHECK_THAT(shown, Contains("50%") && Catch::EndsWith("\r\033[K"));
}

} // namespace afesim::test
