// Rauzy's minimal solutions: from a BDD to the ZDD of its minimal sets, module by module.
#include "diagram.hpp"

namespace ramskit {

namespace {

struct TooManySteps {};

class Minimiser {
public:
    Minimiser(const Diagram& diagram, const Module& module, bool monotone, u64& steps_left)
        : store(diagram.budget), diagram_(diagram), module_(module), monotone_(monotone), steps_left_(steps_left),
          solved_(diagram.budget, 2 * size_t{module.end - module.begin}), frames_(module.inputs.size() + 1) {}

    // The minimal sets of inputs that must leave their resting value for `root` to be true.
    Edge solve(Edge root, const std::vector<char>& resting) {
        auto slot = [&](Edge edge) -> Edge& { return solved_[edge - 2 * module_.begin]; };
        auto known = [&](Edge edge) { return edge <= 1 ? edge : slot(edge) - 1; };
        for (std::vector<Edge> stack{root}; known(root) == unknown;) {
            Edge edge = stack.back();
            const Node& node = diagram_.nodes[edge >> 1];
            Edge moved = node.high ^ (edge & 1), still = node.low ^ (edge & 1);
            if (resting[module_.inputs[node.level]]) std::swap(moved, still);
            if (known(still) == unknown) stack.push_back(still);
            else if (known(still) != 1 && known(moved) == unknown) stack.push_back(moved);
            else {
                step();
                Edge others = known(still);
                slot(edge) = 1 + (others == 1 ? 1 : make(node.level, without(known(moved), others), others));
                stack.pop_back();
            }
        }
        return known(root);
    }

    Store store;

private:
    void step() {
        if (!steps_left_--) throw TooManySteps{};
        if (steps_left_ % 4096) return;
        diagram_.budget->poll();
        store.note_steps(4096);
    }

    Edge make(u32 level, Edge high, Edge low) { return high ? store.find_or_add(level, high, low) : low; }

    // The sets of `left` that hold no set of `right`. Both are minimal families. In a monotone function a
    // minimal set can hold one of `right` only by being it, so a plain difference does.
    Edge without(Edge left, Edge right) {
        Frame* const bottom = frames_.data();
        Frame* top = bottom;
        for (;;) {
            Edge result;
            if (left > 1)
                while (store[right].level < store[left].level) right = store[right].low;
            if (left == 0 || left == right || right == 1) result = 0;
            else if (right == 0 || left == 1) result = left;
            else if (const auto& memo = store.memo(left, right); memo.left == left && memo.right == right)
                result = memo.result;
            else {
                step();
                const Node a = store[left], b = store[right];
                bool shared = a.level == b.level;
                Edge rest = shared ? b.low : right;
                *top++ = {left, right, a.low, rest, monotone_ ? 0 : rest, unknown};
                RAMSKIT_PREFETCH(&store[a.low]);
                RAMSKIT_PREFETCH(&store[rest]);
                left = a.high, right = shared ? b.high : 0;
                continue;
            }
            for (;; --top) {
                if (top == bottom) return result;
                Frame& frame = top[-1];
                if (frame.also_without) {
                    left = result, right = std::exchange(frame.also_without, 0);
                    break;
                }
                if (frame.high == unknown) {
                    frame.high = result;
                    left = frame.left_low, right = frame.right_low;
                    break;
                }
                const Node node = store[frame.left];
                result = node.high == frame.high && node.low == result ? frame.left : make(node.level, frame.high, result);
                store.memo(frame.left, frame.right) = {frame.left, frame.right, result};
            }
        }
    }

    struct Frame {
        Edge left, right, left_low, right_low, also_without, high;
    };

    const Diagram& diagram_;
    const Module& module_;
    const bool monotone_;
    u64& steps_left_;
    Buffer<Edge> solved_;  // by edge of the BDD, plus one
    std::vector<Frame> frames_;
};

}  // namespace

// A module's own sets are those that move it from where it rests, so they can be put in for it as they are.
std::unique_ptr<Family> Diagram::minimal_sets(bool dual, bool monotone, u64 most_steps) const {
    auto family = std::make_unique<Family>(variables, budget);
    std::vector<char> resting(variables, dual);
    for (const Module& module : modules) {
        Edge edge = module.root;
        while (edge > 1) {
            const Node& node = nodes[edge >> 1];
            edge = (resting[module.inputs[node.level]] ? node.high : node.low) ^ (edge & 1);
        }
        resting.push_back(char(edge));
        Minimiser minimiser(*this, module, monotone, most_steps);
        try {
            Edge root = minimiser.solve(module.root ^ (&module == &modules.back() ? dual : edge), resting);
            minimiser.store.seal();
            family->append(minimiser.store, root, module.inputs);
        } catch (const TooManySteps&) {
            return nullptr;
        }
    }
    return family;
}

}  // namespace ramskit
