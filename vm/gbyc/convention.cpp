#include "vm/gbyc/convention.h"

#include <algorithm>
#include <string>
#include <vector>

#include "vm/guest/game_link.h"

namespace windlass::vm::gbyc {
namespace {

constexpr std::uint16_t name_cell = 0xFC00;
constexpr std::uint16_t value_cell = 0xFC80;
constexpr std::uint16_t kind_cell = 0xFC81;
constexpr std::uint16_t scale_cell = 0xFC82;
constexpr std::uint16_t count_cell = 0xFC83;
constexpr std::uint16_t first_argument_cell = 0xFC90;
constexpr std::uint16_t first_argument_kind_cell = 0xFCA0;
constexpr std::uint16_t text_cell = 0xFD00;
constexpr std::size_t most_arguments = 16;

enum class CellKind : std::int32_t { Number, Text, Undefined };

/// Moves values between the reserved cells and the game, for one request.
class Mailbox {
 public:
  Mailbox(Cells& cells, Meter& meter) : cells_(cells), meter_(meter) {}

  std::string name() const { return text_at(name_cell); }
  Value value() const { return load(value_cell, kind_cell); }
  void set_value(const Value& value) { store(value_cell, kind_cell, value); }

  std::vector<Value> arguments() const {
    const auto count = static_cast<std::size_t>(cells_[count_cell]);
    if (count > most_arguments) {
      raise("ARGC is {}, but must be from 0 to {}", cells_[count_cell], most_arguments);
    }
    std::vector<Value> all;
    all.reserve(count);
    for (std::size_t i = 0; i < count; ++i) {
      all.push_back(load(first_argument_cell + i, first_argument_kind_cell + i));
    }
    return all;
  }

  void set_arguments(Arguments all) {
    meter_.spend(most_arguments);
    cells_.set(count_cell, static_cast<std::int32_t>(std::min(all.size(), most_arguments)));
    for (std::size_t i = 0; i < most_arguments; ++i) {
      store(first_argument_cell + i, first_argument_kind_cell + i,
            i < all.size() ? all[i] : Value(0));
    }
  }

 private:
  std::int32_t scale() const { return cells_[scale_cell] == 0 ? 1 : cells_[scale_cell]; }

  std::string text_at(std::size_t address) const {
    std::string text;
    for (; address < table_size && cells_[address] != 0; ++address) {
      text += static_cast<char>(cells_[address]);
    }
    meter_.spend(text.size());
    return text;
  }

  Value load(std::size_t cell, std::size_t kind) const {
    switch (CellKind{cells_[kind]}) {
      case CellKind::Number: return static_cast<double>(cells_[cell]) / scale();
      case CellKind::Undefined: return {};
      case CellKind::Text:
        if (static_cast<std::size_t>(cells_[cell]) >= table_size) {
          raise("{} is of kind text, but holds {}, which is no cell's number",
                name_in(reserved_cells(), cell), cells_[cell]);
        }
        return text_at(static_cast<std::size_t>(cells_[cell]));
    }
    raise("{} is {}, but must be 0 (number), 1 (text) or 2 (undefined)",
          name_in(reserved_cells(), kind), cells_[kind]);
  }

  void store(std::size_t cell, std::size_t kind, const Value& value) {
    const auto put = [&](CellKind found, std::int32_t content) {
      cells_.set(kind, static_cast<std::int32_t>(found));
      cells_.set(cell, content);
    };
    if (value.is_number()) {
      put(CellKind::Number, to_fixed_point(value.to_real(), scale()));
    } else if (value.is_string()) {
      put(CellKind::Text, static_cast<std::int32_t>(free_text_cell_));
      store_text(value.as_string());
    } else {
      put(CellKind::Undefined, 0);
    }
  }

  void store_text(const std::string& text) {
    if (text.size() >= table_size - free_text_cell_) {
      raise("a string of {} bytes does not fit the cells from TEXT on", text.size());
    }
    meter_.spend(text.size());
    for (const char byte : text) {
      cells_.set(free_text_cell_++, static_cast<std::uint8_t>(byte));
    }
    cells_.set(free_text_cell_++, 0);
  }

  Cells& cells_;
  Meter& meter_;
  std::size_t free_text_cell_ = text_cell;
};

}  // namespace

void serve(Request request, Cells& cells, const Surroundings& surroundings) {
  GameLink& game = *surroundings.game;
  Mailbox mailbox(cells, surroundings.meter);
  switch (request) {
    case Request::Get: mailbox.set_value(game.get(mailbox.name())); break;
    case Request::Set: game.set(mailbox.name(), mailbox.value()); break;
    case Request::Call: mailbox.set_value(game.call(mailbox.name(), mailbox.arguments())); break;
    case Request::LoadArguments: mailbox.set_arguments(game.arguments()); break;
    case Request::Return: game.result = mailbox.value(); break;
  }
}

std::span<const ReservedName> reserved_cells() {
  static const std::vector<ReservedName> names = [] {
    std::vector<ReservedName> all = {{"NAME", name_cell},  {"VALUE", value_cell},
                                     {"KIND", kind_cell},  {"SCALE", scale_cell},
                                     {"ARGC", count_cell}, {"TEXT", text_cell}};
    for (std::size_t i = 0; i < most_arguments; ++i) {
      all.push_back({fmt::format("ARG{}", i), static_cast<std::uint16_t>(first_argument_cell + i)});
      all.push_back(
          {fmt::format("KIND{}", i), static_cast<std::uint16_t>(first_argument_kind_cell + i)});
    }
    return all;
  }();
  return names;
}

std::span<const ReservedName> reserved_slots() {
  const auto slot = [](Request request) { return static_cast<std::uint16_t>(request); };
  static const std::vector<ReservedName> names = {
      {"GET", slot(Request::Get)},       {"SET", slot(Request::Set)},
      {"CALL", slot(Request::Call)},     {"ARGUMENTS", slot(Request::LoadArguments)},
      {"RETURN", slot(Request::Return)}, {"BACK", return_slot}};
  return names;
}

std::string name_in(std::span<const ReservedName> names, std::size_t number) {
  const auto found = std::ranges::find(names, number, &ReservedName::number);
  return found == names.end() ? std::to_string(number) : found->name;
}

}  // namespace windlass::vm::gbyc
