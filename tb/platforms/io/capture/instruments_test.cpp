#include "tb/platforms/io/capture/read_back.hpp"

#include <catch2/catch.hpp>

// Tables in the layouts of real instruments, and what the user can say about them.
namespace afesim::test {
namespace {

using Catch::Contains;

TEST_CASE("settings are read by what they say, one for each channel") {
    const std::string text = GENERATE(
        // Yokogawa, with and without times.
        "\"Header Size\",7\n\"TraceName\",\"A\",\"B\"\n\"VUnit\",\"V\",\"mV\"\n\"HResolution\",4.0E-09,4.0E-09\n"
        "\"HOffset\",-4.0E-09,-4.0E-09\n\"HUnit\",\"s\",\"s\"\n\"Time\",\"10:00:00.5\",\"10:00:00.5\"\n\n"
        "-4.0E-09,1.2E+00,2.0E+02,\n0.0E+00,1.6E+00,4.0E+02,\n4.0E-09,2.0E+00,-1.0E+02,\n",
        "\"TraceName\",\"A  \",\"B  \"\n\"BlockSize\",3,3\n\"VUnit\",\"V\",\"V\"\n\"SampleRate\",250000000,250000000\n"
        "\"HOffset\",-4.0E-09,-4.0E-09\n\"DisplayPointNo.\",1,1\n\n,1.2,0.2\n,1.6,0.4\n,2.0,-0.1\n",
        // Owon.
        "Channel\t  :,A,B\nFrequency\t:,F=  ?,F=1.4kHz\nVoltage per ADC value:,40.00mV,4.00mV\n"
        "Time interval\t:,0.004uS\n\nindex,A(mV),B(mV)\n-1,1200.00,200.00\n0,1600.00,400.00\n1,2000.00,-100.00\n",
        // GW Instek, in its detailed mode.
        "Format,1.0B,Format,1.0B,\nSource,A,Source,B,\nVertical Units,V,Vertical Units,V,\n"
        "Vertical Scale,5.0E-01,Vertical Scale,2.0E-01,\nSampling Period,4.0E-09,Sampling Period,4.0E-09,\n"
        "Waveform Data,,Waveform Data,,\n-4.0E-09,1.20E+00,-4.0E-09,2.00E-01,\n0.0E+00,1.60E+00,0.0E+00,4.00E-01,\n"
        "4.0E-09,2.00E+00,4.0E-09,-1.00E-01,\n",
        // Hantek's channels, one after the other.
        "#CHANNEL:A\n#CLOCK=4.0nS\n#START=-4nS\n#UNITS:V\n\n1.2\n1.6\n2.0\n\n#CHANNEL:B\n#CLOCK=4.0nS\n#UNITS:mV\n\n"
        "200.0\n400.0\n-100.0\n",
        // Keysight, whose Start is no time.
        "Start:,0\nXInc:,4e-9\nXOrg:,-4e-9\nYInc:,1e-5\nYUnits:,Volt\nChannel "
        "Name:,A,B\nData:,\n1.2,0.2\n1.6,0.4\n2.0,-0.1\n",
        // A setting that means nothing, right above the values.
        "Source,A,B\ndt,4e-9,4e-9\nMode,Detail,Detail\n-4e-9,1.2,0.2\n0,1.6,0.4\n4e-9,2,-0.1\n",
        // Counts with a stated factor.
        "Source,A,B\nXINCR,4e-9\nXZERO,-4e-9\nYMULT,0.2,0.1\nYOFF,0,2\nYZERO,0.4,0\nCurve:\n4,4\n6,6\n8,1\n",
        // ngspice's pages, and its further tables for columns that do not fit.
        "  test\n--------\nIndex   time    A\n--------\n0\t-4e-9\t1.2\t\n1\t0e0\t1.6\t\n\f\nIndex   time    "
        "A\n--------\n"
        "2\t4e-9\t2.0\t\n\n  test\n--------\nIndex   time    B\n--------\n0\t-4e-9\t0.2\n1\t0e0\t0.4\n2\t4e-9\t-0.1\n");
    CAPTURE(text);
    const read_back capture(text);
    CHECK(capture.changes == "A: -4=1.2V 0=1.6V 4=2V; B: -4=0.2V 0=0.4V 4=-0.1V");
    CHECK(capture.survey.warnings.empty());
    CHECK(capture.warnings.empty() == (capture.readings.find("assumed") == std::string::npos));
}

TEST_CASE("a unit that has to be guessed is a warning that names --scale, which settles it") {
    const auto [text, changes] = GENERATE(table<std::string, std::string>({
        {"Source,CH1,\nVertical Units,V,\nVertical Scale,2.0E-01,\nSampling Period,1.0E-08,\nWaveform "
         "Data,\n50,\n-25,\n10,\n",
         "CH1: 0=0.4V 10=-0.2V 20=0.08V"},
        {"#timebase=10000000(ps)\n,#voltbase=500000(uV)\n#size=3\n0.0E+00,1200.000\n1.0E-08,-40.000\n2.0E-08,80.000\n",
         "CH1: 0=1.2V 10=-0.04V 20=0.08V"},
        {"#timebase=10000000(ps),#voltbase=500000(uV)\n\n0.0E+00,1.200\n1.0E-08,-0.040\n2.0E-08,0.080\n",
         "CH1: 0=1.2V 10=-0.04V 20=0.08V"},
        {"t [ns],CH1\n0,1.2\n10,-0.04\n20,0.08\n", "CH1: 0=1.2V 10=-0.04V 20=0.08V"},
        {"t [ns],CH1\n0,1200\n10,-40\n20,80\n", "CH1: 0=1200V 10=-40V 20=80V"},
    }));
    CAPTURE(text);
    CHECK(read_back(text).changes == changes);
    CHECK_THAT(read_back(text).warnings, Contains("--scale 'CH1=FACTOR'"));
    io::reading_options options;
    options.scales.push_back({"ch1", 0.5});
    CHECK_THAT(read_back(text, options).warnings, !Contains("--scale"));
    CHECK(read_back(text, options).readings == "CH1: x 500 mV, from --scale");
}

TEST_CASE("labels may repeat before each channel's setting") {
    const read_back capture(
        "Format,1.0B,Format,1.0B,\nMemory Length,2,Memory Length,2,\nTrigger Level,1.0,Trigger Level,1.0,\n"
        "Source,CH1,Source,CH2,\nVertical Scale,2.5,Vertical Scale,0.25,\n"
        "Sampling Period,1E-09,Sampling Period,1E-09,\nWaveform Data,,Waveform Data,,\n0, ,25, ,\n1, ,-3, ,\n");
    CHECK(capture.changes == "CH1: 0=0V 1=0.1V; CH2: 0=0.25V 1=-0.03V");
    CHECK(read_back("TraceName,U,I\nVUnit,V,A\nHResolution,1e-9,1e-9\n,1.5,0.5\n,0.5,0.25\n").readings ==
          "U: V, from the setting 'VUnit'; I: A, from the setting 'VUnit'");
    CHECK(read_back("Source\tA\nVertical Units\tmV\nProbe Type\t0\nWaveform Data\n0\t500\n1e-9\t1500\n2e-9\t500\n")
              .changes == "A: 0=0.5V 1=1.5V 2=0.5V");
    CHECK(read_back("Source\tA\t\nRate\t1GHz\t\nMode\tFast\t\n0.5\t\n1.5\t\n").changes == "A: 0=0.5V 1=1.5V");
}

TEST_CASE("a stepped SPICE table is refused for its true cause, and a damaged first row is not passed over") {
    CHECK_THROWS_WITH(read_back("time\tV(out)\nStep Information: R=1K\n0\t0\n1e-9\t0.5\n2e-9\t0.7\n"
                                "Step Information: R=2K\n0\t0\n1e-9\t0.2\n"),
                      Contains("line 7") && Contains("another run"));
    CHECK_THROWS_WITH(read_back("#size=4\n#DIV/0!,0.5\n1e-9,0.7\n2e-9,0.2\n3e-9,0.2\n"),
                      Contains("line 2") && Contains("not a time"));
    CHECK(read_back("in s,C1 in V\n0,0\n1e-9,1\n").changes == "C1 in V: 0=0V 1=1V");
}

TEST_CASE("a given scale replaces a column's unit, and makes a bus a voltage") {
    io::reading_options options;
    options.scales = {{"A", 0.01}, {"dac", 0.25}};
    CHECK(read_back("t [ns],A (mV),top/dac[3:0]\n0,120,0x4\n1,1,0xC\n", options).changes ==
          "A: 0=1.2V 1=0.01V; top/dac[3:0]: 0=1V 1=3V");
}

TEST_CASE("a name may end in its unit") {
    const read_back capture("time_us,ccd_mV,ref in V,sync_v\n0,1200,2,0\n0.01,1240,2.5,1\n");
    CHECK(capture.changes == "ccd_mV: 0=1.2V 10=1.24V; ref in V: 0=2V 10=2.5V; sync_v: 0=0 10=1");
    CHECK(capture.header.signals[0].leaf == "ccd");
    CHECK(read_back("t / s,CH1V\n0,0.5\n1e-9,1.5\n").readings == "CH1V: V, from its name");
    CHECK(read_back("Time [s],\"probe \"\"A\"\"\"\n0,0\n1e-9,1\n").changes == "probe \"A\": 0=0 1=1");
}

TEST_CASE("SignalTap's table has its unit in the first name, and starts unknown") {
    const read_back capture("Groups:\nD[3..0] = D[3], D[2], D[1], D[0]\n\nData:\ntime unit: ns, XCS, D[3..0], \n"
                            "0, X, XXXX, \n50, 1, 0101, \n100, 0, 1010, \n");
    CHECK(capture.changes == "XCS: 0=x 50=1 100=0; D[3..0]: 0=xxxx 50=0101 100=1010");
    CHECK(capture.warnings.empty());
}

TEST_CASE("a bus's radix comes from --radix, its row, or its digits; a guess is a warning") {
    const std::string names = "Sample in Buffer,Sample in Window,top/D[9:0]\n";
    const auto range = [](const read_back& capture) {
        return fmt::format("{} to {}", capture.survey.channels[0].min, capture.survey.channels[0].max);
    };
    const auto [rows, values, is_guess] = GENERATE(table<std::string, std::string, bool>({
        {"0,0,3ff\n1,1,01f\n2,2,1e2\n", "31 to 1023", false},
        {"0,0,020\n1,1,019\n2,2,245\n", "25 to 581", true},
        {"0,0,20\n1,1,9\n2,2,245\n", "9 to 245", true},
        {"0,0,20\n1,1,9\n2,2,1000\n", "9 to 1000", false},
        {"0,0,-512\n1,1,9\n2,2,300\n", "-512 to 300", false},
        {"Radix - UNSIGNED,UNSIGNED,UNSIGNED\n0,0,020\n1,1,019\n2,2,245\n", "19 to 245", false},
        {"Radix - UNSIGNED,UNSIGNED,SIGNED\n0,0,-1\n1,1,19\n2,2,245\n", "-1 to 245", false},
        {"Radix - UNSIGNED,UNSIGNED,OCTAL\n0,0,0020\n1,1,1777\n2,2,0245\n", "16 to 1023", false},
    }));
    CAPTURE(rows);
    const read_back capture(names + rows, 1e8);
    CHECK(range(capture) == values);
    CHECK((capture.warnings.find("--radix") != std::string::npos) == is_guess);

    io::reading_options options = at_rate(1e8);
    options.radixes.push_back({"D", io::radix::decimal});
    const read_back overruled(names + "Radix - UNSIGNED,UNSIGNED,HEX\n0,0,020\n1,1,245\n", options);
    CHECK(range(overruled) == "20 to 245");
    CHECK(overruled.readings == "top/D[9:0]: decimal, from --radix");
}

TEST_CASE("signed, partly unknown and named values of buses") {
    const read_back capture("Sample in Buffer,n[3:0],state[1:0],d[7:0]\nRadix - UNSIGNED,SIGNED,HEX,HEX\n"
                            "0,-1,IDLE,xA\n1,-8,ADD,1z\n",
                            1e9);
    CHECK_THAT(capture.changes, Contains("n[3:0]: 0=1111 1=1000") && Contains("d[7:0]: 0=xxxx1010 1=0001zzzz"));
    CHECK(capture.survey.channels[1].kind == io::signal_kind::text);
    CHECK_THAT(capture.warnings, Contains("'state[1:0]' holds text"));
}

TEST_CASE("rows that share a stamp are spread, unless they are meant to coincide") {
    const read_back spread("t [us],A,B\n0,0,0\n0,1,0\n0,0,0\n0,1,1\n1,0,1\n1,1,1\n");
    CHECK(spread.changes == "A: 0=0 250=1 500=0 750=1 1000=0 1500=1; B: 0=0 250=0 500=0 750=1 1000=1 1500=1");
    CHECK_THAT(spread.warnings, Contains("stamps repeat"));
    CHECK(spread.survey.sample_period == 1_us);
    CHECK(read_back("t [us],A\n0,0\n0,1\n0,0\n1,1\n1,0\n1,1\n2,0\n", 4e6).changes ==
          "A: 0=0 250=1 500=0 750=1 1000=0 1250=1 1500=0");

    const read_back together("t [ns],A,B\n0,0,0\n5,1,0\n5,1,1\n9,0,1\n");
    CHECK(together.changes == "A: 0=0 5=1 5=1 9=0; B: 0=0 5=0 5=1 9=1");
    const read_back edge("t [ns],A [V]\n0,0.5\n5,0.5\n5,2.5\n9,2.5\n9,0.5\n");
    CHECK(edge.changes == "A: 0=0.5V 5=0.5V 5=2.5V 9=2.5V 9=0.5V");
    CHECK((together.warnings + edge.warnings).empty());
}

TEST_CASE("each signal may have a time column of its own") {
    CHECK(read_back("Time[ns],A,Time[ns],B\n0,0,0,1\n1,1,3,0\n,,4,1\n").changes == "A: 0=0 1=1; B: 0=1 3=0 4=1");
}

TEST_CASE("a given sample rate wins over a table's times unless they agree with it, and the reading says which") {
    const auto [text, changes, says, warns] = GENERATE(table<std::string, std::string, std::string, bool>({
        // Samples.
        {"t [ns],A\n0,0\n1,0\n2,1\n3,1\n", "A: 0=0 10=0 20=1 30=1", "overrules", false},
        {"t,unit,A\n0,ns,0\n1,ns,0\n2,ns,1\n", "A: 0=0 10=0 20=1", "overrules", false},
        {"t,A\n10:00:00,0\n10:00:01,0\n10:00:02,0\n", "A: 0=0 10=0 20=0", "overrules", false},
        {"t [ns],A\n0,0\n25,1\n50,0\n75,1\n", "A: 0=0 10=1 20=0 30=1", "overrules", false},
        {"t [ns],A\n0,0\n10,0\n20,1\n", "A: 0=0 10=0 20=1", "agrees", false},
        // Lists of changes.
        {"Time,A\n0,0\n3,1\n4,0\n9,1\n", "A: 0=0 30=1 40=0 90=1", "count samples", false},
        {"t [ns],A\n0,0\n48,1\n60,0\n84,1\n", "A: 0=0 480=1 600=0 840=1", "count samples", true},
        {"; Samplerate: 50 MHz\nt [ns],A\n0,0\n60,1\n80,0\n180,1\n", "A: 0=0 30=1 40=0 90=1", "times 0.5", false},
        {"t [ns],A\n0,0\n50,1\n100,0\n150,1\n", "A: 0=0 50=1 100=0 150=1", "resolution", false},
        {"t [ns],A\n0,0\n30,1\n40,0\n90,1\n", "A: 0=0 30=1 40=0 90=1", "resolution", false},
        {"t [us],A\n0,0\n0.045,1\n0.06,0\n0.135,1\n", "A: 0=0 45=1 60=0 135=1", "resolution", true},
    }));
    CAPTURE(text);
    const read_back capture(text, 1e8);
    CHECK(capture.changes == changes);
    CHECK_THAT(capture.header.time_base, Contains("--sample-rate") && Contains(says));
    CHECK((capture.warnings.find("--time-unit") != std::string::npos) == warns);
    CHECK(capture.survey.sample_period == 10_ns);
}

TEST_CASE("a refusal's advice about the time column leads to the right reading") {
    const std::string text = "stamp,A [V]\n0,0.5\n20,1.5\n50,2.5\n";
    CHECK_THROWS_WITH(read_back(text), Contains("--time-column 1 and --time-unit"));
    CHECK_THAT(read_back(text, 1e8).warnings, Contains("--time-column 1"));
    io::reading_options options;
    options.time_column = GENERATE("1", "Stamp");
    options.time_unit_s = 1e-9;
    const read_back capture(text, options);
    CHECK(capture.changes == "A: 0=0.5V 20=1.5V 50=2.5V");
    CHECK(capture.header.time_base == "column 'stamp', in units of 1 ns, from --time-unit");
    CHECK(capture.warnings.empty());

    options = at_rate(1e8);
    options.time_column = "none";
    CHECK(read_back("0.1,1\n0.2,0\n0.3,1\n", options).changes == "CH1: 0=0.1V 10=0.2V 20=0.3V; CH2: 0=1 10=0 20=1");
    options.time_column = "when";
    CHECK_THROWS_WITH(read_back(text, options), Contains("1 'stamp', 2 'A'"));
    CHECK_THAT(read_back("Time,A\n0,0\n0.0001,1\n0.0002,0\n").warnings, Contains("--time-unit"));
}

} // namespace
} // namespace afesim::test
