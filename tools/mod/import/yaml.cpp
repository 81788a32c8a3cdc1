#include "tools/mod/import/yaml.h"

#include <yaml.h>

#include <utility>

#include "formats/base/error.h"
#include "formats/base/text.h"

namespace windlass::tools::foreign {
namespace {

class YamlReader {
 public:
  YamlReader(const std::string& text, const std::string& path) : path_(path) {
    if (yaml_parser_initialize(&parser_) == 0) {
      fail("{}: there is not enough memory to read it", path);
    }
    yaml_parser_set_input_string(&parser_, as_bytes(text).data(), text.size());
  }
  ~YamlReader() {
    yaml_event_delete(&event_);
    yaml_parser_delete(&parser_);
  }
  YamlReader(const YamlReader&) = delete;
  YamlReader& operator=(const YamlReader&) = delete;

  Json read() {
    while (next() == YAML_STREAM_START_EVENT || event_.type == YAML_DOCUMENT_START_EVENT) {
    }
    return event_.type == YAML_STREAM_END_EVENT ? Json::object() : value(0);
  }

 private:
  yaml_event_type_t next() {
    yaml_event_delete(&event_);
    if (yaml_parser_parse(&parser_, &event_) == 0) {
      fail("{}:{}: {}", path_, parser_.problem_mark.line + 1,
           parser_.problem != nullptr ? parser_.problem : "is not YAML");
    }
    return event_.type;
  }

  std::string scalar() const {
    return std::string(as_text({event_.data.scalar.value, event_.data.scalar.length}));
  }

  /// Of the event that was last read.
  Json value(int depth) {
    constexpr int max_depth = 32;
    if (event_.type == YAML_SCALAR_EVENT) {
      const bool is_plain = event_.data.scalar.style == YAML_PLAIN_SCALAR_STYLE;
      const Json typed = is_plain && scalar().size() < 40
                             ? Json::parse(ascii_lower(scalar()), nullptr, false)
                             : Json();
      return typed.is_number() || typed.is_boolean() ? typed : Json(scalar());
    }
    const bool is_list = event_.type == YAML_SEQUENCE_START_EVENT;
    if (depth > max_depth || (!is_list && event_.type != YAML_MAPPING_START_EVENT)) {
      fail("{}:{}: is nested too deeply, or uses an alias", path_, event_.start_mark.line + 1);
    }
    Json result = is_list ? Json::array() : Json::object();
    while (next() != (is_list ? YAML_SEQUENCE_END_EVENT : YAML_MAPPING_END_EVENT)) {
      if (is_list) {
        result.push_back(value(depth + 1));
        continue;
      }
      if (event_.type != YAML_SCALAR_EVENT) {
        fail("{}:{}: a key must be plain text", path_, event_.start_mark.line + 1);
      }
      const std::string key = scalar();
      next();
      result[key] = value(depth + 1);
    }
    return result;
  }

  const std::string& path_;
  yaml_parser_t parser_{};
  yaml_event_t event_{};
};

}  // namespace

Json parse_yaml(const std::string& text, const std::string& path) {
  return YamlReader(text, path).read();
}

}  // namespace windlass::tools::foreign
