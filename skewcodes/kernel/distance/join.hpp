// One task of a sweep: the pairs of half patterns whose task columns have one given value.
#pragma once

#include <algorithm>
#include <cstdint>
#include <vector>

#include "scan.hpp"
#include "sliced_table.hpp"
#include "task.hpp"

namespace skewcodes {

// One thread's hash table of right halves.
struct JoinTable {
    struct Bucket {
        std::uint32_t begin, end;
    };
    struct Half {
        std::uint32_t bucket, inner, outer;
    };
    std::vector<Bucket> buckets;
    std::vector<Half> halves;
    std::vector<std::uint32_t> half_in_slot;
    std::vector<Packed> filters, probe;
    TaskGroups groups;
    WordBuilder builder;
    SlicedTable sliced;
    // The inner and outer entry of each probe that waits in the sliced table.
    std::vector<std::pair<const Packed*, const Packed*>> waiting;
};

// The word is the left half minus the right half, so equal keys make its key columns vanish
// and the distance between the filters is its weight on the filter's columns.
// WORDS is the width of the filter, or 0 when that is known only at run time.
template <class Adder, int WORDS, class Scanner>
class Join {
public:
    Join(const LevelContext& context, JoinTable& table, Adder add) : context_(context), table_(table), add_(add) {}

    // `task` is the value of the task columns, in base q.
    void run(std::uint32_t task, std::uint32_t slice) {
        prepare(task);
        while (next_inner_ < context_.right_inner.size() && !context_.finished()) {
            gather_right_halves();
            if (!half_count_) continue;
            if (context_.level.filter.sliced_columns) probe_sliced_table(task == 0, slice);
            else probe_left_halves(task == 0, slice);
        }
    }

private:
    using List = PatternList;

    int words() const { return WORDS ? WORDS : context_.level.filter.words; }
    std::size_t stride() const { return List::kFilter + words(); }
    static std::uint32_t bucket_of(Packed key, int shift) { return key * 0x9E3779B97F4A7C15ULL >> shift; }

    std::uint32_t completing_group(Packed key) const { return table_.groups.completing(key); }

    void prepare(std::uint32_t task) {
        const Alphabet& alphabet = context_.alphabet;
        const Level& level = context_.level;
        const int q = alphabet.order();
        table_.groups.assign(alphabet, level.task_columns, task);

        double wanted = 8;
        for (int column = level.task_columns; column < level.key_columns; column++) wanted *= q;
        wanted = std::min({wanted, level.table_entries / 3, double(context_.capacity)});
        for (hash_shift_ = 63; double(1ULL << (64 - hash_shift_)) < wanted;) hash_shift_--;

        plane_ = context_.capacity + kScanBlock;
        grow_to(table_.halves, context_.capacity);
        grow_to(table_.half_in_slot, context_.capacity);
        grow_to(table_.filters, plane_ * words());
        grow_to(table_.probe, words());
    }

    // Lists as many right halves as fit, in order of depth, and sets aside their slots.
    void gather_right_halves() {
        const List &inners = context_.right_inner, &outers = context_.right_outer;
        table_.buckets.assign(std::size_t{1} << (64 - hash_shift_), {0, 0});
        JoinTable::Bucket* const buckets = table_.buckets.data();
        JoinTable::Half* const halves = table_.halves.data();
        const Packed* const first_outer = outers.entry(0);
        const int shift = hash_shift_;
        const Adder add = add_;
        const std::size_t capacity = context_.capacity;
        std::size_t count = 0;

        for (; next_inner_ < inners.size(); next_inner_++, outers_done_ = 0) {
            const std::uint32_t inner_index = next_inner_;
            const Packed* inner = inners.entry(inner_index);
            const Packed key = inner[List::kKey];
            const int room = List::shallowest(inner);
            const std::uint32_t* group = outers.group_starts() + completing_group(key);
            std::uint32_t index = group[0] + outers_done_;
            const std::uint32_t end = std::min<std::size_t>(group[1], index + (capacity - count));
            for (const Packed* outer = first_outer + index * stride(); index < end && List::deepest(outer) < room;
                 index++, outer += stride()) {
                const std::uint32_t bucket = bucket_of(add(key, outer[List::kKey]), shift);
                buckets[bucket].end++;
                halves[count++] = {bucket, inner_index, index};
            }
            if (count == capacity) {
                outers_done_ = index - group[0];
                break;
            }
        }

        std::uint32_t slot = 0;
        for (JoinTable::Bucket& bucket : table_.buckets) {
            const std::uint32_t size = bucket.end;
            bucket = {slot, slot};
            slot += size;
        }
        half_count_ = count;
        inserted_ = 0;
    }

    // Right halves enter the table only once the left halves are short enough not to overlap them.
    void insert_up_to_depth(int depth) {
        const Packed *const inners = context_.right_inner.entry(0), *const outers = context_.right_outer.entry(0);
        JoinTable::Bucket* const buckets = table_.buckets.data();
        const JoinTable::Half* const halves = table_.halves.data();
        std::uint32_t* const half_in_slot = table_.half_in_slot.data();
        Packed* const filters = table_.filters.data();
        const Adder add = add_;
        const std::size_t count = half_count_, plane = plane_;
        std::size_t index = inserted_;
        for (; index < count; index++) {
            const JoinTable::Half half = halves[index];
            const Packed *inner = inners + half.inner * stride(), *outer = outers + half.outer * stride();
            if (List::deepest(inner) > depth) break;
            const std::uint32_t slot = buckets[half.bucket].end++;
            half_in_slot[slot] = index;
            for (int w = 0; w < words(); w++)
                filters[w * plane + slot] = add(inner[List::kFilter + w], outer[List::kFilter + w]);
        }
        inserted_ = index;
    }

    // A nonzero task value fixes the word's scalar multiple. For the value zero, the left half does.
    void probe_left_halves(bool only_normalised, std::uint32_t slice) {
        const List& inners = context_.left_inner;
        int depth = -1;
        for (std::int64_t index = std::int64_t(inners.size()) - 1 - slice; index >= 0; index -= context_.slices) {
            const Packed* inner = inners.entry(index);
            if (only_normalised && !inners.is_normalised(inner)) continue;
            if (List::deepest(inner) != depth) {
                depth = List::deepest(inner);
                insert_up_to_depth(context_.sweep.span - depth);
            }
            if (context_.finished()) return;
            if (inserted_) probe_with(inner);
        }
    }

    int distance_limit() const { return context_.distance_limit(); }

    void probe_with(const Packed* inner) {
        const List& outers = context_.left_outer;
        const std::uint32_t* group = outers.group_starts() + completing_group(inner[List::kKey]);
        const JoinTable::Bucket* const buckets = table_.buckets.data();
        const Packed* const filters = table_.filters.data();
        const Packed key = inner[List::kKey];
        const Packed* const last = outers.entry(group[1]);
        const int room = List::shallowest(inner), shift = hash_shift_;
        const std::size_t plane = plane_;
        const Adder add = add_;
        int limit = distance_limit();
        Packed fixed_probe[WORDS ? WORDS : 1];
        Packed* const probe = WORDS ? fixed_probe : table_.probe.data();

        for (const Packed* outer = outers.entry(group[0]); outer != last && List::deepest(outer) < room; outer += stride()) {
            const JoinTable::Bucket bucket = buckets[bucket_of(add(key, outer[List::kKey]), shift)];
            for (int w = 0; w < words(); w++) probe[w] = add(inner[List::kFilter + w], outer[List::kFilter + w]);
            std::size_t slot = bucket.begin;
            do {
                slot = Scanner::template skip_far<Adder::bits>(filters, plane, slot, bucket.end, probe, words(), limit);
                if (__builtin_expect(slot >= bucket.end, 1)) break;
                examine(inner, outer, slot, std::min<std::size_t>(slot + kScanBlock, bucket.end));
                if (context_.finished()) return;
                limit = distance_limit();
                slot += kScanBlock;
            } while (slot < bucket.end);
            if (bucket.end - bucket.begin > 256 && context_.finished()) return;
        }
    }

    // Like probe_left_halves. The task fixes the whole key, so the slots are the right halves in their order of depth.
    void probe_sliced_table(bool only_normalised, std::uint32_t slice) {
        const List &inners = context_.left_inner, &outers = context_.left_outer;
        const Level& level = context_.level;
        insert_up_to_depth(context_.sweep.span);
        const SlicedTable::Columns columns{context_.code.dimension / context_.alphabet.width() + level.key_columns - context_.sweep.span, level.filter.sliced_columns};
        table_.sliced.assign(context_.alphabet, table_.filters.data(), plane_, half_count_, columns, context_.use_avx2);
        table_.waiting.resize(SlicedTable::kBatch);

        Packed* const probe = table_.probe.data();
        std::uint32_t end = 0;
        for (std::int64_t index = std::int64_t(inners.size()) - 1 - slice; index >= 0; index -= context_.slices) {
            const Packed* inner = inners.entry(index);
            if (only_normalised && !inners.is_normalised(inner)) continue;
            const int room = context_.sweep.span - List::deepest(inner);
            while (end < half_count_ && List::deepest(context_.right_inner.entry(table_.halves[end].inner)) <= room) end++;
            const std::uint32_t* group = outers.group_starts() + completing_group(inner[List::kKey]);
            const Packed* const last = outers.entry(group[end != 0]);
            for (const Packed* outer = outers.entry(group[0]); outer != last && List::deepest(outer) < List::shallowest(inner);
                 outer += stride()) {
                for (int w = 0; w < words(); w++) probe[w] = add_(inner[List::kFilter + w], outer[List::kFilter + w]);
                table_.waiting[table_.sliced.waiting_probes()] = {inner, outer};
                table_.sliced.add_probe(probe, end);
                if (table_.sliced.waiting_probes() == SlicedTable::kBatch && !compare_waiting_probes(end)) return;
            }
        }
        compare_waiting_probes(end);
    }

    // Returns whether the task is to go on.
    bool compare_waiting_probes(std::uint32_t end) {
        for (std::uint32_t group = 0; group * SlicedTable::kGroup < end && !context_.finished(); group++) {
            const int limit = std::min(context_.level.filter.sliced_limit, distance_limit());
            for (const SlicedTable::Match match : table_.sliced.matches(group, limit)) {
                const auto [inner, outer] = table_.waiting[match.probe];
                int distance = 0;
                for (int w = 0; w < words(); w++)
                    distance += packed_weight<Adder::bits>(table_.filters[w * plane_ + match.entry] ^
                                                           add_(inner[List::kFilter + w], outer[List::kFilter + w]));
                if (distance <= distance_limit() && !context_.finished()) examine(inner, outer, match.entry, match.entry + 1);
            }
        }
        table_.sliced.clear_probes();
        return !context_.finished();
    }

    // Works out in full the words that pass the filter. Kept out of line, away from the hot loop's registers.
    __attribute__((noinline)) void examine(const Packed* inner, const Packed* outer, std::size_t begin, std::size_t end) {
        Packed* const probe = table_.probe.data();
        for (int w = 0; w < words(); w++) probe[w] = add_(inner[List::kFilter + w], outer[List::kFilter + w]);
        for (std::size_t slot = begin; slot < end; slot++) {
            if (packed_distance<Adder::bits>(&table_.filters[slot], plane_, probe, words()) > distance_limit()) continue;
            const JoinTable::Half half = table_.halves[table_.half_in_slot[slot]];
            const Packed *right_inner = context_.right_inner.entry(half.inner), *right_outer = context_.right_outer.entry(half.outer);
            table_.builder.offer(context_, {outer, inner, right_inner, right_outer});
        }
    }

    const LevelContext& context_;
    JoinTable& table_;
    const Adder add_;
    int hash_shift_ = 63;
    std::size_t plane_ = 0, half_count_ = 0, inserted_ = 0;
    // Where gathering goes on when the table was full.
    std::uint32_t next_inner_ = 0, outers_done_ = 0;
};

}  // namespace skewcodes
