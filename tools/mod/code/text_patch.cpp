#include "tools/mod/code/text_patch.h"

#include <algorithm>
#include <charconv>
#include <utility>

#include "formats/base/error.h"
#include "formats/base/text.h"

namespace windlass::tools {
namespace {

struct Hunk {
  /// Of its `@@`, in the patch.
  std::size_t line = 0;
  /// Where it expects its first line, from 0.
  std::size_t expected = 0;
  /// Each begins with a space, `-` or `+`.
  std::vector<std::string_view> lines;
};

/// The lines of a text as they are compared.
class FormedText {
 public:
  FormedText(std::string_view text, const LineForm& form) : form_(form) {
    for (const std::string_view line : split_lines(text)) {
      lines.push_back(form_of(line));
    }
  }

  std::string form_of(std::string_view line) const {
    return form_ ? form_(trim(line)) : std::string(trim(line));
  }

  std::vector<std::string> lines;

 private:
  const LineForm& form_;
};

/// The pairs of equal lines in a longest common subsequence, by Myers's algorithm. None if the
/// texts differ in too many lines for that to be quick.
std::vector<std::pair<int, int>> common_lines(const std::vector<std::string>& a,
                                              const std::vector<std::string>& b) {
  constexpr int max_changes = 4000;
  const int n = static_cast<int>(a.size()), m = static_cast<int>(b.size());
  // After d changes, `reach[d][i]` is how far into `a` one gets with i of them removals.
  std::vector<std::vector<int>> reach;
  const auto is_insertion = [&](int d, int i) {
    return i == 0 || (i < d && reach[d - 1][i - 1] < reach[d - 1][i]);
  };
  const auto start_of = [&](int d, int i) {
    return d == 0 ? 0 : (is_insertion(d, i) ? reach[d - 1][i] : reach[d - 1][i - 1] + 1);
  };
  for (int d = 0; d <= max_changes; ++d) {
    reach.emplace_back(d + 1);
    for (int i = 0; i <= d; ++i) {
      int x = start_of(d, i);
      int y = x - (2 * i - d);
      for (; x < n && y < m && a[x] == b[y]; ++y) {
        ++x;
      }
      reach[d][i] = x;
      if (x < n || y < m) {
        continue;
      }
      std::vector<std::pair<int, int>> pairs;
      for (int step = d, removals = i; step >= 0; --step) {
        for (int at = reach[step][removals] - 1; at >= start_of(step, removals); --at) {
          pairs.emplace_back(at, at - (2 * removals - step));
        }
        removals -= step > 0 && !is_insertion(step, removals) ? 1 : 0;
      }
      std::ranges::reverse(pairs);
      return pairs;
    }
  }
  return {};
}

std::size_t expected_line(std::string_view header) {
  std::size_t start = 0;
  const std::string_view rest = header.substr(std::min(header.find('-'), header.size() - 1) + 1);
  const char* end = std::from_chars(rest.data(), rest.data() + rest.size(), start).ptr;
  // A hunk with no old lines names the line before it.
  const bool inserts = rest.substr(end - rest.data()).starts_with(",0 ");
  return inserts || start == 0 ? start : start - 1;
}

/// The counts in the headers are ignored, since people edit patches by hand.
std::vector<Hunk> parse_hunks(std::string_view patch, std::string_view file) {
  const std::vector<std::string_view> lines = split_lines(patch);
  std::vector<Hunk> hunks;
  for (std::size_t i = 0; i < lines.size(); ++i) {
    const std::string_view line = lines[i].empty() ? " " : lines[i];
    if (line.starts_with("@@")) {
      hunks.push_back({i + 1, expected_line(line)});
    } else if (hunks.empty() || line[0] == '\\') {
      continue;
    } else if (line.starts_with("diff ") || (line.starts_with("--- ") && i + 1 < lines.size() &&
                                             lines[i + 1].starts_with("+++ "))) {
      fail("{}:{}: a second file begins here, but a patch changes one entry", file, i + 1);
    } else if (line[0] == ' ' || line[0] == '-' || line[0] == '+') {
      hunks.back().lines.push_back(line);
    } else {
      fail("{}:{}: a line of a hunk begins with a space, - or +", file, i + 1);
    }
  }
  if (hunks.empty()) {
    fail("{}: is not a unified diff: no line begins with @@. Make one with diff -u", file);
  }
  return hunks;
}

/// The starts at which the hunk's old lines are found, the nearest to the expected one first.
std::vector<std::size_t> places_of(std::span<const std::string_view> hunk, std::size_t expected,
                                   const FormedText& text) {
  std::vector<std::string> old;
  for (const std::string_view line : hunk) {
    if (line[0] != '+') {
      old.push_back(text.form_of(line.substr(1)));
    }
  }
  std::vector<std::size_t> places;
  for (std::size_t at = 0; at + old.size() <= text.lines.size(); ++at) {
    if (std::equal(old.begin(), old.end(), text.lines.begin() + static_cast<std::ptrdiff_t>(at))) {
      places.push_back(at);
    }
  }
  const auto distance = [&](std::size_t at) {
    return std::max(at, expected) - std::min(at, expected);
  };
  std::stable_sort(places.begin(), places.end(),
                   [&](auto a, auto b) { return distance(a) < distance(b); });
  return places;
}

void add_edits(std::span<const std::string_view> hunk, std::size_t at,
               std::vector<LineEdit>& edits) {
  bool open = false;
  for (const std::string_view line : hunk) {
    if (line[0] != ' ' && !open) {
      edits.push_back({at});
    }
    open = line[0] != ' ';
    if (line[0] == '+') {
      edits.back().added.emplace_back(line.substr(1));
    } else {
      if (open) {
        ++edits.back().removed;
      }
      ++at;
    }
  }
}

/// Where the lines around a change differ, fewer of them will do if only one place fits.
bool locate_hunk(const Hunk& hunk, const FormedText& text, std::vector<LineEdit>& edits) {
  std::span<const std::string_view> lines = hunk.lines;
  for (int loosened = 0; loosened <= 2 && !lines.empty(); ++loosened) {
    const std::vector<std::size_t> places = places_of(lines, hunk.expected, text);
    if (loosened == 0 ? !places.empty() : places.size() == 1) {
      add_edits(lines, places[0], edits);
      return true;
    }
    lines = lines.subspan(lines.front()[0] == ' ' ? 1 : 0);
    lines = lines.first(lines.size() - (!lines.empty() && lines.back()[0] == ' ' ? 1 : 0));
  }
  return false;
}

}  // namespace

bool LineEdit::overlaps(const LineEdit& other) const {
  return first < other.first + other.removed && other.first < first + removed;
}

std::vector<LineEdit> locate_patch(std::string_view text, std::string_view patch,
                                   std::string_view file, const LineForm& form) {
  const FormedText lines(text, form);
  std::vector<LineEdit> edits;
  for (const Hunk& hunk : parse_hunks(patch, file)) {
    const auto earlier = static_cast<std::ptrdiff_t>(edits.size());
    const auto collides = [&](const LineEdit& edit) {
      return std::any_of(edits.begin(), edits.begin() + earlier,
                         [&](const auto& e) { return e.overlaps(edit); });
    };
    if (!locate_hunk(hunk, lines, edits) ||
        std::any_of(edits.begin() + earlier, edits.end(), collides)) {
      fail("{}:{}: this hunk does not fit the code: its old lines are not found near line {}", file,
           hunk.line, hunk.expected + 1);
    }
  }
  return edits;
}

std::vector<LineEdit> compare_lines(std::string_view old_text, std::string_view new_text,
                                    const LineForm& form) {
  const FormedText old_lines(old_text, form), new_lines(new_text, form);
  const std::vector<std::string_view> written = split_lines(new_text);
  auto pairs = common_lines(old_lines.lines, new_lines.lines);
  pairs.emplace_back(old_lines.lines.size(), written.size());
  std::vector<LineEdit> edits;
  int from = 0, to = 0;
  for (const auto& [old_line, new_line] : pairs) {
    if (old_line > from || new_line > to) {
      edits.push_back({static_cast<std::size_t>(from), static_cast<std::size_t>(old_line - from),
                       std::vector<std::string>(written.begin() + to, written.begin() + new_line)});
    }
    from = old_line + 1;
    to = new_line + 1;
  }
  return edits;
}

std::string apply_line_edits(std::string_view text, std::vector<LineEdit> edits) {
  const std::vector<std::string_view> lines = split_lines(text);
  std::stable_sort(edits.begin(), edits.end(), [](const LineEdit& a, const LineEdit& b) {
    return std::pair(a.first, a.removed > 0) < std::pair(b.first, b.removed > 0);
  });
  edits.push_back({lines.size()});
  std::string result;
  std::size_t at = 0;
  for (const LineEdit& edit : edits) {
    for (; at < edit.first; ++at) {
      result.append(lines[at]) += '\n';
    }
    for (const std::string& line : edit.added) {
      result.append(line) += '\n';
    }
    at += edit.removed;
  }
  return result;
}

}  // namespace windlass::tools
