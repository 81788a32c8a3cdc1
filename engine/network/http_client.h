#pragma once

#include <cstdint>
#include <memory>
#include <string>
#include <utility>
#include <vector>

namespace windlass::engine {

using HttpHeaders = std::vector<std::pair<std::string, std::string>>;

struct HttpRequest {
  std::string url;
  std::string method = "GET";
  HttpHeaders headers;
  std::string body;
  long connect_milliseconds = 60000;
};

struct HttpResponse {
  std::int32_t id = 0;
  /// 0 if no answer came.
  long status = 0;
  HttpHeaders headers;
  std::string body;
};

/// Makes http and https requests, and no others, while the game goes on.
class HttpClient {
 public:
  /// Null if libcurl is not installed, or its headers were not when Windlass was built.
  static std::unique_ptr<HttpClient> make();
  virtual ~HttpClient() = default;

  virtual void start(std::int32_t id, const HttpRequest& request) = 0;
  /// Moves all requests on, and gives those that have ended.
  virtual std::vector<HttpResponse> poll() = 0;
};

}  // namespace windlass::engine
