"""How a frame's cost grows with the number of moving, colliding instances."""
import math
import shutil
from functools import partial
from pathlib import Path

from .media import png
from .runners import take_turns, write_files

CROWD = Path(__file__).resolve().parents[1] / "games" / "crowd"
PIXELS_FOR_EACH = 40 * 40
# The same frames at each size, since the crowd spreads out as it runs.
FRAMES = 400


def crowd_game(bench, count):
    """The whole room is in view, so that every sprite is drawn."""
    side = round(math.sqrt(count * PIXELS_FOR_EACH))
    view = {"visible": True, "width": side, "height": side, "port_width": 640, "port_height": 640}
    return bench.windlass.build(write_files(shutil.copytree(CROWD, bench.scratch / f"crowd{count}"), {
        "sprites/spr_ball.png": png(16, 16, b"\xff\x80\x20\xff" * 256),
        "rooms/rm_crowd.json": {
            "width": side, "height": side, "views_enabled": True, "views": [view],
            "instances": [{"object": "obj_crowd", "code": f"fill_room({count});"}]},
    }))


def measure(bench):
    report, windlass = bench.report, bench.windlass
    report.table("Growth", "Instances", "Milliseconds a frame, not drawing", "Draw calls a frame")
    games = {count: crowd_game(bench, count) for count in (1000, 10000)}
    small, large = timings = take_turns(bench.repeat, [
        (partial(windlass.play, game, 10 + FRAMES), partial(windlass.play, game, 10))
        for game in games.values()])
    for (count, game), timing in zip(games.items(), timings):
        draw_calls = windlass.meter(game, 3, draw=True)["most_draw_calls"]
        report.row(count, 1000 * timing.seconds / FRAMES, draw_calls)
    report.at_most("A frame of 10,000 instances, x one of 1,000", large.relative_to(small), 12)
    report.at_most("A frame of 10,000 instances, ms", 1000 * large.seconds / FRAMES, 8)
    report.at_most("Draw calls for 10,000 sprites", draw_calls, 10)
