// Listing the words of a code, up to a scalar.
#include <stdexcept>

#include "shared_search.hpp"

namespace skewcodes {
namespace {

// A piece fixes the first nonzero row and the coefficients of all but the last few generators.
class WordLister {
public:
    WordLister(const BlockCode& code, SharedSearch& shared) : code_(code), share_(shared) {
        const TowerField& field = code.field;
        for (std::size_t row = code.rows.size() - 1; row > 0; row--) {
            for (Label scalar = 1; scalar < field.order(); scalar *= field.characteristic()) {
                generators_.emplace_back(code.length());
                field.add_multiple(generators_.back().data(), code.rows[row].data(), scalar, code.length());
            }
        }
        if (generators_.size() >= 64) throw std::length_error("the code has too many words to list");
        for (Label words = 1; words < kWordsInPiece; words *= field.characteristic()) inner_++;
    }

    template <class Visit>
    void for_each_word(Visit&& visit) {
        const int rows = static_cast<int>(code_.rows.size());
        const Label p = code_.field.characteristic();
        for (int later = 0; later < rows; later++) {
            const int count = later == 0 ? 0 : static_cast<int>(generators_.size()) / (rows - 1) * later;
            const int inner = std::min(count, inner_);
            Labels start = code_.rows[rows - 1 - later], word;
            const auto add = [&](Labels& target, int index) {
                code_.field.add_to(target.data(), generators_[index].data(), target.size());
            };
            const auto walk_piece = [&] {
                word = start;
                for_each_combination(
                    p, inner, [&](int index) { add(word, index); },
                    [&] {
                        visit(word);
                        return share_.count_guess();
                    });
            };
            for_each_combination(
                p, count - inner, [&](int index) { add(start, inner + index); },
                [&] {
                    share_.visit(TreeShare::kSpreadOfPieces, walk_piece);
                    return share_.count_guess();
                });
        }
    }

private:
    static constexpr Label kWordsInPiece = 1024;

    const BlockCode& code_;
    TreeShare share_;
    // They span the rows after the first over GF(p), those of the last row first.
    std::vector<Labels> generators_;
    int inner_ = 0;
};

}  // namespace

Labels search_all_words(const BlockCode& code, int lower, int upper, int threads, Control& control) {
    SharedSearch shared(control, lower, upper);
    run_on_threads(threads, [&](int) {
        WordLister(code, shared).for_each_word([&](const Labels& word) {
            const int weight = code.weight(word.data());
            if (weight < shared.upper()) shared.offer(word, weight);
        });
    });
    return shared.lightest;
}

Tally tally_words(const BlockCode& code, const TallyKeys& keys, int threads, Control& control) {
    check_keys(code, keys);
    SharedSearch shared(control);
    Tally total;
    run_on_threads(threads, [&](int) {
        Tally tally;
        WordLister(code, shared).for_each_word([&](const Labels& word) {
            std::uint64_t key = 0;
            for (int block = 0; block < code.blocks(); block++)
                key += keys[block][code.rank_of_block(word.data(), block)];
            tally[key]++;
        });
        const std::lock_guard<std::mutex> hold(shared.lock);
        for (const auto& [key, count] : tally) total[key] += count;
    });
    if (control.stopped()) throw Stopped();
    return total;
}

}  // namespace skewcodes
