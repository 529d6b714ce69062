#include "rearrangements.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

#include "systematic.hpp"

namespace skewcodes {
namespace {

constexpr PairMap kIdentity{1, 0, 0, 1};

// The identity comes first.
std::vector<PairMap> maps_of_determinant_one(const Field& field) {
    std::vector<PairMap> maps{kIdentity};
    const int q = field.order();
    for (int number = 0; number < q * q * q * q; number++) {
        const PairMap map{Symbol(number % q), Symbol(number / q % q), Symbol(number / q / q % q),
                          Symbol(number / q / q / q)};
        const Symbol determinant = field.subtract(field.multiply(map[0], map[3]), field.multiply(map[1], map[2]));
        if (determinant == 1 && map != kIdentity) maps.push_back(map);
    }
    return maps;
}

// What happens to one block, or to one pair of blocks.
struct Move {
    int target, shift;
    Symbol scalar;
    PairMap map;
};

Rearrangement rearrangement_of(const SkewRing& ring, int block_length, int index, Symbol constant,
                               const std::vector<Move>& moves) {
    const Field& field = ring.field();
    const int width = index / int(moves.size());
    const int length = block_length * index;
    Rearrangement made{std::vector<int>(length), Word(length), Word(length)};
    for (int position = 0; position < length; position++) {
        const int i = position / index;
        const int half = position % width;
        const Move& move = moves[position % index / width];
        const Symbol wrap = i + move.shift < block_length ? 1 : constant;
        const Symbol scale = field.multiply(ring.theta(i)[move.scalar], wrap);
        made.targets[position] = (i + move.shift) % block_length * index + move.target * width + half;
        made.scales[position] = field.multiply(scale, move.map[half ? 3 : 0]);
        made.mixes[position] = field.multiply(scale, move.map[half ? 2 : 1]);
    }
    return made;
}

}  // namespace

double RearrangementGroup::listed_size(int index) const {
    const int movers = pair_maps.empty() ? index : index / 2;
    double size = std::pow(double(scalars.size()) * shifts, movers - 1);
    if (!pair_maps.empty()) size *= std::pow(pair_maps.size(), each_pair ? movers : 1);
    for (int factor = 2; permutes && factor <= movers; factor++) size *= factor;
    return size;
}

std::vector<RearrangementGroup> symplectic_groups(const Field& field, const Word& scalars, int shifts) {
    const std::vector<PairMap> all = maps_of_determinant_one(field);
    return {{{1}, shifts, true, all, true}, {scalars, shifts, true, all},         {scalars, shifts, false, all},
            {{1}, 1, true, all, true},      {scalars, shifts, true, {kIdentity}}, {{1}, 1, true, all},
            {{1}, 1, false, all},           {{1}, 1, false, {kIdentity}}};
}

std::vector<Rearrangement> list_rearrangements(const SkewRing& ring, int block_length, int index, Symbol constant,
                                               const RearrangementGroup& group) {
    const std::vector<PairMap> maps = group.pair_maps.empty() ? std::vector{kIdentity} : group.pair_maps;
    std::vector<Move> moves(group.pair_maps.empty() ? index : index / 2);
    std::vector<Rearrangement> listed;
    std::vector<int> permutation = natural_order(int(moves.size()));
    do {
        // The choices are the digits of a number, which is past the last one when something is left of it.
        for (std::size_t number = 0;; number++) {
            std::size_t rest = number;
            const auto next_digit = [&](std::size_t base) { return std::exchange(rest, rest / base) % base; };
            for (std::size_t j = 0; j < moves.size(); j++) {
                moves[j].target = permutation[j];
                moves[j].shift = j ? int(next_digit(group.shifts)) : 0;
                moves[j].scalar = j ? group.scalars[next_digit(group.scalars.size())] : 1;
                moves[j].map = j == 0 || group.each_pair ? maps[next_digit(maps.size())] : moves[0].map;
            }
            if (rest) break;
            listed.push_back(rearrangement_of(ring, block_length, index, constant, moves));
        }
    } while (group.permutes && std::next_permutation(permutation.begin(), permutation.end()));
    return listed;
}

}  // namespace skewcodes
