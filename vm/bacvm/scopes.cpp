#include "vm/bacvm/scopes.h"

namespace windlass::vm::bacvm {

void Scopes::add(std::uint32_t name, double value) {
  if (name >= bindings_.size()) {
    bindings_.resize(name + 1);
  }
  bindings_[name].push_back({depth_, value});
  variables_.emplace(depth_, name);
}

void Scopes::erase(std::uint32_t name) {
  if (has(name)) {
    variables_.erase({bindings_[name].back().depth, name});
    bindings_[name].pop_back();
  }
}

void Scopes::close() {
  while (!variables_.empty() && variables_.rbegin()->first == depth_) {
    const std::uint32_t name = variables_.rbegin()->second;
    const double value = get(name);
    erase(name);
    if (has(name)) {
      bindings_[name].back().value = value;
    }
  }
  --depth_;
}

}  // namespace windlass::vm::bacvm
