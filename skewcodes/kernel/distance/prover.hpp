// Proofs and hunts for one linear or additive code, by sweeps.
#pragma once

#include <cstdint>
#include <map>
#include <memory>
#include <random>
#include <vector>

#include "excluded_words.hpp"
#include "proof_plan.hpp"

namespace skewcodes {

inline constexpr int kMaxLength = 4096;

// Throws std::invalid_argument unless `rows` holds whole rows of labels, of a length that the kernel supports.
void check_rows(const Field& field, const Word& rows, int length);

// All methods throw Stopped, and may be called again afterwards.
class Prover {
public:
    enum class Method {
        // Brouwer-Zimmermann alone: no shifts, no cycle lemma, no parts and no divisible weights.
        kPlain,
        kWithStructure,
        // Direct sums stay whole, since a light word may have a share in several summands.
        kForListing,
    };

    // `length` is the number of columns. Words in the span of `excluded` need not be met.
    Prover(Alphabet alphabet, const Word& rows, int length, Method method, const Settings& settings, Control& control,
           const Word& excluded = {});

    const Systematic& code() const { return code_; }
    Sweeper& sweeper() { return sweeper_; }
    // It divides every weight.
    int divisor() const { return divisor_; }
    double cost(int target);
    // Valid until the next call with another target.
    const ProofPlan& plan(int target);
    // Information-set decoding. It proves nothing, and ends at a word of weight at most `target` or after `budget`.
    // Returns the nanoseconds spent, as planned.
    double hunt(int target, double budget, std::mt19937& random, Lightest& lightest);

private:
    struct Summand {
        std::unique_ptr<PartProver> whole;
        // Made when excluded words first get in the way: the parts of a SplitPart, with the body last.
        bool is_split_tried = false;
        std::vector<std::unique_ptr<PartProver>> split{};
        int dimension_without_tail = 0;
    };

    std::unique_ptr<PartProver> prover_of(Part part) const;
    std::vector<Summand>& summands_for(int target);
    bool is_better_split(Summand& summand, int target);
    std::vector<PartProver*> parts_for(int target);
    double hunt_in(const PartProver& prover, int target, double budget, std::mt19937& random, Lightest& lightest);

    const Alphabet alphabet_;
    const Method method_;
    const Settings settings_;
    Control& control_;
    const Systematic code_;
    const int divisor_;
    const std::vector<int> copy_counts_;
    ExcludedWords excluded_;
    Sweeper sweeper_;
    // By the number of columns that are too often repeated for a light word to use.
    std::map<int, std::vector<Summand>> summands_;
    std::unique_ptr<ProofPlan> plan_;
};

}  // namespace skewcodes
