// The linear maps that a shift must apply to symbols of several columns, if it is to keep a code.
#pragma once

#include <vector>

#include "block_shift.hpp"

namespace skewcodes {

// Sets the two matrices of `shift` to invertible ones with which it maps these codewords to words that satisfy the
// checks of the body. Returns whether it found any. `code` must be reduced with the natural preference. Throws Stopped.
bool find_symbol_maps(const Field& field, const Systematic& code, const std::vector<Word>& words, BlockShift& shift,
                      const Control& control);

}  // namespace skewcodes
