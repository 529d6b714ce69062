// Guessing the support of a word.
//
// Read a word from left to right. Each entry is free, that is, independent over K of the earlier ones in its block,
// or else it is a combination of the block's free entries. The weight is the number of free entries. So at each
// position the search either spends one of the weight, or guesses the combination, which is one linear condition on
// the message. After k - 1 conditions one word is left. For the weight w that takes about q^(w(k-1)) guesses.
#include "shared_search.hpp"

namespace skewcodes {
namespace {

// A basis of the words that meet the conditions so far.
using Rows = std::vector<const Label*>;

// The path to a node of the tree, and the steps down from it.
class SupportTree {
protected:
    SupportTree(const BlockCode& code, SharedSearch& shared)
        : code_(code), field_(code.field), shared_(shared), share_(shared), buffers_(code.length()) {
        for (const Labels& row : code.rows) all_rows_.push_back(row.data());
    }

    // Notes the conditions that `position` can be given by the free positions from index `first` on.
    const Labels& prepare_conditions(const Rows& rows, int position, std::size_t first) {
        Labels& generators = buffers_[position].generators;
        generators.clear();
        for (std::size_t index = first; index < free_.size(); index++)
            for (Label scalar = 1; scalar < field_.subfield_order(); scalar *= field_.characteristic())
                for (const Label* row : rows) generators.push_back(field_.multiply(scalar, row[free_[index]]));
        return generators;
    }

    // Calls visit(values) with what each of these conditions gives on the rows, until that returns false.
    template <class Visit>
    void for_each_condition(const Rows& rows, int position, Visit&& visit) {
        Buffers& buffers = buffers_[position];
        const std::size_t size = rows.size();
        buffers.values.resize(size);
        for (std::size_t i = 0; i < size; i++) buffers.values[i] = rows[i][position];
        for_each_combination(
            field_.characteristic(), static_cast<int>(buffers.generators.size() / size),
            [&](int index) { field_.add_to(buffers.values.data(), &buffers.generators[index * size], size); },
            [&] { return visit(buffers.values); });
    }

    // The words on which a condition vanishes. Rows that meet it already are shared with the parent.
    const Rows& restricted(const Rows& rows, const Labels& values, int position) {
        const auto is_nonzero = [](Label value) { return value != 0; };
        const std::size_t pivot = std::find_if(values.begin(), values.end(), is_nonzero) - values.begin();
        Buffers& buffers = buffers_[position];
        if (pivot == rows.size()) return buffers.rows = rows;
        const std::size_t length = code_.length();
        buffers.changed_rows.resize((std::count_if(values.begin(), values.end(), is_nonzero) - 1) * length);
        buffers.rows.clear();
        Label* target = buffers.changed_rows.data();
        const Label divisor = field_.negate(values[pivot]);
        for (std::size_t i = 0; i < rows.size(); i++) {
            if (i == pivot) continue;
            buffers.rows.push_back(values[i] == 0 ? rows[i] : target);
            if (values[i] == 0) continue;
            std::copy_n(rows[i], length, target);
            field_.add_multiple(target, rows[pivot], field_.divide(values[i], divisor), length);
            target += length;
        }
        return buffers.rows;
    }

    double choices(std::size_t first) const {
        double count = 1;
        for (std::size_t index = first; index < free_.size(); index++) count *= field_.subfield_order();
        return count;
    }

    const BlockCode& code_;
    const TowerField& field_;
    SharedSearch& shared_;
    TreeShare share_;
    Rows all_rows_;
    // The free positions so far.
    std::vector<int> free_;

private:
    struct Buffers {
        Labels generators, values, changed_rows;
        Rows rows;
    };
    std::vector<Buffers> buffers_;
};

class SupportSearch : SupportTree {
public:
    SupportSearch(const BlockCode& code, const WeightLimits& limits, SharedSearch& shared)
        : SupportTree(code, shared), allowed_(limits.allowed), span_(code.field) {}

    void run() { descend(all_rows_, 0, 0, 1); }

private:
    void descend(const Rows& rows, int position, std::size_t first, double spread) {
        if (rows.size() == 1 || position == code_.length()) return offer(Labels(rows[0], rows[0] + code_.length()));
        share_.visit(rows.size() == 2 ? TreeShare::kSpreadOfPieces : spread,
                     [&] { branch(rows, position, first, spread); });
    }

    void branch(const Rows& rows, int position, std::size_t first, double spread) {
        const int block = code_.block_of[position];
        if (position == code_.starts[block]) first = free_.size();
        // Once the free entries span F, the others may be anything.
        if (static_cast<int>(free_.size() - first) == field_.degree())
            return descend(rows, code_.starts[block + 1], first, spread);
        if (rows.size() == 2 && weighs_only_repeats(rows, position, first)) return;
        prepare_conditions(rows, position, first);
        if (is_forced(rows, position)) return descend(rows, position + 1, first, spread);
        if (static_cast<int>(free_.size()) < allowed_[block] && !shared_.is_over()) {
            free_.push_back(position);
            descend(rows, position + 1, first, spread * TreeShare::kSpreadOfWeight);
            free_.pop_back();
        }
        spread *= choices(first);
        for_each_condition(rows, position, [&](const Labels& values) {
            if (!share_.count_guess()) return false;
            if (rows.size() == 2)
                weigh_last_word(rows, values[0], values[1], position, first);
            else
                descend(restricted(rows, values, position), position + 1, first, spread);
            return true;
        });
    }

    // Whether all the words meet one of the conditions, which leaves nothing to guess.
    bool is_forced(const Rows& rows, int position) {
        bool found = false;
        for_each_condition(rows, position, [&](const Labels& values) {
            found = std::all_of(values.begin(), values.end(), [](Label value) { return value == 0; });
            return !found && !shared_.is_over();
        });
        return found;
    }

    // With weight to spend on b more positions, a wanted word meets two conditions among the next b + 2. Those then
    // single out the same word, which few others do, and a repeat costs far less to spot than a word to weigh.
    // Returns whether that has dealt with the node. It needs q times as many conditions, so it suits small q.
    bool weighs_only_repeats(const Rows& rows, int position, std::size_t first) {
        const int block = code_.block_of[position];
        const std::size_t before = free_.size();
        const int last = position + allowed_[block] - static_cast<int>(before) + 1;
        double conditions = choices(first);
        for (int next = position; next < last && conditions < field_.order(); next++)
            conditions *= field_.subfield_order();
        if (field_.subfield_order() > kMaxOrderForRepeats || last >= code_.starts[block + 1] ||
            4 * conditions > field_.order())
            return false;
        std::size_t slots = 64;
        while (slots < 32 * conditions && slots <= field_.order()) slots *= 2;
        seen_.assign(slots / 64, 0);

        bool is_degenerate = false;
        for (int next = position; next <= last && !is_degenerate; next++) {
            const Labels& generators = prepare_conditions(rows, next, first);
            Label a = rows[0][next], b = rows[1][next];
            const auto add = [&](int index) {
                a = field_.add(a, generators[2 * index]);
                b = field_.add(b, generators[2 * index + 1]);
            };
            for_each_combination(field_.characteristic(), static_cast<int>(generators.size() / 2), add, [&] {
                is_degenerate = (a | b) == 0;
                if (is_degenerate) return false;
                const Label slot = (b == 0 ? field_.order() : field_.divide(a, b)) & (slots - 1);
                const std::uint64_t bit = std::uint64_t{1} << slot % 64;
                if (seen_[slot / 64] & bit) weigh_last_word(rows, a, b, next, first);
                seen_[slot / 64] |= bit;
                return next == last || share_.count_guess();
            });
            free_.push_back(next);
        }
        free_.resize(before);
        return !is_degenerate;
    }

    // Weighs the word of two rows on which a condition gives `a` and `b`. It computes only the entries that can add to
    // the weight, and stops when they are too many.
    void weigh_last_word(const Rows& rows, Label a, Label b, int position, std::size_t first) {
        const Label *kept = rows[a != 0], *added = rows[a == 0];
        const Label factor = a == 0 ? 0 : field_.negate(field_.divide(b, a));
        const auto entry = [&](int i) { return field_.add(kept[i], field_.multiply(factor, added[i])); };
        int room = shared_.upper() - static_cast<int>(first);
        span_.clear();
        for (std::size_t index = first; index < free_.size(); index++) span_.insert(entry(free_[index]));
        for (int block = code_.block_of[position++]; block < code_.blocks(); block++) {
            for (; position < code_.starts[block + 1] && span_.dimension() < room; position++)
                span_.insert(entry(position));
            room -= span_.dimension();
            if (room <= 0) return;
            span_.clear();
        }
        Labels word(code_.length());
        for (int i = 0; i < code_.length(); i++) word[i] = entry(i);
        offer(word);
    }

    void offer(const Labels& word) { shared_.offer(word, code_.weight(word.data())); }

    static constexpr Label kMaxOrderForRepeats = 8;

    const std::vector<int>& allowed_;
    EntrySpan span_;
    // A bit for each ratio of `a` to `b`, or for several.
    std::vector<std::uint64_t> seen_;
};

// Here a path is the echelon form of a subspace, with a row for each condition. No position is forced, none is passed
// over, and the path goes on while any word is left.
class SubspaceTally : SupportTree {
public:
    SubspaceTally(const BlockCode& code, const TallyKeys& keys, double most_guesses, SharedSearch& shared)
        : SupportTree(code, shared), keys_(keys), most_guesses_(most_guesses), tallies_(code.rows.size() + 1) {}

    const std::vector<Tally>& run() {
        descend(all_rows_, {}, 0, 1);
        return tallies_;
    }

private:
    struct Place {
        int position = 0;
        // The number of conditions in this block, and the key of the blocks before it.
        int conditions = 0;
        std::uint64_t key = 0;
    };

    Place after(Place place, bool is_condition) const {
        const int block = code_.block_of[place.position++];
        place.conditions += is_condition;
        if (place.position < code_.starts[block + 1]) return place;
        return {place.position, 0, place.key + keys_[block][place.conditions]};
    }
    bool starts_block(int position) const { return position == code_.starts[code_.block_of[position]]; }

    void descend(const Rows& rows, Place place, std::size_t first, double spread) {
        const bool is_end = place.position == code_.length();
        share_.visit(is_end || rows.size() <= 2 ? TreeShare::kSpreadOfPieces : spread, [&] {
            if (is_end) {
                tallies_[rows.size()][place.key]++;
            } else if (rows.size() > 1) {
                branch(rows, place, starts_block(place.position) ? free_.size() : first, spread);
            } else {
                EntrySpan span(field_);
                std::uint64_t solutions = 1;
                for (std::size_t index = first; index < free_.size(); index++)
                    if (!span.insert(rows[0][free_[index]])) solutions *= field_.subfield_order();
                follow_word(rows[0], place, span, solutions, 1);
            }
        });
    }

    void branch(const Rows& rows, Place place, std::size_t first, double spread) {
        if (shared_.is_over()) return;
        free_.push_back(place.position);
        descend(rows, after(place, false), first, spread * TreeShare::kSpreadOfWeight);
        free_.pop_back();
        prepare_conditions(rows, place.position, first);
        spread *= choices(first);
        for_each_condition(rows, place.position, [&](const Labels& values) {
            if (!count_guess()) return false;
            descend(restricted(rows, values, place.position), after(place, true), first, spread);
            return true;
        });
    }

    // With one word left, an entry in the span of the earlier ones meets `solutions` conditions, and any other none.
    void follow_word(const Label* word, Place place, EntrySpan& span, std::uint64_t solutions, std::uint64_t ways) {
        for (; place.position < code_.length(); place = after(place, false)) {
            if (starts_block(place.position)) span.clear(), solutions = 1;
            if (span.insert(word[place.position])) continue;
            if (!count_guess()) return;
            EntrySpan copy = span;
            follow_word(word, after(place, true), copy, solutions, ways * solutions);
            solutions *= field_.subfield_order();
        }
        tallies_[1][place.key] += ways;
    }

    bool count_guess() {
        if (shared_.control.done.load(std::memory_order_relaxed) > most_guesses_) shared_.end();
        return share_.count_guess();
    }

    const TallyKeys& keys_;
    const double most_guesses_;
    std::vector<Tally> tallies_;
};

}  // namespace

Labels search_supports(const BlockCode& code, const WeightLimits& limits, int threads, Control& control) {
    check_limits(limits, code.blocks());
    SharedSearch shared(control, limits.allowed.back(), limits.upper);
    run_on_threads(threads, [&](int) { SupportSearch(code, limits, shared).run(); });
    return shared.lightest;
}

std::vector<Tally> tally_subspaces(const BlockCode& code, const TallyKeys& keys, double most_guesses, int threads,
                                   Control& control) {
    check_keys(code, keys);
    SharedSearch shared(control);
    std::vector<Tally> totals(code.rows.size() + 1);
    run_on_threads(threads, [&](int) {
        SubspaceTally walker(code, keys, most_guesses, shared);
        const std::vector<Tally>& tallies = walker.run();
        const std::lock_guard<std::mutex> hold(shared.lock);
        for (std::size_t dimension = 1; dimension < totals.size(); dimension++)
            for (const auto& [key, count] : tallies[dimension]) totals[dimension][key] += count;
    });
    if (shared.is_over()) totals.clear();
    if (control.stopped()) throw Stopped();
    return totals;
}

}  // namespace skewcodes
