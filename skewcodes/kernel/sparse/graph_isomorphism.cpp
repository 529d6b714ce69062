#include "graph_isomorphism.hpp"

#include <algorithm>
#include <map>
#include <numeric>

#include "proof.hpp"

namespace skewcodes {
namespace {

using Colours = std::vector<std::uint64_t>;

constexpr int kMostRefinements = 1500;
// So many vertices that all look different suggest that there is no symmetry.
constexpr int kMostVerticesInVain = 48;

std::uint64_t mixed(std::uint64_t value) {
    value = (value ^ value >> 31U) * 0x9E3779B97F4A7C15ULL;
    return (value ^ value >> 29U) * 0xD6E8FEB86659FD93ULL;
}

// Counts with a hash table that takes the colours as they are, since they are mixed already.
std::size_t colour_count(const Colours& colours) {
    Colours table(2 * colours.size() + 1, 0);
    std::size_t count = 0;
    for (const std::uint64_t colour : colours) {
        std::size_t slot = (colour >> 32U) * table.size() >> 32U;
        while (table[slot] && table[slot] != colour) slot = slot + 1 < table.size() ? slot + 1 : 0;
        count += !table[slot];
        table[slot] = colour;
    }
    return count;
}

// Equal for two colourings that an isomorphism maps to each other.
std::uint64_t summary(const Colours& colours) {
    return std::accumulate(colours.begin(), colours.end(), std::uint64_t{0});
}

std::vector<int> in_order_of(const Colours& colours) {
    std::vector<int> order = natural_order(colours.size());
    std::stable_sort(order.begin(), order.end(), [&](int a, int b) { return colours[a] < colours[b]; });
    return order;
}

// Singles out one vertex after another on both sides, until the colours leave only one map.
class Matcher {
public:
    Matcher(const ColouredGraph& from, const ColouredGraph& to, const Control& control)
        : from_(from), to_(to), control_(control) {}

    bool is_spent() const { return refinements_ >= kMostRefinements; }

    // Gives each vertex a colour for its own and those of its neighbours, until that tells no more of them apart.
    Colours refined(const ColouredGraph& graph, Colours colours, std::optional<int> singled_out = std::nullopt) {
        refinements_++;
        if (singled_out) colours[*singled_out]++;
        Colours next(colours.size());
        for (std::size_t before = 0;;) {
            if (control_.stopped()) throw Stopped();
            for (std::size_t vertex = 0; vertex < colours.size(); vertex++) {
                std::uint64_t sum = 3 * colours[vertex] + 1;
                for (const auto& [other, label] : graph.neighbours[vertex])
                    sum += mixed(colours[other] + 2 * label + 7);
                next[vertex] = mixed(sum);
            }
            colours.swap(next);
            const std::size_t count = colour_count(colours);
            if (count <= before) return colours;
            before = count;
        }
    }

    std::optional<Permutation> match(const Colours& from, const Colours& to) {
        if (summary(from) != summary(to)) return std::nullopt;
        const std::vector<int> sources = in_order_of(from);
        const std::vector<int> targets = in_order_of(to);
        Permutation map(sources.size());
        for (std::size_t i = 0; i < sources.size(); i++) map[sources[i]] = targets[i];
        if (is_isomorphism(map)) return map;

        const auto twin =
            std::adjacent_find(sources.begin(), sources.end(), [&](int a, int b) { return from[a] == from[b]; });
        if (twin == sources.end()) return std::nullopt;
        const Colours finer = refined(from_, from, *twin);
        for (const int target : targets) {
            if (to[target] != from[*twin] || is_spent()) continue;
            if (auto found = match(finer, refined(to_, to, target))) return found;
        }
        return std::nullopt;
    }

private:
    bool is_isomorphism(const Permutation& map) const {
        for (std::size_t vertex = 0; vertex < map.size(); vertex++) {
            auto images = from_.neighbours[vertex];
            auto wanted = to_.neighbours[map[vertex]];
            for (auto& neighbour : images) neighbour.first = map[neighbour.first];
            std::sort(images.begin(), images.end());
            std::sort(wanted.begin(), wanted.end());
            if (images != wanted || from_.colours[vertex] != to_.colours[map[vertex]]) return false;
        }
        return true;
    }

    const ColouredGraph &from_, &to_;
    const Control& control_;
    int refinements_ = 0;
};

// Marks all that the automorphisms take a marked point to.
void mark_orbits(std::vector<bool>& is_marked, const std::vector<Permutation>& automorphisms) {
    std::vector<int> pending;
    for (std::size_t point = 0; point < is_marked.size(); point++) {
        if (is_marked[point]) pending.push_back(point);
    }
    while (!pending.empty()) {
        const int point = pending.back();
        pending.pop_back();
        for (const Permutation& automorphism : automorphisms) {
            if (!is_marked[automorphism[point]]) pending.push_back(automorphism[point]);
            is_marked[automorphism[point]] = true;
        }
    }
}

}  // namespace

int ColouredGraph::add_vertex(std::uint64_t colour) {
    colours.push_back(colour);
    neighbours.emplace_back();
    return colours.size() - 1;
}

void ColouredGraph::join(int a, int b, int label) {
    neighbours[a].emplace_back(b, label);
    neighbours[b].emplace_back(a, label);
}

std::vector<Permutation> find_automorphisms(const ColouredGraph& graph, int points, const Control& control) {
    Matcher matcher(graph, graph, control);
    const Colours colours = matcher.refined(graph, graph.colours);
    std::vector<int> order = natural_order(points);
    std::mt19937 random(1);
    shuffle(order, random);

    std::vector<Permutation> found;
    // The colours that one point of each orbit gives, by their summary.
    std::map<std::uint64_t, Colours> orbits;
    std::vector<bool> is_in_known_orbit(points, false);
    for (const int point : order) {
        if (matcher.is_spent() || (found.empty() && orbits.size() >= kMostVerticesInVain)) break;
        if (is_in_known_orbit[point]) continue;
        const Colours seen = matcher.refined(graph, colours, point);
        const auto [known, is_new] = orbits.emplace(summary(seen), seen);
        if (auto automorphism = is_new ? std::nullopt : matcher.match(known->second, seen)) {
            found.push_back(std::move(*automorphism));
        }
        is_in_known_orbit[point] = true;
        mark_orbits(is_in_known_orbit, found);
    }
    return found;
}

std::optional<Permutation> find_isomorphism(const ColouredGraph& from, const ColouredGraph& to,
                                            const Control& control) {
    if (from.colours.size() != to.colours.size()) return std::nullopt;
    Matcher matcher(from, to, control);
    return matcher.match(matcher.refined(from, from.colours), matcher.refined(to, to.colours));
}

}  // namespace skewcodes
