#pragma once

#include <cstdint>
#include <random>
#include <string>
#include <vector>

namespace windlass::testing {

/// Writes random GML programs that end, raise no error, and print the path that they take.
class ProgramGenerator {
 public:
  ProgramGenerator(std::uint32_t seed, bool is_modern) : random_(seed), is_modern_(is_modern) {}

  std::string program();

 private:
  /// What a statement may use to leave the place where it stands.
  struct Surroundings {
    int depth = 0;
    bool can_break = false;
    bool can_continue = false;
    bool can_exit = true;
    bool is_in_function = false;
    bool is_in_try = false;
  };

  int below(int limit) { return static_cast<int>(random_() % static_cast<std::uint32_t>(limit)); }
  std::string one_of(const std::vector<std::string>& choices);
  std::string fresh_name(const char* prefix);

  std::string place(bool can_step = false);
  std::string number(int depth);
  std::string condition(int depth);
  std::string block(Surroundings around);
  std::string statement(Surroundings around);
  std::string simple_statement(const Surroundings& around);
  std::string loop(Surroundings around);
  std::string switch_statement(Surroundings around);
  std::string modern_statement(Surroundings around);

  std::mt19937 random_;
  bool is_modern_;
  int names_ = 0;
};

}  // namespace windlass::testing
