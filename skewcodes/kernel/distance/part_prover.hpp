// Choosing the cheapest proof for one part of a code.
#pragma once

#include <map>
#include <memory>
#include <optional>
#include <vector>

#include "block_shift.hpp"
#include "parts.hpp"
#include "proof.hpp"

namespace skewcodes {

// Sweeps that meet every light word of a part. With a shift they run on the part's body, and meet one word of
// each orbit whose bodies are light.
struct PartPlan {
    const Part* part = nullptr;
    const BlockShift* shift = nullptr;
    Steps steps;
};

// All methods throw Stopped.
class PartProver {
public:
    // The alphabet must outlive it.
    PartProver(const Alphabet& alphabet, Part part, bool use_structure, const Settings& settings,
               const Control& control);
    PartProver(const PartProver&) = delete;
    PartProver& operator=(const PartProver&) = delete;

    const Part& part() const { return part_; }
    const Planner& planner() const { return planner_; }
    // Targets are weights in the whole code.
    double cost(int target);
    // Depends on the part and the target alone, not on earlier calls.
    PartPlan plan(int target);

private:
    struct Option {
        Proof* proof;
        double cost;
    };

    void add_shift_proof();
    void add_general_proofs();
    int own_target(int target) const;
    double tail_cost(int target) const;
    std::vector<Option> options(int target);

    const Alphabet& alphabet_;
    const Part part_;
    const bool use_structure_;
    const Settings settings_;
    const Control& control_;
    const Planner planner_;
    std::optional<BlockShift> shift_;
    Systematic body_;
    std::unique_ptr<Proof> shift_proof_;
    // Whether no other proof is worth planning while this one is within reach.
    bool shift_proof_is_best_ = false;
    std::vector<std::unique_ptr<Proof>> general_proofs_;
    std::map<int, double> costs_;
};

}  // namespace skewcodes
