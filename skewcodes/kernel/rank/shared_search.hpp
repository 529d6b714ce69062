// What the methods of the sum-rank metric share: checks of their input, and the sharing of one search among threads.
#pragma once

#include <atomic>
#include <cstdint>
#include <mutex>

#include "sum_rank.hpp"

namespace skewcodes {

std::vector<int> block_starts(const std::vector<int>& block_lengths);
void check_rows(const TowerField& field, const std::vector<Labels>& rows, std::size_t length);
void check_keys(const BlockCode& code, const TallyKeys& keys);
void check_limits(const WeightLimits& limits, std::size_t blocks);

// What the threads of one search have in common.
class SharedSearch {
public:
    // The search ends at a word of weight at most `enough`, and keeps those below `upper`.
    explicit SharedSearch(Control& control, int enough = 0, int upper = 1)
        : control(control), enough_(enough), upper_(std::max(upper, enough + 1)) {}

    int upper() const { return upper_.load(std::memory_order_relaxed); }
    bool is_over() const { return upper() <= enough_ || control.stopped(); }
    void end() { upper_ = enough_; }

    void offer(const Labels& word, int weight) {
        const std::lock_guard<std::mutex> hold(lock);
        if (weight >= upper()) return;
        lightest = word;
        upper_ = weight;
    }

    Control& control;
    std::mutex lock;
    Labels lightest;
    std::atomic<std::uint64_t> next_piece{0};

private:
    const int enough_;
    std::atomic<int> upper_;
};

// One thread's share of a tree. Every thread walks the top of the tree in the same order, and of the subtrees below
// that, the pieces, it enters only those whose number it has drawn.
class TreeShare {
public:
    // The `spread` of a node estimates how many there are like it. From this on, they are pieces.
    static constexpr double kSpreadOfPieces = 4096;
    // Adding to the weight leads to most of the tree, so it counts as a branching.
    static constexpr double kSpreadOfWeight = 4;

    explicit TreeShare(SharedSearch& shared) : shared_(shared), drawn_(shared.next_piece++) {}
    TreeShare(const TreeShare&) = delete;
    TreeShare& operator=(const TreeShare&) = delete;
    ~TreeShare() { shared_.control.advance(guesses_); }

    template <class Walk>
    void visit(double spread, Walk&& walk) {
        const bool is_piece = !is_inside_ && spread >= kSpreadOfPieces;
        if (is_piece && seen_++ != drawn_) return;
        if (is_piece) is_inside_ = true;
        walk();
        if (!is_piece) return;
        is_inside_ = false;
        drawn_ = shared_.next_piece++;
    }

    // Notes a guess for the progress bar, and returns whether to go on.
    bool count_guess() {
        if (is_inside_ && ++guesses_ == kGuessesPerReport) {
            shared_.control.advance(guesses_);
            guesses_ = 0;
        }
        return !shared_.is_over();
    }

private:
    static constexpr int kGuessesPerReport = 4096;

    SharedSearch& shared_;
    std::uint64_t drawn_, seen_ = 0;
    bool is_inside_ = false;
    int guesses_ = 0;
};

}  // namespace skewcodes
