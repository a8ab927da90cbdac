#pragma once

#include <exception>
#include <optional>
#include <utility>

#include "base/event.hpp"

// libc++ 13, which Debian 12's Emscripten ships, has only the technical specification's header.
#if __has_include(<coroutine>)
#include <coroutine>
namespace descent {
namespace coro = std;
}
#else
#include <experimental/coroutine>
namespace descent {
namespace coro = std::experimental;
}
#endif

namespace descent {

/// What a chain of nested coroutines shares: who runs next, and what was last yielded.
struct EventChannel {
  coro::coroutine_handle<> innermost;
  std::optional<Event> event;
};

/// A coroutine that yields events and ends with an `Outcome`.
///
/// `co_await inner(...)` passes the inner coroutine's events on and gives its outcome. Destroying
/// the outermost one drops the whole chain, wherever it is paused.
template <class Outcome>
class [[nodiscard]] Events {
 public:
  struct promise_type;
  using Handle = coro::coroutine_handle<promise_type>;

  struct promise_type {
    EventChannel own;
    EventChannel* channel = &own;
    coro::coroutine_handle<> caller;
    std::optional<Outcome> outcome;
    std::exception_ptr error;

    promise_type() {
    }  // NOLINT(modernize-use-equals-default): an aggregate would take the arguments

    Events get_return_object() {
      own.innermost = Handle::from_promise(*this);
      return Events(Handle::from_promise(*this));
    }
    coro::suspend_always initial_suspend() noexcept { return {}; }
    coro::suspend_always final_suspend() noexcept {
      channel->innermost = caller;
      return {};
    }
    template <class Payload>
    coro::suspend_always yield_value(const Payload& payload) {
      channel->event = Event::of(payload);
      return {};
    }
    void return_value(Outcome value) { outcome = std::move(value); }
    void unhandled_exception() { error = std::current_exception(); }
  };

  Events(Events&& other) noexcept : handle_(std::exchange(other.handle_, nullptr)) {}
  Events(const Events&) = delete;
  Events& operator=(const Events&) = delete;
  Events& operator=(Events&&) = delete;
  ~Events() {
    if (handle_) handle_.destroy();
  }

  /// Runs to the next event, or to the end. A loop resumes each coroutine in turn, because
  /// WebAssembly has no tail call for one to hand over to another.
  std::optional<Event> next() {
    EventChannel& channel = handle_.promise().own;
    channel.event.reset();
    while (channel.innermost && !channel.event) channel.innermost.resume();
    return channel.event;
  }

  /// Valid once `next` has given nothing. Rethrows what the coroutine threw.
  Outcome outcome() {
    if (handle_.promise().error) std::rethrow_exception(handle_.promise().error);
    return std::move(*handle_.promise().outcome);
  }

  bool await_ready() const noexcept { return false; }
  template <class CallerPromise>
  void await_suspend(coro::coroutine_handle<CallerPromise> caller) noexcept {
    promise_type& promise = handle_.promise();
    promise.caller = caller;
    promise.channel = caller.promise().channel;
    promise.channel->innermost = handle_;
  }
  Outcome await_resume() { return outcome(); }

 private:
  explicit Events(Handle handle) : handle_(handle) {}

  Handle handle_;
};

}  // namespace descent
