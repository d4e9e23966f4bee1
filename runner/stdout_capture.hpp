#pragma once

#include <cstdio>
#include <functional>
#include <streambuf>
#include <string_view>

namespace ticknet {

/// While this object exists, everything that the process prints with printf or std::cout goes to a function. Nothing is
/// buffered, so the text stays in order with the kernel's own lines.
class StdoutCapture : private std::streambuf {
 public:
  using Sink = std::function<void(std::string_view)>;

  explicit StdoutCapture(Sink sink);
  StdoutCapture(const StdoutCapture&) = delete;
  StdoutCapture& operator=(const StdoutCapture&) = delete;
  ~StdoutCapture() override;

 private:
  bool pass_on(std::string_view text) noexcept;
  std::streamsize xsputn(const char* text, std::streamsize count) override;
  int_type overflow(int_type character) override;

  Sink sink_;
  std::FILE* file_;
  std::FILE* original_file_;
  std::streambuf* original_buffer_;
};

}  // namespace ticknet
