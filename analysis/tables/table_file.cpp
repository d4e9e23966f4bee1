#include "analysis/tables/table_file.hpp"

#include "support/json.hpp"

namespace ticknet {

TableFile::TableFile(const fs::path& path) : file_(path) { file_.write(R"({"format": 1, "tables": [)"); }

void TableFile::on_output(const Output& output) {
  if (output.source == Output::Source::dump) reader_.feed(output.text);
}

void TableFile::on_dump(Time /*now*/, NodeId /*node*/, Dump::Kind /*kind*/) { write_finished_tables(); }

void TableFile::on_end(const RunEnd& /*end*/) {
  write_finished_tables();
  file_.write("\n]}\n");
  file_.commit();
}

void TableFile::write_finished_tables() {
  reader_.feed("\n");
  for (const RoutingTable& table : std::exchange(reader_.tables(), {})) {
    Json rows = Json::array();
    for (const TableRow& row : table.rows) {
      rows.push_back({{"destination", row.destination},
                      {"interface", row.iface},
                      {"metric", row.metric ? json_number(*row.metric) : Json()},
                      {"last_update_ms", row.updated ? json_number(*row.updated / 1ms) : Json()}});
    }
    file_.write(std::exchange(separator_, ",\n"));
    file_.write(to_text({{"router", table.router}, {"time_ms", json_number(table.time / 1ms)}, {"rows", rows}}));
  }
}

}  // namespace ticknet
