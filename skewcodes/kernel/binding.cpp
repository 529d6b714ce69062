// Factors and searches as Python sees them.
#include "binding.hpp"

#include "image_search.hpp"
#include "random_search.hpp"
#include "search.hpp"

namespace py = pybind11;
using namespace skewcodes;

namespace pybind11::detail {

template <>
struct type_caster<Index> {
    PYBIND11_TYPE_CASTER(Index, const_name("int"));
    bool load(handle source, bool) {
        if (!PyLong_Check(source.ptr())) return false;
        const Index high = (source >> int_(64)).cast<std::uint64_t>();
        value = high << 64 | PyLong_AsUnsignedLongLongMask(source.ptr());
        return true;
    }
    static handle cast(Index index, return_value_policy, handle) {
        return ((int_(std::uint64_t(index >> 64)) << int_(64)) | int_(std::uint64_t(index))).release();
    }
};

}  // namespace pybind11::detail

namespace {

// A basis stays on this side, since it is large and used for many calls.
struct FactorBuilder {
    std::shared_ptr<const SkewRing> ring;
    Polynomial modulus;
    Word basis;
};

auto as_tuple(const Outcome& outcome) {
    std::vector<std::tuple<Polynomial, int, int>> winners;
    for (const Winner& winner : outcome.winners) winners.emplace_back(winner.generator, winner.orbit_size, winner.distance);
    return std::tuple(outcome.reached, std::move(winners));
}

void check_divisor(const SkewRing& ring, const Polynomial& f) {
    ring.field().check_labels(f);
    if (f.empty() || f.back() == 0) throw py::value_error("expected a nonzero leading coefficient");
}

void bind_factors(py::module_& module) {
    py::class_<SkewRing, std::shared_ptr<SkewRing>>(module, "SkewRing")
        .def(py::init<std::shared_ptr<Field>, int>())
        .def("multiply_mod", [](const SkewRing& ring, const Polynomial& a, const Polynomial& b, const Polynomial& modulus) {
            ring.field().check_labels(a), ring.field().check_labels(b), check_divisor(ring, modulus);
            return ring.multiply_mod(a, b, modulus);
        })
        .def("right_gcd", [](const SkewRing& ring, Polynomial f, std::vector<Polynomial> others) {
            check_divisor(ring, f);
            for (Polynomial& g : others) ring.field().check_labels(g), ring.right_gcd(f, g);
            return f;
        });
    py::class_<Cell>(module, "Cell").def(py::init<std::vector<int>, std::vector<int>, std::vector<int>>());
    py::class_<FactorBuilder>(module, "FactorBuilder")
        .def(py::init([](std::shared_ptr<SkewRing> ring, const Polynomial& modulus, const Word& basis) {
            ring->field().check_labels(basis);
            return FactorBuilder{ring, modulus, basis};
        }))
        .def("build", [](const FactorBuilder& builder, const Cell& cell, const Word& digits, std::size_t count) {
            return cell_factors(*builder.ring, builder.modulus, builder.basis, cell, digits, count);
        });
}

void bind_search(py::module_& module) {
    py::enum_<Product>(module, "Product")
        .value("none", Product::kNone)
        .value("euclidean", Product::kEuclidean)
        .value("hermitian", Product::kHermitian)
        .value("symplectic", Product::kSymplectic);
    py::class_<Block>(module, "Block").def(py::init<int, int, int, int, Word, std::vector<Index>>());
    py::class_<FamilyOptions>(module, "FamilyOptions").def(py::init<int, bool, int, bool, bool>());
    py::class_<Submodules>(module, "Submodules")
        .def(py::init<std::shared_ptr<SkewRing>, int, int, Symbol>())
        .def("span", [](const Submodules& submodules, std::vector<Word> words) {
            Word sum = submodules.zero();
            for (Word& word : words) submodules.check_word(word), submodules.add(sum, word);
            return sum;
        })
        .def("sum", [](const Submodules& submodules, const std::vector<Word>& parts) {
            Word sum = submodules.zero(), scratch;
            for (const Word& part : parts) submodules.check(part), submodules.add_submodule(sum, part, scratch);
            return sum;
        })
        .def("dimension", [](const Submodules& submodules, const Word& submodule) {
            submodules.check(submodule);
            return submodules.dimension(submodule);
        });
    py::class_<Family, std::shared_ptr<Family>>(module, "Family")
        .def(py::init<std::shared_ptr<SkewRing>, int, Symbol, int, std::vector<Block>, Product, bool, bool, FamilyOptions>())
        .def_property_readonly("size", &Family::size)
        .def_property_readonly("group_order", [](const Family& family) { return family.symmetries.size() + 1; })
        .def("estimated_log_size", [](const Family& family) { return Shapes(family, Control()).log_size(); })
        .def_readonly("partners", &Family::partners);
    py::class_<Searcher>(module, "Searcher")
        .def(py::init<std::shared_ptr<Family>, const Settings&, std::shared_ptr<Control>>())
        .def(
            "walk",
            [](Searcher& searcher, Index begin, Index end, int floor, double seconds, bool test) {
                return as_tuple(searcher.walk(begin, end, floor, seconds, test));
            },
            WithoutGil())
        .def(
            "test_each",
            [](Searcher& searcher, const std::vector<Polynomial>& generators, int floor, double seconds) {
                return as_tuple(searcher.test_each(generators, floor, seconds));
            },
            WithoutGil())
        .def(
            "sample",
            [](Searcher& searcher, Index begin, Index end, std::uint64_t seed, int floor, double seconds) {
                return as_tuple(searcher.sample(begin, end, seed, floor, seconds));
            },
            WithoutGil())
        .def("want", &Searcher::want)
        .def("seconds_for_one_code", &Searcher::seconds_for_one_code, WithoutGil())
        .def("estimate", &Searcher::estimate, WithoutGil());
    py::class_<RandomSearcher>(module, "RandomSearcher")
        .def(py::init<std::shared_ptr<Family>, const Settings&, std::shared_ptr<Control>>())
        .def(
            "draw",
            [](RandomSearcher& searcher, std::uint64_t begin, std::uint64_t end, std::uint64_t seed, int floor, double seconds,
               std::size_t wanted) { return as_tuple(searcher.draw(begin, end, seed, floor, seconds, wanted)); },
            WithoutGil())
        .def(
            "explore",
            [](RandomSearcher& searcher, std::uint64_t seed, int floor, double seconds, std::size_t wanted) {
                return as_tuple(searcher.explore(seed, floor, seconds, wanted));
            },
            WithoutGil());
}

void bind_images(py::module_& module) {
    py::class_<Embedding>(module, "Embedding").def(py::init<std::vector<int>, Word>());
    py::class_<ImagePart>(module, "ImagePart")
        .def(py::init<std::vector<std::shared_ptr<Family>>, std::vector<Embedding>, int>());
    py::class_<ImageFamily, std::shared_ptr<ImageFamily>>(module, "ImageFamily")
        .def(py::init<std::shared_ptr<Family>, std::vector<ImagePart>>())
        .def_property_readonly("size", &ImageFamily::size)
        .def("estimated_log_size", [](const ImageFamily& family) { return ImageShares(family, 1, Control()).log_size(); });
    py::class_<ImageSearcher>(module, "ImageSearcher")
        .def(py::init<std::shared_ptr<ImageFamily>, const Settings&, std::shared_ptr<Control>>())
        .def("want", &ImageSearcher::want)
        .def(
            "walk",
            [](ImageSearcher& searcher, Index begin, Index end, int floor, double seconds, bool /*test*/) {
                return as_tuple(searcher.walk(begin, end, floor, seconds));
            },
            WithoutGil())
        .def(
            "sample",
            [](ImageSearcher& searcher, Index begin, Index end, std::uint64_t seed, int floor, double seconds) {
                return as_tuple(searcher.sample(begin, end, seed, floor, seconds));
            },
            WithoutGil())
        .def(
            "draw",
            [](ImageSearcher& searcher, std::uint64_t begin, std::uint64_t end, std::uint64_t seed, int floor, double seconds,
               std::size_t wanted) { return as_tuple(searcher.draw(begin, end, seed, floor, seconds, wanted)); },
            WithoutGil())
        .def(
            "explore",
            [](ImageSearcher& searcher, std::uint64_t seed, int floor, double seconds, std::size_t wanted) {
                return as_tuple(searcher.explore(seed, floor, seconds, wanted));
            },
            WithoutGil());
}

}  // namespace

void skewcodes::bind_factors_and_search(py::module_& module) {
    bind_factors(module);
    bind_search(module);
    bind_images(module);
}
