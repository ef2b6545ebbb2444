#include "circuit.hpp"

#include <numeric>
#include <stdexcept>

namespace ramskit {

Circuit::Circuit(u32 leaves, std::vector<std::tuple<u32, u32, std::vector<u32>>> given) : leaves(leaves) {
    if (given.empty()) throw std::invalid_argument("a circuit needs a gate");
    for (auto& [op, least, inputs] : given) {
        if (op > Vote || (op == Vote && (least < 1 || least > inputs.size())))
            throw std::invalid_argument("not a gate");
        for (u32 input : inputs)
            if (input >> 1 >= leaves + gates.size()) throw std::invalid_argument("a gate comes before its input");
        gates.push_back({op, least, std::move(inputs)});
    }
}

std::vector<u32> Circuit::order_by_weights() const {
    size_t size = leaves + gates.size();
    std::vector<std::vector<u32>> parents(size);
    std::vector<u32> open(size, 1), order;  // open: inputs that still lead to a leaf
    for (u32 at = leaves; at < size; ++at) {
        open[at] = u32(gates[at - leaves].inputs.size());
        for (u32 input : gates[at - leaves].inputs) parents[input >> 1].push_back(at);
    }
    std::vector<double> weight(size);
    while (order.size() < leaves) {
        std::fill(weight.begin(), weight.end(), 0.0);
        weight.back() = 1;
        for (size_t at = size; at-- > leaves;) {
            if (!open[at]) continue;
            double share = weight[at] / open[at];
            for (u32 input : gates[at - leaves].inputs) weight[input >> 1] += share;
        }
        u32 best = leaves;
        for (u32 leaf = 0; leaf < leaves; ++leaf)
            if (open[leaf] && (best == leaves || weight[leaf] > weight[best])) best = leaf;
        order.push_back(best);
        open[best] = 0;
        for (std::vector<u32> closed{best}; !closed.empty();) {
            u32 at = closed.back();
            closed.pop_back();
            for (u32 parent : parents[at])
                if (!--open[parent]) closed.push_back(parent);
        }
    }
    return order;
}

std::vector<u32> Circuit::order_by_force(const std::vector<u32>& start, u32 rounds) const {
    size_t size = leaves + gates.size();
    std::vector<double> place(size), pull(size), touches(size);
    for (size_t level = 0; level < start.size(); ++level) place.at(start[level]) = double(level);
    for (size_t at = leaves; at < size; ++at) {
        const auto& inputs = gates[at - leaves].inputs;
        for (u32 input : inputs) place[at] += place[input >> 1] / double(inputs.size()), ++touches[input >> 1];
        ++touches[at];
    }
    std::vector<u32> order(size);
    std::iota(order.begin(), order.end(), 0);
    while (rounds--) {
        std::fill(pull.begin(), pull.end(), 0.0);
        for (size_t at = leaves; at < size; ++at) {
            const auto& inputs = gates[at - leaves].inputs;
            double middle = place[at];
            for (u32 input : inputs) middle += place[input >> 1];
            middle /= double(inputs.size() + 1);
            pull[at] += middle / touches[at];
            for (u32 input : inputs) pull[input >> 1] += middle / touches[input >> 1];
        }
        std::stable_sort(order.begin(), order.end(), [&](u32 a, u32 b) { return pull[a] < pull[b]; });
        for (size_t rank = 0; rank < size; ++rank) place[order[rank]] = double(rank);
    }
    order.erase(std::remove_if(order.begin(), order.end(), [&](u32 at) { return at >= leaves; }), order.end());
    return order;
}

}  // namespace ramskit
