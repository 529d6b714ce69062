#include "known_symmetry.hpp"

#include <algorithm>
#include <set>
#include <utility>

#include "block_shift.hpp"
#include "distance.hpp"
#include "symmetries.hpp"

namespace skewcodes {
namespace {

bool keeps_excluded_words(const Question& question, const BlockShift& shift, const Control& control) {
    const Lightest::Predicate is_excluded = membership_in(question.field, question.excluded, question.length, control);
    for (auto row = question.excluded.begin(); row != question.excluded.end(); row += question.length) {
        if (control.stopped()) throw Stopped();
        Word word(row, row + question.length);
        shift.apply(question.field, word);
        if (!is_excluded(word)) return false;
    }
    return true;
}

int shortest_orbit(const std::vector<Permutation>& generators, int points) {
    int shortest = points;
    std::vector<bool> is_seen(points, false);
    for (int first = 0; first < points; first++) {
        if (is_seen[first]) continue;
        is_seen[first] = true;
        std::vector<int> orbit{first};
        for (std::size_t i = 0; i < orbit.size(); i++) {
            for (const Permutation& generator : generators) {
                if (!is_seen[generator[orbit[i]]]) orbit.push_back(generator[orbit[i]]);
                is_seen[generator[orbit[i]]] = true;
            }
        }
        shortest = std::min<int>(shortest, orbit.size());
    }
    return shortest;
}

bool has_order_at_most(const std::vector<Permutation>& generators, int points, std::size_t order,
                       const Control& control) {
    std::set<Permutation> elements{natural_order(points)};
    std::vector<const Permutation*> pending{&*elements.begin()};
    while (!pending.empty() && elements.size() <= order) {
        if (control.stopped()) throw Stopped();
        const Permutation& element = *pending.back();
        pending.pop_back();
        for (const Permutation& generator : generators) {
            Permutation product(points);
            for (int point = 0; point < points; point++) product[point] = generator[element[point]];
            const auto [place, is_new] = elements.insert(std::move(product));
            if (is_new) pending.push_back(&*place);
        }
    }
    return elements.size() <= order;
}

}  // namespace

std::vector<KnownGroup> known_groups(const Question& question, const Control& control) {
    std::vector<KnownGroup> groups;
    if (!question.use_structure) return groups;
    if (Alphabet::fits(question.field, question.symbol_width)) {
        const Systematic code = systematic_form(question.field, question.rows, natural_order(question.length), control);
        const auto shift = find_block_shift(Alphabet(question.field, question.symbol_width), code, control);
        if (shift && !shift->tail && keeps_excluded_words(question, *shift, control))
            groups.push_back({shift->block_length, true});
    }
    const std::vector<Permutation> generators = position_symmetries(question, control);
    if (const int orbit = shortest_orbit(generators, question.symbols()); orbit > 1) {
        groups.push_back({orbit, has_order_at_most(generators, question.symbols(), orbit, control)});
    }
    return groups;
}

}  // namespace skewcodes
