#pragma once

#include <cstdint>
#include <exception>
#include <string>
#include <utility>

namespace windlass::tools::compiler {

/// Bytes from the start of a source.
using Position = std::uint32_t;

/// A mistake in the source at hand. The driver turns it into a Diagnostic.
class Fault : public std::exception {
 public:
  Fault(Position at, std::string text, std::string similar = {})
      : position(at), message(std::move(text)), suggestion(std::move(similar)) {}

  const char* what() const noexcept override { return message.c_str(); }

  Position position;
  std::string message;
  std::string suggestion;
};

}  // namespace windlass::tools::compiler
