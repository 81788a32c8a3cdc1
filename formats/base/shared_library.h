#pragma once

#include <string>

namespace windlass::os {

/// A system library that only a rare feature needs. Linking one would add its loading to every
/// start of the program, and make it a requirement. Once loaded, it stays.
class SharedLibrary {
 public:
  /// By its name without "lib", and the major version of its interface.
  SharedLibrary(const std::string& name, int version);

  /// `Pointer` is `decltype(&function)`.
  template <typename Pointer>
  Pointer function(const char* name) {
    return reinterpret_cast<Pointer>(find(name));
  }
  /// Whether the library and every function asked for were found.
  bool is_complete() const { return is_complete_; }

 private:
  void* find(const char* name);

  void* handle_;
  bool is_complete_ = true;
};

}  // namespace windlass::os

/// Declares a member that points to a library's function, and has its name.
// NOLINTBEGIN(bugprone-macro-parentheses): a declared name cannot be in parentheses.
#define WINDLASS_IMPORT(library, name) \
  decltype(&::name) name = (library).function<decltype(&::name)>(#name)
// NOLINTEND(bugprone-macro-parentheses)
