#include "random_search.hpp"

#include <algorithm>
#include <cmath>
#include <iterator>
#include <limits>
#include <utility>

#include "isotropic_vectors.hpp"

namespace skewcodes {
namespace {

constexpr std::size_t kWinnersPerPiece = 20000;
// A shape may have no self-orthogonal code, and a family no code at all, so one draw tries only so many.
constexpr int kShapesPerDraw = 1000;
constexpr double kSharpnesses[] = {1, 0.5, 0.2, 0.05};
// Choices in a row at one step, and in all before the next shape. No one pair suits every family.
constexpr std::pair<int, int> kEfforts[] = {{4, 100}, {16, 200}, {64, 400}};
constexpr double kMostIsotropyTries = 1U << 24U;
// Nanoseconds to build one code.
constexpr double kBuildCost = 3000;
constexpr int kUnlimited = std::numeric_limits<int>::max();

}  // namespace

RandomSearcher::RandomSearcher(std::shared_ptr<const Family> family, const Settings& settings,
                               std::shared_ptr<Control> control)
    : family_(std::move(family)),
      control_(std::move(control)),
      is_scrambled_(settings.scramble != 0),
      criteria_(*family_, settings, *control_) {
    for (const Block& block : family_->blocks) digits_.emplace_back(block.columns);
}

void RandomSearcher::start(int floor, double seconds, std::size_t wanted) {
    outcome_ = {0, floor, {}};
    wanted_ = wanted;
    deadline_ = Clock::now() + std::chrono::duration_cast<Clock::duration>(std::chrono::duration<double>(seconds));
}

bool RandomSearcher::is_finished() const {
    return outcome_.winners.size() >= (wanted_ ? std::min(wanted_, kWinnersPerPiece) : kWinnersPerPiece) ||
           Clock::now() > deadline_;
}

Outcome RandomSearcher::draw(std::uint64_t begin, std::uint64_t end, std::uint64_t seed, int floor, double seconds,
                             std::size_t wanted) {
    start(floor, seconds, wanted);
    exploring_ = false;
    outcome_.reached = begin;
    try {
        if (!shapes_) shapes_ = std::make_unique<Shapes>(*family_, *control_);
        if (shapes_->empty()) outcome_.reached = end;
        while (outcome_.reached < end && (outcome_.reached == begin || !is_finished())) {
            random_ = RandomNumbers(seed, outcome_.reached);
            drew_code_ = false;
            for (int i = 0; i < kShapesPerDraw && !drew_code_; i++) {
                const bool is_stuck = family_->is_self_orthogonal() && i > kShapesPerDraw / 10;
                attempt(is_stuck ? kSharpnesses[i % std::size(kSharpnesses)] : 1, 1, kUnlimited);
            }
            outcome_.reached++;
        }
    } catch (const Stopped&) {
        return std::move(outcome_);
    }
    return std::move(outcome_);
}

Outcome RandomSearcher::explore(std::uint64_t seed, int floor, double seconds, std::size_t wanted) {
    start(floor, seconds, wanted);
    exploring_ = true;
    random_ = RandomNumbers(seed);
    try {
        if (!shapes_) shapes_ = std::make_unique<Shapes>(*family_, *control_);
        while (!shapes_->empty() && !is_finished()) {
            const Clock::time_point before = Clock::now();
            const bool is_uniform = uniform_lead_ <= 0;
            const auto [tries, budget] = kEfforts[random_.below(std::size(kEfforts))];
            if (is_uniform)
                attempt(1, 1, kUnlimited);
            else
                attempt(kSharpnesses[random_.below(std::size(kSharpnesses))], tries, budget);
            uniform_lead_ += (is_uniform ? 1 : -1) * std::chrono::duration<double>(Clock::now() - before).count();
        }
    } catch (const Stopped&) {
        return std::move(outcome_);
    }
    return std::move(outcome_);
}

// Small blocks come first, so that a small constituent with a light word ends an attempt before it has cost much.
void RandomSearcher::plan_steps(bool by_layer) {
    const std::vector<Block>& blocks = family_->blocks;
    std::vector<const Step*> last_steps(blocks.size(), nullptr);
    step_count_ = 0;
    for (const int block : family_->blocks_by_degree) {
        const std::vector<int>& heights = shape_[block];
        const int top = *std::max_element(heights.begin(), heights.end()), partner = family_->partners[block];
        for (int layer = top ? 1 : 0; layer > 0 && layer <= top; layer++)
            for (int column = 0; column < blocks[block].columns; column++) {
                if (by_layer ? heights[column] < layer : heights[column] != top + 1 - layer) continue;
                if (step_count_ == steps_.size()) steps_.emplace_back(*family_);
                Step& step = steps_[step_count_++];
                step.block = block;
                step.column = column;
                step.first_layer = by_layer ? layer : 1;
                step.layer = by_layer ? layer : heights[column];
                step.partner_block = partner < 0 ? nullptr : last_steps[partner];
                step.same_block = std::exchange(last_steps[block], &step);
                step.ends_block = false;
            }
        if (top > 0) steps_[step_count_ - 1].ends_block = true;
    }
}

void RandomSearcher::attempt(double sharpness, int tries, int budget) {
    if (control_->stopped()) throw Stopped();
    shapes_->draw(sharpness, random_, shape_);
    // Orthogonality is a condition on whole generators.
    plan_steps(tries > 1 && !family_->is_self_orthogonal());
    tries_ = tries;
    budget_ = budget;
    grow(0);
}

// Calls action(direction, is_new) for each direction in which the step's vector has a digit, the oldest first.
template <class Action>
void RandomSearcher::for_each_direction(const Step& step, const Action& action) const {
    const std::vector<int>& heights = shape_[step.block];
    const int digits = family_->blocks[step.block].digits;
    for (int depth = 0; depth < step.layer; depth++)
        for (int other = depth ? 0 : step.column + 1; other < int(heights.size()); other++)
            for (int digit = 0; digit < digits && depth < heights[step.column] - heights[other]; digit++)
                action(Direction{other, step.layer - depth, digit}, depth + 1 >= step.first_layer);
}

// Returns whether the step has any choice.
bool RandomSearcher::prepare(Step& step) {
    step.free_digits = 0;
    for_each_direction(step, [&](Direction, bool is_new) { step.free_digits += is_new; });
    if (!family_->is_self_orthogonal()) return true;

    const Symbol* origin = family_->vector(step.block, step.column, step.layer);
    vector_.assign(origin, origin + family_->length);
    step.choices.reset(vector_, step.free_digits);
    for_each_direction(
        step, [&](Direction direction, bool) { step.choices.add_direction(family_->vector(step.block, direction)); });
    // Where a small defect is allowed, some generators are excused from one condition or both.
    const int conditions = family_->is_relaxed(step.block) ? random_.below(5) : 2;
    step.is_isotropic = conditions >= 2 && family_->partners[step.block] == step.block;
    if (conditions >= 1 && step.partner_block && !step.choices.keep_orthogonal_to(step.partner_block->constituent))
        return false;
    step.free_digits = step.choices.free_digits();
    return true;
}

void RandomSearcher::pick_freely(const Step& step) {
    const Field& field = family_->field();
    const Symbol* origin = family_->vector(step.block, step.column, step.layer);
    vector_.assign(origin, origin + family_->length);
    Word& digits = digits_[step.block][step.column];
    std::size_t next = 0;
    for_each_direction(step, [&](Direction direction, bool is_new) {
        if (next == digits.size()) digits.push_back(0);
        if (is_new) digits[next] = random_.below(field.characteristic());
        if (digits[next])
            family_->adder.add_multiple(vector_.data(), family_->vector(step.block, direction), digits[next],
                                        family_->length);
        next++;
    });
}

bool RandomSearcher::is_isotropic(int shifts) {
    const int n = family_->length;
    const Symbol* shifted = vector_.data();
    shifted_.resize(2 * n);
    for (int i = 0; i < shifts; i++) {
        if (i > 0) {
            family_->submodules.shift(shifted, &shifted_[i % 2 * n]);
            shifted = &shifted_[i % 2 * n];
        }
        if (family_->product_of(vector_.data(), shifted)) return false;
    }
    return true;
}

// Starts at a random choice, and changes one digit at a time until the vector is orthogonal to its own shifts.
bool RandomSearcher::pick_orthogonal(const Step& step) {
    if (step.is_isotropic &&
        IsotropicVectors::pays(*family_, step.block, step.layer, step.free_digits, is_scrambled_)) {
        std::vector<Direction> directions;
        for_each_direction(step, [&](Direction direction, bool) { directions.push_back(direction); });
        const IsotropicVectors vectors(*family_, step.block, {step.column, step.layer, 0}, std::move(directions));
        return vectors.draw(step.choices, random_, *control_, vector_);
    }
    step.choices.draw(random_, vector_);
    vector_.resize(family_->length);
    if (!step.is_isotropic) return true;

    const Block& block = family_->blocks[step.block];
    const int p = family_->field().characteristic();
    const auto move = [&](int direction, Symbol digit) {
        family_->adder.add_multiple(vector_.data(), step.choices.direction(direction), digit, family_->length);
    };
    const int tries =
        std::min(kMostIsotropyTries, 8 * std::pow(p, std::min(step.free_digits, block.conditions(step.layer))));
    for (int i = 0; i < tries; i++) {
        if (is_isotropic(block.degree * step.layer)) return true;
        if (control_->stopped()) throw Stopped();
        if (step.free_digits == 0 || (exploring_ && i % 1024 == 1023 && is_finished())) break;
        move(random_.below(step.free_digits), 1 + random_.below(p - 1));
    }
    return false;
}

bool RandomSearcher::may_lead_to_winner(std::size_t depth) {
    const Step& step = steps_[depth];
    const Family& family = *family_;
    if (family.is_relaxed(step.block) && criteria_.gram_rank(step.sum) > family.options.defect) return false;
    // A draw that may yet turn out not to belong to the family must not count as one that failed.
    if (!exploring_ && family.product != Product::kNone) return true;
    if (!step.ends_block && (tries_ == 1 || family.take_duals)) return true;

    const int floor = outcome_.distance;
    const double saving = tries_ * (kBuildCost + criteria_.judge().outlook(family.code_dimension(), floor).cost);
    bool falls_short = false;
    if (family.take_duals) {
        Word enclosure = step.sum;
        for (std::size_t later = depth + 1; later < step_count_; later++)
            if (steps_[later].ends_block)
                family.submodules.add_submodule(enclosure, family.whole_blocks[steps_[later].block], scratch_);
        const int dimension = family.length - family.submodules.dimension(enclosure);
        falls_short = criteria_.worth_testing(dimension, floor, saving) && criteria_.duals_fall_short(enclosure, floor);
    } else {
        falls_short = criteria_.worth_testing(family.submodules.dimension(step.sum), floor, saving) &&
                      criteria_.judge().has_word_lighter_than(step.sum, floor);
    }
    drew_code_ = drew_code_ || falls_short;
    return !falls_short;
}

void RandomSearcher::grow(std::size_t depth) {
    const Submodules& submodules = family_->submodules;
    const Word& before = depth ? steps_[depth - 1].sum : submodules.zero();
    if (depth == step_count_) {
        if (!exploring_ && !criteria_.belongs(before)) return;
        drew_code_ = true;
        std::optional<Winner> winner = criteria_.assess(before, outcome_.distance);
        if (!winner) return;
        outcome_.take(std::move(*winner), wanted_);
        if (exploring_ && wanted_ == 0) outcome_.distance++;
        // The next winner should not be a near copy of this one.
        budget_ = 0;
        return;
    }

    Step& step = steps_[depth];
    if (!prepare(step)) return;
    const int tries = std::min<double>(tries_, std::pow(family_->field().characteristic(), step.free_digits));
    for (int i = 0; i < tries && budget_ > 0; i++) {
        if (control_->stopped()) throw Stopped();
        if (tries_ > 1 && is_finished()) return;
        budget_--;
        if (family_->is_self_orthogonal()) {
            if (!pick_orthogonal(step)) return;
            step.constituent = step.same_block ? step.same_block->constituent : submodules.zero();
            submodules.add(step.constituent, scratch_ = vector_);
        } else {
            pick_freely(step);
        }
        submodules.add(step.sum = before, vector_);
        if (depth + 1 == step_count_ || may_lead_to_winner(depth)) grow(depth + 1);
    }
}

}  // namespace skewcodes
