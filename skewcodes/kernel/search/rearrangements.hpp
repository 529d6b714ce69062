// The symmetries that a class of quasi-twisted codes has because it has several blocks.
#pragma once

#include <array>
#include <vector>

#include "skew.hpp"

namespace skewcodes {

// Multiplies each block on the right by some a X^s, and permutes the blocks. It commutes with the shift.
struct Rearrangement {
    // The symbol at each position is multiplied by its scale and goes to its target.
    std::vector<int> targets;
    Word scales;
    // Where symbols are pairs of positions, the multiple of the other half of the pair that is added to it.
    Word mixes;
};

// The matrix (a b / c d), which acts on the X and Z parts of a symbol.
using PairMap = std::array<Symbol, 4>;

// Which of those maps to use: any a in `scalars`, a group; any s below `shifts`, which is 1 or the block length.
struct RearrangementGroup {
    Word scalars;
    int shifts = 1;
    bool permutes = true;
    // Unless empty, blocks come in pairs that move together. One of these maps, a group that starts with the identity,
    // acts on all pairs alike. With `each_pair`, every pair has its own map, which makes the scalars needless.
    std::vector<PairMap> pair_maps{};
    bool each_pair = false;

    double listed_size(int index) const;
};

// Groups that keep the symplectic product and the weights of pairs, the last of them the trivial one.
std::vector<RearrangementGroup> symplectic_groups(const Field& field, const Word& scalars, int shifts);

// The identity comes first. The first block is never scaled or shifted, since to multiply all blocks alike does to a
// code what an automorphism of the ring does.
std::vector<Rearrangement> list_rearrangements(const SkewRing& ring, int block_length, int index, Symbol constant,
                                               const RearrangementGroup& group);

}  // namespace skewcodes
