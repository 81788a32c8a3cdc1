#pragma once

#include <cstddef>
#include <functional>

namespace windlass {

/// Calls `work` with each number below `count`, on all cores. If calls throw, no more are started
/// and one of the exceptions is thrown again. A thread is started for each `least_for_a_thread`
/// calls.
void for_each_in_parallel(std::size_t count, const std::function<void(std::size_t)>& work,
                          std::size_t least_for_a_thread = 8);

}  // namespace windlass
