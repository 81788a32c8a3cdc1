#include "tools/play/pacer.h"

#include <gtest/gtest.h>

namespace windlass::tools {
namespace {

using namespace std::chrono_literals;

const Pacer::Clock::time_point zero;

TEST(Pacer, ALateFrameDoesNotDelayTheNext) {
  Pacer pacer;
  EXPECT_EQ(pacer.deadline(zero, 8), zero + 125ms);
  EXPECT_EQ(pacer.deadline(zero + 260ms, 8), zero + 250ms);
  EXPECT_EQ(pacer.deadline(zero + 270ms, 8), zero + 375ms);
}

TEST(Pacer, DoesNotRaceAfterAStall) {
  Pacer pacer;
  pacer.deadline(zero, 8);
  EXPECT_EQ(pacer.deadline(zero + 5s, 8), zero + 5s);
  EXPECT_EQ(pacer.deadline(zero + 5s + 1ms, 8), zero + 5s + 125ms);
}

}  // namespace
}  // namespace windlass::tools
