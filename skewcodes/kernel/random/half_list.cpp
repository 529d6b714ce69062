#include "half_list.hpp"

#include <utility>

#include "instructions.hpp"

namespace skewcodes {
namespace {

// Sums are written in whole blocks, so every array has this many to spare.
constexpr std::uint32_t kBlock = 8;

template <class T>
void make_room(std::vector<T>& sums, std::size_t count) {
    if (sums.size() < count + kBlock) sums.resize(count + kBlock);
}

template <class Sum, class Adder>
inline void add_to_block(Sum* __restrict sums, const Sum* __restrict parents, Sum term, Adder add) {
    for (std::uint32_t i = 0; i < kBlock; i++) sums[i] = add(parents[i], term);
}

}  // namespace

KeyBuckets::KeyBuckets(const PackedVectors& vectors, int entries) : order_(vectors.field().order()), entries_(entries) {
    if (order_ == 2) return;
    table_.assign(std::size_t{1} << unsigned(entries * vectors.bits()), 1);
    std::uint32_t number = 1;
    std::vector<Packed> multiples(order_);
    for (int last = 0; last < entries; last++) {
        for (std::uint32_t rest = 0; number < count(last + 1); rest++, number++) {
            Packed key = 0;
            vectors.set_entry(&key, last, 1);
            for (std::uint32_t digits = rest, i = 0; digits; digits /= order_)
                vectors.set_entry(&key, i++, digits % order_);
            vectors.list_multiples(&key, 1, multiples.data());
            for (int c = 1; c < order_; c++) table_[multiples[c]] = 256 * number + vectors.field().invert(c);
        }
    }
}

std::uint32_t KeyBuckets::count(int entries) const {
    std::uint32_t lines = 0;
    for (int i = 0; i < entries; i++) lines = lines * order_ + 1;
    return lines + 1;
}

HalfList::HalfList(const PackedVectors& vectors, Shape shape, bool use_avx2)
    : vectors_(vectors), use_avx2_(use_avx2), levels_{Level{{}, {0}}} {
    for (int weight = 1; weight <= shape.weight; weight++) add_level(shape);
    scales_.assign(size(), 1);
}

// The first symbol of a pattern always has the factor 1.
void HalfList::add_level(Shape shape) {
    const Level& before = levels_.back();
    Level level{{}, {0}};
    std::uint32_t parents = 1;
    for (int position = shape.first_position; position < shape.first_position + shape.positions; position++) {
        const std::uint32_t first_line = position * shape.lines_per_position;
        while (parents < before.segment_of.size() && before.segments[before.segment_of[parents]].line < first_line)
            parents++;
        for (std::uint32_t line = first_line; line < first_line + shape.lines_per_position; line++) {
            for (int factor = 1; factor < (parents > 1 ? vectors_.field().order() : 2); factor++) {
                const std::uint32_t first = level.segment_of.size();
                const std::uint32_t first_parent = factor > 1;
                level.segment_of.resize(first + parents - first_parent, level.segments.size());
                level.segments.push_back({first, parents - first_parent, first_parent, line, Symbol(factor)});
            }
        }
    }
    levels_.push_back(std::move(level));
}

template <class Sum>
void HalfList::extend(const Level& level, const Packed* multiples, const std::vector<Sum>& parents,
                      std::vector<Sum>& sums) const {
    const std::size_t q = vectors_.field().order();
    make_room(sums, level.segment_of.size());
    sums[0] = 0;
    vectors_.field().packing().with_adder([&](auto add) {
        run_with(use_avx2_, [&] {
            for (const Segment segment : level.segments) {
                const Sum term = multiples[q * segment.line + segment.factor];
                const Sum* const from = &parents[segment.first_parent];
                Sum* const to = &sums[segment.first];
                for (std::size_t i = 0; i < segment.count; i += kBlock) add_to_block(to + i, from + i, term, add);
            }
        });
    });
}

template <class Sum>
void HalfList::add_up_levels(std::size_t count, const Packed* multiples, std::vector<Sum>& sums,
                             std::vector<Sum>& spare) const {
    // The two arrays take turns, so that the last level lands in `sums`.
    std::vector<Sum>* from = count % 2 ? &sums : &spare;
    std::vector<Sum>* to = count % 2 ? &spare : &sums;
    make_room(*from, 1);
    (*from)[0] = 0;
    for (std::size_t weight = 1; weight < count; weight++, std::swap(from, to))
        extend(levels_[weight], multiples, *from, *to);
}

void HalfList::find_buckets(const Packed* multiples, const KeyBuckets& buckets) {
    add_up_levels(levels_.size(), multiples, buckets_, spare_keys_);
    if (vectors_.field().order() == 2) return;
    const std::uint32_t* const table = buckets.table();
    std::uint32_t* const keys = buckets_.data();
    Symbol* const scales = scales_.data();
    for (std::size_t i = 0, count = size(); i < count; i++) {
        const std::uint32_t found = table[keys[i]];
        keys[i] = found / 256;
        scales[i] = found % 256;
    }
}

void HalfList::add_up(const Packed* multiples, std::vector<Packed>& sums) {
    const Field& field = vectors_.field();
    const std::size_t q = field.order();
    if (q == 2 || levels_.size() == 1) return add_up_levels(levels_.size(), multiples, sums, spare_);

    add_up_levels(levels_.size() - 1, multiples, parents_, spare_);
    const std::size_t parent_count = levels_[levels_.size() - 2].segment_of.size();
    make_room(parent_multiples_, q * parent_count);
    vectors_.list_multiples(parents_.data(), parent_count, parent_multiples_.data());
    make_room(sums, size());
    sums[0] = 0;
    field.packing().with_adder([&](auto add) {
        for (const Segment segment : levels_.back().segments) {
            const Packed* const terms = &multiples[q * segment.line];
            const Symbol* const times = field.times(segment.factor).data();
            const Symbol* const scales = &scales_[segment.first];
            const Packed* parent = &parent_multiples_[q * segment.first_parent];
            Packed* const to = &sums[segment.first];
            for (std::size_t i = 0; i < segment.count; i++, parent += q)
                to[i] = add(parent[scales[i]], terms[times[scales[i]]]);
        }
    });
}

}  // namespace skewcodes
