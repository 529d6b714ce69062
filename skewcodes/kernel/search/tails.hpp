// Quantum Construction X: the best new positions for a code that is nearly Hermitian self-orthogonal.
#pragma once

#include <optional>
#include <vector>

#include "control.hpp"
#include "field.hpp"
#include "plan.hpp"

namespace skewcodes {

// A tail is a set of new columns that makes the code self-orthogonal. The shortest tails are one of them times any
// unitary matrix, and the quantum distance depends on that matrix up to the order and scaling of its columns.
class TailJudge {
public:
    // `added` is the dimension of the code less that of its Hermitian hull.
    TailJudge(const Field& field, int added, const Settings& settings, Control& control);

    struct Lengthened {
        int distance = 0;
        // Independent rows, with the tail last.
        Word stabilizer;
    };
    // The tail with the best quantum distance, unless that is below `floor`. No tail may do better than `upper`.
    // `rows` spans the code. Throws Stopped.
    std::optional<Lengthened> best(const Word& rows, int length, int floor, int upper);
    std::optional<int> distance_from(const Word& rows, int length, int floor, int upper);

private:
    // A logical operator met with an earlier tail. With any other tail, only its new positions change.
    struct LightWord {
        int body_weight;
        Word tail;
    };

    void list_bases(const std::vector<Word>& candidates, Word& chosen);
    Word first_tail(const Word& rows, int length) const;
    Word hermitian_dual(const Word& rows, int length) const;
    // The coordinates of `added_` symbols in an orthonormal basis, and the way back.
    Word to_basis(const Symbol* symbols, const Word& basis) const;
    Word from_basis(const Symbol* coordinates, const Word& basis) const;
    Symbol with_norm(Symbol norm) const;

    const Field& field_;
    const SymbolMap& conjugate_;
    const int added_;
    const Settings settings_;
    Control& control_;
    // Every orthonormal basis, up to the order and scaling of its vectors, which follow one another.
    std::vector<Word> bases_;
};

}  // namespace skewcodes
