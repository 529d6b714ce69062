// A code by its sparse checks. A word is a set of terms, each of which is one nonzero value at one position.
#pragma once

#include <vector>

#include "question.hpp"

namespace skewcodes {

// Whether the question has checks, and they are sparse and few enough to work on.
bool has_sparse_checks(const Question& question);

struct TannerGraph {
    // What a term adds to a check.
    struct Edge {
        int check;
        Symbol amount;
    };

    // `checks` must span the dual of the question's code. `harmless` has excluded words: any, or none. Throws Stopped.
    TannerGraph(const Question& question, const Word& checks, const Word& harmless, const Control& control);

    // The number of nonzero values of a symbol, or 0 if they are too many to branch over.
    static int values_of(const Question& question);

    int terms() const { return int(edges.size()); }
    int position_of(int term) const { return term / values; }
    // The terms of a word, in increasing order, and the reverse.
    std::vector<int> terms_of(const Symbol* word) const;
    Word word_of(const std::vector<int>& support) const;

    const Question& question;
    const int values;
    // For each term, and for each check.
    std::vector<std::vector<Edge>> edges;
    std::vector<std::vector<int>> terms_of_check;
    // Light excluded words with all their multiples, by their terms, and those that hold each term.
    std::vector<std::vector<int>> stabilizers, stabilizers_of_term;
};

}  // namespace skewcodes
