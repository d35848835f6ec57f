#include "tb/system/mistakes/examples.hpp"

namespace afesim::test {
namespace {

/// A command with --junit, whose file is read by libxml2.
class junit_run {
public:
    explicit junit_run(const words& command) : run(command + words{"--junit", file()}) {}

    std::string file() const { return folder_ / "verdict.xml"; }
    std::string text(const std::string& xpath) const {
        process_result found = run_process({"xmllint", "--xpath", "string(" + xpath + ")", file()});
        INFO(found.err);
        REQUIRE(found.status == 0);
        if (!found.out.empty() && found.out.back() == '\n') found.out.pop_back();
        return found.out;
    }

private:
    scratch_folder folder_;

public:
    const command_run run;
};

} // namespace

TEST_CASE("JUnit: each rule is one case, an error fails it, and a warning is its output") {
    const junit_run junit(mistake("wrong-latency", "dark", {"timing.h1.width=93%", "afe.rules_off=[tDP]"}));
    CHECK(junit.run.result.status == 0);
    CHECK(junit.text("count(//testcase[failure])") == "1");
    CHECK_THAT(junit.text("//testcase[@name='wrong_latency']/failure/@message"), Catch::Contains("need 11"));
    CHECK_THAT(junit.text("//testcase[@name='sample_unsettled']/system-out"), Catch::StartsWith("warning: "));
    CHECK(junit.text("//testcase[@name='tDP']/skipped/@message") == "Switched off");
    for (const std::string passed : {"run", "tCKP", "tINHIBIT", "no_reset", "write_in_picture", "black_not_settled"})
        CHECK(junit.text("count(//testcase[@name='" + passed + "'][not(*)])") == "1");
    CHECK(junit.text("//testsuite/@tests") == junit.text("count(//testcase)"));
    CHECK(junit.text("//testsuite/@skipped") == junit.text("count(//skipped)"));
    CHECK(junit.text("//testsuite/@failures") == "1");
}

TEST_CASE("JUnit: it is written when the firmware fails") {
    const junit_run junit(mistake("search-wraps", "dark", {"page.rows=8"}));
    CHECK(junit.run.result.status == 1);
    CHECK_THAT(junit.text("//testcase[@name='run']/failure"), Catch::Contains("exit code 3"));
}

TEST_CASE("JUnit: any file name leaves it well-formed") {
    const scratch_folder folder;
    const std::string file = folder.write("<a> & \"b\" 'c' ]]> \x01\xff\xed\xa0\x80\xef\xbf\xbf \u00b5.toml",
                                          "extends = \"" + mistakes_folder + "right/camera-cxd3301r.toml\"");
    const junit_run junit({"run", file});
    CHECK_THAT(junit.text("//testsuite/@name"),
               Catch::Contains("<a> & \"b\" 'c' ]]>") && Catch::EndsWith(" \u00b5.toml"));
    CHECK(junit.text("//testsuite/@failures") == "0");
}

TEST_CASE("JUnit: a replay writes it too, but never over its capture") {
    const scratch_folder folder;
    const std::string capture = folder.write("fast.csv", "time,ADCK\n0,0\n1e-8,1\n2e-8,0\n3e-8,1\n4e-8,0\n5e-8,1\n");
    const junit_run junit({"replay", capture, "--chip", "cxd3301r"});
    CHECK_THAT(junit.text("//testcase[@name='tCKP']"), Catch::Contains("20 ns"));
    CHECK(junit.text("count(//testcase[@name='tDS']/skipped)") == "1");

    const command_run refused({"replay", capture, "--chip", "cxd3301r", "--junit", capture});
    CHECK(refused.result.status == 2);
    CHECK_THAT(read_file(capture), Catch::StartsWith("time,ADCK"));
}

} // namespace afesim::test
