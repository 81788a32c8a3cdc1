#include <algorithm>
#include <nlohmann/json.hpp>
#include <utility>

#include "formats/base/error.h"
#include "formats/base/text.h"
#include "tools/editor/document/asset_edits.h"
#include "tools/editor/views/views.h"
#include "tools/mod/translation/string_changes.h"
#include "tools/widgets/field_text.h"
#include "tools/widgets/system_font.h"
#include "tools/widgets/widgets.h"

namespace windlass::tools::editor {
namespace {

const std::string strings_file = "strings.json";

Json read_replacements(Document& document) {
  const std::optional<Blob> file = document.files().find(strings_file);
  return file ? Json::parse(decode_text(file->bytes()), nullptr, false, true) : Json::object();
}

void set_text(Document& document, const std::string& old_text, const std::string& new_text) {
  Json replacements = read_replacements(document);
  if (!replacements.is_object() || !is_valid_utf8(old_text + new_text)) {
    fail("{}: is not a JSON object, or the text is not UTF-8", strings_file);
  }
  replacements[old_text] = new_text;
  if (new_text == old_text) {
    replacements.erase(old_text);
  }
  document.change("Change a text",
                  {{strings_file, replacements.empty()
                                      ? std::nullopt
                                      : std::optional(text_blob(replacements.dump(2) + '\n'))}});
}

/// The texts of the game's code, each with what the mod's strings.json makes of it.
class TextsView final : public View {
 public:
  void draw(Desk& desk) override {
    if (std::exchange(generation_, desk.document.generation()) != generation_) {
      texts_ = texts_.empty() ? visible_strings(desk.document.original()) : std::move(texts_);
      replacements_ = read_replacements(desk.document);
      filter();
    }
    const std::string before = search_;
    search_box(search_, "Find a text");
    if (search_ != before) {
      filter();
    }
    region("texts", {0, chosen_ ? -em(9) : 0},
           [&] { visible_rows(found_.size(), [&](std::size_t row) { draw_row(found_[row]); }); });
    if (chosen_) {
      draw_chosen(desk, texts_[*chosen_]);
    }
  }

 private:
  std::string current(const std::string& text) const {
    const auto found = replacements_.find(text);
    return found != replacements_.end() && found->is_string() ? found->get<std::string>() : text;
  }

  void filter() {
    found_.clear();
    for (std::size_t i = 0; i < texts_.size(); ++i) {
      if (matches_search(texts_[i], search_)) {
        found_.push_back(i);
      }
    }
  }

  void draw_row(std::size_t index) {
    const auto one_line = [](std::string text) {
      std::ranges::replace(text, '\n', ' ');
      return text.substr(0, 300);
    };
    const std::string now = current(texts_[index]);
    if (ImGui::Selectable("##text", chosen_ == index)) {
      chosen_ = index;
      draft_ = now;
    }
    ImGui::SameLine();
    label(one_line(texts_[index]), now == texts_[index] ? theme::text : theme::dim);
    if (now != texts_[index]) {
      ImGui::SameLine();
      label(one_line(now), theme::warning);
    }
  }

  void draw_chosen(Desk& desk, const std::string& text) {
    need_glyphs(draft_);
    ImGui::InputTextMultiline("##draft", FieldText(draft_).get(), {-FLT_MIN, em(6.5F)});
    if (button("Change everywhere", "Every use of the old text in code", draft_ != current(text))) {
      desk.later([&desk, text, draft = draft_] { set_text(desk.document, text, draft); });
    }
    ImGui::SameLine();
    if (button("Find in code", "List where it is used")) {
      desk.results = desk.document.code().search(text.substr(0, text.find_first_of("\n\"\\")));
      desk.results_title = "This text";
      desk.has_new_results = true;
    }
  }

  std::vector<std::string> texts_;
  std::vector<std::size_t> found_;
  std::optional<std::size_t> chosen_;
  Json replacements_ = Json::object();
  std::string search_, draft_;
  std::size_t generation_ = SIZE_MAX;
};

}  // namespace

std::unique_ptr<View> make_texts_view() { return std::make_unique<TextsView>(); }

}  // namespace windlass::tools::editor
