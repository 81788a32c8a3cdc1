#include "engine/text/framed_text.h"

#include <algorithm>
#include <utility>
#include <vector>

#include "engine/draw/clipping.h"
#include "engine/draw/placing.h"
#include "engine/text/text.h"
#include "formats/base/text.h"
#include "formats/base/utf8.h"

namespace windlass::engine {
namespace {

/// Sets the pen for as long as it lives.
class TextFrame {
 public:
  TextFrame(Painter& painter, const FramedText& text)
      : painter_(painter), text_(text), usual_(painter.pen) {
    painter.pen.font = text.font;
    painter.pen.horizontal = painter.pen.vertical = Pen::Align::Start;
    line_height_ = measure_text(painter, "M").y;
    for (std::string_view paragraph : split_lines(text.text)) {
      paragraph.remove_suffix(paragraph.ends_with('\r') ? 1 : 0);
      add_paragraph(paragraph);
    }
    content_.y -= lines_.empty() ? 0 : text.line_spacing + text.paragraph_spacing;
  }
  ~TextFrame() { painter_.pen = usual_; }
  TextFrame(const TextFrame&) = delete;
  TextFrame& operator=(const TextFrame&) = delete;

  Point size() const { return text_.wraps ? text_.frame : content_; }

  void draw(const Pose& pose, Rgba colour) {
    const Point shares = anchor_shares(text_.anchor);
    const Placing place(
        pose, {text_.origin.x + shares.x * size().x, text_.origin.y + shares.y * size().y});
    const auto draw_lines = [&] {
      for (const Line& line : lines_) {
        draw_line(line, place, pose, colour);
      }
    };
    // The editor lets a glyph's edge stick out.
    constexpr float tolerance = 2;
    if (content_.x <= size().x + tolerance && content_.y <= size().y + tolerance) {
      draw_lines();
      return;
    }
    draw_clipped(
        painter_,
        [&] {
          painter_.quad({}, place(Box{0, 0, size().x, size().y}), {}, {});
        },
        draw_lines);
  }

 private:
  struct Line {
    std::string_view text;
    float top = 0, width = 0;
    bool ends_paragraph = false;
  };

  static std::string_view take_character(std::string_view& text) {
    const std::string_view whole = text;
    take_code_point(text);
    return whole.substr(0, whole.size() - text.size());
  }
  float advance_of(std::string_view character) const {
    return measure_text(painter_, character).x + text_.character_spacing;
  }

  /// How many bytes of a paragraph go on its next line.
  std::size_t fitting_part(std::string_view paragraph) const {
    std::size_t word_end = 0;
    float width = 0;
    for (std::string_view rest = paragraph; text_.wraps && !rest.empty();) {
      const std::size_t at = paragraph.size() - rest.size();
      const std::string_view character = take_character(rest);
      word_end = character == " " ? at : word_end;
      width += advance_of(character);
      if (width - text_.character_spacing > text_.frame.x && at > 0 &&
          (word_end > 0 || text_.splits_words)) {
        return word_end > 0 ? word_end : at;
      }
    }
    return paragraph.size();
  }

  void add_paragraph(std::string_view paragraph) {
    do {
      Line line{.text = paragraph.substr(0, fitting_part(paragraph)), .top = content_.y};
      paragraph.remove_prefix(
          std::min(paragraph.find_first_not_of(' ', line.text.size()), paragraph.size()));
      line.ends_paragraph = paragraph.empty();
      line.width = measure_text(painter_, line.text).x;
      for (std::string_view rest = line.text; !rest.empty();) {
        take_character(rest);
        line.width += rest.empty() ? 0 : text_.character_spacing;
      }
      content_.x = std::max(content_.x, line.width);
      content_.y += line_height_ + text_.line_spacing;
      lines_.push_back(line);
    } while (!paragraph.empty());
    content_.y += text_.paragraph_spacing;
  }

  void draw_line(const Line& line, const Placing& place, Pose pose, Rgba colour) {
    constexpr int justified = 3;
    const auto share = [](std::int32_t align) {
      return align == 1 ? 0.5F : align == 2 ? 1.0F : 0.0F;
    };
    const float spare = size().x - line.width;
    const auto spaces = static_cast<float>(std::ranges::count(line.text, ' '));
    const float wider_space =
        text_.align_x == justified && !line.ends_paragraph && spaces > 0 ? spare / spaces : 0;
    float x = spare * share(text_.align_x);
    const float y = line.top + (size().y - content_.y) * share(text_.align_y);
    const bool is_one_piece = text_.character_spacing == 0 && wider_space == 0;
    for (std::string_view rest = line.text; !rest.empty();) {
      const std::string_view piece = is_one_piece ? std::exchange(rest, {}) : take_character(rest);
      const Point at = place(x, y);
      pose.x = at.x;
      pose.y = at.y;
      draw_text(painter_, piece, pose, colour);
      x += is_one_piece ? 0 : advance_of(piece) + (piece == " " ? wider_space : 0);
    }
  }

  Painter& painter_;
  const FramedText& text_;
  Pen usual_;
  float line_height_ = 0;
  Point content_;
  std::vector<Line> lines_;
};

}  // namespace

Point anchor_shares(std::int32_t anchor) {
  const int column = anchor % 3, row = anchor / 3;
  return anchor >= 0 && anchor <= 8
             ? Point{static_cast<float>(column) / 2, static_cast<float>(row) / 2}
             : Point();
}

Point measure_framed_text(Painter& painter, const FramedText& text) {
  return TextFrame(painter, text).size();
}

void draw_framed_text(Painter& painter, const FramedText& text, const Pose& pose, Rgba colour) {
  if (painter.drawing()) {
    TextFrame(painter, text).draw(pose, colour);
  }
}

}  // namespace windlass::engine
