// What is known of the automorphisms of a question. The images of a light word give a round several chances.
#pragma once

#include <vector>

#include "question.hpp"

namespace skewcodes {

// A group of maps that keep the code, its excluded words and all weights, as it permutes the positions.
struct KnownGroup {
    int shortest_orbit;
    // Whether the group has just as many permutations as each orbit has positions.
    bool is_free;
};

// Every generator is checked on the code. Throws Stopped.
std::vector<KnownGroup> known_groups(const Question& question, const Control& control);

}  // namespace skewcodes
