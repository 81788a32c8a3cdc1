#include <gtest/gtest.h>

#include <array>
#include <chrono>
#include <random>
#include <thread>

#include "engine/network/http_client.h"
#include "engine/network/packets.h"
#include "engine/network/socket.h"
#include "engine/platform/headless_platform.h"
#include "formats/datawin/game_data.h"
#include "tests/support/test_game.h"

namespace windlass::engine {
namespace {

constexpr const char* loopback = "127.0.0.1";

/// A port on which nothing listens yet.
std::uint16_t free_port() {
  std::random_device random;
  while (true) {
    const auto port = static_cast<std::uint16_t>(20000 + random() % 10000);
    if (Socket(Socket::Protocol::Tcp, {loopback, port}).listen() &&
        Socket(Socket::Protocol::Udp, {loopback, port}).is_open()) {
      return port;
    }
  }
}

struct Peer : HeadlessPlatform {
  Peer(std::string_view script, std::uint16_t port, bool is_allowed = true)
      : game(std::make_shared<const formats::GameData>(testing::stage_game(
                 fmt::format("== port\nreturn {};\n{}", port, script), {2022, 3})),
             *this,
             {.save_folder = saves.path().string(),
              .strict = true,
              .allow_network = is_allowed,
              .local_address = loopback}) {
    game.start();
  }
  void print(std::string_view line) override { output += std::string(line) + '\n'; }
  void warn(std::string_view line) override { warnings += line; }

  std::string output, warnings;
  testing::ScratchFolder saves;
  Game game;
};

/// Steps until a peer has printed "done", or for some seconds.
void step_until_done(const Peer& waiting, const std::function<void()>& step) {
  for (int i = 0; i < 5000 && waiting.output.find("done") == std::string::npos; ++i) {
    step();
    std::this_thread::sleep_for(std::chrono::milliseconds(1));
  }
}

constexpr std::string_view echo_server = R"(
== obj_player_Create_0
server = network_create_server(network_socket_tcp, port(), 2);
== obj_player_Other_68
var kind = async_load[? "type"];
if (kind == network_type_connect) show_debug_message("joined from " + async_load[? "ip"]);
if (kind == network_type_disconnect) show_debug_message("done");
if (kind == network_type_data) network_send_packet(async_load[? "id"], async_load[? "buffer"], async_load[? "size"]);
)";

constexpr std::string_view talking_client = R"(
== obj_player_Create_0
socket = network_create_socket(network_socket_tcp);
network_connect_async(socket, "127.0.0.1", port());
== obj_player_Other_68
if (async_load[? "type"] == network_type_non_blocking_connect) {
  show_debug_message(async_load[? "succeeded"] ? "connected" : "done without");
  var buffer = buffer_create(4, buffer_fixed, 1);
  for (var i = 1; i <= 2; i++) {
    buffer_poke(buffer, 0, buffer_u32, i * 100);
    network_send_packet(socket, buffer, 4);
  }
} else {
  var number = buffer_read(async_load[? "buffer"], buffer_u32);
  show_debug_message(number);
  if (number == 200) network_destroy(socket);
}
)";

TEST(Network, TwoGamesExchangeWholePackets) {
  const std::uint16_t port = free_port();
  Peer server(echo_server, port), client(talking_client, port);
  step_until_done(server, [&] {
    server.game.step({});
    client.game.step({});
  });
  EXPECT_EQ(client.output, "connected\n100\n200\n");
  EXPECT_EQ(server.output, "joined from 127.0.0.1\ndone\n");
}

TEST(Network, AGameHearsFromItsOwnServerInTheStepAfterItConnected) {
  Peer peer(R"(
== obj_player_Create_0
network_create_server(network_socket_tcp, port(), 1);
show_debug_message(network_connect(network_create_socket(network_socket_tcp), "127.0.0.1", port()));
== obj_player_Other_68
if (async_load[? "type"] == network_type_connect) show_debug_message("joined");
)",
            free_port());
  peer.game.step({});
  EXPECT_EQ(peer.output, "0\njoined\n");
  EXPECT_EQ(peer.warnings, "");
}

TEST(Network, IsClosedUnlessAllowed) {
  const std::uint16_t port = free_port();
  Socket listener(Socket::Protocol::Tcp, {loopback, port});
  ASSERT_TRUE(listener.listen());
  Peer client(talking_client, port, false);
  client.game.step({});
  EXPECT_EQ(client.output, "done without\n");
  Endpoint caller;
  EXPECT_FALSE(listener.accept(caller).is_open());
}

TEST(Network, SendsDatagrams) {
  Peer alone(R"(
== obj_player_Create_0
network_create_socket_ext(network_socket_udp, port());
var buffer = buffer_create(8, buffer_fixed, 1);
buffer_write(buffer, buffer_string, "done");
network_send_udp(network_create_socket(network_socket_udp), "127.0.0.1", port(), buffer, 5);
== obj_player_Other_68
show_debug_message(buffer_read(async_load[? "buffer"], buffer_string) + string(async_load[? "size"]));
)",
             free_port());
  step_until_done(alone, [&] { alone.game.step({}); });
  EXPECT_EQ(alone.output, "done5\n");
}

TEST(Network, PostsToAWebServerButReadsNoFiles) {
  if (!HttpClient::make()) {
    GTEST_SKIP() << "libcurl is not installed";
  }
  const std::uint16_t port = free_port();
  Socket listener(Socket::Protocol::Tcp, {loopback, port}), connection;
  ASSERT_TRUE(listener.listen());
  const testing::ScratchFolder folder;
  Peer client(fmt::format(R"(
== obj_player_Create_0
http_get("file://{}");
== obj_player_Other_62
if (async_load[? "id"] == 0) {{
  show_debug_message(string(async_load[? "status"]) + async_load[? "result"]);
  http_post_string("http://127.0.0.1:" + string(port()) + "/scores", "score=7");
}} else {{
  show_debug_message(string(async_load[? "http_status"]) + async_load[? "response_headers"][? "Rank"] + async_load[? "result"]);
}})",
                          folder.write("private.txt", "private").string()),
              port);
  std::string request;
  step_until_done(client, [&] {
    client.game.step({});
    Endpoint caller;
    std::array<std::uint8_t, 512> room{};
    if (!connection.is_open()) {
      connection = listener.accept(caller);
    } else if (const std::size_t size = connection.receive(room).value_or(0); size > 0) {
      request += as_text(Bytes(room).first(size));
      if (request.ends_with("score=7")) {
        connection.send(
            as_bytes("HTTP/1.1 201 Created\r\nRank: third\r\nContent-Length: 4\r\n\r\ndone"));
      }
    }
  });
  EXPECT_TRUE(request.starts_with("POST /scores ")) << request;
  EXPECT_EQ(client.output, "-1\n201thirddone\n");
}

TEST(PacketStream, JoinsPacketsThatComeInPiecesAndRefusesAWrongGreeting) {
  PacketStream server(PacketStream::Role::Server), client(PacketStream::Role::Client);
  client.send(with_packet_header(as_bytes("early")));
  std::string heard;
  for (int round = 0; round < 3; ++round) {
    client.receive(std::exchange(server.outgoing, {}));
    for (const std::uint8_t byte : std::exchange(client.outgoing, {})) {
      server.receive({&byte, 1});
      if (const std::optional<Packet> packet = server.take_packet()) {
        heard += std::string(as_text(*packet)) + ';';
      }
    }
  }
  EXPECT_EQ(heard, "early;");

  PacketStream other(PacketStream::Role::Server);
  other.receive(as_bytes("GET / HTTP/1.1\r\nHost: a"));
  EXPECT_TRUE(other.is_broken());
}

TEST(Network, OpensNoSocketOnAnAddressThatIsNone) {
  EXPECT_FALSE(Socket(Socket::Protocol::Udp, {"127.0.0.x", 0}).is_open());
}

}  // namespace
}  // namespace windlass::engine
