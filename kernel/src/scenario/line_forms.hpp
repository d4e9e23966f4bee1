#pragma once

#include "scenario/fields.hpp"

#include <ticknet/scenario.hpp>

#include <span>
#include <string_view>

namespace ticknet::detail {

// One kind of scenario line, other than `parameter` and `name`, which the rest depend on and the reader takes first.
struct LineForm {
  std::string_view keyword;
  std::string_view form;
  void (*read)(Fields&, Scenario&);
  std::string_view other_spelling{};
};

std::span<const LineForm> line_forms();

void read_expectation(Fields& fields, Scenario& scenario);

// The parts of the language that need exact timing.
void read_link_options(Fields& fields, const Scenario& scenario, LinkSpec& link);
void read_link_update(Fields& fields, Scenario& scenario);
void read_flow(Fields& fields, Scenario& scenario);
void read_processing(Fields& fields, Scenario& scenario);

}  // namespace ticknet::detail
