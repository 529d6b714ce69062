// The sweeps of distance/ as a method, for questions whose symbols are several columns wide.
#pragma once

#include <memory>

#include "plan.hpp"
#include "question.hpp"

namespace skewcodes {

class SymbolEnumeration : public ExactMethod, public WordSearch {};

// The question must outlive it. Throws Stopped, and std::length_error for symbols that are too wide.
std::shared_ptr<SymbolEnumeration> symbol_enumeration(const Question& question, const Settings& settings,
                                                      Control& control);

}  // namespace skewcodes
