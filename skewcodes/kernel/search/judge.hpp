// The distance tests of a search.
#pragma once

#include <map>
#include <memory>
#include <optional>
#include <utility>

#include "family.hpp"
#include "proof.hpp"

namespace skewcodes {

// Tests submodules of a family's module, on one thread. Every test throws Stopped.
// In a family that ranks outside the dual, words orthogonal to the whole code do not count.
class Judge {
public:
    Judge(const Family& family, const Settings& settings, Control& control)
        : family_(family), settings_(settings), control_(control), alphabet_(family.field(), family.symbol_width()),
          sweeper_(alphabet_, settings, control) {}

    bool has_word_lighter_than(const Polynomial& g, int floor) { return has_word_lighter_than(g, floor, g); }
    // The minimum distance, unless it is below `floor`.
    std::optional<int> distance_from(const Polynomial& g, int floor) { return distance_from(g, floor, g); }
    // The same two, where the words that may not count are those orthogonal to `subcode`.
    bool has_word_lighter_than(const Polynomial& g, int floor, const Polynomial& subcode);
    std::optional<int> distance_from(const Polynomial& g, int floor, const Polynomial& subcode);
    // Valid until the next call.
    const Systematic& systematic(const Polynomial& g) { return load(g).code; }

    // For a random code: the nanoseconds that has_word_lighter_than takes, and the chance that it says yes.
    struct Outlook {
        double cost, chance;
    };
    Outlook outlook(int dimension, int floor);

private:
    struct Plan {
        Sweep proof;
        std::optional<std::vector<Sweep>> scouts;
    };
    struct Bench {
        Systematic code;
        const Planner planner;
        // By target and reach.
        std::map<std::pair<int, int>, Plan> plans;
        explicit Bench(const Planner& planner) : planner(planner) {}
    };

    int symbols() const { return family_.length / alphabet_.width(); }
    Bench& bench(int dimension);
    Bench& load(const Polynomial& g);
    Plan& plan(Bench& bench, int target, int reach);
    void look_for(Bench& bench, int target, const Polynomial& subcode, Lightest& lightest);
    void prove_by_other_means(Bench& bench, const Sweep& proof, int target, Lightest& lightest);

    const Family& family_;
    const Settings settings_;
    Control& control_;
    const Alphabet alphabet_;
    Sweeper sweeper_;
    std::map<int, Bench> benches_;
};

}  // namespace skewcodes
