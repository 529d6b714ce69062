// Vectors whose entries are packed into 64-bit words, and their multiples.
#pragma once

#include <array>
#include <vector>

#include "field.hpp"

namespace skewcodes {

class PackedVectors {
public:
    explicit PackedVectors(const Field& field);

    const Field& field() const { return field_; }
    int bits() const { return bits_; }
    int per_word() const { return 64 / bits_; }
    int words_for(int entries) const { return (entries * bits_ + 63) / 64; }

    Symbol entry(const Packed* vector, unsigned index) const {
        const unsigned bit = index * bits_;
        return labels_[vector[bit / 64] >> bit % 64 & entry_mask_];
    }
    void set_entry(Packed* vector, unsigned index, Symbol value) const {
        const unsigned bit = index * bits_;
        vector[bit / 64] = (vector[bit / 64] & ~(entry_mask_ << bit % 64)) | field_.packing().code(value) << bit % 64;
    }
    // The index of the first nonzero entry, or -1.
    int first_nonzero(const Packed* vector, int words) const;

    Packed sum(Packed a, Packed b) const {
        if (field_.characteristic() == 2) return a ^ b;
        return field_.packing().with_adder([&](auto add) { return add(a, b); });
    }
    Packed scaled(Packed word, Symbol factor) const {
        if (factor <= 1) return factor ? word : 0;
        const SymbolMap& times = scaled_bytes_[factor];
        Packed product = 0;
        for (unsigned shift = 0; shift < 64; shift += 8) product |= Packed{times[word >> shift & 255U]} << shift;
        return product;
    }
    void add_multiple(Packed* target, const Packed* source, Symbol factor, int words) const {
        for (int w = 0; w < words; w++) target[w] = sum(target[w], scaled(source[w], factor));
    }
    // Sets multiples[q * i + c] to c times words[i], for every label c.
    void list_multiples(const Packed* words, std::size_t count, Packed* multiples) const;
    // Transposes a square matrix with one word for each row.
    void transpose(Packed* rows) const;

private:
    const Field& field_;
    const int bits_;
    const Packed entry_mask_;
    SymbolMap labels_{};
    // For each factor, its product with a byte of packed entries.
    std::vector<SymbolMap> scaled_bytes_;
};

}  // namespace skewcodes
