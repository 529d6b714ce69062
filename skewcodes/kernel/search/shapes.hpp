// Draws the shape of a random submodule: how high it reaches in each column of each block.
#pragma once

#include <vector>

#include "family.hpp"
#include "random_numbers.hpp"

namespace skewcodes {

// For each block, a height for each column. The submodules of one shape differ in coefficients that are free.
using Shape = std::vector<std::vector<int>>;

// Counts the submodules of one block as _factors/cells.py does, but as logarithms, which never overflow.
class BlockShapes {
public:
    // Throws Stopped.
    BlockShapes(const Block& block, int characteristic, int largest_size, const Control& control);

    double log_count(int size) const { return below_.back()[0][size]; }
    // The same for the direct summands with this many columns.
    double log_count_of_summands(int rank) const;
    void draw(int size, double sharpness, RandomNumbers& random, std::vector<int>& heights) const;
    void draw_summand(int rank, RandomNumbers& random, std::vector<int>& heights) const;

private:
    double log_subspaces(int dimension, int of_dimension) const;
    double log_layer_ways(int above, int here) const;
    void raise_columns(int count, int layer, RandomNumbers& random, std::vector<int>& heights) const;

    int columns_, height_;
    double log_order_;
    // The logarithms of (1 - 1/Q) (1 - 1/Q^2) ..., with 0, 1, ... factors.
    std::vector<double> log_products_;
    // Entry [layer][above][size]: ways to fill the layers up to this one, when `above` columns go higher.
    std::vector<std::vector<std::vector<double>>> below_;
};

class Shapes {
public:
    // Throws Stopped.
    Shapes(const Family& family, const Control& control);

    bool empty() const;
    // Exact, but only an estimate for self-orthogonal codes and an upper bound for LCD codes.
    double log_size() const { return log_ways_[0][family_.dimension]; }
    // With sharpness 1, a shape is as likely as its share of the family, which is only estimated for self-orthogonal
    // codes. Towards 0, rare shapes become as likely as common ones.
    void draw(double sharpness, RandomNumbers& random, Shape& shape) const;

private:
    // A block, with its partner if the duality ties their sizes together. Otherwise `second` is -1.
    struct Group {
        int first, second;
        // By the sum of the sizes.
        std::vector<double> log_counts;
    };

    int largest_size(int block) const;
    double log_count(int block, int size) const;
    double log_count(const Group& group, int first_size, int second_size) const;
    void draw_block(int block, int size, double sharpness, RandomNumbers& random, Shape& shape) const;

    const Family& family_;
    std::vector<BlockShapes> blocks_;
    std::vector<Group> groups_;
    // Entry [group][dimension]: the submodules in the groups from this one on.
    std::vector<std::vector<double>> log_ways_;
};

}  // namespace skewcodes
