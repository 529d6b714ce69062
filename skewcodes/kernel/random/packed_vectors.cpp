#include "packed_vectors.hpp"

namespace skewcodes {
namespace {

// Swaps the two off-diagonal blocks of every square of 2 * kRows rows, and goes on with ever smaller squares.
template <unsigned kBits, unsigned kRows = 32 / kBits>
void transpose_blocks(Packed* rows) {
    constexpr unsigned kShift = kRows * kBits;
    constexpr Packed kLowHalves = ~Packed{0} / ((Packed{1} << kShift) + 1);
    for (unsigned square = 0; square < 64 / kBits; square += 2 * kRows) {
        for (unsigned i = square; i < square + kRows; i++) {
            const Packed swapped = (rows[i] >> kShift ^ rows[i + kRows]) & kLowHalves;
            rows[i] ^= swapped << kShift;
            rows[i + kRows] ^= swapped;
        }
    }
    if constexpr (kRows > 1) transpose_blocks<kBits, kRows / 2>(rows);
}

}  // namespace

PackedVectors::PackedVectors(const Field& field)
    : field_(field),
      bits_(field.packing().bits()),
      entry_mask_(field.packing().mask(1)),
      scaled_bytes_(field.order(), SymbolMap{}) {
    const Packing& packing = field.packing();
    for (int label = 0; label < field.order(); label++) labels_[packing.code(label)] = label;
    for (int factor = 2; factor < field.order(); factor++) {
        SymbolMap& times = scaled_bytes_[factor];
        for (unsigned byte = 1; byte < 256; byte++) {
            const unsigned bits = bits_;
            const unsigned rest = times[byte >> bits];
            times[byte] = packing.code(field.multiply(factor, labels_[byte & entry_mask_])) | rest << bits;
        }
    }
}

int PackedVectors::first_nonzero(const Packed* vector, int words) const {
    for (int w = 0; w < words; w++) {
        if (vector[w]) return (64 * w + __builtin_ctzll(vector[w])) / bits_;
    }
    return -1;
}

void PackedVectors::list_multiples(const Packed* words, std::size_t count, Packed* multiples) const {
    const int p = field_.characteristic();
    const int q = field_.order();
    field_.packing().with_adder([&](auto add) {
        for (std::size_t i = 0; i < count; i++, multiples += q) {
            multiples[0] = 0;
            // A label is a number in base p, so each multiple is an earlier one plus that of a single digit.
            for (int digit = 1; digit < q; digit *= p) {
                const Packed step = scaled(words[i], digit);
                for (int label = digit; label < digit * p; label++)
                    multiples[label] = add(multiples[label - digit], step);
            }
        }
    });
}

void PackedVectors::transpose(Packed* rows) const {
    if (bits_ == 1) return transpose_blocks<1>(rows);
    if (bits_ == 2) return transpose_blocks<2>(rows);
    if (bits_ == 4) return transpose_blocks<4>(rows);
    transpose_blocks<8>(rows);
}

}  // namespace skewcodes
