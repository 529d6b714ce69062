#include "block_shift.hpp"

#include <algorithm>
#include <random>
#include <vector>

#include "row_operations.hpp"
#include "symbol_maps.hpp"

namespace skewcodes {
namespace {

constexpr int kLongestTail = 16;
// So many random words almost surely show all that wide symbols can hold at any one position.
constexpr int kSpareWords = 8;

std::vector<BlockShift> layouts_of(const Alphabet& alphabet, const Systematic& code) {
    const int n = alphabet.length(code);
    const int width = alphabet.width();
    // Without most of its checks, a code is kept by shifts that tell nothing about it.
    const int longest_tail = std::min({kLongestTail, code.redundancy / width / 2, n - alphabet.reach(code)});
    std::vector<BlockShift> layouts;
    for (int tail = 0; tail <= longest_tail; tail++) {
        const int body = n - tail;
        for (int blocks = 1; 2 * blocks <= body; blocks++) {
            if (body % blocks) continue;
            layouts.push_back({blocks, body / blocks, false, 0, 1, tail, width});
            if (blocks > 1) layouts.push_back({blocks, body / blocks, true, 0, 1, tail, width});
        }
    }
    std::stable_sort(layouts.begin(), layouts.end(),
                     [](const BlockShift& a, const BlockShift& b) { return a.block_length > b.block_length; });
    return layouts;
}

Word random_codeword(const Field& field, const Systematic& code, std::minstd_rand& random) {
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
    Symbol constant = 0;
    for (int check = 0; check < code.redundancy - shift.tail; check++) {
        // The check's value is plain + constant * wrapped.
        Symbol plain = 0;
        Symbol wrapped = 0;
        const auto add_term = [&](int column, Symbol coefficient) {
            Symbol& sum = shift.wraps(column) ? wrapped : plain;
            sum = field.add(sum, field.multiply(coefficient, twist[word[shift.source(column)]]));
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
        if (!satisfies_checks(field, code, word, code.redundancy - shift.tail * shift.width)) return false;
    }
    return true;
}

}  // namespace

void BlockShift::apply(const Field& field, Word& word) const {
    const SymbolMap& twist = field.frobenius(power);
    if (width > 1) {
        const Word before = word;
        for (int position = 0; position < body_length(); position++) {
            const Symbol* map = (wraps(position) ? wrap_map : step_map).data();
            const Symbol* moved = &before[source(position) * width];
            for (int j = 0; j < width; j++) {
                word[position * width + j] = field.inner_product(map + j * width, moved, twist, width);
            }
        }
        return;
    }
    const int step = interleaved ? blocks : 1;
    for (int block = 0; block < blocks; block++) {
        const int first = column(block, 0);
        const int last = column(block, block_length - 1);
        const Symbol wrapped = field.multiply(constant, twist[word[last]]);
        for (int place = last; place > first; place -= step) word[place] = twist[word[place - step]];
        word[first] = wrapped;
    }
}

std::optional<BlockShift> find_block_shift(const Alphabet& alphabet, const Systematic& code, const Control& control) {
    if (code.dimension == 0) return std::nullopt;
    const Field& field = alphabet.field();
    std::minstd_rand random(1);
    std::vector<Word> words(alphabet.width() == 1 ? 1 : alphabet.width() + kSpareWords);
    for (Word& word : words) word = random_codeword(field, code, random);
    for (BlockShift& shift : layouts_of(alphabet, code)) {
        if (control.stopped()) throw Stopped();
        for (shift.power = 0; shift.power < field.degree(); shift.power++) {
            if (shift.width > 1) {
                if (find_symbol_maps(field, code, words, shift, control) && keeps_body(field, code, shift, control)) {
                    return shift;
                }
                continue;
            }
            for (const Symbol constant : possible_constants(field, code, shift, words[0])) {
                shift.constant = constant;
                if (keeps_body(field, code, shift, control)) return shift;
            }
        }
    }
    return std::nullopt;
}

}  // namespace skewcodes
