"""The fewest whole steps at which something is met, when too many may fail as well as too few."""

from collections.abc import Callable
from math import ceil

from booklet.maths.roots import last_inside

# By a number of steps: negative unless all is met, and higher as the vessel comes nearer to it.
Slack = Callable[[int], float]
_SAMPLES = 8


def fewest_steps(slack: Slack, first: int, last: int) -> int:
    """The fewest steps from `first` to `last` whose slack is not negative.

    If there are none, those that came nearest.
    """
    samples = sorted({first + ceil((last - first) * index / _SAMPLES) for index in range(_SAMPLES + 1)})
    met = next((steps for steps in samples if slack(steps) >= 0), None)
    if met is None:
        # Between too tender and too deep, the gap may be narrower than that between samples.
        best = samples.index(max(samples, key=slack))
        met = _summit(
            slack, samples[max(best - 1, 0)], samples[best], samples[min(best + 1, len(samples) - 1)]
        )
    if met == first or slack(met) < 0:
        return met
    return boundary(slack, max(steps for steps in samples if steps < met), met)


def boundary(slack: Slack, unmet: int, met: int) -> int:
    """A number of steps between `unmet` and `met` whose slack is not negative, where that of one fewer is."""
    found = ceil(last_inside(lambda steps: slack(ceil(steps)), met, unmet, 1.0))
    while slack(found - 1) >= 0:
        found -= 1
    return found


def _summit(slack: Slack, low: int, best: int, high: int) -> int:
    """The steps with most slack between `low` and `high`, sought from `best`. It stops at the first that is met."""
    if low == high:
        return best
    if best in (low, high):
        # Most changes only make the vessel worse from one end on, and two trials show it.
        way = 1 if best == low else -1
        inward = max((best + way * stride for stride in (1, ceil((high - low) / 20))), key=slack)
        if slack(inward) <= slack(best):
            return best
        best = inward
    while slack(best) < 0 and max(best - low, high - best) > 1:
        trial = (low + best) // 2 if best - low > high - best else (best + high + 1) // 2
        if slack(trial) > slack(best):
            low, best, high = (low, trial, best) if trial < best else (best, trial, high)
        elif trial < best:
            low = trial
        else:
            high = trial
    return best
