// Choosing positions to remove, of which no light word has too many.
#include <algorithm>
#include <numeric>
#include <utility>

#include "covering.hpp"

namespace skewcodes {
namespace {

constexpr std::size_t kStepsPerNode = 20;

// A set of removed positions, and how many more nonzero symbols each word can then afford to lose.
struct Removal {
    explicit Removal(const Demands& demands) : words_at(demands.width), removed(demands.width), spare(demands.amounts) {
        for (std::size_t w = 0; w < demands.size(); w++)
            for (int position = 0; position < demands.width; position++)
                if (demands.word(w)[position] != 0) words_at[position].push_back(static_cast<int>(w));
    }

    void toggle(int position, Effort& effort) {
        removed[position] ^= 1U;
        const int change = removed[position] != 0 ? -1 : 1;
        for (const int w : words_at[position]) spare[w] += change;
        effort.spend(words_at[position].size() + kStepsPerNode);
    }

    std::vector<std::vector<int>> words_at;
    Word removed;
    std::vector<int> spare;
};

std::vector<int> shuffled_positions(int length, Effort& effort) {
    std::vector<int> positions(length);
    std::iota(positions.begin(), positions.end(), 0);
    for (int i = 1; i < length; i++) std::swap(positions[i], positions[effort.below(i + 1)]);
    return positions;
}

// Remove `count` more positions, all among `candidates`.
Verdict remove_among(Removal& removal, const std::vector<int>& candidates, std::size_t count, Effort& effort) {
    if (count == 0) return Verdict::kFound;
    std::vector<int> allowed;
    for (const int position : candidates) {
        const std::vector<int>& words = removal.words_at[position];
        const auto blocking = std::find_if(words.begin(), words.end(), [&](int w) { return removal.spare[w] == 0; });
        if (blocking == words.end()) allowed.push_back(position);
        effort.spend(blocking - words.begin() + 1);
    }
    while (allowed.size() >= count) {
        if (effort.is_spent()) return Verdict::kUnknown;
        const int position = allowed.back();
        allowed.pop_back();
        removal.toggle(position, effort);
        const Verdict verdict = remove_among(removal, allowed, count - 1, effort);
        if (verdict != Verdict::kImpossible) return verdict;
        removal.toggle(position, effort);
    }
    return Verdict::kImpossible;
}

}  // namespace

Covering remove_positions_by_backtracking(const Field& field, const Demands& demands, int count, Effort& effort) {
    demands.check(field, count);
    if (std::any_of(demands.amounts.begin(), demands.amounts.end(), [](int amount) { return amount < 0; }))
        return {Verdict::kImpossible, {}};
    Removal removal(demands);
    const Verdict verdict = remove_among(removal, shuffled_positions(demands.width, effort), count, effort);
    return {verdict, verdict == Verdict::kFound ? removal.removed : Word()};
}

// Puts back a position of a word that has lost too many, and removes the one that does least harm instead.
// Words that stay too light count for more and more.
Covering remove_positions_by_local_search(const Field& field, const Demands& demands, int count, Effort& effort) {
    demands.check(field, count);
    if (count >= demands.width) return {};
    Removal removal(demands);
    const std::vector<int> positions = shuffled_positions(demands.width, effort);
    for (int i = 0; i < count; i++) removal.toggle(positions[i], effort);
    std::vector<std::int64_t> penalties(demands.size(), 1), harm(demands.width);
    std::vector<std::size_t> too_light;
    std::vector<int> lost;
    while (!effort.is_spent()) {
        too_light.clear();
        for (std::size_t w = 0; w < demands.size(); w++)
            if (removal.spare[w] < 0) too_light.push_back(w);
        if (too_light.empty()) return {Verdict::kFound, removal.removed};
        for (const std::size_t w : too_light) penalties[w]++;

        const Symbol* word = demands.word(too_light[effort.below(too_light.size())]);
        lost.clear();
        for (const int position : positions)
            if (removal.removed[position] != 0 && word[position] != 0) lost.push_back(position);
        if (lost.empty()) break;
        const int restored = lost[effort.below(lost.size())];
        removal.toggle(restored, effort);

        std::fill(harm.begin(), harm.end(), 0);
        for (std::size_t w = 0; w < demands.size(); w++) {
            if (removal.spare[w] > 0) continue;
            for (int position = 0; position < demands.width; position++)
                harm[position] += demands.word(w)[position] != 0 ? penalties[w] : 0;
            effort.spend(demands.width);
        }
        int best = -1;
        for (const int position : positions)
            if (removal.removed[position] == 0 && position != restored && (best < 0 || harm[position] < harm[best]))
                best = position;
        removal.toggle(best, effort);
        effort.spend(2 * (demands.size() + positions.size()));
    }
    return {};
}

}  // namespace skewcodes
