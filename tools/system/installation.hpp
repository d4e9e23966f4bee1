// Where ticknet's own files are. They are found from the program's place, so an installation can be moved.
#pragma once

#include "system/files.hpp"

namespace ticknet::tools {

fs::path own_program();

/// The folder that holds ticknet/ticknet.hpp.
fs::path sdk_include_folder();

}  // namespace ticknet::tools
