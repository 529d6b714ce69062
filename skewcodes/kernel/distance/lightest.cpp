#include "lightest.hpp"

#include <algorithm>

namespace skewcodes {

void Lightest::offer(const Word& word) {
    int weight = symbol_width_ == 1 ? weight_of(word.data(), word.size()) : 0;
    for (std::size_t start = 0; symbol_width_ > 1 && start < word.size(); start += symbol_width_) {
        weight += weight_of(word.data() + start, symbol_width_) > 0;
    }
    if (weight == 0 || weight >= this->weight() || (is_excluded_ && is_excluded_(word))) return;
    if (receiver_) weight = receiver_(word);
    if (weight >= this->weight()) return;
    const std::lock_guard<std::mutex> hold(lock_);
    if (weight >= this->weight()) return;
    if (!receiver_) word_ = word;
    weight_ = weight;
}

void Lightest::offer(const Systematic& code, const Word& word) {
    if (weight_of(word.data(), word.size()) > (weight() - 1) * symbol_width_) return;
    Word in_order(word.size());
    for (std::size_t position = 0; position < word.size(); position++) {
        in_order[code.columns[position]] = word[position];
    }
    offer(in_order);
}

void Lightest::offer_rows(const Systematic& code) {
    for (int i = 0; i < code.dimension; i++) {
        if (1 + weight_of(code.row(i), code.redundancy) > (weight() - 1) * symbol_width_) continue;
        Word word(code.length(), 0);
        word[i] = 1;
        std::copy_n(code.row(i), code.redundancy, word.begin() + code.dimension);
        offer(code, word);
    }
}

}  // namespace skewcodes
