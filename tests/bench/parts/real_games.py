"""Frame rates of real games, played with the same keys in both runners."""
import random
from statistics import geometric_mean

from .report import ratio
from .runners import Failure, best, find_games, net_seconds, write_files

# Subtracted with the start-up: most textures are loaded and shaders compiled by then.
WARM_UP_FRAMES = 60
ENTER, SPACE, LEFT, UP, RIGHT, DOWN = 13, 32, 37, 38, 39, 40


def key_presses(frames):
    """Enough to get through a title screen and move about."""
    chance = random.Random(1)
    keys = [ENTER, SPACE, LEFT, UP, RIGHT, RIGHT, DOWN, *b"WASDZX"]
    steps = {}
    for turn, frame in enumerate(range(10, frames, 10)):
        key = keys[turn] if turn < 2 else chance.choice(keys)
        steps[frame] = {"keysPressed": [key], "keysReleased": []}
        steps[frame + 7] = {"keysPressed": [], "keysReleased": [key]}
    return steps


def frame_rate(bench, runner, game, keys, draw):
    """Frames for each second of CPU time, and the last room."""
    def play(frames):
        return best(bench.repeat, lambda: runner.play(game, frames, draw, keys, inspect=True))

    last = WARM_UP_FRAMES + bench.frames
    whole = play(last)
    if whole.frame != last:
        raise Failure(f"it ends early in {runner.name}")
    return bench.frames / net_seconds(whole, play(WARM_UP_FRAMES)), whole.room


def measure(bench):
    report = bench.report
    if not bench.games:
        report.note("Real games are left out: give --games.")
        return
    keys = write_files(bench.scratch, {"keys.json": key_presses(WARM_UP_FRAMES + bench.frames)}) / "keys.json"
    report.table("Real games: frames for each second of CPU time", "Game", "Windlass, not drawing",
                 "Windlass", "Butterscotch", "x Butterscotch")
    rows, left_out = [], []
    for game in find_games(bench.games):
        try:
            drawing, room = frame_rate(bench, bench.windlass, game, keys, True)
            peer, peer_room = frame_rate(bench, bench.peer, game, keys, True) if bench.peer else (None, room)
            if peer_room != room:
                raise Failure(f"Windlass reaches {room} and Butterscotch {peer_room}")
            blind, _ = frame_rate(bench, bench.windlass, game, keys, False)
        except Failure as failure:
            left_out.append(f"- {game.parent.name}: {failure}")
            continue
        rows.append((blind, drawing, peer, ratio(drawing, peer)))
        report.row(game.parent.name, *rows[-1])
    if rows:
        means = [geometric_mean(column) if column[0] else None for column in zip(*rows)]
        report.row(f"geometric mean of {len(rows)}", *means)
        if bench.peer:
            report.at_least("Real games, x Butterscotch, mean", means[-1], 1.5)
    if left_out:
        report.note("Left out:\n\n" + "\n".join(left_out))
