// Tests a claim that a linear or quantum code has at least some minimum distance. It shares no code with skewcodes.
//
//     c++ -std=c++17 -O3 -march=native checker.cpp -o checker && ./checker < c_42_25_10_4.claim
//
// The exit code is 0 if the claim holds, 1 if it is false, and 2 if the input is not as described at read_claim.
//
// The first positions of the code, its body, are cut into blocks of m positions. The shift raises each symbol to the
// power p^twist and moves it one place on in its block, and multiplies what wraps around by a constant. We check that
// it maps bodies of codewords to bodies of codewords. Take an information set in the body with at most c positions in
// any block. Over m shifts, a body of weight w has on average at most w c / m nonzero symbols on that set, so one of
// its shifts has no more. We list all such messages, and follow each light body through all its shifts.
#include <algorithm>
#include <array>
#include <cmath>
#include <cstdlib>
#include <functional>
#include <iostream>
#include <string>
#include <vector>

namespace {

constexpr int kMaxLength = 160;  // Any multiple of 32 will do.
constexpr double kMaxEntries = 2e6, kMaxKeys = 3e5;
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

int distance_between(const Word& u, const Word& v) {
    std::array<unsigned char, 32> counts{};  // In this form, compilers use vector instructions.
    for (int start = 0; start < kMaxLength; start += 32)
        for (int j = 0; j < 32; j++) counts[j] += u[start + j] != v[start + j];
    int total = 0;
    for (const unsigned char count : counts) total += count;
    return total;
}

int k, n, blocks, m, twist, constant, is_quantum, is_pure, distance;
std::vector<int> removed, pivots, checks;
std::vector<Word> rows;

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
// A quantum claim is about a code that contains its Hermitian dual. Unless it is pure, that dual's words do not count.
void read_claim() {
    p = read_number("characteristic", 2, 251);
    const int degree = read_number("degree", 1, int(std::log(256.5) / std::log(p)));
    q = int(std::lround(std::pow(p, degree)));
    std::vector<int> modulus(degree);  // monic, constant term first, without its leading 1
    for (int i = 0; i < degree; i++) modulus[i] = read_number(i ? "" : "modulus", 0, p - 1);
    make_field(modulus);
    n = read_number("columns", 1, kMaxLength);
    k = read_number("rows", 1, n);
    blocks = read_number("blocks", 1, n);
    m = read_number("block_length", 1, n / blocks);
    twist = int(std::lround(std::pow(p, read_number("twist", 0, degree - 1))));
    constant = read_number("constant", 1, q - 1);
    is_quantum = read_number("quantum", 0, 1 - degree % 2);
    is_pure = read_number("pure", 1 - is_quantum, 1);
    removed.resize(read_number("removed", 0, is_quantum ? 0 : n - k));
    for (std::size_t i = 0; i < removed.size(); i++) removed[i] = read_number("", i ? removed[i - 1] + 1 : 0, n - 1);
    distance = read_number("distance", 1, n);
    rows.resize(k);
    for (int i = 0; i < k * n; i++) rows[i / n][i % n] = read_number(i ? "" : "matrix", 0, q - 1);
    if (std::string rest; std::cin >> rest) finish(2, "bad input: expected nothing after the matrix, got " + rest);
}

// Makes row i 1 at pivots[i] and the other rows 0 there. The blocks take turns, so that they have about equal shares.
void reduce_rows() {
    for (int turn = 0; turn < blocks * m; turn++) {
        const int column = turn % blocks * m + turn / blocks, done = int(pivots.size());
        const auto row = std::find_if(rows.begin() + done, rows.end(), [&](const Word& w) { return w[column]; });
        (row == rows.end() ? checks : pivots).push_back(column);
        if (row == rows.end()) continue;
        std::swap(*row, rows[done]);
        rows[done] = add_multiple({}, power(rows[done][column], q - 2), rows[done], n);
        for (int i = 0; i < k; i++)
            if (i != done) rows[i] = add_multiple(rows[i], negative(rows[i][column]), rows[done], n);
    }
    if (int(pivots.size()) < k) finish(2, "bad input: the rows are not independent on the blocks");
}

// The codeword that agrees with `word` on the information set.
Word encode(const Word& word) {
    Word result{};
    for (int i = 0; i < k; i++) result = add_multiple(result, word[pivots[i]], rows[i], n);
    return result;
}

Word shifted_body(const Word& word) {
    Word result{};
    for (int j = 0; j < blocks * m; j++)
        result[j] = j % m ? power(word[j - 1], twist) : product[constant][power(word[j + m - 1], twist)];
    return result;
}

int conjugate(int x) { return power(x, int(std::lround(std::sqrt(q)))); }

bool is_in_dual(const Word& word) {
    return std::all_of(rows.begin(), rows.end(), [&](const Word& row) {
        int total = 0;
        for (int j = 0; j < n; j++) total = sum[total][product[word[j]][conjugate(row[j])]];
        return total == 0;
    });
}

void check_structure() {
    for (const Word& row : rows) {
        const Word shifted = shifted_body(row), codeword = encode(shifted);
        if (!std::equal(shifted.begin(), shifted.begin() + blocks * m, codeword.begin()))
            finish(2, "bad input: the shift does not keep the code");
    }
    for (int column = 0; column < n && is_quantum; column++) {
        if (std::count(pivots.begin(), pivots.end(), column)) continue;
        Word dual_word{};  // These make a basis of the Hermitian dual.
        dual_word[column] = 1;
        for (int i = 0; i < k; i++) dual_word[pivots[i]] = negative(conjugate(rows[i][column]));
        if (encode(dual_word) != dual_word) finish(1, "FALSE: the code does not contain its Hermitian dual");
    }
}

void examine_all_shifts(const Word& body) {
    const Word first = encode(body);
    Word word = first;
    do {
        int weight = distance_between(word, {});
        for (const int column : removed) weight -= word[column] != 0;
        // Without logical qudits, the code is its own dual, and by convention every word counts.
        if (weight < distance && (is_pure || 2 * k == n || !is_in_dual(word))) {
            std::string text = "FALSE: this word has weight " + std::to_string(weight) + ":";
            for (int j = 0; j < n; j++) text += " " + std::to_string(word[j]);
            finish(1, text);
        }
        word = encode(shifted_body(word));
    } while (word != first);
}

// Visits the body of `start` plus nonzero multiples of `count` rows from `begin` up to `end`, in every way. The visitor
// also gets the row after the last one used. With `is_scaled`, the first multiple is 1.
using Visitor = std::function<void(const Word&, int)>;
void combine(const Word& start, int count, int begin, int end, bool is_scaled, const Visitor& visit) {
    if (count == 0) return visit(start, begin);
    for (int i = begin; i + count <= end; i++)
        for (int factor = 1; factor < (is_scaled ? 2 : q); factor++)
            combine(add_multiple(start, factor, rows[i], blocks * m), count - 1, i + 1, end, false, visit);
}

// Examines every body of weight at most `heaviest` whose message has `weight` nonzero symbols, up to a scalar.
// Each is u - v, where v is made of the last `stored` of those symbols and comes from a table.
void examine_messages(int weight, int heaviest) {
    int stored = 0;
    for (double size = k * (q - 1.0); stored < weight / 2 && size <= kMaxEntries;) {
        stored++;
        size *= (k - stored) * (q - 1.0) / (stored + 1);
    }
    std::vector<Word> table(stored ? 0 : 1);
    std::vector<int> first_rows(table.size(), k);
    for (int i = k - 1; i >= 0 && stored; i--)
        for (int factor = 1; factor < q; factor++)
            combine(add_multiple({}, factor, rows[i], blocks * m), stored - 1, i + 1, k, false,
                    [&](const Word& v, int) {
                        table.push_back(v);
                        first_rows.push_back(i);
                    });

    // u and v differ in at most heaviest - weight check positions, so they agree on one of that many groups plus one.
    // Where the groups would be too small to help, there is one, and it is empty.
    int groups = heaviest - weight + 1;
    int group_size = std::min(int(checks.size()) / groups, int(std::log(kMaxKeys) / std::log(q)));
    if (std::pow(q, group_size) < 4 * groups) groups = 1, group_size = 0;
    const auto key = [&](const Word& word, int group) {
        int value = 0;
        for (int j = 0; j < group_size; j++) value = value * q + word[checks[group * group_size + j]];
        return value * groups + group;
    };
    std::vector<std::vector<int>> entries_by_key(groups * std::lround(std::pow(q, group_size)));
    for (int entry = 0; entry < int(table.size()); entry++)
        for (int group = 0; group < groups; group++) entries_by_key[key(table[entry], group)].push_back(entry);

    combine({}, weight - stored, 0, k - stored, true, [&](const Word& u, int next_row) {
        for (int group = 0; group < groups; group++)
            for (const int entry : entries_by_key[key(u, group)]) {
                if (first_rows[entry] < next_row) break;  // The first rows fall along the table.
                if (distance_between(u, table[entry]) <= heaviest)
                    examine_all_shifts(add_multiple(u, negative(1), table[entry], n));
            }
    });
}

}  // namespace

int main() {
    read_claim();
    reduce_rows();
    check_structure();
    std::vector<int> pivots_in_block(blocks);
    for (const int pivot : pivots) pivots_in_block[pivot / m]++;
    const int heaviest = distance - 1 + int(removed.size());
    const int most = heaviest * *std::max_element(pivots_in_block.begin(), pivots_in_block.end()) / m;
    for (int weight = 1; weight <= std::min(most, k); weight++) {
        std::cerr << "messages of weight " << weight << " of " << most << '\n';
        examine_messages(weight, heaviest);
    }
    const std::string length = std::to_string(n - removed.size()), least = ", at least " + std::to_string(distance);
    finish(0, is_quantum ? "confirmed: [[" + length + ", " + std::to_string(2 * k - n) + least + "]]"
                         : "confirmed: [" + length + ", " + std::to_string(k) + least + "]");
}
