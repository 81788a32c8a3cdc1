#pragma once

#include <string>
#include <utility>

#include "vm/core/errors.h"
#include "vm/core/symbols.h"

// machine.h declares the functions that turn an error into what `catch` receives.
namespace windlass::vm::gml {

/// Scripts test the message of this one error, so `catch` gets it in the runner's own words.
class UnsetVariable : public ScriptError {
 public:
  UnsetVariable(std::string message, Symbol variable, std::string holder)
      : ScriptError(std::move(message)), name(variable), owner(std::move(holder)) {}

  Symbol name;
  /// The object or constructor that lacks the variable. Empty for a global.
  std::string owner;
};

}  // namespace windlass::vm::gml
