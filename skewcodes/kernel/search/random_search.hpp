// Builds codes of a family at random, for families too large to number or to walk through.
#pragma once

#include <chrono>
#include <cstdint>
#include <deque>
#include <memory>
#include <vector>

#include "choices.hpp"
#include "criteria.hpp"
#include "shapes.hpp"

namespace skewcodes {

// For one thread. With `wanted` above 0, a call ends at that many codes of distance at least `floor`.
class RandomSearcher {
public:
    RandomSearcher(std::shared_ptr<const Family> family, const Settings& settings, std::shared_ptr<Control> control);

    // Tests one code for each position from `begin` up to `end`, which depends on the seed and the position alone.
    // Draws are uniform, but only roughly so among self-orthogonal codes. It ends early after `seconds`.
    Outcome draw(std::uint64_t begin, std::uint64_t end, std::uint64_t seed, int floor, double seconds,
                 std::size_t wanted);
    // Looks for good codes for about `seconds`: by uniform draws half of the time, and otherwise by keeping the
    // subcodes that pass and drawing the rest again. Without `wanted`, each winner is better than the one before.
    Outcome explore(std::uint64_t seed, int floor, double seconds, std::size_t wanted);

private:
    using Clock = std::chrono::steady_clock;

    // A step adds the layers of one column's generator from `first_layer` to `layer`.
    struct Step {
        explicit Step(const Family& family) : choices(family) {}
        int block = 0, column = 0, first_layer = 0, layer = 0;
        // The step before in the same block, and the last step in the partner block, if they came earlier.
        const Step *same_block = nullptr, *partner_block = nullptr;
        bool ends_block = false, is_isotropic = false;
        int free_digits = 0;
        Choices choices;
        Word constituent, sum;
    };

    void start(int floor, double seconds, std::size_t wanted);
    bool is_finished() const;
    void plan_steps(bool by_layer);
    // Draws a shape, and tests up to `budget` choices in it, at most `tries` in a row at one step.
    void attempt(double sharpness, int tries, int budget);
    void grow(std::size_t depth);
    template <class Action>
    void for_each_direction(const Step& step, const Action& action) const;
    bool prepare(Step& step);
    void pick_freely(const Step& step);
    bool pick_orthogonal(const Step& step);
    bool is_isotropic(int shifts);
    bool may_lead_to_winner(std::size_t depth);

    const std::shared_ptr<const Family> family_;
    const std::shared_ptr<Control> control_;
    const bool is_scrambled_;
    Criteria criteria_;
    std::unique_ptr<const Shapes> shapes_;
    RandomNumbers random_;
    Shape shape_;
    std::deque<Step> steps_;
    std::size_t step_count_ = 0;
    // For each block and column, the digits drawn for its generator so far.
    std::vector<std::vector<Word>> digits_;
    Word vector_, shifted_, scratch_;

    Outcome outcome_;
    std::size_t wanted_ = 0;
    Clock::time_point deadline_;
    int tries_ = 1, budget_ = 0;
    bool exploring_ = false, drew_code_ = false;
    // Seconds spent on uniform draws, less those spent on the other attempts.
    double uniform_lead_ = 0;
};

}  // namespace skewcodes
