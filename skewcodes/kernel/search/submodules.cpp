#include "submodules.hpp"

#include <algorithm>
#include <stdexcept>
#include <utility>

namespace skewcodes {

Submodules::Submodules(std::shared_ptr<const SkewRing> ring, int length, int index, Symbol constant)
    : ring_(std::move(ring)), length_(length), index_(index), constant_(constant), adder_(ring_->field()) {
    const Field& field = ring_->field();
    const int q = field.order();
    if (length < 1 || index < 1 || length % index != 0 || constant == 0 || constant >= q)
        throw std::invalid_argument("expected an index that divides the length, and a nonzero constant");
    zero_.assign(index * stride(), 0);
    for (int j = 0; j < index; j++) {
        zero_[j * stride() + j] = field.negate(constant);
        zero_[j * stride() + length + j] = 1;
    }
    if (index == 1) return;
    twisted_times_.resize(ring_->twist_order() * q);
    for (int times = 0; times < ring_->twist_order(); times++)
        for (int c = 0; c < q; c++)
            for (int a = 0; a < q; a++) twisted_times_[times * q + c][a] = field.multiply(c, ring_->theta(times)[a]);
    for (int gap = 0; gap < stride(); gap++) twist_offsets_.push_back(gap / index % ring_->twist_order() * q);
}

int Submodules::lead(const Word& submodule, int j) const {
    const Symbol* row = &submodule[j * stride()];
    int position = length_ + j;
    while (position >= 0 && row[position] == 0) position -= index_;
    return position;
}

std::vector<int> Submodules::leads(const Word& submodule) const {
    std::vector<int> found(index_);
    for (int j = 0; j < index_; j++) found[j] = lead(submodule, j);
    return found;
}

int Submodules::dimension(const Word& submodule) const {
    if (index_ == 1) return length_ - degree_of(submodule);
    int total = 0;
    for (int j = 0; j < index_; j++) total += length_ + j - lead(submodule, j);
    return total / index_;
}

void Submodules::check(const Word& submodule) const {
    ring_->field().check_labels(submodule);
    bool fits = index_ == 1 ? !submodule.empty() && submodule.size() <= zero_.size() && submodule.back() == 1
                            : submodule.size() == zero_.size();
    for (int j = 0; fits && index_ > 1 && j < index_; j++) {
        const int position = lead(submodule, j);
        const Symbol* row = &submodule[j * stride()];
        fits = position >= 0 && row[position] == 1 && weight_of(row + position, stride() - position) == 1;
    }
    if (!fits) throw std::invalid_argument("expected the reduced generators of a submodule");
}

void Submodules::check_word(const Word& word) const {
    ring_->field().check_labels(word);
    if (int(word.size()) != length_) throw std::invalid_argument("expected a word of the module's length");
}

const Symbol* Submodules::generator(const Word& submodule, int j) const {
    const Symbol* row = &submodule[j * stride()];
    return row[length_ + j] ? nullptr : row;
}

void Submodules::clear_position(Symbol* target, int position, const Symbol* row, int row_lead) const {
    const Field& field = ring_->field();
    const int gap = position - row_lead;
    const SymbolMap* maps = &twisted_times_[twist_offsets_[gap]];
    const Symbol multiplier = maps[target[position]][field.negate(field.invert(row[row_lead]))];
    if (twist_offsets_[gap] == 0) return adder_.add_multiple(target + gap, row, multiplier, row_lead + 1);
    field.accumulate(target + gap, row, maps[multiplier], row_lead + 1);
}

// Euclid's algorithm, where the vector meets the row of whichever block its lead is in.
void Submodules::insert(Word& submodule, std::vector<int>& row_leads, Word& vector) const {
    vector.resize(stride(), 0);
    for (int position = stride() - 1, j = index_ - 1; position >= 0; position--, j = (j ? j : index_) - 1) {
        if (vector[position] == 0) continue;
        Symbol* row = &submodule[j * stride()];
        if (position < row_leads[j]) {
            std::swap_ranges(row, row + row_leads[j] + 1, vector.data());
            std::swap(position, row_leads[j]);
        }
        clear_position(vector.data(), position, row, row_leads[j]);
    }
}

void Submodules::normalise(Word& submodule, const std::vector<int>& row_leads) const {
    const Field& field = ring_->field();
    const int least_lead = *std::min_element(row_leads.begin(), row_leads.end());
    for (int j = 0; j < index_; j++) {
        Symbol* row = &submodule[j * stride()];
        if (row[row_leads[j]] != 1) {
            const SymbolMap& scale = field.times(field.invert(row[row_leads[j]]));
            for (int position = 0; position <= row_leads[j]; position++) row[position] = scale[row[position]];
        }
        for (int position = row_leads[j], i = j; position >= least_lead; position--, i = (i ? i : index_) - 1)
            if (i != j && row[position] && position >= row_leads[i])
                clear_position(row, position, &submodule[i * stride()], row_leads[i]);
    }
}

void Submodules::add(Word& submodule, Word& vector) const {
    if (index_ == 1) return ring_->right_gcd(submodule, vector);
    std::vector<int> row_leads = leads(submodule);
    insert(submodule, row_leads, vector);
    normalise(submodule, row_leads);
}

void Submodules::add_submodule(Word& submodule, const Word& other, Word& scratch) const {
    if (index_ == 1) return ring_->right_gcd(submodule, scratch = other);
    if (submodule == zero_) {
        submodule = other;
        return;
    }
    std::vector<int> row_leads = leads(submodule);
    for (int j = 0; j < index_; j++)
        if (const Symbol* row = generator(other, j)) {
            scratch.assign(row, row + length_);
            insert(submodule, row_leads, scratch);
        }
    normalise(submodule, row_leads);
}

void Submodules::shift(const Symbol* word, Symbol* shifted) const {
    const SymbolMap &twist = ring_->theta(), &wrap = ring_->field().times(constant_);
    const int index = index_, length = length_;
    for (int j = 0; j < index; j++) shifted[j] = wrap[twist[word[length - index + j]]];
    for (int position = index; position < length; position++) shifted[position] = twist[word[position - index]];
}

void Submodules::shift_back(const Symbol* word, Symbol* shifted) const {
    const SymbolMap& untwist = ring_->theta(ring_->twist_order() - 1);
    const SymbolMap& unwrap = ring_->field().times(ring_->field().invert(constant_));
    for (int j = 0; j < index_; j++) shifted[length_ - index_ + j] = untwist[unwrap[word[j]]];
    for (int position = index_; position < length_; position++) shifted[position - index_] = untwist[word[position]];
}

Word Submodules::basis(const Word& submodule) const {
    Word rows(dimension(submodule) * length_, 0);
    Symbol* next = rows.data();
    for (int j = 0; j < index_; j++) {
        const int row_lead = index_ == 1 ? degree_of(submodule) : lead(submodule, j);
        for (int position = row_lead; position < length_; position += index_, next += length_) {
            if (position == row_lead)
                std::copy_n(&submodule[j * stride()], row_lead + 1, next);
            else
                shift(next - length_, next);
        }
    }
    return rows;
}

// The message positions are the shifts of the leads. The row for each is the shift of the row before, in which the
// check symbols that move onto a lead are cleared again.
void Submodules::write_systematic(const Word& submodule, Systematic& code) const {
    const Field& field = ring_->field();
    const std::vector<int> row_leads = leads(submodule);
    const int n = length_, k = dimension(submodule), r = n - k;
    code.dimension = k;
    code.redundancy = r;
    code.checks.resize(k * r);
    code.columns.resize(n);
    code.positions.resize(n);
    for (int position = n - 1, j = index_ - 1, messages = 0, checks = k; position >= 0; position--) {
        const int place = position >= row_leads[j] ? messages++ : checks++;
        code.columns[place] = position;
        code.positions[n - 1 - position] = place;
        j = (j ? j : index_) - 1;
    }
    if (r == 0) return;

    const auto place_of = [&](int position) { return code.positions[n - 1 - position]; };
    Word tails(index_ * r);
    for (int j = 0; j < index_; j++)
        for (int t = 0; t < r; t++) tails[j * r + t] = submodule[j * stride() + code.columns[k + t]];
    std::vector<int> sources(r, -1);
    for (int t = 0; t < r; t++)
        if (code.columns[k + t] >= index_) sources[t] = place_of(code.columns[k + t] - index_) - k;

    const SymbolMap& twist = ring_->theta();
    for (int j = 0; j < index_; j++) {
        if (row_leads[j] >= n) continue;
        Symbol* row = &code.checks[place_of(row_leads[j]) * r];
        std::copy_n(&tails[j * r], r, row);
        for (int position = row_leads[j] + index_; position < n; position += index_) {
            const Symbol* before = std::exchange(row, &code.checks[place_of(position) * r]);
            for (int t = 0; t < r; t++) row[t] = sources[t] < 0 ? 0 : twist[before[sources[t]]];
            for (int i = 0; i < index_; i++) {
                const Symbol moved = row_leads[i] < index_ ? 0 : twist[before[place_of(row_leads[i] - index_) - k]];
                if (moved) adder_.add_multiple(row, &tails[i * r], field.negate(moved), r);
            }
        }
    }
}

// Each check position gives a word of the dual that starts there. Those of the last check position of each block
// generate it, since their backward shifts start at all the others.
Word Submodules::dual(const Word& submodule, const SymbolMap& conjugate, bool is_symplectic) const {
    Systematic code;
    write_systematic(submodule, code);
    Word result = zero_, vector;
    std::vector<int> result_leads = leads(result);
    for (const int row_lead : leads(submodule)) {
        const int start = row_lead - index_;
        if (start < 0) continue;
        const int check = code.positions[length_ - 1 - start] - code.dimension;
        vector.assign(length_, 0);
        vector[start] = 1;
        for (int i = 0; i < code.dimension; i++)
            vector[code.columns[i]] = conjugate[ring_->field().negate(code.row(i)[check])];
        for (int i = 0; is_symplectic && i < length_; i += 2)
            vector[i] = std::exchange(vector[i + 1], ring_->field().negate(vector[i]));
        insert(result, result_leads, vector);
    }
    normalise(result, result_leads);
    return result;
}

}  // namespace skewcodes
