// The flow of a panel's children, in the steps of the flexbox specification.
#include <algorithm>
#include <span>

#include "engine/flex/layout.h"

namespace windlass::engine::flex {
namespace {

using Mode = Constraint::Mode;

/// Space before the first of some things, and between each two.
struct Spacing {
  float lead = 0, between = 0;
};

Spacing spread(Justify justify, float spare, std::size_t things) {
  const auto count = static_cast<float>(things);
  if (spare < 0 && justify >= Justify::Between) {
    return {};
  }
  switch (justify) {
    case Justify::Centre: return {spare / 2, 0};
    case Justify::End: return {spare, 0};
    case Justify::Between: return {0, count > 1 ? spare / (count - 1) : 0};
    case Justify::Around: return {spare / count / 2, spare / count};
    case Justify::Evenly: return {spare / (count + 1), spare / (count + 1)};
    default: return {};
  }
}

Justify as_justify(Align align) {
  switch (align) {
    case Align::Centre: return Justify::Centre;
    case Align::End: return Justify::End;
    case Align::Between: return Justify::Between;
    case Align::Around: return Justify::Around;
    case Align::Evenly: return Justify::Evenly;
    default: return Justify::Start;
  }
}

/// The bottom of the first innermost child.
float baseline_of(const Panel& panel, float height) {
  const auto first = std::ranges::find_if(panel.children, &Panel::is_in_flow);
  return first == panel.children.end()
             ? height
             : first->placement.position[1] + baseline_of(*first, first->placement.size[1]);
}

/// Positions are counted from where the flow starts, and mirrored at the end if it is reversed.
class ChildFlow {
 public:
  ChildFlow(Panel& panel, Pair<Constraint> asked, Pair<float> within, bool places)
      : panel_(panel),
        asked_(asked),
        within_(within),
        places_(places),
        main_(panel.main_axis()),
        cross_(1 - main_),
        wraps_(panel.style.wrap != Wrap::None) {
    for (const int axis : {0, 1}) {
      const float frames = panel.frames(axis, within);
      least_[axis] = panel.style.least[axis].of(within[axis]) - frames;
      most_[axis] = panel.style.most[axis].of(within[axis]) - frames;
      const float room = asked[axis].size - frames;
      inner_[axis] = is_set(room) ? std::fmax(std::fmin(room, most_[axis]),
                                              is_set(least_[axis]) ? least_[axis] : 0)
                                  : unset;
    }
    main_room_ = inner_[main_];
  }

  Pair<float> run() {
    find_bases();
    Pair<float> content{};
    for (std::size_t next = 0; next < items_.size();) {
      Line line = take_line(next);
      next += line.items.size();
      flex(line);
      content[main_] = std::max(content[main_], justify(line));
      measure_across(line);
      content[cross_] += line.thickness + (lines_.empty() ? 0 : panel_.gap(cross_, inner_[cross_]));
      lines_.push_back(line);
    }
    Pair<float> size{};
    for (const int axis : {0, 1}) {
      const float wanted = content[axis] + panel_.frames(axis, within_);
      size[axis] =
          panel_.bounded(axis, keeps_asked_size_[axis] ? asked_[axis].size : wanted, within_);
    }
    if (places_) {
      align_lines(size[cross_] - panel_.frames(cross_, within_), content[cross_]);
      finish(size);
    }
    return size;
  }

 private:
  struct Item {
    Panel* panel = nullptr;
    float basis = 0;
    Pair<float> size{}, at{};
  };
  struct Line {
    std::span<Item> items;
    float used = 0, spare = 0, thickness = 0, ascent = 0;
  };

  float margins(const Item& item, int axis) const { return item.panel->margins(axis, inner_); }
  /// Side 0 is the one at which the flow starts.
  int side(int axis, int which) const { return panel_.is_reversed(axis) ? 1 - which : which; }
  bool has_auto_margin(const Item& item, int axis, int which) const {
    return item.panel->has_auto_margin(axis, side(axis, which));
  }
  float leading_margin(const Item& item, int axis) const {
    return item.panel->margin(axis, side(axis, 0), inner_);
  }
  bool stretches(const Item& item) const {
    return panel_.alignment_of(*item.panel) == Align::Stretch &&
           !is_set(item.panel->own_size(cross_, inner_)) && !has_auto_margin(item, cross_, 0) &&
           !has_auto_margin(item, cross_, 1);
  }
  Pair<float> size_item(Item& item, Pair<Constraint> asked, bool places) const {
    for (const int axis : {0, 1}) {
      asked[axis] = item.panel->capped(axis, asked[axis], inner_);
    }
    return size_panel(*item.panel, asked, inner_, places);
  }

  float basis_of(Item& item) const {
    Panel& child = *item.panel;
    const bool is_auto =
        child.style.basis.unit != Unit::Point && child.style.basis.unit != Unit::Percent;
    const float given =
        is_auto ? (child.style.flex > 0 ? 0 : unset) : child.style.basis.of(inner_[main_]);
    if (is_set(given) && is_set(inner_[main_])) {
      child.given_basis = is_set(child.given_basis) ? child.given_basis : given;
      return child.given_basis;
    }
    if (const float own = child.own_size(main_, inner_); is_set(own)) {
      return own;
    }
    Pair<Constraint> asked;
    for (const int axis : {0, 1}) {
      asked[axis] = Constraint::at_most(inner_[axis] - margins(item, axis));
    }
    if (const float own = child.own_size(cross_, inner_); is_set(own)) {
      asked[cross_] = Constraint::exactly(own);
    } else if (asked_[cross_].is_exact() && panel_.alignment_of(child) == Align::Stretch) {
      asked[cross_] = Constraint::exactly(asked[cross_].size);
    }
    if (asked[cross_].is_exact() && is_set(child.style.aspect_ratio)) {
      asked[main_] = Constraint::exactly(child.by_ratio(main_, asked[cross_].size));
    }
    return size_item(item, asked, false)[main_];
  }

  void find_bases() {
    for (Panel& child : panel_.children) {
      if (child.is_in_flow()) {
        items_.push_back({&child});
      }
    }
    // The only flexible child ends up with all that is left, so it need not be measured.
    const bool has_one_flexible = std::ranges::count_if(items_, [](const Item& item) {
                                    return item.panel->grow() != 0 || item.panel->shrink() != 0;
                                  }) == 1;
    float total = -panel_.gap(main_, inner_[main_]);
    for (Item& item : items_) {
      const bool takes_rest = has_one_flexible && asked_[main_].is_exact() &&
                              item.panel->grow() != 0 && item.panel->shrink() != 0;
      item.basis = takes_rest ? 0 : std::fmax(basis_of(item), item.panel->frames(main_, inner_));
      total += item.basis + margins(item, main_) + panel_.gap(main_, inner_[main_]);
    }
    overflows_ = wraps_ && total > inner_[main_];
    keeps_asked_size_[main_] = asked_[main_].is_exact() || overflows_;
    keeps_asked_size_[cross_] = asked_[cross_].is_exact();
  }

  float limited_basis(const Item& item) const {
    return item.panel->within_limits(main_, item.basis, inner_);
  }

  Line take_line(std::size_t first) {
    Line line;
    std::size_t end = first;
    for (; end < items_.size(); ++end) {
      const float needed = limited_basis(items_[end]) + margins(items_[end], main_) +
                           (end > first ? panel_.gap(main_, main_room_) : 0);
      if (wraps_ && end > first && line.used + needed > main_room_) {
        break;
      }
      line.used += needed;
    }
    line.items = std::span(items_).subspan(first, end - first);
    return line;
  }

  /// A panel whose size comes from its content has room to give away only up to its least size.
  float room_to_share(const Line& line) {
    if (keeps_asked_size_[main_]) {
      return main_room_ - line.used;
    }
    if (line.used < least_[main_] || line.used > most_[main_]) {
      main_room_ = line.used < least_[main_] ? least_[main_] : most_[main_];
      return main_room_ - line.used;
    }
    return std::max(-line.used, 0.0F);
  }

  void flex(Line& line) {
    const float spare = room_to_share(line);
    if (!places_ && asked_[cross_].is_exact()) {
      // Only the length of the line is wanted.
      for (Item& item : line.items) {
        item.size[main_] = item.basis;
      }
      line.spare = spare;
      return;
    }
    const auto weight = [&](const Item& item) {
      return spare > 0 ? item.panel->grow() : item.panel->shrink() * item.basis;
    };
    float weights = 0;
    for (const Item& item : line.items) {
      weights += weight(item);
    }
    weights = spare > 0 && weights > 0 ? std::max(weights, 1.0F) : weights;

    // What a child cannot take, for its limits, goes to the others.
    float shared = spare;
    for (const Item& item : line.items) {
      const float wanted = limited_basis(item) + spare / weights * weight(item);
      if (weight(item) != 0 && is_set(wanted) &&
          item.panel->bounded(main_, wanted, inner_) != wanted) {
        shared -= item.panel->bounded(main_, wanted, inner_) - limited_basis(item);
        weights -= weight(item);
      }
    }
    line.spare = spare;
    for (Item& item : line.items) {
      float size = limited_basis(item);
      const bool flexes = weight(item) != 0 && (spare > 0 ? shared > 0 : shared < 0);
      if (flexes) {
        const float share =
            weights != 0 || spare > 0 ? shared / weights * weight(item) : -weight(item);
        size = item.panel->bounded(main_, size + share, inner_);
      }
      line.spare -= size - limited_basis(item);
      size_flexed(item, size);
    }
  }

  void size_flexed(Item& item, float main_size) {
    const Panel& child = *item.panel;
    const float room = inner_[cross_] - margins(item, cross_);
    const float own = child.own_size(cross_, inner_);
    const bool is_loose_percentage =
        child.style.size[cross_].unit == Unit::Percent && !asked_[cross_].is_exact();
    Pair<Constraint> asked;
    asked[main_] = Constraint::exactly(main_size);
    if (is_set(child.style.aspect_ratio)) {
      asked[cross_] = Constraint::exactly(child.by_ratio(cross_, main_size));
    } else if (is_set(own)) {
      asked[cross_] = is_loose_percentage ? Constraint() : Constraint::exactly(own);
    } else if (stretches(item) && asked_[cross_].is_exact() && !wraps_) {
      asked[cross_] = Constraint::exactly(room);
    } else {
      asked[cross_] = Constraint::at_most(room);
    }
    // One that stretches is placed once the thickness of its line is known.
    item.size = size_item(item, asked, places_ && !stretches(item));
  }

  /// Gives the length of the line.
  float justify(Line& line) {
    float spare = line.spare;
    if (asked_[main_].mode == Mode::AtMost && !overflows_ && spare > 0) {
      spare = std::fmax(0.0F, least_[main_] - (main_room_ - spare));
    }
    float auto_margins = 0;
    for (const Item& item : line.items) {
      auto_margins +=
          float(has_auto_margin(item, main_, 0)) + float(has_auto_margin(item, main_, 1));
    }
    const Spacing spacing =
        auto_margins == 0 ? spread(panel_.style.justify, spare, line.items.size()) : Spacing();
    const float auto_margin = auto_margins > 0 ? std::max(spare, 0.0F) / auto_margins : 0;
    float at = spacing.lead;
    for (Item& item : line.items) {
      at += &item != line.items.data() ? spacing.between + panel_.gap(main_, main_room_) : 0;
      at += has_auto_margin(item, main_, 0) ? auto_margin : 0;
      item.at[main_] = at + leading_margin(item, main_);
      at += item.size[main_] + margins(item, main_);
      at += has_auto_margin(item, main_, 1) ? auto_margin : 0;
    }
    return at;
  }

  float ascent_of(const Item& item) const {
    return leading_margin(item, cross_) + baseline_of(*item.panel, item.size[cross_]);
  }

  void measure_across(Line& line) const {
    float descent = 0;
    for (const Item& item : line.items) {
      const float outer = item.size[cross_] + margins(item, cross_);
      if (panel_.alignment_of(*item.panel) == Align::Baseline) {
        line.ascent = std::max(line.ascent, ascent_of(item));
        descent = std::max(descent, outer - ascent_of(item));
      }
      line.thickness = std::max({line.thickness, outer, line.ascent + descent});
    }
  }

  void align_lines(float room, float content) {
    const float spare = room - content;
    const Align align = panel_.style.align_content;
    const Spacing spacing = wraps_ ? spread(as_justify(align), spare, lines_.size()) : Spacing();
    float at = spacing.lead;
    for (Line& line : lines_) {
      if (!wraps_) {
        line.thickness = room;
      } else if (align == Align::Stretch && spare > 0) {
        line.thickness += spare / static_cast<float>(lines_.size());
      }
      for (Item& item : line.items) {
        item.at[cross_] = at + leading_margin(item, cross_) + align_item(item, line);
      }
      at += line.thickness + spacing.between + panel_.gap(cross_, inner_[cross_]);
    }
  }

  /// Gives the item's offset within its line.
  float align_item(Item& item, const Line& line) const {
    const float room = line.thickness - margins(item, cross_);
    if (stretches(item)) {
      const bool keeps_ratio = is_set(item.panel->style.aspect_ratio) && !wraps_;
      Pair<Constraint> asked;
      asked[main_] = Constraint::exactly(item.size[main_]);
      asked[cross_] =
          Constraint::exactly(keeps_ratio ? item.panel->by_ratio(cross_, item.size[main_]) : room);
      item.size = size_item(item, asked, true);
      return 0;
    }
    const float spare = room - item.size[cross_];
    const bool before = has_auto_margin(item, cross_, 0), after = has_auto_margin(item, cross_, 1);
    if (before || after) {
      return before ? std::max(after ? spare / 2 : spare, 0.0F) : 0;
    }
    switch (panel_.alignment_of(*item.panel)) {
      case Align::Centre: return spare / 2;
      case Align::End: return spare;
      case Align::Baseline: return line.ascent - ascent_of(item);
      default: return 0;
    }
  }

  void finish(Pair<float> size) {
    for (const Item& item : items_) {
      for (const int axis : {0, 1}) {
        float at = panel_.frame(axis, side(axis, 0), within_) + item.at[axis];
        const bool wraps_back = axis == cross_ && panel_.style.wrap == Wrap::Reverse;
        // Insets count along the flow.
        const bool turns_insets = axis == 0 && panel_.is_right_to_left();
        at += item.panel->shift(axis, inner_) * (turns_insets ? -1.0F : 1.0F);
        if (panel_.is_reversed(axis) != wraps_back) {
          at = size[axis] - at - item.size[axis];
        }
        item.panel->placement.position[axis] = at;
      }
    }
  }

  Panel& panel_;
  Pair<Constraint> asked_;
  Pair<float> within_;
  bool places_;
  int main_, cross_;
  bool wraps_;
  bool overflows_ = false;
  Pair<bool> keeps_asked_size_{};
  /// Inside the padding.
  Pair<float> inner_{}, least_{}, most_{};
  float main_room_ = unset;
  std::vector<Item> items_;
  std::vector<Line> lines_;
};

Pair<float> size_leaf(const Panel& panel, Pair<Constraint> asked, Pair<float> within) {
  Pair<float> content{};
  if (panel.measure && !(asked[0].is_exact() && asked[1].is_exact())) {
    Pair<Constraint> inside = asked;
    for (const int axis : {0, 1}) {
      inside[axis].size = std::max(asked[axis].size - panel.frames(axis, within), 0.0F);
    }
    content = panel.measure(inside);
  }
  for (const int axis : {0, 1}) {
    const float wanted = content[axis] + panel.frames(axis, within);
    content[axis] = panel.bounded(axis, asked[axis].is_exact() ? asked[axis].size : wanted, within);
  }
  return content;
}

bool same_room(Pair<float> a, Pair<float> b) {
  return Constraint::exactly(a[0]) == Constraint::exactly(b[0]) &&
         Constraint::exactly(a[1]) == Constraint::exactly(b[1]);
}

}  // namespace

Pair<float> size_panel(Panel& panel, Pair<Constraint> asked, Pair<float> within, bool places) {
  for (const Panel::Measurement& known : panel.measurements) {
    if (!places && known.asked == asked && same_room(known.within, within)) {
      return known.size;
    }
  }
  const bool is_settled = !places && asked[0].is_exact() && asked[1].is_exact();
  const Pair<float> size = panel.children.empty() || is_settled
                               ? size_leaf(panel, asked, within)
                               : ChildFlow(panel, asked, within, places).run();
  if (!places) {
    panel.measurements.push_back({asked, within, size});
    return size;
  }
  panel.placement.size = size;
  for (int edge = Left; edge <= Bottom; ++edge) {
    const int axis = edge % 2, side = edge / 2;
    panel.placement.margin[edge] = panel.margin(axis, side, within);
    panel.placement.padding[edge] = panel.frame(axis, side, within) - panel.border(axis, side);
  }
  return size;
}

}  // namespace windlass::engine::flex
