// The symmetries that a class of quasi-twisted codes has because it has several blocks.
#pragma once

#include <vector>

#include "skew.hpp"

namespace skewcodes {

// Multiplies each block on the right by some a X^s, and permutes the blocks. It commutes with the shift.
struct Rearrangement {
    // The symbol at each position is multiplied by its scale and goes to its target.
    std::vector<int> targets;
    Word scales;
};

// Which of those maps to use: any a in `scalars`, a group; any s below `shifts`, which is 1 or the block length.
struct RearrangementGroup {
    Word scalars;
    int shifts = 1;
    bool permutes = true;

    double listed_size(int index) const;
};

// The identity comes first. The first block is never multiplied, since to multiply all blocks alike does to a code
// what an automorphism of the ring does.
std::vector<Rearrangement> list_rearrangements(const SkewRing& ring, int block_length, int index, Symbol constant,
                                               const RearrangementGroup& group);

}  // namespace skewcodes
