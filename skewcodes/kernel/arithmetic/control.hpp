// Stopping, progress and threads.
#pragma once

#include <atomic>
#include <exception>
#include <mutex>
#include <system_error>
#include <thread>
#include <vector>

namespace skewcodes {

// Shared between a running job and the thread that watches it.
struct Control {
    std::atomic<bool> stop{false};
    // Proven bounds on the distance.
    std::atomic<int> lower{0}, upper{0};
    // Work finished, and work in all as now foreseen, in the same unit.
    std::atomic<double> done{0}, total{0};
    // Set when the next lower bound would take more memory than is allowed.
    std::atomic<bool> out_of_reach{false};

    bool stopped() const { return stop.load(std::memory_order_relaxed); }
    void advance(double work) {
        double before = done.load(std::memory_order_relaxed);
        while (!done.compare_exchange_weak(before, before + work, std::memory_order_relaxed)) {
        }
    }
};

// Thrown out of a computation that `Control::stop` ends before it has an answer.
struct Stopped : std::exception {};

// Runs job(0), ..., job(threads - 1) at once. They must share out their work dynamically,
// because only job(0) is sure to run when the system has no threads left.
template <class Job>
void run_on_threads(int threads, Job&& job) {
    if (threads == 1) return job(0);
    std::exception_ptr failure;
    std::mutex failure_lock;
    const auto guarded = [&](int index) {
        try {
            job(index);
        } catch (...) {
            const std::lock_guard<std::mutex> hold(failure_lock);
            failure = std::current_exception();
        }
    };
    std::vector<std::thread> others;
    others.reserve(threads);
    try {
        for (int index = 1; index < threads; index++) others.emplace_back(guarded, index);
    } catch (const std::system_error&) {
    }
    guarded(0);
    for (std::thread& other : others) other.join();
    if (failure) std::rethrow_exception(failure);
}

}  // namespace skewcodes
