// The exact method for codes with sparse checks: growing clusters, after Dumer, Kovalev and Pryadko.
#pragma once

#include <map>
#include <memory>
#include <optional>
#include <vector>

#include "cluster.hpp"
#include "plan.hpp"

namespace skewcodes {

class ClusterSearch : public ExactMethod {
public:
    ClusterSearch(const Question& question, const Settings& settings, Control& control)
        : question_(question), settings_(settings), control_(control) {}

    double cost(int target) override { return estimate(target).cost; }
    Work plan(int target) override;
    void prove(int target, Lightest& lightest) override;
    void prove_units(int target, std::uint64_t begin, std::uint64_t end, Lightest& lightest) override;

private:
    struct Estimate {
        const Starts* starts = nullptr;
        double cost = kOutOfReach;
        // A branch that was seen to hold a light word, which is then all the work there is.
        std::optional<Branch> find;
    };

    bool set_up();
    const Starts& symmetric_starts();
    const Estimate& estimate(int target);
    Estimate sample(const Starts& starts, int target) const;
    const std::vector<Branch>& units(int target);
    void run(int target, std::uint64_t begin, std::uint64_t end, Lightest& lightest, int threads);

    const Question& question_;
    const Settings settings_;
    Control& control_;
    bool is_set_up_ = false;
    Lightest::Predicate is_excluded_;
    std::unique_ptr<TannerGraph> graph_;
    std::unique_ptr<CompletionBound> bound_;
    std::unique_ptr<Starts> plain_starts_, symmetric_starts_;
    std::map<int, Estimate> estimates_;
    int target_of_units_ = 0;
    std::vector<Branch> units_;
};

}  // namespace skewcodes
