#include "orbits.hpp"

#include <algorithm>
#include <cstring>

namespace skewcodes {

OrbitFilter::OrbitFilter(const Family& family) : family_(family), tops_(family.blocks.size(), 0) {
    for (const Block& block : family.blocks) layers_.emplace_back(block.height + 1, family.modulus);
}

OrbitFilter::Ties OrbitFilter::all_ties() const {
    Ties ties;
    for (std::size_t symmetry = 0; symmetry < family_.symmetries.size(); symmetry++) ties.push_back({int(symmetry), 0, 1});
    return ties;
}

bool OrbitFilter::may_be_least(int block, int order, bool complete, const Ties& before, Ties& after) {
    const int block_count = family_.blocks.size();
    const auto is_known = [&](int b, int o) {
        return complete || b < block || (b == block && (o <= order || order == tops_[block]));
    };
    const auto top = [&](int b) { return b > block ? 0 : tops_[b]; };

    after.clear();
    for (Tie tie : before) {
        const Symmetry& symmetry = family_.symmetries[tie.symmetry];
        int comparison = 0;
        while (comparison == 0 && tie.block < block_count) {
            const int source_block = symmetry.source_blocks[tie.block];
            if (!is_known(tie.block, tie.layer) || !is_known(source_block, tie.layer)) break;
            const Polynomial& own = layers_[tie.block][std::min(tie.layer, top(tie.block))];
            const Polynomial& source = layers_[source_block][std::min(tie.layer, top(source_block))];
            const Block& shape = family_.blocks[tie.block];

            const int own_dimension = family_.submodules.dimension(own);
            comparison = own_dimension - family_.submodules.dimension(source);
            if (tie.layer > top(tie.block)) {
                tie.block++, tie.layer = 1;
                continue;
            }
            const bool is_everything = own_dimension == shape.degree * shape.columns * tie.layer;
            if (comparison == 0 && !is_everything) {
                family_.apply(symmetry, source, image_, scratch_);
                comparison = std::memcmp(image_.data(), own.data(), own.size());
            }
            tie.layer++;
        }
        if (comparison < 0) return false;
        if (comparison == 0) after.push_back(tie);
    }
    return true;
}

}  // namespace skewcodes
