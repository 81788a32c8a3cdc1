#include "engine/physics/debug_drawing.h"

#include <box2d/box2d.h>

#include "engine/draw/shapes.h"
#include "engine/physics/simulation.h"

namespace windlass::engine {
namespace {

class Outliner : public b2Draw {
 public:
  /// With no `ink`, it uses the colours that Box2D asks for.
  Outliner(Painter& painter, const Simulation& simulation, std::optional<Rgba> ink)
      : painter_(painter), simulation_(simulation), ink_(ink) {}

  void DrawSegment(const b2Vec2& from, const b2Vec2& to, const b2Color& colour) override {
    draw_line(painter_, simulation_.to_pixels(from), simulation_.to_pixels(to), ink(colour),
              ink(colour));
  }
  void DrawPolygon(const b2Vec2* points, int32 count, const b2Color& colour) override {
    for (int32 i = 0; i < count; ++i) {
      DrawSegment(points[i], points[(i + 1) % count], colour);
    }
  }
  void DrawSolidPolygon(const b2Vec2* points, int32 count, const b2Color& colour) override {
    DrawPolygon(points, count, colour);
  }
  void DrawCircle(const b2Vec2& centre, float radius, const b2Color& colour) override {
    const Point low = simulation_.to_pixels(centre - b2Vec2(radius, radius));
    const Point high = simulation_.to_pixels(centre + b2Vec2(radius, radius));
    draw_ellipse(painter_, {low.x, low.y, high.x, high.y}, ink(colour), ink(colour), true);
  }
  void DrawSolidCircle(const b2Vec2& centre, float radius, const b2Vec2& axis,
                       const b2Color& colour) override {
    DrawCircle(centre, radius, colour);
    DrawSegment(centre, centre + radius * axis, colour);
  }
  void DrawTransform(const b2Transform& place) override {
    constexpr float length = 0.4F;
    DrawSegment(place.p, place.p + length * place.q.GetXAxis(), {1, 0, 0});
    DrawSegment(place.p, place.p + length * place.q.GetYAxis(), {0, 1, 0});
  }
  void DrawPoint(const b2Vec2& place, float size, const b2Color& colour) override {
    DrawCircle(place, size / 2 * simulation_.metres_per_pixel(), colour);
  }

  void draw_shape(const b2Shape& shape, const b2Transform& place) {
    const b2Color any(1, 1, 1);
    if (shape.GetType() == b2Shape::e_circle) {
      DrawCircle(b2Mul(place, static_cast<const b2CircleShape&>(shape).m_p), shape.m_radius, any);
    } else if (shape.GetType() == b2Shape::e_edge) {
      const auto& edge = static_cast<const b2EdgeShape&>(shape);
      DrawSegment(b2Mul(place, edge.m_vertex1), b2Mul(place, edge.m_vertex2), any);
    } else {
      const auto& polygon = static_cast<const b2PolygonShape&>(shape);
      for (int32 i = 0; i < polygon.m_count; ++i) {
        DrawSegment(b2Mul(place, polygon.m_vertices[i]),
                    b2Mul(place, polygon.m_vertices[(i + 1) % polygon.m_count]), any);
      }
    }
  }

 private:
  Rgba ink(const b2Color& colour) const {
    const auto byte = [](float level) { return static_cast<std::uint32_t>(level * 255); };
    return ink_.value_or(rgba(byte(colour.r) | byte(colour.g) << 8 | byte(colour.b) << 16));
  }

  Painter& painter_;
  const Simulation& simulation_;
  std::optional<Rgba> ink_;
};

}  // namespace

void draw_physics_world(Painter& painter, Simulation& simulation, std::uint32_t flags) {
  // In the order of GML's bits. Box2D has no oriented boxes or core shapes to show.
  constexpr std::array<std::uint32_t, 7> parts{
      b2Draw::e_shapeBit, b2Draw::e_jointBit, b2Draw::e_centerOfMassBit, b2Draw::e_aabbBit, 0, 0,
      b2Draw::e_pairBit};
  Outliner outliner(painter, simulation, std::nullopt);
  for (std::size_t bit = 0; bit < parts.size(); ++bit) {
    outliner.AppendFlags((flags >> bit & 1) != 0 ? parts[bit] : 0);
  }
  simulation.world().SetDebugDraw(&outliner);
  simulation.world().DebugDraw();
  simulation.world().SetDebugDraw(nullptr);
}

void draw_physics_body(Painter& painter, const Simulation& simulation, const RigidBody& body) {
  Outliner outliner(painter, simulation, painter.pen.ink());
  for (const b2Fixture* part = body.live->GetFixtureList(); part != nullptr;
       part = part->GetNext()) {
    outliner.draw_shape(*part->GetShape(), body.live->GetTransform());
  }
  for (const b2JointEdge* edge = body.live->GetJointList(); edge != nullptr; edge = edge->next) {
    edge->joint->Draw(&outliner);
  }
}

}  // namespace windlass::engine
