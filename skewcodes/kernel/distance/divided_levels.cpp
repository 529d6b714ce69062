#include "divided_levels.hpp"

#include <algorithm>

namespace skewcodes {
namespace {

// A border must save this share of the longest list of halves that there would be without any.
constexpr double kLeastSaving = 0.15;

using Counts = std::vector<std::vector<double>>;

// Entry [j][b] is the number of ways to put the symbols 0, ..., j before position b.
Counts left_halves(const Sweep& sweep, const Level& level, int q) {
    Counts counts(level.weight, std::vector<double>(sweep.span + 1, 0));
    for (int j = 0; j < level.weight; j++) {
        for (int b = sweep.first_position(level, j); b < sweep.span; b++) {
            const double here = b > sweep.last_position(level, j) ? 0 : j ? counts[j - 1][b] : 1;
            counts[j][b + 1] = counts[j][b] + here * (q - 1);
        }
    }
    return counts;
}

// Entry [j][b] is the number of ways to put the symbols from j on at position b or later.
Counts right_halves(const Sweep& sweep, const Level& level, int q) {
    Counts counts(level.weight, std::vector<double>(sweep.span + 1, 0));
    for (int j = level.weight - 1; j >= 0; j--) {
        for (int b = sweep.span - 1; b >= 0; b--) {
            const double here = b < sweep.first_position(level, j) ? 0
                                : j + 1 < level.weight             ? counts[j + 1][b + 1]
                                                                   : 1;
            counts[j][b] = counts[j][b + 1] + here * (q - 1);
        }
    }
    return counts;
}

// The borders are for the symbols from `first` on.
std::vector<Level> levels_between(const Sweep& sweep, int weight, int first, const std::vector<int>& borders) {
    if (borders.empty()) return {};
    std::vector<Level> levels;
    int left_end = sweep.span;
    for (const int border : borders) {
        levels.push_back({weight, first++, left_end, std::min(left_end, border)});
        left_end = levels.back().right_start;
    }
    levels.push_back({weight, first, left_end, 0});
    return levels;
}

}  // namespace

std::vector<Level> balanced_division(const Sweep& sweep, int weight, int q) {
    const Counts lefts = left_halves(sweep, {weight}, q);
    const Counts rights = right_halves(sweep, {weight}, q);
    // Without a border, symbol j would go to the half that is then the fewer.
    const auto undivided = [&](int j) { return std::min(lefts[j].back(), rights[j].front()); };
    double longest = 0;
    for (int j = 1; j < weight; j++) longest = std::max(longest, undivided(j));

    std::vector<int> borders;
    int first = 1;
    for (int j = 1; j < weight; j++) {
        const auto halves = [&](int border) { return lefts[j][border] + rights[j][border]; };
        int best = 0;
        for (int border = 1; border <= sweep.span; border++) {
            if (halves(border) < halves(best)) best = border;
        }
        if (undivided(j) - halves(best) > kLeastSaving * longest) {
            borders.push_back(best);
        } else if (borders.empty()) {
            first = j + 1;
        } else {
            break;
        }
    }
    return levels_between(sweep, weight, first, borders);
}

std::vector<Level> arbitrary_division(const Sweep& sweep, int weight, unsigned choice) {
    const int first = std::max(1, weight / 2 - int(choice & 1U));
    std::vector<int> borders(std::min<int>(choice / 2 % 3, weight - first));
    choice /= 6;
    for (int& border : borders) {
        border = choice % (sweep.span + 1);
        choice /= sweep.span + 1;
    }
    return levels_between(sweep, weight, first, borders);
}

}  // namespace skewcodes
