// Weight distributions, by listing one word on each line through the origin.
#pragma once

#include <cstdint>
#include <vector>

#include "control.hpp"
#include "plan.hpp"

namespace skewcodes {

// Entry w is the number of one-dimensional subcodes of weight w in the span of `rows`, where `symbol_width`
// consecutive columns count once. Throws Stopped.
std::vector<std::uint64_t> count_lines_by_weight(const Field& field, const Word& rows, int length, int symbol_width,
                                                 const Settings& settings, Control& control);

}  // namespace skewcodes
