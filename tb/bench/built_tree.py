"""Runs the programs of one build, and turns their times into rates."""

import struct
from dataclasses import dataclass
from pathlib import Path
from typing import Sequence

from timed_command import REPEATS, Word, run_once


class Build:
    def __init__(self, name: str, folder: Path, out: Path) -> None:
        self.name = name
        self.folder = folder
        self.afesim = folder / "afesim"
        self.out = out
        listed = run_once([self.afesim, "list"]).output.split()
        self.presets = [word for word in listed if word.startswith(("camera-", "scanner-"))]

    def command(self, preset: str, *options: Word) -> list[Word]:
        return [self.afesim, "run", preset, "--out", self.out, *options]

    def megasamples(self, preset: str) -> float:
        """In one frame of the run that was made last."""
        image = max(self.out.glob("image-*.png"), key=lambda path: path.stat().st_mtime_ns)
        with image.open("rb") as file:
            width, height, _, colour = struct.unpack(">IIBB", file.read(26)[16:])
        return float(width * height * (3 if colour == 2 and preset.startswith("scanner") else 1)) / 1e6


@dataclass(frozen=True)
class Rate:
    """Millions of active samples a second."""
    steady: float  # In the frames added to a run.
    whole: float  # Over the whole command.


def quickest_in_turns(commands: Sequence[Sequence[Word]]) -> list[float]:
    """The commands take turns, so that a slow spell of the machine does not fall on one alone."""
    tries = [[run_once(command).seconds for command in commands] for _ in range(REPEATS)]
    return [min(seconds) for seconds in zip(*tries)]


def rates(preset: str, few: int, many: int, ways: Sequence[tuple[Build, Sequence[Word]]]) -> list[Rate]:
    """One rate for each way: a build, and options that leave the picture's size alone."""
    seconds = quickest_in_turns([build.command(preset, "--frames", frames, *options)
                                 for build, options in ways for frames in (few, many)])
    size = ways[-1][0].megasamples(preset)
    return [Rate(size * (many - few) / (long - short), size * many / long)
            for short, long in zip(seconds[::2], seconds[1::2])]
