// One round of the random search: a draw, and Dumer's variant of Stern's search on it (doc/probable.rst).
#pragma once

#include <memory>
#include <random>
#include <vector>

#include "half_list.hpp"
#include "hidden_words.hpp"
#include "pair_table.hpp"
#include "round_shape.hpp"

namespace skewcodes {

// Runs round after round for one question, which must outlive it, on one thread. All functions throw Stopped.
class Rounds {
public:
    enum class Aim {
        // To meet every word that fits the shape, whatever the draw.
        kEveryWord,
        // To come upon light words quickly: hidden words are not added in, and basis words are tried as well.
        kAnyWord,
    };

    Rounds(const Question& question, bool use_avx2, Aim aim, const Control& control);
    Rounds(const Rounds&) = delete;
    Rounds& operator=(const Rounds&) = delete;

    const RoundSizes& sizes() const { return sizes_; }
    const Systematic& first_form() const { return window_.tableau().first_form(); }
    // Throws std::invalid_argument if it does not fit the code.
    void set_shape(const RoundShape& shape);
    // Afterwards a round depends on its random numbers alone.
    void reset() { window_.reset(); }
    // Returns its cost in nanoseconds, as counted in steps. Once that passes `most_cost`, it is left unfinished.
    double run(std::mt19937& random, Lightest& lightest, double most_cost);

private:
    // Patterns of the two halves.
    struct Pair {
        std::uint32_t left;
        Symbol left_factor;
        std::uint32_t right;
    };

    void list_lines();
    void offer_basis_words();
    template <class WordOf>
    void take_from_images(WordOf word_of);
    Packed folded_key(const Packed* image, int entries) const;
    void fill_lists();
    void pair_lists();
    void examine_matches(PairTable::Halves left, std::uint32_t first_pattern, Symbol factor);
    template <class Action>
    void for_each_entry(Action action) const;
    void examine_pair();
    void add_narrow_words(int index, int window_weight);
    bool is_over() const;

    const Question& question_;
    const bool use_avx2_;
    const Aim aim_;
    const Control& control_;
    const PackedVectors vectors_;
    DrawnWindow window_;
    HiddenWords hidden_;
    PairTable table_;
    const RoundSizes sizes_;

    RoundShape shape_;
    std::unique_ptr<HalfList> left_, right_;
    std::unique_ptr<KeyBuckets> buckets_;
    // The entries of each line of a position.
    Word lines_;

    Lightest* lightest_ = nullptr;
    double cost_ = 0, most_cost_ = 0;
    // The filter is the word of an image with the first positions outside, cut to this mask.
    Packed filter_mask_ = 0;
    // Whether the lists carry signatures, so that two halves with the same one need no look.
    bool has_signatures_ = false;
    std::vector<Packed> column_words_, column_multiples_, line_multiples_;
    std::vector<Packed> left_filters_, right_filters_, left_signatures_, right_signatures_;
    std::vector<Packed> shifted_filters_, shifted_signatures_;
    std::vector<PairTable::Match> matches_;
    // The pair that is being examined, and its image with ever more narrow words added.
    Pair pair_{};
    std::vector<Packed> images_;
};

}  // namespace skewcodes
