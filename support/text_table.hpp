#pragma once

#include <fmt/format.h>

#include <algorithm>
#include <string>
#include <vector>

namespace ticknet {

/// A table for a terminal. The first `word_columns` columns are aligned left. The others hold numbers, aligned right.
class TextTable {
 public:
  TextTable(std::vector<std::string> headings, std::size_t word_columns)
      : widths_(headings.size()), word_columns_(word_columns) {
    add(std::move(headings));
  }

  void add(std::vector<std::string> row) {
    for (std::size_t column = 0; column < row.size(); ++column)
      widths_[column] = std::max(widths_[column], row[column].size());
    rows_.push_back(std::move(row));
  }

  std::string text() const {
    std::string lines;
    for (const auto& row : rows_) {
      for (std::size_t column = 0; column < row.size(); ++column) {
        lines += column < word_columns_ ? fmt::format("{:<{}}", row[column], widths_[column])
                                        : fmt::format("{:>{}}", row[column], widths_[column]);
        lines += column + 1 < row.size() ? "  " : "\n";
      }
    }
    return lines;
  }

 private:
  std::vector<std::size_t> widths_;
  std::size_t word_columns_;
  std::vector<std::vector<std::string>> rows_;
};

}  // namespace ticknet
