#include "weights.hpp"

#include <algorithm>
#include <cmath>
#include <stdexcept>

#include "instructions.hpp"
#include "prover.hpp"
#include "systematic.hpp"

namespace skewcodes {
namespace {

using Counts = std::vector<std::uint64_t>;
using PackedRow = std::vector<Packed>;

constexpr std::size_t kTableWords = 4096, kPrefixesPerJob = 256;
// Successive words count into different copies of the histogram, so that they do not wait for each other.
constexpr std::size_t kCopies = 4;

// The table is closed under negation, so distances from the prefix are distributed as weights of sums.
// Each run of `width` packed words holds the columns of the same symbols. WORDS and WIDTH are 0 if not known yet.
template <int BITS, int WORDS, int WIDTH>
void count_distances(const Packed* table, std::size_t entries, const PackedRow& row, std::size_t run_time_width,
                     std::uint64_t* counts) {
    const std::size_t words = WORDS ? WORDS : row.size(), width = WIDTH ? WIDTH : run_time_width;
    const Packed* const prefix = row.data();
    for (std::size_t i = 0; i < entries; i++, table += words) {
        int weight = 0;
        for (std::size_t w = 0; w < words; w += width) {
            Packed differences = 0;
            for (std::size_t j = w; j < w + width; j++) differences |= table[j] ^ prefix[j];
            weight += packed_weight<BITS>(differences);
        }
        counts[weight * kCopies + i % kCopies]++;
    }
}

template <int BITS>
void count_portably(const Packed* table, std::size_t entries, const PackedRow& prefix, int width, Counts& counts) {
    if (prefix.size() == 1) count_distances<BITS, 1, 1>(table, entries, prefix, width, counts.data());
    else if (prefix.size() == 2 && width == 1) count_distances<BITS, 2, 1>(table, entries, prefix, width, counts.data());
    else if (prefix.size() == 2) count_distances<BITS, 2, 2>(table, entries, prefix, width, counts.data());
    else if (width == 1) count_distances<BITS, 0, 1>(table, entries, prefix, width, counts.data());
    else count_distances<BITS, 0, 0>(table, entries, prefix, width, counts.data());
}

#ifdef SKEWCODES_HAS_AVX2
template <int BITS>
SKEWCODES_AVX2_ENTRY void count_with_avx2(const Packed* table, std::size_t entries, const PackedRow& prefix, int width, Counts& counts) {
    count_portably<BITS>(table, entries, prefix, width, counts);
}
#endif

template <class Adder>
class LineCounter {
public:
    LineCounter(const Field& field, const Systematic& code, int width, const Settings& settings, Adder add)
        : field_(field), settings_(settings), add_(add), width_(width), length_(code.length() / width),
          words_(width * field.packing().words_for(length_)) {
        const Packing& packing = field.packing();
        const int per_word = packing.symbols_per_word();
        const Word rows = code.generator();
        for (int i = 0; i < code.dimension; i++)
            for (int unit = 1; unit < field.order(); unit *= field.characteristic()) {
                PackedRow& row = basis_.emplace_back(words_, 0);
                const Symbol* entry = &rows[i * code.length()];
                for (int j = 0; j < length_; j++)
                    for (int column = 0; column < width; column++)
                        row[j / per_word * width + column] |= packing.code(field.multiply(unit, *entry++)) << j % per_word * Adder::bits;
            }
    }

    // Each line has one word whose last nonzero message symbol is 1: that row plus any word of the rows before it.
    Counts run(Control& control) {
        Counts total(length_ + 1, 0);
        const int p = field_.characteristic();
        table_.assign(words_, 0);
        std::size_t tabled = 0;
        for (std::size_t lead = 0; lead < basis_.size(); lead += field_.degree()) {
            for (; tabled < lead && (table_.size() * p <= kTableWords || tabled == 0); tabled++) {
                const std::size_t before = table_.size();
                for (std::size_t i = 0; i < before * (p - 1); i++) table_.push_back(add_(table_[i], basis_[tabled][i % words_]));
            }
            count_coset(tabled, lead, total, control);
        }
        return total;
    }

private:
    void add_to(PackedRow& sum, const PackedRow& row) const {
        for (std::size_t w = 0; w < words_; w++) sum[w] = add_(sum[w], row[w]);
    }

    void count_table(const PackedRow& prefix, Counts& counts) const {
        const std::size_t entries = table_.size() / words_;
#ifdef SKEWCODES_HAS_AVX2
        if (!settings_.portable && avx2_available()) return count_with_avx2<Adder::bits>(table_.data(), entries, prefix, width_, counts);
#endif
        count_portably<Adder::bits>(table_.data(), entries, prefix, width_, counts);
    }

    void count_coset(std::size_t tabled, std::size_t lead, Counts& total, Control& control) const {
        const unsigned p = field_.characteristic();
        std::uint64_t prefixes = 1;
        for (std::size_t i = tabled; i < lead; i++) prefixes *= p;
        std::atomic<std::uint64_t> next{0};
        std::mutex total_lock;
        run_on_threads(prefixes > kPrefixesPerJob ? settings_.threads : 1, [&](int) {
            Counts counts((length_ + 1) * kCopies, 0);
            for (std::uint64_t first; (first = next.fetch_add(kPrefixesPerJob)) < prefixes && !control.stopped();) {
                PackedRow prefix = basis_[lead];
                for (std::uint64_t rest = first, row = tabled; rest; rest /= p, row++)
                    for (unsigned times = rest % p; times; times--) add_to(prefix, basis_[row]);
                const std::uint64_t end = std::min<std::uint64_t>(prefixes, first + kPrefixesPerJob);
                for (std::uint64_t index = first; index < end; index++) {
                    count_table(prefix, counts);
                    // Every digit that changes when the index goes up rises by one modulo p.
                    for (std::uint64_t rest = index, row = tabled; row < lead; rest /= p, row++) {
                        add_to(prefix, basis_[row]);
                        if (rest % p != p - 1) break;
                    }
                }
                control.advance(double(end - first) * (table_.size() / words_));
            }
            const std::lock_guard<std::mutex> hold(total_lock);
            for (std::size_t i = 0; i < counts.size(); i++) total[i / kCopies] += counts[i];
        });
        if (control.stopped()) throw Stopped();
    }

    const Field& field_;
    const Settings& settings_;
    const Adder add_;
    const int width_, length_;
    const std::size_t words_;
    // A basis of the code over the prime field.
    std::vector<PackedRow> basis_;
    std::vector<Packed> table_;
};

}  // namespace

Counts count_lines_by_weight(const Field& field, const Word& rows, int length, int symbol_width, const Settings& settings,
                             Control& control) {
    if (length < 1 || length > kMaxLength || rows.size() % length || symbol_width < 1 || length % symbol_width)
        throw std::invalid_argument("expected whole rows of a length that the kernel supports");
    field.check_labels(rows);
    const Systematic code = systematic_form(field, rows, natural_order(length), control);
    control.total = (std::pow(field.order(), code.dimension) - 1) / (field.order() - 1);
    if (control.total > 1e18) throw std::length_error("the code has too many words to count");
    return field.packing().with_adder([&](auto add) { return LineCounter(field, code, symbol_width, settings, add).run(control); });
}

}  // namespace skewcodes
