#include "circuit.hpp"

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

}  // namespace ramskit
