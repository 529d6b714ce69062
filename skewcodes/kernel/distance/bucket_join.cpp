#include "bucket_join.hpp"

#include <algorithm>
#include <type_traits>

namespace skewcodes {
namespace {

using List = PatternList;
constexpr unsigned kFilterBits = NibbleScanner::kFilterBits, kSameDepthBits = NibbleScanner::kSameDepthBits;
constexpr unsigned kDepthShift = kFilterBits + Level::kMostBucketBits;
constexpr Packed kFilterMask = NibbleScanner::kFilterMask, kCodeMask = (1U << Level::kMostBucketBits) - 1;
// No list has as many entries as there are serial numbers beyond this one.
constexpr std::uint32_t kLastFirstSerial = 3U << 22U;
// Halves are sorted so many at a time, with their loads before their stores, so that they wait less for each other.
constexpr int kAtOnce = 4;
// Probes that wait in all buckets together, and the most in one.
constexpr std::size_t kWaitingProbes = 1U << 14U, kLongestWait = 512;

// Makes the filter and the bucket columns of a ShortList. Halves in a bucket may still differ in the rest of the key,
// so that comes first in the filter, in place of the columns that the filter shares with the key.
class Shortener {
public:
    Shortener(const Level& level, unsigned bits)
        : task_bits_(level.task_columns * bits),
          sorted_bits_(task_bits_ + level.bucket_columns * bits),
          rest_bits_(std::min(kFilterBits, level.key_columns * bits - sorted_bits_)),
          shared_bits_(level.filter.key_overhang * bits) {}

    Packed operator()(const Packed* entry) const {
        const Packed key = entry[List::kKey];
        const Packed filter = key >> sorted_bits_ | entry[List::kFilter] >> shared_bits_ << rest_bits_;
        return (filter & kFilterMask) | (key & ((Packed{1} << sorted_bits_) - 1)) >> task_bits_ << kFilterBits;
    }

private:
    const unsigned task_bits_, sorted_bits_, rest_bits_, shared_bits_;
};

}  // namespace

void ShortList::assign(const Alphabet& alphabet, const Level& level, const PatternList& list) {
    grow_to(entries_, list.size());
    grow_to(sources_, list.size());
    const Shortener shorten(level, alphabet.packing().bits());
    Packed* const entries = entries_.data();
    std::uint32_t* const sources = sources_.data();
    list.sort_by_task(alphabet, level.task_columns, group_starts_,
                      [=](const Packed* entry, std::uint32_t from, std::uint32_t to) {
                          entries[to] = shorten(entry) | Packed(List::deepest(entry)) << kDepthShift;
                          sources[to] = from;
                      });
}

std::pair<const Packed*, const Packed*> BucketJoin::Side::entries_of(Packed half) const {
    const std::uint32_t serial = half >> kFilterBits;
    const Stretch* stretch = stretches.data();
    for (std::size_t count = stretches.size(); count > 1; count -= count / 2) {
        stretch += stretch[count / 2].first_serial <= serial ? count / 2 : 0;
    }
    const std::uint32_t outer = short_outers->source(stretch->first_outer + serial - stretch->first_serial);
    return {inners->entry(stretch->inner), outers->entry(outer)};
}

void BucketJoin::run(const LevelContext& context, const ShortList& left_outer, const ShortList& right_outer,
                     std::uint32_t task, std::uint32_t slice) {
    context_ = &context;
    prepare(left_outer, right_outer, task);
    context.alphabet.packing().with_adder([&](auto add) {
        if constexpr (decltype(add)::bits <= NibbleScanner::kMostBits) {
            while (next_inner_ < table_.inners->size() && !context.finished()) {
                fill_table(add);
                if (table_.next_serial) probe_table(slice, add);
            }
        }
    });
}

void BucketJoin::prepare(const ShortList& left_outer, const ShortList& right_outer, std::uint32_t task) {
    const LevelContext& context = *context_;
    const Level& level = context.level;
    const Packing& packing = context.alphabet.packing();
    groups_.assign(context.alphabet, level.task_columns, task);
    scanner_.assign(packing.bits(), level.filter.nibbles, context.sweep.span, context.use_avx2);
    next_inner_ = outers_done_ = 0;

    Side& left = level.table_is_left ? table_ : probes_;
    left.inners = &context.left_inner;
    left.outers = &context.left_outer;
    left.short_outers = &left_outer;
    left.only_normalised = task == 0;
    Side& right = level.table_is_left ? probes_ : table_;
    right.inners = &context.right_inner;
    right.outers = &context.right_outer;
    right.short_outers = &right_outer;
    right.only_normalised = false;

    codes_.assign(1, 0);
    for (int column = 0; column < level.bucket_columns; column++) {
        const std::size_t count = codes_.size();
        for (int symbol = 1; symbol < context.alphabet.order(); symbol++) {
            const std::uint32_t added = packing.code(symbol) << unsigned(column * packing.bits());
            for (std::size_t i = 0; i < count; i++) codes_.push_back(codes_[i] + added);
        }
    }
    table_.capacity = context.capacity;
    // Tests make the tables tiny, and so the waits as well.
    probes_.capacity = std::min({1 + kWaitingProbes / codes_.size(), kLongestWait, 8 * context.capacity});
}

void BucketJoin::empty(Side& side) {
    // An odd number of cache lines apart, buckets do not compete for the same places in the cache.
    const std::size_t spacing = ((side.capacity + kAtOnce + 7) / 8 | 1U) * 8;
    grow_to(side.halves, codes_.size() * spacing + NibbleScanner::kBlock);
    grow_to(side.buckets, context_->alphabet.packing().mask(context_->level.bucket_columns) + 1);
    Packed* first = side.halves.data();
    for (const std::uint32_t code : codes_) {
        side.buckets[code] = {first, first + side.capacity};
        first += spacing;
    }
    side.next_serial = 0;
    side.stretches.clear();
    side.depths.clear();
}

// Puts the halves with one inner entry into their buckets, but for the first `skipped`. Whenever a bucket is full, it
// asks when_full(code, halves done) whether to go on. Returns whether it came to the end.
template <class Adder, class WhenFull>
bool BucketJoin::sort_halves(Side& side, std::uint32_t inner_index, std::uint32_t skipped, Adder add,
                             WhenFull when_full) {
    const Packed* inner = side.inners->entry(inner_index);
    if (side.only_normalised && !side.inners->is_normalised(inner)) return true;
    const std::uint32_t* group = side.short_outers->group_starts() + groups_.completing(inner[List::kKey]);
    const Packed* const first = side.short_outers->entries() + group[0];
    const Packed* const end = side.short_outers->entries() + group[1];
    const Packed* outer = first + skipped;
    // The outer entries up to this one lie before the inner entry. At the greatest depth, it wraps round to all ones.
    const Packed last_fitting = (Packed(std::min(List::shallowest(inner), context_->sweep.span)) << kDepthShift) - 1;
    if (outer == end || *outer > last_fitting) return true;

    const int depth = List::deepest(inner);
    if (!side.depths.empty() && side.depths.back() != depth) side.next_serial = side.depths.size() << kSameDepthBits;
    side.stretches.push_back({side.next_serial, inner_index, group[0] + skipped});
    Packed serial = Packed{side.next_serial} << kFilterBits;
    const auto note_depths = [&] {
        side.next_serial = serial >> kFilterBits;
        while (side.depths.size() << kSameDepthBits < side.next_serial) side.depths.push_back(depth);
    };

    const Packed short_inner = Shortener(context_->level, Adder::bits)(inner);
    Bucket* const buckets = side.buckets.data();
    const auto sort_while_there_are = [&](auto count) {
        while (end - outer >= count && outer[count - 1] <= last_fitting) {
            Packed sums[count];
            Packed* places[count];
            bool is_full = false;
            for (int i = 0; i < count; i++) sums[i] = add(short_inner, *outer++);
            for (int i = 0; i < count; i++) {
                Bucket& bucket = buckets[sums[i] >> kFilterBits & kCodeMask];
                places[i] = bucket.next++;
                is_full |= places[i] + 1 == bucket.end;
            }
            for (int i = 0; i < count; i++, serial += kFilterMask + 1) *places[i] = (sums[i] & kFilterMask) | serial;
            if (__builtin_expect(!is_full, 1)) continue;
            note_depths();
            for (const Packed* done = outer - count; done != outer; done++) {
                const std::uint32_t code = add(short_inner, *done) >> kFilterBits & kCodeMask;
                if (buckets[code].next >= buckets[code].end && !when_full(code, outer - first)) return false;
            }
        }
        return true;
    };
    if (!sort_while_there_are(std::integral_constant<int, kAtOnce>())) return false;
    if (!sort_while_there_are(std::integral_constant<int, 1>())) return false;
    note_depths();
    return true;
}

// Takes halves in order of depth, until one bucket is full.
template <class Adder>
void BucketJoin::fill_table(Adder add) {
    empty(table_);
    const auto stop = [this](std::uint32_t, std::uint32_t done) {
        outers_done_ = done;
        return false;
    };
    while (next_inner_ < table_.inners->size() && table_.next_serial <= kLastFirstSerial &&
           sort_halves(table_, next_inner_, outers_done_, add, stop)) {
        next_inner_++;
        outers_done_ = 0;
    }
}

template <class Adder>
void BucketJoin::probe_table(std::uint32_t slice, Adder add) {
    empty(probes_);
    const auto compare = [this](std::uint32_t code, std::uint32_t) { return compare_bucket(code); };
    for (std::int64_t index = std::int64_t(probes_.inners->size()) - 1 - slice; index >= 0; index -= context_->slices) {
        if (!sort_halves(probes_, index, 0, add, compare)) return;
        if (probes_.next_serial <= kLastFirstSerial) continue;
        if (!compare_all_buckets()) return;
        empty(probes_);
    }
    compare_all_buckets();
}

// These two use up the probes that wait, and return whether the task is to go on.
bool BucketJoin::compare_all_buckets() {
    return std::all_of(codes_.begin(), codes_.end(), [this](std::uint32_t code) {
        return probes_.buckets[code].next == probes_.first_in(code) || compare_bucket(code);
    });
}

bool BucketJoin::compare_bucket(std::uint32_t code) {
    const LevelContext& context = *context_;
    Packed* const first_probe = probes_.first_in(code);
    const NibbleScanner::Halves probes{first_probe, int(probes_.buckets[code].next - first_probe),
                                       probes_.depths.data()};
    probes_.buckets[code].next = first_probe;

    const Packed* const end = table_.buckets[code].next;
    for (const Packed* first = table_.first_in(code); first != end && !context.finished();) {
        const int count = std::min<std::ptrdiff_t>(end - first, NibbleScanner::kMostHalves);
        const int limit = std::min(context.level.filter.nibble_limit, context.distance_limit());
        for (const NibbleScanner::Match match : scanner_.matches({first, count, table_.depths.data()}, probes, limit)) {
            if (!context.finished()) examine(match);
        }
        first += count;
    }
    return !context.finished();
}

// A pair that has passed the nibbles meets the rest of its short filter, and then the whole one.
void BucketJoin::examine(NibbleScanner::Match match) {
    const LevelContext& context = *context_;
    const bool table_is_left = context.level.table_is_left;
    context.alphabet.packing().with_adder([&](auto add) {
        const auto is_near = [&](Packed difference) {
            return packed_weight<decltype(add)::bits>(difference) <= context.distance_limit();
        };
        if (!is_near((match.entry ^ match.probe) & kFilterMask)) return;
        const auto in_table = table_.entries_of(match.entry);
        const auto probe = probes_.entries_of(match.probe);
        const auto filter_of = [&](auto half) { return add(half.first[List::kFilter], half.second[List::kFilter]); };
        if (!is_near(filter_of(in_table) ^ filter_of(probe))) return;
        const auto [left_inner, left_outer] = table_is_left ? in_table : probe;
        const auto [right_inner, right_outer] = table_is_left ? probe : in_table;
        builder_.offer(context, {left_outer, left_inner, right_inner, right_outer});
    });
}

}  // namespace skewcodes
