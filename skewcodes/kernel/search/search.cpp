#include "search.hpp"

#include <algorithm>
#include <random>
#include <stdexcept>

#include "random_numbers.hpp"

namespace skewcodes {
namespace {

constexpr std::size_t kWinnersPerPiece = 20000;
// Nanoseconds to build one code and compare it with its images, and to turn away one choice that is not isotropic.
constexpr double kBuildCost = 2000, kIsotropyCost = 10;

Index power_of(Index base, int exponent) {
    Index power = 1;
    while (exponent-- > 0) power *= base;
    return power;
}

}  // namespace

Searcher::Searcher(std::shared_ptr<const Family> family, const Settings& settings, std::shared_ptr<Control> control)
    : family_(std::move(family)),
      control_(std::move(control)),
      test_every_subcode_(settings.scramble != 0),
      criteria_(*family_, settings, *control_),
      judge_(criteria_.judge()),
      constituents_(*family_, judge_, control_, test_every_subcode_),
      orbits_(*family_),
      all_ties_(orbits_.all_ties()),
      states_(family_->blocks.size()) {}

void Searcher::start(Index begin, Index end, int floor, double seconds, bool test) {
    begin_ = begin, end_ = end, test_ = test, sampling_ = false;
    deadline_ = Clock::now() + std::chrono::duration_cast<Clock::duration>(std::chrono::duration<double>(seconds));
    outcome_ = {begin, floor, {}};
}

Outcome Searcher::walk(Index begin, Index end, int floor, double seconds, bool test) {
    if (family_->size() >> 125 || end > family_->size()) throw std::invalid_argument("expected indices of the family");
    start(begin, end, floor, seconds, test);
    try {
        walk_from_root();
        outcome_.reached = end;
    } catch (const Stopped&) {
    }
    return std::move(outcome_);
}

Outcome Searcher::sample(Index begin, Index end, std::uint64_t seed, int floor, double seconds) {
    if (family_->size() >> 125 || end > family_->size() || !family_->symmetries.empty())
        throw std::invalid_argument("expected positions in a family without symmetries");
    start(begin, end, floor, seconds, true);
    sampling_ = true;
    Index position = begin;
    try {
        for (; position < end && (position == begin || (!has_enough_winners() && Clock::now() < deadline_)); position++) {
            outcome_.reached = begin_ = shuffled(position, family_->size(), seed);
            end_ = begin_ + 1;
            if (control_->stopped()) throw Stopped();
            walk_from_root();
        }
    } catch (const Stopped&) {
        position += outcome_.reached == end_;
    }
    outcome_.reached = position;
    return std::move(outcome_);
}

Outcome Searcher::test_each(const std::vector<Polynomial>& generators, int floor, double seconds) {
    start(0, generators.size(), floor, seconds, true);
    try {
        for (std::size_t i = 0; i < generators.size(); i++) {
            family_->submodules.check(generators[i]);
            if (family_->submodules.dimension(generators[i]) != family_->dimension)
                throw std::invalid_argument("expected generators of the family's dimension");
            arrive_at(i);
            consider(i, generators[i], 1);
        }
        outcome_.reached = end_;
    } catch (const Stopped&) {
    }
    return std::move(outcome_);
}

double Searcher::estimate(int floor, double seconds) {
    if (family_->size() == 0 || family_->size() >> 125) throw std::invalid_argument("expected a family that can be walked");
    std::mt19937_64 random(1);
    double paths = 0;
    outcome_.distance = floor;
    estimating_ = true;
    try {
        // The first round only raises the floor and makes the plans.
        for (int round = 0; round < 2; round++) {
            paths = weighted_seconds_ = 0;
            const auto round_end = Clock::now() + std::chrono::duration<double>(seconds / 2);
            do {
                const Index high = random(), index = (high << 64 | random()) % family_->size();
                start(index, index + 1, outcome_.distance, 1e6, true);
                paths++, density_ = 1, weight_ = 0;
                walk_from_root();
                charge_time(0);
            } while (Clock::now() < round_end);
        }
    } catch (const Stopped&) {
        charge_time(0);
    }
    estimating_ = false;
    return weighted_seconds_ / paths * double(family_->size());
}

double Searcher::seconds_for_one_code(int distance) {
    try {
        return 1e-9 * judge_.outlook(family_->code_dimension(), distance).cost;
    } catch (const Stopped&) {
        return 0;
    }
}

void Searcher::charge_time(double next_weight) {
    const Clock::time_point now = Clock::now();
    weighted_seconds_ += weight_ * std::chrono::duration<double>(now - charged_until_).count();
    charged_until_ = now;
    weight_ = next_weight;
}

bool Searcher::has_enough_winners() const {
    return outcome_.winners.size() >= (wanted_ ? std::min(wanted_, kWinnersPerPiece) : kWinnersPerPiece);
}

void Searcher::arrive_at(Index base) {
    outcome_.reached = std::max(outcome_.reached, base);
    if (control_->stopped()) throw Stopped();
    if (outcome_.reached > begin_ && (has_enough_winners() || Clock::now() > deadline_)) throw Stopped();
}

void Searcher::consider(Index index, const Polynomial& generator, int orbit_size) {
    std::optional<Winner> winner;
    if (test_) winner = criteria_.assess(generator, outcome_.distance);
    else if (criteria_.belongs(generator)) winner = Winner{generator, 1, outcome_.distance};
    // A stop can come before the next code is reached, and a resumed walk must not count this one again.
    outcome_.reached = index + 1;
    if (!winner) return;
    winner->orbit_size = orbit_size;
    winner->index = index;
    outcome_.take(std::move(*winner), wanted_);
}

void Searcher::walk_from_root() {
    if (family_->dimension > 0) enter_block(0, family_->dimension, family_->modulus, 0, {0, &all_ties_});
    else if (overlaps(0, 1)) consider(0, family_->modulus, 1);
}

void Searcher::enter_block(int block, int dimension_left, const Polynomial& sum, Index base, Path path) {
    const Block& shape = family_->blocks[block];
    const int defect = family_->options.defect;
    const auto is_relaxed = [&](int b) { return b >= block && family_->is_relaxed(b); };
    if (defect && block > 0 && family_->is_relaxed(block - 1) &&
        std::none_of(family_->blocks_by_degree.begin(), family_->blocks_by_degree.end(), is_relaxed) && criteria_.gram_rank(sum) != defect)
        return;
    if (test_ && family_->take_duals && family_->options.prunes_duals && duals_fall_short(block, dimension_left, sum, path)) return;
    BlockState& state = states_[block];
    state.earlier = &sum;
    state.heights.resize(shape.columns);
    state.slots.resize(shape.columns);
    for (state.size = std::min(shape.columns * shape.height, dimension_left / shape.degree); state.size >= 0; state.size--) {
        state.dimension_after = dimension_left - state.size * shape.degree;
        const Index width = shape.counts[state.size] * family_->ways(block + 1, state.dimension_after);
        Index cell_base = base;
        if (width && overlaps(base, width) && leaves_room_for_orthogonality(block, state.dimension_after) && may_be_lcd(block) &&
            (!prunes() || constituents_.can_complete(block + 1, state.dimension_after, outcome_.distance)))
            choose_heights(block, 0, state.size, cell_base, path);
        base += width;
    }
}

// Whatever the blocks from `block` on add to `sum`, the dual contains the words orthogonal to `sum` and to all of them.
bool Searcher::duals_fall_short(int block, int dimension_left, const Polynomial& sum, Path path) {
    const Submodules& submodules = family_->submodules;
    const auto [open, is_new] = open_blocks_.try_emplace({block, dimension_left}, family_->modulus);
    for (std::size_t b = block; is_new && b < states_.size(); b++)
        if (family_->blocks[b].degree <= dimension_left) submodules.add_submodule(open->second, family_->whole_blocks[b], scratch_);
    const int dimension = family_->length - submodules.dimension(sum) - submodules.dimension(open->second);
    if (!worth_testing(dimension, family_->ways(block, dimension_left), *path.ties)) return false;
    Polynomial enclosure = open->second;
    submodules.add_submodule(enclosure, sum, scratch_);
    return criteria_.duals_fall_short(enclosure, outcome_.distance);
}

// The parts of an LCD code in two partner blocks are each other's dual spaces.
bool Searcher::may_be_lcd(int block) const {
    if (!family_->has_only_summands()) return true;
    const int partner = family_->partners[block], size = states_[block].size;
    return size % family_->blocks[block].height == 0 && (partner >= block || states_[partner].size == size);
}

// Orthogonal submodules of two partner blocks are together no larger than one of the blocks.
bool Searcher::leaves_room_for_orthogonality(int block, int dimension_left) const {
    if (!family_->is_self_orthogonal()) return true;
    int room = 0;
    for (int b = 0; b < int(states_.size()); b++) {
        const int partner = family_->partners[b];
        if (partner > b) continue;
        const Block& shape = family_->blocks[b];
        const int slack = family_->is_relaxed(b) ? family_->options.defect / shape.degree : 0;
        int free = (shape.columns * shape.height + slack) / (partner == b ? 2 : 1);
        if (b <= block) free -= states_[b].size;
        if (partner >= 0 && partner < b && partner <= block) free -= states_[partner].size;
        if (free < 0) return false;
        if (b > block) room += free * shape.degree;
    }
    return room >= dimension_left;
}

void Searcher::choose_heights(int block, int column, int size_left, Index& base, Path path) {
    const Block& shape = family_->blocks[block];
    BlockState& state = states_[block];
    std::vector<int>& heights = state.heights;
    if (column < shape.columns) {
        const int least = std::max(0, size_left - (shape.columns - column - 1) * shape.height);
        for (int height = std::min(shape.height, size_left); height >= least && base < end_; height--) {
            heights[column] = height;
            choose_heights(block, column + 1, size_left - height, base, path);
        }
        return;
    }

    // A coefficient on a lowest column changes nothing until that column has stopped growing, so it waits.
    const int lowest = *std::min_element(heights.begin(), heights.end());
    int slot_count = 0;
    for (int i = 0; i < shape.columns; i++) {
        state.slots[i].clear();
        for (int j = 0; j < shape.columns; j++)
            for (int depth = j < i; depth < heights[i] - heights[j]; depth++, slot_count++)
                state.slots[i].push_back({j, depth, depth + 1 + (heights[j] == lowest ? lowest : 0), {}});
    }
    const Index width = power_of(family_->field().characteristic(), slot_count * shape.digits) *
                        family_->ways(block + 1, state.dimension_after);
    const auto is_partial = [&](int height) { return height % shape.height != 0; };
    if (overlaps(base, width) && !(family_->has_only_summands() && std::any_of(heights.begin(), heights.end(), is_partial))) {
        state.top = *std::max_element(heights.begin(), heights.end());
        orbits_.start_block(block, state.top);
        if (state.top == 0) enter_block(block + 1, state.dimension_after, *state.earlier, base, path);
        else take_step(block, 1, 0, family_->modulus, base, width, path);
    }
    base += width;
}

// Takes the step at the first column from `column` on that reaches this layer.
void Searcher::take_step(int block, int layer, int column, const Polynomial& constituent, Index base, Index width, Path path) {
    const Field& field = family_->field();
    const int digits = family_->blocks[block].digits;
    const BlockState& state = states_[block];
    while (state.heights[column] < layer) column++;
    if (path.depth == steps_.size()) steps_.emplace_back(*family_);
    Step& step = steps_[path.depth];
    step.block = block, step.layer = layer, step.column = column;
    step.constituent_before = &constituent;
    step.ties_before = path.ties;

    int digit_count = 0;
    for (const Slot& slot : state.slots[column]) digit_count += slot.layer == layer ? digits : 0;
    write_known_part(block, column, layer, layer - 1);
    step.choices.reset(scratch_, digit_count);
    for (const Slot& slot : state.slots[column])
        for (int t = 0; t < digits && slot.layer == layer; t++)
            step.choices.add_direction(family_->vector(block, slot.column, layer - slot.depth, t));

    if (family_->is_self_orthogonal() && !restrict_to_orthogonal(step)) return;
    // The choices that are left are spread evenly over the step's indices.
    step.leaves = width / power_of(field.characteristic(), digit_count);
    step.stride = step.leaves * power_of(field.characteristic(), digit_count - step.choices.free_digits());
    if (estimating_) {
        const Index offset = begin_ - base;
        outcome_.reached = begin_ = base + offset / step.stride * step.stride + offset % step.leaves;
        end_ = begin_ + 1;
        density_ *= double(step.leaves) / double(step.stride);
        weighted_seconds_ += 1e-9 * kIsotropyCost * density_ / double(step.leaves);
    }
    choose_digits(step, step.choices.free_digits(), base, width, path.depth);
}

// Leaves in scratch_ the multiple of this order of a column's generator, with the digits chosen up to `last_layer`.
void Searcher::write_known_part(int block, int column, int order, int last_layer) {
    const Field& field = family_->field();
    const int n = family_->length;
    scratch_.assign(family_->vector(block, column, order), family_->vector(block, column, order) + n);
    for (const Slot& slot : states_[block].slots[column])
        for (int t = 0; t < family_->blocks[block].digits && slot.layer <= last_layer; t++)
            if (slot.digits[t])
                field.accumulate(scratch_.data(), family_->vector(block, slot.column, order - slot.depth, t), field.times(slot.digits[t]), n);
}

// Vectors whose orders add up to at most the block's height are orthogonal. So the digits of a generator that are still
// to come have no effect on its products with low layers, and a wrong product there can never be put right.
bool Searcher::can_stay_orthogonal(const Step& step) {
    const int partner = family_->partners[step.block], height = family_->blocks[step.block].height;
    if (height == 1 || partner < 0 || partner > step.block || family_->is_relaxed(step.block)) return true;
    const BlockState& state = states_[step.block];
    const int lowest = *std::min_element(state.heights.begin(), state.heights.end());
    if (partner == step.block && state.top + lowest > height) return false;
    const int top = state.heights[step.column];
    if (top == step.layer) return true;
    const int layer = partner == step.block ? step.layer : std::min(states_[partner].top, step.layer - lowest + height - top);
    if (layer + top <= height) return true;
    write_known_part(step.block, step.column, top, step.layer);
    return family_->is_orthogonal(scratch_, partner == step.block ? step.constituent : orbits_.layer(partner, layer));
}

bool Searcher::restrict_to_orthogonal(Step& step) {
    const int partner = family_->partners[step.block];
    if (partner < 0 || partner > step.block || family_->is_relaxed(step.block)) return true;
    if (partner < step.block) return step.choices.keep_orthogonal_to(orbits_.constituent(partner));
    if (!step.choices.keep_orthogonal_to(*step.constituent_before)) return false;
    const int degree = family_->blocks[step.block].degree;
    const std::vector<Slot>& slots = states_[step.block].slots[step.column];
    const auto is_z = [&](const Slot& slot) { return slot.layer != step.layer || family_->is_z_column(step.block, slot.column); };
    // Z parts are orthogonal to each other, so where only they are free, the condition is linear.
    if (family_->is_symplectic() && std::all_of(slots.begin(), slots.end(), is_z))
        return step.choices.keep_isotropic(degree, [](const Word& vector, bool) { return vector; });
    step.choices.require_isotropic(degree);
    return true;
}

void Searcher::choose_digits(Step& step, int digits_left, Index base, Index width, std::size_t depth) {
    if (digits_left == 0) {
        if (step.choices.passes() && overlaps(base, step.leaves)) add_choice(step, base, depth);
        return;
    }
    // Long runs of choices may all fail to be isotropic, and never reach add_choice.
    if (digits_left > 1 && width >> 12 >= step.stride) arrive_at(base);
    const unsigned p = family_->field().characteristic();
    width = p == 2 ? width >> 1 : width / p;
    for (unsigned value = 0; value < p && base < end_; value++, base += width) {
        step.choices.set_digit(digits_left - 1, value);
        if (base + width > begin_) choose_digits(step, digits_left - 1, base, width, depth);
    }
}

void Searcher::add_choice(Step& step, Index base, std::size_t depth) {
    arrive_at(base);
    if (estimating_) charge_time(density_ / double(step.leaves));
    const int block = step.block, layer = step.layer, digits = family_->blocks[block].digits;
    BlockState& state = states_[block];
    const Word& chosen = step.choices.chosen();
    auto next_digit = chosen.begin() + family_->length;
    scratch_.assign(chosen.begin(), next_digit);
    family_->submodules.add(step.constituent = *step.constituent_before, scratch_);
    if (family_->is_relaxed(block) && criteria_.gram_rank(step.constituent) > family_->options.defect) return;
    for (Slot& slot : state.slots[step.column])
        if (slot.layer == layer) slot.digits.assign(next_digit, next_digit + digits), next_digit += digits;
    if (family_->is_self_orthogonal() && !can_stay_orthogonal(step)) return;

    if (std::any_of(state.heights.begin() + step.column + 1, state.heights.end(), [&](int height) { return height >= layer; }))
        return take_step(block, layer, step.column + 1, step.constituent, base, step.leaves, {depth + 1, step.ties_before});

    const bool complete = layer == state.top && state.dimension_after == 0;
    if (!survives_layer(step, complete)) return;
    const Path onward{depth + 1, &step.ties};
    if (complete) consider(base, step.sum, (all_ties_.size() + 1) / (step.ties.size() + 1));
    else if (layer == state.top) enter_block(block + 1, state.dimension_after, step.sum, base, onward);
    else take_step(block, layer + 1, 0, step.constituent, base, step.leaves, onward);
}

// A code is no better than its subcodes, and only the least code of an orbit needs a test.
bool Searcher::survives_layer(Step& step, bool complete) {
    const BlockState& state = states_[step.block];
    const Submodules& submodules = family_->submodules;
    const int floor = outcome_.distance;
    const bool is_whole_sum = *state.earlier == family_->modulus;
    if (prunes() && !is_whole_sum && constituents_.is_bad(step.block, state.size, step.constituent, floor)) return false;
    orbits_.layer(step.block, step.layer) = step.constituent;
    if (!orbits_.may_be_least(step.block, step.layer, complete, *step.ties_before, step.ties)) return false;
    submodules.add_submodule(step.sum = *state.earlier, step.constituent, scratch_);
    if (complete || !prunes() || !worth_testing(submodules.dimension(step.sum), step.leaves, step.ties)) return true;
    return !judge_.has_word_lighter_than(step.sum, floor);
}

bool Searcher::worth_testing(int dimension, Index leaves, const OrbitFilter::Ties& ties) {
    if (test_every_subcode_) return true;
    const double leaf_cost = kBuildCost + judge_.outlook(family_->code_dimension(), outcome_.distance).cost / (ties.size() + 1);
    return criteria_.worth_testing(dimension, outcome_.distance, (sampling_ ? 1 : double(leaves)) * leaf_cost);
}

}  // namespace skewcodes
