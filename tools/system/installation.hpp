// Where ticknet's own files are. They are found from the program's place, so an installation can be moved.
#pragma once

#include "system/files.hpp"

namespace ticknet::tools {

fs::path own_program();

/// The folder that holds ticknet/ticknet.hpp.
fs::path sdk_include_folder();

/// The folder that holds labs/, configs/ and the program's own source.
fs::path data_folder();

}  // namespace ticknet::tools
