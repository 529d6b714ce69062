// The cycle lemma, for codes with or without a block shift.
#pragma once

#include <map>
#include <memory>
#include <tuple>
#include <vector>

#include "proof.hpp"

namespace skewcodes {

struct Circle {
    std::vector<int> positions;
    // The rotation by this many positions maps the support of each word to that of another. It divides their number.
    int period = 0;
    // The other positions of the code, which come last and count for nothing.
    std::vector<int> off_circle;
};

// Cut the circle into arcs, and share the target out among them. Going round from one of the cuts, a light word is
// never ahead of the shares. So one sweep from each cut of one period meets a rotation of every light word.
class CircleProof : public Proof {
public:
    CircleProof(const Alphabet& alphabet, const Systematic& code, Circle circle, const Planner& planner,
                const Control& control);
    double cost(int target, double cost_to_beat) override;
    Steps steps(int target) override;
    // How many positions from the start of the circle it takes to hold an information set.
    int reach() { return alphabet_.reach(*form_from(0)); }

private:
    // How each period is cut.
    struct Cutting {
        int arcs;
        // Whether the shares add up to one more than the target, so that a word stays strictly behind them.
        bool strict;
        // Whether the arcs have shares as equal as can be, or else lengths.
        bool equal_shares;
    };
    // Where an arc begins, and the shares before it, summed over all periods.
    struct Cut {
        int place, share;
    };

    int periods() const { return int(circle_.positions.size()) / circle_.period; }
    Cutting usual_cutting(int target) const;
    std::vector<Cutting> other_cuttings(int target) const;
    Cut cut(int target, const Cutting& cutting, int index) const;
    std::vector<int> earliest_from(int target, const Cutting& cutting, int start) const;
    double estimate(int target, const Cutting& cutting, double cost_to_beat);
    std::shared_ptr<const Systematic> form_from(int place);
    const Sweep& sweep_for(int target, const std::vector<int>& earliest, int reach);

    const Alphabet& alphabet_;
    const Systematic& code_;
    // The fewest positions that could hold an information set.
    const int least_reach_;
    const Circle circle_;
    const Planner planner_;
    const Control& control_;
    std::map<int, std::shared_ptr<const Systematic>> forms_;
    std::map<std::tuple<int, int, std::vector<int>>, Sweep> sweeps_;
};

}  // namespace skewcodes
