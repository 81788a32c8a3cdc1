#include "tools/project/yy/variable_definitions.h"

#include "formats/base/error.h"
#include "formats/base/text.h"

namespace windlass::tools::project {
namespace {

enum class VariableType { Real, Integer, String, Boolean, Expression, Asset, List, Colour };

/// A string may be typed with its quotes or without them. Its escapes count either way.
std::string gml_of_string(const std::string& value) {
  for (const char* opener : {"\"", "@\"", "@'", "$\""}) {
    if (value.starts_with(opener)) {
      return value;
    }
  }
  std::string text = "\"";
  for (std::size_t i = 0; i < value.size(); ++i) {
    if (value[i] == '\\' && i + 1 < value.size()) {
      text += value.substr(i++, 2);
    } else if (value[i] == '"' || value[i] == '\\') {
      text += {'\\', value[i]};
    } else if (value[i] != '\r') {
      text += value[i] == '\n' ? "\\n" : std::string(1, value[i]);
    }
  }
  return text + '"';
}

std::string gml_of_value(Node definition, Node setting) {
  const auto type = static_cast<VariableType>(definition["varType"].integer());
  if (type == VariableType::String) {
    return gml_of_string(setting["value"].text());
  }
  std::string value(trim(setting["value"].text()));
  if (type == VariableType::List && definition["multiselect"].flag()) {
    return "[" + value + "]";
  }
  if (type == VariableType::Asset && setting["resource"]) {
    return setting["resource"].reference();
  }
  if (value == "True" || value == "False") {
    return ascii_lower(value);
  }
  if (!value.empty()) {
    return value;
  }
  if (type == VariableType::Expression || type == VariableType::List) {
    return "undefined";
  }
  return type == VariableType::Asset ? "noone" : "0";
}

std::string gml_of_assignment(Node definition, Node setting) {
  // The value has a line to itself, as it may end in a comment or a semicolon.
  const std::string value = gml_of_value(definition, setting);
  return fmt::format("{} = {}{};\n", definition.any({"varName", "name"}).text(), value,
                     value.find("//") != std::string::npos ? "\n" : "");
}

}  // namespace

std::string gml_of_definitions(Node definitions) {
  std::string text;
  for (const Node definition : definitions) {
    text += gml_of_assignment(definition, definition);
  }
  return text;
}

std::string gml_of_overrides(const YyReader& reader, Node overrides) {
  std::string text;
  for (const Node setting : overrides) {
    // The IDE leaves the value of a definition that was deleted.
    const Resource* owner = reader.resource_of(setting["objectId"], AssetKind::Object);
    const std::string wanted = setting["propertyId"].reference();
    for (const Node definition : owner != nullptr ? owner->root()["properties"] : Node()) {
      if (definition[reader.uses_guids() ? "id" : "name"].text() == wanted) {
        text += gml_of_assignment(definition, setting);
        break;
      }
    }
  }
  return text;
}

}  // namespace windlass::tools::project
