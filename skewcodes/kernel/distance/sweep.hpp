// Runs a planned sweep: meets in the middle between the two halves of each pattern.
#pragma once

#include <cstdint>
#include <memory>

#include "control.hpp"
#include "lightest.hpp"
#include "plan.hpp"
#include "systematic.hpp"

namespace skewcodes {

// Holds the buffers, so that a search can sweep millions of codes without allocating.
class Sweeper {
public:
    Sweeper(Alphabet alphabet, const Settings& settings, Control& control);
    ~Sweeper();

    // Returns when the sweep is complete or `lightest` weighs at most its target. Throws Stopped.
    void run(const Systematic& code, const Sweep& sweep, Lightest& lightest, int first_check = 0);

    // An interval of a level's units. Calls with the same `plan_number` and level share their lists.
    struct Units {
        std::uint64_t begin, end, plan_number;
    };
    // How a level is divided for `run_units`, whatever the settings are.
    static std::uint64_t units_of(const Level& level);
    static std::uint32_t slices_of(const Level& level);
    // Like `run`, for a share of one of the sweep's levels.
    void run_units(const Systematic& code, const Sweep& sweep, const Level& level, Units units, Lightest& lightest,
                   int first_check);

private:
    void load(const Systematic& code, const Sweep& sweep, int first_check);
    void fill_lists(const Sweep& sweep, const Level& level);
    int threads_for(double cost) const;
    void run_jobs(const Systematic& code, const Sweep& sweep, const Level& level, std::uint32_t slices, std::uint64_t begin,
                  std::uint64_t end, Lightest& lightest);

    struct Buffers;
    const Alphabet alphabet_;
    const Settings settings_;
    Control& control_;
    const bool use_avx2_;
    std::unique_ptr<Buffers> buffers_;
};

}  // namespace skewcodes
