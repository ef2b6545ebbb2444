// Time and memory that the kernel may spend, and arrays that are charged to it.
#pragma once

#include <algorithm>
#include <atomic>
#include <chrono>
#include <cstdint>
#include <cstdlib>
#include <cstring>
#include <memory>
#include <new>
#include <utility>

#ifdef __linux__
#include <sys/mman.h>
#endif

namespace ramskit {

using u32 = std::uint32_t;
using u64 = std::uint64_t;

// Running out of memory is std::bad_alloc. Python sees TimeoutError and MemoryError.
struct OutOfTime {};

// Throws if Ctrl-C was pressed. Defined with the bindings.
void check_signals();

inline double now() {
    return std::chrono::duration<double>(std::chrono::steady_clock::now().time_since_epoch()).count();
}

// A budget may stand inside another, and then both must hold. Threads may share one.
class Budget {
public:
    Budget(u64 bytes, std::shared_ptr<Budget> parent) : limit_(bytes), parent_(std::move(parent)) {}

    void allow(double seconds) { deadline_ = now() + seconds; }
    u64 used() const { return used_; }
    u64 room() const {
        u64 own = limit_ - std::min<u64>(limit_, used_);
        return parent_ ? std::min(own, parent_->room()) : own;
    }

    void poll() const {
        thread_local double last_look = 0;
        double time = now();
        if (time - last_look > 0.1) {  // looking for signals takes the GIL
            last_look = time;
            check_signals();
        }
        for (const Budget* budget = this; budget; budget = budget->parent_.get())
            if (time >= budget->deadline_) throw OutOfTime{};
    }

    void take(u64 bytes) {
        bool fits = true;
        for (Budget* budget = this; budget; budget = budget->parent_.get())
            fits &= (budget->used_ += bytes) <= budget->limit_;
        if (!fits) {
            give(bytes);
            throw std::bad_alloc();
        }
    }

    void give(u64 bytes) {
        for (Budget* budget = this; budget; budget = budget->parent_.get()) budget->used_ -= bytes;
    }

private:
    const u64 limit_;
    const std::shared_ptr<Budget> parent_;
    std::atomic<u64> used_{0};
    std::atomic<double> deadline_{1e300};
};

using BudgetPtr = std::shared_ptr<Budget>;

// An array of plain values, zero at first, that can grow.
template <class T>
class Buffer {
public:
    explicit Buffer(BudgetPtr budget, size_t size = 0) : budget_(std::move(budget)) { grow(size); }
    Buffer(const Buffer&) = delete;
    Buffer& operator=(const Buffer&) = delete;
    ~Buffer() { clear(); }

    T& operator[](size_t index) { return data_[index]; }
    const T& operator[](size_t index) const { return data_[index]; }
    T* data() { return data_; }
    size_t size() const { return size_; }

    void grow(size_t size) {
        if (size <= size_) return;
        size_t before = size_ * sizeof(T), after = size * sizeof(T);
        budget_->take(after - before);
        void* moved = reallocate(data_, before, after);
        if (!moved) {
            budget_->give(after - before);
            throw std::bad_alloc();
        }
        data_ = static_cast<T*>(moved);
        size_ = size;
    }

    // For appending: room for `size`, with some to spare.
    void reserve(size_t size) {
        if (size > size_) grow(std::max(size, size_ + size_ / 2));
    }

    void clear() {
        release(data_, size_ * sizeof(T));
        budget_->give(size_ * sizeof(T));
        data_ = nullptr;
        size_ = 0;
    }

private:
#if defined(__linux__) && !defined(__SANITIZE_ADDRESS__)
    // Large tables are read at random, so huge pages spare most of the address translation.
    static constexpr size_t huge_page = size_t{1} << 21;
    static size_t pages(size_t bytes) { return (bytes + huge_page - 1) & ~(huge_page - 1); }
    static bool mapped(size_t bytes) { return bytes >= huge_page / 2; }

    static void* reallocate(void* data, size_t before, size_t after) {
        if (!mapped(after)) return reallocate_plain(data, before, after);
        void* moved = mapped(before)
            ? mremap(data, pages(before), pages(after), MREMAP_MAYMOVE)
            : mmap(nullptr, pages(after), PROT_READ | PROT_WRITE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
        if (moved == MAP_FAILED) return nullptr;
        madvise(moved, pages(after), MADV_HUGEPAGE);
        if (data && !mapped(before)) {
            std::memcpy(moved, data, before);
            std::free(data);
        }
        return moved;
    }

    static void release(void* data, size_t bytes) {
        if (mapped(bytes)) munmap(data, pages(bytes));
        else std::free(data);
    }
#else
    static void* reallocate(void* data, size_t before, size_t after) {
        return reallocate_plain(data, before, after);
    }
    static void release(void* data, size_t) { std::free(data); }
#endif

    static void* reallocate_plain(void* data, size_t before, size_t after) {
        if (!data) return std::calloc(after, 1);
        void* moved = std::realloc(data, after);
        if (moved) std::memset(static_cast<char*>(moved) + before, 0, after - before);
        return moved;
    }

    BudgetPtr budget_;
    T* data_ = nullptr;
    size_t size_ = 0;
};

}  // namespace ramskit
