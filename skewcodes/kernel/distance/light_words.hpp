// Counting and listing the words of a code up to some weight, one on each line through the origin.
#pragma once

#include <condition_variable>
#include <cstdint>
#include <exception>
#include <mutex>
#include <optional>
#include <thread>
#include <vector>

#include "prover.hpp"

namespace skewcodes {

// Entry w is the number of lines of weight w. Throws Stopped, or std::length_error when they are out of reach.
std::vector<std::uint64_t> count_light_lines(const Field& field, const Word& rows, int length, int max_weight,
                                             const Settings& settings, Control& control);

// Lists in a thread of its own, which waits whenever a few megabytes of words have not been taken yet.
// Each word has 1 for its first nonzero symbol. Destroying the stream stops `control`.
class LightWordStream {
public:
    LightWordStream(const Field& field, Word rows, int length, int min_weight, int max_weight, const Settings& settings,
                    Control& control);
    LightWordStream(const LightWordStream&) = delete;
    LightWordStream& operator=(const LightWordStream&) = delete;
    ~LightWordStream();

    // The words found since the last call, one after another, waiting at most `seconds` for more.
    // Returns nothing after the last word. Throws what the listing threw.
    std::optional<Word> take(double seconds);

private:
    void add(const Field& field, const Word& word);

    Control& control_;
    std::mutex lock_;
    std::condition_variable has_room_, is_ready_;
    Word waiting_;
    bool finished_ = false;
    std::exception_ptr failure_;
    std::thread lister_;
};

}  // namespace skewcodes
