"""Frame rates of real games, played with the same keys in both runners."""
import random
from statistics import geometric_mean

from .report import ratio
from .runners import Failure, best, find_games, net_seconds, write_files

# Subtracted with the start-up: most textures are loaded and shaders compiled by then.
WARM_UP_FRAMES = 60
# Without drawing most games need this many times the frames to take a time that can be measured.
STRETCH = 30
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


def frame_rate(bench, runner, game, keys, draw, stretch=1):
    """Frames for each second of CPU time, and the last room."""
    def play(frames):
        return best(bench.repeat, lambda: runner.play(game, frames, draw, keys, inspect=True))

    whole = play(WARM_UP_FRAMES + bench.frames * stretch)
    frames = (whole.frame or 0) - WARM_UP_FRAMES
    if frames < bench.frames:
        raise Failure(f"it ends early in {runner.name}")
    return frames / net_seconds(whole, play(WARM_UP_FRAMES)), whole.room


def rate_without_drawing(bench, game, keys):
    rate, _ = frame_rate(bench, bench.windlass, game, keys, False)
    if bench.frames / rate < 0.1:
        rate, _ = frame_rate(bench, bench.windlass, game, keys, False, STRETCH)
    return rate


def measure(bench):
    report = bench.report
    if not bench.games:
        report.note("Real games are left out: give --games.")
        return
    presses = key_presses(WARM_UP_FRAMES + bench.frames * STRETCH)
    keys = write_files(bench.scratch, {"keys.json": presses}) / "keys.json"
    report.table("Real games: frames for each second of CPU time", "Game", "Windlass, not drawing",
                 "Windlass", "Butterscotch", "x Butterscotch")
    rows, left_out = [], []
    for game in find_games(bench.games):
        try:
            drawing, room = frame_rate(bench, bench.windlass, game, keys, True)
            peer, peer_room = frame_rate(bench, bench.peer, game, keys, True) if bench.peer else (None, room)
            if peer_room != room:
                raise Failure(f"Windlass reaches {room} and Butterscotch {peer_room}")
            blind = rate_without_drawing(bench, game, keys)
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
            report.at_least("Real games, x Butterscotch, least", min(row[-1] for row in rows), 1)
    if left_out:
        report.note("Left out:\n\n" + "\n".join(left_out))
