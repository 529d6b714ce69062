// What the files that know Python share. Words and polynomials cross as bytes of labels.
#pragma once

#include <pybind11/pybind11.h>
#include <pybind11/stl.h>

#include "field.hpp"

namespace skewcodes {

using WithoutGil = pybind11::call_guard<pybind11::gil_scoped_release>;

void bind_distance(pybind11::module_& module);
void bind_factors_and_search(pybind11::module_& module);
void bind_random(pybind11::module_& module);
void bind_quantum(pybind11::module_& module);
void bind_covering(pybind11::module_& module);
void bind_rank(pybind11::module_& module);

}  // namespace skewcodes

namespace pybind11::detail {

template <>
struct type_caster<skewcodes::Word> {
    PYBIND11_TYPE_CASTER(skewcodes::Word, const_name("bytes"));
    bool load(handle source, bool) {
        if (!PyBytes_Check(source.ptr())) return false;
        const char* data = PyBytes_AS_STRING(source.ptr());
        value.assign(data, data + PyBytes_GET_SIZE(source.ptr()));
        return true;
    }
    static handle cast(const skewcodes::Word& word, return_value_policy, handle) {
        return PyBytes_FromStringAndSize(reinterpret_cast<const char*>(word.data()), word.size());
    }
};

}  // namespace pybind11::detail
