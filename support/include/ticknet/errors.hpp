#pragma once

#include <stdexcept>
#include <string>
#include <utility>
#include <vector>

namespace ticknet {

/// One mistake in the input, with what a person needs to correct it.
struct Diagnostic {
  enum class Severity { error, warning };

  Severity severity = Severity::error;
  std::string file;
  /// Counted from 1; 0 when the mistake has no line.
  int line = 0;
  std::string message;
  std::string hint;
  /// The text of that line.
  std::string excerpt;
};

using Diagnostics = std::vector<Diagnostic>;

/// Three lines: "FILE:LINE: error: WHAT", the wrong line of the file, and the hint. The text ends with a newline.
std::string to_string(const Diagnostic& diagnostic);
std::string to_string(const Diagnostics& diagnostics);
bool has_errors(const Diagnostics& diagnostics);

/// The base of everything ticknet throws.
class Error : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
};

/// A file or a setting is wrong.
class InputError : public Error {
 public:
  explicit InputError(Diagnostics diagnostics) : Error(to_string(diagnostics)), diagnostics_(std::move(diagnostics)) {}
  InputError(std::string file, int line, std::string message, std::string hint = {})
      : InputError({{Diagnostic::Severity::error, std::move(file), line, std::move(message), std::move(hint), {}}}) {}

  const Diagnostics& diagnostics() const { return diagnostics_; }

 private:
  Diagnostics diagnostics_;
};

/// An algorithm threw an exception or made an illegal downcall.
class AlgorithmError : public Error {
 public:
  using Error::Error;
};

/// The input or the run went past one of the Limits.
class LimitError : public Error {
 public:
  using Error::Error;
};

/// A word is not a valid value. The code that knows the word's file and line catches this and makes a Diagnostic.
class ValueError : public Error {
 public:
  explicit ValueError(const std::string& message, std::string hint = {}) : Error(message), hint_(std::move(hint)) {}

  const std::string& hint() const { return hint_; }

 private:
  std::string hint_;
};

}  // namespace ticknet
