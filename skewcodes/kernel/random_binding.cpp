// The random rounds behind a probable distance, as Python sees them.
#include <chrono>
#include <cmath>

#include "binding.hpp"
#include "distance.hpp"
#include "instructions.hpp"
#include "known_symmetry.hpp"
#include "question_binding.hpp"
#include "random_hunt.hpp"
#include "trial_rounds.hpp"

namespace py = pybind11;

namespace skewcodes {
namespace {

using Seed = std::vector<std::uint32_t>;
using ShapeNumbers = decltype(RoundShape().numbers());

// The rounds of one thread. It holds on to all that they refer to. Words are empty when none was found.
class SharedRounds {
public:
    SharedRounds(std::shared_ptr<const SharedQuestion> question, const Settings& settings,
                 std::shared_ptr<Control> control)
        : shared_(std::move(question)),
          control_(std::move(control)),
          is_excluded_(membership_in(*shared_->field, shared_->question.excluded, shared_->question.length, *control_)),
          hunt_(shared_->question, settings, *control_),
          rounds_(shared_->question, !settings.portable && avx2_available(), Rounds::Aim::kEveryWord, *control_) {}

    // The nanoseconds in which a given word of this weight in a random code is met once, on average.
    double expected_cost(int weight, double most_cost) const {
        return std::exp(-rounds_.sizes().best_shape(checked(weight), most_cost).merit());
    }

    // The nanoseconds spent, and a word of at most this weight.
    std::tuple<double, Word> hunt(int target, double budget, const Seed& seed) {
        LightestOutside lightest(shared_->question, is_excluded_, checked(target) + 1);
        std::seed_seq sequence(seed.begin(), seed.end());
        std::mt19937 random(sequence);
        const double spent = hunt_.hunt(target, budget, random, lightest);
        return {spent, lightest.word()};
    }

    // A shape, the nanoseconds for a round, which are infinite if no shape will do, and a word that the trials met.
    std::tuple<ShapeNumbers, double, Word> plan(int target, double most_cost, double budget) {
        LightestOutside lightest(shared_->question, is_excluded_, checked(target) + 1);
        const RatedShape rated = tried_shape(rounds_, target, most_cost, budget, lightest);
        return {rated.shape.numbers(), rated.cost, lightest.word()};
    }

    // A unit is so many rounds, whose draws depend on the seed and its number alone. This runs the units from `begin`
    // to `end`, until the time is up or it meets a word. Returns the first unit that it did not finish, and the word.
    std::tuple<std::uint64_t, Word> run(const ShapeNumbers& shape, int rounds_in_unit, int target, Seed seed,
                                        std::uint64_t begin, std::uint64_t end, double seconds) {
        const auto deadline = std::chrono::steady_clock::now() + std::chrono::duration<double>(seconds);
        LightestOutside lightest(shared_->question, is_excluded_, checked(target) + 1);
        rounds_.set_shape(std::apply([](auto... numbers) { return RoundShape{numbers...}; }, shape));
        seed.insert(seed.begin(), 2, 0);
        try {
            while (begin < end && lightest.word().empty()) {
                seed[0] = begin;
                seed[1] = begin >> 32U;
                std::seed_seq sequence(seed.begin(), seed.end());
                std::mt19937 random(sequence);
                rounds_.reset();
                for (int round = 0; round < rounds_in_unit; round++) rounds_.run(random, lightest, kOutOfReach);
                begin++;
                if (std::chrono::steady_clock::now() > deadline) break;
            }
        } catch (const Stopped&) {
            return {begin, lightest.word()};
        }
        return {begin, lightest.word()};
    }

    std::vector<std::tuple<int, bool>> groups() const {
        std::vector<std::tuple<int, bool>> found;
        for (const KnownGroup group : known_groups(shared_->question, *control_)) {
            found.emplace_back(group.shortest_orbit, group.is_free);
        }
        return found;
    }

private:
    int checked(int target) const {
        if (target < 1 || target > shared_->question.symbols() || !rounds_.sizes().dimension) {
            throw std::invalid_argument("expected a nonzero code, and a target from 1 to its length");
        }
        return target;
    }

    const std::shared_ptr<const SharedQuestion> shared_;
    const std::shared_ptr<Control> control_;
    const Lightest::Predicate is_excluded_;
    RandomHunt hunt_;
    Rounds rounds_;
};

}  // namespace

void bind_random(py::module_& module) {
    py::class_<SharedRounds>(module, "Rounds")
        .def(py::init([](const std::shared_ptr<SharedQuestion>& question, const Settings& settings,
                         const std::shared_ptr<Control>& control) {
            const py::gil_scoped_release without_gil;
            return std::make_unique<SharedRounds>(question, settings, control);
        }))
        .def("expected_cost", &SharedRounds::expected_cost, WithoutGil())
        .def("hunt", &SharedRounds::hunt, WithoutGil())
        .def("plan", &SharedRounds::plan, WithoutGil())
        .def("run", &SharedRounds::run, WithoutGil())
        .def("groups", &SharedRounds::groups, WithoutGil());
}

}  // namespace skewcodes
