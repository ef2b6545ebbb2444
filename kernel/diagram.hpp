// Finished decision diagrams. Each is a list of modules, and a module's levels test variables or earlier modules.
#pragma once

#include <map>
#include <optional>

#include "builder.hpp"

namespace ramskit {

// A signal is a variable's index, or the number of variables plus a module's index. The last module is the
// function itself. Every other module, and every variable, feeds one level at most.
struct Module {
    std::vector<u32> inputs;  // the signal of each level
    u32 begin, end;           // its nodes
    Edge root;
};

struct Forest {
    Forest(u32 variables, BudgetPtr budget) : variables(variables), budget(budget), nodes(budget, 1) {
        nodes[0] = {terminal_level, 0, 0};
    }

    u32 signals() const { return variables + u32(modules.size()); }

    // Takes over what `root` reaches, and returns the new module's signal.
    u32 append(Store& store, Edge root, std::vector<u32> inputs) {
        u32 begin = size;
        root = store.export_to(root, nodes, size);
        modules.push_back({std::move(inputs), begin, size, root});
        return signals() - 1;
    }

    u32 variables;
    BudgetPtr budget;
    Buffer<Node> nodes;
    u32 size = 1;
    std::vector<Module> modules;
};

// Row-major, with a row for each variable and a column for each case (a time point, a sample).
template <class T>
struct Rows {
    T* data;
    size_t columns;
    T& at(size_t row, size_t column) const { return data[row * columns + column]; }
};

// A family of sets of variables, as a ZDD. A level that tests a module stands for any one of that module's sets.
struct Family : Forest {
    using Forest::Forest;

    // How many sets there are of each size, modulo `modulus` (below 2^32), or modulo 2^64 if that is 0.
    std::map<u32, u64> count_by_order(u32 modulus) const;
    // The sum over the sets of the product of their weights, and if asked each variable's part in that sum.
    void weigh(Rows<const double> weights, double* totals, Rows<double> parts) const;
    // The sets of least total cost, cheapest first.
    std::vector<std::vector<u32>> cheapest(const std::vector<double>& costs, size_t count) const;
};

// A Boolean function, as a BDD.
struct Diagram : Forest {
    using Forest::Forest;

    // Adds a finished builder's lower or upper bound as a module. `inputs` has the signal of each leaf.
    u32 add(Builder& builder, const std::vector<u32>& inputs, bool negated, bool upper);

    // The function's value, if it is the same whatever the variables are.
    std::optional<bool> constant() const;

    // The chance of true and of false are carried apart, since 1 - x would lose a small one.
    struct Outputs {
        double *yes, *no;
        Rows<double> slope, given_true, given_false;  // by variable; all null if not wanted
    };
    void evaluate(Rows<const double> yes, Rows<const double> no, const Outputs& outputs) const;
    // The chance that each signal is true, in one case.
    std::vector<double> signal_chances(std::vector<double> yes) const;

    // The minimal sets of variables that make the function true while all others are false, or with `dual`
    // false while all others are true. Null if that takes more than `most_steps`.
    std::unique_ptr<Family> minimal_sets(bool dual, bool monotone, u64 most_steps) const;
};

// Calls work(lanes) with the number of columns to take at once: eight where the scratch space allows.
template <class Work>
void with_lanes(const Forest& forest, size_t columns, size_t bytes_a_lane, Work work) {
    if (columns > 2 && 8 * bytes_a_lane < std::min<u64>(forest.budget->room(), 1u << 28))
        work(std::integral_constant<size_t, 8>{});
    else
        work(std::integral_constant<size_t, 1>{});
}

// Several cases side by side, which the compiler turns into vector instructions.
template <size_t N>
struct Lanes {
    double lane[N];

    static Lanes all(double value) {
        Lanes result;
        for (double& each : result.lane) each = value;
        return result;
    }
    static Lanes load(Rows<const double> rows, size_t row, size_t first) {
        Lanes result;
        for (size_t i = 0; i < N; ++i) result.lane[i] = rows.at(row, std::min(first + i, rows.columns - 1));
        return result;
    }
    void save(Rows<double> rows, size_t row, size_t first) const {
        for (size_t i = 0; i < N && first + i < rows.columns; ++i) rows.at(row, first + i) = lane[i];
    }
    Lanes& operator+=(const Lanes& other) {
        for (size_t i = 0; i < N; ++i) lane[i] += other.lane[i];
        return *this;
    }
    friend Lanes operator+(Lanes a, const Lanes& b) { return a += b; }
    friend Lanes operator*(Lanes a, const Lanes& b) {
        for (size_t i = 0; i < N; ++i) a.lane[i] *= b.lane[i];
        return a;
    }
};

}  // namespace ramskit
