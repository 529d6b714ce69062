// The cycle lemma for codes without symmetry.
#pragma once

#include "proof.hpp"

namespace skewcodes {

// Put the columns on a circle and cut it in several places. Going round from one of the cuts, a word never has
// more than its share of the weight at any later cut; so one sweep from each cut meets every light word.
// Each target is left to `other` when that is cheaper.
class WindowProof : public Proof {
public:
    WindowProof(const Field& field, const Systematic& code, const Planner& planner, const Control& control,
                std::unique_ptr<Proof> other);
    double cost(int target) override;
    void run(int target, Sweeper& sweeper, Lightest& lightest) override;

private:
    int usual_spacing() const;
    bool fits(int spacing) const;
    double estimate(int target, int spacing, double cost_to_beat) const;
    std::vector<int> cuts_from(int start, int spacing) const;
    const Systematic& form_from(int start);

    const Field& field_;
    const Systematic& code_;
    const Planner planner_;
    const Control& control_;
    const std::unique_ptr<Proof> other_;
    std::vector<int> circle_;
    std::map<int, Systematic> forms_;
    std::map<int, double> costs_;
};

}  // namespace skewcodes
