#pragma once

#include <string>

#include "formats/base/error.h"

namespace windlass::testing {

/// The text of the Error that the work throws.
template <typename Work>
std::string error_of(const Work& work) {
  try {
    work();
  } catch (const Error& error) {
    return error.what();
  }
  return "no error";
}

}  // namespace windlass::testing
