// A finite field F of up to 2^20 elements over a subfield K, by logarithm tables.
#pragma once

#include <algorithm>
#include <array>
#include <cstddef>
#include <cstdint>
#include <vector>

namespace skewcodes {

// The digits of a label in base |K| are coordinates in a basis of F over K that starts with 1, so the labels below
// |K| are K itself. Its digits in base p are coordinates over GF(p).
using Label = std::uint32_t;
using Labels = std::vector<Label>;

class TowerField {
public:
    static constexpr unsigned kMaxDegree = 20;
    static constexpr Label kMaxOrder = Label{1} << kMaxDegree;

    // `images[i]` is the product of a primitive element of F and the label p^i.
    TowerField(Label characteristic, Label subfield_order, const Labels& images);

    Label characteristic() const { return characteristic_; }
    Label order() const { return order_; }
    Label subfield_order() const { return subfield_order_; }
    // The dimension of F over K.
    int degree() const { return degree_; }

    Label add(Label a, Label b) const {
        if (characteristic_ == 2) return a ^ b;
        if (a == 0 || b == 0) return a | b;
        return power_[log_[a] + log_of_successor_[log_[b] + (order_ - 1) - log_[a]]];
    }
    Label multiply(Label a, Label b) const { return power_[log_[a] + log_[b]]; }
    Label negate(Label a) const { return multiply(a, characteristic_ - 1); }
    // `b` is not zero.
    Label divide(Label a, Label b) const { return power_[log_[a] + (order_ - 1) - log_[b]]; }

    // target[i] += factor * source[i] for i < count.
    void add_multiple(Label* target, const Label* source, Label factor, std::size_t count) const {
        for (std::size_t i = 0; i < count; i++) target[i] = add(target[i], multiply(factor, source[i]));
    }
    void add_to(Label* target, const Label* source, std::size_t count) const {
        for (std::size_t i = 0; i < count; i++) target[i] = add(target[i], source[i]);
    }

    // Throws unless every entry is a label of this field.
    void check_labels(const Labels& labels) const;

private:
    friend class EntrySpan;

    Label characteristic_, subfield_order_, order_ = 1;
    int degree_ = 0;
    // The logarithm of zero is so large that every sum with it lands among zeros in `power_`.
    Labels log_, power_;
    // log(1 + g^i), for odd p.
    Labels log_of_successor_;
    // Unless K is GF(2): the place of the leading digit of a label, and its multiple whose leading digit is 1.
    std::vector<std::uint8_t> leading_place_;
    Labels monic_;
};

// The span over K of some elements of F.
class EntrySpan {
public:
    explicit EntrySpan(const TowerField& field) : field_(&field) {}

    int dimension() const { return dimension_; }
    void clear() { dimension_ = 0, places_ = 0; }

    // Returns whether the span has grown.
    bool insert(Label entry) {
        if (field_->subfield_order_ == 2) {
            for (int i = 0; i < dimension_; i++) entry = std::min(entry, entry ^ basis_[i]);
            basis_[dimension_] = entry;
        } else {
            entry = insert_by_leading_place(entry);
        }
        dimension_ += entry != 0;
        return entry != 0;
    }

private:
    // Here `basis_[place]` has the leading digit -1 at that place.
    Label insert_by_leading_place(Label entry) {
        while (entry != 0) {
            const unsigned place = field_->leading_place_[entry];
            if ((places_ >> place & 1U) == 0) {
                places_ |= 1U << place;
                basis_[place] = field_->negate(field_->monic_[entry]);
                break;
            }
            entry = field_->add(field_->monic_[entry], basis_[place]);
        }
        return entry;
    }

    const TowerField* field_;
    std::array<Label, TowerField::kMaxDegree + 1> basis_{};
    int dimension_ = 0;
    std::uint32_t places_ = 0;
};

// Goes through the combinations over GF(p) of `count` vectors, each of which is one vector more than the one before.
// Calls visit() at each, beginning with zero, and add(i) to add vector i. Stops when visit() returns false.
template <class Add, class Visit>
void for_each_combination(Label characteristic, int count, Add&& add, Visit&& visit) {
    for (std::uint64_t step = 1; visit(); step++) {
        int index = 0;
        if (characteristic == 2)
            index = __builtin_ctzll(step);
        else
            for (std::uint64_t rest = step; rest % characteristic == 0; rest /= characteristic) index++;
        if (index >= count) return;
        add(index);
    }
}

}  // namespace skewcodes
