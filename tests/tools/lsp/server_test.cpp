#include "tools/lsp/server.h"

#include <gtest/gtest.h>

#include <sstream>

#include "formats/base/text.h"
#include "tests/tools/editor/small_game.h"
#include "tools/analysis/gml_text.h"
#include "tools/lsp/protocol.h"

namespace windlass::testing {
namespace {

using namespace tools::lsp;

/// Sends a whole session, and keeps what came back.
class LanguageServer : public ::testing::Test {
 protected:
  void send(const std::string& method, const Json& parameters, std::optional<int> id = {}) {
    Json message{{"jsonrpc", "2.0"}, {"method", method}, {"params", parameters}};
    if (id) {
      message["id"] = *id;
    }
    write_message(input, message);
  }

  /// A `|` in the text marks the cursor.
  void open(const std::string& file, std::string text) {
    const std::size_t mark = std::min(text.find('|'), text.size());
    text.erase(mark, 1);
    const std::string uri = uri_of_path(folder.write(file, text).string());
    cursor = {{"textDocument", {{"uri", uri}}}, {"position", position_of_offset(text, mark)}};
    send("textDocument/didOpen", {{"textDocument", {{"uri", uri}, {"text", text}}}});
  }

  std::vector<Json> run() {
    std::stringstream output;
    serve(input, output, "");
    input = {};
    std::vector<Json> messages;
    while (const std::optional<std::string> body = read_message(output)) {
      messages.push_back(Json::parse(*body));
    }
    return messages;
  }

  Json ask(const std::string& what, const std::string& text) {
    open("game/mods/my mod/code/gml_Object_obj_hero_Step_0.gml", text);
    send("textDocument/" + what, cursor, 1);
    return run().at(0).at("result");
  }

  ScratchFolder folder;
  std::string game = write_small_game(folder);
  std::stringstream input;
  Json cursor;
};

TEST_F(LanguageServer, PutsErrorsWhereTheyAreInUtf16) {
  folder.write("game/mod/objects/obj_bat.json", "{}");
  folder.write("game/mod/code/gml_Script_shared.gml", "#macro LIMIT 3\nenum Mood { Calm }");
  open("game/mod/code/gml_Object_obj_hero_Step_0.gml",
       "instance_create(LIMIT, Mood.Calm, obj_bat); shared();\ns = \"😀\"; twise(1);");
  const Json found = run().back().at("params").at("diagnostics");
  ASSERT_EQ(found.size(), 1) << found;
  EXPECT_EQ(found[0]["range"]["start"], (Json{{"line", 1}, {"character", 10}}));
  EXPECT_EQ(found[0]["range"]["end"]["character"], 15);
  EXPECT_NE(found[0]["message"].get<std::string>().find("twice"), std::string::npos);
}

TEST_F(LanguageServer, CompletesTheGamesOwnNamesBeforeGameMakers) {
  const Json items = ask("completion", "var speech; x = sp|").at("items");
  EXPECT_EQ(items.at(0)["label"], "speech");
  EXPECT_EQ(items.at(1)["label"], "spr_hero");
  EXPECT_EQ(ask("completion", "other.hit|").at("items").at(0)["label"], "hit_points");
  EXPECT_EQ(ask("completion", "enum E { A, B = f(1, 2), C }; x = E.|").at("items").size(), 3);
  EXPECT_TRUE(ask("completion", "// sp|").at("items").empty());
}

TEST_F(LanguageServer, GivesSignaturesAndDescriptions) {
  const Json help = ask("signatureHelp", "draw_sprite(spr_hero, min(1, 2), |");
  EXPECT_TRUE(help["signatures"][0]["label"].get<std::string>().starts_with("draw_sprite(sprite"));
  EXPECT_EQ(help["activeParameter"], 2);
  EXPECT_EQ(ask("signatureHelp", "twice(|")["signatures"][0]["label"], "twice(argument0)");
  EXPECT_EQ(ask("hover", "x = spr_h|ero")["contents"]["value"],
            "sprite spr_hero (number 0)\n32 x 32, origin 0, 0");
}

TEST_F(LanguageServer, LeadsIntoDecompiledCode) {
  const std::string uri = ask("definition", "x = tw|ice(1);").at("uri");
  EXPECT_TRUE(uri.ends_with("/gml_Script_twice.gml")) << uri;
  EXPECT_EQ(ask("definition", "var a = 1;\nx = a|;")["range"]["start"]["character"], 4);
  const Json uses = ask("references", "hit_p|oints -= 1; // hit_points");
  ASSERT_EQ(uses.size(), 2);
  EXPECT_TRUE(
      uses[0]["uri"].get<std::string>().ends_with("my%20mod/code/gml_Object_obj_hero_Step_0.gml"));
  EXPECT_TRUE(uses[1]["uri"].get<std::string>().ends_with("/gml_Object_obj_hero_Create_0.gml"));
}

TEST_F(LanguageServer, AnswersBadRequestsAndGoesOn) {
  input << "Content-Length: 3\r\n\r\n{{{";
  send("textDocument/hover", Json::object(), 1);
  send("no/such", Json::object(), 2);
  send("shutdown", nullptr, 3);
  const std::vector<Json> answers = run();
  ASSERT_EQ(answers.size(), 4);
  EXPECT_EQ(answers[0]["error"]["code"], -32700);
  EXPECT_EQ(answers[1]["error"]["code"], -32602);
  EXPECT_EQ(answers[2]["error"]["code"], -32601);
  EXPECT_TRUE(answers[3].at("result").is_null());
}

TEST(GmlText, FindsWhatATextDeclares) {
  std::string found;
  for (const tools::Declaration& each : tools::find_declarations(
           "/// Adds.\nfunction add(a, b = [1, 2]) { var c = f(1, z), d\n e = 1; static m = "
           "function(q) {} }\nglobal.lives = 3; if (e == 2) {}",
           true)) {
    found += fmt::format("{}{} ", each.name, each.is_top_level ? "!" : "");
  }
  EXPECT_EQ(found, "add! a! b! c d e m q lives! ");
}

}  // namespace
}  // namespace windlass::testing
