// One module of a Boolean graph, as Python hands it over.
#pragma once

#include <tuple>
#include <vector>

#include "budget.hpp"

namespace ramskit {

enum Op : u32 { And = 0, Xor = 1, Vote = 2 };

// A literal is twice an index, plus one if negated. Leaves take the first indexes, then the gates, each
// after its inputs. The last gate is the output.
struct Circuit {
    struct Gate {
        u32 op, least;
        std::vector<u32> inputs;
    };

    Circuit(u32 leaves, std::vector<std::tuple<u32, u32, std::vector<u32>>> gates);

    // Spreads a weight of 1 down from the output, takes the heaviest leaf away, and repeats.
    std::vector<u32> order_by_weights() const;
    // FORCE: moves each leaf and gate to the middle of the gates that it touches, again and again.
    std::vector<u32> order_by_force(const std::vector<u32>& start, u32 rounds) const;

    u32 leaves;
    std::vector<Gate> gates;
};

}  // namespace ramskit
