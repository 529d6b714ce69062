// Where sweeps hand in the words that they meet.
#pragma once

#include <atomic>
#include <functional>
#include <mutex>
#include <utility>

#include "systematic.hpp"

namespace skewcodes {

// The lightest nonzero codeword seen so far. Several threads may offer words at once.
class Lightest {
public:
    using Predicate = std::function<bool(const Word&)>;
    // Takes a word, and returns the weight below which further words are of interest.
    using Receiver = std::function<int(const Word&)>;

    // Only words lighter than `bound` are of interest.
    explicit Lightest(int bound) : weight_(bound) {}
    // Passes every such word on, and keeps none.
    Lightest(int bound, Receiver receiver) : weight_(bound), receiver_(std::move(receiver)) {}

    // From now on, ignores the words for which `is_excluded` holds.
    void exclude(Predicate is_excluded) { is_excluded_ = std::move(is_excluded); }
    // From now on, so many consecutive columns of a word count as one symbol.
    void weigh_symbols_of(int width) { symbol_width_ = width; }
    bool excludes_words() const { return bool(is_excluded_); }

    int weight() const { return weight_.load(std::memory_order_relaxed); }
    // Empty until a word is found.
    const Word& word() const { return word_; }
    // `word` has the columns of the code in their own order, as have the words that are kept, tested and passed on.
    void offer(const Word& word);
    // `word` has the positions of `code`, message first.
    void offer(const Systematic& code, const Word& word);
    void offer_rows(const Systematic& code);

private:
    std::atomic<int> weight_;
    int symbol_width_ = 1;
    std::mutex lock_;
    Word word_;
    Predicate is_excluded_;
    Receiver receiver_;
};

}  // namespace skewcodes
