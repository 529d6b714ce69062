#include "image_family.hpp"

#include <algorithm>
#include <cmath>
#include <limits>
#include <stdexcept>
#include <utility>

#include "shapes.hpp"

namespace skewcodes {
namespace {

constexpr Index kTooMany = Index{1} << 126U;
constexpr double kLogOfZero = -std::numeric_limits<double>::infinity();

double log_of_sum(double a, double b) {
    return a == kLogOfZero ? b : std::max(a, b) + std::log1p(std::exp(-std::abs(a - b)));
}

}  // namespace

ImageFamily::ImageFamily(std::shared_ptr<const Family> given_images, std::vector<ImagePart> given_parts)
    : images(std::move(given_images)),
      parts(std::move(given_parts)),
      ways_(parts.size() + 1, std::vector<Index>(images->dimension + 1, 0)) {
    if (parts.empty()) throw std::invalid_argument("expected at least one part");
    ways_.back()[0] = 1;
    for (std::size_t part = parts.size(); part-- > 0;) {
        for (const auto& family : parts[part].families) {
            check(parts[part], *family);
            for (int total = 0; total <= images->dimension; total++) {
                const Index later = ways(part + 1, total - parts[part].image_dimension(*family));
                const Index both = later && family->size() > kTooMany / later ? kTooMany : family->size() * later;
                ways_[part][total] = std::min(kTooMany, ways_[part][total] + both);
            }
        }
    }
}

void ImageFamily::check(const ImagePart& part, const Family& family) const {
    bool fits = family.symmetries.empty() && !part.embeddings.empty() && part.symbol_weight > 0;
    for (const Embedding& embedding : part.embeddings) {
        images->field().check_labels(embedding.symbols);
        fits = fits && !embedding.places.empty() && embedding.places.size() % family.length == 0 &&
               embedding.symbols.size() == embedding.places.size() * family.field().order();
        for (const int place : embedding.places) fits = fits && place >= 0 && place < images->length;
    }
    if (!fits) throw std::invalid_argument("expected families without symmetries, and embeddings that fit them");
}

Word ImageFamily::image_of(const ImagePart& part, const Family& family, const Word& code) const {
    const Submodules& submodules = images->submodules;
    const std::size_t length = family.length;
    const Word basis = family.submodules.basis(code);
    Word image = images->modulus;
    Word word;
    // The shifts of the first few words mostly span it all.
    for (std::size_t row = 0; row < basis.size(); row += length) {
        for (const Embedding& embedding : part.embeddings) {
            if (submodules.dimension(image) == part.image_dimension(family)) return image;
            const std::size_t width = embedding.places.size() / length;
            word.assign(images->length, 0);
            for (std::size_t i = 0; i < length; i++) {
                const Symbol* symbols = &embedding.symbols[(i * family.field().order() + basis[row + i]) * width];
                for (std::size_t j = 0; j < width; j++) word[embedding.places[i * width + j]] = symbols[j];
            }
            submodules.add(image, word);
        }
    }
    if (submodules.dimension(image) != part.image_dimension(family)) {
        throw std::logic_error("expected an image of the part's dimension that the shift keeps");
    }
    return image;
}

ImageShares::ImageShares(const ImageFamily& family, double sharpness, const Control& control)
    : family_(family),
      log_sizes_(family.parts.size()),
      log_ways_(family.parts.size() + 1, std::vector<double>(family.images->dimension + 1, kLogOfZero)) {
    log_ways_.back()[0] = 0;
    for (std::size_t part = family.parts.size(); part-- > 0;) {
        for (const auto& codes : family.parts[part].families) {
            log_sizes_[part].push_back(sharpness * Shapes(*codes, control).log_size());
            for (int total = 0; total <= family.images->dimension; total++) {
                const double share = log_share(part, log_sizes_[part].size() - 1, total);
                log_ways_[part][total] = log_of_sum(log_ways_[part][total], share);
            }
        }
    }
}

double ImageShares::log_share(std::size_t part, std::size_t choice, int dimension) const {
    const ImagePart& here = family_.parts[part];
    const int rest = dimension - here.image_dimension(*here.families[choice]);
    if (rest < 0) return kLogOfZero;
    return log_sizes_[part][choice] + log_ways_[part + 1][rest];
}

std::size_t ImageShares::choose(std::size_t part, int dimension, double fraction) const {
    std::size_t chosen = 0;
    for (std::size_t choice = 0; choice < log_sizes_[part].size() && fraction >= 0; choice++) {
        const double share = log_share(part, choice, dimension);
        if (share == kLogOfZero) continue;
        chosen = choice;
        fraction -= std::exp(share - log_ways_[part][dimension]);
    }
    return chosen;
}

}  // namespace skewcodes
