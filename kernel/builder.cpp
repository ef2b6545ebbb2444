#include "builder.hpp"

#include <stdexcept>

namespace ramskit {

namespace {
constexpr u64 steps_between_polls = 4096;
constexpr u32 first_collection = 1u << 24;
}  // namespace

Builder::Builder(std::shared_ptr<Circuit> circuit, std::vector<u32> order, BudgetPtr budget)
    : circuit_(std::move(circuit)), order_(std::move(order)), budget_(std::move(budget)), store_(budget_),
      scratch_(u32(circuit_->leaves + circuit_->gates.size())), frames_(circuit_->leaves + 1),
      collect_at_(first_collection), place_(budget_) {
    values_.resize(2 * size_t{scratch_});
    uses_.resize(scratch_);
    if (order_.size() != circuit_->leaves) throw std::invalid_argument("an order names each leaf once");
    for (u32 level = 0; level < order_.size(); ++level) {
        u32 leaf = order_[level];
        if (leaf >= order_.size() || values_[2 * leaf]) throw std::invalid_argument("an order names each leaf once");
        values_[2 * leaf] = make(level, 1, 0);
        values_[2 * leaf + 1] = values_[2 * leaf] ^ 1;
    }
    for (const auto& gate : circuit_->gates)
        for (u32 input : gate.inputs) ++uses_[input >> 1];
}

void Builder::prune_to(u32 nodes, const std::vector<double>& leaf_probabilities) {
    if (leaf_probabilities.size() != order_.size()) throw std::invalid_argument("one probability a leaf");
    keep_ = std::max(nodes, 1u);
    collect_at_ = 1u << 20;
    chance_.clear();
    for (u32 leaf : order_) chance_.push_back(leaf_probabilities[leaf]);
}

void Builder::cut_short(u64 until) {
    for (u64 cut = cut_; until < cut && !cut_.compare_exchange_weak(cut, until);) {}
}

bool Builder::run(u64 until) {
    until_ = until;
    next_poll_ = std::min(until, steps_ + steps_between_polls);
    bool just_collected = false;
    while (!done()) {
        if (!started_) start_gate();
        else if (plan_.empty() && inputs_.empty()) finish_gate();
        else if (plan_.empty()) plan_input();
        else {
            try {
                if (!execute(plan_.back())) return false;
            } catch (const std::bad_alloc&) {
                // Worth another try only if much of the store was rubbish.
                u32 before = store_.size();
                if (just_collected) throw;
                depth_ = 0;
                first_half_ = unknown;
                collect();
                if (store_.size() > before / 4 * 3) throw;
                just_collected = true;
                continue;
            }
            plan_.pop_back();
            just_collected = false;
            if (store_.size() > collect_at_) collect();
        }
    }
    store_.seal();
    return true;
}

// The working values: [0] the running result, [1] and [2] spare, and from [3] a vote's "at least j so far".
void Builder::start_gate() {
    const auto& gate = circuit_->gates[gate_];
    values_.resize(2 * size_t{scratch_});
    for (u32 at = 0; at < 4 + gate.least; ++at) {
        bool value = at == 3 || (at == 0 && gate.op == And);
        values_.push_back(value);
        values_.push_back(!value);
    }
    // The deepest input is taken first, so that each later one mostly adds nodes on top.
    inputs_ = gate.inputs;
    std::stable_sort(inputs_.begin(), inputs_.end(),
                     [&](u32 a, u32 b) { return store_[values_[a]].level < store_[values_[b]].level; });
    started_ = true;
}

void Builder::plan_input() {
    const auto& gate = circuit_->gates[gate_];
    u32 input = inputs_.back(), result = 2 * scratch_, one = result + 2, other = result + 4;
    inputs_.pop_back();
    if (gate.op == And) {
        plan_ = {{result, result, input}};
    } else if (gate.op == Xor) {
        plan_ = {{one, result, input}, {other, result ^ 1, input ^ 1}, {result, one ^ 1, other ^ 1}};
    } else {
        u32 left = u32(inputs_.size()), taken = u32(gate.inputs.size()) - left;
        u32 lowest = gate.least > left ? gate.least - left : 1;  // lower counts can no longer reach the vote
        for (u32 count = std::min(gate.least, taken); count >= lowest; --count) {
            u32 at_least = result + 2 * (3 + count);
            plan_.push_back({one, input, at_least - 2});
            plan_.push_back({at_least ^ 1, at_least ^ 1, one ^ 1});
        }
    }
    std::reverse(plan_.begin(), plan_.end());
}

void Builder::finish_gate() {
    const auto& gate = circuit_->gates[gate_];
    u32 from = 2 * (scratch_ + (gate.op == Vote ? 3 + gate.least : 0)), to = 2 * (circuit_->leaves + gate_);
    values_[to] = values_[from];
    values_[to + 1] = values_[from + 1];
    for (u32 input : gate.inputs)
        if (!--uses_[input >> 1]) values_[input] = values_[input ^ 1] = 0;
    ++gate_;
    started_ = false;
}

// A literal's value is a lower bound, so the value of its negation gives the upper bound.
bool Builder::execute(const Instruction& step) {
    Edge left = values_[step.left], right = values_[step.right];
    Edge left_upper = values_[step.left ^ 1] ^ 1, right_upper = values_[step.right ^ 1] ^ 1;
    if (first_half_ == unknown && (first_half_ = conjoin(left, right)) == unknown) return false;
    Edge upper = left == left_upper && right == right_upper ? first_half_ : conjoin(left_upper, right_upper);
    if (upper == unknown) return false;
    Edge lower = first_half_, opposite = upper ^ 1;
    if (keep_) {
        lower = pruned(lower);
        opposite = pruned(opposite);
    }
    values_[step.target] = lower;
    values_[step.target ^ 1] = opposite;
    first_half_ = unknown;
    return true;
}

inline Edge Builder::make(u32 level, Edge high, Edge low, Edge first_new) {
    if (high == low) return low;
    Edge negated = low & 1;  // a low edge is never complemented, which keeps each function unique
    if (std::max(high, low) >= first_new) return store_.add(level, high ^ negated, low ^ negated) | negated;
    return store_.find_or_add(level, high ^ negated, low ^ negated) | negated;
}

// Returns `unknown` on a pause. The next call then goes on from there, whatever its arguments.
Edge Builder::conjoin(Edge left, Edge right) {
    Frame* const bottom = frames_.data();
    Frame* top = bottom + depth_;
    if (depth_) left = paused_left_, right = paused_right_;
    depth_ = 0;
    for (;;) {
        if (left > right) std::swap(left, right);
        Edge result;
        if (left <= 1) result = left ? right : 0;
        else if ((left ^ right) <= 1) result = left == right ? left : 0;
        else if (const auto& memo = store_.memo(left, right); memo.left == left && memo.right == right)
            result = memo.result;
        else {
            if (steps_ >= next_poll_) {
                depth_ = size_t(top - bottom);
                paused_left_ = left, paused_right_ = right;
                budget_->poll();
                if (steps_ >= std::min<u64>(until_, cut_)) return unknown;
                depth_ = 0;
                store_.note_steps(steps_between_polls);
                next_poll_ = std::min(until_, steps_ + steps_between_polls);
            }
            ++steps_;
            const Node a = store_[left], b = store_[right];
            u32 level = std::min(a.level, b.level);
            bool split_a = a.level == level, split_b = b.level == level;
            Edge left_low = split_a ? a.low ^ (left & 1) : left, right_low = split_b ? b.low ^ (right & 1) : right;
            *top++ = {left, right, left_low, right_low, unknown, level, store_.size() << 1};
            left = split_a ? a.high ^ (left & 1) : left;
            right = split_b ? b.high ^ (right & 1) : right;
            RAMSKIT_PREFETCH(&store_.memo(std::min(left_low, right_low), std::max(left_low, right_low)));
            RAMSKIT_PREFETCH(&store_[left]);
            RAMSKIT_PREFETCH(&store_[right]);
            RAMSKIT_PREFETCH(&store_[left_low]);
            RAMSKIT_PREFETCH(&store_[right_low]);
            continue;
        }
        for (;; --top) {
            if (top == bottom) return result;
            Frame& frame = top[-1];
            if (frame.high == unknown) {
                frame.high = result;
                left = frame.left_low, right = frame.right_low;
                break;
            }
            result = make(frame.level, frame.high, result, frame.first_new);
            store_.memo(frame.left, frame.right) = {frame.left, frame.right, result};
        }
    }
}

void Builder::collect() {
    place_.clear();
    store_.collect(values_);
    collect_at_ = std::max(collect_at_, u32(std::min<u64>(u64{store_.size()} * 3, 1u << 31)));
}

// Keeps the edges through which most probability flows to true, and turns the others to false.
Edge Builder::pruned(Edge root) {
    if (root <= 1) return root;
    struct Part {
        Edge edge, rebuilt;
        u32 high, low;
        double chance, reach;
    };
    Buffer<Part> parts(budget_, 64);  // children first
    u32 count = 2;
    parts[1] = {1, 1, 0, 0, 1.0, 0.0};
    place_.reserve(2 * size_t{store_.size()});
    auto place = [&](Edge edge) {  // `place_` is never wiped, so an entry counts only if its part agrees
        u32 at = edge <= 1 ? edge : place_[edge];
        return at < count && parts[at].edge == edge ? at : unknown;
    };
    for (std::vector<Edge> stack{root}; !stack.empty();) {
        Edge edge = stack.back();
        const Node& node = store_[edge];
        u32 high = place(node.high ^ (edge & 1)), low = place(node.low ^ (edge & 1));
        if (high == unknown || low == unknown) {
            stack.push_back((high == unknown ? node.high : node.low) ^ (edge & 1));
            continue;
        }
        stack.pop_back();
        parts.reserve(size_t{count} + 1);
        double chance = chance_[node.level];
        parts[count] = {edge, 0, high, low, chance * parts[high].chance + (1 - chance) * parts[low].chance, 0.0};
        place_[edge] = count++;
        if (count % 65536 == 0) budget_->poll();
    }
    steps_ += count;
    if (count - 2 <= keep_) return root;

    Buffer<double> flows(budget_, count - 2);
    parts[count - 1].reach = 1;
    for (u32 at = count - 1; at >= 2; --at) {
        const Part& part = parts[at];
        double chance = chance_[store_[part.edge].level];
        parts[part.high].reach += part.reach * chance;
        parts[part.low].reach += part.reach * (1 - chance);
        flows[at - 2] = part.reach * part.chance;
    }
    double* first_dropped = flows.data() + (count - 3 - keep_);
    std::nth_element(flows.data(), first_dropped, flows.data() + (count - 2));
    for (u32 at = 2; at < count; ++at) {
        Part& part = parts[at];
        if (part.reach * part.chance > *first_dropped)
            part.rebuilt = make(store_[part.edge].level, parts[part.high].rebuilt, parts[part.low].rebuilt);
    }
    return parts[count - 1].rebuilt;
}

}  // namespace ramskit
