// The words that are zero on a whole window. Dense codes rarely have any, and sparse codes nearly always.
#pragma once

#include <vector>

#include "drawn_window.hpp"

namespace skewcodes {

// A basis of them, by their images, in two kinds. Each combination of the wide ones is an offset, for which the lists
// are paired anew. The narrow ones have no signature, and few positions, which are ignored until a pair looks light.
class HiddenWords {
public:
    HiddenWords(const DrawnWindow& window, const PackedVectors& vectors) : window_(window), vectors_(vectors) {}

    // For the window as it is now drawn, with so many positions outside. Without `is_complete`, there are none.
    void assign(int outside, bool is_complete);

    // The first is zero.
    const Packed* offset() const { return offset_.data(); }
    // Returns whether there was another.
    bool next_offset();

    int narrow_count() const { return narrow_.size(); }
    const Packed* narrow(int index) const { return &basis_[narrow_[index]]; }
    // As DrawnWindow::support, the positions where the narrow words from `index` on are all zero.
    const Packed* settled(int index) const { return &settled_[std::size_t(index) * window_.layer_words()]; }

private:
    void sort_basis(int outside);

    const DrawnWindow& window_;
    const PackedVectors& vectors_;
    std::vector<Packed> basis_, offset_, settled_;
    // Where each image starts in the basis.
    std::vector<std::size_t> wide_, narrow_;
    Word coefficients_;
};

}  // namespace skewcodes
