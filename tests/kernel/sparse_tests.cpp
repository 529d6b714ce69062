// The cluster search, its symmetries and the look for sparse checks, against the enumeration.
#include <cstdio>
#include <random>

#include "distance.hpp"
#include "light_rows.hpp"

using namespace skewcodes;

namespace {

int passed = 0;
int failed = 0;

// The shifts of two sparse blocks, side by side.
Word bicycle_checks(const Field& field, int size, std::mt19937& random) {
    Word checks(2 * size * size, 0);
    for (int term = 0; term < 6; term++) {
        const int offset = random() % size;
        const Symbol symbol = 1 + random() % (field.order() - 1);
        for (int row = 0; row < size; row++) checks[(2 * row + term % 2) * size + (row + offset) % size] = symbol;
    }
    return checks;
}

void compare(const Field& field, int size, unsigned seed) {
    std::mt19937 random(seed);
    Control control;
    const int length = 2 * size;
    const Word checks = bicycle_checks(field, size, random);
    const Word rows = dual_rows(field, checks, length, control);
    const Word excluded(rows.begin(), rows.begin() + seed % 3 * length);
    Question question{field, length, rows, excluded, checks, 1 + int(seed % 5 == 0)};
    if (seed % 4 == 0) question.checks = light_rows(question, checks, control);
    const int found = minimum_distance(question, {}, {2, seed % 3 == 0, seed}, control).upper;
    question.use_structure = false;
    const bool agrees = found == minimum_distance(question, {}, {}, control).upper;
    (agrees ? passed : failed)++;
    if (!agrees) std::printf("wrong: GF(%d), seed %u\n", field.order(), seed);
}

}  // namespace

int main() {
    for (unsigned seed = 1; seed <= 20; seed++) {
        compare(Field(2, {0, 1}), seed % 2 ? 11 : 24, seed);
        compare(Field(3, {0, 1}), 9, seed);
        compare(Field(2, {1, 1, 1}), 7, seed);
    }
    std::printf("%d checks passed, %d failed\n", passed, failed);
    return failed != 0;
}
