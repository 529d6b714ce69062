// Searches at random for a word that shows a claim to be false. If it finds none, that is EVIDENCE AND NO PROOF.
//
//     c++ -std=c++17 -O3 -march=native random_search.cpp -o random_search
//     ./random_search [CHANCE [SEED]] < c_42_25_10_4.claim
//
// If the claim is false, it is let through with a probability of at most CHANCE, by default 0.001. That assumes nothing
// about the code, and NOTHING ABOUT SHIFTS: only that the shuffles are random. A light word with many different shifts
// is far less likely to be missed, but no credit is taken for that. claim.hpp describes the input.
//
// The method is Dumer's. A trial draws two disjoint sets of positions, left and right, and meets EVERY codeword that
// has at most so many nonzero symbols on each, whatever the rank of those positions. So a given word is met with a
// probability that depends on its weight alone, and is least for the heaviest that matters. Trials are independent.
#include <bitset>
#include <cstdint>
#include <random>
#include <utility>

#include "claim.hpp"

namespace {

// A symbol is its digits in base p, each in `bits` bits, and a limb of 64 bits holds `per_limb` symbols.
using Limb = std::uint64_t;
int degree, bits, per_limb;
Limb digit_ones, symbol_tops;  // the lowest bit of each digit, and the highest of each symbol

Limb bit(int position) { return Limb{1} << unsigned(position); }

void make_layout() {
    degree = int(std::lround(std::log(q) / std::log(p)));
    bits = p == 2 ? 1 : 1 + int(std::ceil(std::log2(p)));
    per_limb = 64 / (degree * bits);
    for (int i = 0; i < 64 / bits; i++) digit_ones |= bit(i * bits);
    for (int i = 1; i <= per_limb; i++) symbol_tops |= bit(i * degree * bits - 1);
}

Limb add_digits(Limb x, Limb y) {
    if (p == 2) return x ^ y;
    const Limb at_least_p = (x + y + digit_ones * (bit(bits - 1) - p)) >> unsigned(bits - 1) & digit_ones;
    return x + y - at_least_p * p;
}

struct Place {
    int limb, shift;
};
Place place_of(int column, int digit) { return {column / per_limb, (column % per_limb * degree + digit) * bits}; }

struct Side {
    int size, most_nonzero;
};
struct Plan {
    Side left, right;
    double left_words, success, cost = HUGE_VAL;
};

// Any plan would be right. This one is the cheapest for each success, by rough costs in nanoseconds.
Plan best_plan(int length, int rank) {
    std::vector<std::vector<double>> choose(length + 1, std::vector<double>(length + 9));
    for (int i = 0; i <= length; i++)
        for (int j = 0; j <= i; j++) choose[i][j] = j ? choose[i - 1][j - 1] + choose[i - 1][j] : 1;
    const auto words = [&](Side side) {
        double total = 0;
        for (int i = side.most_nonzero; i >= 0; i--) total = total * (q - 1) + choose[side.size][i];
        return total;
    };
    const int weight = std::min(distance - 1, length);
    Plan best{};
    for (int both = (rank + degree - 1) / degree; both <= length && both * degree - rank <= 64 / bits; both++)
        for (int size = 0; size <= both; size++)
            for (int limits = 0; limits < 5 * 8; limits++) {
                const Side left{size, limits / 8}, right{both - size, limits % 8};
                const double stored = 1 + words(left) / (scalars - 1),
                             matches = stored / std::pow(p, both * degree - rank);
                if (stored > 1e5) continue;
                double success = 0;
                for (int i = 0; i <= left.most_nonzero; i++)
                    for (int j = 0; j <= right.most_nonzero && i + j <= weight; j++)
                        success += choose[left.size][i] * choose[right.size][j] * choose[length - both][weight - i - j];
                success = std::min(success / choose[length][weight], 0.999999);
                const double cost = (4.0 * rank * rank + 10 * stored + words(right) * (6 + 15 * matches)) / success;
                if (cost < best.cost) best = {left, right, stored, success, cost};
            }
    if (best.cost > 1e18) finish(3, "the search would take too long");
    return best;
}

template <int kLimbs>
class Search {
    using Packed = std::array<Limb, kLimbs>;
    // A codeword that should have certain symbols on the two sides, and some digits of what it has there in excess.
    struct Item {
        Packed word;
        Limb key;
    };
    std::vector<int> columns_;
    std::vector<Packed> basis_;   // over GF(p)
    std::vector<Packed> unseen_;  // the codewords that are 0 on both sides
    std::vector<Item> singles_;   // at i q + x, the item for the symbol x at columns_[i] and 0 elsewhere

    static Packed add(Packed x, const Packed& y) {
        for (int i = 0; i < kLimbs; i++) x[i] = add_digits(x[i], y[i]);
        return x;
    }
    static Item add(const Item& x, const Item& y) { return {add(x.word, y.word), add_digits(x.key, y.key)}; }
    static int digit(const Packed& x, Place at) { return int(x[at.limb] >> unsigned(at.shift) & (bit(bits) - 1)); }

    // Reduces the basis on the first `count` columns. Returns, for each of their digits, its row or else -1.
    std::vector<int> eliminate(int count, int& rank) {
        std::vector<int> row_of(count * degree, -1);
        std::vector<Packed> cancelling(p);
        rank = 0;
        for (int i = 0; i < count * degree; i++) {
            const Place at = place_of(columns_[i / degree], i % degree);
            const auto row = std::find_if(basis_.begin() + rank, basis_.end(), [&](auto& x) { return digit(x, at); });
            if (row == basis_.end()) continue;
            std::swap(*row, basis_[rank]);
            for (Packed x = basis_[rank]; digit(x, at); x = add(x, basis_[rank])) cancelling[p - digit(x, at)] = x;
            for (Packed& x : basis_) x = add(x, cancelling[digit(x, at)]);
            basis_[rank] = cancelling[p - 1];
            row_of[i] = rank++;
        }
        return row_of;
    }

    // The codewords with given symbols on the two sides are the sum of their singles plus an unseen one. If there are
    // any, the keys add up to 0.
    void prepare(int count) {
        int rank = 0;
        const std::vector<int> row_of = eliminate(count, rank);
        if (std::pow(p, int(basis_.size()) - rank) > 1e6) finish(3, "too many positions depend on each other");
        unseen_.assign(1, {});
        for (std::size_t row = rank; row < basis_.size(); row++)
            for (std::size_t i = 0, more = unseen_.size() * (p - 1); i < more; i++)
                unseen_.push_back(add(unseen_[i], basis_[row]));
        std::vector<Item> units(count * degree);
        for (int i = 0; i < count * degree; i++) units[i].word = row_of[i] < 0 ? Packed{} : basis_[row_of[i]];
        for (int i = 0, shift = 0; i < count * degree && shift + bits <= 64; i++) {
            if (row_of[i] >= 0) continue;
            const Place at = place_of(columns_[i / degree], i % degree);
            for (Item& unit : units) unit.key |= digit(unit.word, at) * bit(shift);
            units[i].key = (p - 1) * bit(shift);
            shift += bits;
        }
        singles_.assign(count * q, {});
        for (int i = 0; i < count; i++)
            for (int d = 0, value = 1; d < degree; d++, value *= p)
                for (int x = value; x < value * p; x++)
                    singles_[i * q + x] = add(singles_[i * q + x - value], units[i * degree + d]);
    }

    // Visits, as two summands, `start` plus every way to have 1 to `most` nonzero symbols from `begin` up to `end`.
    // With `is_scaled`, the first symbol has the leading coordinate 1.
    template <class Visitor>
    void walk(const Item& start, int most, int begin, int end, bool is_scaled, const Visitor& visit) const {
        for (int i = begin; i < end && most > 0; i++)
            for (int x = 1; x < q; x++) {
                if (is_scaled && x != 1 && x / scalars != 1) continue;
                visit(start, singles_[i * q + x]);
                if (most > 1) walk(add(start, singles_[i * q + x]), most - 1, i + 1, end, false, visit);
            }
    }

    static void examine_difference(const Packed& u, const Packed& v) {
        int weight = 0;
        for (int i = 0; i < kLimbs; i++) {
            const Limb x = u[i] ^ v[i];
            weight += int(std::bitset<64>((((x & ~symbol_tops) + ~symbol_tops) | x) & symbol_tops).count());
        }
        if (weight == 0 || weight >= distance) return;
        Word word{};
        for (int j = 0; j < n; j++)
            for (int d = degree - 1; d >= 0; d--)
                word[j] = word[j] * p + (digit(u, place_of(j, d)) + p - digit(v, place_of(j, d))) % p;
        examine(word);
    }

public:
    void run(double chance, std::uint64_t seed) {
        for (int j = 0; j < n; j++)
            if (!std::count(removed.begin(), removed.end(), j)) columns_.push_back(j);
        for (const Word& row : rows)
            for (int factor = 1; factor < scalars; factor *= p) {
                Packed& packed = basis_.emplace_back();
                for (const int j : columns_)
                    for (int d = 0, x = product[factor][row[j]]; d < degree; d++, x /= p)
                        packed[place_of(j, d).limb] |= x % p * bit(place_of(j, d).shift);
            }
        int rank = 0;
        eliminate(int(columns_.size()), rank);
        if (rank < int(basis_.size())) finish(1, "FALSE: a word lies within the removed positions");

        const Plan plan = best_plan(int(columns_.size()), rank);
        const int middle = plan.left.size, end = middle + plan.right.size;
        const long long trials = std::llround(std::ceil(std::log(chance) / std::log1p(-plan.success)));
        std::cerr << trials << " trials with the seed " << seed << ", each with the chance " << plan.success << '\n';
        // The items of the left side, chained by the hash of their keys. The number 0 ends a chain.
        const int hash_bits = 4 + int(std::log2(plan.left_words));
        const auto hash = [=](Limb key) { return key * 0x9E3779B97F4A7C15U >> unsigned(64 - hash_bits); };
        std::vector<Item> table;
        std::vector<std::uint32_t> first, next;
        const auto store = [&](const Item& x, const Item& y) {
            table.push_back(add(x, y));
            next.push_back(std::exchange(first[hash(table.back().key)], std::uint32_t(next.size())));
        };
        const auto look_up = [&](const Item& x, const Item& y) {
            const Limb key = add_digits(x.key, y.key);
            for (std::uint32_t i = first[hash(key)]; i; i = next[i])
                if (table[i].key == key)
                    for (const Packed& z : unseen_) examine_difference(table[i].word, add(add(x.word, y.word), z));
        };
        std::mt19937_64 generator(seed);
        for (long long trial = 0; trial < trials; trial++) {
            std::shuffle(columns_.begin(), columns_.end(), generator);
            prepare(end);
            table.assign(1, {}), next.assign(1, 0), first.assign(bit(hash_bits), 0);
            store({}, {});
            walk({}, plan.left.most_nonzero, 0, middle, true, store);
            look_up({}, {});
            walk({}, plan.right.most_nonzero, middle, end, false, look_up);
        }
        std::cout << "no proof, but evidence for " << claimed_parameters()
                  << ": a lighter word is missed with a chance "
                  << "of at most " << std::exp(double(trials) * std::log1p(-plan.success)) << '\n';
    }
};

}  // namespace

int main(int count, char** arguments) {
    char *after_chance = nullptr, *after_seed = nullptr;
    const double chance = count > 1 ? std::strtod(arguments[1], &after_chance) : 0.001;
    const std::uint64_t seed = count > 2 ? std::strtoull(arguments[2], &after_seed, 10) : std::random_device()();
    if (count > 3 || !(chance > 0 && chance < 1) || (count > 1 && *after_chance) || (count > 2 && *after_seed))
        finish(2, "bad input: expected at most a chance between 0 and 1, and a whole number as the seed");
    read_claim();
    reduce_rows();
    if (is_quantum) check_that_it_contains_its_dual();
    make_layout();
    if (n <= 4 * per_limb)
        Search<4>().run(chance, seed);
    else if (n <= 8 * per_limb)
        Search<8>().run(chance, seed);
    else
        Search<kMaxLength / 4>().run(chance, seed);
}
