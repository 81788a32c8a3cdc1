"""Prints tables as Markdown, and at the end which targets hold."""
import sys


def figure(number):
    """Three significant digits, with no exponent."""
    if number is None:
        return "-"
    if isinstance(number, (str, int)):
        return str(number)
    return f"{number:,.0f}" if abs(number) >= 99.95 else f"{number:#.3g}"


def ratio(top, bottom):
    return None if top is None or bottom is None else top / bottom


class Report:
    def __init__(self):
        self._targets = []
        self._faults = 0

    def table(self, title, *columns):
        print(f"\n## {title}\n")
        self.row(*columns)
        print("|---" * len(columns) + "|", flush=True)

    def row(self, *cells):
        print("| " + " | ".join(map(figure, cells)) + " |", flush=True)

    def note(self, text):
        print(f"\n{text}", flush=True)

    def at_least(self, what, value, bound):
        self._targets.append((what, value, f"at least {bound}", value >= bound))

    def at_most(self, what, value, bound):
        self._targets.append((what, value, f"at most {bound}", value <= bound))

    def fault(self, text):
        print(f"bench: {text}", file=sys.stderr, flush=True)
        self._faults += 1

    def finish(self):
        """Gives the exit status. A missed target is no fault, since times vary with the machine."""
        if self._targets:
            self.table("Targets", "Measure", "Value", "Target", "Holds")
        for what, value, target, holds in self._targets:
            self.row(what, value, target, "yes" if holds else "NO")
        return 1 if self._faults else 0
