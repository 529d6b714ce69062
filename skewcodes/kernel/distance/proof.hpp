// Ways to show that a code has no word of weight at most a target, or else to find one.
#pragma once

#include <map>
#include <memory>
#include <random>
#include <tuple>
#include <utility>
#include <vector>

#include "sweep.hpp"

namespace skewcodes {

// One sweep, and the form of the code that it runs on.
struct Step {
    std::shared_ptr<const Systematic> form;
    Sweep sweep;
    int first_check = 0;
};

struct Steps {
    std::vector<Step> list;
    double cost = 0;

    void add(Step step) {
        cost += step.sweep.cost;
        list.push_back(std::move(step));
    }
};

class Proof {
public:
    virtual ~Proof() = default;
    // An estimate. Planning may give up, with kOutOfReach, once it is above `cost_to_beat`.
    virtual double cost(int target, double cost_to_beat) = 0;
    // Sweeps that between them meet every word of weight at most `target`, up to the symmetry that the proof was given.
    virtual Steps steps(int target) = 0;
};

// A sweep ends at its first light word, so the levels most likely to hold one for their cost go first.
void put_likely_levels_first(Sweep& sweep);

// Brouwer-Zimmermann: a light word is light on one of several information sets that overlap little.
class InformationSetProof : public Proof {
public:
    InformationSetProof(const Alphabet& alphabet, const Systematic& code, const Planner& planner, const Control& control,
                        bool try_blocks);
    double cost(int target, double) override { return cost(target, message_weights(target)); }
    Steps steps(int target) override;

private:
    struct InformationSet {
        std::shared_ptr<Systematic> code;
        // Its positions, and those of them that earlier sets hold too.
        int size, overlap;
    };

    static std::vector<InformationSet> cover(const Alphabet& alphabet, const Word& rows, std::vector<int> unused,
                                             const Control& control);
    std::vector<int> message_weights(int target);
    std::vector<int> spread_over(int set_count, int target) const;
    double cost(int target, const std::vector<int>& weights);
    const BlockSweep& plan(int target, int message_weight, int size);

    const Planner planner_;
    const bool try_blocks_;
    std::vector<InformationSet> sets_;
    std::map<std::tuple<int, int, int>, BlockSweep> plans_;
};

// The same order on every platform, which std::shuffle does not promise.
inline void shuffle(std::vector<int>& order, std::mt19937& random) {
    for (std::size_t size = order.size(); size > 1; size--) std::swap(order[size - 1], order[random() % size]);
}

}  // namespace skewcodes
