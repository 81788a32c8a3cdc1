#!/usr/bin/env python3
"""Checks that includes point one way: down the layers, and with no cycle among folders."""
import graphlib
import re
import sys
from collections.abc import Iterator
from pathlib import Path, PurePosixPath

ROOT = Path(__file__).resolve().parents[2]
LAYERS = ["formats", "vm", "engine", "tools"]
LANGUAGE_TOOLS = ("tools/asm/", "tools/compiler/", "tools/decompiler/")
INCLUDE = re.compile(r'^#include [<"](.+?)[>"]', re.MULTILINE)


def includes() -> Iterator[tuple[str, str]]:
    """Each source file with each header that it names."""
    for layer in LAYERS:
        for path in sorted((ROOT / layer).rglob("*")):
            if path.suffix in (".h", ".cpp", ".inc"):
                for header in INCLUDE.findall(path.read_text(encoding="utf-8")):
                    yield path.relative_to(ROOT).as_posix(), header


def objection(source: str, header: str) -> str | None:
    layer, target = source.split("/")[0], header.split("/")[0]
    if target in LAYERS and LAYERS.index(target) > LAYERS.index(layer):
        return "which is in a higher layer"
    if source.startswith(LANGUAGE_TOOLS) and target in ("engine", "tools"):
        return None if header.startswith(LANGUAGE_TOOLS) else "which the language tools link without"
    has_devices = source.startswith(("engine/platform/", "tools/"))
    if header.startswith(("SDL", "epoxy/", "engine/platform/")) and not has_devices:
        return "which the engine links without"
    return None


def main() -> int:
    faults: list[str] = []
    # For each folder and each other folder that it includes, one include that shows it.
    edges: dict[str, dict[str, str]] = {}
    for source, header in includes():
        if reason := objection(source, header):
            faults.append(f"{source} includes {header}, {reason}")
        here, there = (str(PurePosixPath(path).parent) for path in (source, header))
        if here != there and (ROOT / header).is_file():
            edges.setdefault(here, {}).setdefault(there, f"{source} includes {header}")
    try:
        graphlib.TopologicalSorter(edges).prepare()
    except graphlib.CycleError as error:
        cycle = error.args[1][::-1]
        steps = [edges[here][there] for here, there in zip(cycle, cycle[1:])]
        faults.append("\n  ".join(["these folders include each other:", *steps]))
    for fault in faults:
        print(fault, file=sys.stderr)
    return 1 if faults else 0


if __name__ == "__main__":
    sys.exit(main())
