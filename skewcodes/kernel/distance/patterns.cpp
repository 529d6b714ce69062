#include "patterns.hpp"

#include <algorithm>

namespace skewcodes {

void Contributions::assign(const Alphabet& alphabet, const Systematic& code, const Sweep& sweep, int first_check) {
    int key_columns = 0, filter_words = 1;
    for (const Level& level : sweep.levels) {
        key_columns = std::max(key_columns, level.key_columns);
        filter_words = std::max({filter_words, level.filter.words, level.filter.second_words});
    }
    const Field& field = alphabet.field();
    const int span = sweep.span, width = alphabet.width();
    const Packing& packing = alphabet.packing();
    // Zeros in front of the check columns fill them up to r whole symbols.
    const int zeros = code.dimension % width, k = code.dimension / width, r = alphabet.length(code) - k;
    const int fixed_checks = first_check ? alphabet.reach(code) * width - code.dimension : 0;
    const int per_word = packing.symbols_per_word(), bits = packing.bits(), p = field.characteristic();
    order_ = alphabet.order();
    stride_ = 1 + filter_words;
    words_.assign(span * order_ * stride_, 0);
    // The columns go round twice: the filter starts after the span and wraps back to the key.
    columns_.assign(2 * r * width, 0);

    const auto load_column = [&](int position) {
        const auto checks = columns_.begin() + zeros;
        if (position < code.dimension) {
            const Symbol *row = code.row(position), *moved = row + fixed_checks;
            std::rotate_copy(moved, moved + first_check * width, row + code.redundancy, std::copy(row, moved, checks));
        } else {
            std::fill_n(checks, code.redundancy, 0);
            checks[position - code.dimension] = 1;
        }
        std::copy_n(columns_.begin(), r * width, columns_.begin() + r * width);
    };
    const auto pack = [&](int first, int count, const SymbolMap& scale) {
        const Symbol* from = columns_.data() + first * width;
        Packed word = 0;
        if (width == 1)
            for (int j = std::min(count, per_word) - 1; j >= 0; j--) word = word << bits | packing.code(scale[from[j]]);
        else
            for (int j = std::min(count, per_word) - 1; j >= 0; j--) word = word << bits | packing.code(alphabet.label(from + j * width, scale));
        return word;
    };
    packing.with_adder([&](auto add) {
        for (int position = 0; position < span; position++) {
            Packed* multiples = &words_[position * order_ * stride_];
            std::size_t unit = 1;
            for (int column = 0; column < width; column++) {
                load_column(code.positions[position * width + column]);
                for (int scalar = 1; scalar < field.order(); scalar *= p, unit *= p) {
                    Packed* base = multiples + unit * stride_;
                    base[0] = pack(0, key_columns, field.times(scalar));
                    for (int w = 0; w < filter_words && w * per_word < r; w++)
                        base[1 + w] = pack(span - k + w * per_word, r - w * per_word, field.times(scalar));
                    for (std::size_t symbol = unit + 1; symbol < unit * p; symbol++)
                        for (std::size_t w = 0; w < stride_; w++)
                            multiples[symbol * stride_ + w] = add(multiples[(symbol - unit) * stride_ + w], base[w]);
                }
            }
        }
    });
}

void PatternList::assign(const Alphabet& alphabet, const Contributions& contributions, const Sweep& sweep, const Level& level,
                         Shape shape) {
    const std::size_t stride = stride_ = kFilter + level.filter.words;
    const Packed key_mask = alphabet.packing().mask(level.key_columns);
    grow_to(entries_, stride);
    std::fill_n(entries_.begin(), stride, 0);
    entries_[kLinks] = Packed{0xffff} << 16;
    size_ = 1;
    grow_to(terms_, 1);
    terms_[0] = {0, 0, 1, true};
    std::size_t term_count = 1;

    for (int step = 0; step < shape.size; step++) {
        const int index = shape.from_right ? level.weight - 1 - shape.skipped - step : shape.skipped + step;
        const int first = sweep.first_position(level, index), last = sweep.last_position(level, index);
        const int least_depth = shape.from_right ? sweep.span - last : first + 1;
        const int most_depth = least_depth + last - first;
        const bool normalised = shape.normalised && step == shape.size - 1;
        const int symbols = (alphabet.order() - 1) / (normalised ? alphabet.field().order() - 1 : 1);

        std::size_t count = 0, parents = 0;
        const auto count_parents = [&](int depth) {
            while (parents < size_ && deepest(entry(parents)) < depth) parents++;
        };
        for (int depth = least_depth; depth <= most_depth; depth++) count_parents(depth), count += parents * symbols;
        grow_to(spare_, count * stride);
        grow_to(terms_, term_count + count);

        alphabet.packing().with_adder([&](auto add) {
            Packed* child = spare_.data();
            Term* terms = terms_.data();
            std::size_t term = term_count;
            parents = 0;
            for (int depth = least_depth; depth <= most_depth; depth++) {
                count_parents(depth);
                const std::uint16_t position = shape.from_right ? sweep.span - depth : depth - 1;
                for (int symbol = 1, taken = 0; taken < symbols; symbol++) {
                    const bool is_normalised = alphabet.is_normalised(symbol);
                    if (normalised && !is_normalised) continue;
                    taken++;
                    const Packed* added = contributions.of(position, symbol);
                    const Packed added_key = added[0] & key_mask;
                    const Packed* const end = entry(parents);
                    for (const Packed* parent = entry(0); parent != end; parent += stride, child += stride, term++) {
                        const Packed links = parent[kLinks];
                        terms[term] = {std::uint32_t(links >> 32), position, Symbol(symbol), is_normalised};
                        child[kKey] = add(parent[kKey], added_key);
                        child[kLinks] = term << 32 | (step ? links & 0xffff0000 : Packed(depth) << 16) | depth;
                        child[kFilter] = add(parent[kFilter], added[1]);
                        for (std::size_t w = kFilter + 1; w < stride; w++) child[w] = add(parent[w], added[w - 1]);
                    }
                }
            }
        });
        entries_.swap(spare_);
        size_ = count;
        term_count += count;
    }
}

void PatternList::group_by_task(const Alphabet& alphabet, int task_columns) {
    if (task_columns == 0) {
        group_starts_.assign({0, size_});
        return;
    }
    grow_to(spare_, size_ * stride_);
    sort_by_task(alphabet, task_columns, group_starts_, [spare = spare_.data(), stride = stride_](const Packed* from, std::uint32_t, std::uint32_t place) {
        Packed* to = spare + place * stride;
        to[kKey] = from[kKey], to[kLinks] = from[kLinks], to[kFilter] = from[kFilter];
        for (std::size_t w = kFilter + 1; w < stride; w++) to[w] = from[w];
    });
    entries_.swap(spare_);
}

const std::uint32_t* PatternList::task_places(const Alphabet& alphabet, int task_columns, std::vector<std::uint32_t>& starts) const {
    const Packing& packing = alphabet.packing();
    const int q = alphabet.order(), bits = packing.bits(), per_byte = 8 / bits;
    const Packed task_mask = packing.mask(task_columns);
    const std::size_t size = size_, stride = stride_;
    grow_to(places_, size);
    std::uint32_t* const places = places_.data();
    const Packed* const keys = entries_.data();
    // First each entry gets its group, which is the value of its task columns in base q.
    if (q == 1 << bits) {
        for (std::size_t i = 0; i < size; i++) places[i] = keys[i * stride] & task_mask;
    } else {
        SymbolMap value_of_byte{};
        int byte_values = 1;
        for (int column = 0; column < per_byte; column++) byte_values *= q;
        for (int value = 0; value < byte_values; value++) {
            int byte = 0;
            for (int rest = value, shift = 0; rest; rest /= q, shift += bits) byte |= packing.code(rest % q) << shift;
            value_of_byte[byte] = value;
        }
        for (std::size_t i = 0; i < size; i++) {
            const Packed key = keys[i * stride] & task_mask;
            std::uint32_t group = 0;
            for (int shift = (task_columns - 1) / per_byte * 8; shift >= 0; shift -= 8) group = group * byte_values + value_of_byte[key >> shift & 255];
            places[i] = group;
        }
    }

    std::size_t groups = 1;
    for (int column = 0; column < task_columns; column++) groups *= q;
    // Offset by one, so that placing the entries turns each group's start into the next group's.
    starts.assign(groups + 2, 0);
    std::uint32_t* const next = starts.data() + 1;
    for (std::size_t i = 0; i < size; i++) next[places[i] + 1]++;
    for (std::size_t group = 1; group <= groups; group++) next[group] += next[group - 1];
    for (std::size_t i = 0; i < size; i++) places[i] = next[places[i]]++;
    return places;
}

}  // namespace skewcodes
