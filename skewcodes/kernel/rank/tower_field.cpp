#include "tower_field.hpp"

#include <stdexcept>

namespace skewcodes {
namespace {

Label add_digits(Label a, Label b, Label p) {
    if (p == 2) return a ^ b;
    Label sum = 0;
    for (Label place = 1; a != 0 || b != 0; place *= p, a /= p, b /= p) sum += (a % p + b % p) % p * place;
    return sum;
}

// The image of every label under the linear map that takes p^i to images[i].
Labels tabulate(const Labels& images, Label p) {
    Labels table{0};
    for (const Label image : images) {
        const std::size_t place = table.size();
        for (std::size_t label = place; label < place * p; label++)
            table.push_back(add_digits(table[label - place], image, p));
    }
    return table;
}

}  // namespace

TowerField::TowerField(Label characteristic, Label subfield_order, const Labels& images)
    : characteristic_(characteristic), subfield_order_(subfield_order) {
    if (characteristic < 2 || subfield_order < characteristic) throw std::invalid_argument("expected a subfield");
    for (std::size_t i = 0; i < images.size(); i++) {
        if (order_ > kMaxOrder / characteristic) throw std::length_error("expected a field of at most 2^20 elements");
        order_ *= characteristic;
    }
    std::uint64_t reached = 1;
    for (; reached < order_; degree_++) reached *= subfield_order;
    if (degree_ == 0 || reached != order_) throw std::invalid_argument("expected the order of a subfield");
    check_labels(images);

    const Label units = order_ - 1, log_of_zero = 2 * units;
    const Labels next = tabulate(images, characteristic);
    log_.assign(order_, log_of_zero);
    power_.assign(2 * log_of_zero + 1, 0);
    for (Label exponent = 0, label = 1; exponent < units; exponent++, label = next[label]) {
        if (label == 0 || log_[label] != log_of_zero) throw std::invalid_argument("expected a primitive element");
        log_[label] = exponent;
        power_[exponent] = power_[exponent + units] = label;
    }
    for (Label exponent = 0; characteristic != 2 && exponent < log_of_zero; exponent++) {
        const Label label = power_[exponent];
        log_of_successor_.push_back(log_[label - label % characteristic + (label + 1) % characteristic]);
    }
    if (subfield_order == 2) return;
    leading_place_ = {0};
    monic_ = {0};
    for (Label place = 0, unit = 1; unit < order_; place++, unit *= subfield_order) {
        for (Label label = unit; label < unit * subfield_order; label++) {
            leading_place_.push_back(place);
            monic_.push_back(divide(label, label / unit));
        }
    }
}

void TowerField::check_labels(const Labels& labels) const {
    for (const Label label : labels)
        if (label >= order_) throw std::invalid_argument("expected labels of the field");
}

}  // namespace skewcodes
