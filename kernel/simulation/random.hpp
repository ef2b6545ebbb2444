// Random times. Written out here, so that every platform and the Python twin draw the same numbers.
#pragma once

#include <cmath>
#include <cstdint>
#include <limits>
#include <vector>

namespace ramskit {

using u32 = std::uint32_t;
using u64 = std::uint64_t;
constexpr double never = std::numeric_limits<double>::infinity();

enum Family : u32 { Exponential, Weibull, Gamma, Lognormal, Loglogistic, Normal, Gumbel, Fixed };

// One part of a mixture. `upto` is the sum of its weight and those before it.
struct Part {
    double upto;
    u32 family;
    double shape, scale, shift;
};
using Law = std::vector<Part>;  // empty: it never happens

// xoshiro256++, started by SplitMix64 from the seed and the run's number, so that each run has its own stream.
class Random {
public:
    Random() = default;
    Random(u64 seed, u64 run) {
        u64 counter = mix(mix(seed + golden) ^ run);
        for (u64& word : state_) word = mix(counter += golden);
        draw_ahead();
    }

    // Never 0 or 1.
    double uniform() {
        double drawn = uniform_;
        draw_ahead();
        return drawn;
    }

    double exponential() {
        double drawn = exponential_;
        draw_ahead();
        return drawn;
    }

    double time(const Law& law) {
        if (law.empty()) return never;
        const Part* part = law.data();
        if (law.size() > 1)
            for (double pick = uniform(); pick > part->upto && part != &law.back();) ++part;
        double time = part->shift + part->scale * (part->family == Exponential ? exponential() : standard(*part));
        return time > 0 ? time : 0;
    }

private:
    static constexpr u64 golden = 0x9E3779B97F4A7C15ull;
    static u64 rotate(u64 value, int bits) { return value << bits | value >> (64 - bits); }
    static u64 mix(u64 value) {
        value = (value ^ value >> 30) * 0xBF58476D1CE4E5B9ull;
        value = (value ^ value >> 27) * 0x94D049BB133111EBull;
        return value ^ value >> 31;
    }

    // One draw ahead, so that the event loop does not wait for the logarithm.
    void draw_ahead() {
        u64 result = rotate(state_[0] + state_[3], 23) + state_[0], shifted = state_[1] << 17;
        state_[2] ^= state_[0];
        state_[3] ^= state_[1];
        state_[1] ^= state_[2];
        state_[0] ^= state_[3];
        state_[2] ^= shifted;
        state_[3] = rotate(state_[3], 45);
        uniform_ = (double(result >> 12) + 0.5) * 0x1p-52;
        exponential_ = -std::log(uniform_);
    }

    double standard(const Part& part) {
        switch (part.family) {
            case Weibull: return std::pow(exponential(), 1 / part.shape);
            case Gamma: return gamma(part.shape);
            case Lognormal: return std::exp(part.shape * normal());
            case Loglogistic: return std::pow(1 / uniform() - 1, 1 / part.shape);
            case Normal: return normal();
            case Gumbel: return std::log(exponential());
            default: return 0;
        }
    }

    double normal() {
        double radius = std::sqrt(2 * exponential());
        return radius * std::cos(6.283185307179586 * uniform());
    }

    // Marsaglia and Tsang's method.
    double gamma(double shape) {
        double boost = shape < 1 ? std::pow(uniform(), 1 / shape) : 1, base = shape + (shape < 1) - 1.0 / 3;
        for (;;) {
            double score = normal(), root = 1 + score / std::sqrt(9 * base), cube = root * root * root;
            if (root > 0 && -exponential() < score * score / 2 + base * (1 - cube + std::log(cube)))
                return boost * base * cube;
        }
    }

    u64 state_[4] = {};
    double uniform_ = 0, exponential_ = 0;
};

}  // namespace ramskit
