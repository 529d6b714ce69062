// The choice of an enumeration for symbols of any width.
#pragma once

#include <memory>

#include "enumeration.hpp"

namespace skewcodes {

// Symbols of at most 256 values are swept as they are. Larger ones are first spread out by a simplex code, and
// std::length_error is thrown if the code then gets too long. The question must outlive the result. Throws Stopped.
std::shared_ptr<Enumeration> symbol_enumeration(const Question& question, const Settings& settings, Control& control);

}  // namespace skewcodes
