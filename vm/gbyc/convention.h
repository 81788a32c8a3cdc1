#pragma once

#include <cstdint>
#include <span>
#include <string_view>

#include "vm/gbyc/table.h"
#include "vm/guest/interpreter.h"

// A program asks the game for something by filling reserved cells and jumping through a reserved
// slot that it has not set. By the specification that jump is an error, so no other program
// changes.
namespace windlass::vm::gbyc {

inline constexpr std::uint16_t return_slot = 65535;

enum class Request : std::uint16_t { Get = 0xFF00, Set, Call, LoadArguments, Return };

inline bool is_request(std::uint16_t slot) {
  return Request{slot} >= Request::Get && Request{slot} <= Request::Return;
}

void serve(Request request, Cells& cells, const Surroundings& surroundings);

struct ReservedName {
  std::string name;
  std::uint16_t number;
};

/// For the assembler, the listing and the debugger.
std::span<const ReservedName> reserved_cells();
std::span<const ReservedName> reserved_slots();
/// The reserved name of a number, or else its digits.
std::string name_in(std::span<const ReservedName> names, std::size_t number);

}  // namespace windlass::vm::gbyc
