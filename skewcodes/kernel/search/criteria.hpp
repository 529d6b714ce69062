// What a search asks of a submodule: whether it belongs to the family, and how good its code is.
#pragma once

#include <optional>
#include <vector>

#include "family.hpp"
#include "judge.hpp"
#include "tails.hpp"

namespace skewcodes {

struct Winner {
    Polynomial generator;
    int orbit_size;
    int distance;
    // Its place in a walk.
    Index index = 0;
};

struct Outcome {
    // Everything before this index is settled.
    Index reached = 0;
    // The distance that a code must reach to win. Unless a number of winners is wanted, it rises to theirs.
    int distance = 0;
    std::vector<Winner> winners;

    // With `wanted` 0, keeps only the best.
    void take(Winner winner, std::size_t wanted);
};

// For one thread. Every test throws Stopped.
class Criteria {
public:
    Criteria(const Family& family, const Settings& settings, Control& control)
        : family_(family), control_(control), judge_(family, settings, control) {
        if (family.options.defect > 1) tails_.emplace(family.field(), family.options.defect, settings, control);
    }

    Judge& judge() { return judge_; }
    // The dimension of a submodule less that of its hull. It is no larger for a part than for the whole.
    int gram_rank(const Word& submodule);
    // Whether a submodule passes the conditions that building it does not ensure.
    bool belongs(const Word& submodule);
    // The code that a submodule stands for, unless it does not belong or falls below `floor`.
    std::optional<Winner> assess(const Word& submodule, int floor);
    // Whether the dual of every submodule of `enclosure` falls below `floor`, because the dual of `enclosure` does.
    bool duals_fall_short(const Word& enclosure, int floor);
    // Whether a test of a subcode is likely to take less than the nanoseconds that a light word in it would save.
    bool worth_testing(int dimension, int floor, double saving);

private:
    const Family& family_;
    const Control& control_;
    Judge judge_;
    std::optional<TailJudge> tails_;
    Word scratch_;
};

}  // namespace skewcodes
