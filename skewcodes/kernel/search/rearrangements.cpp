#include "rearrangements.hpp"

#include <algorithm>
#include <cmath>

#include "systematic.hpp"

namespace skewcodes {

double RearrangementGroup::listed_size(int index) const {
    double size = std::pow(double(scalars.size()) * shifts, index - 1);
    for (int factor = 2; permutes && factor <= index; factor++) size *= factor;
    return size;
}

std::vector<Rearrangement> list_rearrangements(const SkewRing& ring, int block_length, int index, Symbol constant,
                                               const RearrangementGroup& group) {
    const int choices = group.scalars.size() * group.shifts;
    int combinations = 1;
    for (int j = 1; j < index; j++) combinations *= choices;

    std::vector<Rearrangement> listed;
    std::vector<int> permutation = natural_order(index);
    do {
        for (int combination = 0; combination < combinations; combination++) {
            Rearrangement map{std::vector<int>(block_length * index), Word(block_length * index)};
            for (int j = 0, rest = combination * choices; j < index; j++, rest /= choices) {
                const int shift = rest % choices % group.shifts;
                const Symbol scalar = group.scalars[rest % choices / group.shifts];
                for (int i = 0; i < block_length; i++) {
                    const Symbol wrap = i + shift < block_length ? 1 : constant;
                    map.targets[i * index + j] = (i + shift) % block_length * index + permutation[j];
                    map.scales[i * index + j] = ring.field().multiply(ring.theta(i)[scalar], wrap);
                }
            }
            listed.push_back(std::move(map));
        }
    } while (group.permutes && std::next_permutation(permutation.begin(), permutation.end()));
    return listed;
}

}  // namespace skewcodes
