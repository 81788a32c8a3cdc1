#pragma once

#include <array>
#include <optional>
#include <string_view>
#include <utility>

#include "formats/bytecode/instruction.h"

// The words of assembly text, which the assembler and the disassembler share.
namespace windlass::tools::asm_syntax {

template <typename Meaning, std::size_t size>
using Words = std::array<std::pair<Meaning, std::string_view>, size>;

inline constexpr Words<formats::DataType, 8> types{{{formats::DataType::Double, "d"},
                                                    {formats::DataType::Float, "f"},
                                                    {formats::DataType::Int32, "i"},
                                                    {formats::DataType::Int64, "l"},
                                                    {formats::DataType::Bool, "b"},
                                                    {formats::DataType::Variable, "v"},
                                                    {formats::DataType::String, "s"},
                                                    {formats::DataType::Int16, "e"}}};

inline constexpr Words<formats::Comparison, 6> comparisons{
    {{formats::Comparison::Less, "<"},
     {formats::Comparison::LessEqual, "<="},
     {formats::Comparison::Equal, "=="},
     {formats::Comparison::NotEqual, "!="},
     {formats::Comparison::GreaterEqual, ">="},
     {formats::Comparison::Greater, ">"}}};

inline constexpr Words<formats::InstanceType, 10> instances{
    {{formats::InstanceType::Self, "self"},
     {formats::InstanceType::Other, "other"},
     {formats::InstanceType::All, "all"},
     {formats::InstanceType::Noone, "noone"},
     {formats::InstanceType::Global, "global"},
     {formats::InstanceType::Builtin, "builtin"},
     {formats::InstanceType::Local, "local"},
     {formats::InstanceType::StackTop, "stacktop"},
     {formats::InstanceType::Argument, "argument"},
     {formats::InstanceType::Static, "static"}}};

inline constexpr Words<formats::Access, 6> accesses{{{formats::Access::Plain, "plain"},
                                                     {formats::Access::Element, "element"},
                                                     {formats::Access::StackTop, "stack"},
                                                     {formats::Access::ArrayToRead, "read"},
                                                     {formats::Access::ArrayToWrite, "write"},
                                                     {formats::Access::RoomInstance, "instance"}}};

/// Empty if there is none.
template <typename Meaning, std::size_t size>
std::string_view word_for(const Words<Meaning, size>& words, Meaning wanted) {
  for (const auto& [meaning, word] : words) {
    if (meaning == wanted) {
      return word;
    }
  }
  return "";
}

template <typename Meaning, std::size_t size>
std::optional<Meaning> meaning_of(const Words<Meaning, size>& words, std::string_view wanted) {
  for (const auto& [meaning, word] : words) {
    if (word == wanted) {
      return meaning;
    }
  }
  return std::nullopt;
}

/// The scope of the row of VARI that an instance type implies, unless `scope=` says otherwise.
inline formats::InstanceType implied_scope(formats::InstanceType instance) {
  using enum formats::InstanceType;
  if (instance == Argument) {
    return Builtin;
  }
  return instance == Global || instance == Local || instance == Static ? instance : Self;
}

}  // namespace windlass::tools::asm_syntax
