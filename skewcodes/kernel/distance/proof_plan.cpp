#include "proof_plan.hpp"

#include <algorithm>
#include <atomic>
#include <stdexcept>
#include <utility>

namespace skewcodes {
namespace {

// Raise this whenever the same plan comes to give its units another meaning: checkpoints hold their numbers.
constexpr std::uint64_t kUnitsVersion = 1;

std::atomic<std::uint64_t> plans_made{0};

// Whether the step is sure to meet the word.
bool is_covered_by(const Alphabet& alphabet, const Step& step, const Word& word) {
    const Systematic& form = *step.form;
    const std::vector<int>& earliest = step.sweep.earliest;
    const int width = alphabet.width();
    const int length = alphabet.length(form);
    const int fixed = step.first_check ? alphabet.reach(form) : length;
    std::size_t seen = 0;
    for (int place = 0; place < length; place++) {
        const int moved = place < fixed ? place : fixed + (place - fixed + step.first_check) % (length - fixed);
        if (!weight_of(&word[form.columns[form.positions[moved * width]]], width)) continue;
        if (seen == earliest.size() || place < earliest[seen]) return false;
        seen++;
    }
    return true;
}

bool is_covered_by_first(const Alphabet& alphabet, const PartPlan& part, std::size_t count, const Word& word) {
    const auto first = part.steps.list.begin();
    return std::any_of(first, first + count, [&](const Step& step) { return is_covered_by(alphabet, step, word); });
}

// The word of the part that has this body.
Word with_tail(const Field& field, const PartPlan& plan, Word word) {
    const Systematic& code = plan.part->code;
    const int body = word.size();
    const int tail = code.length() - body;
    word.resize(code.length(), 0);
    for (int i = 0; tail && i < code.dimension; i++) {
        const Symbol symbol = word[code.columns[i]];
        if (symbol) field.accumulate(&word[body], code.row(i) + code.redundancy - tail, field.times(symbol), tail);
    }
    return word;
}

// Offers a covered word, and its shifts up to the next covered one, which a sweep meets by itself.
// Every orbit of light bodies has a covered word, so these stretches share it out without overlap.
void offer_with_shifts(const Alphabet& alphabet, const PartPlan& part, int length, Word body, Lightest& lightest) {
    const Field& field = alphabet.field();
    do {
        offer_in_whole_code(field, *part.part, length, with_tail(field, part, body), lightest);
        if (!part.shift) return;
        part.shift->apply(field, body);
    } while (!is_covered_by_first(alphabet, part, part.steps.list.size(), body));
}

}  // namespace

void offer_in_whole_code(const Field& field, const Part& part, int length, const Word& word, Lightest& lightest) {
    if (int(word.size()) == length) return lightest.offer(word);
    Word whole(length, 0);
    if (part.whole_rows.empty()) {
        for (std::size_t column = 0; column < word.size(); column++) whole[part.columns[column]] = word[column];
    } else {
        for (int i = 0; i < part.code.dimension; i++) {
            const Symbol factor = word[part.code.columns[i]];
            if (factor) field.accumulate(whole.data(), &part.whole_rows[i * length], field.times(factor), length);
        }
    }
    lightest.offer(whole);
}

ProofPlan::ProofPlan(const Alphabet& alphabet, int length, int target, std::vector<PartPlan> parts)
    : alphabet_(alphabet), length_(length), target_(target), parts_(std::move(parts)), serial_number_(++plans_made) {
    for (const PartPlan& part : parts_) cost_ += part.steps.cost;
}

std::uint64_t ProofPlan::units() const {
    if (!(cost_ < kOutOfReach)) throw std::length_error("the distance of this code is out of reach");
    std::uint64_t total = 0;
    for (const PartPlan& part : parts_) {
        for (const Step& step : part.steps.list) {
            for (const Level& level : step.sweep.levels) total += Sweeper::units_of(level);
        }
    }
    return total;
}

std::uint64_t ProofPlan::fingerprint() const {
    std::uint64_t hash = kUnitsVersion;
    const auto mix = [&](std::uint64_t value) {
        hash = (hash ^ value) * 0x9E3779B97F4A7C15ULL + 1;
        hash ^= hash >> 29U;
    };
    const auto mix_all = [&](const auto& values) {
        mix(values.size());
        for (const auto value : values) mix(value);
    };
    mix(target_);
    for (const PartPlan& part : parts_) {
        mix_all(part.part->columns);
        for (const Step& step : part.steps.list) {
            mix_all(step.form->columns);
            mix_all(step.form->positions);
            mix_all(step.form->checks);
            mix_all(step.sweep.earliest);
            mix_all(std::vector{step.sweep.span, step.first_check});
            for (const Level& level : step.sweep.levels) {
                mix_all(std::vector{level.weight, level.left_outer, level.left_inner, level.right_inner,
                                    level.right_outer, level.key_columns, level.task_columns});
                if (level.fixed_left) mix_all(std::vector{level.left_end, level.right_start});
                if (level.buckets) mix_all(std::vector{level.bucket_columns, int(level.table_is_left)});
                mix(Sweeper::units_of(level));
                mix(Sweeper::slices_of(level));
            }
        }
    }
    return hash;
}

// Takes the words that the sweeps of a part meet.
std::unique_ptr<Lightest> ProofPlan::relay_to(Lightest& lightest, const PartPlan& part) const {
    const int elsewhere = part.part->weight_elsewhere;
    const bool has_tail = elsewhere || (part.shift && part.shift->tail);
    // A shift can change the weight of a tail, and whether a word is excluded. Otherwise one word stands for its orbit.
    const bool needs_orbits = part.shift && (has_tail || lightest.excludes_words());
    // Words above the target are welcome as upper bounds, but bodies above it are many and of little use.
    const int bound = has_tail ? std::min(lightest.weight(), target_ + 1) : lightest.weight();
    auto relay = std::make_unique<Lightest>(bound - elsewhere, [=, &lightest, &part](const Word& word) {
        const Field& field = alphabet_.field();
        if (needs_orbits && is_covered_by_first(alphabet_, part, part.steps.list.size(), word)) {
            offer_with_shifts(alphabet_, part, length_, word, lightest);
        } else {
            offer_in_whole_code(field, *part.part, length_, with_tail(field, part, word), lightest);
        }
        return lightest.weight() - elsewhere;
    });
    relay->weigh_symbols_of(alphabet_.width());
    return relay;
}

void ProofPlan::run(Sweeper& sweeper, Lightest& lightest) const {
    if (!(cost_ < kOutOfReach)) throw std::length_error("the distance of this code is out of reach");
    for (const PartPlan& part : parts_) {
        for (const Step& step : part.steps.list) {
            if (lightest.weight() <= target_) return;
            sweeper.run(*step.form, step.sweep, *relay_to(lightest, part), step.first_check);
        }
    }
}

void ProofPlan::run_units(std::uint64_t begin, std::uint64_t end, Sweeper& sweeper, Lightest& lightest) const {
    if (begin > end || end > units()) throw std::invalid_argument("expected an interval of this plan's units");
    std::uint64_t first = 0;
    for (const PartPlan& part : parts_) {
        for (const Step& step : part.steps.list) {
            for (const Level& level : step.sweep.levels) {
                const std::uint64_t next = first + Sweeper::units_of(level);
                if (std::max(begin, first) < std::min(end, next) && lightest.weight() > target_) {
                    const Sweeper::Units units{std::max(begin, first) - first, std::min(end, next) - first,
                                               serial_number_};
                    sweeper.run_units(*step.form, step.sweep, level, units, *relay_to(lightest, part),
                                      step.first_check);
                }
                first = next;
            }
        }
    }
}

void ProofPlan::list(int min_weight, Sweeper& sweeper, const std::function<void(const Word&)>& receive) const {
    if (!(cost_ < kOutOfReach)) throw std::length_error("the words of this weight are out of reach");
    const int bound = target_ + 1;
    Lightest light_words(bound, [&](const Word& word) {
        if (weight_of(word.data(), word.size()) >= min_weight) receive(word);
        return bound;
    });
    for (const PartPlan& part : parts_) {
        for (std::size_t index = 0; index < part.steps.list.size(); index++) {
            const Step& step = part.steps.list[index];
            // A sweep meets each line at most once. A word belongs to the first step that is sure to meet it.
            Lightest relay(bound, [&](const Word& word) {
                if (is_covered_by(alphabet_, step, word) && !is_covered_by_first(alphabet_, part, index, word)) {
                    offer_with_shifts(alphabet_, part, length_, word, light_words);
                }
                return bound;
            });
            Sweep sweep = step.sweep;
            const auto is_too_light = [&](const Level& level) {
                return level.weight + part.part->code.redundancy - level.key_columns < min_weight;
            };
            sweep.levels.erase(std::remove_if(sweep.levels.begin(), sweep.levels.end(), is_too_light),
                               sweep.levels.end());
            sweeper.run(*step.form, sweep, relay, step.first_check);
        }
    }
}

}  // namespace skewcodes
