#include "sweep.hpp"

#include <algorithm>
#include <stdexcept>

#include "bucket_join.hpp"
#include "join.hpp"

namespace skewcodes {
namespace {

constexpr double kAllTablesBytes = 200e6;
// Nanoseconds of work that are worth a thread, and that make one slice of a task.
constexpr double kThreadWorth = 3e5, kSliceCost = 1e6;
constexpr double kUnitCost = 2e6, kMostUnits = 1e14;

#ifdef SKEWCODES_HAS_AVX2
template <class Adder, int WORDS>
SKEWCODES_AVX2_ENTRY void join_avx2(const LevelContext& context, JoinTable& table, Adder add, std::uint32_t task,
                                    std::uint32_t slice) {
    Join<Adder, WORDS, Avx2Scanner>(context, table, add).run(task, slice);
}
#endif

void join(const LevelContext& context, JoinTable& table, [[maybe_unused]] bool use_avx2, std::uint32_t task,
          std::uint32_t slice) {
    context.alphabet.packing().with_adder([&](auto add) {
        using Adder = decltype(add);
        const int words = context.level.filter.words;
#ifdef SKEWCODES_HAS_AVX2
        if (use_avx2 && words == 1) return join_avx2<Adder, 1>(context, table, add, task, slice);
        if (use_avx2 && words == 2) return join_avx2<Adder, 2>(context, table, add, task, slice);
        if (use_avx2) return join_avx2<Adder, 0>(context, table, add, task, slice);
#endif
        if (words == 1) return Join<Adder, 1, PortableScanner>(context, table, add).run(task, slice);
        return Join<Adder, 0, PortableScanner>(context, table, add).run(task, slice);
    });
}

// The values whose leading base-q digit is 1, one for each line through the origin, and then zero.
std::uint32_t task_value(std::uint64_t index, std::uint64_t tasks, std::uint32_t q) {
    if (index + 1 == tasks) return 0;
    std::uint32_t leading = 1;
    for (; index >= leading; leading *= q) index -= leading;
    return leading + index;
}

}  // namespace

struct Sweeper::Buffers {
    Contributions contributions;
    std::vector<Packed> spare;
    PatternList left_outer{spare}, left_inner{spare}, right_inner{spare}, right_outer{spare};
    std::vector<JoinTable> tables;
    ShortList short_left_outer, short_right_outer;
    std::vector<BucketJoin> bucket_joins;

    const PatternList& probing_inner(const Level& level) const { return level.table_is_left ? right_inner : left_inner; }
    // What the lists were filled for by `run_units`.
    std::uint64_t plan_number = 0;
    const Level* level = nullptr;
};

Sweeper::Sweeper(Alphabet alphabet, const Settings& settings, Control& control)
    : alphabet_(std::move(alphabet)),
      settings_(settings),
      control_(control),
      use_avx2_(!settings.portable && avx2_available()),
      buffers_(std::make_unique<Buffers>()) {
    buffers_->tables.resize(settings.threads);
    buffers_->bucket_joins.resize(settings.threads);
}

Sweeper::~Sweeper() = default;

void Sweeper::load(const Systematic& code, const Sweep& sweep, int first_check) {
    if (!(sweep.cost < kOutOfReach)) throw std::length_error("the distance of this code is out of reach");
    if (sweep.span < alphabet_.reach(code)) throw std::logic_error("the span of a sweep must hold an information set");
    buffers_->level = nullptr;
    buffers_->contributions.assign(alphabet_, code, sweep, first_check);
}

void Sweeper::fill_lists(const Sweep& sweep, const Level& level) {
    Buffers& b = *buffers_;
    const auto fill = [&](PatternList& list, PatternList::Shape shape) {
        if (control_.stopped()) throw Stopped();
        list.assign(alphabet_, b.contributions, sweep, level, shape);
    };
    const auto group = [&](PatternList& list, ShortList& short_list) {
        if (level.buckets) short_list.assign(alphabet_, level, list);
        else list.group_by_task(alphabet_, level.task_columns);
    };
    fill(b.left_outer, {false, 0, level.left_outer, false});
    group(b.left_outer, b.short_left_outer);
    fill(b.left_inner, {false, level.left_outer, level.left_inner, level.task_columns == 0});
    fill(b.right_outer, {true, 0, level.right_outer, false});
    group(b.right_outer, b.short_right_outer);
    fill(b.right_inner, {true, level.right_outer, level.right_inner, false});
}

int Sweeper::threads_for(double cost) const {
    return settings_.scramble ? settings_.threads : std::clamp<double>(cost / kThreadWorth, 1, settings_.threads);
}

void Sweeper::run_jobs(const Systematic& code, const Sweep& sweep, const Level& level, std::uint32_t slices,
                       std::uint64_t begin, std::uint64_t end, Lightest& lightest) {
    Buffers& b = *buffers_;
    const double room = kAllTablesBytes / settings_.threads / (24 + 8 * level.filter.words + level.filter.sliced_bytes);
    const double buckets = std::max(1.0, level.buckets), entries = level.table_entries / buckets;
    const std::size_t capacity = settings_.scramble ? 1 + entries * (settings_.scramble % 4) / 2 + settings_.scramble % 5
                                                    : std::min(room / buckets, 1.5 * entries + 64);
    const LevelContext context{alphabet_,     code,          sweep,    level,    b.left_outer, b.left_inner,
                               b.right_inner, b.right_outer, lightest, control_, capacity,     slices,
                               b.contributions, use_avx2_};

    const std::uint64_t tasks = level.tasks;
    // The first check symbol may start with columns that are always zero.
    const int q = alphabet_.field().order();
    const std::uint32_t lowest_digit = std::lround(std::pow(q, code.dimension % alphabet_.width()));
    const double job_cost = level.cost / tasks / slices;
    std::atomic<std::uint64_t> next_job{begin};
    run_on_threads(threads_for(job_cost * (end - begin)), [&](int thread) {
        for (std::uint64_t job; (job = next_job++) < end && !context.finished();) {
            const std::uint32_t task = lowest_digit * task_value(job / slices, tasks, q);
            if (level.buckets) b.bucket_joins[thread].run(context, b.short_left_outer, b.short_right_outer, task, job % slices);
            else join(context, b.tables[thread], use_avx2_, task, job % slices);
            control_.advance(job_cost);
        }
    });
    if (control_.stopped()) throw Stopped();
}

void Sweeper::run(const Systematic& code, const Sweep& sweep, Lightest& lightest, int first_check) {
    load(code, sweep, first_check);
    for (const Level& level : sweep.levels) {
        if (lightest.weight() <= sweep.target) return;
        fill_lists(sweep, level);
        const int threads = threads_for(level.cost);
        const double slice_cost = std::max(threads > 1 ? kSliceCost / 10 : kSliceCost, 30 * level.table_cost);
        const double wanted_slices = std::max(level.cost / slice_cost, double(threads)) / level.tasks;
        const std::uint32_t slices = settings_.scramble ? 1 + settings_.scramble % 3
                                                        : std::max(1.0, std::min<double>(wanted_slices, buffers_->probing_inner(level).size()));
        run_jobs(code, sweep, level, slices, 0, std::uint64_t(level.tasks) * slices, lightest);
    }
}

std::uint64_t Sweeper::units_of(const Level& level) { return std::clamp(level.cost / kUnitCost, 1.0, kMostUnits); }

std::uint32_t Sweeper::slices_of(const Level& level) {
    return std::clamp(level.cost / std::max(kSliceCost, 30 * level.table_cost) / level.tasks, 1.0, 1e9);
}

void Sweeper::run_units(const Systematic& code, const Sweep& sweep, const Level& level, Units units, Lightest& lightest,
                        int first_check) {
    Buffers& b = *buffers_;
    if (b.level != &level || b.plan_number != units.plan_number) {
        load(code, sweep, first_check);
        fill_lists(sweep, level);
        b.level = &level, b.plan_number = units.plan_number;
    }
    const std::uint32_t slices = std::max<std::uint32_t>(1, std::min(slices_of(level), b.probing_inner(level).size()));
    const auto first_job = [&](std::uint64_t unit) {
        return std::uint64_t(static_cast<unsigned __int128>(unit) * std::uint64_t(level.tasks) * slices / units_of(level));
    };
    run_jobs(code, sweep, level, slices, first_job(units.begin), first_job(units.end), lightest);
}

}  // namespace skewcodes
