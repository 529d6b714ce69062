#include "light_words.hpp"

#include <algorithm>
#include <atomic>
#include <chrono>
#include <utility>

namespace skewcodes {
namespace {

constexpr std::size_t kWaitingBytesLimit = 4U << 20U;

void list_light_lines(const Field& field, const Word& rows, int length, int min_weight, int max_weight,
                      const Settings& settings, Control& control, const std::function<void(const Word&)>& receive) {
    Prover prover(field, rows, length, Prover::Method::kForListing, settings, control);
    const int target = std::min(max_weight, length) / prover.divisor() * prover.divisor();
    if (target < std::max(1, min_weight)) return;
    const ProofPlan& plan = prover.plan(target);
    control.total = plan.cost();
    plan.list(min_weight, prover.sweeper(), receive);
}

}  // namespace

std::vector<std::uint64_t> count_light_lines(const Field& field, const Word& rows, int length, int max_weight,
                                             const Settings& settings, Control& control) {
    std::vector<std::atomic<std::uint64_t>> counts(std::clamp(max_weight, 0, kMaxLength) + 1);
    list_light_lines(field, rows, length, 1, max_weight, settings, control, [&](const Word& word) {
        counts[weight_of(word.data(), word.size())].fetch_add(1, std::memory_order_relaxed);
    });
    return {counts.begin(), counts.end()};
}

LightWordStream::LightWordStream(const Field& field, Word rows, int length, int min_weight, int max_weight,
                                 const Settings& settings, Control& control)
    : control_(control) {
    lister_ = std::thread([this, &field, rows = std::move(rows), length, min_weight, max_weight, settings] {
        std::exception_ptr failure;
        try {
            list_light_lines(field, rows, length, min_weight, max_weight, settings, control_,
                             [&](const Word& word) { add(field, word); });
        } catch (...) {
            failure = std::current_exception();
        }
        const std::lock_guard<std::mutex> hold(lock_);
        failure_ = failure;
        finished_ = true;
        is_ready_.notify_all();
    });
}

LightWordStream::~LightWordStream() {
    {
        const std::lock_guard<std::mutex> hold(lock_);
        control_.stop = true;
    }
    has_room_.notify_all();
    lister_.join();
}

void LightWordStream::add(const Field& field, const Word& word) {
    const Symbol leading = *std::find_if(word.begin(), word.end(), [](Symbol symbol) { return symbol != 0; });
    const SymbolMap& scale = field.times(field.invert(leading));
    std::unique_lock<std::mutex> hold(lock_);
    has_room_.wait(hold, [&] { return waiting_.size() < kWaitingBytesLimit || control_.stopped(); });
    // The listing then ends by throwing Stopped, so no word goes missing unnoticed.
    if (control_.stopped()) return;
    for (const Symbol symbol : word) waiting_.push_back(scale[symbol]);
    if (waiting_.size() >= kWaitingBytesLimit) is_ready_.notify_all();
}

std::optional<Word> LightWordStream::take(double seconds) {
    std::unique_lock<std::mutex> hold(lock_);
    is_ready_.wait_for(hold, std::chrono::duration<double>(seconds),
                       [&] { return finished_ || waiting_.size() >= kWaitingBytesLimit; });
    if (failure_) std::rethrow_exception(failure_);
    if (finished_ && waiting_.empty()) return std::nullopt;
    has_room_.notify_all();
    return std::exchange(waiting_, {});
}

}  // namespace skewcodes
