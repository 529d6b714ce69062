// A brief search for light words that span a code, such as the sparse checks behind a dense generator matrix.
#pragma once

#include "question.hpp"

namespace skewcodes {

// A basis of the dual of the span of `rows`. Throws Stopped.
Word dual_rows(const Field& field, const Word& rows, int length, const Control& control);

// Throws std::invalid_argument unless the question's checks span the dual of its code, and Stopped.
void check_checks(const Question& question, const Control& control);

// Nanoseconds to reduce a basis of the code or of its dual. A few such rounds show if there are very light words.
double elimination_cost(const Question& question);

// Rows that span the same words as `rows`, most of them light and some perhaps dependent, or else none.
// The answer is the same every time. Throws Stopped.
Word light_rows(const Question& question, const Word& rows, const Control& control);

}  // namespace skewcodes
