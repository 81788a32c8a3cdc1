#!/usr/bin/env python3
"""Lists, by topic, the implemented built-ins that no test with an expected result names.

It reads the tests and does not run them. A built-in counts if the code of a probe with answers, of
a script with `expect` lines or of a C++ test calls it, or for a variable, names it. Either spelling
of "colour" counts for both. Tests that only look for crashes do not count.
"""

import argparse
import re
import subprocess
import sys
from collections.abc import Iterator
from pathlib import Path

TESTS = Path(__file__).resolve().parent.parent
CRASH_TESTS = ("robustness", "wild_arguments", "fuzz", "bench")
# These compile calls without running them.
LANGUAGE_TESTS = ("tools/compiler", "tools/decompiler", "formats/", "tools/lsp")


def asserting_files() -> Iterator[Path]:
    for file in TESTS.rglob("*"):
        name = file.relative_to(TESTS).as_posix()
        if not file.is_file() or any(part in name for part in CRASH_TESTS + LANGUAGE_TESTS):
            continue
        if name.startswith("probes/"):
            if file.suffix == ".gml" and any((TESTS / "probes" / name.split("/")[1]).glob("[0-9]*.txt")):
                yield file
        elif file.suffix in (".gml", ".probe", ".cpp") and "expect" in file.read_text(errors="replace").lower():
            yield file


def implemented(windlass: str) -> dict[str, list[str]]:
    """The names of each topic, with "()" after a function's. What the sandbox withholds is left out."""
    page = subprocess.run([windlass, "builtins"], check=True, capture_output=True, errors="replace").stdout
    return {topic: [word.removesuffix("[]") for word in words.split() if not word.endswith("*")]
            for topic, words in re.findall(r"^## (.*?)\n+```(.*?)```", page, re.MULTILINE | re.DOTALL)}


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("windlass")
    parser.add_argument("--at-least", type=float, default=0, help="fail below this share")
    options = parser.parse_args()

    named = set()
    for file in asserting_files():
        text = re.sub(r"//.*", "", file.read_text(errors="replace")).replace("color", "colour")
        for name, call in re.findall(r"(\w+)(\(?)", text):
            named |= {name, name + "()"} if call else {name}
    total = tested = 0
    for topic, names in implemented(options.windlass).items():
        untested = [name for name in names if name.replace("color", "colour") not in named]
        total, tested = total + len(names), tested + len(names) - len(untested)
        if untested:
            print(f"{topic} ({len(untested)} of {len(names)}): {' '.join(untested).replace('()', '')}")
    print(f"{tested} of {total} built-ins have a test: {tested / total:.1%}")
    return 0 if tested >= options.at_least * total else 1


if __name__ == "__main__":
    sys.exit(main())
