// A question as Python holds it.
#pragma once

#include <memory>

#include "question.hpp"

namespace skewcodes {

// It keeps alive the field that the question refers to.
struct SharedQuestion {
    std::shared_ptr<const Field> field;
    Question question;
};

}  // namespace skewcodes
