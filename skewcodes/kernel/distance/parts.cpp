#include "parts.hpp"

#include <cmath>
#include <map>
#include <string>
#include <unordered_map>
#include <utility>

#include "filters.hpp"

namespace skewcodes {

double expected_light_lines(const Alphabet& alphabet, int length, int dimension, int target) {
    const double q = alphabet.field().order();
    return std::pow(q, std::min(dimension - 1.0, 700 / std::log(q))) *
           chance_of_distance_at_most(alphabet.order(), length, target);
}

std::vector<int> first_copies(const Field& field, const Systematic& code) {
    const int k = code.dimension;
    std::vector<int> first = natural_order(code.length());
    std::unordered_map<std::string, int> seen;
    std::string entries(k, 0);
    for (int check = 0; check < code.redundancy; check++) {
        int weight = 0;
        int last_row = 0;
        Symbol scale = 0;
        for (int i = 0; i < k; i++) {
            const Symbol entry = code.row(i)[check];
            if (entry && !scale) scale = field.invert(entry);
            entries[i] = char(field.multiply(scale, entry));
            weight += entry != 0;
            if (entry) last_row = i;
        }
        const int column = code.columns[k + check];
        if (weight == 1) first[column] = code.columns[last_row];
        if (weight > 1) first[column] = seen.emplace(entries, column).first->second;
    }
    return first;
}

std::vector<int> copy_counts(const Field& field, const Systematic& code) {
    std::vector<int> counts = first_copies(field, code);
    std::vector<int> class_sizes(counts.size(), 0);
    for (const int first : counts) class_sizes[first]++;
    for (int& entry : counts) entry = class_sizes[entry];
    return counts;
}

Systematic subcode_vanishing_on(const Field& field, const Systematic& code, const std::vector<bool>& marked,
                                const Control& control) {
    const int n = code.length();
    std::vector<int> preference = natural_order(n);
    std::stable_partition(preference.begin(), preference.end(), [&](int column) { return marked[column]; });
    // With the marked columns first, a row whose pivot is not among them is zero on them all.
    const Systematic reduced = systematic_form(field, code.generator(), preference, control);
    Word rows = reduced.generator();
    int dropped = 0;
    while (dropped < reduced.dimension && marked[reduced.columns[dropped]]) dropped++;
    rows.erase(rows.begin(), rows.begin() + dropped * n);
    return systematic_form(field, rows, natural_order(n), control);
}

Systematic restricted_to(const Systematic& code, const std::vector<int>& columns) {
    const int n = columns.size();
    Systematic result;
    result.columns = natural_order(n);
    const auto is_pivot = [&](int column) { return code.positions[columns[column]] < code.dimension; };
    result.dimension =
        std::stable_partition(result.columns.begin(), result.columns.end(), is_pivot) - result.columns.begin();
    result.redundancy = n - result.dimension;
    result.positions.resize(n);
    std::vector<int> old_positions(n);
    for (int position = 0; position < n; position++) {
        result.positions[result.columns[position]] = position;
        old_positions[position] = code.positions[columns[result.columns[position]]];
    }
    result.checks.reserve(std::size_t(result.dimension) * result.redundancy);
    for (int i = 0; i < result.dimension; i++) {
        const Symbol* row = code.row(old_positions[i]);
        for (int j = result.dimension; j < n; j++) result.checks.push_back(row[old_positions[j] - code.dimension]);
    }
    return result;
}

std::vector<Part> parts_of(const Systematic& code, int width, bool split) {
    const int k = code.dimension;
    // Rows that share a position lie in the same summand, which one of them stands for.
    std::vector<int> joined_to = split ? natural_order(k) : std::vector<int>(k, 0);
    const auto summand_of = [&](int row) {
        while (joined_to[row] != row) row = joined_to[row] = joined_to[joined_to[row]];
        return row;
    };
    std::vector<int> row_using(code.length() / width, -1);
    const auto use = [&](int row, int column) {
        int& earlier = row_using[column / width];
        if (earlier >= 0) {
            const int summand = summand_of(earlier);
            joined_to[summand_of(row)] = summand;
        }
        earlier = row;
    };
    for (int i = 0; i < k; i++) {
        use(i, code.columns[i]);
        for (int check = 0; check < code.redundancy; check++) {
            if (code.row(i)[check]) use(i, code.columns[k + check]);
        }
    }

    std::map<int, std::vector<int>> summands;
    for (int column = 0; column < code.length(); column++) {
        if (row_using[column / width] >= 0) summands[summand_of(row_using[column / width])].push_back(column);
    }
    std::vector<Part> parts;
    parts.reserve(summands.size());
    for (const auto& summand : summands) parts.push_back({restricted_to(code, summand.second), summand.second});
    return parts;
}

}  // namespace skewcodes
