#include "constituents.hpp"

#include "search.hpp"

namespace skewcodes {
namespace {

constexpr std::size_t kVerdictLimit = 100000, kMostToRemember = kVerdictLimit / 4, kMostToList = 1000;

}  // namespace

bool Constituents::recurs(int block, int size, Index most) const {
    const Index count = family_.blocks[block].counts[size];
    return count <= most && (test_all_ || count * 100 * (family_.symmetries.size() + 1) < family_.size());
}

bool Constituents::is_bad(int block, int size, const Polynomial& g, int floor) {
    if (!recurs(block, size, kMostToRemember)) return false;
    if (verdicts_.size() >= kVerdictLimit) verdicts_.clear();
    auto& [tested_floor, bad] = verdicts_[std::string(g.begin(), g.end())];
    if (bad ? tested_floor > floor : tested_floor < floor) {
        bad = judge_.has_word_lighter_than(g, floor);
        tested_floor = floor;
    }
    return bad;
}

bool Constituents::all_bad(int block, int size, int floor) {
    if (size == 0 || !recurs(block, size, kMostToList)) return false;
    const auto alone = std::make_shared<Family>(family_.restricted_to(block, size));
    Searcher lister(alone, Settings{}, control_);
    for (Index index = 0; index < alone->size(); index++) {
        const Outcome one = lister.walk(index, index + 1, 0, 0, false);
        if (one.winners.empty()) throw Stopped();
        if (!is_bad(block, size, one.winners[0].generator, floor)) return false;
    }
    return true;
}

bool Constituents::can_complete(int block, int dimension, int floor) {
    if (floor != completable_floor_) {
        completable_floor_ = -1;
        const int most = family_.dimension;
        completable_.assign(family_.blocks.size() + 1, std::vector<bool>(most + 1, false));
        completable_.back()[0] = true;
        for (int b = int(family_.blocks.size()) - 1; b >= 0; b--) {
            const Block& shape = family_.blocks[b];
            // A constituent contains one of each smaller size, so the sizes that can be good come first.
            for (int size = 0; size < int(shape.counts.size()) && size * shape.degree <= most && !all_bad(b, size, floor); size++)
                for (int later = 0; later + size * shape.degree <= most; later++)
                    if (completable_[b + 1][later]) completable_[b][later + size * shape.degree] = true;
        }
        completable_floor_ = floor;
    }
    return completable_[block][dimension];
}

}  // namespace skewcodes
