#include "symmetries.hpp"

#include <algorithm>

#include "distance.hpp"
#include "light_rows.hpp"

namespace skewcodes {
namespace {

enum Vertex : std::uint8_t { kTerm, kPosition, kCheck, kStabilizer };

TannerGraph graph_of(const Question& question, const Control& control) {
    check_checks(question, control);
    return {question, question.checks, question.excluded, control};
}

// The terms come first. An isomorphism permutes the syndrome of every word, so it takes codewords to codewords.
ColouredGraph coloured(const TannerGraph& graph) {
    ColouredGraph result;
    for (int term = 0; term < graph.terms(); term++) result.add_vertex(kTerm);
    for (std::size_t check = 0; check < graph.terms_of_check.size(); check++) result.add_vertex(kCheck);
    int position = 0;
    for (int term = 0; term < graph.terms(); term++) {
        for (const auto [check, amount] : graph.edges[term]) result.join(term, graph.terms() + check, amount);
        if (graph.values == 1) continue;
        if (term % graph.values == 0) position = result.add_vertex(kPosition);
        result.join(term, position, 0);
    }
    for (const std::vector<int>& stabilizer : graph.stabilizers) {
        const int vertex = result.add_vertex(kStabilizer);
        for (const int term : stabilizer) result.join(term, vertex, 0);
    }
    return result;
}

// The value of the sum of two symbols.
int sum_of(const Field& field, int a, int b) {
    const int q = field.order();
    return a && b ? field.add(a % q, b % q) + q * sum_of(field, a / q, b / q) : a + b;
}

bool keeps_sums(const TannerGraph& graph, const Permutation& map) {
    const Field& field = graph.question.field;
    for (int first = 0; first < graph.terms(); first += graph.values) {
        const auto image = [&](int value) { return value ? map[first + value - 1] % graph.values + 1 : 0; };
        // The powers of the characteristic are a basis of the values.
        for (int a = 1; a <= graph.values; a *= field.characteristic()) {
            for (int b = 1; b <= graph.values; b++) {
                if (image(sum_of(field, a, b)) != sum_of(field, image(a), image(b))) return false;
            }
        }
    }
    return true;
}

// A map that keeps sums takes the excluded words into a subcode if it takes a basis over the prime field there.
bool keeps_excluded(const TannerGraph& graph, const Permutation& map, const Lightest::Predicate& is_excluded) {
    const Question& question = graph.question;
    if (question.excluded.empty()) return true;
    if (!is_excluded || !keeps_sums(graph, map)) return false;
    for (std::size_t start = 0; start < question.excluded.size(); start += question.length) {
        for (int scalar = 1; scalar < question.field.order(); scalar *= question.field.characteristic()) {
            Word word(question.length, 0);
            question.field.accumulate(word.data(), &question.excluded[start], question.field.times(scalar),
                                      word.size());
            std::vector<int> terms = graph.terms_of(word.data());
            for (int& term : terms) term = map[term];
            if (!is_excluded(graph.word_of(terms))) return false;
        }
    }
    return true;
}

Symbol primitive_element(const Field& field) {
    for (Symbol element = 1;; element++) {
        int order = 1;
        for (Symbol power = element; power != 1; power = field.multiply(power, element)) order++;
        if (order == field.order() - 1) return element;
    }
}

}  // namespace

std::vector<Permutation> scalar_symmetries(const TannerGraph& graph) {
    const Field& field = graph.question.field;
    const int q = field.order();
    if (q == 2) return {};
    const SymbolMap& times = field.times(primitive_element(field));
    Permutation map;
    for (int term = 0; term < graph.terms(); term++) {
        int multiple = 0;
        for (int rest = term % graph.values + 1, unit = 1; rest; rest /= q, unit *= q)
            multiple += unit * times[rest % q];
        map.push_back(graph.position_of(term) * graph.values + multiple - 1);
    }
    return {map};
}

std::vector<Permutation> find_symmetries(const TannerGraph& graph, const Control& control) {
    const Question& question = graph.question;
    const auto is_excluded = membership_in(question.field, question.excluded, question.length, control);
    std::vector<Permutation> symmetries = scalar_symmetries(graph);
    for (Permutation& map : find_automorphisms(coloured(graph), graph.terms(), control)) {
        if (control.stopped()) throw Stopped();
        map.resize(graph.terms());
        if (keeps_excluded(graph, map, is_excluded)) symmetries.push_back(std::move(map));
    }
    return symmetries;
}

std::vector<Permutation> position_symmetries(const Question& question, const Control& control) {
    if (!has_sparse_checks(question)) return {};
    const TannerGraph graph = graph_of(question, control);
    std::vector<Permutation> symmetries;
    for (const Permutation& map : find_symmetries(graph, control)) {
        Permutation& positions = symmetries.emplace_back();
        for (int term = 0; term < graph.terms(); term += graph.values)
            positions.push_back(graph.position_of(map[term]));
    }
    return symmetries;
}

bool maps_onto(const Question& from, const Question& to, const Control& control) {
    const bool is_alike = &from.field == &to.field && from.length == to.length && from.symbol_width == to.symbol_width;
    if (!is_alike || !has_sparse_checks(from) || !has_sparse_checks(to)) return false;
    const TannerGraph graph = graph_of(from, control);
    const auto map = find_isomorphism(coloured(graph), coloured(graph_of(to, control)), control);
    return map && keeps_excluded(graph, *map, membership_in(to.field, to.excluded, to.length, control));
}

}  // namespace skewcodes
