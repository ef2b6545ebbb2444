"""The time average of a tree with 1,000 tested components: python benchmarks/time_average.py"""

import random

from measuring import timed

import ramskit

INTERVALS = [168, 730, 2190, 2920, 4380, 8760]


def study(tested):
    """250 voted groups of four, each sharing a component with the next, tested on staggered schedules."""
    rng, components = random.Random(1), {}
    for at in range(1000):
        interval, rate = rng.choice(INTERVALS), rng.uniform(1e-6, 1e-5)
        data = {
            "rate": rate,
            "test_interval": interval,
            "first_test": interval * rng.choice([0.5, 1]),
            "mdt": 8,
        }
        components[f"E{at}"] = data if tested else {"probability": rate * interval / 2}
    groups = [{"failed": 2, "of": [f"E{(4 * group + at) % 1000}" for at in range(5)]} for group in range(250)]
    return ramskit.load(
        {"components": components, "fault_trees": {"tree": {"gates": {"TOP": {"or": groups}}}}}
    )


def seconds(model, options):
    return timed(lambda: ramskit.analyse(model, **options).to_dict(), 3)


def main():
    tested, fixed = study(True), study(False)
    for title, options in [("the probability", {"probability_only": True}), ("everything", {})]:
        ours, textbook = seconds(tested, options), seconds(fixed, options)
        print(f"{title:16}{ours:6.2f} s, {ours / textbook:5.1f} times the textbook's λτ/2 ({textbook:.2f} s)")
    exact, textbook = (ramskit.analyse(each).fault_trees["tree"] for each in (tested, fixed))
    print(f"Q0 is {exact.probability:.6g} (exact: {exact.exact}), and {textbook.probability:.6g} by λτ/2")


if __name__ == "__main__":
    main()
