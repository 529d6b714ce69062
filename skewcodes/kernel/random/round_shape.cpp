#include "round_shape.hpp"

#include <algorithm>
#include <cmath>
#include <limits>

#include "drawn_window.hpp"

namespace skewcodes {
namespace {

// Nanoseconds, measured on the AVX2 path.
constexpr double kRoundCost = 400, kPositionCost = 12, kTransposeCost = 2.5;
constexpr double kExchangeCost = 30, kBinaryWordCost = 0.15, kWordCost = 0.6;
constexpr double kLineCost = 6, kBinarySumCost = 0.3, kSumCost = 1.4, kInsertCost = 1.8, kProbeCost = 2.2,
                 kPairCost = 0.14;
constexpr double kCachedEntries = 1e4;
// With these, a thread needs at most about 200 MB.
constexpr double kLongestList = 2e6, kMostMultiples = 4e6;
constexpr int kMostKeyBits = 20, kHeaviestHalf = 8;
constexpr double kNever = -std::numeric_limits<double>::infinity();

double cache_penalty(double entries) {
    return entries < kCachedEntries ? 1 : 1 + 0.3 * std::log2(entries / kCachedEntries);
}

}  // namespace

double RatedShape::merit() const { return log_chance - std::log(cost); }

RoundSizes::RoundSizes(const Field& field, int symbols, int width, int dimension, int signature_entries)
    : symbols(symbols),
      width(width),
      dimension(dimension),
      signature_entries(signature_entries),
      q_(field.order()),
      bits_(field.packing().bits()),
      lane_bits_(bits_ * columns_in_lane(field, width)),
      lines_((std::pow(q_, width) - 1) / (q_ - 1)),
      image_words_(1 + field.packing().words_for(symbols * width - dimension) +
                   field.packing().words_for(signature_entries)),
      arithmetic_cost_(field.characteristic() == 2 ? 1 : 1.5),
      log_factorials_(symbols + 1, 0) {
    for (int i = 2; i <= symbols; i++) log_factorials_[i] = log_factorials_[i - 1] + std::log(i);
}

double RoundSizes::log_binomial(int n, int k) const {
    return k < 0 || k > n ? kNever : log_factorials_[n] - log_factorials_[k] - log_factorials_[n - k];
}

double RoundSizes::list_size(int positions, int weight) const {
    double total = 0;
    double patterns = 1;
    for (int i = 0; i < std::min(weight, positions); i++) {
        patterns *= lines_ * (q_ - 1) * (positions - i) / (i + 1);
        total += patterns;
    }
    return 1 + total / (q_ - 1);
}

bool RoundSizes::allows(const RoundShape& shape) const {
    const auto [least, most] = std::minmax(
        {shape.left, shape.right, shape.tested, shape.left_weight, shape.right_weight, shape.tested_weight});
    if (least < 0 || most > symbols || shape.left + shape.right + shape.tested > symbols) return false;
    if (shape.left_weight + shape.right_weight == 0) return true;
    return std::max(shape.left_weight, shape.right_weight) <= kHeaviestHalf &&
           lines_ * q_ * std::max(1, shape.left + shape.right) <= kMostMultiples &&
           std::max(list_size(shape.left, shape.left_weight), list_size(shape.right, shape.right_weight)) <=
               kLongestList;
}

int RoundSizes::most_key_entries(double right_size) const {
    int entries = 1;
    for (int buckets = 1; buckets * 2 < right_size && (entries + 1) * bits_ <= kMostKeyBits; buckets = buckets * q_ + 1)
        entries++;
    return entries;
}

int RoundSizes::most_tested(int window) const { return std::min(symbols - window, 64 / lane_bits_); }

double RoundSizes::draw_cost(double exchanges) const {
    const double rows = symbols * width - dimension + signature_entries;
    const int words = (dimension * bits_ + 63) / 64;
    const double exchange =
        q_ == 2 ? kBinaryWordCost * rows * (words + 1) : kWordCost * arithmetic_cost_ * (rows + q_ + 20) * (words + 1);
    return kRoundCost + kPositionCost * symbols * width + kTransposeCost * dimension * image_words_ +
           exchanges * (kExchangeCost + exchange);
}

double RoundSizes::list_cost(const RoundShape& shape, double left_size, double right_size) const {
    const double sums = signature_entries ? 3 : 2;
    const double lines = shape.left_weight + shape.right_weight ? lines_ * width : width;
    const double per_sum = q_ == 2 ? kBinarySumCost : kSumCost * arithmetic_cost_ / 2;
    return sums * ((shape.left + shape.right) * lines * (kLineCost + q_) + per_sum * (left_size + right_size)) +
           kInsertCost * right_size * cache_penalty(right_size);
}

double RoundSizes::pairing_cost(double probes, double pairs, double right_size) const {
    return kProbeCost * probes * cache_penalty(right_size) + kPairCost * pairs * (signature_entries ? 2 : 1);
}

double RoundSizes::examining_cost(const RoundShape& shape) const {
    return 2 * kStepCost + (shape.left_weight + shape.right_weight) * width * (5 + image_words_ * (q_ == 2 ? 1 : 5));
}

double RoundSizes::log_chance(const RoundShape& shape, int weight) const {
    const int rest = symbols - shape.left - shape.right - shape.tested;
    std::vector<double> terms;
    for (int a = 0; a <= shape.left_weight; a++) {
        for (int b = 0; b <= shape.right_weight; b++) {
            for (int c = 0; c <= shape.tested_weight; c++) {
                terms.push_back(log_binomial(shape.left, a) + log_binomial(shape.right, b) +
                                log_binomial(shape.tested, c) + log_binomial(rest, weight - a - b - c));
            }
        }
    }
    const double largest = *std::max_element(terms.begin(), terms.end());
    if (largest == kNever) return kNever;
    double total = 0;
    for (const double term : terms) total += std::exp(term - largest);
    return largest + std::log(total) - log_binomial(symbols, weight);
}

// A tighter filter loses more of the light words, and lets fewer heavy ones through.
RatedShape RoundSizes::with_best_filter(RoundShape shape, int weight) const {
    const int window = shape.left + shape.right;
    const int outside = symbols - window;
    shape.tested = shape.tested_weight = 0;
    const double log_window_chance = log_chance(shape, weight);
    RatedShape best{shape, 1, kNever};
    if (log_window_chance == kNever) return best;

    const double left_size = list_size(shape.left, shape.left_weight);
    const double right_size = list_size(shape.right, shape.right_weight);
    const int surplus = window * width - dimension;
    const int key_entries = std::clamp(surplus, 0, most_key_entries(right_size));
    const double offsets = std::pow(q_, std::max(0, -surplus));
    const double pairs = offsets * left_size * right_size * (q_ - 1) / std::pow(q_, key_entries);
    const double exchanges = double(dimension) * outside / symbols;
    const double fixed_cost = draw_cost(exchanges) + list_cost(shape, left_size, right_size) +
                              pairing_cost(offsets * left_size, pairs, right_size);

    shape.tested = most_tested(window);
    const int weight_outside = std::clamp(weight - shape.left_weight - shape.right_weight, 0, outside);
    const double values = std::pow(q_, std::min(width, lane_bits_ / bits_));
    double light_share = 0;
    double random_share = 0;
    double random_term = std::pow(values, -shape.tested);
    for (int c = 0; c <= std::min(shape.tested, weight); c++) {
        light_share +=
            std::exp(log_binomial(shape.tested, c) + log_binomial(outside - shape.tested, weight_outside - c) -
                     log_binomial(outside, weight_outside));
        random_share += random_term;
        random_term *= (values - 1) * (shape.tested - c) / (c + 1);
        if (light_share == 0) continue;
        shape.tested_weight = c;
        const RatedShape rated{shape, fixed_cost + pairs * random_share * examining_cost(shape),
                               log_window_chance + std::log(light_share)};
        if (rated.merit() < best.merit()) break;
        best = rated;
    }
    return best;
}

RatedShape RoundSizes::best_shape(int weight, double most_cost) const {
    // Without lists, a round tries the hidden words alone.
    RatedShape best = with_best_filter({std::clamp((dimension - 1) / width, 0, symbols - weight), 0, 0, 0}, weight);
    for (int total = 1; total <= std::min(weight, 2 * kHeaviestHalf); total++) {
        const int a = (total + 1) / 2;
        const int b = total / 2;
        bool is_affordable = false;
        for (int step = 0; step < (a == b || !b ? 1 : 3); step++) {
            const double right_share = a == b ? 0.5 : (b + 0.25 * step * (b > 0)) / total;
            const int entries = most_key_entries(list_size(right_share * dimension / width, b)) + (b == 0);
            const int largest = std::min((dimension + entries + width - 1) / width, symbols - (weight - total));
            for (int window = largest; window >= std::max(total, largest - 2 - 5 / lane_bits_); window--) {
                const int right = right_share * window;
                const RoundShape shape{window - right, a, right, b};
                if (!allows(shape)) continue;
                const RatedShape rated = with_best_filter(shape, weight);
                if (rated.cost > most_cost && total > 2) continue;
                is_affordable = true;
                if (rated.merit() > best.merit()) best = rated;
            }
        }
        if (!is_affordable && total > 2) break;
    }
    return best;
}

}  // namespace skewcodes
