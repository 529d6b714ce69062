#include "starts.hpp"

#include <algorithm>
#include <set>
#include <utility>

namespace skewcodes {
namespace {

using Pair = std::pair<int, int>;

// To know only a part of the orbit of a pair costs time, never a word.
constexpr std::size_t kMostPairs = 1U << 19U;

// The largest come first, since every later seed is spared their terms.
std::vector<std::vector<int>> orbits_of(int terms, const std::vector<Permutation>& symmetries) {
    std::vector<std::vector<int>> orbits;
    std::vector<bool> is_met(terms, false);
    for (int first = 0; first < terms; first++) {
        if (is_met[first]) continue;
        is_met[first] = true;
        std::vector<int>& orbit = orbits.emplace_back(1, first);
        for (std::size_t i = 0; i < orbit.size(); i++) {
            for (const Permutation& symmetry : symmetries) {
                const int image = symmetry[orbit[i]];
                if (!is_met[image]) orbit.push_back(image);
                is_met[image] = true;
            }
        }
    }
    std::stable_sort(orbits.begin(), orbits.end(), [](const auto& a, const auto& b) { return a.size() > b.size(); });
    return orbits;
}

// The terms that could mend the check of `seed` that has the fewest of them.
std::vector<int> second_terms(const TannerGraph& graph, int seed, const std::vector<bool>& is_earlier) {
    std::vector<std::vector<int>> options;
    for (const TannerGraph::Edge edge : graph.edges[seed]) {
        std::vector<int>& terms = options.emplace_back();
        for (const int term : graph.terms_of_check[edge.check]) {
            if (!is_earlier[term] && graph.position_of(term) != graph.position_of(seed)) terms.push_back(term);
        }
    }
    return *std::min_element(options.begin(), options.end(),
                             [](const auto& a, const auto& b) { return a.size() < b.size(); });
}

// Adds the orbit of a pair to those that are known, and returns the pairs that are new.
std::vector<Pair> add_orbit(Pair pair, const std::vector<Permutation>& symmetries, std::set<Pair>& known) {
    std::vector<Pair> orbit;
    const auto add = [&](int a, int b) {
        if (known.insert(std::minmax(a, b)).second) orbit.emplace_back(a, b);
    };
    add(pair.first, pair.second);
    for (std::size_t i = 0; i < orbit.size() && known.size() < kMostPairs; i++) {
        for (const Permutation& symmetry : symmetries) add(symmetry[orbit[i].first], symmetry[orbit[i].second]);
    }
    return orbit;
}

}  // namespace

Starts::Starts(const TannerGraph& graph, const std::vector<Permutation>& symmetries, const Control& control)
    : partners(graph.terms()) {
    std::vector<bool> is_earlier(graph.terms(), false);
    std::set<Pair> known;
    for (const std::vector<int>& orbit : orbits_of(graph.terms(), symmetries)) {
        if (control.stopped()) throw Stopped();
        const int seed = orbit.front();
        const int earlier_terms = seed_order.size();
        if (graph.edges[seed].empty()) {
            list.push_back({seed, kNoTerm, earlier_terms});
        } else {
            for (const int second : second_terms(graph, seed, is_earlier)) {
                const std::vector<Pair> images = add_orbit({seed, second}, symmetries, known);
                for (const auto& [a, b] : images) {
                    partners[a].push_back({b, int(list.size())});
                    partners[b].push_back({a, int(list.size())});
                }
                if (!images.empty()) list.push_back({seed, second, earlier_terms});
            }
        }
        for (const int term : orbit) is_earlier[term] = true;
        seed_order.insert(seed_order.end(), orbit.begin(), orbit.end());
    }
}

}  // namespace skewcodes
