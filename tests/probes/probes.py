#!/usr/bin/env python3
"""Plays the probes in Windlass and compares with what GameMaker's runners printed. See README.md."""

import argparse
import concurrent.futures
import difflib
import re
import shlex
import shutil
import subprocess
import sys
import tempfile
from pathlib import Path

from pictures import compare_pictures

HERE = Path(__file__).resolve().parent
RELEASE = r"\d+(\.\d+)+"
PICTURE = "probe.png"
MOST_FRAMES = 600


def add_called_scripts(dialect: str, code: Path) -> None:
    """Copies each script of the base's `on_demand` that the code calls and does not define."""
    scripts = [script for part in ("common", dialect) for script in (HERE / "_base/on_demand" / part).iterdir()]
    while True:
        text = "".join(file.read_text("utf-8", "replace") for file in code.glob("*.gml"))
        named = [(script, script.stem.removeprefix("gml_Script_")) for script in scripts]
        wanted = [script for script, name in named if not (code / script.name).exists()
                  and re.search(rf"(?<![\w.]){name}\(", text) and not re.search(rf"function {name}\(|\b{name} = func", text)]
        if not wanted:
            return
        for script in wanted:
            shutil.copy(script, code)


def assemble(probe: Path, release: str, folder: Path) -> None:
    """Copies the probe's mod to `folder`, on top of the base unless it is a whole game."""
    parts = [probe]
    if not (probe / "mod.toml").is_file():
        dialect = "classic" if release.startswith("1.") else "modern"
        parts = [HERE / "_base/common", HERE / "_base" / dialect, probe]
    for part in parts:
        shutil.copytree(part, folder, dirs_exist_ok=True)
    if len(parts) > 1:
        add_called_scripts(parts[1].name, folder / "code")
    for file in folder.iterdir():
        if re.fullmatch(rf"(known|{RELEASE})\.(txt|png)", file.name):
            file.unlink()


def play(windlass: Path, probe: Path, release: str, scratch: Path, runner: str) -> tuple[list[str], str]:
    """Returns the marked lines, and all that was printed as an error."""
    assemble(probe, release, scratch / "mod")
    game = scratch / "game" / "data.win"
    game.parent.mkdir()
    if (scratch / "mod/included").is_dir():
        shutil.copytree(scratch / "mod/included", game.parent, dirs_exist_ok=True)
        shutil.rmtree(scratch / "mod/included")
    commands = [[windlass, "build", scratch / "mod", "--target", release, "-o", game]]
    if runner:
        commands.append([word.format(release=release, game=game, saves=scratch / "saves")
                         for word in shlex.split(runner)])
    else:
        commands.append([windlass, "run", game, "--headless", "--frames", str(MOST_FRAMES),
                         "--save-dir", scratch / "saves"])
    for command in commands:
        done = subprocess.run(command, capture_output=True, stdin=subprocess.DEVNULL, timeout=600)
        if done.returncode != 0:
            break
    lines = [line.rstrip("\r") for line in done.stdout.decode(errors="replace").split("\n")]
    errors = done.stderr.decode(errors="replace") if done.returncode != 0 else ""
    return [line for line in lines if line.startswith("> ")], errors


def known_differences(probe: Path, release: str) -> tuple[str, ...]:
    file = probe / "known.txt"
    rows = [line.partition(" ") for line in file.read_text("utf-8").split("\n")] if file.is_file() else []
    return tuple(start for releases, _, start in rows if start and {release, "all"} & set(releases.split(",")))


def comparable(lines: list[str], known: tuple[str, ...]) -> list[str]:
    """It matters that a call throws, not in which words."""
    return [re.sub(r"THROWS .*", "THROWS", line) for line in lines if not line.startswith(known)]


def check(windlass: Path, probe: Path, release: str) -> list[str]:
    """Returns what is wrong."""
    known = known_differences(probe, release)
    wanted = (probe / f"{release}.txt").read_bytes().decode(errors="replace").split("\n")[:-1]
    with tempfile.TemporaryDirectory() as scratch:
        found, errors = play(windlass, probe, release, Path(scratch), "")
        faults = list(difflib.unified_diff(comparable(wanted, known), comparable(found, known), lineterm="", n=0))
        faults = [line for line in faults[2:] if not line.startswith("@@")]
        if (probe / f"{release}.png").is_file():
            faults += compare_pictures(probe / f"{release}.png", Path(scratch, "saves", PICTURE))
    return faults + errors.splitlines()


def record(windlass: Path, probe: Path, release: str, runner: str) -> list[str]:
    with tempfile.TemporaryDirectory() as scratch:
        found, errors = play(windlass, probe, release, Path(scratch), runner)
        if not found:
            return ["the runner printed nothing", *errors.splitlines()]
        (probe / f"{release}.txt").write_text("\n".join(found) + "\n", "utf-8")
        if Path(scratch, "saves", PICTURE).is_file():
            shutil.copy(Path(scratch, "saves", PICTURE), probe / f"{release}.png")
    return []


def answered_releases(probe: Path) -> list[str]:
    return sorted(file.stem for file in probe.glob("*.txt") if re.fullmatch(RELEASE, file.stem))


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("windlass", type=Path)
    parser.add_argument("only", nargs="?", default="", help="a regular expression for the probes' names")
    parser.add_argument("--release", action="append", help="only this release; may be repeated")
    parser.add_argument("--record", metavar="COMMAND", help="write the answers of this command instead")
    parser.add_argument("--jobs", type=int, default=1)
    options = parser.parse_args()
    if options.record and not (options.release and options.only):
        parser.error("--record needs the probes' names and a --release")

    probes = [probe for probe in sorted(HERE.iterdir())
              if probe.is_dir() and not probe.name.startswith("_") and re.search(options.only, probe.name)]
    runs = [(probe, release) for probe in probes
            for release in (options.release if options.record else answered_releases(probe))
            if not options.release or release in options.release]

    def run(job: tuple[Path, str]) -> list[str]:
        windlass = options.windlass.resolve()
        return record(windlass, *job, options.record) if options.record else check(windlass, *job)

    failed = 0
    with concurrent.futures.ThreadPoolExecutor(options.jobs) as pool:
        for (probe, release), faults in zip(runs, pool.map(run, runs)):
            if faults:
                failed += 1
                print(f"{probe.name}, {release}:", *(f"  {fault[:300]}" for fault in faults), sep="\n", flush=True)
    print(f"{len(runs) - failed} of {len(runs)} runs {'were recorded' if options.record else 'agree'}")
    return 1 if failed or not runs else 0


if __name__ == "__main__":
    sys.exit(main())
