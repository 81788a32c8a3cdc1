#pragma once

#include <string>

#include "tools/project/yy/reader.h"

// Variable definitions become assignments, which run in the Pre-Create event.
namespace windlass::tools::project {

/// A line of GML for each of an object's own definitions.
std::string gml_of_definitions(Node definitions);

/// A line for each value that a child object, or an instance in a room, gives an inherited one.
std::string gml_of_overrides(const YyReader& reader, Node overrides);

}  // namespace windlass::tools::project
