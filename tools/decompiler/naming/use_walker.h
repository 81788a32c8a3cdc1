#pragma once

#include <cstdint>
#include <string>
#include <string_view>

#include "tools/decompiler/tree/game_index.h"
#include "tools/decompiler/tree/tree.h"

namespace windlass::tools::decompiler {

/// What is known of a place where a value goes or comes from: its kind, or else its holder.
struct Use {
  std::string_view kind;
  std::string holder;
};

/// The holder of what goes into a list, a map or the like. Nothing is learnt of it.
inline constexpr std::string_view container_holder = "?";

/// Finds every place where a value meets a use.
class UseWalker {
 public:
  UseWalker(CodeId entry, const GameIndex& game);
  virtual ~UseWalker() = default;

  void visit(Node& node);

 protected:
  virtual void meet(const Use& use, Node& value) = 0;

  Use source_of_value(const Node& node) const;
  /// Whether the value that `meet` is given is compared with the use, not stored in it.
  bool is_comparing() const { return is_comparing_; }

  const GameIndex& game_;

 private:
  /// Where the walk is.
  struct Place {
    std::string_view script;
    std::int32_t function = -1;
    /// The object that `self` is known to be, or -1.
    std::int64_t object = -1;
    /// The constructor whose struct `self` is.
    std::string_view constructor;
  };

  std::int64_t object_named_by(const Node& owner) const;
  /// What a table of the user's names says of a variable, or "".
  std::string_view given_kind(const UserNames::ByName<std::string>& table,
                              const Node& variable) const;
  Use parameter_use(std::string_view script, std::int64_t number) const;
  Use result_use(std::string_view script) const;
  Use variable_use(const Node& variable) const;
  Use element_use(const Node& element) const;
  void relate(const Use& use, Node& value);
  void compare(const Node& one, Node& other);
  void find_argument_uses(Node& call, std::string_view name, std::size_t first);
  void find_operand_uses(Node& node);
  void find_uses(Node& node);

  CodeId entry_;
  Place place_;
  bool is_comparing_ = false;
};

}  // namespace windlass::tools::decompiler
