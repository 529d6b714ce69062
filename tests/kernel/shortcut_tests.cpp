// Block shifts, tails, parts, excluded subcodes, units of work and light words against brute force.
#include <algorithm>
#include <cstdio>
#include <random>
#include <set>

#include "block_shift.hpp"
#include "distance.hpp"
#include "light_words.hpp"

using namespace skewcodes;

namespace {

int passed = 0;
int failed = 0;

void check(bool holds, const char* what) {
    (holds ? passed : failed)++;
    if (!holds) std::printf("wrong: %s\n", what);
}

int random_below(int bound) {
    static std::mt19937 random(1);
    return random() % bound;
}

int weight(const Word& word) { return weight_of(word.data(), word.size()); }

Word random_word(const Field& field, int length) {
    Word word(length);
    for (Symbol& symbol : word) symbol = random_below(field.order());
    return word;
}

Word joined(const std::vector<Word>& rows) {
    Word all;
    for (const Word& row : rows) all.insert(all.end(), row.begin(), row.end());
    return all;
}

std::set<Word> span_of(const Field& field, const std::vector<Word>& rows) {
    std::set<Word> words{Word(rows[0].size(), 0)};
    for (const Word& row : rows) {
        for (const Word& word : std::vector<Word>(words.begin(), words.end())) {
            for (int scalar = 1; scalar < field.order(); scalar++) {
                Word sum = word;
                field.accumulate(sum.data(), row.data(), field.times(scalar), sum.size());
                words.insert(sum);
            }
        }
    }
    return words;
}

std::multiset<Word> streamed(const Field& field, const Word& rows, int length, int max_weight,
                             const Settings& settings) {
    Control control;
    LightWordStream stream(field, rows, length, 1, max_weight, settings, control);
    std::multiset<Word> words;
    while (const std::optional<Word> batch = stream.take(1)) {
        for (auto word = batch->begin(); word != batch->end(); word += length) words.emplace(word, word + length);
    }
    return words;
}

// Runs the units one by one, last first.
bool units_find_word(Prover& prover, int target, const Lightest::Predicate& is_excluded) {
    const ProofPlan& plan = prover.plan(target);
    Lightest lightest(target + 1);
    lightest.exclude(is_excluded);
    for (std::uint64_t unit = plan.units(); unit > 0; unit--)
        plan.run_units(unit - 1, unit, prover.sweeper(), lightest);
    return !lightest.word().empty();
}

void check_code(const Field& field, const std::vector<Word>& rows) {
    const int length = rows[0].size();
    const std::set<Word> words = span_of(field, rows);
    const std::set<Word> subcode = span_of(field, {rows[0]});
    if (words.size() == subcode.size()) return;
    int outside = length;
    for (const Word& word : words) {
        if (!subcode.count(word)) outside = std::min(outside, weight(word));
    }
    const int max_weight = outside + 1;
    std::multiset<Word> lines;
    std::vector<std::uint64_t> counts(max_weight + 1, 0);
    for (const Word& word : words) {
        if (weight(word) == 0 || weight(word) > max_weight) continue;
        if (*std::find_if(word.begin(), word.end(), [](Symbol symbol) { return symbol; }) != 1) continue;
        lines.insert(word);
        counts[weight(word)]++;
    }

    const Word matrix = joined(rows);
    for (const unsigned scramble : {0, 1 + random_below(100000)}) {
        const Settings settings{1 + random_below(2), random_below(3) == 0, scramble};
        Control control;
        const DistanceBounds bounds = minimum_distance(field, matrix, length, true, settings, control, rows[0]);
        check(bounds.lower == outside && weight(bounds.witness) == outside, "the least weight outside a subcode");
        check(count_light_lines(field, matrix, length, max_weight, settings, control) == counts, "the counts");
        check(streamed(field, matrix, length, max_weight, settings) == lines, "the list of light words");
        Prover prover(field, matrix, length, Prover::Method::kWithStructure, settings, control);
        const Lightest::Predicate is_excluded = membership_in(field, rows[0], length, control);
        check(units_find_word(prover, outside, is_excluded), "units, with a word to find");
        check(outside == 1 || !units_find_word(prover, outside - 1, is_excluded), "units, with none to find");
    }
}

void check_family(const Field& field, int dimension) {
    const BlockShift shift{1 + random_below(7), dimension, random_below(2) == 0, random_below(field.degree()), 1, 0};
    // With entries in the prime field, a twisted shift also comes back to its start after one round.
    std::vector<Word> rows{random_word(field, shift.body_length())};
    for (Symbol& symbol : rows[0]) symbol %= shift.power ? field.characteristic() : field.order();
    while (int(rows.size()) < dimension) {
        rows.push_back(rows.back());
        shift.apply(field, rows.back());
    }
    check_code(field, rows);

    const auto append_columns = [&](int count, int rows_used) {
        for (int i = 0; i < dimension; i++) {
            const Word more = i < rows_used ? random_word(field, count) : Word(count, 0);
            rows[i].insert(rows[i].end(), more.begin(), more.end());
        }
        check_code(field, rows);
    };
    append_columns(1 + random_below(3), dimension);
    append_columns(1 + random_below(12), random_below(3));
    append_columns(10 + random_below(60), dimension);
}

void abandon_a_stream() {
    const Field field(2, {0, 1});
    Control control;
    LightWordStream stream(field, random_word(field, 90 * 100), 100, 1, 9, {2, false, 0}, control);
    check(!stream.take(60).value_or(Word()).empty(), "the first of very many words");
}

}  // namespace

int main() {
    for (int round = 0; round < 3; round++) {
        check_family(Field(2, {0, 1}), 10);
        check_family(Field(3, {0, 1}), 6);
        check_family(Field(2, {1, 1, 1}), 5);
        check_family(Field(7, {0, 1}), 3);
        check_family(Field(2, {1, 1, 0, 1}), 4);
        check_family(Field(3, {2, 2, 1}), 3);
        check_family(Field(2, {1, 1, 0, 0, 1}), 3);
    }
    abandon_a_stream();
    std::printf("%d checks passed, %d failed\n", passed, failed);
    return failed != 0;
}
