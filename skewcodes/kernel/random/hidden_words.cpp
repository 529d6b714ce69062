#include "hidden_words.hpp"

namespace skewcodes {
namespace {

// A narrow word takes up at most one in so many of the positions outside.
constexpr int kNarrowShare = 6;

}  // namespace

void HiddenWords::assign(int outside, bool is_complete) {
    const int words = window_.words();
    basis_.clear();
    for (std::size_t i = 0; is_complete && i < window_.hidden_slots().size(); i++) {
        const Packed* image = window_.basis_image(window_.hidden_slots()[i]);
        basis_.insert(basis_.end(), image, image + words);
    }
    sort_basis(outside);
    offset_.assign(words, 0);
    coefficients_.assign(wide_.size(), 0);

    const std::size_t layer = window_.layer_words();
    settled_.assign((narrow_.size() + 1) * layer, lane_ones(window_.lane_bits()));
    for (int index = narrow_count() - 1; index >= 0; index--) {
        for (std::size_t w = 0; w < layer; w++) {
            settled_[index * layer + w] = settled(index + 1)[w] & ~window_.support(narrow(index), w);
        }
    }
}

// Elimination leaves a signature to as few words as possible.
void HiddenWords::sort_basis(int outside) {
    const Field& field = vectors_.field();
    const int words = window_.words();
    const DrawnWindow::Part signature = window_.signature();
    wide_.clear();
    narrow_.clear();
    for (std::size_t start = 0; start < basis_.size(); start += words) {
        const Packed* image = &basis_[start];
        const int pivot = vectors_.first_nonzero(image + signature.first, signature.words);
        (pivot < 0 && window_.outside_weight(image) * kNarrowShare <= outside ? narrow_ : wide_).push_back(start);
        if (pivot < 0) continue;
        const Symbol scale = field.negate(field.invert(vectors_.entry(image + signature.first, pivot)));
        for (std::size_t later = start + words; later < basis_.size(); later += words) {
            const Symbol entry = vectors_.entry(&basis_[later + signature.first], pivot);
            if (entry) vectors_.add_multiple(&basis_[later], image, field.multiply(scale, entry), words);
        }
    }
}

bool HiddenWords::next_offset() {
    const Field& field = vectors_.field();
    for (std::size_t i = 0; i < wide_.size(); i++) {
        const Symbol next = (coefficients_[i] + 1) % field.order();
        vectors_.add_multiple(offset_.data(), &basis_[wide_[i]], field.subtract(next, coefficients_[i]),
                              window_.words());
        coefficients_[i] = next;
        if (next) return true;
    }
    return false;
}

}  // namespace skewcodes
