#include "block_shift.hpp"

#include <algorithm>
#include <random>
#include <vector>

#include "row_operations.hpp"

namespace skewcodes {
namespace {

constexpr int kLongestTail = 16;

std::vector<BlockShift> layouts_of(const Systematic& code) {
    const int n = code.length();
    // Without most of its checks, a code is kept by shifts that tell nothing about it.
    const int longest_tail = std::min({kLongestTail, code.redundancy / 2, n - code.reach()});
    std::vector<BlockShift> layouts;
    for (int tail = 0; tail <= longest_tail; tail++) {
        const int body = n - tail;
        for (int blocks = 1; 2 * blocks <= body; blocks++) {
            if (body % blocks) continue;
            layouts.push_back({blocks, body / blocks, false, 0, 1, tail});
            if (blocks > 1) layouts.push_back({blocks, body / blocks, true, 0, 1, tail});
        }
    }
    std::stable_sort(layouts.begin(), layouts.end(),
                     [](const BlockShift& a, const BlockShift& b) { return a.block_length > b.block_length; });
    return layouts;
}

Word random_codeword(const Field& field, const Systematic& code) {
    std::minstd_rand random(1);
    const RowAdder adder(field);
    Word checks(code.redundancy, 0);
    Word word(code.length());
    for (int i = 0; i < code.dimension; i++) {
        word[code.columns[i]] = random() / 256 % field.order();
        adder.add_multiple(checks.data(), code.row(i), word[code.columns[i]], code.redundancy);
    }
    for (int j = 0; j < code.redundancy; j++) word[code.columns[code.dimension + j]] = checks[j];
    return word;
}

// The constants with which the shift of `word` satisfies the body's checks. A check or two rule out most layouts.
std::vector<Symbol> possible_constants(const Field& field, const Systematic& code, const BlockShift& shift,
                                       const Word& word) {
    const SymbolMap& twist = field.frobenius(shift.power);
    const int step = shift.interleaved ? shift.blocks : 1;
    Symbol constant = 0;
    for (int check = 0; check < code.redundancy - shift.tail; check++) {
        // The check's value is plain + constant * wrapped.
        Symbol plain = 0;
        Symbol wrapped = 0;
        const auto add_term = [&](int column, Symbol coefficient) {
            const bool wraps = shift.interleaved ? column < step : column % shift.block_length == 0;
            const int source = wraps ? column + (shift.block_length - 1) * step : column - step;
            Symbol& sum = wraps ? wrapped : plain;
            sum = field.add(sum, field.multiply(coefficient, twist[word[source]]));
        };
        for (int i = 0; i < code.dimension; i++) add_term(code.columns[i], code.row(i)[check]);
        add_term(code.columns[code.dimension + check], field.negate(1));
        if (!plain && !wrapped) continue;
        if (!plain || !wrapped) return {};
        const Symbol needed = field.multiply(field.negate(plain), field.invert(wrapped));
        if (constant && constant != needed) return {};
        constant = needed;
    }
    if (constant) return {constant};
    std::vector<Symbol> all(field.order() - 1);
    std::iota(all.begin(), all.end(), 1);
    return all;
}

bool keeps_body(const Field& field, const Systematic& code, const BlockShift& shift, const Control& control) {
    for (int i = 0; i < code.dimension; i++) {
        if (control.stopped()) throw Stopped();
        Word word(code.length(), 0);
        word[code.columns[i]] = 1;
        for (int j = 0; j < code.redundancy; j++) word[code.columns[code.dimension + j]] = code.row(i)[j];
        shift.apply(field, word);
        if (!satisfies_checks(field, code, word, code.redundancy - shift.tail)) return false;
    }
    return true;
}

}  // namespace

void BlockShift::apply(const Field& field, Word& word) const {
    const SymbolMap& twist = field.frobenius(power);
    const int step = interleaved ? blocks : 1;
    for (int block = 0; block < blocks; block++) {
        const int first = column(block, 0);
        const int last = column(block, block_length - 1);
        const Symbol wrapped = field.multiply(constant, twist[word[last]]);
        for (int place = last; place > first; place -= step) word[place] = twist[word[place - step]];
        word[first] = wrapped;
    }
}

std::optional<BlockShift> find_block_shift(const Field& field, const Systematic& code, const Control& control) {
    if (code.dimension == 0) return std::nullopt;
    const Word word = random_codeword(field, code);
    for (BlockShift shift : layouts_of(code)) {
        if (control.stopped()) throw Stopped();
        for (shift.power = 0; shift.power < field.degree(); shift.power++) {
            for (const Symbol constant : possible_constants(field, code, shift, word)) {
                shift.constant = constant;
                if (keeps_body(field, code, shift, control)) return shift;
            }
        }
    }
    return std::nullopt;
}

}  // namespace skewcodes
