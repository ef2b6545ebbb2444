// Counting, summing and ranking the sets of a ZDD without listing them.
#include <limits>

#include "diagram.hpp"

namespace ramskit {

namespace {

// Edges 0 and 1 share a node, so values stand by node from index 2, after the two terminals.
size_t slot(Edge edge) { return edge <= 1 ? edge : (edge >> 1) + 1; }

}  // namespace

std::map<u32, u64> Family::count_by_order(u32 modulus) const {
    struct Counts {  // of the orders from `lowest` on
        u32 lowest = 0;
        std::vector<u64> values;
    };
    struct Span {
        size_t at;
        u32 lowest, size;
    };
    std::vector<Counts> by_signal(variables, Counts{1, {1}});
    Buffer<Span> spans(budget, size_t{size} + 1);
    Buffer<u64> pool(budget, 64);
    spans[1] = {0, 0, 1};
    pool[0] = 1;
    size_t work = 0;
    for (const Module& module : modules) {
        size_t used = 1;
        for (u32 at = module.begin; at < module.end; ++at) {
            const Node& node = nodes[at];
            const Counts& input = by_signal[module.inputs[node.level]];
            const Span high = spans[slot(node.high)], low = spans[slot(node.low)];
            if (input.values.empty() || !high.size) {
                spans[at + 1] = low;
                continue;
            }
            u32 from = input.lowest + high.lowest, lowest = from, past = from + u32(input.values.size()) + high.size - 1;
            if (low.size) lowest = std::min(lowest, low.lowest), past = std::max(past, low.lowest + low.size);
            spans[at + 1] = {used, lowest, past - lowest};
            pool.reserve(used + past - lowest);
            u64* counts = &pool[used];
            used += past - lowest;
            std::fill_n(counts, past - lowest, 0);
            if (low.size) std::copy_n(&pool[low.at], low.size, counts + (low.lowest - lowest));
            for (size_t i = 0; i < input.values.size(); ++i) {
                u64* sum = counts + (from - lowest) + i;
                const u64 factor = input.values[i], *term = &pool[high.at];
                if (modulus)
                    for (u32 j = 0; j < high.size; ++j) sum[j] = (sum[j] + factor * term[j]) % modulus;
                else
                    for (u32 j = 0; j < high.size; ++j) sum[j] += factor * term[j];
                if ((work += high.size) > (1u << 20)) budget->poll(), work = 0;
            }
        }
        for (u32 input : module.inputs) by_signal[input] = {};
        const Span root = spans[slot(module.root)];
        by_signal.push_back({root.lowest, {&pool[root.at], &pool[root.at] + root.size}});
    }
    std::map<u32, u64> result;
    u32 order = by_signal.back().lowest;
    for (u64 count : by_signal.back().values) {
        if (count) result[order] = count;
        ++order;
    }
    return result;
}

void Family::weigh(Rows<const double> weights, double* totals, Rows<double> parts) const {
    with_lanes(*this, weights.columns, size_t{size} * (parts.columns ? 16 : 8), [&](auto lanes) {
        using Value = Lanes<decltype(lanes)::value>;
        Buffer<Value> sum(budget, size_t{size} + 1), reach(budget, parts.columns ? size_t{size} + 1 : 0);
        std::vector<Value> weight(signals()), slope;
        sum[1] = Value::all(1);
        for (size_t first = 0; first < weights.columns; first += lanes) {
            if (first) budget->poll();
            u32 signal = 0;
            for (; signal < variables; ++signal) weight[signal] = Value::load(weights, signal, first);
            for (const Module& module : modules) {
                for (size_t at = module.begin; at < module.end; ++at) {
                    const Node& node = nodes[at];
                    sum[at + 1] = weight[module.inputs[node.level]] * sum[slot(node.high)] + sum[slot(node.low)];
                }
                weight[signal++] = sum[slot(module.root)];
            }
            weight.back().save({totals, weights.columns}, 0, first);
            if (!parts.columns) continue;

            std::fill_n(reach.data(), reach.size(), Value{});
            slope.assign(signals(), Value{});
            slope.back() = Value::all(1);
            for (auto module = modules.rbegin(); module != modules.rend(); ++module) {
                reach[slot(module->root)] = slope[--signal];
                for (size_t at = module->end; at-- > module->begin;) {
                    const Node& node = nodes[at];
                    u32 input = module->inputs[node.level];
                    slope[input] += reach[at + 1] * sum[slot(node.high)];
                    reach[slot(node.high)] += reach[at + 1] * weight[input];
                    reach[slot(node.low)] += reach[at + 1];
                }
            }
            for (u32 variable = 0; variable < variables; ++variable)
                (slope[variable] * weight[variable]).save(parts, variable, first);
        }
    });
}

// Follows the cheapest branch to a whole set, and notes each branch not taken with what it would cost.
std::vector<std::vector<u32>> Family::cheapest(const std::vector<double>& costs, size_t count) const {
    constexpr double never = std::numeric_limits<double>::infinity();
    Buffer<double> least(budget, size_t{size} + 1);
    least[0] = never;
    std::vector<double> cost = costs;
    for (const Module& module : modules) {
        for (size_t at = module.begin; at < module.end; ++at) {
            const Node& node = nodes[at];
            least[at + 1] = std::min(cost[module.inputs[node.level]] + least[slot(node.high)], least[slot(node.low)]);
        }
        cost.push_back(least[slot(module.root)]);
    }

    struct Link {  // lists that share their tails; 0 is the empty list
        u32 signal;
        size_t next;
    };
    struct Partial {
        u32 module;
        Edge edge;
        size_t chosen, modules_left;
    };
    Buffer<Link> links(budget, 64);
    size_t link_count = 1;
    auto with = [&](Partial partial, u32 signal, Edge edge) {
        size_t& list = signal < variables ? partial.chosen : partial.modules_left;
        links.reserve(link_count + 1);
        links[link_count] = {signal, list};
        list = link_count++;
        partial.edge = edge;
        return partial;
    };

    std::vector<std::vector<u32>> sets;
    std::multimap<double, Partial> waiting;
    if (cost.back() < never) waiting.insert({cost.back(), {u32(modules.size() - 1), modules.back().root, 0, 0}});
    while (sets.size() < count && !waiting.empty()) {
        if (sets.size() % 64 == 63) budget->poll();
        auto [total, partial] = *waiting.begin();
        waiting.erase(waiting.begin());
        const size_t wanted = count - sets.size() - 1;
        while (partial.edge > 1 || partial.modules_left) {
            if (partial.edge <= 1) {
                const Link next = links[partial.modules_left];
                partial = {next.signal - variables, modules[next.signal - variables].root, partial.chosen, next.next};
                continue;
            }
            const Node& node = nodes[partial.edge >> 1];
            u32 signal = modules[partial.module].inputs[node.level];
            double high = cost[signal] + least[slot(node.high)], low = least[slot(node.low)];
            double other = total + (std::max(high, low) - std::min(high, low));
            Partial skipping = partial;
            skipping.edge = node.low;
            if (other < never && wanted && (waiting.size() < wanted || other < waiting.rbegin()->first)) {
                waiting.insert({other, high <= low ? skipping : with(partial, signal, node.high)});
                if (waiting.size() > wanted) waiting.erase(std::prev(waiting.end()));
            }
            partial = high <= low ? with(partial, signal, node.high) : skipping;
        }
        sets.emplace_back();
        for (size_t link = partial.chosen; link; link = links[link].next) sets.back().push_back(links[link].signal);
    }
    return sets;
}

}  // namespace ramskit
