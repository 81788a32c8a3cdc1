#include "engine/motion/path.h"

#include <algorithm>
#include <cmath>
#include <map>
#include <optional>
#include <utility>

#include "engine/game.h"
#include "engine/world/heading.h"
#include "engine/world/instance.h"
#include "formats/datawin/game_data.h"
#include "vm/core/archive.h"

namespace windlass::engine {
namespace {

using formats::PathPoint;

constexpr std::size_t max_path_points = 1'000'000;
constexpr int max_path_precision = 8;

PathPoint halfway(PathPoint a, PathPoint b) {
  return {(a.x + b.x) / 2, (a.y + b.y) / 2, (a.speed + b.speed) / 2};
}

float squared_distance(PathPoint a, PathPoint b) {
  return (a.x - b.x) * (a.x - b.x) + (a.y - b.y) * (a.y - b.y);
}

/// Where in the room a position on a path is, once the path is scaled and turned.
Point place_on_path(const Path& path, const PathFollowing& following, float position) {
  const PathPoint first = path.at(0);
  const PathPoint point = path.at(position);
  const float x = point.x - first.x;
  const float y = point.y - first.y;
  const Point way = heading(following.orientation);
  const double scale = following.scale;
  return {static_cast<float>(following.start.x + scale * (double{x} * way.x - double{y} * way.y)),
          static_cast<float>(following.start.y + scale * (double{y} * way.x + double{x} * way.y))};
}

void pass_end(const Path& path, PathFollowing& following) {
  using EndAction = PathFollowing::EndAction;
  const float overshot = following.position < 0 ? -1 : 1;
  switch (following.end_action) {
    case EndAction::Continue: {
      PathFollowing from_zero = following;
      from_zero.start = {};
      const Point span = place_on_path(path, from_zero, 1);
      following.start.x += overshot * span.x;
      following.start.y += overshot * span.y;
      [[fallthrough]];
    }
    case EndAction::Restart: following.position -= overshot; break;
    case EndAction::Reverse:
      following.position = overshot < 0 ? -following.position : 2 - following.position;
      following.speed = -overshot * std::fabs(following.speed);
      break;
    default:
      following.position = following.position > 0 ? 1 : 0;
      following.path = PathId();
      break;
  }
}

}  // namespace

void Path::insert_point(std::size_t index, PathPoint point) {
  std::vector<PathPoint>& points = edit().points;
  if (points.size() >= max_path_points) {
    vm::raise("a path holds at most {} points", max_path_points);
  }
  points.insert(points.begin() + static_cast<std::ptrdiff_t>(index), point);
}

void Path::add_station(PathPoint point) const {
  const float distance =
      course_.empty()
          ? 0
          : course_.back().distance + std::sqrt(squared_distance(course_.back().point, point));
  course_.push_back({point, distance});
}

// A quadratic spline, halved until its arms are four pixels long or the precision is used up.
void Path::add_curve(int depth, PathPoint from, PathPoint control, PathPoint to) const {
  if (depth <= 0) {
    return;
  }
  constexpr float short_arm = 4 * 4;
  const PathPoint middle = halfway(halfway(from, control), halfway(control, to));
  if (squared_distance(from, control) > short_arm) {
    add_curve(depth - 1, from, halfway(from, control), middle);
  }
  add_station(middle);
  if (squared_distance(control, to) > short_arm) {
    add_curve(depth - 1, middle, halfway(control, to), to);
  }
}

const std::vector<Path::Station>& Path::course() const {
  const std::vector<PathPoint>& points = definition_.points;
  if (!course_.empty() || points.empty()) {
    return course_;
  }
  const std::size_t count = points.size();
  if (!definition_.smooth) {
    for (const PathPoint& point : points) {
      add_station(point);
    }
  } else {
    if (!definition_.closed) {
      add_station(points.front());
    }
    const int depth = std::clamp(definition_.precision, 1, max_path_precision);
    for (std::size_t i = 0; i + (definition_.closed ? 0 : 2) < count; ++i) {
      const PathPoint control = points[(i + 1) % count];
      add_curve(course_.size() < max_path_points ? depth : 1, halfway(points[i], control), control,
                halfway(control, points[(i + 2) % count]));
    }
    if (!definition_.closed) {
      add_station(points.back());
    }
  }
  if (definition_.closed) {
    add_station(course_.front().point);
  }
  return course_;
}

PathPoint Path::at(float position) const {
  const std::vector<Station>& stations = course();
  if (stations.empty()) {
    return {0, 0, 0};
  }
  if (!(position > 0) || !(length() > 0)) {
    return stations.front().point;
  }
  if (position >= 1) {
    return stations.back().point;
  }
  const float distance = length() * position;
  const auto next =
      std::partition_point(stations.begin() + 1, stations.end() - 1,
                           [&](const Station& each) { return each.distance <= distance; });
  const Station& last = *(next - 1);
  const float along = distance - last.distance;
  const float piece = next->distance - last.distance;
  const auto between = [&](float PathPoint::*field) {
    return static_cast<float>(last.point.*field +
                              along * (double{next->point.*field} - last.point.*field) / piece);
  };
  return piece == 0 ? last.point
                    : PathPoint{between(&PathPoint::x), between(&PathPoint::y),
                                between(&PathPoint::speed)};
}

void Path::transfer(vm::Archive& archive) {
  formats::Path& path = archive.loading() ? edit() : definition_;
  archive(path.name, path.smooth, path.closed, path.precision);
  path.points.resize(archive.count(path.points.size()));
  for (PathPoint& point : path.points) {
    archive(point.x, point.y, point.speed);
  }
}

Paths::Paths(vm::Host& host)
    : AssetTopic(host, &formats::GameData::paths,
                 [](const formats::Path& record) { return Path(record); }) {}

const Path& Paths::at(PathId id) const {
  const Path* path = find(id);
  if (path == nullptr) {
    vm::raise("there is no path {}", id.value);
  }
  return *path;
}

Path& Paths::at(PathId id) {
  std::as_const(*this).at(id);
  return edit(id);
}

PathId Paths::add(Path path) {
  path.edit().name = fmt::format("__newpath{}", size());
  return AssetTopic::add(std::move(path));
}

void Paths::transfer(vm::Archive& archive) {
  if (archive.version() >= 2) {
    transfer_changes(archive);
    return;
  }
  std::map<PathId, std::optional<Path>> used;
  std::uint32_t next_id = 0;
  archive(used, next_id);
  load_copies(archive, std::move(used), next_id);
}

bool follow_path(Game& game, Instance& instance) {
  PathFollowing& following = instance.path;
  const Path* path = std::as_const(game.topic<Paths>()).find(following.path);
  if (path == nullptr || !(path->length() > 0)) {
    return false;
  }
  const float pace = path->at(following.position).speed / (100 * following.scale);
  following.position += following.speed * pace / path->length();
  const bool at_end = following.speed != 0 && (following.position >= 1 || following.position <= 0);
  if (at_end) {
    pass_end(*path, following);
  }
  const Point reached = place_on_path(*path, following, following.position);
  instance.velocity.set_components(reached.x - instance.x(), reached.y - instance.y());
  instance.velocity.set_speed(0);
  instance.move_to(reached);
  return at_end;
}

}  // namespace windlass::engine
