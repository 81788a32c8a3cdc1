#pragma once

#include <cstddef>
#include <functional>
#include <map>
#include <string>
#include <string_view>
#include <vector>

#include "engine/geometry.h"

namespace windlass::engine {

/// Where the pictures of a skeleton lie on its pages: Spine's `.atlas`, in the old and new form.
struct Atlas {
  struct Page {
    std::string file;
    /// Zero if the file does not say.
    Point size;
    bool premultiplied = false;
  };

  struct Entry {
    std::size_t page = 0;
    /// The size is that of the upright picture.
    Rect area;
    /// The picture before its empty border was cut off, and where the rest begins, from the bottom
    /// left.
    Point full_size;
    Point offset;
    /// Anticlockwise, on the page.
    int quarter_turns = 0;

    /// The page's pixel for a point of the full picture, given in fractions from its top left.
    Point on_page(Point fraction) const;
  };

  explicit Atlas(std::string_view text = {});

  std::vector<Page> pages;
  std::map<std::string, Entry, std::less<>> entries;
};

}  // namespace windlass::engine
