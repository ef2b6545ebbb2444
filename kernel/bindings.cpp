// The kernel as Python sees it. src/ramskit/logic/twin/ has the same interface, and documents it.
#include <nanobind/nanobind.h>
#include <nanobind/ndarray.h>
#include <nanobind/stl/map.h>
#include <nanobind/stl/optional.h>
#include <nanobind/stl/shared_ptr.h>
#include <nanobind/stl/tuple.h>
#include <nanobind/stl/unique_ptr.h>
#include <nanobind/stl/vector.h>

#include <stdexcept>

#include "diagram.hpp"

namespace nb = nanobind;
using namespace nb::literals;
using namespace ramskit;

void ramskit::check_signals() {
    nb::gil_scoped_acquire gil;
    if (PyErr_CheckSignals()) throw nb::python_error();
}

namespace {

using Matrix = nb::ndarray<const double, nb::ndim<2>, nb::c_contig, nb::device::cpu>;
using Released = nb::call_guard<nb::gil_scoped_release>;

void require(const Forest& forest, size_t rows) {
    if (forest.modules.empty() || rows != forest.variables)
        throw std::invalid_argument("the diagram needs a module, and the values one row a variable");
}

// A new NumPy array, and a way to fill it.
struct Output {
    Output(size_t height, size_t columns) : rows{new double[height * columns + 1], columns} {
        nb::capsule owner(rows.data, [](void* data) noexcept { delete[] static_cast<double*>(data); });
        array = nb::cast(nb::ndarray<nb::numpy, double>(rows.data, {height, columns}, owner));
    }
    double* row(size_t index) const { return rows.data + index * rows.columns; }
    Rows<double> from(size_t index) const { return {row(index), rows.columns}; }

    Rows<double> rows;
    nb::object array;
};

nb::object evaluate(const Diagram& diagram, Matrix yes, Matrix no, bool effects) {
    size_t variables = yes.shape(0), columns = yes.shape(1);
    require(diagram, variables);
    if (no.shape(0) != variables || no.shape(1) != columns) throw std::invalid_argument("the shapes differ");
    Output output(2 + (effects ? 3 * variables : 0), columns);
    Diagram::Outputs outputs{output.row(0), output.row(1), {}, {}, {}};
    if (effects) {
        outputs.slope = output.from(2);
        outputs.given_true = output.from(2 + variables);
        outputs.given_false = output.from(2 + 2 * variables);
    }
    {
        nb::gil_scoped_release released;
        diagram.evaluate({yes.data(), columns}, {no.data(), columns}, outputs);
    }
    return output.array;
}

nb::object weigh(const Family& family, Matrix weights, bool parts) {
    require(family, weights.shape(0));
    Output output(1 + (parts ? weights.shape(0) : 0), weights.shape(1));
    {
        nb::gil_scoped_release released;
        family.weigh({weights.data(), weights.shape(1)}, output.row(0), parts ? output.from(1) : Rows<double>{});
    }
    return output.array;
}

}  // namespace

NB_MODULE(_kernel, module) {
    nb::set_leak_warnings(false);  // results may live until the interpreter ends
    nb::register_exception_translator([](const std::exception_ptr& error, void*) {
        try {
            std::rethrow_exception(error);
        } catch (const OutOfTime&) {
            PyErr_SetNone(PyExc_TimeoutError);
        }
    });

    nb::class_<Budget>(module, "Budget")
        .def(nb::init<u64, BudgetPtr>(), "size"_a, "parent"_a.none() = nb::none())
        .def("allow", &Budget::allow)
        .def("poll", &Budget::poll)
        .def_prop_ro("used", &Budget::used)
        .def_prop_ro("room", &Budget::room);

    nb::class_<Circuit>(module, "Circuit")
        .def(nb::init<u32, std::vector<std::tuple<u32, u32, std::vector<u32>>>>())
        .def("order_by_weights", &Circuit::order_by_weights, Released())
        .def("order_by_force", &Circuit::order_by_force, Released());

    nb::class_<Builder>(module, "Builder")
        .def(nb::init<std::shared_ptr<Circuit>, std::vector<u32>, BudgetPtr>())
        .def("prune_to", &Builder::prune_to)
        .def("run", &Builder::run, Released())
        .def("cut_short", &Builder::cut_short)
        .def_prop_ro("done", &Builder::done)
        .def_prop_ro("exact", &Builder::exact)
        .def_prop_ro("steps", &Builder::steps)
        .def_prop_ro("nodes", &Builder::nodes)
        .def_prop_ro("gates_done", &Builder::gates_done);

    nb::class_<Family>(module, "Family")
        .def_prop_ro("size", [](const Family& family) { return family.size; })
        .def("count_by_order", &Family::count_by_order, Released())
        .def("weigh", &weigh, "weights"_a, "parts"_a = false)
        .def("cheapest", [](const Family& family, const std::vector<double>& costs, size_t count) {
            require(family, costs.size());
            return family.cheapest(costs, count);
        }, Released());

    nb::class_<Diagram>(module, "Diagram")
        .def(nb::init<u32, BudgetPtr>())
        .def_prop_ro("size", [](const Diagram& diagram) { return diagram.size; })
        .def_prop_ro("constant", [](const Diagram& diagram) {
            require(diagram, diagram.variables);
            return diagram.constant();
        })
        .def("add", &Diagram::add, "builder"_a, "inputs"_a, "negated"_a = false, "upper"_a = false, Released())
        .def("evaluate", &evaluate, "yes"_a, "no"_a, "effects"_a = false)
        .def("signal_chances", [](const Diagram& diagram, std::vector<double> yes) {
            if (yes.size() != diagram.variables) throw std::invalid_argument("one chance a variable");
            return diagram.signal_chances(std::move(yes));
        }, Released())
        .def("minimal_sets", [](const Diagram& diagram, bool dual, bool monotone, u64 most_steps) {
            require(diagram, diagram.variables);
            return diagram.minimal_sets(dual, monotone, most_steps);
        }, "dual"_a, "monotone"_a, "most_steps"_a, Released());
}
