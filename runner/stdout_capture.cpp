#include "runner/stdout_capture.hpp"

#include <iostream>
#include <utility>

namespace ticknet {

StdoutCapture::StdoutCapture(Sink sink) : sink_(std::move(sink)) {
  cookie_io_functions_t functions{};
  functions.write = [](void* self, const char* text, std::size_t count) -> ssize_t {
    return static_cast<StdoutCapture*>(self)->pass_on({text, count}) ? static_cast<ssize_t>(count) : 0;
  };
  file_ = fopencookie(this, "w", functions);
  if (file_ == nullptr) throw std::bad_alloc();
  std::setvbuf(file_, nullptr, _IONBF, 0);
  original_file_ = std::exchange(stdout, file_);
  // Only the first such call in a process has an effect. So a student's own call cannot undo the capture of std::cout.
  std::ios::sync_with_stdio(false);
  original_buffer_ = std::cout.rdbuf(this);
}

StdoutCapture::~StdoutCapture() {
  std::cout.rdbuf(original_buffer_);
  stdout = original_file_;
  std::fclose(file_);
}

// An exception must not pass through the C library. If the sink fails, it fails again the next time ticknet uses it.
bool StdoutCapture::pass_on(std::string_view text) noexcept {
  try {
    sink_(text);
    return true;
  } catch (...) {
    return false;
  }
}

std::streamsize StdoutCapture::xsputn(const char* text, std::streamsize count) {
  return pass_on({text, static_cast<std::size_t>(count)}) ? count : 0;
}

StdoutCapture::int_type StdoutCapture::overflow(int_type character) {
  const char text = traits_type::to_char_type(character);
  if (character != traits_type::eof() && !pass_on({&text, 1})) return traits_type::eof();
  return traits_type::not_eof(character);
}

}  // namespace ticknet
