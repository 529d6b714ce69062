// Searches of quasi-twisted codes against brute force, without Python, so that they can run under the sanitizers.
#include <algorithm>
#include <cstdio>
#include <map>
#include <tuple>

#include "random_search.hpp"
#include "search.hpp"

using namespace skewcodes;

namespace {

int passed = 0, failed = 0;

#define CHECK(condition) \
    ((condition) ? void(passed++) : void((failed++, std::printf("line %d: %s\n", __LINE__, #condition))))

// Over GF(4), in labels.
constexpr Symbol kOmega = 2, kOmegaSquared = 3;

// `chains` holds, for each column of a single block of positions, its vectors from order 1 upwards.
Block block_of(const Field& field, const std::vector<std::vector<Word>>& chains, int digits, int index) {
    Block block{1, int(chains.size()) * index, int(chains[0].size()), digits, {}, {}};
    for (int place = 0; place < index; place++)
        for (const std::vector<Word>& chain : chains)
            for (const Word& vector : chain)
                for (int digit = 0; digit < digits; digit++)
                    for (const Symbol symbol : vector)
                        for (int j = 0; j < index; j++)
                            block.basis.push_back(j == place ? field.multiply(symbol, digit ? kOmega : 1) : 0);

    block.counts.assign(block.columns * block.height + 1, 0);
    std::vector<int> heights(block.columns, 0);
    for (int carry = 0; carry < block.columns;) {
        int size = 0, slots = 0;
        for (int i = 0; i < block.columns; size += heights[i++])
            for (int j = 0; j < block.columns; j++) slots += std::max(0, heights[i] - heights[j] - (j < i));
        block.counts[size] += Index{1} << unsigned(slots * digits);
        for (carry = 0; carry < block.columns && ++heights[carry] > block.height;) heights[carry++] = 0;
    }
    return block;
}

// X^3 - 1 without a twist has three blocks, two of which are each other's Euclidean partners.
std::vector<Block> cyclic_blocks(const Field& field, int index) {
    std::vector<Block> blocks;
    for (const Word& vector : {Word{1, 1, 1}, Word{1, kOmega, kOmegaSquared}, Word{1, kOmegaSquared, kOmega}})
        blocks.push_back(block_of(field, {{vector}}, 2, index));
    return blocks;
}

// X^2 - 1 is one block: of two columns with the Frobenius twist, and of one column of height 2 without a twist.
std::vector<Block> blocks_of_length_two(const Field& field, bool is_skew, int index) {
    if (is_skew) return {block_of(field, {{Word{1, 1}}, {Word{kOmega, kOmegaSquared}}}, 1, index)};
    return {block_of(field, {{Word{1, 1}, Word{1, 0}}}, 2, index)};
}

std::vector<Word> all_words(const Family& family, const Word& submodule) {
    const Word rows = family.submodules.basis(submodule);
    std::vector<Word> words{Word(family.length, 0)};
    for (std::size_t at = 0; at < rows.size(); at += family.length)
        for (std::size_t i = 0, known = words.size(); i < 3 * known; i++) {
            Word word = words[i % known];
            family.field().accumulate(word.data(), &rows[at], family.field().times(1 + i / known), family.length);
            words.push_back(std::move(word));
        }
    return words;
}

int least_weight(const Family& family, const Word& submodule) {
    int least = family.length;
    for (const Word& word : all_words(family, submodule))
        if (const int weight = weight_of(word.data(), word.size())) least = std::min(least, weight);
    return least;
}

// The distance of each code that belongs to the family, among all the submodules of its dimension.
std::map<Word, int> codes_by_brute_force(const Family& family, const std::vector<Winner>& submodules) {
    std::map<Word, int> codes;
    for (const Winner& submodule : submodules) {
        const std::vector<Word> words = all_words(family, submodule.generator);
        const auto in_hull = [&](const Word& word) { return family.is_orthogonal(word, submodule.generator); };
        const std::size_t hull = std::count_if(words.begin(), words.end(), in_hull);
        if (family.product != Product::kNone && hull != (family.options.lcd ? 1 : words.size())) continue;
        const Word code = family.take_duals ? family.dual_generator(submodule.generator) : submodule.generator;
        codes[code] = least_weight(family, code);
    }
    return codes;
}

void check_walk(const std::shared_ptr<Family>& family, const std::map<Word, int>& codes, unsigned scramble) {
    int best = 0, count = 0;
    for (const auto& code : codes) best = std::max(best, code.second);
    for (const auto& code : codes) count += code.second == best;
    Searcher searcher(family, {1, false, scramble}, std::make_shared<Control>());
    const Outcome outcome = searcher.walk(0, family->size(), 0, 1e3);
    for (const Winner& winner : outcome.winners) count -= winner.orbit_size;
    CHECK(outcome.distance == best && count == 0);
}

void check_random_codes(const std::shared_ptr<Family>& family, const std::map<Word, int>& codes) {
    const auto control = std::make_shared<Control>();
    const auto is_right = [&](const Winner& winner) {
        return codes.count(winner.generator) && codes.at(winner.generator) == winner.distance;
    };
    RandomSearcher random(family, {}, control);
    Searcher searcher(family, {}, control);
    searcher.want(family->size());
    for (const Outcome& outcome : {random.draw(0, 30, 1, 0, 1e3, 30), random.explore(1, 2, 1e3, 30),
                                   searcher.sample(0, family->size(), 1, 0, 1e3)})
        CHECK(outcome.winners.size() >= std::min<std::size_t>(30, codes.size()) &&
              std::all_of(outcome.winners.begin(), outcome.winners.end(), is_right));
    control->stop = true;
    CHECK(random.draw(5, 30, 1, 0, 1e3, 0).reached == 5 && searcher.sample(5, 9, 1, 0, 1e3).reached == 5);
}

void test_class(bool is_skew, int block_length, int index, int dimension) {
    const auto ring = std::make_shared<SkewRing>(std::make_shared<Field>(2, Word{1, 1, 1}), is_skew);
    const std::vector<Block> blocks =
        block_length == 2 ? blocks_of_length_two(ring->field(), is_skew, index) : cyclic_blocks(ring->field(), index);
    const auto family = [&](Product product, bool take_duals, bool lcd, bool use_symmetries) {
        return std::make_shared<Family>(ring, block_length * index, 1, dimension, blocks, product, take_duals,
                                        use_symmetries, FamilyOptions{index, lcd});
    };
    const auto plain = family(Product::kNone, false, false, false);
    const Outcome all = Searcher(plain, {}, std::make_shared<Control>()).walk(0, plain->size(), 0, 1e3, false);
    CHECK(codes_by_brute_force(*plain, all.winners).size() == plain->size());

    const std::tuple<Product, bool, bool> kinds[] = {{Product::kNone, false, false},
                                                     {Product::kEuclidean, false, false},
                                                     {Product::kHermitian, true, false},
                                                     {Product::kEuclidean, false, true}};
    for (const auto& [product, take_duals, lcd] : kinds) {
        const auto symmetric = family(product, take_duals, lcd, true);
        const std::map<Word, int> codes = codes_by_brute_force(*symmetric, all.winners);
        CHECK(!codes.empty());
        for (const unsigned scramble : {0, 5}) check_walk(symmetric, codes, scramble);
        if (!codes.empty()) check_random_codes(family(product, take_duals, lcd, false), codes);
    }
}

}  // namespace

int main() try {
    test_class(false, 3, 2, 2);
    test_class(false, 3, 2, 3);
    test_class(true, 2, 3, 3);
    test_class(false, 2, 3, 2);
    std::printf("quasi-twisted searches: %d passed, %d failed\n", passed, failed);
    return failed != 0;
} catch (const std::exception& error) {
    std::printf("quasi-twisted searches: %s\n", error.what());
    return 1;
}
