// A set of terms that grows towards a lightest word, by mending one violated check after another.
#pragma once

#include <cstdint>
#include <vector>

#include "completion_bound.hpp"
#include "starts.hpp"

namespace skewcodes {

// A node of the search: a start, and then terms that were added or, as their complements -1 - term, forbidden.
struct Branch {
    int start;
    std::vector<int> moves;
};

// The state of one thread. It offers the words that it meets to `lightest`, and throws Stopped.
class Cluster {
public:
    Cluster(const TannerGraph& graph, const CompletionBound& bound, const Starts& starts, int target,
            Lightest& lightest, const Control& control);

    // Searches all that lies below a branch, unless `lightest` comes to weigh at most the target.
    void search(const Branch& branch);
    // Returns the branches right below one.
    std::vector<Branch> children(const Branch& branch);
    // How many clusters have been put to the bound.
    std::uint64_t tests() const { return tests_; }

private:
    bool go_to(const Branch& branch);
    void grow();
    void list_next_terms();
    int check_to_mend() const;
    bool is_worth_growing();
    void add(int term);
    void remove_last();
    void change_syndrome(int term, bool is_added);
    void forbid(int term);
    void free_back_to(std::size_t mark);
    void toggle(int term);
    bool is_done() const { return lightest_.weight() <= target_; }

    const TannerGraph& graph_;
    const CompletionBound& bound_;
    const Starts& starts_;
    const int target_;
    Lightest& lightest_;
    const Control& control_;
    const bool is_binary_;

    int start_ = 0;
    // So many of the starts' seed order are forbidden, and they come first in `forbidden_`.
    int earlier_terms_ = 0;
    std::vector<int> support_;
    std::vector<Packed> violated_;
    // Kept only over larger fields than GF(2).
    Word syndrome_;
    std::vector<std::uint8_t> is_free_, free_in_chunk_;
    // In order, so that they can be freed again.
    std::vector<int> forbidden_;
    // For each stabilizer: how many more of its terms a lightest word may hold.
    std::vector<int> room_;
    // The terms that each cluster on the way here has still to try.
    std::vector<int> next_terms_;
    std::uint64_t tests_ = 0;
};

}  // namespace skewcodes
