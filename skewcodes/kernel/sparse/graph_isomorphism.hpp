// Looking for isomorphisms of coloured graphs, with bounded effort. What is found is checked; not all is found.
#pragma once

#include <cstdint>
#include <optional>
#include <utility>
#include <vector>

#include "control.hpp"

namespace skewcodes {

using Permutation = std::vector<int>;

struct ColouredGraph {
    // Returns the new vertex.
    int add_vertex(std::uint64_t colour);
    void join(int a, int b, int label);

    std::vector<std::uint64_t> colours;
    // For each vertex: its neighbours, each with the label of the edge.
    std::vector<std::vector<std::pair<int, int>>> neighbours;
};

// Automorphisms that move the first `points` vertices, which must have colours that no others have. Throws Stopped.
std::vector<Permutation> find_automorphisms(const ColouredGraph& graph, int points, const Control& control);

// The image in `to` of each vertex of `from`. Throws Stopped.
std::optional<Permutation> find_isomorphism(const ColouredGraph& from, const ColouredGraph& to, const Control& control);

}  // namespace skewcodes
