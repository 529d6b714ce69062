#include "round.hpp"

#include <algorithm>
#include <numeric>
#include <stdexcept>

#include "instructions.hpp"

namespace skewcodes {
namespace {

// Left halves are matched in batches, which bounds the matches in memory and the time until the stop flag is read.
constexpr std::uint32_t kMostPairsInBatch = 1U << 18U;

bool is_zero(const Packed* image, DrawnWindow::Part part) {
    return std::all_of(image + part.first, image + part.first + part.words, [](Packed word) { return !word; });
}

}  // namespace

Rounds::Rounds(const Question& question, bool use_avx2, Aim aim, const Control& control)
    : question_(question),
      use_avx2_(use_avx2),
      aim_(aim),
      control_(control),
      vectors_(question.field),
      window_(question, vectors_, use_avx2, control),
      hidden_(window_, vectors_),
      table_(window_.lane_bits(), use_avx2),
      sizes_(question.field, question.symbols(), question.symbol_width, window_.tableau().dimension(),
             window_.tableau().signature_rows()) {}

void Rounds::set_shape(const RoundShape& shape) {
    if (!sizes_.allows(shape)) throw std::invalid_argument("expected a shape of rounds that fits the code");
    const auto halves = [](const RoundShape& s) { return std::tuple(s.left, s.left_weight, s.right, s.right_weight); };
    const bool keeps_lists = buckets_ && halves(shape) == halves(shape_);
    shape_ = shape;
    if (keeps_lists) return;
    buckets_.reset();
    if (lines_.empty() && shape.left_weight + shape.right_weight) list_lines();
    const int lines = lines_.size() / question_.symbol_width;
    left_ = std::make_unique<HalfList>(vectors_, HalfList::Shape{0, shape.left, shape.left_weight, lines}, use_avx2_);
    right_ = std::make_unique<HalfList>(vectors_, HalfList::Shape{shape.left, shape.right, shape.right_weight, lines},
                                        use_avx2_);
    buckets_ = std::make_unique<KeyBuckets>(vectors_, sizes_.most_key_entries(right_->size()));
}

// The symbols whose last nonzero entry is 1.
void Rounds::list_lines() {
    const int q = question_.field.order();
    for (int last = 0, power = 1; last < question_.symbol_width; last++, power *= q) {
        for (int number = power; number < 2 * power; number++) {
            for (int column = 0, digits = number; column < question_.symbol_width; column++, digits /= q) {
                lines_.push_back(digits % q);
            }
        }
    }
}

bool Rounds::is_over() const {
    if (control_.stopped()) throw Stopped();
    return cost_ > most_cost_;
}

double Rounds::run(std::mt19937& random, Lightest& lightest, double most_cost) {
    lightest_ = &lightest;
    most_cost_ = most_cost;
    const int size = shape_.left + shape_.right;
    cost_ = sizes_.draw_cost(window_.draw(size, random));
    hidden_.assign(sizes_.symbols - size, aim_ == Aim::kEveryWord);
    images_.resize(std::size_t(hidden_.narrow_count() + 1) * window_.words());
    fill_lists();

    if (aim_ == Aim::kAnyWord) offer_basis_words();
    do {
        pair_lists();
    } while (!is_over() && hidden_.next_offset());
    return cost_;
}

void Rounds::offer_basis_words() {
    for (int slot = 0; slot < sizes_.dimension; slot++) {
        const Packed* image = window_.basis_image(slot);
        if (window_.outside_weight(image) >= lightest_->weight()) continue;
        if (sizes_.signature_entries && is_zero(image, window_.signature())) continue;
        lightest_->offer(window_.tableau().basis_word(slot));
    }
}

// Sets the multiples of each line, given a linear map from images to single words.
template <class WordOf>
void Rounds::take_from_images(WordOf word_of) {
    const std::size_t q = question_.field.order();
    const std::size_t width = question_.symbol_width;
    const std::size_t columns = (shape_.left + shape_.right) * width;
    column_words_.resize(columns);
    for (std::size_t column = 0; column < columns; column++) column_words_[column] = word_of(window_.image(column));
    if (width > 1) {
        column_multiples_.resize(q * columns);
        vectors_.list_multiples(column_words_.data(), columns, column_multiples_.data());
        column_words_.clear();
        for (std::size_t first = 0; first < columns; first += width) {
            for (std::size_t line = 0; line < lines_.size(); line += width) {
                Packed sum = 0;
                for (std::size_t i = 0; i < width; i++) {
                    sum = vectors_.sum(sum, column_multiples_[q * (first + i) + lines_[line + i]]);
                }
                column_words_.push_back(sum);
            }
        }
    }
    line_multiples_.resize(q * column_words_.size());
    vectors_.list_multiples(column_words_.data(), column_words_.size(), line_multiples_.data());
}

// A key that is too long for the buckets is cut into runs, which are added up. Equal keys stay equal.
Packed Rounds::folded_key(const Packed* image, int entries) const {
    if (!entries) return 0;
    const Packed mask = question_.field.packing().mask(entries);
    const Packed* key = image + window_.key().first;
    if (entries == window_.key_entries()) return *key;
    Packed folded = 0;
    for (int w = 0; w < window_.key().words; w++) {
        for (Packed rest = key[w]; rest; rest >>= unsigned(entries * vectors_.bits()))
            folded = vectors_.sum(folded, rest & mask);
    }
    return folded;
}

void Rounds::fill_lists() {
    const int entries = std::min(window_.key_entries(), buckets_->entries());
    take_from_images([&](const Packed* image) { return folded_key(image, entries); });
    left_->find_buckets(line_multiples_.data(), *buckets_);
    right_->find_buckets(line_multiples_.data(), *buckets_);

    const unsigned lane = window_.lane_bits();
    const Packed tested = shape_.tested * lane < 64 ? (Packed{1} << shape_.tested * lane) - 1 : ~Packed{0};
    filter_mask_ = tested & *hidden_.settled(0) * ((1U << lane) - 1);
    take_from_images([&](const Packed* image) { return *image & filter_mask_; });
    left_->add_up(line_multiples_.data(), left_filters_);
    right_->add_up(line_multiples_.data(), right_filters_);

    // Excluded words crowd the buckets of sparse codes. A hunt may overlook the words that one word does not show.
    const DrawnWindow::Part signature = window_.signature();
    has_signatures_ = signature.words == 1 || (signature.words && aim_ == Aim::kAnyWord);
    if (has_signatures_) {
        take_from_images([&](const Packed* image) {
            const auto add = [&](Packed a, Packed b) { return vectors_.sum(a, b); };
            return std::accumulate(image + signature.first, image + signature.first + signature.words, Packed{0}, add);
        });
        left_->add_up(line_multiples_.data(), left_signatures_);
        right_->add_up(line_multiples_.data(), right_signatures_);
    }
    const Packed* signatures = has_signatures_ ? right_signatures_.data() : nullptr;
    table_.assign({right_->buckets(), right_filters_.data(), signatures, right_->size()}, buckets_->count(entries));
    cost_ += sizes_.list_cost(shape_, left_->size(), right_->size());
}

// A word is a multiple of a left half, plus the offset, minus a right half with the same key.
void Rounds::pair_lists() {
    const Packed filter_offset = *hidden_.offset() & filter_mask_;
    const Packed signature_offset = has_signatures_ ? hidden_.offset()[window_.signature().first] : 0;
    const auto shifted = [&](const std::vector<Packed>& sums, Packed offset, std::vector<Packed>& room) {
        if (!offset) return sums.data();
        room.resize(left_->size());
        for (std::size_t i = 0; i < room.size(); i++) room[i] = vectors_.sum(sums[i], offset);
        return static_cast<const Packed*>(room.data());
    };
    const std::uint32_t* const buckets = left_->buckets();
    const Packed* const filters = shifted(left_filters_, filter_offset, shifted_filters_);
    const Packed* const signatures =
        has_signatures_ ? shifted(left_signatures_, signature_offset, shifted_signatures_) : nullptr;
    const std::uint32_t batch = 1 + kMostPairsInBatch / std::max(64U, table_.largest_bucket());
    for (std::uint32_t first = 0; first < left_->size() && !is_over(); first += batch) {
        const std::uint32_t count = std::min(batch, left_->size() - first);
        examine_matches({buckets + first, filters + first, signatures ? signatures + first : nullptr, count}, first, 1);
    }

    // The key zero does not fix the factor between two halves.
    const int q = question_.field.order();
    const std::uint32_t* const end = buckets + left_->size();
    for (const std::uint32_t* at = buckets; q > 2 && (at = std::find(at + 1, end, 0)) != end;) {
        const std::uint32_t pattern = at - buckets;
        for (int factor = 2; factor < q && !is_over(); factor++) {
            const Packed filter = vectors_.sum(vectors_.scaled(left_filters_[pattern], factor), filter_offset);
            const Packed signature =
                signatures ? vectors_.sum(vectors_.scaled(left_signatures_[pattern], factor), signature_offset) : 0;
            examine_matches({at, &filter, signatures ? &signature : nullptr, 1}, pattern, factor);
        }
    }
}

void Rounds::examine_matches(PairTable::Halves left, std::uint32_t first_pattern, Symbol factor) {
    const std::size_t pairs = table_.match(left, std::min(shape_.tested_weight, lightest_->weight() - 1), matches_);
    cost_ += RoundSizes::kStepCost + sizes_.pairing_cost(left.count, pairs, right_->size());
    for (std::size_t i = 0; i < matches_.size() && !is_over(); i++) {
        pair_ = {first_pattern + matches_[i].left, factor, matches_[i].right};
        examine_pair();
    }
}

// Calls action(column of the window, entry) for the pair that is being examined.
template <class Action>
void Rounds::for_each_entry(Action action) const {
    const Field& field = question_.field;
    const std::uint32_t width = question_.symbol_width;
    const auto expand = [&](std::uint32_t line, Symbol factor) {
        if (width == 1) return action(line, factor);
        const std::uint32_t lines = lines_.size() / width;
        for (std::uint32_t i = 0; i < width; i++) {
            action(line / lines * width + i, field.multiply(factor, lines_[line % lines * width + i]));
        }
    };
    left_->for_each_term(pair_.left, [&](auto line, Symbol c) { expand(line, field.multiply(pair_.left_factor, c)); });
    right_->for_each_term(pair_.right, [&](auto line, Symbol c) { expand(line, field.negate(c)); });
}

void Rounds::examine_pair() {
    cost_ += sizes_.examining_cost(shape_);
    const int words = window_.words();
    Packed* const image = images_.data();
    std::copy_n(hidden_.offset(), words, image);
    int columns = 0;
    for_each_entry([&](int column, Symbol entry) {
        vectors_.add_multiple(image, window_.image(column), entry, words);
        columns++;
    });
    if (!is_zero(image, window_.key()) || (sizes_.signature_entries && is_zero(image, window_.signature()))) return;
    run_with(use_avx2_, [&] { add_narrow_words(0, columns / question_.symbol_width); });
}

// Tries each multiple of each narrow word in turn, as long as the positions that are settled leave the word light.
void Rounds::add_narrow_words(int index, int window_weight) {
    const int words = window_.words();
    Packed* const image = &images_[std::size_t(index) * words];
    int weight = window_weight;
    for (int w = 0; w < window_.layer_words(); w++) {
        weight += __builtin_popcountll(window_.support(image, w) & hidden_.settled(index)[w]);
    }
    if (weight >= lightest_->weight()) return;
    if (index == hidden_.narrow_count()) {
        if (!weight) return;
        Word in_window((shape_.left + shape_.right) * question_.symbol_width, 0);
        for_each_entry([&](int column, Symbol entry) { in_window[column] = entry; });
        return lightest_->offer(window_.word_of(in_window, image));
    }
    for (int factor = 0; factor < question_.field.order() && !is_over(); factor++) {
        cost_ += RoundSizes::kStepCost + words;
        std::copy_n(image, words, image + words);
        vectors_.add_multiple(image + words, hidden_.narrow(index), factor, words);
        add_narrow_words(index + 1, window_weight);
    }
}

}  // namespace skewcodes
