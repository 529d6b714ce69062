// The sweeps that settle one target for a whole code, and the ways to run them.
#pragma once

#include <cstdint>
#include <functional>
#include <memory>
#include <vector>

#include "part_prover.hpp"

namespace skewcodes {

// Offers a word of `part` as a word of the whole code, which has `length` columns.
void offer_in_whole_code(const Field& field, const Part& part, int length, const Word& word, Lightest& lightest);

// Running throws Stopped, so a run that returns has done all that it was asked to.
class ProofPlan {
public:
    ProofPlan(const Alphabet& alphabet, int length, int target, std::vector<PartPlan> parts);

    int target() const { return target_; }
    // Nanoseconds, roughly.
    double cost() const { return cost_; }
    // The work is numbered in units of a few milliseconds, which may be run anywhere and in any order.
    std::uint64_t units() const;
    // Plans with the same fingerprint give the same meaning to each unit.
    std::uint64_t fingerprint() const;

    // Afterwards `lightest` weighs at most the target, or no word that it would accept does.
    void run(Sweeper& sweeper, Lightest& lightest) const;
    // The same, once every unit has been run.
    void run_units(std::uint64_t begin, std::uint64_t end, Sweeper& sweeper, Lightest& lightest) const;
    // Passes on each word of a part that weighs from `min_weight` to the target, in exactly one of its multiples.
    // The symbols must be single columns. `receive` is called from several threads at once.
    void list(int min_weight, Sweeper& sweeper, const std::function<void(const Word&)>& receive) const;

private:
    std::unique_ptr<Lightest> relay_to(Lightest& lightest, const PartPlan& part) const;

    const Alphabet& alphabet_;
    const int length_, target_;
    const std::vector<PartPlan> parts_;
    double cost_ = 0;
    // Tells this plan from all others of the process, so that a sweeper knows whether its lists are still of use.
    const std::uint64_t serial_number_;
};

}  // namespace skewcodes
