// Guessing the span of the entries of each block.
//
// Write a block as a matrix over K with a row for each of the m coordinates of F, and call these rows its slices. Each
// slice is free, or else a combination of the block's earlier free slices, which is one condition over K for each
// position. As in supports.cpp, the weight is the number of free slices. The code has dimension km over K, so a wrong
// path ends after about km/n combinations. A scalar brings 1 into the span of the first nonzero block, whose slice 0
// is then free and needed in no combination.
#include <stdexcept>

#include "shared_search.hpp"

namespace skewcodes {
namespace {

// Vectors over GF(2), with 64 symbols to a unit.
struct BinaryVectors {
    using Unit = std::uint64_t;
    static constexpr int kSymbolsInUnit = 64;

    static Label get(const Unit* vector, unsigned i) { return vector[i / 64] >> (i % 64) & 1U; }
    static void set(Unit* vector, unsigned i, Label symbol) { vector[i / 64] |= Unit{symbol} << (i % 64); }
    static void add_multiple(const TowerField&, Unit* target, const Unit* source, Label, std::size_t units) {
        for (std::size_t i = 0; i < units; i++) target[i] ^= source[i];
    }
    // Clears a symbol that is nonzero in unit `lead` of `pivot` from the `count` rows that follow it.
    static void clear_below(const TowerField& field, Unit* pivot, std::size_t lead, std::size_t units,
                            std::size_t count) {
        const Unit value = pivot[lead], bit = value & -value;
        if (units == 1)
            for (std::size_t i = 1; i <= count; i++) pivot[i] ^= value & -Unit{(pivot[i] & bit) != 0};
        else
            for (Unit* row = pivot + units; count-- > 0; row += units)
                if (row[lead] & bit) add_multiple(field, row + lead, pivot + lead, 1, units - lead);
    }
};

struct LabelVectors {
    using Unit = Label;
    static constexpr int kSymbolsInUnit = 1;

    static Label get(const Unit* vector, int i) { return vector[i]; }
    static void set(Unit* vector, int i, Label symbol) { vector[i] = symbol; }
    static void add_multiple(const TowerField& field, Unit* target, const Unit* source, Label factor,
                             std::size_t units) {
        field.add_multiple(target, source, factor, units);
    }
    static void clear_below(const TowerField& field, Unit* pivot, std::size_t lead, std::size_t units,
                            std::size_t count) {
        const Label divisor = field.negate(pivot[lead]);
        for (Unit* row = pivot + units; count-- > 0; row += units)
            if (row[lead] != 0)
                field.add_multiple(row + lead, pivot + lead, field.divide(row[lead], divisor), units - lead);
    }
};

// The code as a space over K. A word is stored block by block, and in each block slice by slice.
template <class Vectors>
struct SlicedCode {
    using Unit = typename Vectors::Unit;

    SlicedCode(const TowerField& subfield, const Labels& top_power, const std::vector<Labels>& rows,
               const std::vector<int>& block_lengths)
        : subfield(subfield), degree(static_cast<int>(top_power.size())), starts(block_starts(block_lengths)) {
        if (degree == 0 || subfield.degree() != 1) throw std::invalid_argument("expected K and a polynomial over it");
        subfield.check_labels(top_power);
        check_rows(subfield, rows, static_cast<std::size_t>(starts.back()) * degree);
        for (const int length : block_lengths) {
            offsets.push_back(word_units);
            slice_units.push_back((length + Vectors::kSymbolsInUnit - 1) / Vectors::kSymbolsInUnit);
            word_units += slice_units.back() * degree;
        }
        for (Labels row : rows) {
            for (int power = 0; power < degree; power++) {
                basis.resize(basis.size() + word_units);
                Unit* word = &basis[basis.size() - word_units];
                for_each_symbol([&](std::size_t at, int i, int index) { Vectors::set(word + at, i, row[index]); });
                // Multiply by y.
                for (auto entry = row.begin(); entry != row.end(); entry += degree) {
                    std::rotate(entry, entry + degree - 1, entry + degree);
                    const Label top = *entry;
                    *entry = 0;
                    subfield.add_multiple(&*entry, top_power.data(), top, degree);
                }
            }
        }
    }

    std::size_t offset(int block, int slice) const { return offsets[block] + slice * slice_units[block]; }

    // Calls visit(offset of the slice, place in the slice, index among the labels of a word).
    template <class Visit>
    void for_each_symbol(Visit&& visit) const {
        for (std::size_t block = 0; block < offsets.size(); block++)
            for (int position = starts[block]; position < starts[block + 1]; position++)
                for (int slice = 0; slice < degree; slice++)
                    visit(offset(block, slice), position - starts[block], position * degree + slice);
    }

    const TowerField& subfield;
    int degree;
    std::vector<int> starts;
    std::vector<std::size_t> offsets, slice_units;
    std::size_t word_units = 0;
    std::vector<Unit> basis;
};

template <class Vectors>
class SpanSearch {
public:
    SpanSearch(const SlicedCode<Vectors>& code, const WeightLimits& limits, SharedSearch& shared)
        : code_(code),
          field_(code.subfield),
          allowed_(limits.allowed),
          shared_(shared),
          share_(shared),
          buffers_(code.offsets.size() * code.degree) {}

    void run() { start_block(code_.basis, 0, 0, 1); }

private:
    using Unit = typename Vectors::Unit;
    using Units = std::vector<Unit>;

    struct Place {
        int block, slice;
        // The weight of the earlier blocks and of this one, and the index in `free_` where this one starts.
        int before, rank;
        std::size_t first;
    };

    void start_block(const Units& words, int block, int weight, double spread) {
        if (block < static_cast<int>(allowed_.size()))
            return descend(words, {block, 0, weight, 0, free_.size()}, spread);
        Labels word(static_cast<std::size_t>(code_.starts.back()) * code_.degree);
        code_.for_each_symbol([&](std::size_t at, int i, int index) { word[index] = Vectors::get(&words[at], i); });
        shared_.offer(word, weight);
    }

    void descend(const Units& words, Place place, double spread) {
        const int length = code_.starts[place.block + 1] - code_.starts[place.block];
        if (place.slice == code_.degree || place.rank == length)
            return start_block(words, place.block + 1, place.before + place.rank, spread);
        if (!shared_.is_over()) share_.visit(spread, [&] { branch(words, place, spread); });
    }

    void branch(const Units& words, Place place, double spread) {
        const bool is_zero_so_far = place.before + place.rank == 0;
        Place next = place;
        next.slice++;
        if (place.before + place.rank < allowed_[place.block] && (!is_zero_so_far || place.slice == 0)) {
            next.rank++;
            if (!is_zero_so_far) free_.push_back(place.slice);
            descend(words, next, spread * TreeShare::kSpreadOfWeight);
            if (!is_zero_so_far) free_.pop_back();
            next.rank--;
        }

        Buffers& buffers = buffers_[place.block * code_.degree + place.slice];
        const std::size_t count = words.size() / code_.word_units, units = code_.slice_units[place.block];
        const auto append_slice = [&](Units& target, int slice, Label scalar) {
            const std::size_t end = target.size(), at = code_.offset(place.block, slice);
            target.resize(end + count * units);
            for (std::size_t i = 0; i < count; i++)
                Vectors::add_multiple(field_, &target[end + i * units], &words[i * code_.word_units + at], scalar,
                                      units);
        };
        Units &values = buffers.values, &generators = buffers.generators;
        values.clear();
        generators.clear();
        append_slice(values, place.slice, 1);
        for (std::size_t index = place.first; index < free_.size(); index++) {
            for (Label scalar = 1; scalar < field_.order(); scalar *= field_.characteristic())
                append_slice(generators, free_[index], scalar);
            spread *= field_.order();
        }
        const auto try_combination = [&] {
            if (!share_.count_guess() || !are_dependent(values, count, units)) return;
            restrict_words(words, values, units, buffers.words);
            if (!buffers.words.empty()) descend(buffers.words, next, spread);
        };
        for_each_combination(
            field_.characteristic(), static_cast<int>(generators.size() / values.size()),
            [&](int i) {
                Vectors::add_multiple(field_, values.data(), &generators[i * values.size()], 1, values.size());
            },
            [&] {
                share_.visit(spread, try_combination);
                return !shared_.is_over();
            });
    }

    // Eliminates in `matrix_`, and calls on_zero(row) at each row whose first `tested` units vanish, while it agrees.
    template <class OnZero>
    void eliminate(std::size_t count, std::size_t units, std::size_t tested, OnZero&& on_zero) {
        for (Unit* row = matrix_.data(); count-- > 0 && !shared_.is_over(); row += units) {
            const std::size_t lead = std::find_if(row, row + tested, [](Unit unit) { return unit != 0; }) - row;
            if (lead < tested)
                Vectors::clear_below(field_, row, lead, units, count);
            else if (!on_zero(row))
                return;
        }
    }

    // Most guesses end here, without a look at the other slices.
    bool are_dependent(const Units& values, std::size_t count, std::size_t units) {
        if (count > units * Vectors::kSymbolsInUnit) return true;
        bool found = false;
        matrix_ = values;
        eliminate(count, units, units, [&](const Unit*) {
            found = true;
            return false;
        });
        return found;
    }

    // Finds a basis of the combinations of `words` for which the same combination of `values` is zero.
    void restrict_words(const Units& words, const Units& values, std::size_t units, Units& result) {
        const std::size_t size = code_.word_units, count = words.size() / size;
        matrix_.clear();
        for (std::size_t i = 0; i < count; i++) {
            matrix_.insert(matrix_.end(), values.data() + i * units, values.data() + (i + 1) * units);
            matrix_.insert(matrix_.end(), words.data() + i * size, words.data() + (i + 1) * size);
        }
        result.clear();
        eliminate(count, units + size, units, [&](const Unit* row) {
            result.insert(result.end(), row + units, row + units + size);
            return true;
        });
    }

    struct Buffers {
        Units values, generators, words;
    };

    const SlicedCode<Vectors>& code_;
    const TowerField& field_;
    const std::vector<int>& allowed_;
    SharedSearch& shared_;
    TreeShare share_;
    // The free slices that combinations may use.
    std::vector<int> free_;
    std::vector<Buffers> buffers_;
    Units matrix_;
};

template <class Vectors>
Labels search(const SlicedCode<Vectors>& code, const WeightLimits& limits, int threads, Control& control) {
    SharedSearch shared(control, limits.allowed.back(), limits.upper);
    run_on_threads(threads, [&](int) { SpanSearch<Vectors>(code, limits, shared).run(); });
    return shared.lightest;
}

}  // namespace

Labels search_spans(const TowerField& subfield, const Labels& top_power, const std::vector<Labels>& rows,
                    const std::vector<int>& block_lengths, const WeightLimits& limits, int threads, Control& control) {
    check_limits(limits, block_lengths.size());
    if (subfield.order() == 2)
        return search(SlicedCode<BinaryVectors>(subfield, top_power, rows, block_lengths), limits, threads, control);
    return search(SlicedCode<LabelVectors>(subfield, top_power, rows, block_lengths), limits, threads, control);
}

}  // namespace skewcodes
