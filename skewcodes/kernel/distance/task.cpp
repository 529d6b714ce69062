#include "task.hpp"

namespace skewcodes {
namespace {

// Calls action(position, symbol) for each nonzero symbol of the pattern.
template <class Action>
void for_each_term(const LevelContext& context, const Pattern& pattern, const Action& action) {
    const auto negated = [&](int place, Symbol symbol) { action(place, context.alphabet.negate(symbol)); };
    context.left_outer.for_each_term(pattern.left_outer, action);
    context.left_inner.for_each_term(pattern.left_inner, action);
    context.right_inner.for_each_term(pattern.right_inner, negated);
    context.right_outer.for_each_term(pattern.right_outer, negated);
}

template <class Adder>
bool may_be_light(const LevelContext& context, const Pattern& pattern, Adder add, std::vector<Packed>& sum) {
    constexpr int kKey = PatternList::kKey;
    const Packed left_key = add(pattern.left_inner[kKey], pattern.left_outer[kKey]);
    if (left_key != add(pattern.right_inner[kKey], pattern.right_outer[kKey])) return false;
    if (!context.level.filter.second_words) return true;
    sum.assign(context.level.filter.second_words, 0);
    for_each_term(context, pattern, [&](int place, Symbol symbol) {
        const Packed* added = context.contributions.of(place, symbol) + 1;
        for (Packed& word : sum) word = add(word, *added++);
    });
    int weight = context.level.weight;
    for (const Packed word : sum) weight += packed_weight<Adder::bits>(word);
    return weight < context.lightest.weight();
}

}  // namespace

void TaskGroups::assign(const Alphabet& alphabet, int task_columns, std::uint32_t task) {
    const Packing& packing = alphabet.packing();
    const int q = alphabet.order();
    columns_ = task_columns;
    bits_ = packing.bits();
    task_ = task;
    task_mask_ = packing.mask(task_columns);
    keys_are_numbers_ = q == int(1U << bits_);
    if (keys_are_numbers_) return;
    grow_to(parts_, 256 * task_columns);
    for (int column = 0, unit = 1; column < task_columns; column++, unit *= q, task /= q) {
        for (int symbol = 0; symbol < q; symbol++) {
            parts_[256 * column + packing.code(symbol)] = unit * alphabet.subtract(task % q, symbol);
        }
    }
}

void WordBuilder::offer(const LevelContext& context, const Pattern& pattern) {
    const Alphabet& alphabet = context.alphabet;
    if (!alphabet.packing().with_adder([&](auto add) { return may_be_light(context, pattern, add, second_filter_); })) {
        return;
    }
    const Field& field = alphabet.field();
    const Systematic& code = context.code;
    word_.assign(code.length(), 0);
    const auto add_row = [&](int column, Symbol entry) {
        const int position = code.positions[column];
        if (position >= code.dimension || !entry) return;
        word_[position] = entry;
        field.accumulate(word_.data() + code.dimension, code.row(position), field.times(entry), code.redundancy);
    };
    for_each_term(context, pattern, [&](int place, int symbol) {
        int column = place * alphabet.width();
        for (; symbol >= field.order(); symbol /= field.order()) add_row(column++, symbol % field.order());
        add_row(column, symbol);
    });
    context.lightest.offer(code, word_);
}

}  // namespace skewcodes
