#pragma once

#include <string_view>

#include "tools/project/model/project.h"

// The shaders of filters and effects come with the IDE, not with a project. A built game only names
// the effects that it uses, and Windlass draws them with shaders of its own.
namespace windlass::tools::project {

void declare_effect(formats::GameData& game, std::string_view name);

/// Declares each effect whose name is a string in the code, such as "_filter_blur".
void declare_effects_in_code(Project& project);

}  // namespace windlass::tools::project
