// The distance tests of a search.
#pragma once

#include <map>
#include <memory>
#include <optional>

#include "proof.hpp"
#include "skew.hpp"

namespace skewcodes {

// Tests codes of one length, given by monic right factors of X^n - c. Every test throws Stopped.
class Judge {
public:
    Judge(const SkewRing& ring, int length, const Settings& settings, Control& control)
        : ring_(ring), length_(length), settings_(settings), control_(control), sweeper_(ring.field(), settings, control) {}

    bool has_word_lighter_than(const Polynomial& g, int floor);
    // The minimum distance, unless it is below `floor`.
    std::optional<int> distance_from(const Polynomial& g, int floor);

    // For a random code: the nanoseconds that has_word_lighter_than takes, and the chance that it says yes.
    struct Outlook {
        double cost, chance;
    };
    Outlook outlook(int dimension, int floor);

private:
    struct Bench {
        Systematic code;
        ShiftProof proof;
        explicit Bench(const Planner& planner) : proof(code, planner) {}
    };

    Bench& bench(int dimension);
    Bench& load(const Polynomial& g);
    void look_for(Bench& bench, int target, Lightest& lightest);

    const SkewRing& ring_;
    const int length_;
    const Settings settings_;
    const Control& control_;
    Sweeper sweeper_;
    std::map<int, Bench> benches_;
};

}  // namespace skewcodes
