#pragma once

#include "analysis/tables/routing_tables.hpp"
#include "support/files.hpp"

#include <ticknet/observer.hpp>

namespace ticknet {

/// Writes the routing tables that a run dumps as JSON, while it runs.
class TableFile : public Observer {
 public:
  explicit TableFile(const fs::path& path);

  void on_output(const Output& output) override;
  void on_dump(Time now, NodeId node, Dump::Kind kind) override;
  void on_end(const RunEnd& end) override;

 private:
  void write_finished_tables();

  AtomicFile file_;
  TableReader reader_;
  const char* separator_ = "\n";
};

}  // namespace ticknet
