#include "tb/platforms/io/capture/read_back.hpp"

#include <catch2/catch.hpp>

namespace afesim::test {
namespace {

using Catch::Contains;

TEST_CASE("logic tables in many spellings give one result") {
    const std::string text = GENERATE(
        "Time [s],CS,CLK\n-0.000001,1,0\n0,0,0\n0.0000015,0,1\n0.00125,1,1\n",
        "Time[s], CS, CLK\r\n-1e-6, 1, 0\r\n0.0, 0, 0\r\n\r\n1.5E-06, 0, 1\r\n+1.25e-3, 1, 1",
        "\"Time (µs)\";\"CS\";\"CLK\";\n-1;1;0;\n0;0;0;\n1,5;0;1;\n1.250,0;1;1;\n;;;\n",
        "Timestamp\tCS\tCLK\n\u22121 us\tH\tL\n0 ps\tL\tL\n1.500 \xC2\xB5s\tlow\thigh\n1.25ms\t1.0\t1\n",
        "Time,Unit,CS,CLK\n-1,us,1,0\n0,s,0,0\n1500,ns,0,1\n1.25,ms,1,1\n",
        "time_ns,CS,CLK\n\"-1,000\",1,0\n0,0,0\n\"1,500\",0,1\n\"1,250,000\",1,1\n",
        "Time [s]\tCS\tCLK\n-0.000 001 0\t1\t0\n0.000 000 0\t0\t0\n0.000 001 5\t0\t1\n0.001 250 0\t1\t1\n",
        "Time;CS;CLK\n-1'000 ns;1;0\n0 ns;0;0\n1\u202F500 ns;0;1\n1 250 000 ns;1;1\n",
        "Bench 3\n\nExported,today\nSample,Time,CS,CLK\n,ns,,\n0,-1000,1,0\n1,0,0,0\n2,1500,0,1\n3,1250000,1,1\n",
        "Time [ns],CS,CLK\n-,-,-\n-1000,1,0\n0,0,0\n1500,0,1\n1250000,1,1\n",
        "# t/ns CS CLK\n-1000  1 0\n    0  0 0\n# trigger\n 1500  0 1\n1250000 1 1\n",
        "; Sample rate: 2 MHz\nSample,CS,CLK\n-2,1,0\n0,0,0\n3,0,1\n2500,1,1\n");
    CAPTURE(text);
    const read_back capture(text);
    CHECK(capture.changes == "CS: -1000=1 0=0 1500=0 1250000=1; CLK: -1000=0 0=0 1500=1 1250000=1");
    CHECK(capture.survey.sample_period == 500'000);
    CHECK(capture.warnings.empty());
}

TEST_CASE("dates and Unix times count from the first row") {
    CHECK(read_back("Time [s],A\n2024-02-29T23:59:59.999999999+00:00,0\n2024-03-01 00:00:00.000000062Z,1\n"
                    "2024-03-01T01:30:00.000001+01:30,0\n")
              .changes == "A: 0=0 63=1 1001=0");
    CHECK(read_back("time,A\n1700000000.999999999,0\n1700000001.000000011,1\n").changes == "A: 0=0 12=1");
}

TEST_CASE("sampled rows take their rate and names from comments") {
    const std::string comments = "; Channels (2/8): 0, 1\n; Samplerate: 16 MHz\n";
    const std::string text =
        GENERATE("logic,logic\n1,0\n0,0\n0,1\n", "0,1\n1,0\n0,0\n0,1\n",
                 "nanoseconds,logic,logic\n0,1,0\n62,0,0\n124,0,1\n", "Time,0,1\n0,1,0\n62,0,0\n124,0,1\n");
    CAPTURE(text);
    CHECK(read_back(comments + text).changes == "0: 0=1 62.5=0 125=0; 1: 0=0 62.5=0 125=1");
}

TEST_CASE("a sample clock is found behind times that were rounded to nanoseconds") {
    std::string text = "Time [s],A\n";
    for (int row = 0; row < 40; ++row) text += fmt::format("{:.9f},{}\n", row * (row + 3) / 48e6, row % 2);
    CHECK(read_back(text).survey.sample_period == 41'667);
}

TEST_CASE("buses in tables may be decimal, hexadecimal or binary") {
    CHECK(read_back("t [ns],D[3:0]\n0,10\n1,0xC\n2,0011\n3,zzzz\n4,0b1\n5,01 10\n").changes ==
          "D[3:0]: 0=1010 1=1100 2=0011 3=zzzz 4=0001 5=0110");
    CHECK(read_back("Sample in Buffer,top/d[7:0],top/en\nRadix - UNSIGNED,HEX,HEX\n0,10,0\n1,fe,1\n2,0b,1\n", 1e9)
              .changes == "top/d[7:0]: 0=00010000 1=11111110 2=00001011; top/en: 0=0 1=1 2=1");
    CHECK_THROWS_WITH(read_back("t [ns],D[3:0]\n0,1\n1,16\n"), Contains("line 3") && Contains("'16'"));
}

TEST_CASE("scope and SPICE tables are found by their structure") {
    const auto [name, text] = GENERATE(table<std::string, std::string>({
        {"CH1", "X,CH1,Start,Increment,\nSequence,Volt,-2e-9,2e-9\n0,1.5,\n1,-2.5e-1,\n2,2,\n"},
        {"CH1V", "CH1V,t0 =-2e-09, tInc = 2e-09,\n1.5,,\n-0.25,,\n2,,\n"},
        {"CH2", "Record Length,3,,-2e-9,1.5,\nSample Interval,2e-9,,0,-0.25,\nSource,CH2,,2e-9,2,\n"},
        {"CH1", "\"Record Length\",3,\"Points\",-2e-9,1.5\n\"Sample Interval\",2e-9,s,0,-0.25\n,,,2e-9,2\n"},
        {"CH3", "Model,MSO44\nSample Interval,2e-9\nRecord Length,3\nGating,0.0% to 100.0%\nVertical Offset,0\n"
                "Label,\n\nTIME,CH3\n-2e-9,1.5\n0,-0.25\n2e-9,2\n"},
        {"1", "x-axis,1\nsecond,Volt\n-2.0E-09,+1.5E+00\n+0.0E+00,-250.0E-03\n+2.0E-09,+2.0E+00\n+4.0E-09,\n"},
        {"CH4",
         "Record Length,Analog:3\nSample Interval,CH4:2e-9\nSource,CH4\nSecond,Value\n-2e-9,1.5\n0,-0.25\n2e-9,2\n"},
        {"CH1", "Record Length,3,,Source,CH1\nSample Interval,CH1:2e-9,,Second,Volt\nVertical Unit,CH1:V,,-2e-9,1.5\n"
                "Vertical Scale,CH1:1.0,,0,-0.25\n,,,2e-9,2\n"},
        {"Ampl", "SCOPE,61,Waveform\nSegments,1,SegmentSize,3\nSegment,TrigTime,TimeSinceSegment1\n"
                 "#1,02-Mar-2021 10:00:00,0\nTime,Ampl\n-2e-009,1.5\n0,-0.25\n2e-009,2\n"},
        {"Kanal A", "Zeit;Kanal A\n(ns);(mV)\n\n-2,00000;1500,00000\n0,00000;-250,00000\n2,00000;2000,00000\n"},
        {"V(out)", "time\tV(out)\n-2.0e-009\t1.5e+000\n0.0e+000\t-2.5e-001\n2.0e-009\t2.0e+000\n"},
        {"v(out)", " time   v(out)\n -2n   1.5\n 0   -250m\n 2n   2\n"},
        {"A", "Points,Rate\n3,5e8\nTime (s),A (V)\n-2e-9,1.5\n0,-0.25\n2e-9,2\n"},
    }));
    CAPTURE(text);
    const read_back capture(text);
    CHECK(capture.changes == name + ": -2=1.5V 0=-0.25V 2=2V");
    CHECK(capture.survey.interpolates);
    CHECK(capture.survey.warnings.empty());
    CHECK(capture.warnings.empty() == (capture.readings.find("assumed") == std::string::npos));
}

TEST_CASE("names are found in each layout of a heading") {
    const auto [heading, name] = GENERATE(table<std::string, std::string>({
        {"Time [s],3.3V\n", "3.3V"},
        {"Time,High\n", "High"},
        {"Time,A\nUnit,V\n", "A"},
        {"Time,A\n# first,run\n", "A"},
        {"Time,A\nStep: 1\n", "A"},
        {"# Time,A\ns,V\n", "A"},
        {"Source,A\nTime,12-Jan-20 10:00:00\n", "A"},
        {"Source,A\nTime,,\nWaveform Data,\n", "A"},
        {"Model,X1\nProbe,10\n", "CH1"},
    }));
    CAPTURE(heading);
    CHECK(read_back(heading + "0,0.5\n1e-9,1.5\n2e-9,0.5\n").changes == name + ": 0=0.5V 1=1.5V 2=0.5V");
    CHECK(read_back("# time A\n0\t0.5\n1e-9\t1.5\n").changes == "A: 0=0.5V 1=1.5V");
}

TEST_CASE("decimal commas are read beside exponents that have points, and between commas") {
    const std::string text = GENERATE("#timebase=10000000(ps);#voltbase=500000(uV)\n\n5.00000E-08;1200,000\n1.00000E-"
                                      "07;1040,000\n1.50000E-07;1600,000\n",
                                      "#timebase=10000000(ps),#voltbase=500000(uV)\n\n5,00000E-08;1200,000\n1,00000E-"
                                      "07;1040,000\n1,50000E-07;1600,000\n",
                                      "#timebase=10000000(ps),#voltbase=500000(uV)\n\n5,00000E-08,1200,000\n1,00000E-"
                                      "07,1040,000\n1,50000E-07,1600,000\n",
                                      "#CHANNEL:CH1\n#CLOCK=50,0nS\n#START=50nS\n#UNITS:V\n\n1,2000\n1,0400\n1,6000\n");
    CAPTURE(text);
    CHECK(read_back(text).changes == "CH1: 50=1.2V 100=1.04V 150=1.6V");
    CHECK(read_back("t\tA\n0.0E+00\t1,200.000\n1.0E-09\t1,040.000\n").changes == "A: 0=1200V 1=1040V");
    CHECK_THAT(read_back("1,20\n1,04\n", 1e9).warnings, Contains("decimal mark"));
    CHECK(read_back("A,B\n1,20\n1,04\n", 1e9).changes == "A: 0=1 1=1; B: 0=20V 1=4V");
}

TEST_CASE("blocks side by side share one time column") {
    CHECK(read_back("Record Length,4,,0,0.5,,Record Length,4,,0,2.5\nSource,CH1,,1e-9,0.5,,Source,CH3,,1e-9,2.5\n"
                    ",,,2e-9,1.5,,,,,2e-9,3.5\n")
              .changes == "CH1: 0=0.5V 1=0.5V 2=1.5V; CH3: 0=2.5V 1=2.5V 2=3.5V");
}

TEST_CASE("a table without times needs a sample rate") {
    const std::string values = "0.5,0.25\n-0.5,0.75\n0.5,1.25\n";
    CHECK_THROWS_WITH(read_back(values), Contains("--sample-rate"));
    CHECK(read_back(values, 1e8).changes == "CH1: 0=0.5V 10=-0.5V 20=0.5V; CH2: 0=0.25V 10=0.75V 20=1.25V");
    CHECK_THROWS_WITH(read_back("0,0.5\n1,0.7\n2,0.2\n"), Contains("--sample-rate"));
    CHECK_THAT(read_back("0,0.5\n1e-9,0.7\n2e-9,0.2\n").warnings, Contains("column 1 rises"));
    CHECK_THAT(read_back("Time,A\n0,0\n10,1\n").warnings, Contains("no unit"));
}

TEST_CASE("empty and out-of-range cells are not samples") {
    const read_back capture("t [ns],A,B\n0,0.5,1\n1,,0\n2,\u221E,\n3,9.9E+37,\n4,1.5,\nEnd of data\n");
    CHECK(capture.changes == "A: 0=0.5V 4=1.5V; B: 0=1 1=0");
    CHECK_THAT(capture.warnings, Contains("line 4") && Contains("out of range") && Contains("line 7"));
}

TEST_CASE("a table that is cut off in mid-line is read up to there, with a warning") {
    const std::string head = "Time [s],A,B\n1e-9,0,1\n2e-9,1,1\n", last = "3.5e-9,0,0";
    for (std::size_t size = 1; size < last.size(); ++size) {
        const read_back capture(head + last.substr(0, size));
        CAPTURE(size);
        CHECK(capture.survey.channels[1].samples == 2);
        CHECK_THAT(capture.warnings, Contains("line 4") && Contains("cut off"));
    }
}

TEST_CASE("an ambiguous or damaged table is refused with its line and cause") {
    const auto [text, line, cause] = GENERATE(table<std::string, std::string, std::string>({
        {"t [s],A\n1,0\n2,1\n1.5,0\n", "line 4", "backwards"},
        {"t [s],A\n1,0\n2,oops\n3,0\n4,1\n", "line 3", "'oops'"},
        {"t [s],A\nn/a,0\n2,1\n3,0\n4,1\n", "line 2", "not a time"},
        {"t [s],A\n#VALUE!,0\n2,1\n3,0\n4,1\n", "line 2", "not a time"},
        {"t [s],A,B\nabout 0,X,X\n2,1,0\n3,0,0\n", "line 2", "not a time"},
        {"t,A\ns,V\nabout 0,0.5\n2,1\n3,0\n", "line 3", "not a time"},
        {"dt,1e-9\nSample in Buffer,A\nabout 0,1\n1,1\n2,0\n3,0\n", "line 3", "not a time"},
        {"0,n/a\n1e-9,0.5\n2e-9,1.5\n3e-9,1\n", "line 1", "'n/a'"},
        {"t [s],A\n1,0\nSecond run\n3,0\n4,1\n", "line 3", "not a time"},
        {"t [s],A\n,0\n2,1\n3,0\n4,1\n", "line 2", "not a time"},
        {"t [s],A,B\n1,0,0\n2,1\n3,0,1\n", "line 3", "2 cells"},
        {"t [s],A\n1,0\n2,1\nSecond run\n3,0\n4,1\n", "line 4", "not a time"},
        {"t [s],A\n0,5,1\n1,5,0\n", "line 1", "semicolons"},
        {"t [ns]\tA\n1,250\t0\n2,125\t1\n", "line 2", "decimals or thousands"},
        {"t [s];A\n0,5;0\n0,75;1\n1.5;0\n", "line 4", "'1.5'"},
        {"t [s],A\n1,0\n1,1\n1,0\n", "stands still", "--time-column none"},
        {"t [s],A\n", "lines 1 to 1", "no rows"},
        {std::string(5000, ',') + "1\n1" + std::string(4096, ',') + "1\n", "line 2", "limit of 4096"},
    }));
    CAPTURE(text);
    CHECK_THROWS_WITH(read_back(text), Contains(line) && Contains(cause));
}

} // namespace
} // namespace afesim::test
