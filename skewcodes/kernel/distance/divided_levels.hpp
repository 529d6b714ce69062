// Dividing the patterns of one weight among several levels, each with halves of its own sizes.
//
// A pattern whose symbols come early has few possible left halves, and one whose symbols come late has few right ones.
// So the left half should end at the first symbol j that lies at a border b_j or later. With b_j >= b_(j+1) >= ...,
// each pattern belongs to exactly one level.
#pragma once

#include <vector>

#include "plan.hpp"

namespace skewcodes {

// Levels that are not planned yet, or none if there is little to gain. The alphabet has q symbols.
std::vector<Level> balanced_division(const Sweep& sweep, int weight, int q);

// Any valid division, or none, for tests.
std::vector<Level> arbitrary_division(const Sweep& sweep, int weight, unsigned choice);

}  // namespace skewcodes
