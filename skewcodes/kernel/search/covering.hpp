// Covering problems on a list of light words: which columns to add to a code, and which positions to remove.
#pragma once

#include <cstddef>
#include <cstdint>
#include <random>
#include <stdexcept>
#include <vector>

#include "control.hpp"
#include "field.hpp"

namespace skewcodes {

// Words of `width` symbols, one after another, and for each a number that the problem gives a meaning.
struct Demands {
    Word symbols;
    std::vector<int> amounts;
    int width = 0;

    std::size_t size() const { return amounts.size(); }
    const Symbol* word(std::size_t index) const { return symbols.data() + index * width; }
    void check(const Field& field, int count) const {
        if (width < 1 || count < 1 || symbols.size() != size() * width)
            throw std::invalid_argument("expected a positive width and count, and one amount for each word");
        field.check_labels(symbols);
    }
};

// Only a search that has been through every case says kImpossible.
enum class Verdict { kFound, kImpossible, kUnknown };

struct Covering {
    Verdict verdict = Verdict::kUnknown;
    Word choice;
};

// How long a search may go on, in table look-ups, and its source of chance.
class Effort {
public:
    Effort(double steps, std::uint64_t seed, const Control& control) : left_(steps), random_(seed), control_(control) {}

    void spend(std::size_t steps) { left_ -= static_cast<double>(steps); }
    bool is_spent() const { return left_ < 0 || control_.stopped(); }
    std::size_t below(std::size_t bound) { return random_() % bound; }

private:
    double left_;
    std::mt19937_64 random_;
    const Control& control_;
};

// Find a matrix of `width` rows and `count` columns such that each word times it weighs at least the word's amount.
// The backtracking fills in one row after another, so it is fastest when many words end in zeros.
Covering add_columns_by_backtracking(const Field& field, const Demands& demands, int count, Effort& effort);
Covering add_columns_by_local_search(const Field& field, const Demands& demands, int count, Effort& effort);

// Find `count` positions such that each word is nonzero on at most its amount of them. The choice is 1 at those.
Covering remove_positions_by_backtracking(const Field& field, const Demands& demands, int count, Effort& effort);
Covering remove_positions_by_local_search(const Field& field, const Demands& demands, int count, Effort& effort);

}  // namespace skewcodes
