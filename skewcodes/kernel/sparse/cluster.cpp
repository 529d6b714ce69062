#include "cluster.hpp"

#include <algorithm>
#include <array>
#include <limits>
#include <utility>

namespace skewcodes {
namespace {

int complement(int term) { return -1 - term; }

}  // namespace

Cluster::Cluster(const TannerGraph& graph, const CompletionBound& bound, const Starts& starts, int target,
                 Lightest& lightest, const Control& control)
    : graph_(graph),
      bound_(bound),
      starts_(starts),
      target_(target),
      lightest_(lightest),
      control_(control),
      is_binary_(graph.question.field.order() == 2),
      violated_(bound.words, 0),
      syndrome_(graph.terms_of_check.size(), 0),
      is_free_(graph.terms(), true),
      free_in_chunk_(bound.all_free) {
    for (const std::vector<int>& stabilizer : graph.stabilizers) room_.push_back(stabilizer.size() / 2);
}

void Cluster::search(const Branch& branch) {
    if (go_to(branch)) grow();
}

std::vector<Branch> Cluster::children(const Branch& branch) {
    std::vector<Branch> found;
    if (!go_to(branch)) return found;
    const std::size_t mark = forbidden_.size();
    list_next_terms();
    Branch child = branch;
    for (std::size_t i = mark; i < forbidden_.size(); i++) child.moves.push_back(complement(forbidden_[i]));
    for (const int term : next_terms_) {
        found.emplace_back(child).moves.push_back(term);
        child.moves.push_back(complement(term));
    }
    return found;
}

// Returns whether there is anything below the branch.
bool Cluster::go_to(const Branch& branch) {
    if (control_.stopped()) throw Stopped();
    while (!support_.empty()) remove_last();
    next_terms_.clear();
    start_ = branch.start;
    const Starts::Start& start = starts_.list[start_];
    earlier_terms_ = std::min(earlier_terms_, start.earlier_terms);
    free_back_to(earlier_terms_);
    while (earlier_terms_ < start.earlier_terms) forbid(starts_.seed_order[earlier_terms_++]);

    add(start.seed);
    if (start.second != Starts::kNoTerm) {
        if (target_ < 2 || !is_free_[start.second]) return false;
        add(start.second);
    }
    for (const int move : branch.moves) move < 0 ? forbid(complement(move)) : add(move);
    return is_worth_growing();
}

// When the branch on a term ends, no lightest word is left that holds it, so the later branches do without it.
void Cluster::grow() {
    if (control_.stopped()) throw Stopped();
    const std::size_t first = next_terms_.size();
    list_next_terms();
    for (std::size_t i = first; i < next_terms_.size() && !is_done(); i++) {
        forbid(next_terms_[i]);
        const std::size_t mark = forbidden_.size();
        add(next_terms_[i]);
        const bool has_changed = i > first || forbidden_.size() > mark;
        if (!has_changed || is_worth_growing()) grow();
        remove_last();
        free_back_to(mark);
    }
    next_terms_.resize(first);
}

// Appends the terms that may mend one violated check. Those that end at once are forbidden first, which helps the rest.
void Cluster::list_next_terms() {
    for (const int term : graph_.terms_of_check[check_to_mend()]) {
        if (!is_free_[term]) continue;
        const std::size_t mark = forbidden_.size();
        forbid(term);
        support_.push_back(term);
        change_syndrome(term, true);
        const bool survives = is_worth_growing();
        change_syndrome(term, false);
        support_.pop_back();
        if (!survives) continue;
        free_back_to(mark);
        next_terms_.push_back(term);
    }
}

// The violated check with the fewest free terms.
int Cluster::check_to_mend() const {
    static constexpr std::array<int, 16> kOnes{0, 1, 1, 2, 1, 2, 2, 3, 1, 2, 2, 3, 2, 3, 3, 4};
    std::pair best{std::numeric_limits<int>::max(), 0};
    for (int word = 0; word < bound_.words; word++) {
        for (Packed rest = violated_[word]; rest; rest &= rest - 1) {
            const int check = 64 * word + __builtin_ctzll(rest);
            int free = 0;
            for (std::uint32_t chunk = bound_.first_chunk[check]; chunk < bound_.first_chunk[check + 1]; chunk++) {
                free += kOnes[free_in_chunk_[chunk]];
            }
            best = std::min(best, {free, check});
        }
    }
    return best.second;
}

// A cluster that is a word is offered and grows no further: the rest of a larger word would be a lighter word too.
bool Cluster::is_worth_growing() {
    tests_++;
    if (std::any_of(violated_.begin(), violated_.end(), [](Packed word) { return word != 0; })) {
        return bound_.may_complete(violated_.data(), free_in_chunk_.data(), target_ - int(support_.size()));
    }
    lightest_.offer(graph_.word_of(support_));
    return false;
}

void Cluster::add(int term) {
    support_.push_back(term);
    change_syndrome(term, true);
    const int first_value = graph_.values == 1 ? term : term - term % graph_.values;
    for (int other = first_value; other < first_value + graph_.values; other++) forbid(other);
    for (const Starts::Partner partner : starts_.partners[term]) {
        if (partner.start >= start_) break;
        forbid(partner.term);
    }
    // A word that agrees with more than half of a stabilizer gets lighter when that is taken off.
    for (const int stabilizer : graph_.stabilizers_of_term[term]) {
        if (--room_[stabilizer] > 0) continue;
        for (const int other : graph_.stabilizers[stabilizer]) forbid(other);
    }
}

// What `add` forbade stays so until `free_back_to`.
void Cluster::remove_last() {
    const int term = support_.back();
    support_.pop_back();
    change_syndrome(term, false);
    for (const int stabilizer : graph_.stabilizers_of_term[term]) room_[stabilizer]++;
}

inline void Cluster::change_syndrome(int term, bool is_added) {
    const Field& field = graph_.question.field;
    const CompletionBound::Slot* const end = bound_.slots.data() + bound_.first_slot[term + 1];
    for (const CompletionBound::Slot* slot = bound_.slots.data() + bound_.first_slot[term]; slot != end; slot++) {
        bool flips = true;
        if (!is_binary_) {
            Symbol& sum = syndrome_[slot->check];
            const bool was_zero = !sum;
            sum = is_added ? field.add(sum, slot->amount) : field.subtract(sum, slot->amount);
            flips = was_zero || !sum;
        }
        violated_[slot->check / 64] ^= Packed{flips} << slot->check % 64U;
    }
}

inline void Cluster::forbid(int term) {
    if (!is_free_[term]) return;
    forbidden_.push_back(term);
    toggle(term);
}

inline void Cluster::free_back_to(std::size_t mark) {
    for (; forbidden_.size() > mark; forbidden_.pop_back()) toggle(forbidden_.back());
}

inline void Cluster::toggle(int term) {
    std::uint8_t* const free_in_chunk = free_in_chunk_.data();
    const CompletionBound::Slot* const end = bound_.slots.data() + bound_.first_slot[term + 1];
    for (const CompletionBound::Slot* slot = bound_.slots.data() + bound_.first_slot[term]; slot != end; slot++) {
        free_in_chunk[slot->chunk] ^= slot->bit;
    }
    is_free_[term] ^= 1U;
}

}  // namespace skewcodes
