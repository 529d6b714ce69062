// The minimum distance of any linear code.
#pragma once

#include "methods.hpp"
#include "prover.hpp"

namespace skewcodes {

constexpr int kExactDistance = 1 << 30;

struct DistanceBounds {
    // Both are 0 when there is no word to weigh. They differ only when the run was stopped, or was told what is enough.
    int lower = 0, upper = 0;
    // A codeword of weight `upper`.
    Word witness;
};

// Whether a word lies in the span of `rows`; empty when there are no rows. Throws Stopped.
Lightest::Predicate membership_in(const Field& field, const Word& rows, int length, const Control& control);

// Where a run starts, and when it may end.
struct Goal {
    // This is proved already.
    int lower = 1;
    // Only lighter words are of interest. If none is met, the bounds have this as `upper`, and no witness.
    int below = kExactDistance;
    // The run ends as soon as the bounds show whether the distance is at least this.
    int enough = kExactDistance;
    // When the run will be stopped. It then starts no proof that cannot end in time.
    double seconds = kOutOfReach;
};

// Throws Stopped only while the excluded rows are being reduced.
DistanceBounds minimum_distance(const Question& question, Goal goal, const Settings& settings, Control& control);

// The same for a linear code. `rows` spans the code. With `use_structure` off, the proof is by Brouwer-Zimmermann alone:
// no shifts, no cycle lemma and no divisible weights. Words in the span of `excluded` do not count.
DistanceBounds minimum_distance(const Field& field, const Word& rows, int length, bool use_structure,
                                const Settings& settings, Control& control, const Word& excluded = {},
                                int enough = kExactDistance);

}  // namespace skewcodes
