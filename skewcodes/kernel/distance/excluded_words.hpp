// Keeping sweeps away from an excluded subcode that has many light words, each of which they would work out in vain.
#pragma once

#include <optional>
#include <vector>

#include "parts.hpp"

namespace skewcodes {

// A part, taken apart at its tail: positions where every excluded word is zero.
struct SplitPart {
    // The subcode that is zero on the tail, by summands, without those that are excluded.
    std::vector<Part> without_tail;
    // All other words, by what they hold before the tail, with the least weight that the tail adds.
    Part body;
    int dimension_without_tail = 0;
};

// All functions throw Stopped.
class ExcludedWords {
public:
    // The alphabet must outlive it. `length` is the number of columns.
    ExcludedWords(const Alphabet& alphabet, Word rows, int length, Control& control);

    // Removes the parts that have excluded words only.
    void drop_excluded(std::vector<Part>& parts);
    // How many excluded words of the part weigh at most `target`, if they have this dimension at most and are like
    // those of a random code on their support. It is 0 if that support is the whole part.
    double light_words(const Part& part, int dimension, int target) const;
    // Nothing, if the part has no tail.
    std::optional<SplitPart> split(const Part& part);
    int rows() const { return length_ ? rows_.size() / length_ : 0; }

private:
    std::vector<bool> tail_of(const Part& part) const;

    const Alphabet& alphabet_;
    const Word rows_;
    const int length_;
    Control& control_;
    // For each position.
    std::vector<bool> is_in_support_;
    std::optional<Systematic> reduced_;
};

}  // namespace skewcodes
