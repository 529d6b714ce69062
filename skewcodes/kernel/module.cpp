// The Python module. Each subject adds its own functions and classes.
#include "binding.hpp"

PYBIND11_MODULE(_kernel, module) {
    using namespace skewcodes;
    bind_distance(module);
    bind_random(module);
    bind_covering(module);
    bind_factors_and_search(module);
    bind_quantum(module);
    bind_rank(module);
}
