#include "shapes.hpp"

#include <algorithm>
#include <cmath>
#include <limits>

namespace skewcodes {
namespace {

constexpr double kLogOfZero = -std::numeric_limits<double>::infinity();

double log_of_sum(double a, double b) {
    const double larger = std::max(a, b);
    return larger == kLogOfZero ? larger : larger + std::log1p(std::exp(std::min(a, b) - larger));
}

// One of `first` to `last`, as likely as its count to the power `sharpness`. Some count must be nonzero.
template <class LogCount>
int choose(int first, int last, double sharpness, RandomNumbers& random, const LogCount& log_count) {
    if (first == last) return first;
    double largest = kLogOfZero, total = 0;
    for (int option = first; option <= last; option++) largest = std::max(largest, log_count(option));
    int chosen = first;
    for (int option = first; option <= last; option++) {
        const double weight = std::exp(sharpness * (log_count(option) - largest));
        total += weight;
        if (weight > 0 && random.fraction() * total < weight) chosen = option;
    }
    return chosen;
}

}  // namespace

BlockShapes::BlockShapes(const Block& block, int characteristic, int largest_size, const Control& control)
    : columns_(block.columns), height_(block.height), log_order_(block.digits * std::log(characteristic)) {
    log_products_.push_back(0);
    for (int i = 1; i <= columns_; i++)
        log_products_.push_back(log_products_.back() + std::log1p(-std::exp(-i * log_order_)));

    const int widest = std::min(columns_, largest_size);
    below_.assign(height_ + 1, std::vector(widest + 1, std::vector(largest_size + 1, kLogOfZero)));
    for (std::vector<double>& counts : below_[0]) counts[0] = 0;
    for (int layer = 1; layer <= height_; layer++)
        for (int above = 0; above <= (layer < height_ ? widest : 0); above++) {
            if (control.stopped()) throw Stopped();
            std::vector<double>& counts = below_[layer][above];
            for (int here = above; here <= widest; here++) {
                const double ways = log_layer_ways(above, here);
                for (int size = here * layer; size <= std::min(largest_size, here + columns_ * (layer - 1)); size++)
                    counts[size] = log_of_sum(counts[size], ways + below_[layer - 1][here][size - here]);
            }
        }
}

double BlockShapes::log_subspaces(int dimension, int of_dimension) const {
    const int rest = of_dimension - dimension;
    return dimension * rest * log_order_ + log_products_[of_dimension] - log_products_[dimension] - log_products_[rest];
}

double BlockShapes::log_layer_ways(int above, int here) const {
    return above * (columns_ - here) * log_order_ + log_subspaces(here - above, columns_ - above);
}

double BlockShapes::log_count_of_summands(int rank) const {
    return (height_ - 1) * rank * (columns_ - rank) * log_order_ + log_subspaces(rank, columns_);
}

// The columns are the pivots of a random subspace of those that have no height yet.
void BlockShapes::raise_columns(int count, int layer, RandomNumbers& random, std::vector<int>& heights) const {
    int free = std::count(heights.begin(), heights.end(), 0);
    for (int column = 0; count > 0; column++) {
        if (heights[column] != 0) continue;
        if (count == free ||
            random.fraction() >= std::exp(log_subspaces(count, free - 1) - log_subspaces(count, free))) {
            heights[column] = layer;
            count--;
        }
        free--;
    }
}

void BlockShapes::draw(int size, double sharpness, RandomNumbers& random, std::vector<int>& heights) const {
    heights.assign(columns_, 0);
    for (int layer = height_, above = 0; size > 0; layer--) {
        const int here = choose(above, std::min(columns_, size / layer), sharpness, random, [&](int count) {
            return log_layer_ways(above, count) + below_[layer - 1][count][size - count];
        });
        raise_columns(here - above, layer, random, heights);
        size -= here;
        above = here;
    }
}

void BlockShapes::draw_summand(int rank, RandomNumbers& random, std::vector<int>& heights) const {
    heights.assign(columns_, 0);
    raise_columns(rank, height_, random, heights);
}

Shapes::Shapes(const Family& family, const Control& control) : family_(family) {
    const int block_count = family.blocks.size();
    for (int b = 0; b < block_count; b++)
        blocks_.emplace_back(family.blocks[b], family.field().characteristic(), largest_size(b), control);
    for (int b = 0; b < block_count; b++) {
        const int partner = family.partners[b];
        if (partner >= 0 && partner < b) continue;
        Group group{b, partner > b ? partner : -1, {}};
        const int most = largest_size(b), most_second = partner > b ? most : 0;
        group.log_counts.assign(most + most_second + 1, kLogOfZero);
        for (int first = 0; first <= most; first++)
            for (int second = 0; second <= most_second; second++)
                group.log_counts[first + second] =
                    log_of_sum(group.log_counts[first + second], log_count(group, first, second));
        groups_.push_back(std::move(group));
    }

    log_ways_.assign(groups_.size() + 1, std::vector(family.dimension + 1, kLogOfZero));
    log_ways_.back()[0] = 0;
    for (int g = int(groups_.size()) - 1; g >= 0; g--) {
        const int degree = family.blocks[groups_[g].first].degree;
        for (int size = 0; size < int(groups_[g].log_counts.size()); size++)
            for (int later = 0; later + size * degree <= family.dimension; later++) {
                double& total = log_ways_[g][later + size * degree];
                total = log_of_sum(total, groups_[g].log_counts[size] + log_ways_[g + 1][later]);
            }
    }
}

bool Shapes::empty() const { return log_size() == kLogOfZero; }

int Shapes::largest_size(int block) const {
    const Block& own = family_.blocks[block];
    return std::min(own.columns * own.height, family_.dimension / own.degree);
}

double Shapes::log_count(int block, int size) const {
    if (!family_.has_only_summands()) return blocks_[block].log_count(size);
    const int height = family_.blocks[block].height;
    return size % height ? kLogOfZero : blocks_[block].log_count_of_summands(size / height);
}

double Shapes::log_count(const Group& group, int first_size, int second_size) const {
    const bool is_pair = group.second >= 0;
    const double all = log_count(group.first, first_size) + (is_pair ? log_count(group.second, second_size) : 0);
    if (family_.has_only_summands()) return is_pair && first_size != second_size ? kLogOfZero : all;
    if (family_.partners[group.first] < 0) return all;

    // Each product of two generators that must vanish divides the count by the order of the block's ring.
    const Block& block = family_.blocks[group.first];
    const int other_size = is_pair ? second_size : first_size;
    const int slack = family_.is_relaxed(group.first) ? family_.options.defect / block.degree : 0;
    if (first_size + other_size > block.columns * block.height + slack) return kLogOfZero;
    // An alternating form asks nothing of a generator's product with itself.
    const bool is_alternating = family_.is_symplectic() && block.degree == 1 && block.height == 1 && !is_pair;
    const double conditions = first_size * (other_size - is_alternating) / (is_pair ? 1.0 : 2.0) / block.height;
    return all - conditions * block.digits * std::log(family_.field().characteristic());
}

void Shapes::draw_block(int block, int size, double sharpness, RandomNumbers& random, Shape& shape) const {
    if (family_.has_only_summands())
        blocks_[block].draw_summand(size / family_.blocks[block].height, random, shape[block]);
    else
        blocks_[block].draw(size, sharpness, random, shape[block]);
}

void Shapes::draw(double sharpness, RandomNumbers& random, Shape& shape) const {
    shape.resize(blocks_.size());
    int dimension = family_.dimension;
    for (std::size_t g = 0; g < groups_.size(); g++) {
        const Group& group = groups_[g];
        const int degree = family_.blocks[group.first].degree, most = largest_size(group.first);
        const int largest = std::min<int>(group.log_counts.size() - 1, dimension / degree);
        const int both = choose(0, largest, sharpness, random, [&](int size) {
            return group.log_counts[size] + log_ways_[g + 1][dimension - size * degree];
        });
        dimension -= both * degree;
        int second = 0;
        if (group.second >= 0) {
            second = choose(std::max(0, both - most), std::min(both, most), sharpness, random,
                            [&](int size) { return log_count(group, both - size, size); });
            draw_block(group.second, second, sharpness, random, shape);
        }
        draw_block(group.first, both - second, sharpness, random, shape);
    }
}

}  // namespace skewcodes
