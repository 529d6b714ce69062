// Adding a multiple of one row of labels to another, 32 entries at a time over fields of at most 16 elements.
#pragma once

#include <array>
#include <cstddef>

#include "field.hpp"
#include "instructions.hpp"

namespace skewcodes {

class RowAdder {
public:
    // Rows whose length is a multiple of this are the fastest.
    static constexpr std::size_t kBlock = 32;

    explicit RowAdder(const Field& field) : field_(field), is_vectorised_(vectorises(field)) {
        for (int label = 0; label < 16; label++) low_digit_[label] = label % field.characteristic();
    }

    static bool vectorises(const Field& field) { return field.order() <= 16 && avx2_available(); }

    // target[i] += factor * source[i] for i < count.
    void add_multiple(Symbol* target, const Symbol* source, Symbol factor, std::size_t count) const {
        std::size_t done = 0;
#ifdef SKEWCODES_HAS_AVX2
        if (is_vectorised_) {
            done = count / kBlock * kBlock;
            add_blocks(target, source, field_.times(factor), done);
        }
#endif
        field_.accumulate(target + done, source + done, field_.times(factor), count - done);
    }

private:
#ifdef SKEWCODES_HAS_AVX2
    SKEWCODES_AVX2 static __m256i lookup_table(const Symbol* entries) {
        return _mm256_broadcastsi128_si256(_mm_loadu_si128(reinterpret_cast<const __m128i*>(entries)));
    }

    // For a and b below the modulus: subtracting it from a smaller sum wraps round to a large byte.
    SKEWCODES_AVX2 static __m256i add_modulo(__m256i a, __m256i b, int modulus) {
        const __m256i sum = _mm256_add_epi8(a, b);
        return _mm256_min_epu8(sum, _mm256_sub_epi8(sum, _mm256_set1_epi8(modulus)));
    }

    SKEWCODES_AVX2 void add_blocks(Symbol* target, const Symbol* source, const SymbolMap& scale,
                                   std::size_t count) const {
        const __m256i products = lookup_table(scale.data());
        const __m256i low_digits = lookup_table(low_digit_.data());
        const int p = field_.characteristic();
        const int q = field_.order();
        for (std::size_t i = 0; i < count; i += kBlock) {
            auto* place = reinterpret_cast<__m256i*>(target + i);
            const __m256i a = _mm256_loadu_si256(place);
            const __m256i b =
                _mm256_shuffle_epi8(products, _mm256_loadu_si256(reinterpret_cast<const __m256i*>(source + i)));
            if (p == 2) {
                _mm256_storeu_si256(place, _mm256_xor_si256(a, b));
                continue;
            }
            // In odd characteristic, a label below 16 has at most two digits.
            const __m256i a_low = _mm256_shuffle_epi8(low_digits, a);
            const __m256i b_low = _mm256_shuffle_epi8(low_digits, b);
            const __m256i high = add_modulo(_mm256_sub_epi8(a, a_low), _mm256_sub_epi8(b, b_low), q);
            _mm256_storeu_si256(place, _mm256_add_epi8(high, add_modulo(a_low, b_low, p)));
        }
    }
#endif

    const Field& field_;
    [[maybe_unused]] const bool is_vectorised_;
    std::array<Symbol, 16> low_digit_{};
};

}  // namespace skewcodes
