// Draws a vector that is orthogonal to its own shifts by solving linear equations, where guessing would take too long.
#pragma once

#include <vector>

#include "choices.hpp"
#include "random_numbers.hpp"

namespace skewcodes {

// The products of a vector v with its shifts vanish if those with the shifts of N^s v do, from the largest s down to 0.
// Each s is a level. The conditions are quadratic, but they are linear in any digits whose directions are orthogonal
// to each other. Such are the Z columns under the symplectic product, and at the first levels the vectors of low order.
class IsotropicVectors {
public:
    // The choices are `lead` plus combinations of `directions`, in which they have their digits.
    IsotropicVectors(const Family& family, int block, Direction lead, std::vector<Direction> directions);

    // Whether drawing here is faster than trying choices at random. Tests have it pay wherever it can be done.
    static bool pays(const Family& family, int block, int order, int free_digits, bool is_test);
    // Sets `vector` to a random choice that is orthogonal to its shifts. It may fail, and must if there is none.
    // Throws Stopped.
    bool draw(const Choices& choices, RandomNumbers& random, const Control& control, Word& vector) const;

private:
    Word lowered(const Word& vector, int steps, bool has_lead) const;
    bool passes_first_level(const Word& vector) const;
    template <class MayChange>
    bool solve(const Choices& choices, int levels, const MayChange& may_change, RandomNumbers& random,
               Word& vector) const;

    const Family& family_;
    const int block_;
    const Direction lead_;
    const std::vector<Direction> directions_;
    const int levels_;
};

}  // namespace skewcodes
