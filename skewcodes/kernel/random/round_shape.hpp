// Which words a round meets, and what it costs. No estimate here can affect a stated chance.
#pragma once

#include <tuple>
#include <vector>

#include "field.hpp"

namespace skewcodes {

// A draw starts with `left` positions, then `right`, then `tested`. A word fits if it has at most the given number
// of nonzero symbols on each of the three. The first two are the halves of the window.
struct RoundShape {
    int left = 0, left_weight = 0, right = 0, right_weight = 0, tested = 0, tested_weight = 0;

    auto numbers() const { return std::tuple(left, left_weight, right, right_weight, tested, tested_weight); }
};

// A shape, the nanoseconds for a round, and the logarithm of the chance that a given word fits.
struct RatedShape {
    RoundShape shape;
    double cost, log_chance;

    double merit() const;
};

// The sizes of a question, and the nanoseconds that the steps of a round take for it.
class RoundSizes {
public:
    // For a small step that is not foreseen, such as a mispredicted branch and a call.
    static constexpr double kStepCost = 20;

    RoundSizes(const Field& field, int symbols, int width, int dimension, int signature_entries);

    // Whether it fits the length, and its lists the memory.
    bool allows(const RoundShape& shape) const;
    // The most entries of a key that are worth buckets, for so many right halves.
    int most_key_entries(double right_size) const;
    // The most positions that a filter holds, outside a window of this size.
    int most_tested(int window) const;

    double draw_cost(double exchanges) const;
    double list_cost(const RoundShape& shape, double left_size, double right_size) const;
    double pairing_cost(double probes, double pairs, double right_size) const;
    double examining_cost(const RoundShape& shape) const;

    double log_chance(const RoundShape& shape, int weight) const;
    // The best for a word of this weight in a random code, among those that cost at most so much, or else the cheapest.
    RatedShape best_shape(int weight, double most_cost) const;

    const int symbols, width, dimension, signature_entries;

private:
    double list_size(int positions, int weight) const;
    double log_binomial(int n, int k) const;
    RatedShape with_best_filter(RoundShape shape, int weight) const;

    int q_, bits_, lane_bits_;
    double lines_, image_words_, arithmetic_cost_;
    std::vector<double> log_factorials_;
};

}  // namespace skewcodes
