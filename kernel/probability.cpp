// Probabilities on a BDD: one pass up for the function, one pass down for every variable's part in it.
#include <stdexcept>

#include "diagram.hpp"

namespace ramskit {

u32 Diagram::add(Builder& builder, const std::vector<u32>& inputs, bool negated, bool upper) {
    if (!builder.done() || inputs.size() != builder.order().size())
        throw std::invalid_argument("the builder must be done, and each of its leaves needs a signal");
    std::vector<u32> by_level;
    for (u32 leaf : builder.order()) {
        if (inputs[leaf] >= signals()) throw std::invalid_argument("no such signal");
        by_level.push_back(inputs[leaf]);
    }
    return append(builder.store(), builder.output(negated != upper) ^ upper, std::move(by_level));
}

// An inner module can be constant too, so this follows every branch that its inputs leave open.
std::optional<bool> Diagram::constant() const {
    constexpr char can_be_false = 1, can_be_true = 2;
    Buffer<char> by_edge(budget, 2 * size_t{size});
    by_edge[0] = can_be_false, by_edge[1] = can_be_true;
    std::vector<char> by_signal(variables, can_be_false | can_be_true);
    for (const Module& module : modules) {
        for (size_t edge = 2 * size_t{module.begin}; edge < 2 * size_t{module.end}; ++edge) {
            const Node& node = nodes[edge >> 1];
            char input = by_signal[module.inputs[node.level]];
            if (input & can_be_true) by_edge[edge] |= by_edge[node.high ^ (edge & 1)];
            if (input & can_be_false) by_edge[edge] |= by_edge[node.low ^ (edge & 1)];
        }
        by_signal.push_back(by_edge[module.root]);
    }
    if (by_signal.back() == (can_be_false | can_be_true)) return std::nullopt;
    return by_signal.back() == can_be_true;
}

namespace {

template <size_t N>
class Evaluation {
    using Value = Lanes<N>;

    // The chance that something is true, and that it is false.
    struct Split {
        Value yes, no;
        Split& operator+=(const Split& other) {
            yes += other.yes;
            no += other.no;
            return *this;
        }
    };

    // What a signal does to the whole function.
    struct Effect {
        Value slope, given_true, given_false;
    };

public:
    Evaluation(const Diagram& diagram, bool effects)
        : diagram_(diagram), chance_(diagram.budget, 2 * size_t{diagram.size}),
          reach_(diagram.budget, effects ? 2 * size_t{diagram.size} : 0), signals_(diagram.signals()),
          effects_(effects ? diagram.signals() : 0) {
        chance_[1] = Value::all(1);
    }

    void run(Rows<const double> yes, Rows<const double> no, const Diagram::Outputs& out) {
        for (size_t first = 0; first < yes.columns; first += N) {
            if (first) diagram_.budget->poll();
            for (u32 variable = 0; variable < diagram_.variables; ++variable)
                signals_[variable] = {Value::load(yes, variable, first), Value::load(no, variable, first)};
            up();
            signals_.back().yes.save({out.yes, yes.columns}, 0, first);
            signals_.back().no.save({out.no, yes.columns}, 0, first);
            if (effects_.empty()) continue;

            const Value whole = signals_.back().yes;
            std::fill(effects_.begin(), effects_.end(), Effect{Value::all(0), whole, whole});
            effects_.back() = {Value::all(1), Value::all(1), Value::all(0)};
            for (size_t module = diagram_.modules.size(); module-- > 0;)
                down(diagram_.modules[module], effects_[diagram_.variables + module]);
            for (u32 variable = 0; variable < diagram_.variables; ++variable) {
                effects_[variable].slope.save(out.slope, variable, first);
                effects_[variable].given_true.save(out.given_true, variable, first);
                effects_[variable].given_false.save(out.given_false, variable, first);
            }
        }
    }

    double signal_chance(u32 signal) const { return signals_[signal].yes.lane[0]; }

private:
    Split split(Edge edge) const { return {chance_[edge], chance_[edge ^ 1]}; }

    void up() {
        u32 signal = diagram_.variables;
        for (const Module& module : diagram_.modules) {
            for (size_t at = module.begin; at < module.end; ++at) {
                const Node& node = diagram_.nodes[at];
                const Split& input = signals_[module.inputs[node.level]];
                chance_[2 * at] = input.yes * chance_[node.high] + input.no * chance_[node.low];
                chance_[2 * at + 1] = input.yes * chance_[node.high ^ 1] + input.no * chance_[node.low ^ 1];
            }
            signals_[signal++] = split(module.root);
        }
    }

    // The function given an input is what passes through the input's level plus what jumps over it. Nothing
    // is subtracted, so that "cannot fail while this works" comes out as exactly 0.
    void down(const Module& module, const Effect outer) {
        const u32 levels = u32(module.inputs.size());
        u32 width = 2, tiers = 1;
        while (width < levels) width *= 2, ++tiers;
        jumps_.assign(size_t{width} * tiers, Split{});
        by_level_.assign(levels, {});

        // A jump over levels a..b is noted at both ends, in the tier of the highest bit in which they differ.
        auto jump = [&](u32 from, Edge to, const Split& mass) {
            u32 past = std::min(diagram_.nodes[to >> 1].level, levels);
            if (from >= past) return;
            u32 last = past - 1;
            Split* row = &jumps_[size_t{highest_bit((from ^ last) | 1)} * width];
            row[from] += mass;
            if (last != from) row[last] += mass;
        };

        std::fill(reach_.data() + 2 * size_t{module.begin}, reach_.data() + 2 * size_t{module.end}, Value{});
        reach_[module.root] = Value::all(1);
        jump(0, module.root, split(module.root));
        for (size_t at = module.end; at-- > module.begin;) {
            const Node& node = diagram_.nodes[at];
            const Split& input = signals_[module.inputs[node.level]];
            const Value plain = reach_[2 * at], flipped = reach_[2 * at + 1];
            Level& level = by_level_[node.level];
            auto follow = [&](Edge edge, const Value& taken, Split& given) {
                Split mass{plain * chance_[edge] + flipped * chance_[edge ^ 1],
                           plain * chance_[edge ^ 1] + flipped * chance_[edge]};
                given += mass;
                jump(node.level + 1, edge, {mass.yes * taken, mass.no * taken});
                reach_[edge] += plain * taken;
                reach_[edge ^ 1] += flipped * taken;
            };
            follow(node.high, input.yes, level.given_true);
            follow(node.low, input.no, level.given_false);
            const Split high = split(node.high), low = split(node.low);
            for (size_t i = 0; i < N; ++i) {  // the difference of the smaller pair keeps more digits
                double gap = high.yes.lane[i] + low.yes.lane[i] < 1 ? high.yes.lane[i] - low.yes.lane[i]
                                                                    : low.no.lane[i] - high.no.lane[i];
                level.slope.lane[i] += (plain.lane[i] - flipped.lane[i]) * gap;
            }
        }

        for (u32 tier = 0; tier < tiers; ++tier) {
            Split* row = &jumps_[size_t{tier} * width];
            for (u32 half = 1u << tier, start = 0; start < width; start += 2 * half)
                for (u32 step = 1; step < half; ++step) {  // sums run from both ends towards the middle
                    row[start + step] += row[start + step - 1];
                    row[start + 2 * half - 1 - step] += row[start + 2 * half - step];
                }
            for (u32 at = 0; at < levels; ++at) {
                by_level_[at].given_true += row[at];
                by_level_[at].given_false += row[at];
            }
        }
        auto whole = [&](const Split& given) { return given.yes * outer.given_true + given.no * outer.given_false; };
        for (u32 at = 0; at < levels; ++at) {
            const Level& level = by_level_[at];
            effects_[module.inputs[at]] = {outer.slope * level.slope, whole(level.given_true), whole(level.given_false)};
        }
    }

    static u32 highest_bit(u32 value) {
#if defined(__GNUC__)
        return 31 - u32(__builtin_clz(value));
#else
        u32 bit = 0;
        while (value >>= 1) ++bit;
        return bit;
#endif
    }

    struct Level {
        Value slope;
        Split given_true, given_false;
    };

    const Diagram& diagram_;
    Buffer<Value> chance_, reach_;  // by edge
    std::vector<Split> signals_, jumps_;
    std::vector<Effect> effects_;
    std::vector<Level> by_level_;
};

}  // namespace

void Diagram::evaluate(Rows<const double> yes, Rows<const double> no, const Outputs& outputs) const {
    bool effects = outputs.slope.columns;
    with_lanes(*this, yes.columns, size_t{size} * (effects ? 32 : 16), [&](auto lanes) {
        Evaluation<decltype(lanes)::value>(*this, effects).run(yes, no, outputs);
    });
}

std::vector<double> Diagram::signal_chances(std::vector<double> yes) const {
    if (modules.empty()) return yes;
    std::vector<double> no;
    for (double chance : yes) no.push_back(1 - chance);
    double whole[2];
    Evaluation<1> evaluation(*this, false);
    evaluation.run({yes.data(), 1}, {no.data(), 1}, {whole, whole + 1, {}, {}, {}});
    for (u32 signal = variables; signal < signals(); ++signal) yes.push_back(evaluation.signal_chance(signal));
    return yes;
}

}  // namespace ramskit
