#include "engine/motion/path.h"

#include <algorithm>
#include <cmath>
#include <iterator>
#include <map>
#include <optional>
#include <utility>
#include <vector>

#include "engine/game.h"
#include "engine/motion/movement.h"
#include "engine/world/heading.h"
#include "engine/world/instance.h"
#include "formats/datawin/game_data.h"
#include "vm/core/archive.h"

namespace windlass::engine {
namespace {

using formats::PathPoint;

constexpr std::size_t max_path_points = 1'000'000;
constexpr int max_path_precision = 8;

/// An arc whose two arms are this short, in pixels, is close enough to its chord.
constexpr float longest_flat_arm = 4;

PathPoint midpoint(PathPoint a, PathPoint b) {
  return {(a.x + b.x) / 2, (a.y + b.y) / 2, (a.speed + b.speed) / 2};
}

float squared_gap(PathPoint a, PathPoint b) {
  return (a.x - b.x) * (a.x - b.x) + (a.y - b.y) * (a.y - b.y);
}

/// A quadratic Bezier curve.
struct Arc {
  PathPoint from, control, to;
  /// How often it may still be halved.
  int halvings = 0;

  PathPoint apex() const { return midpoint(midpoint(from, control), midpoint(control, to)); }
};

bool is_flat(PathPoint end, PathPoint control) {
  return !(squared_gap(end, control) > longest_flat_arm * longest_flat_arm);
}

/// Appends the points at which an arc is cut, in order. Its ends are not among them.
void append_cuts(Arc arc, std::vector<PathPoint>& cuts) {
  // The arcs whose first half is being cut.
  std::vector<Arc> waiting;
  while (arc.halvings > 0 || !waiting.empty()) {
    if (arc.halvings > 0) {
      waiting.push_back(arc);
      arc = {arc.from, midpoint(arc.from, arc.control), arc.apex(),
             is_flat(arc.from, arc.control) ? 0 : arc.halvings - 1};
    } else {
      const Arc whole = waiting.back();
      waiting.pop_back();
      cuts.push_back(whole.apex());
      arc = {whole.apex(), midpoint(whole.control, whole.to), whole.to,
             is_flat(whole.to, whole.control) ? 0 : whole.halvings - 1};
    }
  }
}

/// The corners of the straight pieces that stand for a path with at least one point.
std::vector<PathPoint> corners_of(const formats::Path& path) {
  const std::vector<PathPoint>& points = path.points;
  std::vector<PathPoint> corners;
  for (std::size_t i = 0; i < points.size(); ++i) {
    // A smooth path rounds off each point, but for the two ends of an open one.
    const std::size_t own = path.closed && path.smooth ? (i + 1) % points.size() : i;
    if (!path.smooth || (!path.closed && (i == 0 || i + 1 == points.size()))) {
      corners.push_back(points[own]);
      continue;
    }
    const PathPoint before = points[(own + points.size() - 1) % points.size()];
    const PathPoint after = points[(own + 1) % points.size()];
    const int halvings =
        std::min(path.precision, corners.size() < max_path_points ? max_path_precision : 1);
    append_cuts(
        {midpoint(before, points[own]), points[own], midpoint(points[own], after), halvings},
        corners);
  }
  if (path.closed && !corners.empty()) {
    corners.push_back(corners.front());
  }
  return corners;
}

/// How far a position is from the path's start, once the path is scaled and turned.
struct Offset {
  double x = 0;
  double y = 0;
};

Offset offset_along(const Path& path, const PathFollowing& following, float position, bool single) {
  const PathPoint origin = path.at(0);
  const PathPoint point = path.at(position);
  const double along = point.x - origin.x;
  const double aside = point.y - origin.y;
  const Point way = heading(following.orientation, single);
  const auto turned = [&](double first, double second) {
    return partial(
        following.scale * partial(partial(first, single) + partial(second, single), single),
        single);
  };
  return {turned(along * way.x, -aside * way.y), turned(aside * way.x, along * way.y)};
}

/// Carries out the end action.
void turn_at_end(const Path& path, PathFollowing& following, const vm::Behaviour& behaviour) {
  using EndAction = PathFollowing::EndAction;
  // Studio 1 takes a position of exactly 0 for the far end.
  const bool backwards =
      following.position < 0 || (following.position == 0 && behaviour.paths_stop_at_ends);
  if (behaviour.paths_stop_at_ends) {
    following.position = backwards ? 0 : 1;
  }
  const float lap = backwards ? -1 : 1;
  if (following.end_action == EndAction::Reverse) {
    following.position = (backwards ? 0 : 2) - following.position;
    following.speed = -lap * std::fabs(following.speed);
  } else if (following.end_action == EndAction::Restart) {
    following.position -= lap;
  } else if (following.end_action == EndAction::Continue) {
    const Offset span = offset_along(path, following, 1, behaviour.single_precision);
    following.start.x += lap * static_cast<float>(span.x);
    following.start.y += lap * static_cast<float>(span.y);
    following.position -= lap;
  } else {
    following.position = following.position > 0 ? 1 : 0;
    following.path = PathId();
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

const std::vector<Path::Station>& Path::course() const {
  if (course_.empty() && !definition_.points.empty()) {
    for (const PathPoint& corner : corners_of(definition_)) {
      const Station last = course_.empty() ? Station{corner} : course_.back();
      course_.push_back({corner, last.distance + std::sqrt(squared_gap(last.point, corner))});
    }
  }
  return course_;
}

PathPoint Path::at(float position) const {
  const std::vector<Station>& stations = course();
  if (stations.empty()) {
    return {};
  }
  const float wanted = length() * position;
  if (!(wanted > 0) || position >= 1) {
    return wanted > 0 ? stations.back().point : stations.front().point;
  }
  const auto to = std::ranges::upper_bound(stations.begin() + 1, stations.end() - 1, wanted, {},
                                           &Station::distance);
  const Station& from = *std::prev(to);
  const float piece = to->distance - from.distance;
  PathPoint point = from.point;
  for (float PathPoint::*part : {&PathPoint::x, &PathPoint::y, &PathPoint::speed}) {
    const double rise = double{to->point.*part} - from.point.*part;
    point.*part =
        static_cast<float>(point.*part + (piece > 0 ? (wanted - from.distance) * rise / piece : 0));
  }
  return point;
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
  const bool single = game.behaviour.single_precision;
  if (path == nullptr || (!(path->length() > 0) && game.behaviour.paths_stop_at_ends)) {
    return false;
  }
  // A point's speed is a percentage, and a larger path takes longer.
  const float pace = path->at(following.position).speed / (100 * following.scale);
  if (path->length() > 0) {
    const double way = partial(double{following.speed} * pace, single);
    following.position =
        static_cast<float>(following.position + partial(way / path->length(), single));
  } else {
    following.position = 1;
  }
  const bool at_end = following.speed != 0 && (following.position >= 1 || following.position <= 0);
  if (at_end) {
    turn_at_end(*path, following, game.behaviour);
  }
  const Offset offset = offset_along(*path, following, following.position, single);
  const Point reached{static_cast<float>(following.start.x + offset.x),
                      static_cast<float>(following.start.y + offset.y)};
  if (reached != instance.position()) {
    head_towards(instance, reached, 0);
  }
  instance.velocity.set_speed(0);
  instance.move_to(reached);
  return at_end;
}

}  // namespace windlass::engine
