#include <ticknet/failure.hpp>

#include "support/strings.hpp"

#include <algorithm>
#include <filesystem>

namespace ticknet {
namespace {

Failure failure_from(const std::exception& error, Failure::Kind kind, Diagnostic diagnostic) {
  // The Supervisor throws exceptions that also derive from Failure::Place.
  const auto* place = dynamic_cast<const Failure::Place*>(&error);
  return {kind, place == nullptr ? std::nullopt : std::optional(*place), std::move(diagnostic)};
}

Diagnostic first_error_in(const Diagnostics& diagnostics) {
  const auto first = std::ranges::find(diagnostics, Diagnostic::Severity::error, &Diagnostic::severity);
  return first == diagnostics.end() ? Diagnostic() : *first;
}

}  // namespace

Failure current_failure() {
  using enum Failure::Kind;
  try {
    throw;
  } catch (const InputError& error) {
    return failure_from(error, bad_input, first_error_in(error.diagnostics()));
  } catch (const ValueError& error) {
    return failure_from(error, bad_input, {.message = error.what(), .hint = error.hint()});
  } catch (const AlgorithmError& error) {
    return failure_from(error, algorithm, {.message = error.what()});
  } catch (const LimitError& error) {
    return failure_from(error, limit, {.message = error.what()});
  } catch (const std::bad_alloc& error) {
    return failure_from(error, limit, {.message = "out of memory"});
  } catch (const std::filesystem::filesystem_error& error) {
    return failure_from(error, bad_input, {.message = error.path1().string() + ": " + error.code().message()});
  } catch (const std::exception& error) {
    return failure_from(error, bad_input, {.message = error.what()});
  }
}

std::string headline(const Failure& failure) {
  const bool is_interruption = failure.kind == Failure::Kind::interrupted || failure.kind == Failure::Kind::out_of_time;
  return first_line(is_interruption ? "ticknet: interrupted: " + failure.diagnostic.message
                                    : to_string(failure.diagnostic));
}

}  // namespace ticknet
