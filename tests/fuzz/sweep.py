#!/usr/bin/env python3
"""Feeds damaged copies of games, save states, replays and mods to the built program.

A run must end with one of the documented statuses, within 10 s and 2 GB. The copies that do not
are kept. A timeout may be the damaged game's own endless loop, so look before you fix.
"""
import argparse
import collections
import pathlib
import random
import resource
import shutil
import struct
import subprocess
import sys
import tempfile
import zlib

ROOT = pathlib.Path(__file__).resolve().parents[2]
SECONDS = 10
MEMORY = 2 << 30
WILD_WORDS = [0, 1, 0xFFFF, 0x10000, 0x7FFFFFFF, 0x80000000, 0xFFFFFFFF, 0x7F800000, 0x7FC00000]
WILD_NUMBERS = [b"-1", b"0", b"65536", b"2147483647", b"-2147483649", b"1e300", b"null", b"[]"]
RUN = ["--headless", "--frames", "30"]


def damage(data, dice, spans=None):
    """Cuts the data short, or changes a few bytes or words within one of the spans."""
    if dice.random() < 0.1 or len(data) < 8:
        return data[: dice.randrange(len(data) + 1)]
    data = bytearray(data)
    start, end = dice.choice(spans or [(0, len(data))])
    for _ in range(dice.choice([1, 1, 2, 4, 16])):
        at = dice.randrange(start, end)
        if dice.random() < 0.3:
            struct.pack_into("<I", data, min(at & ~3, len(data) - 4), dice.choice(WILD_WORDS))
        else:
            data[at] ^= dice.choice([1 << dice.randrange(8), dice.randrange(1, 256)])
    return bytes(data)


def damage_text(data, dice):
    """Mostly changes a number, since a flipped byte seldom gets past the syntax."""
    digits = [at for at, byte in enumerate(data) if 48 <= byte <= 57]
    if not digits or dice.random() < 0.3:
        return damage(data, dice)
    at = dice.choice(digits)
    before, after = data[:at].rstrip(b"0123456789"), data[at:].lstrip(b"0123456789")
    return before + dice.choice(WILD_NUMBERS) + after


def damage_state(file, dice):
    """Damages what is inside the compression and the checksum, and makes those right again."""
    start = 28 + struct.unpack_from("<I", file, 20)[0]
    snapshot = zlib.decompress(file[start:])
    body = damage(snapshot[16:], dice)
    snapshot = snapshot[:12] + struct.pack("<I", zlib.crc32(body)) + body
    return file[:24] + struct.pack("<I", len(snapshot)) + file[28:start] + zlib.compress(snapshot)


def chunk_spans(game):
    """So that a game's small tables are hit as often as its pictures. Empty ones are left out."""
    spans, at = [], 8
    while at + 8 <= len(game):
        end = min(at + 8 + struct.unpack_from("<I", game, at + 4)[0], len(game))
        if end - at > 32:
            spans.append((at, end))
        at = end
    return spans


class Sweep:
    def __init__(self, options, folder):
        self.options = options
        self.folder = folder
        self.outcomes = collections.Counter()
        self.failures = 0

    def run(self, *arguments):
        def set_limits():
            resource.setrlimit(resource.RLIMIT_AS, (MEMORY, MEMORY))
            resource.setrlimit(resource.RLIMIT_CPU, (SECONDS, SECONDS + 1))
            resource.setrlimit(resource.RLIMIT_CORE, (0, 0))

        saves = ["--save-dir", self.folder / "saves"] if arguments[0] == "run" else []
        return subprocess.run([self.options.program, *arguments, *saves], preexec_fn=set_limits,
                              stdin=subprocess.DEVNULL, stdout=subprocess.DEVNULL,
                              stderr=subprocess.PIPE, check=False)

    def check(self, case, damaged, *arguments):
        result = self.run(*arguments)
        self.outcomes[f"{arguments[0]} {result.returncode}"] += 1
        unclear = (b"out of memory", b"std::", b"vector::", b"basic_string", b"\x1b")
        if 0 <= result.returncode <= 4 and not any(text in result.stderr for text in unclear):
            return
        self.failures += 1
        kept = self.options.keep / case
        kept.parent.mkdir(parents=True, exist_ok=True)
        if damaged.is_dir():
            shutil.copytree(damaged, kept, dirs_exist_ok=True)
        else:
            shutil.copy(damaged, kept)
        print(f"{kept}: {arguments[0]}: status {result.returncode} {result.stderr[-160:]}",
              flush=True)

    def games(self, case, game, dice):
        data = game.read_bytes()
        copy = self.folder / "data.win"
        copy.write_bytes(damage(data, dice, chunk_spans(data)))
        self.check(case, copy, "info", copy)
        self.check(case, copy, "decompile", copy)
        self.check(case, copy, "run", copy, *RUN)

    def states(self, case, game, dice):
        whole = self.folder / f"{self.options.games.index(game)}.state"
        if not whole.exists():
            self.run("run", game, "--headless", "--frames", "20", "--save-state", whole)
        copy = self.folder / "state"
        copy.write_bytes(damage_state(whole.read_bytes(), dice))
        self.check(case, copy, "run", game, *RUN, "--load-state", copy)

    def replays(self, case, game, dice):
        copy = self.folder / "replay.json"
        copy.write_bytes(damage_text((ROOT / "tests/fuzz/replay.json").read_bytes(), dice))
        self.check(case, copy, "run", game, *RUN, "--replay", copy)

    def mods(self, case, _game, dice):
        source = dice.choice([ROOT / "assets/demo", *sorted(ROOT.glob("assets/mods/*/"))])
        copy = self.folder / "mod"
        shutil.rmtree(copy, ignore_errors=True)
        shutil.copytree(source, copy)
        file = dice.choice(sorted(path for path in copy.rglob("*") if path.is_file()))
        data = file.read_bytes()
        file.write_bytes(damage(data, dice) if b"\0" in data else damage_text(data, dice))
        self.check(case, copy, "run", "demo", *RUN, "--mod", copy)


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("kind", choices=["games", "states", "replays", "mods"])
    parser.add_argument("games", nargs="*", type=pathlib.Path, help="data files; else the demo",
                        default=[ROOT / "build/demo/data.win"])
    parser.add_argument("--count", type=int, default=2000)
    parser.add_argument("--first", type=int, default=0, help="a number always gives the same case")
    parser.add_argument("--program", default=ROOT / "build/windlass")
    parser.add_argument("--keep", type=pathlib.Path, default=ROOT / "build/sweep")
    options = parser.parse_args()
    with tempfile.TemporaryDirectory() as folder:
        sweep = Sweep(options, pathlib.Path(folder))
        for number in range(options.first, options.first + options.count):
            game = options.games[number % len(options.games)]
            getattr(sweep, options.kind)(f"{options.kind}-{number}", game, random.Random(number))
    print(f"{options.count} cases, {sweep.failures} failures. Runs by command and status:",
          dict(sorted(sweep.outcomes.items())))
    return 1 if sweep.failures else 0


if __name__ == "__main__":
    sys.exit(main())
