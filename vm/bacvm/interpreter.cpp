#include "vm/bacvm/interpreter.h"

#include "vm/bacvm/functions.h"
#include "vm/bacvm/numbers.h"
#include "vm/bacvm/scopes.h"

namespace windlass::vm::bacvm {
namespace {

/// A text of the buffer or a feed. A number in buffer form is spelled out only if it is needed as
/// text, which it seldom is.
struct Text {
  Text(double text_number, std::uint32_t text_word) : number(text_number), word(text_word) {}

  double number;
  /// None for a number in buffer form.
  std::uint32_t word;
};

struct Feed {
  Feed(FeedKind feed_kind, std::size_t first) : kind(feed_kind), first_text(first) {}

  FeedKind kind;
  /// Only the newest feed takes texts, so all share one stack of them.
  std::size_t first_text;
};

bool compare(FeedKind kind, double a, double b) {
  switch (kind) {
    case FeedKind::Equal: return a == b;
    case FeedKind::Greater: return a > b;
    case FeedKind::Smaller: return a < b;
    case FeedKind::EqualOrGreater: return a >= b;
    default: return a <= b;
  }
}

class Machine final : public Interpreter {
 public:
  Machine(const Script& script, Surroundings surroundings)
      : script_(script), end_(script.instructions.size()), outside_(surroundings) {}

  bool finished() const override { return pc_ == end_; }
  std::uint32_t position() const override { return line_of(pc_); }
  std::string place() const override { return fmt::format("line {}", position()); }

  std::int64_t advance(std::int64_t steps) override {
    const Instruction* instructions = script_.instructions.data();
    std::int64_t done = 0;
    for (std::size_t next = pc_; done < steps && next != end_; ++done) {
      next = execute(instructions[next], next + 1);
      pc_ = next;
    }
    check_memory(0);
    return done;
  }

  std::vector<StateSection> describe() const override {
    std::vector<StateSection> sections = {{"Variables"}, {"Buffer"}, {"Feeds"}, {"Readers"}};
    scopes_.for_each([&](std::uint32_t name, std::uint64_t depth, double value) {
      sections[0].rows.push_back(
          {depth == 0 ? word_text(name) : fmt::format("{} (scope {})", word_text(name), depth),
           value});
    });
    for (std::size_t i = 0; i < buffer_.size(); ++i) {
      sections[1].rows.push_back({std::to_string(i), spell(buffer_[i])});
    }
    for (std::size_t i = 0; i < feeds_.size(); ++i) {
      std::vector<Value> texts;
      const std::size_t end = i + 1 < feeds_.size() ? feeds_[i + 1].first_text : fed_.size();
      for (std::size_t at = feeds_[i].first_text; at < end; ++at) {
        texts.emplace_back(spell(fed_[at]));
      }
      sections[2].rows.push_back(
          {std::string(name_of(feeds_[i].kind)), Value::array(std::move(texts))});
    }
    for (std::size_t i = 0; i < readers_.size(); ++i) {
      sections[3].rows.push_back({std::to_string(i), readers_[i] == Reader::On});
    }
    return sections;
  }

 private:
  enum class Reader : bool { Off, On };

  /// Returns the instruction to go on with.
  std::size_t execute(const Instruction& instruction, std::size_t next) {
    switch (instruction.operation) {
      case Operation::DiscardBuffer: pop_buffer(); break;
      case Operation::Exit: return end_;
      case Operation::OpenFeed: feeds_.emplace_back(instruction.feed, fed_.size()); break;
      case Operation::Give: give({instruction.number, instruction.operand}); break;
      case Operation::GiveBuffer:
        if (!buffer_.empty() || !stands_for_a_type()) {
          give(pop_buffer());
        }
        break;
      case Operation::FinishFeed: finish_feed(); return skip_while_off(next);
      case Operation::LoadVariable: push_number(scopes_.get(instruction.operand)); break;
      case Operation::DeleteVariable: scopes_.erase(instruction.operand); break;
      case Operation::Goto: return last_jump_target_ = instruction.operand;
      case Operation::OpenScope: scopes_.open(); break;
      case Operation::CloseScope:
        if (scopes_.depth() == 0) {
          raise("sf cannot close the last scope (E8)");
        }
        scopes_.close();
        break;
      case Operation::NegateReader:
        top_reader() = top_reader() == Reader::On ? Reader::Off : Reader::On;
        return skip_while_off(next);
      case Operation::PopReader:
        top_reader();
        readers_.pop_back();
        return skip_while_off(next);
      case Operation::BadArgument:
      case Operation::Unknown: raise("{}", describe_bad_instruction(script_, pc_));
    }
    return next;
  }

  std::size_t skip_while_off(std::size_t next) const {
    const bool off = !readers_.empty() && readers_.back() == Reader::Off;
    return off && next != end_ ? script_.instructions[next].next_awake : next;
  }

  Reader& top_reader() {
    if (readers_.empty()) {
      raise("there is no reader (E9)");
    }
    return readers_.back();
  }

  void push_number(double number) {
    const std::optional<double> rounded = round_as_buffer(number);
    buffer_.emplace_back(rounded ? *rounded : round_through_text(number), WordTable::none);
  }

  double round_through_text(double number) const {
    return parse_number(spell_for_a_price({number, WordTable::none}));
  }

  Text pop_buffer() {
    if (buffer_.empty()) {
      raise("the buffer is empty (E3)");
    }
    const Text text(buffer_.back().number, buffer_.back().word);
    buffer_.pop_back();
    return text;
  }

  /// The published description has `vl` buffer a type as well, for a second `pb` to pass to a call.
  bool stands_for_a_type() const {
    return pc_ >= last_jump_target_ + 2 && !feeds_.empty() &&
           feeds_.back().kind == FeedKind::Function &&
           script_.instructions[pc_ - 1].operation == Operation::GiveBuffer &&
           script_.instructions[pc_ - 2].operation == Operation::LoadVariable;
  }

  const Feed& newest_feed() const {
    if (feeds_.empty()) {
      raise("no feed is open (E5)");
    }
    return feeds_.back();
  }

  void give(Text text) {
    const Feed& feed = newest_feed();
    if (fed_.size() - feed.first_text == 2 && feed.kind != FeedKind::Function) {
      raise("a {} feed takes only two texts (E5)", name_of(feed.kind));
    }
    fed_.emplace_back(text.number, text.word);
  }

  void finish_feed() {
    const Feed& feed = newest_feed();
    const std::span<const Text> texts = std::span(fed_).subspan(feed.first_text);
    if (feed.kind == FeedKind::Function) {
      call(texts);
    } else if (texts.size() < 2) {
      raise("a {} feed needs two texts ({})", name_of(feed.kind),
            feed.kind == FeedKind::Variable ? "E5" : "E6");
    } else if (feed.kind == FeedKind::Variable) {
      const bool named = texts[0].word != WordTable::none;
      scopes_.set(named ? texts[0].word : word_for(spell_for_a_price(texts[0])), texts[1].number);
    } else {
      readers_.push_back(Reader{compare(feed.kind, texts[0].number, texts[1].number)});
    }
    fed_.erase(fed_.end() - std::ssize(texts), fed_.end());
    feeds_.pop_back();
  }

  void call(std::span<const Text> texts) {
    std::vector<std::string> spelled;
    std::size_t bytes = 0;
    for (const Text& text : texts) {
      spelled.push_back(spell_for_a_price(text));
      bytes += spelled.back().size() + sizeof(std::string);
      check_memory(bytes);
    }
    const Value result = call_function(spelled, outside_);
    if (result.is_string()) {
      outside_.meter.spend_on_bytes(result.as_string().size());
      buffer_.emplace_back(parse_number(result.as_string()), word_for(result.as_string()));
    } else {
      push_number(result.as_double());
    }
  }

  std::uint32_t word_for(const std::string& text) {
    if (const std::uint32_t word = script_.words.find(text); word != WordTable::none) {
      return word;
    }
    if (new_words_.find(text) == WordTable::none) {
      new_word_bytes_ += 2 * text.size() + 160;
      check_memory(0);
    }
    return script_.words.size() + new_words_.add(text);
  }

  const std::string& word_text(std::uint32_t word) const {
    return word < script_.words.size() ? script_.words[word]
                                       : new_words_[word - script_.words.size()];
  }

  std::string spell(const Text& text) const {
    return text.word == WordTable::none ? buffer_form(text.number) : word_text(text.word);
  }

  std::string spell_for_a_price(const Text& text) const {
    constexpr std::size_t steps_for_a_text = 10;
    std::string spelled = spell(text);
    // Finding a number's digits is far slower than copying a word's letters.
    outside_.meter.spend(steps_for_a_text +
                         spelled.size() * (text.word == WordTable::none ? 8 : 1));
    return spelled;
  }

  void check_memory(std::size_t more) const {
    outside_.meter.require_memory((buffer_.size() + fed_.size()) * sizeof(Text) +
                                  feeds_.size() * sizeof(Feed) + readers_.size() +
                                  scopes_.memory_used() + new_word_bytes_ + more);
  }

  const Script& script_;
  const std::size_t end_;
  Surroundings outside_;

  std::size_t pc_ = 0;
  std::size_t last_jump_target_ = 0;
  std::vector<Text> buffer_;
  std::vector<Feed> feeds_;
  std::vector<Text> fed_;
  std::vector<Reader> readers_ = {Reader::On};
  Scopes scopes_;
  /// Texts that came up while running. They are numbered after the script's own.
  WordTable new_words_;
  std::size_t new_word_bytes_ = 0;
};

}  // namespace

std::unique_ptr<Interpreter> make_interpreter(const Script& script, Surroundings surroundings) {
  return std::make_unique<Machine>(script, surroundings);
}

}  // namespace windlass::vm::bacvm
