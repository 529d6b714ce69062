#include "prover.hpp"

#include <algorithm>
#include <stdexcept>
#include <utility>

namespace skewcodes {
namespace {

// So many words are worked out in about the time that it takes to split a part.
constexpr double kFewWords = 3e3;

Systematic checked_form(const Field& field, const Word& rows, int length, const Control& control) {
    check_rows(field, rows, length);
    return systematic_form(field, rows, natural_order(length), control);
}

}  // namespace

void check_rows(const Field& field, const Word& rows, int length) {
    if (length < 0 || length > kMaxLength || (length ? rows.size() % length : rows.size())) {
        throw std::invalid_argument("expected whole rows of a length that the kernel supports");
    }
    field.check_labels(rows);
}

Prover::Prover(Alphabet alphabet, const Word& rows, int length, Method method, const Settings& settings,
               Control& control, const Word& excluded)
    : alphabet_(std::move(alphabet)),
      method_(method),
      settings_(settings),
      control_(control),
      code_(checked_form(alphabet_.field(), rows, length, control)),
      divisor_(method == Method::kPlain ? 1 : symbol_weight_divisor(alphabet_, code_)),
      copy_counts_(method == Method::kPlain || alphabet_.width() > 1 ? std::vector<int>()
                                                                     : copy_counts(alphabet_.field(), code_)),
      excluded_(alphabet_, method == Method::kWithStructure ? excluded : Word(), length, control),
      sweeper_(alphabet_, settings, control) {}

std::unique_ptr<PartProver> Prover::prover_of(Part part) const {
    return std::make_unique<PartProver>(alphabet_, std::move(part), method_ != Method::kPlain, settings_, control_);
}

std::vector<Prover::Summand>& Prover::summands_for(int target) {
    std::vector<bool> unusable;
    unusable.reserve(copy_counts_.size());
    for (const int count : copy_counts_) unusable.push_back(count > target);
    const int unusable_count = std::count(unusable.begin(), unusable.end(), true);
    const auto known = summands_.find(unusable_count);
    if (known != summands_.end()) return known->second;

    const bool split = method_ == Method::kWithStructure;
    std::vector<Part> parts;
    if (method_ == Method::kPlain) {
        parts.push_back({code_, natural_order(code_.length())});
    } else if (unusable_count) {
        parts = parts_of(subcode_vanishing_on(alphabet_.field(), code_, unusable, control_), 1, split);
    } else {
        parts = parts_of(code_, alphabet_.width(), split);
    }
    if (unusable_count || parts.size() > 1) excluded_.drop_excluded(parts);
    std::vector<Summand> summands;
    summands.reserve(parts.size());
    for (Part& part : parts) summands.push_back({prover_of(std::move(part))});
    return summands_.emplace(unusable_count, std::move(summands)).first->second;
}

// Either way some words are worked out in vain: the light ones that are excluded, or light bodies with heavy tails.
bool Prover::is_better_split(Summand& summand, int target) {
    const Part& part = summand.whole->part();
    // Scrambled plans split whatever they can, so that tests get here with small codes.
    const double few = settings_.scramble ? 0 : kFewWords;
    if (!excluded_.rows() || excluded_.light_words(part, excluded_.rows(), target) <= few) return false;
    if (!summand.is_split_tried) {
        if (std::optional<SplitPart> split = excluded_.split(part)) {
            std::vector<std::unique_ptr<PartProver>> provers;
            for (Part& subcode : split->without_tail) provers.push_back(prover_of(std::move(subcode)));
            provers.push_back(prover_of(std::move(split->body)));
            summand.split = std::move(provers);
            summand.dimension_without_tail = split->dimension_without_tail;
        }
        summand.is_split_tried = true;
    }
    if (summand.split.empty()) return false;
    const Part& body = summand.split.back()->part();
    const double bodies = expected_light_lines(alphabet_, alphabet_.length(body.code), body.code.dimension,
                                               target - body.weight_elsewhere);
    return settings_.scramble || bodies + few < excluded_.light_words(part, summand.dimension_without_tail, target);
}

std::vector<PartProver*> Prover::parts_for(int target) {
    std::vector<PartProver*> parts;
    for (Summand& summand : summands_for(target)) {
        if (is_better_split(summand, target)) {
            for (const auto& part : summand.split) parts.push_back(part.get());
        } else {
            parts.push_back(summand.whole.get());
        }
    }
    return parts;
}

double Prover::cost(int target) {
    double total = 0;
    for (const auto& part : parts_for(target)) total += part->cost(target);
    return total;
}

const ProofPlan& Prover::plan(int target) {
    if (target < 1 || target > alphabet_.length(code_))
        throw std::invalid_argument("expected a target from 1 to the length");
    if (plan_ && plan_->target() == target) return *plan_;
    std::vector<PartPlan> plans;
    for (const auto& part : parts_for(target)) plans.push_back(part->plan(target));
    // A light word in a cheap summand saves the dear ones.
    std::stable_sort(plans.begin(), plans.end(),
                     [](const PartPlan& a, const PartPlan& b) { return a.steps.cost < b.steps.cost; });
    plan_ = std::make_unique<ProofPlan>(alphabet_, code_.length(), target, std::move(plans));
    return *plan_;
}

double Prover::hunt_in(const PartProver& prover, int target, double budget, std::mt19937& random, Lightest& lightest) {
    const Part& part = prover.part();
    const Planner& planner = prover.planner();
    const Word rows = part.code.generator();
    const int length = alphabet_.length(part.code);
    double spent = 0;
    // By the number of positions in the information set.
    std::map<int, Sweep> sweeps;
    std::vector<int> order = natural_order(length);
    do {
        shuffle(order, random);
        const Systematic shuffled = form_with_message_first(alphabet_, rows, order, control_);
        const int reach = alphabet_.reach(shuffled);
        const auto [known, is_new] = sweeps.try_emplace(reach);
        Sweep& sweep = known->second;
        if (is_new) {
            sweep = planner.hunt(std::min(target - part.weight_elsewhere, length - reach + 1), reach, budget / 8);
        }
        Lightest relay(lightest.weight() - part.weight_elsewhere, [&](const Word& word) {
            offer_in_whole_code(alphabet_.field(), part, code_.length(), word, lightest);
            return lightest.weight() - part.weight_elsewhere;
        });
        relay.weigh_symbols_of(alphabet_.width());
        const double done_before = control_.done;
        sweeper_.run(shuffled, sweep, relay);
        control_.advance(planner.elimination_cost());
        spent += lightest.weight() > target ? sweep.cost + planner.elimination_cost() : control_.done - done_before;
    } while (spent < budget && lightest.weight() > target);
    return spent;
}

double Prover::hunt(int target, double budget, std::mt19937& random, Lightest& lightest) {
    std::vector<PartProver*> parts = parts_for(target);
    const auto is_too_heavy = [&](const PartProver* part) { return part->part().weight_elsewhere >= target; };
    parts.erase(std::remove_if(parts.begin(), parts.end(), is_too_heavy), parts.end());
    if (parts.empty()) return budget;
    double spent = 0;
    for (std::size_t i = 0; i < parts.size() && lightest.weight() > target; i++) {
        spent += hunt_in(*parts[i], target, budget / parts.size(), random, lightest);
    }
    return spent;
}

}  // namespace skewcodes
