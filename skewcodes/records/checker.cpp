// Proves a claim that a linear or quantum code has at least some minimum distance. claim.hpp describes the input.
//
//     c++ -std=c++17 -O3 -march=native checker.cpp -o checker && ./checker < c_42_25_10_4.claim
//
// The first positions of the code, its body, are cut into blocks of m positions. The shift raises each symbol to the
// power p^twist and moves it one place on in its block, and multiplies what wraps around by a constant. We check that
// it maps bodies of codewords to bodies of codewords. Take an information set in the body with at most c positions in
// any block. Over m shifts, a body of weight w has on average at most w c / m nonzero symbols on that set, so one of
// its shifts has no more. We list all such messages, and follow each light body through all its shifts.
#include <functional>

#include "claim.hpp"

namespace {

constexpr double kMaxEntries = 2e6, kMaxKeys = 3e5;

int padded_length;  // of a body, to a multiple of 32
// For each position of the information set, the nonzero codewords that are 0 at the pivots of all the others.
// The first of every scalars - 1 words is followed by its multiples.
std::vector<std::vector<Word>> choices;
std::vector<int> checks;  // the other positions of the body

int distance_between(const unsigned char* u, const unsigned char* v) {
    std::array<unsigned char, 32> counts{};  // In this form, compilers use vector instructions.
    for (int start = 0; start < padded_length; start += 32)
        for (int j = 0; j < 32; j++) counts[j] += u[start + j] != v[start + j];
    int total = 0;
    for (const unsigned char count : counts) total += count;
    return total;
}

Word shifted_body(const Word& word) {
    Word result{};
    for (int j = 0; j < blocks * m; j++)
        result[j] = j % m ? power(word[j - 1], twist) : product[constant][power(word[j + m - 1], twist)];
    return result;
}

void check_shift() {
    for (const Word& row : rows) {
        const Word shifted = shifted_body(row), codeword = encode(shifted);
        if (!std::equal(shifted.begin(), shifted.begin() + blocks * m, codeword.begin()))
            finish(2, "bad input: the shift does not keep the code");
    }
}

// Returns the greatest number of positions that the information set has in a block.
int make_choices() {
    std::vector<int> in_block(blocks);
    for (int column = 0; column < blocks * m; column++) {
        std::vector<Word> words;
        for (int i = 0; i < k; i++) {
            if (pivots[i] / parts != column) continue;
            for (int earlier = int(words.size()) - 1; earlier >= -1; earlier--) {
                const Word word = add_multiple(earlier < 0 ? Word{} : words[earlier], 1, rows[i], blocks * m);
                for (int factor = 1; factor < scalars; factor++) words.push_back(add_multiple({}, factor, word, n));
            }
        }
        if (words.empty()) checks.push_back(column);
        if (!words.empty()) choices.push_back(words), in_block[column / m]++;
    }
    return *std::max_element(in_block.begin(), in_block.end());
}

void examine_all_shifts(const Word& body) {
    const Word first = encode(body);
    Word word = first;
    do {
        examine(word);
        word = encode(shifted_body(word));
    } while (word != first);
}

// Visits `start` plus one choice at each of `count` positions from `begin` up to `end`, in every way. The visitor also
// gets the position after the last one used. With `is_scaled`, the multiples of the first choice are left out.
using Visitor = std::function<void(const Word&, int)>;
void combine(const Word& start, int count, int begin, int end, bool is_scaled, const Visitor& visit) {
    if (count == 0) return visit(start, begin);
    for (int i = begin; i + count <= end; i++)
        for (std::size_t choice = 0; choice < choices[i].size(); choice += is_scaled ? scalars - 1 : 1)
            combine(add_multiple(start, 1, choices[i][choice], blocks * m), count - 1, i + 1, end, false, visit);
}

// Examines every body of weight at most `heaviest` whose message has `weight` nonzero symbols, up to a scalar.
// Each is u - v, where v is made of the last `stored` of those symbols and comes from a table.
void examine_messages(int weight, int heaviest) {
    const int positions = int(choices.size());
    int stored = 0;
    for (double size = positions * (q - 1.0); stored < weight / 2 && size <= kMaxEntries;) {
        stored++;
        size *= (positions - stored) * (q - 1.0) / (stored + 1);
    }
    std::vector<unsigned char> table(stored ? 0 : padded_length);
    std::vector<int> first_positions(stored ? 0 : 1, positions);
    const auto body_at = [&](std::size_t entry) { return table.data() + entry * padded_length; };
    for (int i = positions - 1; i >= 0 && stored; i--)
        for (const Word& choice : choices[i])
            combine(choice, stored - 1, i + 1, positions, false, [&](const Word& v, int) {
                table.insert(table.end(), v.begin(), v.begin() + padded_length);
                first_positions.push_back(i);
            });

    // u and v differ in at most heaviest - weight check positions, so they agree on one of that many groups plus one.
    // Where the groups would be too small to help, there is one, and it is empty.
    int groups = heaviest - weight + 1;
    int group_size = std::min(int(checks.size()) / groups, int(std::log(kMaxKeys) / std::log(q)));
    if (std::pow(q, group_size) < 4 * groups) groups = 1, group_size = 0;
    const auto key = [&](const unsigned char* word, int group) {
        int value = 0;
        for (int j = 0; j < group_size; j++) value = value * q + word[checks[group * group_size + j]];
        return value * groups + group;
    };
    std::vector<std::vector<int>> entries_by_key(groups * std::lround(std::pow(q, group_size)));
    for (int entry = 0; entry < int(first_positions.size()); entry++)
        for (int group = 0; group < groups; group++) entries_by_key[key(body_at(entry), group)].push_back(entry);

    combine({}, weight - stored, 0, positions - stored, true, [&](const Word& u, int next_position) {
        for (int group = 0; group < groups; group++)
            for (const int entry : entries_by_key[key(u.data(), group)]) {
                if (first_positions[entry] < next_position) break;  // They fall along the table.
                if (distance_between(u.data(), body_at(entry)) > heaviest) continue;
                Word v{};
                std::copy_n(body_at(entry), padded_length, v.begin());
                examine_all_shifts(add_multiple(u, negative(1), v, n));
            }
    });
}

}  // namespace

int main() {
    read_claim();
    reduce_rows();
    check_shift();
    if (is_quantum) check_that_it_contains_its_dual();
    padded_length = (blocks * m + 31) / 32 * 32;
    const int heaviest = distance - 1 + int(removed.size());
    const int most = heaviest * make_choices() / m;
    for (int weight = 1; weight <= std::min(most, int(choices.size())); weight++) {
        std::cerr << "messages of weight " << weight << " of " << most << '\n';
        examine_messages(weight, heaviest);
    }
    finish(0, "confirmed: " + claimed_parameters());
}
