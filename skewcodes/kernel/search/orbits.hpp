// Picks one code from each orbit, deciding as early as possible while the code is built.
#pragma once

#include <vector>

#include "family.hpp"

namespace skewcodes {

// Layer o of a block is the part of the code in that block that N^o kills. Symmetries send layers to
// layers. Codes are compared layer by layer, block after block, and the least of an orbit stands for it.
class OrbitFilter {
public:
    // A symmetry whose image agrees with the code before this layer of this block.
    struct Tie {
        int symmetry, block, layer;
    };
    using Ties = std::vector<Tie>;

    explicit OrbitFilter(const Family& family);

    Ties all_ties() const;
    // Declares that a block's layers stop growing at `top`.
    void start_block(int block, int top) { tops_[block] = top; }
    // The generator of a layer; layer 0 is the zero code. The builder fills these in.
    Polynomial& layer(int block, int order) { return layers_[block][order]; }
    const Polynomial& constituent(int block) const { return layers_[block][tops_[block]]; }

    // Given the layers up to `order` of `block`, and that later blocks are zero if `complete`, returns false
    // when every code that goes on from here has a smaller image. When `complete`, `after` is the stabiliser.
    bool may_be_least(int block, int order, bool complete, const Ties& before, Ties& after);

private:
    const Family& family_;
    std::vector<std::vector<Polynomial>> layers_;
    std::vector<int> tops_;
    Polynomial image_, scratch_;
};

}  // namespace skewcodes
