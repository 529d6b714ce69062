// The kernel against brute force, without Python, so that it can run under the sanitizers.
#include <algorithm>
#include <cstdio>
#include <random>
#include <set>

#include "distance.hpp"
#include "search.hpp"
#include "weights.hpp"

using namespace skewcodes;

namespace {

int passed = 0, failed = 0;
std::mt19937 random_numbers(1);

#define CHECK(condition) ((condition) ? void(passed++) : void((failed++, std::printf("line %d: %s\n", __LINE__, #condition))))

std::shared_ptr<Field> make_field(int p, const Word& modulus) { return std::make_shared<Field>(p, modulus); }

// Counts every combination of the rows, so dependent rows count words more than once.
void count_words(const Field& field, const Word& rows, std::size_t from, Word word, std::vector<std::uint64_t>& counts) {
    if (from == rows.size()) return void(counts[weight_of(word.data(), word.size())]++);
    for (int scalar = 0; scalar < field.order(); scalar++) {
        Word sum = word;
        field.accumulate(sum.data(), &rows[from], field.times(scalar), sum.size());
        count_words(field, rows, from + word.size(), sum, counts);
    }
}

std::vector<std::uint64_t> brute_force(const Field& field, const Word& rows, int length) {
    std::vector<std::uint64_t> counts(length + 1, 0);
    count_words(field, rows, 0, Word(length, 0), counts);
    return counts;
}

int least_weight(const std::vector<std::uint64_t>& counts) {
    const auto found = std::find_if(counts.begin() + 1, counts.end(), [](std::uint64_t count) { return count; });
    return found == counts.end() ? 0 : found - counts.begin();
}

void check_code(const Field& field, const Word& rows, int length) {
    const std::vector<std::uint64_t> counts = brute_force(field, rows, length);
    const int expected = least_weight(counts);
    for (const bool portable : {false, true}) {
        for (const unsigned scramble : {0u, 1 + unsigned(random_numbers() % 1000)}) {
            Control control;
            const Settings settings{1 + int(random_numbers() % 3), portable, scramble};
            const DistanceBounds bounds = minimum_distance(field, rows, length, true, settings, control);
            CHECK(bounds.lower == expected && bounds.upper == expected &&
                  weight_of(bounds.witness.data(), bounds.witness.size()) == expected);
        }
        Control control;
        std::vector<std::uint64_t> lines = count_lines_by_weight(field, rows, length, 1, {2, portable, 0}, control);
        for (std::uint64_t& count : lines) count *= (field.order() - 1) * counts[0];
        CHECK(std::equal(lines.begin() + 1, lines.end(), counts.begin() + 1));
    }
}

void test_random_codes() {
    const std::pair<int, Word> fields[] = {
        {2, {0, 1}},    {3, {0, 1}},       {2, {1, 1, 1}},          {5, {0, 1}},   {2, {1, 1, 0, 1}},
        {3, {2, 2, 1}}, {11, {0, 1}},      {2, {1, 0, 1, 0, 0, 1}}, {5, {2, 4, 1}}, {3, {1, 2, 0, 1}},
        {131, {0, 1}},  {5, {3, 3, 0, 1}}};
    for (const auto& [p, modulus] : fields) {
        const auto field = make_field(p, modulus);
        const int most_rows = std::max(2, int(std::log(5000) / std::log(field->order())));
        for (const int redundancy : {0, 1, 7, 8, 9, 17, 31, 33, 64, 65, 129}) {
            const int k = most_rows - random_numbers() % 2, length = k + redundancy;
            Word rows(k * length);
            for (Symbol& entry : rows) entry = random_numbers() % 8 ? random_numbers() % field->order() : 0;
            check_code(*field, rows, length);
        }
    }
}

void test_a_stopped_run_keeps_its_bounds() {
    const auto field = make_field(2, {1, 1, 1});
    Word rows(60 * 150);
    for (Symbol& entry : rows) entry = random_numbers() % 4;
    Control control;
    std::thread watcher([&] {
        while (control.lower < 14) std::this_thread::yield();
        control.stop = true;
    });
    const DistanceBounds bounds = minimum_distance(*field, rows, 150, true, {2, false, 0}, control);
    watcher.join();
    CHECK(14 <= bounds.lower && bounds.lower < bounds.upper && weight_of(bounds.witness.data(), 150) == bounds.upper);
}

// X^(m e) - 1 = (Y - 1)^e, for a power e of the characteristic with e = 1 modulo m, is a single block,
// whose columns start from the sums of the powers of X^e times each basis element of the field.
Block only_block(const SkewRing& ring, int height) {
    const Field& field = ring.field();
    const int m = ring.twist_order(), n = m * height, p = field.characteristic();
    Block block{1, m, height, 1, Word(n * n, 0), std::vector<Index>(n + 1, 0)};
    for (int column = 0, unit = 1; column < m; column++, unit *= p) {
        Symbol* vector = &block.basis[((column + 1) * height - 1) * n];
        for (int i = 0; i < m; i++) vector[i * height] = ring.theta(i)[unit];
        for (int order = height; order > 1; order--, vector -= n)
            for (int i = 0; i < n; i++) vector[i - n] = field.subtract(vector[(i + n - m) % n], vector[i]);
    }
    for (int cell = 0; cell < std::pow(height + 1, m) - 0.5; cell++) {
        std::vector<int> reach;
        for (int i = 0, rest = cell; i < m; i++, rest /= height + 1) reach.push_back(rest % (height + 1));
        Index members = 1;
        int size = 0;
        for (int i = 0; i < m; size += reach[i++])
            for (int j = 0; j < m; j++)
                for (int order = reach[j]; order < reach[i] - (j < i); order++) members *= p;
        block.counts[size] += members;
    }
    return block;
}

Word rows_of(const SkewRing& ring, const Polynomial& g, int length) {
    Word rows = g;
    rows.resize((length - degree_of(g)) * length, 0);
    for (std::size_t at = length; at < rows.size(); at += length) ring.shift(&rows[at - length], &rows[at], length, 1);
    return rows;
}

bool is_self_orthogonal(const Family& family, const Word& rows) {
    for (std::size_t a = 0; a < rows.size(); a += family.length)
        for (std::size_t b = 0; b < rows.size(); b += family.length)
            if (family.field().inner_product(&rows[a], &rows[b], family.conjugate(), family.length)) return false;
    return true;
}

// Walks in as many pieces as a deadline that has always passed allows, and returns the distance and the count.
std::pair<int, int> search(const std::shared_ptr<Family>& family, unsigned scramble) {
    Searcher searcher(family, {1, false, scramble}, std::make_shared<Control>());
    int distance = 0, count = 0;
    for (Index reached = 0; reached < family->size();) {
        const Outcome outcome = searcher.walk(reached, family->size(), distance, 0);
        if (outcome.distance > distance) distance = outcome.distance, count = 0;
        for (const Winner& winner : outcome.winners) count += winner.orbit_size;
        reached = outcome.reached;
    }
    CHECK(searcher.estimate(0, 0.001) > 0);
    return {distance, count};
}

void test_search(int p, const Word& modulus, int height, int dimension) {
    const auto ring = std::make_shared<SkewRing>(make_field(p, modulus), 1);
    const int n = ring->twist_order() * height;
    const auto family = [&](Product product, bool use_symmetries) {
        return std::make_shared<Family>(ring, n, 1, dimension, std::vector{only_block(*ring, height)}, product, false, use_symmetries);
    };
    const auto plain = family(Product::kNone, false);
    const Outcome all = Searcher(plain, {}, std::make_shared<Control>()).walk(0, plain->size(), 0, 1e3, false);
    std::set<Polynomial> distinct;
    for (const Winner& winner : all.winners) distinct.insert(winner.generator);
    CHECK(distinct.size() == plain->size());
    check_code(ring->field(), rows_of(*ring, *distinct.begin(), n), n);

    for (const Product product : {Product::kNone, Product::kEuclidean}) {
        std::pair<int, int> expected{0, 0};
        for (const Polynomial& g : distinct) {
            const Word rows = rows_of(*ring, g, n);
            if (product != Product::kNone && !is_self_orthogonal(*plain, rows)) continue;
            const int distance = least_weight(brute_force(ring->field(), rows, n));
            if (distance > expected.first) expected = {distance, 0};
            expected.second += distance == expected.first;
        }
        for (const unsigned scramble : {0, 5}) CHECK(search(family(product, true), scramble) == expected);
    }
}

}  // namespace

int main() {
    test_random_codes();
    test_a_stopped_run_keeps_its_bounds();
    test_search(2, {1, 1, 0, 1}, 4, 3);
    test_search(3, {2, 2, 1}, 3, 3);
    test_search(3, {2, 2, 1}, 9, 3);
    test_search(2, {1, 1, 0, 0, 1}, 1, 2);
    std::printf("kernel: %d passed, %d failed\n", passed, failed);
    return failed != 0;
}
