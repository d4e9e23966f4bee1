#pragma once

#include "harness/workspace.hpp"

namespace ticknet::test {

/// A workspace with n.json: two hosts, a router between them, and one flow of 512 KiB.
/// The names are awkward on purpose: one has a space, one is a number, and one looks like a spreadsheet formula.
struct JsonNetwork : Workspace {
  JsonNetwork() {
    write("n.json", R"({"hosts": [{"id": "H 1"}, {"id": "2"}], "routers": [{"id": "R"}],
 "links": [{"id": "L1", "rate": 12.5, "delay": 10, "buffer": 64, "endpoints": ["H 1", "R"]},
           {"id": "L2", "rate": 10, "delay": 0.5, "buffer": 64, "endpoints": ["R", "2"]}],
 "flows": [{"id": "=F", "source": "H 1", "destination": "2", "amount": 0.5, "start": 1.0}]})");
  }
};

}  // namespace ticknet::test
