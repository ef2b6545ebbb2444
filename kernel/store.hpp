// The nodes of one decision diagram under construction, each held once, and a lossy cache of results.
#pragma once

#include <vector>

#include "budget.hpp"

namespace ramskit {

#if defined(__GNUC__)
#define RAMSKIT_PREFETCH(address) __builtin_prefetch(address)
#else
#define RAMSKIT_PREFETCH(address) ((void)0)
#endif

// An edge is twice a node's number, plus one if complemented. Node 0 is the terminal, so edge 0 is false
// (the empty family) and edge 1 is true (the family of the empty set). Children come before parents.
using Edge = u32;
constexpr u32 terminal_level = ~u32{0};
constexpr Edge unknown = ~u32{0};

struct Node {
    u32 level;
    Edge high, low;
};

class Store {
public:
    struct Memo {
        Edge left, right, result;
    };

    explicit Store(const BudgetPtr& budget)
        : budget_(budget), nodes_(budget, 32), slots_(budget), memos_(budget) {
        nodes_[0] = {terminal_level, 0, 0};
        index(128);
    }

    const Node& operator[](Edge edge) const { return nodes_[edge >> 1]; }
    u32 size() const { return size_; }

    // After std::bad_alloc from here, only `collect` makes the store usable again.
    Edge find_or_add(u32 level, Edge high, Edge low) {
        u64 hash = hash_of({level, high, low});
        u32 tag = u32(hash) & ~slot_mask_, at = u32(hash >> 32) & slot_mask_;
        RAMSKIT_PREFETCH(&slots_[at]);
        while (indexed_ < size_) index_next();
        for (u32 slot; (slot = slots_[at]); at = (at + 1) & slot_mask_) {
            if ((slot & ~slot_mask_) != tag) continue;
            const Node& node = nodes_[slot & slot_mask_];
            if (node.high == high && node.low == low && node.level == level) return (slot & slot_mask_) << 1;
        }
        return append({level, high, low});
    }

    // For a node known to be new. Its slot is filled later, when the memory has arrived.
    Edge add(u32 level, Edge high, Edge low) {
        RAMSKIT_PREFETCH(&slots_[u32(hash_of({level, high, low}) >> 32) & slot_mask_]);
        if (size_ - indexed_ >= 8) index_next();
        return append({level, high, low});
    }

    // The place of a pair in the cache. It moves when the store grows.
    Memo& memo(Edge left, Edge right) {
        return memos_[(((u64{left} << 32 | right) * 0x9E3779B97F4A7C15ull) >> memo_shift_)];
    }

    // Work that makes few nodes needs a cache too: one that is too small can cost exponential time.
    void note_steps(u64 steps) {
        written_ += steps;
        size_t size = memos_.size();
        if (written_ > 2 * size && budget_->room() > 16 * size * sizeof(Memo)) grow_cache(4 * size);
    }

    // Keeps only what the roots reach, and renumbers them.
    void collect(std::vector<Edge>& roots) {
        slots_.clear();
        memos_.clear();
        {
            Buffer<u32> moved(budget_, size_);
            size_ = copy_reachable(roots, moved, nodes_, 1);
        }
        size_t slots = 64;
        while (slots < size_t{size_} * 3) slots *= 2;
        index(slots);
    }

    // Appends what `root` reaches to `target`, which holds `count` nodes, and returns the root's new edge.
    Edge export_to(Edge root, Buffer<Node>& target, u32& count) {
        Buffer<u32> moved(budget_, size_);
        std::vector<Edge> roots{root};
        count = copy_reachable(roots, moved, target, count);
        return roots[0];
    }

    // Frees all but the nodes, when no more will be made.
    void seal() {
        slots_.clear();
        memos_.clear();
    }

private:
    static u64 hash_of(const Node& node) {
        u64 hash = ((u64{node.high} << 32 | node.low) + node.level * 0xD6E8FEB86659FD93ull) * 0x9E3779B97F4A7C15ull;
        return (hash ^ hash >> 32) * 0xD6E8FEB86659FD93ull;
    }

    Edge append(const Node& node) {
        if (size_ == nodes_.size()) nodes_.reserve(size_t{size_} + 1);
        nodes_[size_] = node;
        if (++size_ > slot_mask_ / 2) index(slots_.size() * (slots_.size() < (1u << 21) && budget_->room() > 128 * slots_.size() ? 4 : 2));
        return (size_ - 1) << 1;
    }

    // A slot holds a node's number, and in its spare bits some of the hash, which saves most visits to nodes.
    void index_next() {
        u64 hash = hash_of(nodes_[indexed_]);
        u32 at = u32(hash >> 32) & slot_mask_;
        while (slots_[at]) at = (at + 1) & slot_mask_;
        slots_[at] = (u32(hash) & ~slot_mask_) | indexed_++;
    }

    u32 copy_reachable(std::vector<Edge>& roots, Buffer<u32>& moved, Buffer<Node>& target, u32 count) {
        for (Edge root : roots) moved[root >> 1] = 1;
        size_t reached = 0;
        for (u32 at = size_ - 1; at > 0; --at) {
            if (!moved[at]) continue;
            moved[nodes_[at].high >> 1] = moved[nodes_[at].low >> 1] = 1;
            ++reached;
        }
        if (count + reached >= (1u << 31) - 1) throw std::bad_alloc();
        target.reserve(count + reached);
        moved[0] = 0;
        auto renumbered = [&](Edge edge) { return moved[edge >> 1] << 1 | (edge & 1); };
        for (u32 at = 1; at < size_; ++at) {
            if (!moved[at]) continue;
            Node node = nodes_[at];
            target[count] = {node.level, renumbered(node.high), renumbered(node.low)};
            moved[at] = count++;
        }
        for (Edge& root : roots) root = renumbered(root);
        return count;
    }

    void index(size_t slots) {
        if (slots > (size_t{1} << 31)) throw std::bad_alloc();
        slots_.clear();
        slots_.grow(slots);
        slot_mask_ = u32(slots - 1);
        constexpr u32 ahead = 16;
        for (indexed_ = 1; indexed_ < size_; index_next())
            if (indexed_ + ahead < size_)
                RAMSKIT_PREFETCH(&slots_[u32(hash_of(nodes_[indexed_ + ahead]) >> 32) & slot_mask_]);
        grow_cache(std::max(memos_.size(), slots / 8));
    }

    // An entry's place is the top bits of its hash, so the old entries spread out in place, last first.
    void grow_cache(size_t size) {
        size_t before = memos_.size();
        if (size == before) return;
        written_ = 0;
        memos_.grow(size);
        for (memo_shift_ = 64; size > 1; size /= 2) --memo_shift_;
        for (size_t at = before; at-- > 0;)
            if (Memo entry = memos_[at]; entry.left) memo(entry.left, entry.right) = entry;
    }

    BudgetPtr budget_;
    Buffer<Node> nodes_;
    Buffer<u32> slots_;
    Buffer<Memo> memos_;
    u32 size_ = 1, indexed_ = 1, slot_mask_ = 0, memo_shift_ = 0;
    u64 written_ = 0;  // since the cache last grew
};

}  // namespace ramskit
