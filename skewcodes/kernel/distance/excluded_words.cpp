#include "excluded_words.hpp"

#include <algorithm>
#include <utility>

#include "prover.hpp"

namespace skewcodes {
namespace {

// Nanoseconds that one proof about a tail may take.
constexpr double kTailBudget = 2e7;

// A lower bound on the distance, which is exact if that comes cheap. One thread makes it the same in every run.
int affordable_distance(const Alphabet& alphabet, const Word& rows, int length, Control& control) {
    Prover prover(alphabet, rows, length, Prover::Method::kWithStructure, Settings{}, control);
    Lightest lightest(length / alphabet.width() + 1);
    lightest.weigh_symbols_of(alphabet.width());
    lightest.offer_rows(prover.code());
    int target = lightest.weight() - 1;
    while (target > 0) {
        if (prover.cost(target) > kTailBudget || prover.plan(target).cost() > kTailBudget) {
            target = target * 7 / 8;
            continue;
        }
        prover.plan(target).run(prover.sweeper(), lightest);
        if (lightest.weight() > target) break;
        target = lightest.weight() - 1;
    }
    return target + 1;
}

Word on_columns(const Word& rows, std::size_t length, const std::vector<int>& columns) {
    Word shorter;
    for (std::size_t row = 0; row < rows.size(); row += length) {
        for (const int column : columns) shorter.push_back(rows[row + column]);
    }
    return shorter;
}

// The rows of a code on the columns of `part`, at the length of the whole code.
Word in_whole_code(const Part& part, const Word& rows, std::size_t length) {
    const std::size_t n = part.columns.size();
    Word longer(rows.size() / n * length, 0);
    for (std::size_t i = 0; i < rows.size(); i++) longer[i / n * length + part.columns[i % n]] = rows[i];
    return longer;
}

}  // namespace

ExcludedWords::ExcludedWords(const Alphabet& alphabet, Word rows, int length, Control& control)
    : alphabet_(alphabet),
      rows_(std::move(rows)),
      length_(length),
      control_(control),
      is_in_support_(length / alphabet.width(), false) {
    check_rows(alphabet.field(), rows_, length);
    for (int column = 0; column < length; column++) {
        std::size_t entry = column;
        while (entry < rows_.size() && !rows_[entry]) entry += length;
        if (entry < rows_.size()) is_in_support_[column / alphabet.width()] = true;
    }
}

void ExcludedWords::drop_excluded(std::vector<Part>& parts) {
    if (rows_.empty()) return;
    const Field& field = alphabet_.field();
    if (!reduced_) reduced_ = systematic_form(field, rows_, natural_order(length_), control_);
    const Systematic& excluded = *reduced_;
    const auto is_excluded = [&](const Part& part) {
        if (part.code.dimension > excluded.dimension) return false;
        const Word rows = in_whole_code(part, part.code.generator(), length_);
        for (auto row = rows.begin(); row != rows.end(); row += length_) {
            if (control_.stopped()) throw Stopped();
            if (!satisfies_checks(field, excluded, Word(row, row + length_), excluded.redundancy)) return false;
        }
        return true;
    };
    parts.erase(std::remove_if(parts.begin(), parts.end(), is_excluded), parts.end());
}

// For each column of the part, whether every excluded word is zero at its position.
std::vector<bool> ExcludedWords::tail_of(const Part& part) const {
    std::vector<bool> is_tail;
    is_tail.reserve(part.columns.size());
    for (const int column : part.columns) is_tail.push_back(!is_in_support_[column / alphabet_.width()]);
    return is_tail;
}

double ExcludedWords::light_words(const Part& part, int dimension, int target) const {
    const std::vector<bool> is_tail = tail_of(part);
    const int support = std::count(is_tail.begin(), is_tail.end(), false);
    if (support == 0 || support == part.code.length()) return 0;
    return expected_light_lines(alphabet_, support / alphabet_.width(), std::min(dimension, support), target);
}

std::optional<SplitPart> ExcludedWords::split(const Part& part) {
    const Field& field = alphabet_.field();
    const int n = part.code.length();
    const int width = alphabet_.width();
    std::vector<bool> is_tail = tail_of(part);
    std::vector<int> order;
    const auto reduce_with_tail_last = [&] {
        order = natural_order(n);
        std::stable_partition(order.begin(), order.end(), [&](int column) { return !is_tail[column]; });
        return systematic_form(field, part.code.generator(), order, control_);
    };
    // The body must determine the word, so it takes in the positions of the tail that hold a pivot.
    const Systematic first_form = reduce_with_tail_last();
    for (int i = 0; i < first_form.dimension; i++) {
        std::fill_n(is_tail.begin() + first_form.columns[i] / width * width, width, false);
    }
    const Word rows = reduce_with_tail_last().generator();
    const std::vector<int> tail(order.end() - std::count(is_tail.begin(), is_tail.end(), true), order.end());
    if (tail.empty()) return std::nullopt;
    order.resize(n - tail.size());

    SplitPart split;
    split.body.code = systematic_form(field, on_columns(rows, n, order), natural_order(order.size()), control_);
    for (const int column : order) split.body.columns.push_back(part.columns[column]);
    split.body.whole_rows = in_whole_code(part, rows, length_);
    split.body.weight_elsewhere = affordable_distance(alphabet_, on_columns(rows, n, tail), tail.size(), control_);

    const Systematic subcode = subcode_vanishing_on(field, part.code, is_tail, control_);
    split.dimension_without_tail = subcode.dimension;
    split.without_tail = parts_of(subcode, width, true);
    for (Part& summand : split.without_tail) {
        for (int& column : summand.columns) column = part.columns[column];
    }
    drop_excluded(split.without_tail);
    return split;
}

}  // namespace skewcodes
