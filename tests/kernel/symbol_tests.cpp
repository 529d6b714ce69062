// Distances where several columns make one symbol, and distances outside a lopsided subcode, against brute force.
#include <algorithm>
#include <cstdio>
#include <cstdlib>
#include <random>
#include <set>

#include "block_shift.hpp"
#include "distance.hpp"

using namespace skewcodes;

namespace {

using Rows = std::vector<Word>;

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

Word random_word(const Field& field, int length) {
    Word word(length);
    for (Symbol& symbol : word) symbol = random_below(field.order());
    return word;
}

Word joined(const Rows& rows) {
    Word all;
    for (const Word& row : rows) all.insert(all.end(), row.begin(), row.end());
    return all;
}

int weight(const Word& word, int width) {
    int total = 0;
    for (std::size_t start = 0; start < word.size(); start += width) total += weight_of(&word[start], width) > 0;
    return total;
}

std::set<Word> span_of(const Field& field, const Rows& rows, int length) {
    std::set<Word> words{Word(length, 0)};
    for (const Word& row : rows) {
        if (words.count(row)) continue;
        for (const Word& word : Rows(words.begin(), words.end())) {
            for (int scalar = 1; scalar < field.order(); scalar++) {
                Word sum = word;
                field.accumulate(sum.data(), row.data(), field.times(scalar), length);
                words.insert(sum);
            }
        }
    }
    return words;
}

// Runs the units one by one, last first.
Word word_from_units(const Question& question, const Settings& settings, int target) {
    Control control;
    Methods methods(question, settings, control);
    LightestOutside lightest(question, membership_in(question.field, question.excluded, question.length, control),
                             target + 1);
    ExactMethod& method = methods.cheapest(target);
    for (std::uint64_t unit = method.plan(target).units; unit > 0; unit--) {
        method.prove_units(target, unit - 1, unit, lightest);
    }
    return lightest.word();
}

// The first `excluded` rows span the words that do not count.
void check_code(const Field& field, int width, const Rows& rows, int excluded, const char* kind) {
    const int length = rows[0].size();
    const Rows first_rows(rows.begin(), rows.begin() + excluded);
    const std::set<Word> words = span_of(field, rows, length);
    const std::set<Word> subcode = span_of(field, first_rows, length);
    if (words.size() == subcode.size()) return;
    int least = length;
    for (const Word& word : words) {
        if (!subcode.count(word)) least = std::min(least, weight(word, width));
    }
    const auto is_lightest = [&](const Word& word) {
        return words.count(word) && !subcode.count(word) && weight(word, width) == least;
    };

    for (const unsigned scramble : {0, 1 + random_below(100000), 1 + random_below(100000)}) {
        const Settings settings{1 + random_below(2), random_below(3) == 0, scramble};
        const Question question{field, length, joined(rows), joined(first_rows), {}, width, random_below(5) > 0};
        Control control;
        const DistanceBounds bounds = minimum_distance(question, {}, settings, control);
        check(bounds.lower == least && is_lightest(bounds.witness), kind);
        check(is_lightest(word_from_units(question, settings, least)), kind);
        check(least == 1 || word_from_units(question, settings, least - 1).empty(), kind);
    }
}

Rows random_rows(const Field& field, int count, int length) {
    Rows rows(count);
    for (Word& row : rows) row = random_word(field, length);
    return rows;
}

// Makes the row zero outside a few positions.
void thin_out(Word& row, int width, int kept) {
    const int n = row.size() / width;
    for (int position = 0; position < n; position++) {
        if (random_below(n) >= kept) std::fill_n(&row[position * width], width, 0);
    }
}

void check_unstructured(const Field& field, int width, int k) {
    const int n = (k + width - 1) / width + random_below(random_below(4) ? 12 : 50);
    Rows rows = random_rows(field, k, n * width);
    check_code(field, width, rows, random_below(2) * random_below(k), "a random code");

    const int light_rows = 1 + random_below(k - 1);
    for (int i = 0; i < light_rows; i++) thin_out(rows[i], width, 1 + random_below(4));
    check_code(field, width, rows, light_rows, "an impure code");

    // Columns that are zero or copy another leave positions with one pivot or none.
    for (int column = 0; column < n * width; column++) {
        const int source = random_below(2) ? column / width * width : random_below(column + 1);
        const Symbol factor = random_below(field.order());
        if (random_below(2)) continue;
        for (Word& row : rows) row[column] = field.multiply(factor, row[source]);
    }
    check_code(field, width, rows, random_below(k), "a code with dependent columns");
}

// The excluded rows keep to the first positions, and the others may keep to the rest.
void check_lopsided(const Field& field, int width, int k) {
    const int excluded = 1 + random_below(k - 1);
    const int support = width * (1 + random_below(12));
    Rows rows = random_rows(field, k, support + width * (1 + random_below(12)));
    for (int i = 0; i < k; i++) {
        if (i < excluded || random_below(4) == 0)
            std::fill(rows[i].begin() + support, rows[i].end(), 0);
        else if (random_below(3) == 0)
            std::fill_n(rows[i].begin(), support, 0);
    }
    check_code(field, width, rows, excluded, "a lopsided code");
}

Word random_invertible(const Field& field, int width) {
    const Control control;
    while (true) {
        Word map = random_word(field, width * width);
        if (systematic_form(field, map, natural_order(width), control).dimension == width) return map;
    }
}

// The shifts of one word, which must come back to the start after one round.
void check_shifted(const Field& field, int width, int k) {
    Word identity(width * width, 0);
    for (int i = 0; i < width; i++) identity[i * width + i] = 1;
    BlockShift shift{1 + random_below(5), k, random_below(2) == 0, 0, 1, 0, width, identity, identity};
    if (width > 1 && random_below(2)) {
        // One matrix T at each step, and T^(1 - k) at the wrap.
        shift.step_map = random_invertible(field, width);
        const Control control;
        Word both;
        const BlockShift one_step{1, 1, false, 0, 1, 0, width, {}, shift.step_map};
        for (int i = 0; i < width; i++) {
            Word image(identity.begin() + i * width, identity.begin() + (i + 1) * width);
            for (int step = 1; step < k; step++) one_step.apply(field, image);
            both = joined({both, image, Word(identity.begin() + i * width, identity.begin() + (i + 1) * width)});
        }
        const Systematic inverse = systematic_form(field, both, natural_order(2 * width), control);
        for (int i = 0; i < width * width; i++) shift.wrap_map[i] = inverse.row(i % width)[i / width];
    }
    Rows rows{random_word(field, shift.body_length() * width)};
    while (int(rows.size()) < k) {
        rows.push_back(rows.back());
        shift.apply(field, rows.back());
    }
    if (Alphabet::fits(field, width)) {
        const Control control;
        const Systematic code = systematic_form(field, joined(rows), natural_order(rows[0].size()), control);
        const auto found = find_block_shift(Alphabet(field, width), code, control);
        check(code.dimension == 0 || (found && found->block_length >= k), "the shift is found");
    }
    check_code(field, width, rows, random_below(k), "a code with a shift");

    const int tail = width * (1 + random_below(3));
    for (Word& row : rows) row = joined({row, random_word(field, tail)});
    check_code(field, width, rows, random_below(k), "a code with a shift and a tail");
}

// A graph state is a stabilizer code with k = 0. Its weights are all even just when every degree is odd.
void check_graph_state(int n, bool has_odd_degrees) {
    const Field field(2, {0, 1});
    Rows rows(n, Word(2 * n, 0));
    for (int i = 0; i < n; i++) {
        rows[i][2 * i] = 1;
        for (int j = 0; j < i; j++) rows[i][2 * j + 1] = rows[j][2 * i + 1] = random_below(2);
    }
    for (int i = 0; has_odd_degrees && i < n - 1; i++) {
        if (weight(rows[i], 2) % 2) rows[i][2 * n - 1] = rows[n - 1][2 * i + 1] ^= 1U;
    }
    check_code(field, 2, rows, 0, "a graph state");
    Control control;
    const Question question{field, 2 * n, joined(rows), {}, {}, 2};
    check(!has_odd_degrees || Methods(question, {}, control).divisor() == 2, "even weights are noticed");
}

void check_alphabet(const Field& field, int width, int most_rows) {
    for (const auto check_kind : {check_unstructured, check_lopsided, check_shifted}) {
        check_kind(field, width, std::max(2, most_rows - random_below(3)));
    }
}

}  // namespace

// An argument gives the number of rounds.
int main(int count, char** arguments) {
    for (long round = count > 1 ? std::strtol(arguments[1], nullptr, 10) : 1; round > 0; round--) {
        for (const int width : {1, 2, 3}) {
            check_alphabet(Field(2, {0, 1}), width, 11);
            check_alphabet(Field(3, {0, 1}), width, 7);
            check_alphabet(Field(2, {1, 1, 1}), width, 5);
            check_alphabet(Field(5, {0, 1}), width, 4);
        }
        check_alphabet(Field(2, {0, 1}), 8, 10);
        check_alphabet(Field(3, {2, 2, 1}), 2, 3);
        check_alphabet(Field(11, {0, 1}), 2, 3);
        check_alphabet(Field(2, {1, 1, 0, 0, 1}), 2, 3);
        check_alphabet(Field(17, {0, 1}), 2, 2);
        check_graph_state(10, true);
        check_graph_state(11, false);
    }
    std::printf("%d checks passed, %d failed\n", passed, failed);
    return failed != 0;
}
