#include "engine/debug/watches.h"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <utility>

namespace windlass::engine {

Watch* Watches::find(const ValuePath& path) {
  const auto found = std::ranges::find(watches_, path, &Watch::path);
  return found != watches_.end() ? &*found : nullptr;
}

Watch& Watches::pin(const ValuePath& path) {
  Watch* found = find(path);
  return found != nullptr ? *found : watches_.emplace_back(Watch{path});
}

void Watches::unpin(const ValuePath& path) {
  std::erase_if(watches_, [&](const Watch& watch) { return watch.path == path; });
}

void Watches::freeze(const ValuePath& path, bool frozen) {
  const vm::Value value = read_value(game_, path);
  const bool is_plain = value.is_number() || value.is_string() || value.is_undefined();
  pin(path).frozen = frozen && is_plain ? std::optional(value) : std::nullopt;
}

void Watches::stop_on_change(const ValuePath& path, bool stops) {
  Watch& watch = pin(path);
  watch.stops_on_change = stops;
  watch.seen = read_value(game_, path);
}

bool Watches::assign(const ValuePath& path, const vm::Value& value) {
  if (!write_value(game_, path, value)) {
    return false;
  }
  if (const Watch* watch = find(path); watch != nullptr && watch->frozen) {
    freeze(path, true);
  }
  accept_changes();
  return true;
}

void Watches::end_frame() {
  for (Watch& watch : watches_) {
    if (watch.frozen && write_value(game_, watch.path, *watch.frozen)) {
      watch.seen = read_value(game_, watch.path);
    }
    const vm::Value value = read_value(game_, watch.path);
    if (value.is_number() && std::abs(value.to_real()) < 1e30) {
      if (watch.history.size() == Watch::history_length) {
        watch.history.erase(watch.history.begin());
      }
      watch.history.push_back(static_cast<float>(value.to_real()));
    }
  }
}

void Watches::accept_changes() {
  for (Watch& watch : watches_) {
    watch.seen = watch.stops_on_change ? read_value(game_, watch.path) : vm::Value();
  }
}

bool Watches::any_stops_on_change() const {
  return std::ranges::any_of(watches_, &Watch::stops_on_change);
}

std::optional<std::string> Watches::take_change() {
  for (Watch& watch : watches_) {
    if (!watch.stops_on_change) {
      continue;
    }
    const vm::Value now = read_value(game_, watch.path);
    if (!same_value(now, watch.seen)) {
      const vm::Value before = std::exchange(watch.seen, now);
      return fmt::format("{} changed from {} to {}", path_text(game_, watch.path),
                         value_summary(game_, before), value_summary(game_, now));
    }
  }
  return std::nullopt;
}

}  // namespace windlass::engine
