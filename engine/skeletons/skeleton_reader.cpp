#include <algorithm>
#include <charconv>
#include <cstddef>
#include <map>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "engine/skeletons/posing.h"
#include "engine/skeletons/spine_json.h"
#include "formats/text/json_numbers.h"

namespace windlass::engine::spine {
namespace {

std::size_t add_numbers(Skeleton& skeleton, const std::vector<float>& numbers) {
  std::vector<float>& all = skeleton.setup.numbers;
  all.insert(all.end(), numbers.begin(), numbers.end());
  return all.size() - numbers.size();
}

std::vector<float> read_placing(const Json& json, float scale) {
  return {json.value("x", 0.0F),       json.value("y", 0.0F),       json.value("rotation", 0.0F),
          json.value("scaleX", scale), json.value("scaleY", scale), json.value("shearX", 0.0F),
          json.value("shearY", 0.0F)};
}

Bone::Inherit read_inheritance(const Json& json) {
  using enum Bone::Inherit;
  const std::string mode = json.value("inherit", json.value("transform", ""));
  const bool turns = json.value("inheritRotation", true);
  const bool scales = json.value("inheritScale", true);
  if (mode == "onlyTranslation" || (!turns && !scales)) {
    return Translation;
  }
  if (mode == "noRotationOrReflection" || !turns) {
    return NoRotation;
  }
  if (mode == "noScale" || !scales) {
    return NoScale;
  }
  return mode == "noScaleOrReflection" ? NoScaleOrReflection : All;
}

void read_bones(const Json& file, Skeleton& skeleton) {
  for (const Json& json : member(file, "bones")) {
    Bone bone{json.at("name"), add_numbers(skeleton, read_placing(json, 1))};
    if (json.contains("parent")) {
      bone.parent = index_named(skeleton.bones, json["parent"]);
    }
    bone.length = json.value("length", 0.0F);
    bone.inherit = read_inheritance(json);
    skeleton.bones.push_back(std::move(bone));
  }
}

void read_slots(const Json& file, Skeleton& skeleton) {
  std::map<std::string, Slot::Blend> blends{{"additive", Slot::Blend::Add},
                                            {"multiply", Slot::Blend::Multiply},
                                            {"screen", Slot::Blend::Screen}};
  for (const Json& json : member(file, "slots")) {
    skeleton.setup.order.push_back(skeleton.slots.size());
    const Json& attachment = member(json, "attachment");
    skeleton.setup.attachments.push_back(attachment.is_string() ? attachment.get<std::string>()
                                                                : "");
    skeleton.slots.push_back(
        {json.at("name"), add_numbers(skeleton, read_colour(member(json, "color"))),
         index_named(skeleton.bones, json.at("bone")), blends[json.value("blend", "")]});
    if (json.contains("dark")) {
      skeleton.ignored.insert("dark tints");
    }
  }
}

std::vector<std::size_t> read_bone_list(const Json& constraint, const Skeleton& skeleton) {
  std::vector<std::size_t> bones;
  for (const Json& bone : constraint.at("bones")) {
    bones.push_back(index_named(skeleton.bones, bone));
  }
  return bones;
}

PathRule read_path_rule(const Json& json) {
  std::map<std::string, PathRule::Gap> gaps{{"fixed", PathRule::Gap::Fixed},
                                            {"percent", PathRule::Gap::Percent},
                                            {"proportional", PathRule::Gap::Proportional}};
  std::map<std::string, PathRule::Turn> turns{{"chain", PathRule::Turn::Chain},
                                              {"chainScale", PathRule::Turn::ChainScale}};
  return {json.value("positionMode", "") != "fixed", gaps[json.value("spacingMode", "")],
          turns[json.value("rotateMode", "")]};
}

void read_constraints(const Json& file, Skeleton& skeleton) {
  for (const bool reaches : {true, false}) {
    for (const Json& json : member(file, reaches ? "ik" : "transform")) {
      Constraint constraint{json.at("name"), add_numbers(skeleton, read_mixes(json, reaches)),
                            reaches, json.value("order", 0.0F)};
      constraint.bones = read_bone_list(json, skeleton);
      constraint.target = index_named(skeleton.bones, json.at("target"));
      constraint.offsets = read_placing(json, 0);
      constraint.local = json.value("local", false);
      constraint.relative = json.value("relative", false);
      skeleton.constraints.push_back(std::move(constraint));
    }
  }
  for (const Json& json : member(file, "path")) {
    std::vector<float> numbers = read_mixes(json, false);
    numbers[PathRule::Position] = json.value("position", 0.0F);
    numbers[PathRule::Spacing] = json.value("spacing", 0.0F);
    skeleton.constraints.push_back({.name = json.at("name"),
                                    .first = add_numbers(skeleton, numbers),
                                    .order = json.value("order", 0.0F),
                                    .bones = read_bone_list(json, skeleton),
                                    .target = index_named(skeleton.slots, json.at("target")),
                                    .offsets = read_placing(json, 0),
                                    .path = read_path_rule(json)});
  }
  std::ranges::stable_sort(skeleton.constraints, {}, &Constraint::order);
  if (!member(file, "physics").empty()) {
    skeleton.ignored.insert("physics constraints");
  }
}

/// Two numbers a vertex; or for each its count of bones, then four numbers a bone.
void read_vertices(const Json& numbers, const Skeleton& skeleton, Attachment& attachment) {
  const bool weighted = numbers.size() != attachment.vertex_count * 2;
  std::size_t next = 0;
  for (std::size_t vertex = 0; vertex < attachment.vertex_count; ++vertex) {
    for (auto left = weighted ? formats::whole_number<std::size_t>(numbers.at(next++)) : 1;
         left > 0; --left) {
      Attachment::Weight weight{vertex};
      if (weighted) {
        weight.bone = formats::whole_number<std::size_t>(numbers.at(next++));
      }
      weight.place = {numbers.at(next), numbers.at(next + 1)};
      next += 2;
      weight.share = weighted ? numbers.at(next++).get<float>() : 1;
      if (weight.bone >= skeleton.bones.size()) {
        throw Error("a vertex hangs on a bone that the skeleton does not have");
      }
      attachment.weights.push_back(weight);
    }
  }
}

void read_mesh(const Json& json, const Skeleton& skeleton, const Atlas::Entry& entry,
               Attachment& attachment) {
  const Json& uvs = json.at("uvs");
  attachment.vertex_count = uvs.size() / 2;
  for (std::size_t i = 0; i < attachment.vertex_count; ++i) {
    attachment.on_page.push_back(entry.on_page({uvs.at(i * 2), uvs.at(i * 2 + 1)}));
  }
  read_vertices(json.at("vertices"), skeleton, attachment);
  for (const Json& corner : json.at("triangles").get_ref<const Json::array_t&>()) {
    attachment.triangles.push_back(formats::whole_number<std::size_t>(corner));
  }
  if (std::ranges::any_of(attachment.triangles,
                          [&](std::size_t corner) { return corner >= attachment.vertex_count; })) {
    throw Error("a triangle has a corner that its mesh does not have");
  }
}

void read_picture(const Json& json, const Atlas::Entry& entry, Attachment& attachment) {
  const Affine placing = Affine::of(read_placing(json, 1));
  const Point size{json.value("width", 32.0F), json.value("height", 32.0F)};
  const float left = entry.offset.x / entry.full_size.x;
  const float right = left + entry.area.width / entry.full_size.x;
  const float bottom = 1 - entry.offset.y / entry.full_size.y;
  const float top = bottom - entry.area.height / entry.full_size.y;
  for (const Point corner : {Point{left, top}, {right, top}, {right, bottom}, {left, bottom}}) {
    const Point place = placing({(corner.x - 0.5F) * size.x, (0.5F - corner.y) * size.y});
    attachment.weights.push_back({attachment.vertex_count++, {}, place});
    attachment.on_page.push_back(entry.on_page(corner));
  }
  attachment.triangles = {0, 1, 2, 2, 3, 0};
}

/// The attachments of each skin, by slot and name.
using SkinSources = std::vector<std::pair<std::string, const Json*>>;

const Json& linked_mesh(const SkinSources& skins, const std::string& slot, const Json& link) {
  const auto skin =
      std::ranges::find(skins, link.value("skin", "default"), &SkinSources::value_type::first);
  if (skin == skins.end()) {
    throw Error("a mesh is linked to a skin that the skeleton does not have");
  }
  return skin->second->at(slot).at(link.at("parent").get<std::string>());
}

Attachment read_attachment(const SkinSources& skins, const std::string& slot,
                           const std::string& key, const Json& json, Skeleton& skeleton) {
  Attachment attachment{json.value("name", key)};
  attachment.deformed_as = key;
  attachment.colour = read_colour(member(json, "color"));
  const std::string type = json.value("type", "region");
  attachment.is_bounds = type == "boundingbox";
  if (type == "clipping") {
    attachment.clips_until =
        json.contains("end") ? index_named(skeleton.slots, json["end"]) : skeleton.slots.size();
  } else if (type == "path") {
    attachment.path = {json.value("closed", false), json.value("constantSpeed", true),
                       json.value("lengths", std::vector<float>())};
  }
  if (attachment.is_bounds || attachment.clips_until || attachment.path) {
    attachment.vertex_count = json.value("vertexCount", json.at("vertices").size() / 2);
    read_vertices(json.at("vertices"), skeleton, attachment);
  } else if (json.contains("sequence")) {
    skeleton.ignored.insert("sequences of pictures");
  } else if (type == "region" || type.ends_with("mesh")) {
    const auto entry = skeleton.atlas.entries.find(json.value("path", attachment.name));
    if (entry == skeleton.atlas.entries.end()) {
      throw Error("the atlas has no picture for \"" + attachment.name + "\"");
    }
    attachment.page = entry->second.page;
    if (type == "region") {
      read_picture(json, entry->second, attachment);
    } else if (json.contains("parent")) {
      read_mesh(linked_mesh(skins, slot, json), skeleton, entry->second, attachment);
      const bool follows = json.value("timelines", json.value("deform", true));
      attachment.deformed_as = follows ? json["parent"].get<std::string>() : key;
    } else {
      read_mesh(json, skeleton, entry->second, attachment);
    }
  }
  return attachment;
}

void read_skins(const Json& file, Skeleton& skeleton) {
  // An array from Spine 3.8, and before that an object.
  const Json& skins = member(file, "skins");
  SkinSources sources;
  for (const auto& [key, json] : skins.items()) {
    sources.emplace_back(skins.is_array() ? json.at("name").get<std::string>() : key,
                         skins.is_array() ? &member(json, "attachments") : &json);
  }
  for (const auto& [name, slots] : sources) {
    Skin skin{name};
    for (const auto& [slot, attachments] : slots->items()) {
      for (const auto& [key, json] : attachments.items()) {
        skin.attachments[{index_named(skeleton.slots, slot), key}] =
            read_attachment(sources, slot, key, json, skeleton);
      }
    }
    skeleton.skins.push_back(std::move(skin));
  }
}

}  // namespace

const Json& member(const Json& object, const char* key) {
  static const Json nothing;
  const auto found = object.find(key);
  return found != object.end() ? *found : nothing;
}

std::vector<float> read_colour(const Json& text) {
  const std::string digits = text.is_string() ? text.get<std::string>() : "";
  std::vector<float> channels(4, 1);
  for (std::size_t i = 0; i < channels.size() && i * 2 + 2 <= digits.size(); ++i) {
    int level = 255;
    std::from_chars(digits.data() + i * 2, digits.data() + i * 2 + 2, level, 16);
    channels[i] = static_cast<float>(level) / 255;
  }
  return channels;
}

std::vector<float> read_mixes(const Json& json, bool reaches) {
  if (reaches) {
    return {json.value("mix", 1.0F), json.value("bendPositive", true) ? 1.0F : -1.0F};
  }
  const float x = json.value("mixX", json.value("translateMix", 1.0F));
  const float scale = json.value("mixScaleX", json.value("scaleMix", 1.0F));
  return {json.value("mixRotate", json.value("rotateMix", 1.0F)), x, json.value("mixY", x), scale,
          json.value("mixScaleY", scale)};
}

Skeleton read_skeleton(std::string_view json, std::string_view atlas) {
  try {
    const Json file = Json::parse(json);
    Skeleton skeleton{Atlas(atlas)};
    const Json& header = file.at("skeleton");
    skeleton.size = {header.value("width", 0.0F), header.value("height", 0.0F)};
    read_bones(file, skeleton);
    read_slots(file, skeleton);
    read_constraints(file, skeleton);
    read_skins(file, skeleton);
    read_animations(file, skeleton);
    return skeleton;
  } catch (const Json::exception& error) {
    throw Error(std::string("the skeleton's JSON is damaged: ") + error.what());
  }
}

}  // namespace windlass::engine::spine
