#include "base/events.hpp"

#include "base/text.hpp"
#include "support/check.hpp"

namespace descent::test {
namespace {

struct Tick {
  int count;
  DESCENT_EVENT("tick", count)
};

Events<int> ticks(int count, std::shared_ptr<int> done) {
  if (count < 0) throw std::domain_error("negative");
  for (int i = 0; i < count; ++i) {
    ++*done;
    co_yield Tick{i};
  }
  co_return count;
}

Events<int> ticksTwice(int first, int second, std::shared_ptr<int> done) {
  Events<int> early = ticks(first, done);
  Events<int> late = ticks(second, done);
  const int sum = co_await std::move(early);
  co_return sum + co_await std::move(late);
}

}  // namespace

TEST_CASE("Nested coroutines do one event's work at a time") {
  const auto done = std::make_shared<int>(0);
  Events<int> events = ticksTwice(2, 3, done);
  CHECK(*done == 0);
  for (int i = 1; i <= 5; ++i) {
    REQUIRE(events.next()->kind() == "tick");
    CHECK(*done == i);
  }
  CHECK_FALSE(events.next());
  CHECK(events.outcome() == 5);
}

TEST_CASE("Dropping a paused coroutine frees the ones inside it") {
  const auto done = std::make_shared<int>(0);
  {
    Events<int> events = ticksTwice(2, 3, done);
    events.next();
    CHECK(done.use_count() > 1);
  }
  CHECK(done.use_count() == 1);
}

TEST_CASE("An exception passes out through nested coroutines") {
  Events<int> events = ticksTwice(1, -1, std::make_shared<int>(0));
  CHECK(events.next());
  CHECK_FALSE(events.next());
  CHECK_THROWS_AS(events.outcome(), std::domain_error);
}

TEST_CASE("Eigen is vectorized") {
  const int packetSize = Eigen::internal::packet_traits<double>::size;
  CHECK(packetSize >= 2);
}

TEST_CASE("Sentences show numbers and lists plainly") {
  CHECK(show(1e-6) == "1e-6");
  CHECK(show(1234567) == "1.23e6");
  CHECK(listed({"a", "b", "c"}) == "a, b or c");
  CHECK(closest("tolerence", {"minStep", "tolerance"}) == "tolerance");
  CHECK(closest("colour", {"minStep", "tolerance"}).empty());
}

}  // namespace descent::test
