#include "image_search.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <stdexcept>
#include <utility>

namespace skewcodes {
namespace {

constexpr std::size_t kWinnersPerPiece = 20000;
constexpr std::size_t kBatchSize = 64;
constexpr double kBatchSeconds = 0.005;
constexpr std::size_t kMostKeptBytes = std::size_t{1} << 26U;
// The best images often have parts of very different dimensions, which uniform draws hardly meet.
constexpr std::array kSharpnesses = {1.0, 0.2, 0.02};
constexpr int kTriesWhenExploring = 16;

}  // namespace

ImageSearcher::ImageSearcher(std::shared_ptr<const ImageFamily> family, const Settings& settings,
                             std::shared_ptr<Control> control)
    : family_(std::move(family)),
      settings_(settings),
      control_(std::move(control)),
      judge_(*family_->images, settings, *control_),
      codes_(family_->parts.size()) {
    for (const ImagePart& part : family_->parts) sources_.emplace_back(part.families.size());
}

void ImageSearcher::start(Index begin, int floor, double seconds) {
    deadline_ = Clock::now() + std::chrono::duration_cast<Clock::duration>(std::chrono::duration<double>(seconds));
    outcome_ = {begin, floor, {}};
}

bool ImageSearcher::is_finished() const {
    const std::size_t enough = wanted_ ? std::min(wanted_, kWinnersPerPiece) : kWinnersPerPiece;
    return outcome_.winners.size() >= enough || Clock::now() > deadline_;
}

void ImageSearcher::arrive_at(Index index) {
    outcome_.reached = std::max(outcome_.reached, std::min(index, end_));
    if (control_->stopped() || (outcome_.reached > begin_ && is_finished())) throw Stopped();
}

Outcome ImageSearcher::walk(Index begin, Index end, int floor, double seconds) {
    if (family_->size() >> 125U || end > family_->size()) throw std::invalid_argument("expected indices of the family");
    start(begin, floor, seconds);
    begin_ = begin;
    end_ = end;
    try {
        enter_part(0, family_->images->dimension, family_->images->modulus, 0);
        outcome_.reached = end;
    } catch (const Stopped&) {
        return std::move(outcome_);
    }
    return std::move(outcome_);
}

Outcome ImageSearcher::sample(Index begin, Index end, std::uint64_t seed, int floor, double seconds) {
    if (family_->size() >> 125U || end > family_->size())
        throw std::invalid_argument("expected positions in the family");
    start(begin, floor, seconds);
    Index position = begin;
    try {
        for (; position < end && (position == begin || !is_finished()); position++) {
            outcome_.reached = begin_ = shuffled(position, family_->size(), seed);
            end_ = begin_ + 1;
            enter_part(0, family_->images->dimension, family_->images->modulus, 0);
        }
    } catch (const Stopped&) {
        position += outcome_.reached == end_ ? 1 : 0;
    }
    outcome_.reached = position;
    return std::move(outcome_);
}

// The least distance that a code of a part needs for its own image to reach the floor.
int ImageSearcher::floor_of(std::size_t part, const Family& codes) const {
    const int weight = family_->parts[part].symbol_weight;
    return codes.code_dimension() ? (outcome_.distance + weight - 1) / weight : 0;
}

std::shared_ptr<const ImageSearcher::Batch> ImageSearcher::batch(std::size_t part, std::size_t choice, Index begin,
                                                                 Index end) {
    const auto& codes = family_->parts[part].families[choice];
    Source& source = sources_[part][choice];
    if (source.floor != floor_of(part, *codes)) {
        source.floor = floor_of(part, *codes);
        source.batches.clear();
        kept_bytes_ -= std::exchange(source.bytes, 0);
    }
    if (const auto kept = source.batches.find(begin); kept != source.batches.end()) return kept->second;

    if (!source.searcher) source.searcher = std::make_unique<Searcher>(codes, settings_, control_);
    source.searcher->want(kBatchSize);
    Outcome found = source.searcher->walk(begin, end, source.floor, kBatchSeconds);
    if (control_->stopped()) throw Stopped();
    const auto made = std::make_shared<Batch>(Batch{found.reached, {}});
    std::size_t bytes = 2 * sizeof(Batch);
    for (Winner& winner : found.winners) {
        Word image = family_->image_of(family_->parts[part], *codes, winner.generator);
        bytes += sizeof(Member) + winner.generator.size() + image.size();
        made->members.push_back({winner.index, std::move(winner.generator), std::move(image)});
    }
    if (part > 0 && end == codes->size() && kept_bytes_ < kMostKeptBytes) {
        source.batches[begin] = made;
        source.bytes += bytes;
        kept_bytes_ += bytes;
    }
    return made;
}

void ImageSearcher::enter_part(std::size_t part, int dimension, const Word& sum, Index base) {
    const ImagePart& here = family_->parts[part];
    for (std::size_t choice = 0; choice < here.families.size() && base < end_; choice++) {
        const int dimension_after = dimension - here.image_dimension(*here.families[choice]);
        const Index width = here.families[choice]->size() * family_->ways(part + 1, dimension_after);
        if (width && base + width > begin_) walk_family(part, choice, dimension_after, sum, base);
        base += width;
    }
}

void ImageSearcher::walk_family(std::size_t part, std::size_t choice, int dimension_after, const Word& sum,
                                Index base) {
    const Submodules& submodules = family_->images->submodules;
    const Index leaves = family_->ways(part + 1, dimension_after);
    const Index last = std::min(family_->parts[part].families[choice]->size(), (end_ - base + leaves - 1) / leaves);
    Word larger;
    for (Index first = begin_ > base ? (begin_ - base) / leaves : 0; first < last;) {
        arrive_at(base + first * leaves);
        const std::shared_ptr<const Batch> next = batch(part, choice, first, last);
        for (const Member& member : next->members) {
            if (member.index >= last) break;
            arrive_at(base + member.index * leaves);
            codes_[part] = member.code;
            larger = sum;
            submodules.add_submodule(larger, member.image, scratch_);
            if (part + 1 == codes_.size()) {
                consider(larger);
                // A stop can come before the next image is reached, and a resumed walk must not count this one again.
                outcome_.reached = base + member.index + 1;
            } else if (leaves == 1 || end_ - begin_ == 1 || submodules.dimension(larger) == 0 ||
                       !judge_.has_word_lighter_than(larger, outcome_.distance)) {
                enter_part(part + 1, dimension_after, larger, base + member.index * leaves);
            }
        }
        first = next->end;
    }
}

void ImageSearcher::consider(const Word& image) {
    if (family_->images->submodules.dimension(image) != family_->images->dimension) {
        throw std::logic_error("expected the images of the parts to be independent");
    }
    const std::optional<int> distance = judge_.distance_from(image, outcome_.distance);
    if (!distance) return;
    Word generator;
    for (const Word& code : codes_) {
        for (unsigned shift = 0; shift < 32; shift += 8) generator.push_back(Symbol(code.size() >> shift));
        generator.insert(generator.end(), code.begin(), code.end());
    }
    outcome_.take({std::move(generator), 1, *distance}, wanted_);
}

const ImageShares& ImageSearcher::shares(double sharpness) {
    return shares_.try_emplace(sharpness, *family_, sharpness, *control_).first->second;
}

// Each part is drawn until its code is heavy enough, at most `tries` times.
void ImageSearcher::draw_one(const ImageShares& shares, RandomNumbers& random, int tries) {
    int dimension = family_->images->dimension;
    Word sum = family_->images->modulus;
    for (std::size_t part = 0; part < codes_.size(); part++) {
        const ImagePart& here = family_->parts[part];
        const std::size_t choice = shares.choose(part, dimension, random.fraction());
        const auto& codes = here.families[choice];
        auto& searcher = sources_[part][choice].random_searcher;
        if (!searcher) searcher = std::make_unique<RandomSearcher>(codes, settings_, control_);
        Outcome found = searcher->draw(0, tries, random.next(), floor_of(part, *codes), kBatchSeconds, 1);
        if (control_->stopped()) throw Stopped();
        if (found.winners.empty()) return;
        codes_[part] = std::move(found.winners.front().generator);
        family_->images->submodules.add_submodule(sum, family_->image_of(here, *codes, codes_[part]), scratch_);
        dimension -= here.image_dimension(*codes);
    }
    consider(sum);
}

Outcome ImageSearcher::draw(std::uint64_t begin, std::uint64_t end, std::uint64_t seed, int floor, double seconds,
                            std::size_t wanted) {
    start(begin, floor, seconds);
    wanted_ = wanted;
    try {
        if (std::isinf(shares(1).log_size())) outcome_.reached = end;
        for (; outcome_.reached < end && (outcome_.reached == begin || !is_finished()); outcome_.reached++) {
            RandomNumbers random(seed, outcome_.reached);
            draw_one(shares(1), random, 1);
        }
    } catch (const Stopped&) {
        return std::move(outcome_);
    }
    return std::move(outcome_);
}

Outcome ImageSearcher::explore(std::uint64_t seed, int floor, double seconds, std::size_t wanted) {
    start(0, floor, seconds);
    wanted_ = wanted;
    RandomNumbers random(seed);
    try {
        while (!std::isinf(shares(1).log_size()) && !is_finished()) {
            draw_one(shares(kSharpnesses.at(random.below(kSharpnesses.size()))), random, kTriesWhenExploring);
            if (wanted == 0 && !outcome_.winners.empty()) outcome_.distance = outcome_.winners.back().distance + 1;
        }
    } catch (const Stopped&) {
        return std::move(outcome_);
    }
    return std::move(outcome_);
}

}  // namespace skewcodes
