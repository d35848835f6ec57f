"""Measures afesim beside the baselines. docs/performance.md gives the method."""

import argparse
import sys
import tempfile
from pathlib import Path
from typing import Callable, Sequence

from built_tree import Build, Rate, quickest_in_turns, rates
from timed_command import REPEATS, Cost, Word, best_rate, quickest, run_once

SMALL_SENSOR = ["--set", "sensor.width=64", "--set", "sensor.height=48"]
SHORT_PAGE = ["--set", "page.rows=200"]


def print_row(*cells: str) -> None:
    print("| " + " | ".join(cells) + " |", flush=True)


def print_head(title: str, *cells: str) -> None:
    print(f"\n{title}\n")
    print_row(*cells)
    print_row(*["---"] * len(cells))


class Bench:
    def __init__(self, builds: Sequence[Build], scratch: Path) -> None:
        """The first build is this tree's. Any other is compared with it."""
        self.builds = builds
        self.own, *self.others = builds
        self.afesim = self.own.afesim
        self.scratch = scratch
        self.out = self.own.out
        self.camera = "camera-cxd3301r"
        self.scanner = "scanner-xrd9825"

    def run(self, preset: str, *options: Word) -> Cost:
        return quickest(self.own.command(preset, "--strict", *options))

    def sweep(self, jobs: int, *options: Word) -> Cost:
        """Each try has a folder of its own, as a sweep would otherwise resume."""
        tries = [run_once([self.afesim, "sweep", self.camera, "--jobs", jobs, "--out",
                           tempfile.mkdtemp(dir=self.scratch), *options], jobs) for _ in range(REPEATS)]
        return min(tries, key=lambda cost: cost.seconds)

    def race(self, title: str, baseline: float, frames: Callable[[str], int],
             options: Callable[[str], list[str]]) -> None:
        print_head(title, "Preset", "Msamples/s", "Times the baseline", "The same, whole command",
                   *(f"Times {other.name}" for other in self.others))
        for preset in self.own.presets:
            own, *others = rates(preset, 1, frames(preset), [(build, ["--strict", *options(preset)])
                                                             for build in self.builds if preset in build.presets])
            print_row(f"`{preset}`", f"{own.steady:.3g}", f"{own.steady / baseline:.2f}", f"{own.whole / baseline:.2f}",
                      *(f"{own.steady / other.steady:.2f}" for other in others))

    def line(self) -> None:
        baseline = best_rate([sys.executable, Path(__file__).parent / "baselines/numpy_chain.py"])
        self.race(f"Line mode. `numpy_chain` does {baseline:.3g} Mpixels/s.", baseline,
                  lambda preset: 100 if preset.startswith("camera") else 30, lambda _: [])

    def pin(self) -> None:
        baseline = best_rate([self.own.folder / "tb/bench/bench_textbook_pin"])
        floor = best_rate([self.own.folder / "tb/bench/bench_kernel_floor"])
        self.race(f"Pin mode. `textbook_pin` does {baseline:.3g} Mpixels/s, and `kernel_floor` {floor:.3g}.", baseline,
                  lambda _: 3, lambda preset: ["--mode", "pin", *(SHORT_PAGE if "scanner" in preset else [])])

    def signals(self) -> None:
        print_head("A CXD3301R on plain signals.", "Build", "Mpixels/s")
        tries = [[best_rate([build.folder / "tb/bench/bench_chip_on_signals"]) for build in self.builds]
                 for _ in range(REPEATS)]
        for build, measured in zip(self.builds, zip(*tries)):
            print_row(build.name, f"{max(measured):.3g}")

    def builds_for_slow_work(self, preset: str) -> Sequence[Build]:
        """Another commit may take a hundred times as long, so it gets one preset."""
        return self.builds if preset == self.camera else [self.own]

    def jitter(self) -> None:
        """Without --strict: some presets clock their chips at the top speed, where any jitter breaks a rule."""
        def share(build: Build, preset: str) -> str:
            frames = 2 if build is not self.own else 31 if preset.startswith("camera") else 11
            jittered = rates(preset, 1, frames, [(build, ["--set", "timing.jitter=50ps"])])[0]
            return f"{jittered.steady / rates(preset, 1, 31, [(build, [])])[0].steady:.0%}"

        print_head("Line mode with 50 ps of jitter: share of the speed without.", "Preset",
                   *(build.name for build in self.builds))
        for preset in self.own.presets:
            print_row(f"`{preset}`", *(share(build, preset) for build in self.builds_for_slow_work(preset)))

    def trace(self) -> None:
        print_head("Eight frames with a trace, whole command: share of the speed without.", "Preset", "Windows",
                   *(build.name for build in self.builds))
        traced: list[Word] = ["--vcd", self.scratch / "pins.vcd"]

        def share(build: Build, preset: str, *options: Word) -> str:
            plain, slowed = quickest_in_turns([build.command(preset, "--frames", 8, *more) for more in ([], options)])
            return f"{plain / slowed:.0%}"

        for preset in self.own.presets:
            builds = self.builds_for_slow_work(preset)
            print_row(f"`{preset}`", "Default", *(share(build, preset, *traced) for build in builds))
        print_row(f"`{self.camera}`", "Two lines of the last frame",
                  share(self.own, self.camera, *traced, "--vcd-frames", "7:7", "--vcd-lines", "200:201"))

    def page(self) -> None:
        print_head("An A4 page at 600 dpi, from a PNG.", "Build", "Seconds", "Peak memory, MB")
        scanner = ["scanner-samsung12-cis", "--set", "sensor.width=4960"]
        run_once(self.own.command(*scanner, "--set", "page.rows=7016"))
        scene = (self.out / "image-0000.png").rename(self.scratch / "a4.png")
        for build in self.builds:
            cost = run_once(build.command(*scanner, "--scene", scene))
            print_row(build.name, f"{cost.seconds:.1f}", f"{cost.megabytes:.0f}")

    def beside_firmware(self, row: str, preset: str, few: int, many: int, plain: Rate, *options: Word) -> None:
        rate = rates(preset, few, many, [(self.own, ["--strict", "--firmware", *options])])[0]
        print_row(row, f"{rate.steady:.3g}", f"{rate.steady / plain.steady:.0%}")

    def firmware(self) -> None:
        print_head("Line mode with `auto_exposure.elf`.", "Preset", "Msamples/s", "Share of the speed without")
        for preset in (name for name in self.own.presets if name.startswith("camera")):
            plain = rates(preset, 20, 200, [(self.own, ["--strict"])])[0]
            self.beside_firmware(f"`{preset}`", preset, 20, 200, plain, self.own.folder / "firmware/auto_exposure.elf")

    def main_loops(self, title: str, ways: dict[str, int], image: str, *options: Word) -> None:
        """`ways` gives the frames to run for each value of firmware.argument."""
        print_head(title, "Main loop", "Msamples/s", "Share of the speed without")
        plain = rates(self.camera, 2, 62, [(self.own, ["--strict"])])[0]
        for argument, (way, frames) in enumerate(ways.items()):
            self.beside_firmware(way, self.camera, 2, 2 + frames, plain, self.own.folder / "tb/bench" / image,
                                 *options, "--set", f"firmware.argument={argument}")

    def waiting(self) -> None:
        ways = {"WFI": 60, "`for (;;);`": 60, "Polling a variable": 60, "Polling `TIMING.FRAMES`": 60,
                "Polling `SYSTEM.TIME_US`": 6, "Computing": 20}
        self.main_loops("Line mode beside a core at 168 MHz, with a tick each millisecond.", ways, "waiting.elf",
                        "--set", "firmware.clock=168MHz")

    def stm32(self) -> None:
        ways = {"WFI": 60, "`for (;;);`": 60, "Polling the DCMI's flags": 60, "Polling NDTR": 4}
        self.main_loops("Line mode beside an STM32 at 168 MHz that captures every frame.", ways, "stm32_waiting.elf")

    def sweeps(self) -> None:
        print_head("Sweeps.", "Work", "Seconds", "Against")
        one, two = (self.sweep(jobs, "--vary", "seed=1:48:1").seconds for jobs in (1, 2))
        print_row("48 points on one core", f"{one:.2f}", "")
        print_row("48 points on two cores", f"{two:.2f}", f"{one / two:.2f} times as fast")
        # Cores may share a cache, a clock or more, so two independent runs show what the machine itself gives.
        command = f'"$0" run {self.camera} --frames 72 --out "$1"/'
        in_turn, at_once = (quickest(["sh", "-c", f"{command}a {join} {command}b; wait", self.afesim, self.scratch], 2)
                            for join in (";", "&"))
        print_row("Two runs of 72 frames, side by side", f"{at_once.seconds:.2f}",
                  f"{in_turn.seconds / at_once.seconds:.2f} times as fast as in turn")
        # A point simulates three frames: one in which black settles, and two that are measured.
        frames = self.run(self.camera, "--frames", 3 * 48).seconds
        print_row("Their 144 frames in one `run`", f"{frames:.2f}", f"the sweep takes {one / frames:.2f} times that")
        single = self.run(self.camera).seconds
        print_row("48 times `run`", f"{48 * single:.2f}", f"the sweep takes {one / (48 * single):.2f} times that")

    def scaling(self) -> None:
        print_head("Ten times the work.", "Work", "Time", "Peak memory, MB")

        def compare(work: str, size: int, cost_of: Callable[[int], Cost]) -> None:
            small, large = cost_of(size), cost_of(10 * size)
            print_row(f"{size} to {10 * size} {work}", f"{large.seconds / small.seconds:.1f} times",
                      f"{small.megabytes:.0f} to {large.megabytes:.0f}")

        compare("frames", 50, lambda count: self.run(self.camera, "--frames", count))
        compare("rows of a page", 2000,
                lambda rows: self.run(self.scanner, "--scene", "flat:0.5", "--set", f"page.rows={rows}"))
        compare("frames of a small camera, replayed", 4, self.replay)
        compare("sweep points", 40, lambda count: self.sweep(1, "--vary", f"seed=1:{count}:1", *SMALL_SENSOR))

    def replay(self, frames: int) -> Cost:
        trace = self.scratch / "pins.vcd"
        run_once([self.afesim, "run", self.camera, *SMALL_SENSOR, "--set", "timing.exposure=0.1ms", "--set",
                  "timing.warm_up_frames=0", "--frames", frames, "--vcd", trace, "--vcd-time", "all",
                  "--out", self.out])
        return quickest([self.afesim, "replay", trace, "--chip", self.camera.split("-")[1], "--out", self.out])

    def reader(self) -> None:
        print("\n" + run_once([self.own.folder / "tb/bench/bench_vcd_reader"]).output.strip())


PARTS = {"line": Bench.line, "pin": Bench.pin, "signals": Bench.signals, "jitter": Bench.jitter, "trace": Bench.trace,
         "page": Bench.page, "firmware": Bench.firmware, "waiting": Bench.waiting, "stm32": Bench.stm32,
         "sweep": Bench.sweeps, "scaling": Bench.scaling, "reader": Bench.reader}


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("build", help="this tree's build folder")
    parser.add_argument("--against", nargs=2, metavar=("NAME", "BUILD"), help="a build to compare with")
    parser.add_argument("parts", nargs="*", metavar="PART", help=", ".join(PARTS))
    arguments = parser.parse_intermixed_args()
    for name in arguments.parts:
        if name not in PARTS:
            parser.error(f"there is no part {name}; there are {', '.join(PARTS)}")

    with tempfile.TemporaryDirectory() as scratch:
        named = [("This tree", arguments.build), *([arguments.against] if arguments.against else [])]
        bench = Bench([Build(name, Path(folder).resolve(), Path(scratch) / f"out{index}")
                       for index, (name, folder) in enumerate(named)], Path(scratch))
        for name in arguments.parts or PARTS:
            PARTS[name](bench)


if __name__ == "__main__":
    main()
