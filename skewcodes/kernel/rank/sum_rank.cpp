#include "sum_rank.hpp"

#include <cmath>
#include <map>
#include <stdexcept>
#include <tuple>
#include <utility>

#include "shared_search.hpp"

namespace skewcodes {

std::vector<int> block_starts(const std::vector<int>& block_lengths) {
    std::vector<int> starts{0};
    for (const int length : block_lengths) {
        if (length < 1) throw std::invalid_argument("expected blocks of positive length");
        starts.push_back(starts.back() + length);
    }
    if (block_lengths.empty()) throw std::invalid_argument("expected a block");
    return starts;
}

void check_rows(const TowerField& field, const std::vector<Labels>& rows, std::size_t length) {
    if (rows.empty()) throw std::invalid_argument("expected a row");
    for (const Labels& row : rows) {
        if (row.size() != length) throw std::invalid_argument("expected rows as long as the blocks together");
        field.check_labels(row);
    }
}

void check_keys(const BlockCode& code, const TallyKeys& keys) {
    bool fits = static_cast<int>(keys.size()) == code.blocks();
    for (int block = 0; fits && block < code.blocks(); block++)
        fits = static_cast<int>(keys[block].size()) > code.starts[block + 1] - code.starts[block];
    if (!fits) throw std::invalid_argument("expected a key for every dimension in every block");
}

void check_limits(const WeightLimits& limits, std::size_t blocks) {
    if (limits.allowed.size() != blocks) throw std::invalid_argument("expected a limit for every block");
}

BlockCode::BlockCode(const TowerField& field, std::vector<Labels> rows, const std::vector<int>& block_lengths)
    : field(field), rows(std::move(rows)), starts(block_starts(block_lengths)) {
    check_rows(field, this->rows, length());
    for (int block = 0; block < blocks(); block++) block_of.resize(starts[block + 1], block);
}

int BlockCode::rank_of_block(const Label* word, int block) const {
    EntrySpan span(field);
    for (int i = starts[block]; i < starts[block + 1] && span.dimension() < field.degree(); i++) span.insert(word[i]);
    return span.dimension();
}

int BlockCode::weight(const Label* word) const {
    int total = 0;
    for (int block = 0; block < blocks(); block++) total += rank_of_block(word, block);
    return total;
}

std::vector<double> count_guesses(double subfield_order, const std::vector<GuessedBlock>& blocks,
                                  const std::vector<int>& allowed, int dimension, bool spans_hold_one) {
    if (allowed.size() != blocks.size() || dimension < 0) throw std::invalid_argument("expected limits that fit");
    // The number of ways to each weight before this block, weight in this block and dimension to go.
    using Ways = std::map<std::tuple<int, int, int>, double>;
    std::vector<double> guesses(dimension + 1);
    Ways ways;
    if (dimension > 0) ways[{0, 0, dimension}] = 1;
    for (std::size_t index = 0; index < blocks.size(); index++) {
        const GuessedBlock& block = blocks[index];
        for (int step = 0; step < block.steps; step++) {
            Ways next;
            for (const auto& [state, count] : ways) {
                const auto [before, rank, left] = state;
                if (rank == block.full) {
                    next[state] += count;
                    continue;
                }
                const bool is_first = spans_hold_one && before == 0;
                if (before + rank < allowed[index] && (!is_first || rank > 0 || step == 0))
                    next[{before, rank + 1, left}] += count;
                const double choices = count * std::pow(subfield_order, rank - (is_first && rank > 0));
                guesses[left] += choices;
                if (left > block.conditions) next[{before, rank, left - block.conditions}] += choices;
            }
            ways = std::move(next);
        }
        Ways next;
        for (const auto& [state, count] : ways) {
            const auto [before, rank, left] = state;
            next[{before + rank, 0, left}] += count;
        }
        ways = std::move(next);
    }
    return guesses;
}

}  // namespace skewcodes
