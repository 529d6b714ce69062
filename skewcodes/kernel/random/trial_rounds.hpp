// Choosing a shape by trying it, since sparse and lopsided codes behave unlike the random codes of the estimates.
#pragma once

#include "round.hpp"

namespace skewcodes {

// A good shape for words of this weight, whose rounds should cost at most `most_cost`. Its chance is zero if none was
// found. The trials cost about `budget` at most, and offer their words to `lightest`. Their draws are always the same,
// so the shape does not depend on the draws that follow. Throws Stopped.
RatedShape tried_shape(Rounds& rounds, int weight, double most_cost, double budget, Lightest& lightest);

}  // namespace skewcodes
