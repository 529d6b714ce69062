// What checker.cpp and random_search.cpp have in common: the field, and the claim that a linear or quantum code has at
// least some minimum distance. None of the three files shares any code with skewcodes.
//
// The exit code is 0 if the claim passes, 1 if it is false, 2 if the input is not as described at read_claim, and 3 if
// the work is out of reach.
#pragma once

#include <algorithm>
#include <array>
#include <cmath>
#include <cstdlib>
#include <iostream>
#include <string>
#include <vector>

constexpr int kMaxLength = 256;  // Any multiple of 32 will do.
using Word = std::array<unsigned char, kMaxLength>;

[[noreturn]] void finish(int status, const std::string& message) {
    std::cout << message << '\n';
    std::exit(status);
}

// The number c_0 + c_1 p + c_2 p^2 + ... stands for c_0 + c_1 a + c_2 a^2 + ..., where a is a root of the modulus.
int p, q;
unsigned char sum[256][256], product[256][256];

int power(int x, int exponent) { return exponent == 0 ? 1 : product[x][power(x, exponent - 1)]; }
int negative(int x) { return product[p - 1][x]; }

void make_field(const std::vector<int>& modulus) {
    for (int x = 0; x < q; x++)
        for (int y = 0; y < q; y++)
            for (int place = 1; place < q; place *= p) sum[x][y] += (x / place + y / place) % p * place;
    int top_power = 0;  // a^degree, by the modulus
    for (int i = 0, place = 1; place < q; i++, place *= p) top_power += (p - modulus[i]) % p * place;
    const auto times_a = [&](int x) {
        int result = x * p % q;
        for (int i = 0; i < x * p / q; i++) result = sum[result][top_power];
        return result;
    };
    for (int x = 1; x < q; x++)
        for (int y = 1; y < q; y++) {
            product[x][y] = y % p ? sum[product[x][y - 1]][x] : times_a(product[x][y / p]);
            if (product[x][y] == 0) finish(2, "bad input: the characteristic and the modulus do not give a field");
        }
}

Word add_multiple(Word word, int factor, const Word& other, int length) {
    for (int j = 0; j < length; j++) word[j] = sum[word[j]][product[factor][other[j]]];
    return word;
}

int k, n, blocks, m, twist, constant, is_quantum, is_additive, is_pure, distance;
int scalars, parts;  // The code is linear over GF(scalars), and a symbol has so many coordinates over that field.
std::vector<int> removed, pivots;
std::vector<Word> rows;

int coordinate(const Word& word, int index) {
    return index % parts ? word[index / parts] / scalars : word[index / parts] % scalars;
}

int read_number(const std::string& name, int least, int most) {
    std::string word;
    int number = 0;
    if ((!name.empty() && (!(std::cin >> word) || word != name)) || !(std::cin >> number) || number < least ||
        number > most)
        finish(2, "bad input: expected " + (name.empty() ? "a number" : name) + " from " + std::to_string(least) +
                      " to " + std::to_string(most));
    return number;
}

// The names and numbers, in this order. The code is the row space of the matrix without the removed columns.
// With "quantum 1" the code contains its Hermitian dual. With "quantum 2" it is additive: the field is GF(p^2), the
// rows are combined over GF(p) only, and it contains its symplectic dual. Unless it is pure, the dual's words do not
// count.
void read_claim() {
    p = read_number("characteristic", 2, 251);
    const int degree = read_number("degree", 1, int(std::log(256.5) / std::log(p)));
    q = int(std::lround(std::pow(p, degree)));
    std::vector<int> modulus(degree);  // monic, constant term first, without its leading 1
    for (int i = 0; i < degree; i++) modulus[i] = read_number(i ? "" : "modulus", 0, p - 1);
    make_field(modulus);
    n = read_number("columns", 1, kMaxLength);
    k = read_number("rows", 1, 2 * n);
    blocks = read_number("blocks", 1, n);
    m = read_number("block_length", 1, n / blocks);
    twist = int(std::lround(std::pow(p, read_number("twist", 0, degree - 1))));
    constant = read_number("constant", 1, q - 1);
    const int kind = read_number("quantum", 0, degree == 2 ? 2 : 1 - degree % 2);
    is_quantum = kind > 0, is_additive = kind == 2;
    scalars = is_additive ? p : q, parts = is_additive ? 2 : 1;
    is_pure = read_number("pure", 1 - is_quantum, 1);
    removed.resize(read_number("removed", 0, is_quantum ? 0 : std::max(n - k, 0)));
    for (std::size_t i = 0; i < removed.size(); i++) removed[i] = read_number("", i ? removed[i - 1] + 1 : 0, n - 1);
    distance = read_number("distance", 1, n + 1);
    rows.resize(k);
    for (int i = 0; i < k * n; i++) rows[i / n][i % n] = read_number(i ? "" : "matrix", 0, q - 1);
    if (std::string rest; std::cin >> rest) finish(2, "bad input: expected nothing after the matrix, got " + rest);
}

// Makes row i 1 at the coordinate pivots[i], and the other rows 0 there. The blocks take turns, so that they have about
// equal shares.
void reduce_rows() {
    for (int turn = 0; turn < blocks * m * parts; turn++) {
        const int column = turn / parts % blocks * m + turn / parts / blocks, index = column * parts + turn % parts;
        const int done = int(pivots.size());
        const auto row = std::find_if(rows.begin() + done, rows.end(), [&](auto& w) { return coordinate(w, index); });
        if (row == rows.end()) continue;
        pivots.push_back(index);
        std::swap(*row, rows[done]);
        rows[done] = add_multiple({}, power(coordinate(rows[done], index), q - 2), rows[done], n);
        for (int i = 0; i < k; i++)
            if (i != done) rows[i] = add_multiple(rows[i], negative(coordinate(rows[i], index)), rows[done], n);
    }
    if (int(pivots.size()) < k) finish(2, "bad input: the rows are not independent on the blocks");
}

// The codeword that agrees with `word` on the information set.
Word encode(const Word& word) {
    Word result{};
    for (int i = 0; i < k; i++) result = add_multiple(result, coordinate(word, pivots[i]), rows[i], n);
    return result;
}

int conjugate(int x) { return power(x, int(std::lround(std::sqrt(q)))); }

bool is_in_dual(const Word& word) {
    return std::all_of(rows.begin(), rows.end(), [&](const Word& row) {
        int total = 0;
        for (int j = 0; j < n; j++) total = sum[total][product[word[j]][conjugate(row[j])]];
        return is_additive ? total < p : total == 0;  // The symplectic product is 0 when this one lies in GF(p).
    });
}

void check_that_it_contains_its_dual() {
    for (int index = 0; index < n * parts; index++) {
        if (std::count(pivots.begin(), pivots.end(), index)) continue;
        std::vector<int> plain(n * parts);  // These make a basis of the dual for the ordinary product of coordinates.
        plain[index] = 1;
        for (int i = 0; i < k; i++) plain[pivots[i]] = negative(coordinate(rows[i], index));
        Word word{};
        for (int j = 0; j < n; j++)
            word[j] = is_additive ? plain[2 * j + 1] + p * negative(plain[2 * j]) : conjugate(plain[j]);
        if (encode(word) != word)
            finish(1, std::string("FALSE: the code does not contain its ") +
                          (is_additive ? "symplectic" : "Hermitian") + " dual");
    }
}

// Ends the program if this nonzero codeword shows the claim to be false.
void examine(const Word& word) {
    int weight = kMaxLength - int(std::count(word.begin(), word.end(), 0));
    for (const int column : removed) weight -= word[column] != 0;
    // Without logical qudits, the code is its own dual, and by convention every word counts.
    if (weight >= distance || (!is_pure && 2 * k > n * parts && is_in_dual(word))) return;
    std::string text = "FALSE: this word has weight " + std::to_string(weight) + ":";
    for (int j = 0; j < n; j++) text += " " + std::to_string(word[j]);
    finish(1, text);
}

std::string claimed_parameters() {
    const std::string length = std::to_string(n - removed.size()), least = ", at least " + std::to_string(distance);
    return is_quantum ? "[[" + length + ", " + std::to_string(2 * k / parts - n) + least + "]]"
                      : "[" + length + ", " + std::to_string(k) + least + "]";
}
