#pragma once

#include <ticknet/text.hpp>

#include <map>
#include <sstream>
#include <string>
#include <vector>

namespace ticknet::test {

/// The cells of one row, by the names of their columns.
using CsvRow = std::map<std::string, std::string>;

/// The rows below the header of a CSV text. No cell may contain a comma.
inline std::vector<CsvRow> csv_rows(const std::string& text) {
  const auto lines = split_lines(text);
  std::vector<CsvRow> rows;
  for (std::size_t i = 1; i < lines.size(); ++i) {
    std::istringstream names{std::string(lines.front())};
    std::istringstream cells{std::string(lines[i])};
    CsvRow& row = rows.emplace_back();
    for (std::string name; std::getline(names, name, ',');) std::getline(cells, row[name], ',');
  }
  return rows;
}

}  // namespace ticknet::test
