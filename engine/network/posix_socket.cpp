#include <arpa/inet.h>
#include <fcntl.h>
#include <netdb.h>
#include <netinet/in.h>
#include <netinet/tcp.h>
#include <poll.h>
#include <sys/socket.h>
#include <unistd.h>

#include <array>
#include <cerrno>

#include "engine/network/socket.h"

namespace windlass::engine {
namespace {

sockaddr_in native_address(const Endpoint& endpoint) {
  sockaddr_in address{.sin_family = AF_INET, .sin_port = htons(endpoint.port)};
  inet_pton(AF_INET, endpoint.address.c_str(), &address.sin_addr);
  return address;
}

Endpoint endpoint_of(const sockaddr_in& address) {
  std::array<char, INET_ADDRSTRLEN> text{};
  inet_ntop(AF_INET, &address.sin_addr, text.data(), text.size());
  return {text.data(), ntohs(address.sin_port)};
}

sockaddr* generic(sockaddr_in& address) { return reinterpret_cast<sockaddr*>(&address); }
int descriptor(std::intptr_t handle) { return static_cast<int>(handle); }
bool would_block() { return errno == EAGAIN || errno == EINTR; }

void switch_on(int socket, int level, int option) {
  const int on = 1;
  setsockopt(socket, level, option, &on, sizeof on);
}

void prepare_descriptor(int socket, Socket::Protocol protocol) {
  fcntl(socket, F_SETFL, O_NONBLOCK);
  fcntl(socket, F_SETFD, FD_CLOEXEC);
  if (protocol == Socket::Protocol::Tcp) {
    switch_on(socket, IPPROTO_TCP, TCP_NODELAY);
    // Lets a server start again at once, as on Windows.
    switch_on(socket, SOL_SOCKET, SO_REUSEADDR);
  } else {
    switch_on(socket, SOL_SOCKET, SO_BROADCAST);
  }
}

}  // namespace

std::string resolve_host(const std::string& name) {
  const addrinfo wanted{.ai_family = AF_INET};
  addrinfo* found = nullptr;
  if (getaddrinfo(name.c_str(), nullptr, &wanted, &found) != 0) {
    return {};
  }
  std::string address = endpoint_of(*reinterpret_cast<sockaddr_in*>(found->ai_addr)).address;
  freeaddrinfo(found);
  return address;
}

Socket::Socket(Protocol protocol, const Endpoint& local)
    : handle_(socket(AF_INET, protocol == Protocol::Tcp ? SOCK_STREAM : SOCK_DGRAM, 0)) {
  if (!is_open()) {
    return;
  }
  prepare_descriptor(descriptor(handle_), protocol);
  sockaddr_in address = native_address(local);
  if (endpoint_of(address).address != local.address ||
      bind(descriptor(handle_), generic(address), sizeof address) != 0) {
    close(descriptor(std::exchange(handle_, -1)));
  }
}

Socket::~Socket() {
  if (is_open()) {
    close(descriptor(handle_));
  }
}

bool Socket::listen() { return ::listen(descriptor(handle_), SOMAXCONN) == 0; }

Socket Socket::accept(Endpoint& peer) {
  sockaddr_in address{};
  socklen_t size = sizeof address;
  Socket accepted;
  accepted.handle_ = ::accept(descriptor(handle_), generic(address), &size);
  if (accepted.is_open()) {
    prepare_descriptor(descriptor(accepted.handle_), Protocol::Tcp);
    peer = endpoint_of(address);
  }
  return accepted;
}

bool Socket::begin_connecting(const Endpoint& peer) {
  sockaddr_in address = native_address(peer);
  return connect(descriptor(handle_), generic(address), sizeof address) == 0 ||
         errno == EINPROGRESS;
}

Socket::Progress Socket::await_connection(int milliseconds) {
  pollfd watched{.fd = descriptor(handle_), .events = POLLOUT};
  if (poll(&watched, 1, milliseconds) <= 0) {
    return Progress::Waiting;
  }
  int error = 0;
  socklen_t size = sizeof error;
  const bool is_known = getsockopt(watched.fd, SOL_SOCKET, SO_ERROR, &error, &size) == 0;
  return is_known && error == 0 && (watched.revents & POLLHUP) == 0 ? Progress::Done
                                                                    : Progress::Failed;
}

std::optional<std::size_t> Socket::send(Bytes bytes) {
  const ssize_t sent = ::send(descriptor(handle_), bytes.data(), bytes.size(), MSG_NOSIGNAL);
  if (sent < 0) {
    return would_block() ? std::optional<std::size_t>(0) : std::nullopt;
  }
  return sent;
}

std::optional<std::size_t> Socket::receive(std::span<std::uint8_t> room) {
  const ssize_t received = recv(descriptor(handle_), room.data(), room.size(), 0);
  if (received <= 0) {
    return received < 0 && would_block() ? std::optional<std::size_t>(0) : std::nullopt;
  }
  return received;
}

bool Socket::send_datagram(Bytes bytes, const Endpoint& peer) {
  sockaddr_in address = native_address(peer);
  return sendto(descriptor(handle_), bytes.data(), bytes.size(), 0, generic(address),
                sizeof address) >= 0;
}

std::optional<std::size_t> Socket::receive_datagram(std::span<std::uint8_t> room, Endpoint& peer) {
  sockaddr_in address{};
  socklen_t size = sizeof address;
  const ssize_t received =
      recvfrom(descriptor(handle_), room.data(), room.size(), 0, generic(address), &size);
  if (received < 0) {
    return std::nullopt;
  }
  peer = endpoint_of(address);
  return received;
}

}  // namespace windlass::engine
