// Permutations of terms that keep a sparse code, or take it to another.
#pragma once

#include <vector>

#include "graph_isomorphism.hpp"
#include "tanner_graph.hpp"

namespace skewcodes {

// Multiplication by a primitive element, unless that is 1.
std::vector<Permutation> scalar_symmetries(const TannerGraph& graph);

// Those, and what the graph shows. Each is checked to keep the code and its excluded words. Throws Stopped.
std::vector<Permutation> find_symmetries(const TannerGraph& graph, const Control& control);

// The same as permutations of positions, if the question has checks. Throws Stopped.
std::vector<Permutation> position_symmetries(const Question& question, const Control& control);

// Whether their checks show a map that keeps weights, takes the first code onto the second, and takes its excluded
// words among those of the second. The second answer is then no smaller than the first. Throws Stopped.
bool maps_onto(const Question& from, const Question& to, const Control& control);

}  // namespace skewcodes
