// What is known about the parts of codes that lie in a single block.
#pragma once

#include <memory>
#include <string>
#include <unordered_map>
#include <vector>

#include "family.hpp"
#include "judge.hpp"

namespace skewcodes {

// A constituent is bad when it has a word lighter than the floor. Constituents come back with every sum of other
// blocks, so it pays to test those of small blocks once. No answer of "good" here is a promise. Tests throw Stopped.
class Constituents {
public:
    Constituents(const Family& family, Judge& judge, std::shared_ptr<Control> control, bool test_all)
        : family_(family), judge_(judge), control_(std::move(control)), test_all_(test_all) {}

    // `size` is that of the whole constituent, of which `g` generates a layer.
    bool is_bad(int block, int size, const Polynomial& g, int floor);
    // False if every way to make up this dimension from the blocks from `block` on has a bad constituent.
    bool can_complete(int block, int dimension, int floor);

private:
    bool recurs(int block, int size, Index most) const;
    bool all_bad(int block, int size, int floor);

    const Family& family_;
    Judge& judge_;
    const std::shared_ptr<Control> control_;
    const bool test_all_;
    // For constituents already tested: the floor at the time, and whether they fell below it.
    std::unordered_map<std::string, std::pair<int, bool>> verdicts_;
    std::vector<std::vector<bool>> completable_;
    int completable_floor_ = -1;
};

}  // namespace skewcodes
