"""Random times for the Python twin: the same numbers as kernel/simulation/random.hpp draws."""

from __future__ import annotations

import math

from ramskit.methods.simulation import plan

_WORD = 2**64 - 1
_GOLDEN = 0x9E3779B97F4A7C15


def _mix(value: int) -> int:
    value &= _WORD
    value = (value ^ value >> 30) * 0xBF58476D1CE4E5B9 & _WORD
    value = (value ^ value >> 27) * 0x94D049BB133111EB & _WORD
    return value ^ value >> 31


class Stream:
    """xoshiro256++, started by SplitMix64 from the seed and the run's number."""

    def __init__(self, seed: int, run: int) -> None:
        start = _mix(_mix(seed + _GOLDEN) ^ run)
        self._state = [_mix(start + step * _GOLDEN) for step in (1, 2, 3, 4)]

    def uniform(self) -> float:
        """Never 0 or 1."""
        a, b, c, d = self._state
        total = a + d & _WORD
        result = (total << 23 | total >> 41) + a & _WORD
        c ^= a
        d ^= b
        self._state = [a ^ d, b ^ c, c ^ b << 17 & _WORD, (d << 45 | d >> 19) & _WORD]
        return ((result >> 12) + 0.5) * 2.0**-52

    def exponential(self) -> float:
        return -math.log(self.uniform())

    def time(self, law: plan.Law) -> float:
        if not law:
            return math.inf
        pick = self.uniform() if len(law) > 1 else 0.0
        part = next((each for each in law if pick <= each.upto), law[-1])
        try:
            return max(0.0, part.shift + part.scale * self._standard(part.family, part.shape))
        except OverflowError:
            return math.inf

    def _standard(self, family: int, shape: float) -> float:
        match family:
            case plan.EXPONENTIAL:
                return self.exponential()
            case plan.WEIBULL:
                return math.pow(self.exponential(), 1 / shape)
            case plan.GAMMA:
                return self._gamma(shape)
            case plan.LOGNORMAL:
                return math.exp(shape * self._normal())
            case plan.LOGLOGISTIC:
                return math.pow(1 / self.uniform() - 1, 1 / shape)
            case plan.NORMAL:
                return self._normal()
            case plan.GUMBEL:
                return math.log(self.exponential())
        return 0.0

    def _normal(self) -> float:
        return math.sqrt(2 * self.exponential()) * math.cos(math.tau * self.uniform())

    def _gamma(self, shape: float) -> float:
        """Marsaglia and Tsang's method."""
        boost = math.pow(self.uniform(), 1 / shape) if shape < 1 else 1.0
        base = shape + (shape < 1) - 1 / 3
        while True:
            score = self._normal()
            root = 1 + score / math.sqrt(9 * base)
            cube = root * root * root
            if root > 0 and -self.exponential() < score * score / 2 + base * (1 - cube + math.log(cube)):
                return boost * base * cube
