#include "family.hpp"

#include <algorithm>
#include <cstring>
#include <map>
#include <numeric>
#include <stdexcept>

namespace skewcodes {
namespace {

// Counts that the search never reaches may be larger than an Index; they stop here.
constexpr Index kTooMany = Index{1} << 126;
// Matching blocks takes about n^2 steps for each symmetry. Past this many, a subgroup is used.
constexpr double kSymmetryWorkLimit = 3e8;
// Above index 1, a code that is the least of its orbit meets the whole group again in every piece of a search.
constexpr double kLargestGroup = 2e4, kRearrangementWorkLimit = 3e7;

}  // namespace

Family::Family(std::shared_ptr<const SkewRing> ring, int length, Symbol constant, int dimension, std::vector<Block> given,
               Product product, bool take_duals, bool use_symmetries, FamilyOptions options)
    : length(length),
      dimension(dimension),
      constant(constant),
      blocks(std::move(given)),
      product(product),
      take_duals(take_duals),
      options(options),
      submodules(ring, length, options.index, constant),
      adder(ring->field()),
      modulus(submodules.zero()),
      ring_(std::move(ring)) {
    if (length < 1 || dimension < 0 || dimension > length || constant == 0 || constant >= field().order())
        throw std::invalid_argument("expected 0 <= dimension <= length and a nonzero constant");
    if (is_symplectic() && (options.index % 2 || ring_->twist_order() > 1 || options.lcd || options.defect))
        throw std::invalid_argument("expected an even index and no twist for the symplectic product");
    for (const Block& block : blocks) {
        field().check_labels(block.basis);
        if (block.basis.size() != std::size_t(block.columns) * block.height * block.digits * length ||
            int(block.counts.size()) != block.columns * block.height + 1)
            throw std::invalid_argument("expected a basis and counts that fit the block");
    }
    count_ways();
    blocks_by_degree = natural_order(blocks.size());
    std::stable_sort(blocks_by_degree.begin(), blocks_by_degree.end(), [&](int a, int b) { return blocks[a].degree < blocks[b].degree; });
    partners.assign(blocks.size(), -1);
    if (product != Product::kNone && shift_keeps_product()) find_partners();
    for (std::size_t b = 0; b < blocks.size() && take_duals; b++) whole_blocks.push_back(layer_of(b, blocks[b].height));
    if (options.index > 1) rearrangements_ = list_rearrangements(*ring_, block_length(), options.index, constant, {{1}, 1, false});
    if (!use_symmetries || !(find_symmetries(true) || find_symmetries(false))) return;
    find_source_blocks();
    if (options.index > 1) add_rearrangements();
}

Polynomial Family::layer_of(int block, int order) const {
    Polynomial layer = modulus, scratch;
    for (int column = 0; column < blocks[block].columns; column++) {
        scratch.assign(vector(block, column, order), vector(block, column, order) + length);
        submodules.add(layer, scratch);
    }
    return layer;
}

Symbol Family::product_of(const Symbol* a, const Symbol* b) const {
    const Field& f = field();
    if (!is_symplectic()) return f.inner_product(a, b, conjugate(), length);
    int i = 0;
    Packed bits = 0;
    // Over GF(2), eight positions at a time. A word of b has the two bytes of each pair swapped.
    for (; f.order() == 2 && i + 8 <= length; i += 8) {
        constexpr Packed even_bytes = lane_ones(16);
        Packed left, right;
        std::memcpy(&left, a + i, 8), std::memcpy(&right, b + i, 8);
        bits ^= left & ((right & even_bytes) << 8 | (right >> 8 & even_bytes));
    }
    Symbol total = __builtin_parityll(bits);
    for (; i < length; i += 2) total = f.add(total, f.subtract(f.multiply(a[i], b[i + 1]), f.multiply(a[i + 1], b[i])));
    return total;
}

bool Family::is_orthogonal_to_rows(const Word& word, const Word& rows) const {
    for (std::size_t at = 0; at < rows.size(); at += length)
        if (product_of(word.data(), &rows[at])) return false;
    return true;
}

bool Family::is_central() const {
    return block_length() % ring().twist_order() == 0 && ring().theta()[constant] == constant;
}

void Family::count_ways() {
    ways_.assign(blocks.size() + 1, std::vector<Index>(dimension + 1, 0));
    ways_.back()[0] = 1;
    for (int b = int(blocks.size()) - 1; b >= 0; b--)
        for (int total = 0; total <= dimension; total++)
            for (int size = 0; size < int(blocks[b].counts.size()) && size * blocks[b].degree <= total; size++) {
                const Index here = blocks[b].counts[size], later = ways_[b + 1][total - size * blocks[b].degree];
                const Index both = later && here > kTooMany / later ? kTooMany : here * later;
                ways_[b][total] = std::min(kTooMany, ways_[b][total] + both);
            }
}

void Family::find_partners() {
    // A nonzero vector is orthogonal to every block but one, and cannot be orthogonal to all of that one.
    const auto meets = [&](const Symbol* word, int b) {
        for (int column = 0; column < blocks[b].columns; column++)
            for (int order = 1; order <= blocks[b].height; order++)
                for (int digit = 0; digit < blocks[b].digits; digit++)
                    if (product_of(word, vector(b, column, order, digit))) return true;
        return false;
    };
    for (std::size_t a = 0; a < blocks.size(); a++)
        for (std::size_t b = 0; b < blocks.size() && partners[a] < 0; b++)
            if (meets(vector(a, 0, 1), b)) partners[a] = b;
}

// Keeps the automorphisms that send X^n - c to a multiple of itself, and that keep the product.
bool Family::find_symmetries(bool with_multipliers) {
    const Field& f = field();
    const int m = ring().twist_order(), length = block_length();
    const bool may_wrap = product == Product::kNone || shift_keeps_product();
    const int last_multiplier = with_multipliers && is_central() && may_wrap ? length : 1;
    symmetries.clear();
    for (int multiplier = 1; multiplier <= last_multiplier; multiplier += m) {
        if (std::gcd(multiplier, length) != 1) continue;
        for (int a = 1; a < f.order(); a++) {
            if (product != Product::kNone && f.multiply(a, conjugate()[a]) != 1) continue;
            Word scales(length + 1, 1);
            for (int i = 0; i < length; i++) {
                const bool wraps = i * multiplier % length + multiplier >= length;
                scales[i + 1] = f.multiply(f.multiply(scales[i], ring().theta(i)[a]), wraps ? constant : 1);
            }
            for (int power = 0; power < f.degree(); power++) {
                const bool is_identity = multiplier == 1 && a == 1 && power == 0;
                if (scales[length] == f.frobenius(power)[constant] && !is_identity)
                    symmetries.push_back({multiplier, power, scales, {}, 0});
            }
        }
        if (double(symmetries.size()) * this->length * this->length > kSymmetryWorkLimit) {
            symmetries.clear();
            return false;
        }
    }
    return true;
}

void Family::find_source_blocks() {
    std::map<Polynomial, int> block_with_socle;
    Polynomial image, scratch;
    for (std::size_t b = 0; b < blocks.size(); b++) block_with_socle[layer_of(b, 1)] = b;
    for (Symmetry& symmetry : symmetries) {
        symmetry.source_blocks.resize(blocks.size());
        for (const auto& [socle, b] : block_with_socle) {
            apply(symmetry, socle, image, scratch);
            symmetry.source_blocks[block_with_socle.at(image)] = b;
        }
    }
}

// Takes the largest group that is small enough. Blocks can be multiplied on the right only when X^m - c is central.
void Family::add_rearrangements() {
    Word scalars;
    for (int a = 1; a < (is_central() ? field().order() : 2); a++)
        if (product == Product::kNone || field().multiply(a, conjugate()[a]) == 1) scalars.push_back(a);
    const int shifts = is_central() && (product == Product::kNone || shift_keeps_product()) ? block_length() : 1;
    const std::vector<Symmetry> of_ring = symmetries;
    const Symmetry identity{1, 0, Word(block_length() + 1, 1), natural_order(blocks.size()), 0};
    std::vector<RearrangementGroup> groups{{scalars, shifts, true}, {scalars, shifts, false}, {scalars, 1, true}, {{1}, 1, true}, {{1}, 1, false}};
    if (is_symplectic()) groups = symplectic_groups(field(), scalars, shifts);
    const RearrangementGroup* best = &groups.back();
    for (const RearrangementGroup& group : groups) {
        const double size = group.listed_size(options.index), order = size * (of_ring.size() + 1);
        if (order <= kLargestGroup && order * length * length <= kRearrangementWorkLimit && size > best->listed_size(options.index))
            best = &group;
    }
    rearrangements_ = list_rearrangements(ring(), block_length(), options.index, constant, *best);
    for (std::size_t r = 1; r < rearrangements_.size(); r++)
        for (std::size_t s = 0; s <= of_ring.size(); s++) {
            symmetries.push_back(s ? of_ring[s - 1] : identity);
            symmetries.back().rearrangement = r;
        }
}

void Family::apply_to_blocks(const Symmetry& symmetry, const Polynomial& g, Polynomial& image, Polynomial& scratch) const {
    const Field& f = field();
    const SymbolMap& automorphism = f.frobenius(symmetry.frobenius_power);
    const Rearrangement& then = rearrangements_[symmetry.rearrangement];
    const int index = options.index, m = block_length(), dimension = submodules.dimension(g);
    image = modulus;
    // Most submodules need only some of their generators.
    for (int row = index - 1; row >= 0 && submodules.dimension(image) < dimension; row--) {
        const Symbol* generator = submodules.generator(g, row);
        if (!generator) continue;
        scratch.resize(length);
        for (int i = 0, power = 0; i < m; i++) {
            const SymbolMap& scale = f.times(symmetry.scales[i]);
            for (int j = 0, between = power * index; j < index; j++, between++) {
                Symbol& target = scratch[then.targets[between]];
                target = f.multiply(then.scales[between], scale[automorphism[generator[i * index + j]]]);
                if (then.mixes[between]) target = f.add(target, f.multiply(then.mixes[between], scale[automorphism[generator[i * index + (j ^ 1)]]]));
            }
            power += symmetry.multiplier;
            if (power >= m) power -= m;
        }
        submodules.add(image, scratch);
    }
}

void Family::apply(const Symmetry& symmetry, const Polynomial& g, Polynomial& image, Polynomial& scratch) const {
    if (options.index > 1) return apply_to_blocks(symmetry, g, image, scratch);
    const Field& f = field();
    const SymbolMap& automorphism = f.frobenius(symmetry.frobenius_power);
    if (symmetry.multiplier == 1) {
        const SymbolMap& to_monic = f.times(f.invert(symmetry.scales[degree_of(g)]));
        image.resize(g.size());
        for (std::size_t i = 0; i < g.size(); i++) image[i] = to_monic[f.multiply(symmetry.scales[i], automorphism[g[i]])];
        return;
    }
    scratch.assign(length, 0);
    for (int i = 0, position = 0; i <= degree_of(g); i++) {
        scratch[position] = f.multiply(symmetry.scales[i], automorphism[g[i]]);
        position += symmetry.multiplier;
        if (position >= length) position -= length;
    }
    ring().right_gcd(image = modulus, scratch);
}

// The dual has one monic word of degree k, found from the rows X^i g by back substitution.
Polynomial Family::dual_generator(const Polynomial& g) const {
    if (options.index > 1) return submodules.dual(g, conjugate(), is_symplectic());
    if (degree_of(g) == 0) return modulus;
    const Field& f = field();
    const int k = length - degree_of(g);
    Polynomial dual(k + 1, 0);
    dual[k] = 1;
    for (int i = k - 1; i >= 0; i--) {
        const SymbolMap& twist = ring().theta(i);
        const Symbol rest = f.inner_product(&dual[i + 1], g.data() + 1, twist, std::min(k - i, degree_of(g)));
        dual[i] = f.negate(f.multiply(rest, f.invert(twist[g[0]])));
    }
    for (Symbol& coefficient : dual) coefficient = conjugate()[coefficient];
    return dual;
}

}  // namespace skewcodes
