#include "symbol_enumeration.hpp"

#include <cmath>
#include <stdexcept>

namespace skewcodes {
namespace {

// The columns of a simplex code, with the unit vectors first. It gives each nonzero symbol the weight q^(width - 1).
std::vector<Word> simplex_columns(const Question& question) {
    const int q = question.field.order();
    const int width = question.symbol_width;
    if ((std::pow(q, width) - 1) / (q - 1) * question.symbols() > kMaxLength) {
        throw std::length_error("the symbols of this code are too many or too wide");
    }
    std::vector<Word> columns;
    for (int leading = 1, i = 0; i < width; i++, leading *= q) {
        for (int value = leading; value < 2 * leading; value++) {
            Word column(width);
            for (int j = 0, rest = value; j < width; j++, rest /= q) column[j] = rest % q;
            columns.insert(value == leading ? columns.begin() + i : columns.end(), column);
        }
    }
    return columns;
}

Word concatenated(const Field& field, const Word& rows, const std::vector<Word>& columns) {
    const std::size_t width = columns[0].size();
    Word longer;
    for (std::size_t start = 0; start < rows.size(); start += width) {
        for (const Word& column : columns) {
            longer.push_back(field.inner_product(&rows[start], column.data(), field.frobenius(0), width));
        }
    }
    return longer;
}

Question concatenated(const Question& question, const std::vector<Word>& columns) {
    Question linear{question.field, question.symbols() * int(columns.size()), {}, {}, {}, 1, question.use_structure};
    linear.rows = concatenated(question.field, question.rows, columns);
    linear.excluded = concatenated(question.field, question.excluded, columns);
    return linear;
}

class ThroughSimplexCode : public Enumeration {
public:
    ThroughSimplexCode(const Question& question, const std::vector<Word>& columns, const Settings& settings,
                       Control& control)
        : Enumeration(concatenated(question, columns), settings, control),
          width_(question.symbol_width),
          simplex_length_(columns.size()),
          factor_(std::lround(std::pow(question.field.order(), width_ - 1))) {}

    int divisor() const override { return 1; }
    double cost(int target) override { return Enumeration::cost(target * factor_); }
    Work plan(int target) override { return Enumeration::plan(target * factor_); }
    void prove(int target, Lightest& lightest) override { Enumeration::prove(target * factor_, *relay_to(lightest)); }
    void prove_units(int target, std::uint64_t begin, std::uint64_t end, Lightest& lightest) override {
        Enumeration::prove_units(target * factor_, begin, end, *relay_to(lightest));
    }
    void offer_first_words(Lightest& lightest) override { Enumeration::offer_first_words(*relay_to(lightest)); }
    double hunt(int target, double budget, std::mt19937& random, Lightest& lightest) override {
        return Enumeration::hunt(target * factor_, budget, random, *relay_to(lightest));
    }

private:
    std::unique_ptr<Lightest> relay_to(Lightest& lightest) const {
        const auto bound = [this, &lightest] { return (lightest.weight() - 1) * factor_ + 1; };
        auto relay = std::make_unique<Lightest>(bound(), [this, &lightest, bound](const Word& word) {
            Word original;
            for (auto symbol = word.begin(); symbol != word.end(); symbol += simplex_length_) {
                original.insert(original.end(), symbol, symbol + width_);
            }
            lightest.offer(original);
            return bound();
        });
        // So that light words are followed through their shifts.
        if (lightest.excludes_words()) relay->exclude([](const Word&) { return false; });
        return relay;
    }

    const int width_, simplex_length_, factor_;
};

}  // namespace

std::shared_ptr<Enumeration> symbol_enumeration(const Question& question, const Settings& settings, Control& control) {
    if (Alphabet::fits(question.field, question.symbol_width)) {
        return std::make_shared<Enumeration>(question, settings, control);
    }
    return std::make_shared<ThroughSimplexCode>(question, simplex_columns(question), settings, control);
}

}  // namespace skewcodes
