#pragma once

#include <cstdint>
#include <utility>

namespace windlass::vm {

/// The head of everything that a Value can point to.
struct Counted {
  std::uint32_t references = 0;
};

/// Shares a Counted object. `destroy(T*)` frees it.
template <typename T>
class Ref {
 public:
  Ref() = default;
  Ref(T* target) : target_(target) {
    if (target_ != nullptr) {
      ++target_->references;
    }
  }
  template <typename Derived>
  Ref(const Ref<Derived>& other) : Ref(other.get()) {}
  Ref(const Ref& other) : Ref(other.target_) {}
  Ref(Ref&& other) noexcept : target_(std::exchange(other.target_, nullptr)) {}
  Ref& operator=(Ref other) noexcept {
    std::swap(target_, other.target_);
    return *this;
  }
  ~Ref() {
    if (target_ != nullptr && --target_->references == 0) {
      destroy(target_);
    }
  }

  T* get() const { return target_; }
  T* operator->() const { return target_; }
  T& operator*() const { return *target_; }
  explicit operator bool() const { return target_ != nullptr; }
  bool operator==(const Ref&) const = default;

 private:
  T* target_ = nullptr;
};

}  // namespace windlass::vm
