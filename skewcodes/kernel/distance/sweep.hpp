// Runs a planned sweep: meets in the middle between the two halves of each pattern.
#pragma once

#include <atomic>
#include <memory>
#include <mutex>

#include "control.hpp"
#include "plan.hpp"
#include "systematic.hpp"

namespace skewcodes {

// The lightest nonzero codeword seen so far.
class Lightest {
public:
    // Only words lighter than `bound` are of interest.
    explicit Lightest(int bound) : weight_(bound) {}

    int weight() const { return weight_.load(std::memory_order_relaxed); }
    // Empty until a word is found.
    const Word& word() const { return word_; }
    // `word` has the positions of `code`, message first.
    void offer(const Systematic& code, const Word& word);
    void offer_rows(const Systematic& code);

private:
    std::atomic<int> weight_;
    std::mutex lock_;
    Word word_;
};

// Holds the buffers, so that a search can sweep millions of codes without allocating.
class Sweeper {
public:
    Sweeper(const Field& field, const Settings& settings, Control& control);
    ~Sweeper();

    // Returns when the sweep is complete or `lightest` weighs at most its target. Throws Stopped.
    void run(const Systematic& code, const Sweep& sweep, Lightest& lightest, int first_check = 0);

private:
    struct Buffers;
    const Field& field_;
    const Settings settings_;
    Control& control_;
    const bool use_avx2_;
    std::unique_ptr<Buffers> buffers_;
};

}  // namespace skewcodes
