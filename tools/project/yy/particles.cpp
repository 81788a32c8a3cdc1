#include <utility>

#include "formats/base/error.h"
#include "tools/project/yy/reader.h"

namespace windlass::tools::project {
namespace {

using formats::EmitterAsset;

formats::ParticleRange read_range(Node yy, std::string_view stem) {
  const auto part = [&](const char* ending) {
    return yy[fmt::format("{}{}", stem, ending)].real();
  };
  return {part("Min"), part("Max"), part("Increase"), part("Wiggle")};
}

void read_emission(Node yy, EmitterAsset& emitter) {
  emitter.enabled = yy["enabled"].flag(true);
  emitter.mode = yy["mode"].integer();
  emitter.count = yy["emitCount"].real(1);
  emitter.count_is_relative = yy["emitRelative"].flag();
  emitter.delay_least = yy["emitDelayMin"].real();
  emitter.delay_most = yy["emitDelayMax"].real();
  emitter.delay_unit = yy["emitDelayUnits"].integer();
  emitter.interval_least = yy["emitIntervalMin"].real();
  emitter.interval_most = yy["emitIntervalMax"].real();
  emitter.interval_unit = yy["emitIntervalUnits"].integer();
  emitter.distribution = yy["distribution"].integer();
  emitter.shape = yy["shape"].integer();
  emitter.x = yy["regionX"].real();
  emitter.y = yy["regionY"].real();
  emitter.width = yy["regionW"].real();
  emitter.height = yy["regionH"].real();
  emitter.rotation = yy["rotation"].real();
}

void read_particle_type(YyReader& reader, Node yy, EmitterAsset& emitter) {
  emitter.sprite = reader.id_of<SpriteId>(yy["spriteId"], AssetKind::Sprite);
  emitter.particle_shape = yy["texture"].integer();
  emitter.frame = yy["headPosition"].real();
  emitter.animate = yy["spriteAnimate"].flag();
  emitter.stretch = yy["spriteStretch"].flag();
  emitter.random_frame = yy["spriteRandom"].flag();
  emitter.start_colour = yy["startColour"].bits(0xFFFFFFFF);
  emitter.middle_colour = yy["midColour"].bits(0xFFFFFFFF);
  emitter.end_colour = yy["endColour"].bits(0xFFFFFFFF);
  emitter.additive = yy["additiveBlend"].flag();
  emitter.life_least = yy["lifetimeMin"].real();
  emitter.life_most = yy["lifetimeMax"].real();
  emitter.scale_x = yy["scaleX"].real(1);
  emitter.scale_y = yy["scaleY"].real(1);
  emitter.size_x = read_range(yy, yy["sizeXMin"] ? "sizeX" : "size");
  emitter.size_y = read_range(yy, yy["sizeYMin"] ? "sizeY" : "size");
  emitter.speed = read_range(yy, "speed");
  emitter.direction = read_range(yy, "direction");
  emitter.orientation = read_range(yy, "orientation");
  emitter.orientation_is_relative = yy["orientationRelative"].flag();
  emitter.gravity = yy["gravityForce"].real();
  emitter.gravity_direction = yy["gravityDirection"].real(270);
  emitter.on_death_count = yy["spawnOnDeathCount"].integer();
  emitter.on_step_count = yy["spawnOnUpdateCount"].integer();
}

/// An emitter may spawn the particles of one in the project's library, which joins the game when it
/// is first named.
class EmitterReader {
 public:
  explicit EmitterReader(YyReader& reader) : reader_(reader) {}

  EmitterAssetId add(Node yy, Node siblings) {
    std::vector<EmitterAsset>& all = reader_.game.emitter_assets;
    const auto id = EmitterAssetId::at(all.size());
    EmitterAsset& emitter = all.emplace_back(EmitterAsset{yy["name"].text("Emitter")});
    read_emission(yy, emitter);
    read_particle_type(reader_, yy, emitter);
    unlinked_.push_back({id, yy, siblings});
    return id;
  }

  void link() {
    while (!unlinked_.empty()) {
      const Unlinked next = unlinked_.back();
      unlinked_.pop_back();
      const EmitterAssetId on_death = spawned(next.yy["spawnOnDeathId"], next.siblings);
      const EmitterAssetId on_step = spawned(next.yy["spawnOnUpdateId"], next.siblings);
      reader_.game.emitter_assets[next.id.index()].on_death = on_death;
      reader_.game.emitter_assets[next.id.index()].on_step = on_step;
      for (const char* key : {"spawnOnDeathGMPreset", "spawnOnUpdateGMPreset"}) {
        if (!next.yy[key].reference().empty()) {
          reader_.warn(next.yy[key], "this preset comes with the IDE, so nothing is spawned");
        }
      }
    }
  }

 private:
  struct Unlinked {
    EmitterAssetId id;
    Node yy, siblings;
  };

  EmitterAssetId spawned(Node reference, Node siblings) {
    const std::string name = reference.reference();
    for (const Node list : {reader_.root["LibraryEmitters"], siblings}) {
      for (const Node candidate : list) {
        if (!name.empty() && candidate["name"].text() == name) {
          const auto [known, is_new] = spawned_.try_emplace(candidate.place() + name);
          return known->second = is_new ? add(candidate, list) : known->second;
        }
      }
    }
    return {};
  }

  YyReader& reader_;
  std::vector<Unlinked> unlinked_;
  std::map<std::string, EmitterAssetId> spawned_;
};

}  // namespace

void read_particle_systems(YyReader& reader) {
  EmitterReader emitters(reader);
  for (const Resource& resource : reader.assets[AssetKind::ParticleSystem]) {
    if (!reader.game.version.mainline_at_least(2023, 2)) {
      fail("{}: a particle system needs a target of 2023.2 or later", resource.file);
    }
    const Node yy = resource.root();
    formats::ParticleAsset system{resource.name, yy["xorigin"].integer(), yy["yorigin"].integer(),
                                  yy["drawOrder"].integer(), yy["globalSpaceParticles"].flag()};
    for (const Node emitter : yy["emitters"]) {
      system.emitters.push_back(emitters.add(emitter, yy["emitters"]));
    }
    reader.game.particle_assets.push_back(std::move(system));
  }
  emitters.link();
}

}  // namespace windlass::tools::project
