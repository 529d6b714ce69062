// The Gray images that a search runs through: sums of one code from each part, mapped into a larger module.
#pragma once

#include <memory>
#include <vector>

#include "family.hpp"

namespace skewcodes {

// An additive map of words. Symbol z at position i puts symbols[(i * order + z) * width + j] at places[i * width + j].
struct Embedding {
    std::vector<int> places;
    Word symbols;
};

// A component of the codes over a ring. The image of its code is spanned by the images of a basis under all embeddings,
// of which there are several if the shift takes it to other components, or if its field is larger than the image's.
struct ImagePart {
    // Without symmetries, and each of another dimension.
    std::vector<std::shared_ptr<Family>> families;
    std::vector<Embedding> embeddings;
    // No symbol has a heavier image under the first embedding.
    int symbol_weight = 1;

    int image_dimension(const Family& family) const { return family.code_dimension() * int(embeddings.size()); }
};

// Images are numbered by the family and then the index of their first part, then of the second, and so on.
class ImageFamily {
public:
    // `images` has no blocks. It gives the dimension of the images, and a shift that keeps them all.
    ImageFamily(std::shared_ptr<const Family> images, std::vector<ImagePart> parts);

    // The number of indices of the parts from `part` on with this dimension. Huge numbers stop at 2^126.
    Index ways(std::size_t part, int dimension) const { return dimension < 0 ? 0 : ways_[part][dimension]; }
    Index size() const { return ways(0, images->dimension); }
    // The image of a code of one of the part's families, as a submodule.
    Word image_of(const ImagePart& part, const Family& family, const Word& code) const;

    const std::shared_ptr<const Family> images;
    const std::vector<ImagePart> parts;

private:
    void check(const ImagePart& part, const Family& family) const;

    std::vector<std::vector<Index>> ways_;
};

// Estimates of how many codes belong, as natural logarithms. Under a duality most indices have no code.
class ImageShares {
public:
    // With sharpness 1 a family weighs as much as it has codes, and towards 0 all weigh the same. Throws Stopped.
    ImageShares(const ImageFamily& family, double sharpness, const Control& control);

    double log_size() const { return log_ways_[0].back(); }
    // Returns a family of the part, given the dimension that it must fill with the later ones, and a number below 1.
    std::size_t choose(std::size_t part, int dimension, double fraction) const;

private:
    double log_share(std::size_t part, std::size_t choice, int dimension) const;

    const ImageFamily& family_;
    std::vector<std::vector<double>> log_sizes_, log_ways_;
};

}  // namespace skewcodes
