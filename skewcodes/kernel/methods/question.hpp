// What is asked about a code, and what a method must offer to answer it.
#pragma once

#include <cstdint>
#include <memory>
#include <random>

#include "lightest.hpp"

namespace skewcodes {

// The least weight in the span of `rows`, outside that of `excluded`. Every matrix is given row by row.
struct Question {
    // It must outlive the question.
    const Field& field;
    // The number of columns.
    int length;
    Word rows, excluded;
    // Rows that span the dual of `rows`, if the code was given by them, or else none.
    Word checks;
    // So many consecutive columns are one symbol, which counts once.
    int symbol_width = 1;
    // When off, no symmetry, sparsity or divisible weights are used, which gives a second proof.
    bool use_structure = true;

    int symbols() const { return length / symbol_width; }
};

// The proof for one target, numbered in units of a few milliseconds that may be run anywhere and in any order.
struct Work {
    std::uint64_t units;
    // The same fingerprint gives the same meaning to each unit.
    std::uint64_t fingerprint;
    // Nanoseconds, roughly, or kOutOfReach.
    double cost;
};

// A way to show that no word that counts weighs at most a target, or else to find one.
// All functions throw Stopped, and may be called again afterwards.
class ExactMethod {
public:
    virtual ~ExactMethod() = default;
    // A number that divides the least weight.
    virtual int divisor() const { return 1; }
    // Nanoseconds, roughly, or kOutOfReach. It depends on the question and the target alone.
    virtual double cost(int target) = 0;
    // If the estimate proves wrong, the work may be out of reach, and `cost` says so from then on.
    virtual Work plan(int target) = 0;
    // Afterwards `lightest` weighs at most the target, or no word that it would accept does. Uses every thread.
    virtual void prove(int target, Lightest& lightest) = 0;
    // The same, once every unit has been run.
    virtual void prove_units(int target, std::uint64_t begin, std::uint64_t end, Lightest& lightest) = 0;
};

// A way to come upon light words, which proves nothing. It throws Stopped.
class WordSearch {
public:
    virtual ~WordSearch() = default;
    // Offers words that are at hand without a search.
    virtual void offer_first_words(Lightest&) {}
    // Ends at a word of weight at most `target` or after `budget` nanoseconds. Returns those spent, as planned.
    virtual double hunt(int target, double budget, std::mt19937& random, Lightest& lightest) = 0;
};

}  // namespace skewcodes
