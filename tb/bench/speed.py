"""Measures afesim beside the baselines. docs/performance.md gives the method.

Usage: speed.py BUILD_FOLDER [PART]...
"""

import struct
import sys
import tempfile
from pathlib import Path
from typing import Callable, Sequence

from timed_command import REPEATS, Cost, Word, best_rate, quickest, run_once

SMALL_SENSOR = ["--set", "sensor.width=64", "--set", "sensor.height=48"]


def print_row(*cells: str) -> None:
    print("| " + " | ".join(cells) + " |", flush=True)


def print_head(title: str, *cells: str) -> None:
    print(f"\n{title}\n")
    print_row(*cells)
    print_row(*["---"] * len(cells))


class Bench:
    def __init__(self, build: Path, scratch: Path) -> None:
        self.build = build
        self.afesim = build / "afesim"
        self.scratch = scratch
        self.out = scratch / "out"
        listed = run_once([self.afesim, "list"]).output.split()
        self.presets = [word for word in listed if word.startswith(("camera-", "scanner-"))]
        self.camera = "camera-cxd3301r"
        self.scanner = "scanner-xrd9825"

    def run(self, preset: str, *options: Word) -> Cost:
        return quickest([self.afesim, "run", preset, "--strict", "--out", self.out, *options])

    def sweep(self, jobs: int, *options: Word) -> Cost:
        """Each try has a folder of its own, as a sweep would otherwise resume."""
        tries = [run_once([self.afesim, "sweep", self.camera, "--jobs", jobs, "--out",
                           tempfile.mkdtemp(dir=self.scratch), *options], jobs) for _ in range(REPEATS)]
        return min(tries, key=lambda cost: cost.seconds)

    def megasamples(self, preset: str) -> float:
        """In one frame of the run that was made last."""
        width, height, _, colour = struct.unpack(">IIBB", next(self.out.glob("image-*.png")).read_bytes()[16:26])
        return float(width * height * (3 if colour == 2 and preset.startswith("scanner") else 1)) / 1e6

    def rates(self, preset: str, few: int, many: int, *options: Word) -> tuple[float, float]:
        """Millions of active samples a second: in the frames added to a run, and over the whole command."""
        short = self.run(preset, "--frames", few, *options)
        long = self.run(preset, "--frames", many, *options)
        size = self.megasamples(preset)
        return size * (many - few) / (long.seconds - short.seconds), size * many / long.seconds

    def race(self, title: str, baseline: float, rates_of: Callable[[str], tuple[float, float]]) -> None:
        print_head(title, "Preset", "Msamples/s", "Times the baseline", "The same, whole command")
        for preset in self.presets:
            steady, whole = rates_of(preset)
            print_row(f"`{preset}`", f"{steady:.3g}", f"{steady / baseline:.2f}", f"{whole / baseline:.2f}")

    def line(self) -> None:
        baseline = best_rate([sys.executable, Path(__file__).parent / "baselines/numpy_chain.py"])
        self.race(f"Line mode. `numpy_chain` does {baseline:.3g} Mpixels/s.", baseline,
                  lambda preset: self.rates(preset, 1, 200 if preset.startswith("camera") else 60))

    def pin(self) -> None:
        baseline = best_rate([self.build / "tb/bench/bench_textbook_pin"])
        floor = best_rate([self.build / "tb/bench/bench_kernel_floor"])
        page = ["--set", "page.rows=200"]
        self.race(f"Pin mode. `textbook_pin` does {baseline:.3g} Mpixels/s, and `kernel_floor` {floor:.3g}.", baseline,
                  lambda preset: self.rates(preset, 1, 3, "--mode", "pin", *(page if "scanner" in preset else [])))

    def firmware(self) -> None:
        print_head("Line mode with `auto_exposure.elf`.", "Preset", "Msamples/s", "Share of the speed without")
        image = self.build / "firmware/auto_exposure.elf"
        for preset in (name for name in self.presets if name.startswith("camera")):
            plain, _ = self.rates(preset, 20, 200)
            steered, _ = self.rates(preset, 20, 200, "--firmware", image)
            print_row(f"`{preset}`", f"{steered:.3g}", f"{steered / plain:.0%}")

    def main_loops(self, title: str, ways: dict[str, int], image: str, *options: Word) -> None:
        """`ways` gives the frames to run for each value of firmware.argument."""
        print_head(title, "Main loop", "Msamples/s", "Share of the speed without")
        plain, _ = self.rates(self.camera, 2, 62)
        for argument, (way, frames) in enumerate(ways.items()):
            rate, _ = self.rates(self.camera, 2, 2 + frames, "--firmware", self.build / "tb/bench" / image, *options,
                                 "--set", f"firmware.argument={argument}")
            print_row(way, f"{rate:.3g}", f"{rate / plain:.0%}")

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
        print("\n" + run_once([self.build / "tb/bench/bench_vcd_reader"]).output.strip())


def main(arguments: Sequence[str]) -> None:
    with tempfile.TemporaryDirectory() as scratch:
        bench = Bench(Path(arguments[0]).resolve(), Path(scratch))
        parts = {"line": bench.line, "pin": bench.pin, "firmware": bench.firmware, "waiting": bench.waiting,
                 "stm32": bench.stm32, "sweep": bench.sweeps, "scaling": bench.scaling, "reader": bench.reader}
        for name in arguments[1:] or parts:
            if name not in parts:
                raise SystemExit(f"there is no part {name}; there are {', '.join(parts)}")
            parts[name]()


if __name__ == "__main__":
    main(sys.argv[1:])
