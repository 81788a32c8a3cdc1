#include "tests/tools/project/sample_project.h"

#include <gtest/gtest.h>

#include <filesystem>

#include "engine/frame/builtins.h"
#include "tests/support/errors.h"
#include "tools/media/pictures.h"

namespace windlass::testing {

using tools::project::BuildOptions;

SampleProject::SampleProject(std::string_view name) {
  std::filesystem::copy(source_path("tests/tools/project") / name, folder.path(),
                        std::filesystem::copy_options::recursive);
}

void SampleProject::edit(std::string_view file, std::string_view old_text,
                         std::string_view new_text) const {
  std::string text = folder.read(file);
  const std::size_t at = text.find(old_text);
  ASSERT_NE(at, std::string::npos) << file << " lacks " << old_text;
  folder.write(file, text.replace(at, old_text.size(), new_text));
}

void SampleProject::remove(std::string_view file) const {
  ASSERT_TRUE(std::filesystem::remove(folder / file)) << file;
}

tools::project::BuiltProject SampleProject::build(const BuildOptions& options) const {
  return build_project(tools::project::find_project_file(folder.path().string()), options,
                       engine::all_builtins());
}

formats::GameData SampleProject::open(const BuildOptions& options) const {
  return open_built_project(build(options));
}

std::string SampleProject::error(const BuildOptions& options) const {
  return error_of([&] { build(options); });
}

std::string rows_of(const formats::GameData& game, RegionId region) {
  const formats::Image image = tools::PictureStore(game).picture(region);
  std::string text;
  for (std::size_t i = 0; i < image.pixels.size() / 4; ++i) {
    const std::uint8_t* pixel = &image.pixels[4 * i];
    const bool is_primary = pixel[0] + pixel[1] + pixel[2] == 255;
    text += i > 0 && i % image.width == 0 ? " " : "";
    text += pixel[3] == 0 ? '.' : (is_primary ? "rgb"[pixel[1] / 255 + pixel[2] / 255 * 2] : '#');
  }
  return text;
}

}  // namespace windlass::testing
