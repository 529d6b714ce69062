#include "tails.hpp"

#include <algorithm>
#include <stdexcept>
#include <utility>

#include "distance.hpp"
#include "systematic.hpp"

namespace skewcodes {
namespace {

// Steps through all words as through numbers. Returns false on coming back to zero.
bool advance(Word& word, int order) {
    for (Symbol& symbol : word) {
        symbol = (symbol + 1) % order;
        if (symbol) return true;
    }
    return false;
}

}  // namespace

TailJudge::TailJudge(const Field& field, int added, const Settings& settings, Control& control)
    : field_(field),
      conjugate_(field.frobenius(field.degree() / 2)),
      added_(added),
      settings_(settings),
      control_(control) {
    if (field.degree() % 2 || added < 1) throw std::invalid_argument("expected a square field and a new position");
    std::vector<Word> unit_vectors;
    for (Word vector(added, 0); advance(vector, field.order());) {
        const Symbol norm = field.inner_product(vector.data(), vector.data(), conjugate_, added);
        const bool stands_for_its_line = *std::find_if(vector.begin(), vector.end(), [](Symbol s) { return s; }) == 1;
        if (!norm || !stands_for_its_line) continue;
        Word& unit = unit_vectors.emplace_back(added, 0);
        field.accumulate(unit.data(), vector.data(), field.times(field.invert(with_norm(norm))), added);
    }
    Word chosen;
    list_bases(unit_vectors, chosen);
}

Symbol TailJudge::with_norm(Symbol norm) const {
    for (int element = 0; element < field_.order(); element++)
        if (field_.multiply(element, conjugate_[element]) == norm) return element;
    throw std::logic_error("expected an element of the subfield");
}

void TailJudge::list_bases(const std::vector<Word>& candidates, Word& chosen) {
    if (int(chosen.size()) == added_ * added_) return bases_.push_back(chosen);
    for (auto next = candidates.begin(); next != candidates.end(); ++next) {
        std::vector<Word> orthogonal;
        for (auto later = next + 1; later != candidates.end(); ++later)
            if (!field_.inner_product(next->data(), later->data(), conjugate_, added_)) orthogonal.push_back(*later);
        chosen.insert(chosen.end(), next->begin(), next->end());
        list_bases(orthogonal, chosen);
        chosen.resize(chosen.size() - added_);
    }
}

Word TailJudge::to_basis(const Symbol* symbols, const Word& basis) const {
    Word coordinates(added_);
    for (int i = 0; i < added_; i++)
        coordinates[i] = field_.inner_product(symbols, &basis[i * added_], conjugate_, added_);
    return coordinates;
}

Word TailJudge::from_basis(const Symbol* coordinates, const Word& basis) const {
    Word symbols(added_, 0);
    for (int i = 0; i < added_; i++)
        field_.accumulate(symbols.data(), &basis[i * added_], field_.times(coordinates[i]), added_);
    return symbols;
}

// Each new column takes one from the rank of `rest`, the products of the rows that are still to be cancelled.
Word TailJudge::first_tail(const Word& rows, int length) const {
    const int count = rows.size() / length;
    std::vector<Word> rest(count, Word(count));
    for (int i = 0; i < count; i++)
        for (int j = 0; j < count; j++)
            rest[i][j] = field_.negate(field_.inner_product(&rows[i * length], &rows[j * length], conjugate_, length));

    // A nonzero Hermitian form is nonzero on row i plus some multiple of row j, for some i and j.
    const auto next_column = [&]() -> Word {
        for (int multiple = 0; multiple < field_.order(); multiple++)
            for (int i = 0; i < count; i++)
                for (int j = 0; j < (multiple ? i : 1); j++) {
                    Word products = rest[i];
                    field_.accumulate(products.data(), rest[j].data(), field_.times(multiple), count);
                    const Symbol norm = field_.add(products[i], field_.multiply(products[j], conjugate_[multiple]));
                    if (!norm) continue;
                    const SymbolMap& scale = field_.times(field_.invert(with_norm(norm)));
                    for (Symbol& product : products) product = scale[conjugate_[product]];
                    return products;
                }
        throw std::invalid_argument("expected a code that needs all the new positions");
    };

    Word tail(count * added_);
    for (int position = 0; position < added_; position++) {
        const Word column = next_column();
        for (int i = 0; i < count; i++) {
            tail[i * added_ + position] = column[i];
            for (int j = 0; j < count; j++)
                rest[i][j] = field_.subtract(rest[i][j], field_.multiply(column[i], conjugate_[column[j]]));
        }
    }
    for (const Word& row : rest)
        if (weight_of(row.data(), count))
            throw std::invalid_argument("expected a code that needs no more new positions");
    return tail;
}

Word TailJudge::hermitian_dual(const Word& rows, int length) const {
    const Systematic code = systematic_form(field_, rows, natural_order(length), control_);
    Word dual(code.redundancy * length, 0);
    for (int j = 0; j < code.redundancy; j++) {
        dual[j * length + code.columns[code.dimension + j]] = 1;
        for (int i = 0; i < code.dimension; i++)
            dual[j * length + code.columns[i]] = field_.negate(conjugate_[code.row(i)[j]]);
    }
    return dual;
}

std::optional<TailJudge::Lengthened> TailJudge::best(const Word& rows, int length, int floor, int upper) {
    const Word body = systematic_form(field_, rows, natural_order(length), control_).generator();
    const Word tail = first_tail(body, length);
    const int count = body.size() / length, full_length = length + added_;
    std::optional<Lengthened> found;
    std::vector<LightWord> light_words;
    for (const Word& basis : bases_) {
        if (floor > upper) break;
        const auto is_too_light = [&](const LightWord& word) {
            return word.body_weight + weight_of(to_basis(word.tail.data(), basis).data(), added_) < floor;
        };
        if (std::any_of(light_words.begin(), light_words.end(), is_too_light)) continue;

        Word stabilizer;
        for (int i = 0; i < count; i++) {
            const Word own_tail = to_basis(&tail[i * added_], basis);
            stabilizer.insert(stabilizer.end(), body.begin() + i * length, body.begin() + (i + 1) * length);
            stabilizer.insert(stabilizer.end(), own_tail.begin(), own_tail.end());
        }
        const Word dual = hermitian_dual(stabilizer, full_length);
        const Word harmless = 2 * count < full_length ? stabilizer : Word();
        while (floor <= upper) {
            const DistanceBounds bounds =
                minimum_distance(field_, dual, full_length, true, settings_, control_, harmless, std::max(floor, 1));
            if (control_.stopped()) throw Stopped();
            if (bounds.lower >= floor) {
                found = Lengthened{bounds.lower, stabilizer};
                floor = bounds.lower + 1;
            }
            if (bounds.upper < floor) {
                light_words.push_back(
                    {weight_of(bounds.witness.data(), length), from_basis(&bounds.witness[length], basis)});
                break;
            }
        }
    }
    return found;
}

std::optional<int> TailJudge::distance_from(const Word& rows, int length, int floor, int upper) {
    const std::optional<Lengthened> found = best(rows, length, floor, upper);
    return found ? std::optional<int>(found->distance) : std::nullopt;
}

}  // namespace skewcodes
