"""Memory and collection pauses in a game that makes garbage without end."""
from pathlib import Path

CHURN = Path(__file__).resolve().parents[1] / "games" / "churn"
FRAMES = 100_000


def measure(bench):
    measured = bench.windlass.meter(CHURN, FRAMES)
    early, late = measured["megabytes_at_a_tenth"], measured["megabytes_at_the_end"]
    report = bench.report
    report.table("Memory", "MB at frame 10,000", "MB at frame 100,000", "Containers collected",
                 "Mean pause, ms", "Longest pause, ms")
    report.row(early, late, measured["collected"], measured["mean_pause_ms"], measured["longest_pause_ms"])
    report.at_most("Memory gained in 90,000 frames, MB", late - early, 1)
    report.at_most("Longest collection pause, ms", measured["longest_pause_ms"], 2)
