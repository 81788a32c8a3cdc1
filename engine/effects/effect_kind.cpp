#include "engine/effects/effect_kind.h"

#include <algorithm>
#include <nlohmann/json.hpp>

namespace windlass::engine {
namespace {

using EffectJson = nlohmann::json;

/// GameMaker's own JSON may end a list with a comma.
std::string without_last_commas(std::string_view json) {
  std::string text;
  bool in_string = false;
  for (std::size_t i = 0; i < json.size(); ++i) {
    if (in_string && json[i] == '\\' && i + 1 < json.size()) {
      text += json.substr(i++, 2);
      continue;
    }
    in_string = in_string != (json[i] == '"');
    if (!in_string && (json[i] == '}' || json[i] == ']')) {
      const std::size_t last = text.find_last_not_of(" \t\r\n");
      text.resize(last != std::string::npos && text[last] == ',' ? last : text.size());
    }
    text += json[i];
  }
  return text;
}

EffectParameter read_effect_parameter(const EffectJson& json) {
  constexpr int most_numbers = 1024;
  EffectParameter parameter{json.at("name").get<std::string>(),
                            json.value("type", "") == "sampler"};
  const std::string options = json.value("options", "");
  parameter.repeats = options.find("repeat") != std::string::npos;
  parameter.interpolates = options.find("filter") != std::string::npos;
  parameter.cycle = json.value("convertValueToTimeModulated", 0.0);
  const auto given = json.contains("defaults") ? json.find("defaults") : json.find("default");
  // A single value is a list of one to this loop.
  for (std::size_t i = 0; given != json.end() && i < given->size(); ++i) {
    const EffectJson& item = given->is_array() ? (*given)[i] : *given;
    if (item.is_string()) {
      parameter.initial_sprite = item.get<std::string>();
    } else {
      parameter.initial.push_back(item.is_boolean() ? (item.get<bool>() ? 1 : 0)
                                                    : item.get<double>());
    }
  }
  parameter.initial.resize(std::clamp(json.value("elements", 1), 1, 16) *
                           std::clamp(json.value("arraysize", 1), 1, most_numbers));
  return parameter;
}

}  // namespace

const EffectParameter* EffectKind::find(std::string_view parameter) const {
  const auto found = std::ranges::find(parameters, parameter, &EffectParameter::name);
  return found != parameters.end() ? &*found : nullptr;
}

std::optional<EffectKind> read_effect_kind(const std::string& name, std::string_view json) {
  try {
    const EffectJson description = EffectJson::parse(without_last_commas(json));
    EffectKind kind{name};
    if (description.value("type", "") != "filter") {
      kind.constructor = description.value("scriptname", name);
    }
    for (const EffectJson& parameter : description.at("parameters")) {
      kind.parameters.push_back(read_effect_parameter(parameter));
    }
    return kind;
  } catch (const EffectJson::exception&) {
    return std::nullopt;
  }
}

}  // namespace windlass::engine
