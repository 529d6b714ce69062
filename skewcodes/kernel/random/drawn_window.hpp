// Positions drawn at random, the window, and how the rest of a word follows from its symbols there.
#pragma once

#include <random>
#include <vector>

#include "tableau.hpp"

namespace skewcodes {

// The columns of a symbol that share a lane, which is a run of at most 8 bits that is weighed as one.
int columns_in_lane(const Field& field, int symbol_width);

// Each column of the window has an image, a packed vector in three parts: outside, key and signature. Take any entries
// in the window, and add up those multiples of the images. Some word has these entries just if the key is zero. The
// sum then shows one such word outside the window, and its signature. The others differ from it by hidden words.
class DrawnWindow {
public:
    // Where a part of an image starts, and its number of words.
    struct Part {
        int first = 0, words = 0;
    };

    // Throws Stopped.
    DrawnWindow(const Question& question, const PackedVectors& vectors, bool use_avx2, const Control& control);

    // The first `size` positions of a uniformly random order are the window. Returns the exchanges. Throws Stopped.
    int draw(int size, std::mt19937& random);
    // Afterwards a draw depends on its random numbers alone.
    void reset();

    const Tableau& tableau() const { return tableau_; }
    int words() const { return signature_.first + signature_.words; }
    Part key() const { return key_; }
    Part signature() const { return signature_; }
    int key_entries() const { return key_entries_; }
    // Columns are counted along the window.
    const Packed* image(int column) const { return &images_[std::size_t(image_numbers_[column]) * words()]; }
    // The image of the tableau's basis word in this slot.
    const Packed* basis_image(int slot) const { return &images_[std::size_t(slot) * words()]; }
    // The slots whose basis words are hidden: zero on the whole window. They span all such words.
    const std::vector<int>& hidden_slots() const { return hidden_slots_; }

    // Outside, each position has a lane, in the order of the draw. A wide symbol has one in each of several layers.
    int lane_bits() const { return lane_columns_ * vectors_.bits(); }
    int layer_words() const { return layer_words_; }
    // One word of a layer, with the lowest bit of a lane set where the image has a nonzero symbol.
    Packed support(const Packed* image, int index) const {
        Packed lanes = image[index];
        for (int w = index + layer_words_; w < key_.first; w += layer_words_) lanes |= image[w];
        for (unsigned shift = 1; int(shift) < lane_bits(); shift *= 2) lanes |= lanes >> shift;
        return lanes & lane_ones_;
    }
    int outside_weight(const Packed* image) const {
        int weight = 0;
        for (int w = 0; w < layer_words_; w++) weight += __builtin_popcountll(support(image, w));
        return weight;
    }
    // The word, in the code's own order, that has these entries in the window and this image.
    Word word_of(const Word& in_window, const Packed* image) const;

private:
    int outside_entry(int position, int column) const;
    void arrange_rows();
    void transpose_rows();

    const PackedVectors& vectors_;
    const int width_, lane_columns_;
    const Packed lane_ones_;
    Tableau tableau_;
    std::vector<int> order_;
    std::vector<char> is_in_window_;
    int size_ = 0, layer_words_ = 0, key_entries_ = 0;
    Part key_, signature_;
    // For each entry of an image, the row of the tableau that gives it.
    std::vector<int> rows_;
    std::vector<int> image_numbers_, hidden_slots_, hidden_entries_;
    std::vector<Packed> images_;
};

}  // namespace skewcodes
