// Choosing new columns on which every light word is nonzero often enough.
#include <algorithm>
#include <bitset>
#include <limits>

#include "covering.hpp"

namespace skewcodes {
namespace {

// The backtracking recurses once for each entry of the matrix.
constexpr std::size_t kMaxEntries = 10000;
constexpr std::size_t kStepsPerNode = 20;
constexpr int kDirectionsPerMove = 24;

class ColumnBacktracking {
public:
    ColumnBacktracking(const Field& field, const Demands& demands, int count, Effort& effort)
        : field_(field), count_(count), effort_(effort), rows_(demands.width), matrix_(rows_.size() * count) {
        for (std::size_t index = 0; index < demands.size(); index++) add(demands, index);
    }

    Covering run() {
        if (is_hopeless_) return {Verdict::kImpossible, {}};
        if (fill(0, 0)) return {Verdict::kFound, matrix_};
        return {gave_up_ ? Verdict::kUnknown : Verdict::kImpossible, {}};
    }

private:
    // The words whose last nonzero symbol meets one row of the matrix, scaled so that this symbol is -1.
    struct Row {
        Word earlier_symbols;
        // How many more of the new columns may be zero on each word.
        std::vector<int> spare_zeros;
        // For each column and word, the entry of this row that makes the column zero on the word.
        Word cancelling;
    };

    void add(const Demands& demands, std::size_t index) {
        if (demands.amounts[index] <= 0) return;
        const Symbol* word = demands.word(index);
        int last = demands.width - 1;
        while (last >= 0 && word[last] == 0) last--;
        if (last < 0 || demands.amounts[index] > count_) {
            is_hopeless_ = true;
            return;
        }
        const SymbolMap& scale = field_.times(field_.negate(field_.invert(word[last])));
        for (int i = 0; i < last; i++) rows_[last].earlier_symbols.push_back(scale[word[i]]);
        rows_[last].spare_zeros.push_back(count_ - demands.amounts[index]);
    }

    Symbol& entry(int row, int column) { return matrix_[row * count_ + column]; }

    void enter(int row) {
        Row& here = rows_[row];
        const std::size_t words = here.spare_zeros.size();
        here.cancelling.assign(words * count_, 0);
        for (int column = 0; column < count_; column++)
            for (int i = 0; i < row; i++) {
                if (entry(i, column) == 0) continue;
                const SymbolMap& times = field_.times(entry(i, column));
                Symbol* sums = here.cancelling.data() + column * words;
                for (std::size_t w = 0; w < words; w++)
                    sums[w] = field_.add(sums[w], times[here.earlier_symbols[w * row + i]]);
            }
        effort_.spend((words + 1) * count_ * row);
    }

    // Columns may be scaled and reordered. So each starts with 1, and none is lexicographically above the one before.
    int largest_entry(int row, int column) {
        bool is_zero = true, is_tied = column > 0;
        for (int i = 0; i < row && (is_zero || is_tied); i++) {
            is_zero = is_zero && entry(i, column) == 0;
            is_tied = is_tied && entry(i, column) == entry(i, column - 1);
        }
        const int largest = is_zero ? 1 : field_.order() - 1;
        return is_tied ? std::min<int>(largest, entry(row, column - 1)) : largest;
    }

    bool fill(int row, int column) {
        if (column == count_) return row + 1 == static_cast<int>(rows_.size()) || fill(row + 1, 0);
        if (effort_.is_spent()) {
            gave_up_ = true;
            return false;
        }
        if (column == 0) enter(row);
        std::vector<int>& spare = rows_[row].spare_zeros;
        const std::size_t words = spare.size();
        const Symbol* cancelling = rows_[row].cancelling.data() + column * words;
        std::bitset<256> forbidden;
        for (std::size_t w = 0; w < words; w++)
            if (spare[w] == 0) forbidden.set(cancelling[w]);
        effort_.spend(words + kStepsPerNode);

        const int values = largest_entry(row, column) + 1;
        const int first = static_cast<int>(effort_.below(values));
        for (int offset = 0; offset < values && !gave_up_; offset++) {
            const auto value = static_cast<Symbol>((first + offset) % values);
            if (forbidden[value]) continue;
            entry(row, column) = value;
            for (std::size_t w = 0; w < words; w++) spare[w] -= cancelling[w] == value;
            if (fill(row, column + 1)) return true;
            for (std::size_t w = 0; w < words; w++) spare[w] += cancelling[w] == value;
            effort_.spend(words);
        }
        return false;
    }

    const Field& field_;
    int count_;
    Effort& effort_;
    std::vector<Row> rows_;
    Word matrix_;
    bool is_hopeless_ = false, gave_up_ = false;
};

// Changes one entry of the matrix at a time. Where no change helps, the words still too light count for more.
class ColumnLocalSearch {
public:
    ColumnLocalSearch(const Field& field, const Demands& demands, int count, Effort& effort)
        : field_(field),
          demands_(demands),
          count_(count),
          effort_(effort),
          matrix_(static_cast<std::size_t>(demands.width) * count),
          values_(count, Word(demands.size())),
          missing_(demands.amounts),
          penalties_(demands.size(), 1) {}

    Covering run() {
        for (int column = 0; column < count_ && !effort_.is_spent(); column++)
            for (int start = 0; start < std::min(demands_.width, kDirectionsPerMove); start++)
                apply({static_cast<int>(effort_.below(demands_.width)), column,
                       static_cast<Symbol>(effort_.below(field_.order())), 0});
        std::vector<std::size_t> too_light;
        while (!effort_.is_spent()) {
            too_light.clear();
            for (std::size_t w = 0; w < demands_.size(); w++)
                if (missing_[w] > 0) too_light.push_back(w);
            if (too_light.empty()) return {Verdict::kFound, matrix_};
            const Move move = best_move(too_light[effort_.below(too_light.size())]);
            if (move.scalar == 0) break;
            if (move.cost >= 0)
                for (const std::size_t w : too_light) penalties_[w]++;
            if (move.cost <= 0) apply(move);
        }
        return {};
    }

private:
    // Adds `scalar` to one entry of the matrix, which changes the total penalty by `cost`.
    struct Move {
        int row, column;
        Symbol scalar;
        std::int64_t cost;
    };

    void apply(const Move& move) {
        Symbol& entry = matrix_[move.row * count_ + move.column];
        entry = field_.add(entry, move.scalar);
        const SymbolMap& times = field_.times(move.scalar);
        Word& values = values_[move.column];
        for (std::size_t w = 0; w < values.size(); w++) {
            const Symbol changed = field_.add(values[w], times[demands_.word(w)[move.row]]);
            missing_[w] += (values[w] != 0) - (changed != 0);
            values[w] = changed;
        }
        effort_.spend(2 * values.size() + 1);
    }

    // The best of some moves that give this word another nonzero symbol; its scalar is 0 if there is none.
    Move best_move(std::size_t word) {
        Move best{0, 0, 0, std::numeric_limits<std::int64_t>::max()};
        std::vector<int> columns;
        for (int column = 0; column < count_; column++)
            if (values_[column][word] == 0) columns.push_back(column);
        if (columns.empty()) return best;
        const int column = columns[effort_.below(columns.size())];
        const Word& values = values_[column];
        std::vector<std::size_t> dependent;
        for (std::size_t w = 0; w < values.size(); w++)
            if (missing_[w] + (values[w] != 0) > 0) dependent.push_back(w);

        const int first = static_cast<int>(effort_.below(demands_.width));
        std::vector<std::int64_t> zeros(field_.order());
        for (int offset = 0, tried = 0; offset < demands_.width && tried < kDirectionsPerMove; offset++) {
            const int row = (first + offset) % demands_.width;
            if (demands_.word(word)[row] == 0) continue;
            tried++;
            // For each scalar, the penalties of the words on which the column would then be zero.
            std::fill(zeros.begin(), zeros.end(), 0);
            for (const std::size_t w : dependent)
                if (const Symbol symbol = demands_.word(w)[row])
                    zeros[field_.multiply(field_.negate(values[w]), field_.invert(symbol))] += penalties_[w];
            for (int scalar = 1; scalar < field_.order(); scalar++)
                if (zeros[scalar] - zeros[0] < best.cost)
                    best = {row, column, static_cast<Symbol>(scalar), zeros[scalar] - zeros[0]};
            effort_.spend(2 * dependent.size() + zeros.size());
        }
        effort_.spend(2 * values.size() + count_ + kStepsPerNode);
        return best;
    }

    const Field& field_;
    const Demands& demands_;
    int count_;
    Effort& effort_;
    Word matrix_;
    // For each new column, its symbol in each word.
    std::vector<Word> values_;
    // How many more nonzero symbols each word needs.
    std::vector<int> missing_;
    std::vector<std::int64_t> penalties_;
};

}  // namespace

Covering add_columns_by_backtracking(const Field& field, const Demands& demands, int count, Effort& effort) {
    demands.check(field, count);
    if (static_cast<std::size_t>(demands.width) * count > kMaxEntries) return {};
    return ColumnBacktracking(field, demands, count, effort).run();
}

Covering add_columns_by_local_search(const Field& field, const Demands& demands, int count, Effort& effort) {
    demands.check(field, count);
    return ColumnLocalSearch(field, demands, count, effort).run();
}

}  // namespace skewcodes
