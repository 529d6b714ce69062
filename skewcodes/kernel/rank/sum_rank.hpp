// Light words and weight counts in the sum-rank metric. A word over F is cut into blocks, and its weight is the sum
// of the dimensions over K of the spans of their entries. One block gives the rank metric.
#pragma once

#include <cstdint>
#include <unordered_map>
#include <vector>

#include "control.hpp"
#include "tower_field.hpp"

namespace skewcodes {

// A code over F. The searches are quickest if the rows are in reduced echelon form.
struct BlockCode {
    // `rows` are independent, and `block_lengths` add up to their length.
    BlockCode(const TowerField& field, std::vector<Labels> rows, const std::vector<int>& block_lengths);

    int length() const { return starts.back(); }
    int blocks() const { return static_cast<int>(starts.size()) - 1; }
    int rank_of_block(const Label* word, int block) const;
    int weight(const Label* word) const;

    const TowerField& field;
    std::vector<Labels> rows;
    // Where each block starts, and then the length.
    std::vector<int> starts;
    std::vector<int> block_of;
};

// A search is for a word that weighs at most `allowed[i]` in the blocks 0 to i together, for every i. If there is
// one, it returns a word of weight at most `allowed.back()`, unless it is stopped. Otherwise it returns no word, or
// any that it met which is lighter than `upper`.
struct WeightLimits {
    std::vector<int> allowed;
    int upper;
};

// Guesses which combinations over K of the positions vanish, until only one word is left up to a scalar.
Labels search_supports(const BlockCode& code, const WeightLimits& limits, int threads, Control& control);

// Guesses the span of each block's entries. It needs only K, so F may be of any size: F is K[y] modulo a polynomial
// of degree m, `top_power` holds the m coefficients of y^m, and the rows and the answer have m labels for an entry.
Labels search_spans(const TowerField& subfield, const Labels& top_power, const std::vector<Labels>& rows,
                    const std::vector<int>& block_lengths, const WeightLimits& limits, int threads, Control& control);

// Lists the words up to a scalar. Returns a lightest one if that is below `upper`, or the first of weight `lower`.
Labels search_all_words(const BlockCode& code, int lower, int upper, int threads, Control& control);

// A dimension t in block i adds `keys[i][t]` to a key, and a tally says how often each key came up.
using TallyKeys = std::vector<std::vector<std::uint64_t>>;
using Tally = std::unordered_map<std::uint64_t, std::uint64_t>;

// Tallies the ranks of the blocks of the nonzero words, up to a scalar.
Tally tally_words(const BlockCode& code, const TallyKeys& keys, int threads, Control& control);

// Goes through the choices of a subspace of K^length for each block. Entry r > 0 tallies the dimensions of those that
// are orthogonal to a subcode of dimension r. After `most_guesses` it gives up, and returns nothing.
std::vector<Tally> tally_subspaces(const BlockCode& code, const TallyKeys& keys, double most_guesses, int threads,
                                   Control& control);

// How a block is guessed: in `steps` steps, each of which adds 1 to its weight or else lowers the dimension by
// `conditions`, until it has the weight `full`.
struct GuessedBlock {
    int steps, conditions, full;
};

// Entry r is the number of guesses that a search makes with r dimensions to go, if all conditions are independent.
// With `spans_hold_one`, the first step of the first nonzero block adds to the weight and to no choice.
std::vector<double> count_guesses(double subfield_order, const std::vector<GuessedBlock>& blocks,
                                  const std::vector<int>& allowed, int dimension, bool spans_hold_one);

}  // namespace skewcodes
