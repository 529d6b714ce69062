// Walks the tree of a family's codes, adding one simple module at each step.
#pragma once

#include <chrono>
#include <cstdint>
#include <deque>
#include <map>
#include <vector>

#include "choices.hpp"
#include "constituents.hpp"
#include "criteria.hpp"
#include "orbits.hpp"

namespace skewcodes {

// One thread's share of a search. It keeps its plans and buffers from one piece to the next.
class Searcher {
public:
    Searcher(std::shared_ptr<const Family> family, const Settings& settings, std::shared_ptr<Control> control);

    // Finds the best codes of distance at least `floor` with indices from `begin` up to `end`, one for each orbit.
    // After `seconds`, or with many winners, it ends early, but not before some progress unless it is stopped.
    // Without `test`, every submodule that belongs to the family wins.
    Outcome walk(Index begin, Index end, int floor, double seconds, bool test = true);
    // The same for the positions of a sample: a pseudorandom permutation of the indices of a family without symmetries.
    Outcome sample(Index begin, Index end, std::uint64_t seed, int floor, double seconds);
    // From now on every code that reaches the floor wins, and a call ends at this many. With 0, only the best win.
    void want(std::size_t winners) { wanted_ = winners; }
    // The same for a list of submodules, where an index is a position in the list.
    Outcome test_each(const std::vector<Polynomial>& generators, int floor, double seconds);
    // Seconds that one thread would need for the whole family, from random paths taken for about `seconds`.
    double estimate(int floor, double seconds);
    // Seconds to learn whether one random code has at least this distance, from the plan alone. May be infinite.
    double seconds_for_one_code(int distance);

private:
    using Clock = std::chrono::steady_clock;

    // In the submodule that a choice of heights describes, column i has a generator of order heights[i]. For each
    // lower column j it has one coefficient for every depth below its leading term, down to just above heights[j].
    struct Slot {
        int column, depth, layer;
        Word digits;
    };
    struct BlockState {
        std::vector<int> heights;
        std::vector<std::vector<Slot>> slots;
        int size = 0, top = 0, dimension_after = 0;
        // The generator of the sum of the blocks before.
        const Polynomial* earlier = nullptr;
    };
    // A step adds the simple module at one layer of one column.
    struct Step {
        explicit Step(const Family& family) : choices(family) {}
        int block = 0, layer = 0, column = 0;
        Choices choices;
        // Indices under one choice, and between successive choices.
        Index leaves = 0, stride = 0;
        const Polynomial* constituent_before = nullptr;
        const OrbitFilter::Ties* ties_before = nullptr;
        Polynomial constituent, sum;
        OrbitFilter::Ties ties;
    };
    // Where the walk stands: the number of steps taken, and what they have left undecided.
    struct Path {
        std::size_t depth;
        const OrbitFilter::Ties* ties;
    };

    void start(Index begin, Index end, int floor, double seconds, bool test);
    void walk_from_root();
    void enter_block(int block, int dimension_left, const Polynomial& sum, Index base, Path path);
    bool leaves_room_for_orthogonality(int block, int dimension_left) const;
    void choose_heights(int block, int column, int size_left, Index& base, Path path);
    void take_step(int block, int layer, int column, const Polynomial& constituent, Index base, Index width, Path path);
    bool restrict_to_orthogonal(Step& step);
    void write_known_part(int block, int column, int order, int last_layer);
    bool can_stay_orthogonal(const Step& step);
    void choose_digits(Step& step, int digits_left, Index base, Index width, std::size_t depth);
    void add_choice(Step& step, Index base, std::size_t depth);
    bool survives_layer(Step& step, bool complete);
    // Whether the submodules lie in their codes, and all their words count.
    bool prunes() const {
        const FamilyOptions& options = family_->options;
        return test_ && (!family_->take_duals || (options.prunes_duals && !options.outside_dual && options.defect == 0));
    }
    bool may_be_lcd(int block) const;
    bool duals_fall_short(int block, int dimension_left, const Polynomial& sum, Path path);
    bool worth_testing(int dimension, Index leaves, const OrbitFilter::Ties& ties);
    bool has_enough_winners() const;
    void consider(Index index, const Polynomial& generator, int orbit_size);
    bool overlaps(Index base, Index width) const { return base < end_ && base + width > begin_; }
    void arrive_at(Index base);
    void charge_time(double next_weight);

    const std::shared_ptr<const Family> family_;
    const std::shared_ptr<Control> control_;
    const bool test_every_subcode_;
    Criteria criteria_;
    Judge& judge_;
    Constituents constituents_;
    OrbitFilter orbits_;
    const OrbitFilter::Ties all_ties_;
    std::vector<BlockState> states_;
    std::deque<Step> steps_;
    Polynomial scratch_;
    // By a block and a dimension: the sum of the blocks from there on whose simple modules are no larger.
    std::map<std::pair<int, int>, Polynomial> open_blocks_;

    Index begin_ = 0, end_ = 0;
    bool test_ = true, sampling_ = false;
    std::size_t wanted_ = 0;
    Clock::time_point deadline_;
    Outcome outcome_;

    // While estimating, time counts in inverse proportion to the number of indices that share it.
    bool estimating_ = false;
    double density_ = 1, weight_ = 0, weighted_seconds_ = 0;
    Clock::time_point charged_until_;
};

}  // namespace skewcodes
