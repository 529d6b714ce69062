// Lists of short sums of generator rows, from which a sweep puts its words together.
#pragma once

#include <cstdint>
#include <vector>

#include "plan.hpp"
#include "systematic.hpp"

namespace skewcodes {

// What each nonzero symbol at each position of the span adds to the key and to the filter.
// A message symbol adds a multiple of its row; a check symbol cancels its own column.
class Contributions {
public:
    // After the positions that it takes to hold an information set, check symbol `first_check` comes first.
    void assign(const Alphabet& alphabet, const Systematic& code, const Sweep& sweep, int first_check);
    // The key, then the filter.
    const Packed* of(int position, Symbol symbol) const { return &words_[(position * order_ + symbol) * stride_]; }

private:
    std::vector<Packed> words_;
    Word columns_;
    std::size_t order_ = 0, stride_ = 0;
};

// Every way to choose some consecutive nonzero symbols of a pattern. The lists of the right half are built
// from the end of the span backwards, so `depth` counts positions from that half's own end, starting at 1.
class PatternList {
public:
    // An entry is its key, its links and then its filter.
    static constexpr int kKey = 0, kLinks = 1, kFilter = 2;
    static int deepest(const Packed* entry) { return entry[kLinks] & 0xffff; }
    static int shallowest(const Packed* entry) { return entry[kLinks] >> 16 & 0xffff; }

    struct Shape {
        bool from_right;
        // Symbols before this list's, counted from its end of the span, and in it.
        int skipped, size;
        // Whether the deepest symbol is always normalised.
        bool normalised;
    };

    // Lists share `spare`, a buffer to work in.
    explicit PatternList(std::vector<Packed>& spare) : spare_(spare) {}

    // Afterwards the entries are in order of their deepest position.
    void assign(const Alphabet& alphabet, const Contributions& contributions, const Sweep& sweep, const Level& level, Shape shape);
    // Groups the entries by their task columns, keeping their order in each group.
    void group_by_task(const Alphabet& alphabet, int task_columns);
    // Leaves the list as it is, and calls move(entry, its index, its index among the groups) for each entry.
    template <class Move>
    void sort_by_task(const Alphabet& alphabet, int task_columns, std::vector<std::uint32_t>& starts, Move move) const {
        const std::uint32_t* const places = task_places(alphabet, task_columns, starts);
        const Packed* from = entry(0);
        for (std::uint32_t i = 0, size = size_, stride = stride_; i < size; i++, from += stride) move(from, i, places[i]);
    }

    std::uint32_t size() const { return size_; }
    const Packed* entry(std::size_t index) const { return entries_.data() + index * stride_; }
    const std::uint32_t* group_starts() const { return group_starts_.data(); }
    bool is_normalised(const Packed* entry) const { return terms_[entry[kLinks] >> 32].is_normalised; }

    // Calls action(position, symbol) for each nonzero symbol of an entry.
    template <class Action>
    void for_each_term(const Packed* entry, Action&& action) const {
        for (std::uint32_t index = entry[kLinks] >> 32; index; index = terms_[index].previous)
            action(terms_[index].position, terms_[index].symbol);
    }

private:
    struct Term {
        std::uint32_t previous;
        std::uint16_t position;
        Symbol symbol;
        bool is_normalised;
    };

    const std::uint32_t* task_places(const Alphabet& alphabet, int task_columns, std::vector<std::uint32_t>& starts) const;

    std::vector<Packed> entries_;
    mutable std::vector<std::uint32_t> places_;
    std::vector<Packed>& spare_;
    std::vector<Term> terms_;
    std::vector<std::uint32_t> group_starts_;
    std::size_t stride_ = 0;
    std::uint32_t size_ = 0;
};

// Makes room without the cost of clearing what is about to be overwritten, or of doubling.
template <class T>
void grow_to(std::vector<T>& buffer, std::size_t size) {
    if (buffer.size() >= size) return;
    buffer.reserve(size);
    buffer.resize(size);
}

}  // namespace skewcodes
