// The two ways to show that a code has no word of weight at most a target, or else to find one.
#pragma once

#include <map>
#include <random>
#include <utility>
#include <vector>

#include "sweep.hpp"

namespace skewcodes {

class Proof {
public:
    virtual ~Proof() = default;
    virtual double cost(int target) = 0;
    // Afterwards `lightest` weighs at most `target`, or no nonzero codeword does.
    virtual void run(int target, Sweeper& sweeper, Lightest& lightest) = 0;
};

// For shift-invariant codes: one sweep meets a shift of every light word.
class ShiftProof : public Proof {
public:
    // `code` may change between runs, as long as it keeps its size.
    ShiftProof(const Systematic& code, const Planner& planner) : code_(code), planner_(planner) {}
    double cost(int target) override { return plan(target).cost; }
    void run(int target, Sweeper& sweeper, Lightest& lightest) override { sweeper.run(code_, plan(target), lightest); }
    const Sweep& plan(int target);
    const std::vector<Sweep>& scouts(int target);

private:
    const Systematic& code_;
    const Planner planner_;
    std::map<int, Sweep> plans_;
    std::map<int, std::vector<Sweep>> scouts_;
};

// Brouwer-Zimmermann: a light word is light on one of several information sets that overlap little.
class InformationSetProof : public Proof {
public:
    InformationSetProof(const Field& field, const Systematic& code, const Planner& planner, const Control& control);
    double cost(int target) override { return cost(target, message_weights(target)); }
    void run(int target, Sweeper& sweeper, Lightest& lightest) override;

private:
    struct InformationSet {
        Systematic code;
        // Its positions that earlier sets hold too.
        int overlap;
    };

    static std::vector<InformationSet> cover(const Field& field, const Word& rows, std::vector<int> unused,
                                             const Control& control);
    std::vector<int> message_weights(int target);
    std::vector<int> spread_over(int set_count, int target) const;
    double cost(int target, const std::vector<int>& weights);
    const BlockSweep& plan(int target, int message_weight);

    const Planner planner_;
    std::vector<InformationSet> sets_;
    std::map<std::pair<int, int>, BlockSweep> plans_;
};

// The same order on every platform, which std::shuffle does not promise.
inline void shuffle(std::vector<int>& order, std::mt19937& random) {
    for (std::size_t size = order.size(); size > 1; size--) std::swap(order[size - 1], order[random() % size]);
}

}  // namespace skewcodes
