// The minimum distance of any linear code.
#pragma once

#include "control.hpp"
#include "plan.hpp"

namespace skewcodes {

constexpr int kMaxLength = 4096;

struct DistanceBounds {
    // Both are 0 for the zero code. They differ only when the run was stopped.
    int lower = 0, upper = 0;
    // A codeword of weight `upper`.
    Word witness;
};

// `rows` spans the code. With `use_structure` off, the proof is by Brouwer-Zimmermann alone:
// no shifts, no cycle lemma and no divisible weights.
DistanceBounds minimum_distance(const Field& field, const Word& rows, int length, bool use_structure,
                                const Settings& settings, Control& control);

}  // namespace skewcodes
