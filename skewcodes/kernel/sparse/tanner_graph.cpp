#include "tanner_graph.hpp"

#include <set>

namespace skewcodes {
namespace {

constexpr int kMostValues = 63;
constexpr int kMostTerms = 1U << 15U;
constexpr double kMostEdges = 2e5;
// The share of nonzero entries in sparse checks. Those of a very short code may have any.
constexpr double kGreatestDensity = 0.15;
constexpr int kShortLength = 24;
// A cluster hardly ever holds half of a heavier one.
constexpr std::size_t kHeaviestStabilizer = 40;

// The nonzero rows, each once, in their order.
std::vector<Word> distinct_rows(const Word& rows, int length) {
    std::vector<Word> distinct;
    std::set<Word> seen{Word(length, 0)};
    for (auto row = rows.begin(); row != rows.end(); row += length) {
        if (seen.emplace(row, row + length).second) distinct.emplace_back(row, row + length);
    }
    return distinct;
}

}  // namespace

bool has_sparse_checks(const Question& question) {
    const double entries = weight_of(question.checks.data(), question.checks.size());
    const double edges = entries * TannerGraph::values_of(question);
    const bool is_thin = question.symbols() <= kShortLength || entries <= kGreatestDensity * question.checks.size();
    return is_thin && edges > 0 && edges <= kMostEdges;
}

int TannerGraph::values_of(const Question& question) {
    int symbols = 1;
    for (int i = 0; i < question.symbol_width && symbols <= kMostValues + 1; i++) symbols *= question.field.order();
    const int values = symbols - 1;
    return values <= kMostValues && values * question.symbols() <= kMostTerms ? values : 0;
}

TannerGraph::TannerGraph(const Question& question, const Word& checks, const Word& harmless, const Control& control)
    : question(question), values(values_of(question)), edges(std::size_t(values) * question.symbols()) {
    const Field& field = question.field;
    const int width = question.symbol_width;
    for (const Word& row : distinct_rows(checks, question.length)) {
        if (control.stopped()) throw Stopped();
        std::vector<int>& terms = terms_of_check.emplace_back();
        for (const int own_term : terms_of(row.data())) {
            const int position = position_of(own_term);
            for (int value = 1; value <= values; value++) {
                Symbol amount = 0;
                for (int i = 0, rest = value; i < width; i++, rest /= field.order()) {
                    amount = field.add(amount, field.multiply(row[position * width + i], rest % field.order()));
                }
                if (!amount) continue;
                terms.push_back(position * values + value - 1);
                edges[terms.back()].push_back({int(terms_of_check.size()) - 1, amount});
            }
        }
    }

    std::set<std::vector<int>> light;
    for (const Word& row : distinct_rows(harmless, question.length)) {
        if (terms_of(row.data()).size() > kHeaviestStabilizer) continue;
        for (int scalar = 1; scalar < field.order(); scalar++) {
            Word multiple(row.size(), 0);
            field.accumulate(multiple.data(), row.data(), field.times(scalar), row.size());
            light.insert(terms_of(multiple.data()));
        }
    }
    stabilizers.assign(light.begin(), light.end());
    stabilizers_of_term.resize(terms());
    for (std::size_t i = 0; i < stabilizers.size(); i++) {
        for (const int term : stabilizers[i]) stabilizers_of_term[term].push_back(i);
    }
}

// The columns of a symbol are the digits of its value, the lowest first.
std::vector<int> TannerGraph::terms_of(const Symbol* word) const {
    const int width = question.symbol_width;
    std::vector<int> support;
    for (int position = 0; position < question.symbols(); position++) {
        int value = 0;
        for (int i = width - 1; i >= 0; i--) value = value * question.field.order() + word[position * width + i];
        if (value) support.push_back(position * values + value - 1);
    }
    return support;
}

Word TannerGraph::word_of(const std::vector<int>& support) const {
    const int order = question.field.order();
    Word word(question.length, 0);
    for (const int term : support) {
        int column = position_of(term) * question.symbol_width;
        for (int rest = term % values + 1; rest; rest /= order) word[column++] = rest % order;
    }
    return word;
}

}  // namespace skewcodes
