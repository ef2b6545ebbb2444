"""Events a second beside a plain Python heap loop, and the gain from a second worker."""

import heapq
import random
import tempfile
from pathlib import Path

from measuring import timed

import ramskit
from ramskit.methods.simulation.building import build_plan
from ramskit.methods.simulation.plan import simulate
from ramskit.study import loading

HORIZON, MTTF, MDT, SHAPE = 87_600.0, 1000.0, 20.0, 2.0


def study_text(pairs: int, ageing: bool) -> str:
    life = f"life: {{weibull: {{shape: {SHAPE}, scale: {MTTF}}}}}" if ageing else f"mttf: {MTTF}"
    components = "".join(f"  C{at}: {{{life}, mdt: {MDT}}}\n" for at in range(2 * pairs))
    blocks = ", ".join(f"{{parallel: [C{2 * at}, C{2 * at + 1}]}}" for at in range(pairs))
    return f"components:\n{components}block_diagrams:\n  plant: {{series: [{blocks}]}}\n"


def heap_loop(pairs: int, ageing: bool, runs: int) -> tuple[int, float]:
    """Written for this one system, with a count in place of the logic. Gives events and unavailability."""
    rng, events, down_time = random.Random(1), 0, 0.0
    exponential, weibull, replace = rng.expovariate, rng.weibullvariate, heapq.heapreplace
    for _ in range(runs):
        heap = [(weibull(MTTF, SHAPE) if ageing else exponential(1 / MTTF), at) for at in range(2 * pairs)]
        heapq.heapify(heap)
        failed, pairs_down, since = [False] * (2 * pairs), 0, 0.0
        while True:
            now, at = heap[0]
            if now >= HORIZON:
                break
            events += 1
            failed[at] = fails = not failed[at]
            if fails:
                replace(heap, (now + exponential(1 / MDT), at))
            else:
                replace(heap, (now + (weibull(MTTF, SHAPE) if ageing else exponential(1 / MTTF)), at))
            if failed[at ^ 1]:
                pairs_down += 1 if fails else -1
                if fails and pairs_down == 1:
                    since = now
                elif not pairs_down:
                    down_time += now - since
        down_time += HORIZON - since if pairs_down else 0.0
    return events, down_time / (runs * HORIZON)


def compare(path: Path, pairs: int, ageing: bool) -> None:
    path.write_text(study_text(pairs, ageing))
    study = loading.load(path)
    plan, runs, found = build_plan(study, study.systems["plant"], HORIZON).plan, 1000 // pairs, {}
    plain = timed(lambda: found.update(plain=heap_loop(pairs, ageing, runs)), 3)
    ours = timed(lambda: found.update(ours=simulate(plan, HORIZON, 1, 0, 20 * runs, 200)), 3)
    (events, unavailability), tally = found["plain"], found["ours"]
    print(
        f"{2 * pairs:4} {'Weibull' if ageing else 'exponential':12}"
        f" ramskit {tally.events / ours / 1e6:5.1f} M events/s, heapq {events / plain / 1e6:5.2f}:"
        f" {tally.events / ours / (events / plain):5.1f} times."
        f" Unavailability {tally.down_time.mean() / HORIZON:.5f} and {unavailability:.5f}"
    )


def scaling(path: Path) -> None:
    path.write_text(study_text(10, False))
    study = ramskit.load(path)
    one, two = (
        timed(lambda n=n: ramskit.simulate(study, horizon=HORIZON, runs=40_000, seed=1, workers=n).to_dict())
        for n in (1, 2)
    )
    print(f"ramskit.simulate: {one:.2f} s on one worker, {two:.2f} s on two: {one / two:.2f} times")


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as folder:
        for size in (1, 10, 100):
            for wears in (False, True):
                compare(Path(folder, "plant.yaml"), size, wears)
        scaling(Path(folder, "plant.yaml"))
