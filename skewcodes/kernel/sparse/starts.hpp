// The pairs of terms from which clusters grow: one pair from each orbit of the code's symmetries.
#pragma once

#include <vector>

#include "graph_isomorphism.hpp"
#include "tanner_graph.hpp"

namespace skewcodes {

// Some image of every lightest word holds the terms of a start, and nothing that the earlier starts rule out.
struct Starts {
    static constexpr int kNoTerm = -1;
    struct Start {
        // A seed that is in no check is a word by itself, and has no second term.
        int seed, second;
        // So many of `seed_order` belong to the orbits of earlier seeds.
        int earlier_terms;
    };
    // With a term, it makes an image of the pair of this start.
    struct Partner {
        int term, start;
    };

    // Each of `symmetries` permutes the terms, and keeps both the code and the excluded words. Throws Stopped.
    Starts(const TannerGraph& graph, const std::vector<Permutation>& symmetries, const Control& control);

    std::vector<Start> list;
    // All terms, orbit after orbit.
    std::vector<int> seed_order;
    // For each term, in the order of the starts.
    std::vector<std::vector<Partner>> partners;
};

}  // namespace skewcodes
