#pragma once

#include <map>
#include <utility>

#include "engine/particles/particles.h"
#include "vm/core/archive.h"
#include "vm/core/context.h"

namespace windlass::engine {

struct ActionParticles : vm::Topic {
  explicit ActionParticles(vm::Host& host) : particles(host.topic<Particles>()) {}

  std::int32_t system_handle() {
    if (particles.systems.find(system_) == nullptr) {
      system_ = particles.create_system();
      emitters_.clear();
    }
    return system_;
  }
  ParticleSystem& system() { return particles.systems.at(system_handle()); }
  std::int32_t type_handle(std::int32_t number) {
    return handle_in(particles.types, types_, number);
  }
  ParticleType& type(std::int32_t number) { return particles.types.at(type_handle(number)); }
  Emitter& emitter(std::int32_t number) {
    vm::HandleTable<Emitter>& emitters = system().emitters;
    return emitters.at(handle_in(emitters, emitters_, number));
  }
  void destroy() { particles.destroy_system(std::exchange(system_, -1)); }
  void transfer(vm::Archive& archive) override { archive(system_, types_, emitters_); }

  Particles& particles;

 private:
  using Handles = std::map<std::int32_t, std::int32_t>;

  static std::int32_t handle_in(auto& table, Handles& handles, std::int32_t number) {
    std::int32_t& handle = handles.try_emplace(number, -1).first->second;
    if (table.find(handle) == nullptr) {
      handle = table.add();
    }
    return handle;
  }

  std::int32_t system_ = -1;
  Handles types_;
  Handles emitters_;
};

}  // namespace windlass::engine
