// Searches a family of Gray images. The searchers of the parts find their codes, and prune those that are too light.
#pragma once

#include <chrono>
#include <cstdint>
#include <map>
#include <memory>
#include <vector>

#include "image_family.hpp"
#include "random_search.hpp"
#include "search.hpp"

namespace skewcodes {

// For one thread. The methods mean what they do for Searcher and RandomSearcher. The generator of a winner lists the
// code of each part, after its size in four bytes with the lowest first.
class ImageSearcher {
public:
    ImageSearcher(std::shared_ptr<const ImageFamily> family, const Settings& settings,
                  std::shared_ptr<Control> control);

    void want(std::size_t winners) { wanted_ = winners; }
    Outcome walk(Index begin, Index end, int floor, double seconds);
    Outcome sample(Index begin, Index end, std::uint64_t seed, int floor, double seconds);
    Outcome draw(std::uint64_t begin, std::uint64_t end, std::uint64_t seed, int floor, double seconds,
                 std::size_t wanted);
    Outcome explore(std::uint64_t seed, int floor, double seconds, std::size_t wanted);

private:
    using Clock = std::chrono::steady_clock;

    struct Member {
        Index index;
        Word code, image;
    };
    // The codes of a family that are heavy enough, from some index up to `end`.
    struct Batch {
        Index end;
        std::vector<Member> members;
    };
    // The state of one family of a part. An inner loop meets the same batches again and again, so they are kept.
    struct Source {
        std::unique_ptr<Searcher> searcher;
        std::unique_ptr<RandomSearcher> random_searcher;
        int floor = 0;
        std::map<Index, std::shared_ptr<const Batch>> batches;
        std::size_t bytes = 0;
    };

    void start(Index begin, int floor, double seconds);
    bool is_finished() const;
    void arrive_at(Index index);
    int floor_of(std::size_t part, const Family& codes) const;
    std::shared_ptr<const Batch> batch(std::size_t part, std::size_t choice, Index begin, Index end);
    void enter_part(std::size_t part, int dimension, const Word& sum, Index base);
    void walk_family(std::size_t part, std::size_t choice, int dimension_after, const Word& sum, Index base);
    void draw_one(const ImageShares& shares, RandomNumbers& random, int tries);
    const ImageShares& shares(double sharpness);
    void consider(const Word& image);

    const std::shared_ptr<const ImageFamily> family_;
    const Settings settings_;
    const std::shared_ptr<Control> control_;
    Judge judge_;
    std::vector<std::vector<Source>> sources_;
    std::size_t kept_bytes_ = 0;
    std::map<double, ImageShares> shares_;
    // The code of each part of the image at hand.
    std::vector<Word> codes_;
    Word scratch_;

    Index begin_ = 0, end_ = 0;
    std::size_t wanted_ = 0;
    Clock::time_point deadline_;
    Outcome outcome_;
};

}  // namespace skewcodes
