#include "symbol_enumeration.hpp"

#include <cmath>
#include <stdexcept>

#include "enumeration.hpp"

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

Question concatenated(const Question& question, const std::vector<Word>& columns) {
    const Field& field = question.field;
    Word rows;
    for (std::size_t start = 0; start < question.rows.size(); start += question.symbol_width) {
        for (const Word& column : columns) {
            rows.push_back(field.inner_product(&question.rows[start], column.data(), field.frobenius(0), column.size()));
        }
    }
    return {field, question.symbols() * int(columns.size()), rows, {}, {}, 1, question.use_structure};
}

class ThroughSimplexCode : public SymbolEnumeration {
public:
    ThroughSimplexCode(const Question& question, const Settings& settings, Control& control)
        : width_(question.symbol_width),
          factor_(std::lround(std::pow(question.field.order(), width_ - 1))),
          columns_(simplex_columns(question)),
          linear_(concatenated(question, columns_), settings, control) {}

    double cost(int target) override { return linear_.cost(target * factor_); }
    Work plan(int target) override { return linear_.plan(target * factor_); }
    void prove(int target, Lightest& lightest) override {
        linear_.prove(target * factor_, *relay_to(lightest));
    }
    void prove_units(int target, std::uint64_t begin, std::uint64_t end, Lightest& lightest) override {
        linear_.prove_units(target * factor_, begin, end, *relay_to(lightest));
    }
    void offer_first_words(Lightest& lightest) override { linear_.offer_first_words(*relay_to(lightest)); }
    double hunt(int target, double budget, std::mt19937& random, Lightest& lightest) override {
        return linear_.hunt(target * factor_, budget, random, *relay_to(lightest));
    }

private:
    std::unique_ptr<Lightest> relay_to(Lightest& lightest) const {
        const auto bound = [this, &lightest] { return (lightest.weight() - 1) * factor_ + 1; };
        auto relay = std::make_unique<Lightest>(bound(), [this, &lightest, bound](const Word& word) {
            Word original;
            for (auto symbol = word.begin(); symbol != word.end(); symbol += columns_.size()) {
                original.insert(original.end(), symbol, symbol + width_);
            }
            lightest.offer(original);
            return bound();
        });
        // So that light words are followed through their shifts.
        if (lightest.excludes_words()) relay->exclude([](const Word&) { return false; });
        return relay;
    }

    const int width_, factor_;
    const std::vector<Word> columns_;
    Enumeration linear_;
};

}  // namespace

std::shared_ptr<SymbolEnumeration> symbol_enumeration(const Question& question, const Settings& settings,
                                                      Control& control) {
    return std::make_shared<ThroughSimplexCode>(question, settings, control);
}

}  // namespace skewcodes
