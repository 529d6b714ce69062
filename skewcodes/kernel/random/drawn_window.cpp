#include "drawn_window.hpp"

#include <algorithm>
#include <cstdint>
#include <numeric>
#include <utility>

namespace skewcodes {
namespace {

// Exactly uniform, and the same on every platform (Lemire's method).
std::uint32_t uniform_below(std::uint32_t bound, std::mt19937& random) {
    while (true) {
        const std::uint64_t product = std::uint64_t{bound} * random();
        const auto fraction = std::uint32_t(product);
        if (fraction >= bound || fraction >= -bound % bound) return product >> 32U;
    }
}

}  // namespace

int columns_in_lane(const Field& field, int symbol_width) {
    int columns = 1;
    while (columns < symbol_width && columns * field.packing().bits() < 8) columns *= 2;
    return columns;
}

DrawnWindow::DrawnWindow(const Question& question, const PackedVectors& vectors, bool use_avx2, const Control& control)
    : vectors_(vectors),
      width_(question.symbol_width),
      lane_columns_(columns_in_lane(question.field, width_)),
      lane_ones_(lane_ones(lane_bits())),
      tableau_(question, vectors, use_avx2, control),
      order_(natural_order(question.symbols())),
      is_in_window_(question.length) {}

void DrawnWindow::reset() {
    tableau_.reset();
    std::iota(order_.begin(), order_.end(), 0);
}

int DrawnWindow::draw(int size, std::mt19937& random) {
    const int symbols = order_.size();
    size_ = size;
    for (int i = 0; i < symbols; i++) {
        std::swap(order_[i], order_[i + uniform_below(symbols - i, random)]);
        for (int column = 0; column < width_; column++) is_in_window_[order_[i] * width_ + column] = i < size;
    }
    const int exchanges = tableau_.prefer(is_in_window_);
    arrange_rows();
    transpose_rows();
    return exchanges;
}

int DrawnWindow::outside_entry(int position, int column) const {
    const int in_layer = (position - size_) * lane_columns_;
    if (column < lane_columns_) return in_layer + column;
    return column / lane_columns_ * layer_words_ * vectors_.per_word() + in_layer + column % lane_columns_;
}

void DrawnWindow::arrange_rows() {
    const int symbols = order_.size();
    const int k = tableau_.dimension();
    const int per_word = vectors_.per_word();
    layer_words_ = std::max(1, vectors_.words_for((symbols - size_) * lane_columns_));
    key_.first = layer_words_ * ((width_ + lane_columns_ - 1) / lane_columns_);
    rows_.assign(key_.first * per_word, tableau_.zero_row());
    hidden_slots_.clear();
    hidden_entries_.clear();
    for (int position = size_; position < symbols; position++) {
        for (int column = 0; column < width_; column++) {
            const int place = tableau_.place_of(order_[position] * width_ + column);
            if (place >= k) {
                rows_[outside_entry(position, column)] = place - k;
            } else {
                hidden_slots_.push_back(place);
                hidden_entries_.push_back(outside_entry(position, column));
            }
        }
    }

    // A column of the window without a slot gives an entry of the key. Its image comes after those of the slots.
    key_entries_ = 0;
    image_numbers_.resize(size_ * width_);
    for (int position = 0; position < size_; position++) {
        for (int column = 0; column < width_; column++) {
            const int place = tableau_.place_of(order_[position] * width_ + column);
            image_numbers_[position * width_ + column] = place < k ? place : k + key_entries_++;
            if (place >= k) rows_.push_back(place - k);
        }
    }
    key_.words = vectors_.words_for(key_entries_);
    signature_ = {key_.first + key_.words, vectors_.words_for(tableau_.signature_rows())};
    rows_.resize(words() * per_word, tableau_.zero_row());
    std::iota(rows_.data() + signature_.first * per_word,
              rows_.data() + signature_.first * per_word + tableau_.signature_rows(), tableau_.redundancy());
}

void DrawnWindow::transpose_rows() {
    const int k = tableau_.dimension();
    const int per_word = vectors_.per_word();
    const std::size_t stride = words();
    images_.resize((k + key_entries_) * stride);
    Packed block[64];
    for (int first_slot = 0; first_slot < k; first_slot += per_word) {
        const Packed* const plane = tableau_.plane(first_slot / per_word);
        const int slots = std::min(per_word, k - first_slot);
        for (std::size_t w = 0; w < stride; w++) {
            for (int i = 0; i < per_word; i++) block[i] = plane[rows_[w * per_word + i]];
            vectors_.transpose(block);
            for (int i = 0; i < slots; i++) images_[(first_slot + i) * stride + w] = block[i];
        }
    }
    for (std::size_t i = 0; i < hidden_slots_.size(); i++) {
        vectors_.set_entry(&images_[hidden_slots_[i] * stride], hidden_entries_[i], 1);
    }
    std::fill(images_.begin() + k * stride, images_.end(), 0);
    for (int i = 0; i < key_entries_; i++) {
        vectors_.set_entry(&images_[(k + i) * stride + key_.first], i, vectors_.field().negate(1));
    }
}

Word DrawnWindow::word_of(const Word& in_window, const Packed* image) const {
    Word word(order_.size() * width_);
    for (int position = 0; position < int(order_.size()); position++) {
        for (int column = 0; column < width_; column++) {
            word[order_[position] * width_ + column] = position < size_
                                                           ? in_window[position * width_ + column]
                                                           : vectors_.entry(image, outside_entry(position, column));
        }
    }
    return word;
}

}  // namespace skewcodes
