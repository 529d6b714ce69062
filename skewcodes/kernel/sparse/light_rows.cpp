#include "light_rows.hpp"

#include <algorithm>
#include <set>
#include <stdexcept>
#include <utility>

#include "proof.hpp"

namespace skewcodes {
namespace {

constexpr int kFirstRounds = 4, kMostRounds = 512;
// Nanoseconds.
constexpr double kMostEffort = 3e9;
constexpr int kHeaviestRow = 48;
constexpr double kChanceInRandomCode = 0.01;

double elimination_time(double rows, double length) { return rows * length * (3 + rows / 80); }

// A word by its nonzero columns, with a first entry of 1. The lightest come first.
struct SparseRow {
    std::vector<std::pair<int, Symbol>> entries;

    bool operator<(const SparseRow& other) const {
        return entries.size() == other.entries.size() ? entries < other.entries : entries.size() < other.entries.size();
    }
};

SparseRow row_of(const Field& field, const Systematic& form, int index) {
    SparseRow row{{{form.columns[index], 1}}};
    for (int j = 0; j < form.redundancy; j++) {
        if (form.row(index)[j]) row.entries.emplace_back(form.columns[form.dimension + j], form.row(index)[j]);
    }
    std::sort(row.entries.begin(), row.entries.end());
    const SymbolMap& scale = field.times(field.invert(row.entries.front().second));
    for (auto& entry : row.entries) entry.second = scale[entry.second];
    return row;
}

// The indices of the rows that do not depend on earlier ones. It is enough to look at an information set of `form`.
std::vector<int> greedy_basis(const Field& field, const Systematic& form, const std::vector<SparseRow>& rows,
                              const Control& control) {
    Word transposed(form.dimension * rows.size(), 0);
    for (std::size_t i = 0; i < rows.size(); i++) {
        for (const auto& [column, symbol] : rows[i].entries) {
            if (form.positions[column] < form.dimension) transposed[form.positions[column] * rows.size() + i] = symbol;
        }
    }
    const Systematic reduced = systematic_form(field, transposed, natural_order(rows.size()), control);
    return {reduced.columns.begin(), reduced.columns.begin() + reduced.dimension};
}

// A lightest basis among the rows, and the dependent rows that are no heavier than most of it, as they help to prune.
std::vector<SparseRow> useful_rows(const std::vector<SparseRow>& rows, const std::vector<int>& basis) {
    const std::size_t usual_weight = rows[basis[basis.size() * 3 / 4]].entries.size();
    std::vector<SparseRow> useful;
    for (std::size_t i = 0, spare = 0; i < rows.size(); i++) {
        const bool is_needed = std::binary_search(basis.begin(), basis.end(), i);
        if (is_needed || (rows[i].entries.size() <= usual_weight && spare++ < basis.size())) useful.push_back(rows[i]);
    }
    return useful;
}

// The greatest weight that the first rounds would hardly ever meet in a random code.
int unusual_weight(const Field& field, const Systematic& form) {
    const double chance = kChanceInRandomCode / (kFirstRounds * form.dimension);
    int weight = 1;
    while (weight < kHeaviestRow && chance_of_distance_at_most(field.order(), form.redundancy, weight) < chance)
        weight++;
    return weight;
}

std::vector<int> shuffled_symbols(const Question& question, std::mt19937& random) {
    std::vector<int> symbols = natural_order(question.symbols());
    shuffle(symbols, random);
    std::vector<int> columns;
    for (const int symbol : symbols) {
        for (int i = 0; i < question.symbol_width; i++) columns.push_back(symbol * question.symbol_width + i);
    }
    return columns;
}

Word dense(const std::vector<SparseRow>& rows, int length) {
    Word matrix(rows.size() * length, 0);
    for (std::size_t i = 0; i < rows.size(); i++) {
        for (const auto& [column, symbol] : rows[i].entries) matrix[i * length + column] = symbol;
    }
    return matrix;
}

}  // namespace

Word dual_rows(const Field& field, const Word& rows, int length, const Control& control) {
    const Systematic code = systematic_form(field, rows, natural_order(length), control);
    Word dual(std::size_t(code.redundancy) * length, 0);
    for (int j = 0; j < code.redundancy; j++) {
        Symbol* const row = &dual[std::size_t(j) * length];
        row[code.columns[code.dimension + j]] = 1;
        for (int i = 0; i < code.dimension; i++) row[code.columns[i]] = field.negate(code.row(i)[j]);
    }
    return dual;
}

void check_checks(const Question& question, const Control& control) {
    const Field& field = question.field;
    const std::vector<int> order = natural_order(question.length);
    const Systematic dual =
        systematic_form(field, dual_rows(field, question.rows, question.length, control), order, control);
    const Systematic given = systematic_form(field, question.checks, order, control);
    if (dual.columns != given.columns || dual.dimension != given.dimension || dual.checks != given.checks) {
        throw std::invalid_argument("expected checks that span the dual of the code");
    }
}

double elimination_cost(const Question& question) {
    const double dimension = double(question.rows.size()) / question.length;
    return elimination_time(std::max(dimension, question.length - dimension), question.length);
}

// A light word is a row of the systematic form whenever just one of its columns is a pivot.
Word light_rows(const Question& question, const Word& rows, const Control& control) {
    const Field& field = question.field;
    const Systematic form = systematic_form(field, rows, natural_order(question.length), control);
    if (!form.dimension) return {};
    const int heaviest = unusual_weight(field, form);
    const double most_rounds =
        std::min<double>(kMostRounds, kMostEffort / elimination_time(form.dimension, form.length()));

    std::vector<SparseRow> kept;
    kept.reserve(form.dimension);
    for (int i = 0; i < form.dimension; i++) kept.push_back(row_of(field, form, i));
    std::mt19937 random(1);
    std::size_t least_total = -1;
    bool is_mostly_light = false;
    for (int done = 0, rounds = kFirstRounds; done < most_rounds; done += rounds, rounds = done) {
        std::set<SparseRow> met(kept.begin(), kept.end());
        const Word spanning = dense(kept, question.length);
        for (int round = 0; round < rounds; round++) {
            const Systematic other = systematic_form(field, spanning, shuffled_symbols(question, random), control);
            for (int i = 0; i < other.dimension; i++) {
                if (weight_of(other.row(i), other.redundancy) < heaviest) met.insert(row_of(field, other, i));
            }
        }
        if (int(met.begin()->entries.size()) > heaviest) return {};

        // Of many rows, the lightest will do, together with those that are known to span.
        if (met.size() > 4 * kept.size()) met.erase(std::next(met.begin(), 4 * kept.size()), met.end());
        met.insert(kept.begin(), kept.end());
        const std::vector<SparseRow> candidates(met.begin(), met.end());
        const std::vector<int> basis = greedy_basis(field, form, candidates, control);
        kept = useful_rows(candidates, basis);
        is_mostly_light = int(candidates[basis[basis.size() * 9 / 10]].entries.size()) <= heaviest;
        std::size_t total = 0;
        for (const int index : basis) total += candidates[index].entries.size();
        // Rounds that only trade one heavy row for another gain next to nothing.
        if (total >= least_total - least_total / 100) break;
        least_total = total;
    }
    return is_mostly_light ? dense(kept, question.length) : Word();
}

}  // namespace skewcodes
