"""The kernels, each as one data file for both runners, and as Lua."""
import re
from functools import partial
from pathlib import Path
from statistics import geometric_mean

from .runners import Failure, find_games, run, take_turns, write_files

KERNELS = Path(__file__).resolve().parents[1] / "kernels"
FUNCTION = re.compile(r"^function (\w+)\((.*?)\)(?: constructor)? \{\n(.*?)^\}\n", re.MULTILINE | re.DOTALL)
LUAS = (("lua5.4",), ("luajit", "-joff"))
NEEDS_STRUCTS = re.compile(r"\bconstructor\b")


def kernel_game(code, scripts=None):
    """A room with one instance, whose Create event is the code."""
    return {
        "mod.toml": 'format = 1\n[game]\nrooms = ["rm_bench"]\n',
        "rooms/rm_bench.json": {"width": 64, "height": 64, "instances": [{"object": "obj_bench"}]},
        "objects/obj_bench.json": {},
        "objects/obj_particle.json": {},
        "code/gml_Object_obj_bench_Create_0.gml": code,
        **{f"code/gml_Script_{name}.gml": body for name, body in (scripts or {}).items()},
    }


def classic_game(code):
    """Studio 1.4 has no functions, so each becomes a script."""
    scripts = {}
    for name, parameters, body in FUNCTION.findall(code):
        for position, parameter in enumerate(re.findall(r"\w+", parameters)):
            body = re.sub(rf"\b{parameter}\b", f"argument{position}", body)
        scripts[name] = body
    return kernel_game(FUNCTION.sub("", code), scripts)


def modern_game(code):
    functions = "".join(found[0] for found in FUNCTION.finditer(code))
    return kernel_game(FUNCTION.sub("", code), {"bench_functions": functions})


def modern_base(bench):
    """`build` makes games of Studio 1.4, so structs go on top of the smallest game that has them."""
    trial = write_files(bench.scratch / "trial", modern_game(
        "function Trial() constructor {\n  static one = function() { return 1; };\n}\n"
        "var trial = new Trial();\nshow_debug_message(string(trial.one()));"))
    for game in sorted(find_games(bench.games), key=lambda path: path.stat().st_size):
        try:
            patched = bench.windlass.build(trial, game)
            if all(runner.play(patched, 1).output == "1\n" for runner in runners(bench)):
                return game
        except Failure:
            continue
    return None


def runners(bench):
    return [bench.windlass] + ([bench.peer] if bench.peer else [])


def gml_contenders(bench, kernel):
    """Doing the work and doing nothing, for each runner that can run the kernel."""
    code = kernel.read_text()
    files, base = classic_game(code), None
    if NEEDS_STRUCTS.search(code):
        files, base = modern_game(code), modern_base(bench)
        if base is None:
            nothing = write_files(bench.scratch, {"nothing.gml": ""}) / "nothing.gml"
            return [(partial(bench.windlass, "exec", kernel), partial(bench.windlass, "exec", nothing))]
    work = bench.windlass.build(write_files(bench.scratch / kernel.stem, files), base)
    nothing = bench.windlass.build(write_files(bench.scratch / "nothing", kernel_game("exit;")), base)
    return [(partial(runner.play, work, 1), partial(runner.play, nothing, 1)) for runner in runners(bench)]


def compare(bench, title, folder):
    """Reports a table, and gives the ratios to each rival and their means."""
    report = bench.report
    report.table(f"{title}: milliseconds, and how many times as fast Windlass is", "Kernel", "Windlass",
                 "Butterscotch", "Lua 5.4", "luajit -joff", "x Butterscotch", "x Lua 5.4", "x LuaJIT")
    columns = [[], [], []]
    for kernel in sorted(folder.glob("*.gml")):
        gml = gml_contenders(bench, kernel)
        lua = [(partial(run, *lua, kernel.with_suffix(".lua")), partial(run, *lua, "/dev/null"))
               for lua in LUAS]
        timings = take_turns(bench.repeat, gml + lua)
        outputs = [timing.output for timing in timings]
        if len(set(outputs)) != 1:
            report.fault(f"{kernel.stem}: the results differ: {outputs}")
            continue
        if len(gml) == 1:
            timings.insert(1, None)
        ratios = [timing and timing.relative_to(timings[0]) for timing in timings[1:]]
        report.row(kernel.stem, *(timing and 1000 * timing.seconds for timing in timings), *ratios)
        for column, value in zip(columns, ratios):
            column += [value] if value else []
    means = [geometric_mean(column) if column else None for column in columns]
    report.row("geometric mean", "", "", "", "", *means)
    return columns, means


def measure(bench):
    report = bench.report
    columns, means = compare(bench, "Scripts", KERNELS)
    if columns[0]:
        report.at_least("Scripts, x Butterscotch, mean", means[0], 4)
        report.at_least("Scripts, x Butterscotch, least", min(columns[0]), 2.5)
    if columns[1]:
        report.at_least("Scripts, x Lua 5.4, mean", means[1], 1)
        report.at_least("Scripts, x Lua 5.4, least", min(columns[1]), 1)
    if bench.peer and len(columns[0]) < len(columns[1]):
        report.note("To run structs in Butterscotch, give --games with a game of GameMaker 2.3 or later.")
    compare(bench, "Other scripts", KERNELS / "other")
