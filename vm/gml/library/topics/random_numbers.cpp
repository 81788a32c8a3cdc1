#include <algorithm>

#include "vm/core/builtins.h"
#include "vm/gml/library/random.h"

namespace windlass::vm {

void declare_random_numbers(BuiltinTable& table) {
  table.add_topic_state<Random>("random");
  table.add("random", [](Random& random, double limit) { return random.real(limit); });
  table.add("random_range",
            [](Random& random, double low, double high) { return random.range(low, high); });
  table.add("irandom", [](Random& random, std::int64_t limit) {
    return limit < 0 ? -random.integer(0, -std::max(limit, -INT64_MAX)) : random.integer(0, limit);
  });
  table.add("irandom_range", [](Random& random, std::int64_t low, std::int64_t high) {
    return random.integer(low, high);
  });
  table.add("choose", [](Random& random, Arguments choices) {
    return choices.empty() ? Value(0) : choices[random.next() % choices.size()];
  });
  table.add("random_set_seed", [](Random& random, std::uint32_t seed,
                                  std::optional<bool> /*fix_range*/) { random.seed(seed); });
  table.add("random_use_old_version", [](Random& random, bool old) { random.old_seeding = old; });
  table.add("random_get_seed", [](Random& random) { return random.last_seed(); });
  table.add("randomize", [](Host& host, Random& random) {
    random.seed(host.fresh_seed());
    return random.last_seed();
  });
  table.add_alias("randomise", "randomize");
}

}  // namespace windlass::vm
