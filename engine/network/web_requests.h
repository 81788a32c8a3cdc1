#pragma once

#include <deque>
#include <map>

#include "engine/network/http_client.h"
#include "vm/core/host.h"

namespace windlass::engine {

class Game;

/// The requests that a game has under way. Like its sockets, they are no part of a save state.
class WebRequests : public vm::MachineState {
 public:
  struct Destination {
    /// A file of the sandbox, or a buffer. With neither, the answer is the event's `result`.
    std::string file;
    std::int32_t buffer = -1;
  };

  explicit WebRequests(vm::Host& host);

  /// Gives the id that its event will have. Unless the network is allowed, the request fails.
  std::int32_t start(HttpRequest request, Destination destination);
  /// Once a step: fires the HTTP event of each request that has ended.
  void poll();

  long connect_milliseconds = 60000;

 private:
  struct Pending {
    std::string url;
    Destination destination;
  };

  void fire(const HttpResponse& response, const Pending& request);

  Game& game_;
  std::unique_ptr<HttpClient> client_;
  std::map<std::int32_t, Pending> pending_;
  std::deque<HttpResponse> ended_;
};

/// The frame's phase for sockets and requests. It does nothing unless the network is allowed.
void poll_network(Game& game);

}  // namespace windlass::engine
