#pragma once

#include <ticknet/observer.hpp>

#include <functional>
#include <string_view>

namespace ticknet {

/// Writes the transcript of a run, in CNSS's format.
/// Under exact timing, it writes only the output of algorithms, dumps and traceroutes.
class Transcript : public Observer {
 public:
  using Writer = std::function<void(std::string_view)>;

  /// `quiet` leaves out the opening and closing lines.
  explicit Transcript(Writer write, bool quiet = false) : write_(std::move(write)), quiet_(quiet) {}

  void on_start(const Scenario& scenario) override;
  void on_output(const Output& output) override;
  void on_end(const RunEnd& end) override;

 private:
  Writer write_;
  bool quiet_;
  bool exact_ = false;
  CnssEdition edition_ = CnssEdition::of_2020;
};

}  // namespace ticknet
