// The codes that a search runs through: submodules of (R / R(X^m - c))^index of one dimension.
#pragma once

#include <memory>
#include <vector>

#include "rearrangements.hpp"
#include "row_operations.hpp"
#include "submodules.hpp"

namespace skewcodes {

// The position of a code in the order of the search.
using Index = unsigned __int128;

// The part of the module that a power of one irreducible central polynomial N kills. Its submodules are
// those of `columns` chains of `height` simple modules, each of dimension `degree`.
struct Block {
    int degree = 0, columns = 0, height = 0;
    // Digits of the prime field in one coefficient of the residue field of N.
    int digits = 0;
    // For each column, each order from 1 to `height` and each digit, a vector. N lowers the order by one.
    Word basis;
    // The number of submodules made of 0, 1, ... simple modules.
    std::vector<Index> counts;

    // About how many digits must vanish for a vector of this order to be orthogonal to its shifts. The product is
    // symmetric or alternating, which saves half of them.
    int conditions(int order) const { return degree == 1 ? digits * order : (digits * order + 1) / 2; }
};

// One of a block's basis vectors.
struct Direction {
    int column, order, digit;
};

// Under the symplectic product, positions 2i and 2i + 1 are the X and Z parts of one symbol, which counts once in a
// weight. There is no twist, the index is even, and the second half of each Block's columns are those of Z parts.
enum class Product { kNone, kEuclidean, kHermitian, kSymplectic };

// The ring automorphism X -> a X^multiplier, with a field automorphism on the coefficients.
struct Symmetry {
    int multiplier, frobenius_power;
    // X^i goes to scales[i] X^(multiplier * i mod m).
    Word scales;
    // The block that goes to each block.
    std::vector<int> source_blocks;
    // Above index 1, which of the family's rearrangements comes after it.
    int rearrangement = 0;
};

struct FamilyOptions {
    int index = 1;
    // With a product: the submodules that meet their duals in zero belong, instead of the self-orthogonal ones.
    bool lcd = false;
    // With `take_duals`: the submodules whose hull has this codimension belong, for quantum Construction X.
    int defect = 0;
    // With `take_duals`: words of a code that lie in its dual do not count, as for the distance of a quantum code.
    bool outside_dual = false;
    // Whether a walk with `take_duals` prunes. Off only to test and to time the pruning.
    bool prunes_duals = true;
};

class Family {
public:
    // With a product, only the self-orthogonal submodules belong, and `take_duals` makes their duals the codes.
    Family(std::shared_ptr<const SkewRing> ring, int length, Symbol constant, int dimension, std::vector<Block> blocks,
           Product product, bool take_duals, bool use_symmetries, FamilyOptions options = {});

    const SkewRing& ring() const { return *ring_; }
    const Field& field() const { return ring_->field(); }
    const SymbolMap& conjugate() const { return field().frobenius(product == Product::kHermitian ? field().degree() / 2 : 0); }
    const Symbol* vector(int block, int column, int order, int digit = 0) const {
        const Block& b = blocks[block];
        return &b.basis[((std::size_t(column) * b.height + order - 1) * b.digits + digit) * length];
    }
    const Symbol* vector(int block, Direction at) const { return vector(block, at.column, at.order, at.digit); }
    // The number of submodules of this dimension in the blocks from `block` on.
    Index ways(int block, int dimension) const { return ways_[block][dimension]; }
    Index size() const { return ways(0, dimension); }

    int block_length() const { return length / options.index; }
    int code_dimension() const { return take_duals ? length - dimension : dimension; }
    // Apart from the defect, if there is one.
    bool is_self_orthogonal() const { return product != Product::kNone && !options.lcd; }
    // Whether the block is small enough to hold some of the defect.
    bool is_relaxed(int block) const {
        return options.defect >= blocks[block].degree * (partners[block] == block ? 1 : 2);
    }
    bool shift_keeps_product() const { return field().multiply(constant, conjugate()[constant]) == 1; }
    // An LCD code and its dual are complementary submodules, so each column is whole or absent.
    bool has_only_summands() const { return options.lcd && shift_keeps_product(); }
    bool is_symplectic() const { return product == Product::kSymplectic; }
    int symbol_width() const { return is_symplectic() ? 2 : 1; }
    bool is_z_column(int block, int column) const { return is_symplectic() && 2 * column >= blocks[block].columns; }
    // The product of two words.
    Symbol product_of(const Symbol* a, const Symbol* b) const;
    bool is_orthogonal(const Word& word, const Polynomial& g) const { return is_orthogonal_to_rows(word, submodules.basis(g)); }
    bool is_orthogonal_to_rows(const Word& word, const Word& rows) const;

    // Every submodule of one block that is made of `size` simple modules.
    Family restricted_to(int block, int size) const {
        return {ring_, length, constant, size * blocks[block].degree, {blocks[block]}, Product::kNone, false, false, {options.index}};
    }
    // The generator of the image of the code of g. `scratch` is spoilt.
    void apply(const Symmetry& symmetry, const Polynomial& g, Polynomial& image, Polynomial& scratch) const;
    Polynomial dual_generator(const Polynomial& g) const;

    const int length, dimension;
    const Symbol constant;
    const std::vector<Block> blocks;
    const Product product;
    const bool take_duals;
    const FamilyOptions options;
    const Submodules submodules;
    const RowAdder adder;
    // The zero submodule.
    const Polynomial modulus;
    // With `take_duals`, each block as a submodule.
    std::vector<Polynomial> whole_blocks;
    std::vector<int> blocks_by_degree;
    // The whole group but its identity, the cheapest to apply first.
    std::vector<Symmetry> symmetries;
    // The one block that each block is not orthogonal to, or -1 when it is not among `blocks`.
    std::vector<int> partners;

private:
    void count_ways();
    void find_partners();
    bool find_symmetries(bool with_multipliers);
    void find_source_blocks();
    void add_rearrangements();
    bool is_central() const;
    Polynomial layer_of(int block, int order) const;
    void apply_to_blocks(const Symmetry& symmetry, const Polynomial& g, Polynomial& image, Polynomial& scratch) const;

    std::shared_ptr<const SkewRing> ring_;
    std::vector<std::vector<Index>> ways_;
    std::vector<Rearrangement> rearrangements_;
};

}  // namespace skewcodes
