#pragma once

#include <cstdint>
#include <string>
#include <string_view>

namespace windlass::vm {

class Host;

/// GML's `json_encode` and `json_decode`. The latter gives -1 for broken text.
std::string map_to_json(Host& host, std::int32_t map, bool pretty = false);
std::int32_t map_from_json(Host& host, std::string_view text);

/// What `ds_map_secure_save` writes and `ds_map_secure_load` reads. The latter gives -1 for other
/// text. The runner ties such a file to one machine; these take any machine's.
std::string map_to_secure_text(Host& host, std::int32_t map);
std::int32_t map_from_secure_text(Host& host, std::string_view text);

}  // namespace windlass::vm
