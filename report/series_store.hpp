#pragma once

#include <ticknet/sampler.hpp>

#include <map>
#include <string>
#include <vector>

namespace ticknet {

/// A run's samples within a fixed budget. Whenever they outgrow it, neighbouring bins are merged.
class SeriesStore : public SampleSink {
 public:
  /// The same few quantities of many things: of each link direction, say.
  struct Group {
    enum class Merge {
      mean,          ///< a missing sample counts as 0
      mean_of_some,  ///< a missing sample does not count
      sum,
      last,
    };

    struct Column {
      const char* name;
      Merge merge;
    };

    struct Cell {
      double total = 0;
      std::int64_t samples = 0;
    };

    /// A thing is a number, and for what algorithms record, a name too.
    using Key = std::pair<int, std::string>;
    /// By bin, then by column.
    using Cells = std::vector<Cell>;

    std::vector<Column> columns;
    std::size_t most_things;
    std::map<Key, Cells> things{};
    bool overflowed = false;
  };

  explicit SeriesStore(Time sample);

  void on_link(Time bin, const LinkSample& sample) override;
  void on_node(Time bin, const NodeSample& sample) override;
  void on_flow(Time bin, const FlowSample& sample) override;
  void on_series(Time bin, const SeriesSample& sample) override;

  /// Makes the bins cover a run of this length.
  void finish(Time length) { make_room(std::max(length - 1ns, Time())); }

  Time width() const { return sample_ * merged_; }
  std::size_t bins() const { return static_cast<std::size_t>(last_sample_ / merged_ + 1); }
  /// NaN where there is none.
  double value(const Group& group, const Group::Cells& cells, std::size_t bin, std::size_t column) const;

  Group links;
  Group nodes;
  Group flows;
  Group recorded;

 private:
  void add(Group& group, const Group::Key& key, Time bin, std::initializer_list<double> values);
  void make_room(Time bin);

  Time sample_;
  std::int64_t merged_ = 1;  // samples in a bin
  std::int64_t last_sample_ = 0;
  std::size_t columns_in_use_ = 0;
};

}  // namespace ticknet
