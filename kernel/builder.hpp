// Builds the BDD of a circuit in one variable order. It can pause, so that several orders can race.
#pragma once

#include "circuit.hpp"
#include "store.hpp"

namespace ramskit {

class Builder {
public:
    Builder(std::shared_ptr<Circuit> circuit, std::vector<u32> order, BudgetPtr budget);

    // From now on, round each diagram down to about `nodes` nodes by dropping its least probable parts.
    void prune_to(u32 nodes, const std::vector<double>& leaf_probabilities);

    // Works until done (true), or until about `until` steps have been taken in all.
    bool run(u64 until);
    // Lowers `until` for a run in another thread, and for later ones.
    void cut_short(u64 until);

    bool done() const { return gate_ == circuit_->gates.size(); }
    u64 steps() const { return steps_; }
    u32 nodes() const { return store_.size(); }
    u32 gates_done() const { return gate_; }
    bool exact() const { return output(false) == (output(true) ^ 1); }

    // A function that implies the output, or its negation. Without pruning, it is that very function.
    Edge output(bool negated) const { return values_[2 * (scratch_ - 1) + negated]; }
    Store& store() { return store_; }
    const std::vector<u32>& order() const { return order_; }

private:
    // values[target] = values[left] and values[right], all three given as literals.
    struct Instruction {
        u32 target, left, right;
    };
    // A pair whose high branch is being solved, or else its low branch once `high` is known.
    struct Frame {
        Edge left, right, left_low, right_low, high;
        u32 level;
        Edge first_new;  // nodes from here on were made for this pair
    };

    void start_gate();
    void plan_input();
    void finish_gate();
    bool execute(const Instruction& instruction);
    Edge conjoin(Edge left, Edge right);
    Edge make(u32 level, Edge high, Edge low, Edge first_new = unknown);
    Edge pruned(Edge root);
    void collect();

    std::shared_ptr<Circuit> circuit_;
    std::vector<u32> order_;
    BudgetPtr budget_;
    Store store_;

    // By literal: the leaves, the gates, and from index `scratch_` the working values of the gate in hand.
    std::vector<Edge> values_;
    std::vector<u32> uses_;
    u32 scratch_;

    u32 gate_ = 0;
    std::vector<u32> inputs_;  // of the gate in hand, those not yet taken
    std::vector<Instruction> plan_;
    bool started_ = false;

    std::vector<Frame> frames_;  // an explicit stack, since a module may have any number of levels
    size_t depth_ = 0;
    Edge paused_left_ = 0, paused_right_ = 0, first_half_ = unknown;

    u64 steps_ = 0, until_ = 0, next_poll_ = 0;
    std::atomic<u64> cut_{~u64{0}};
    u32 collect_at_;

    u32 keep_ = 0;
    std::vector<double> chance_;  // by level
    Buffer<u32> place_;           // by node, while pruning
};

}  // namespace ramskit
