#include <emscripten/bind.h>
#include <malloc.h>

#include <deque>
#include <nlohmann/json.hpp>

#include "catalogue/queries.hpp"
#include "catalogue/solver.hpp"
#include "packed_writer.hpp"

namespace descent {
namespace {

using emscripten::val;

val viewOf(std::span<const double> values) {
  return val(emscripten::typed_memory_view(values.size(), values.data()));
}

/// One exchange with JavaScript: a query, or a run from start to end.
///
/// A call returns packed values that last until the next call, or a string if it failed.
class Session {
 public:
  /// Room for a typed array, which the next request refers to as {"$bulk": its position}.
  val reserve(std::size_t count) {
    return guarded([&] {
      auto& bytes = bulk_.emplace_back(count * sizeof(double));
      return viewOf({reinterpret_cast<double*>(bytes.data()), count});
    });
  }

  /// Makes the next request's problem a function in JavaScript. `call(order, x)` evaluates its
  /// derivative of that order, and is false if that threw. `copy(out)` then fetches the numbers.
  /// They are two steps because the function may grow the memory, which ends every view of it.
  void useFunctions(val call, val copy, bool hasGradient, bool hasHessian) {
    const auto derivative = [call, copy](int order) {
      return [call, copy, order](std::span<const double> x, std::span<double> out) {
        if (!call(order, viewOf(x)).as<bool>()) throw std::runtime_error("The function threw.");
        copy(viewOf(out));
      };
    };
    callbacks_.value = [evaluate = derivative(0)](std::span<const double> x) {
      double f = 0;
      evaluate(x, {&f, 1});
      return f;
    };
    if (hasGradient) callbacks_.gradient = derivative(1);
    if (hasHessian) callbacks_.hessian = derivative(2);
  }

  val ask(const std::string& query, const std::string& request) {
    return reply([&] {
      if (callbacks_.value) return answerEvaluate(Field(parse(request)), callbacks_, out_);
      answer(query, Field(parse(request)), out_);
    });
  }

  val start(const std::string& spec) {
    return reply([&] { solver_.emplace(Field(parse(spec)), callbacks_); });
  }

  /// An array of the next `count` events, which is shorter at the end of the run.
  /// An outline has only those that move the point, and the inner events of the last iteration.
  val events(int count, bool outline) {
    return reply([&] {
      out_.beginArray();
      for (auto kept = out_.place(); count > 0 && solver_->step();) {
        const std::string_view kind = solver_->event().kind();
        const bool counts = !outline || kind == "iterate" || kind == "coordinate";
        if (counts && !solver_->state().done()) out_.rewind(kept);
        solver_->writeEvent(out_);
        if (!counts) continue;
        kept = out_.place();
        --count;
      }
      out_.end();
    });
  }

  /// Passes over `count` events unseen, and says whether there are more.
  val skip(int count) {
    return reply([&] {
      while (count > 0 && solver_->step()) --count;
      out_.boolean(count == 0);
    });
  }

  val result() {
    return reply([&] {
      // Growing by doubling would make a wide path's result the peak of its fit's memory.
      const SolverState& state = solver_->state();
      out_.reserve((state.path().lambdas.size() + 4) * (state.x().size() + 16));
      solver_->writeResult(out_);
    });
  }

 private:
  template <class Work>
  static val guarded(const Work& work) {
    try {
      return work();
    } catch (const std::bad_alloc&) {
      return val("The problem is too large for the memory that is available.");
    } catch (const std::exception& error) {
      return val(std::string(error.what()));
    }
  }

  template <class Work>
  val reply(const Work& work) {
    return guarded([&] {
      out_.clear();
      work();
      return viewOf(out_.packed());
    });
  }

  nlohmann::json parse(const std::string& text) {
    nlohmann::json root = nlohmann::json::parse(text);
    std::vector<nlohmann::json*> unvisited = {&root};
    while (!bulk_.empty() && !unvisited.empty()) {
      nlohmann::json& value = *unvisited.back();
      unvisited.pop_back();
      if (value.contains("$bulk")) {
        value = nlohmann::json::binary(std::move(bulk_.at(value["$bulk"].get<std::size_t>())));
      } else if (value.is_structured()) {
        for (nlohmann::json& child : value) unvisited.push_back(&child);
      }
    }
    return root;
  }

  std::deque<std::vector<std::uint8_t>> bulk_;
  detail::Callbacks callbacks_;
  std::optional<Solver> solver_;
  PackedWriter out_;
};

int bytesInUse() {
  return static_cast<int>(mallinfo().uordblks);
}

int packetSize() {
  return Eigen::internal::packet_traits<double>::size;
}

}  // namespace

EMSCRIPTEN_BINDINGS(descent) {
  emscripten::class_<Session>("Session")
      .constructor<>()
      .function("reserve", &Session::reserve)
      .function("useFunctions", &Session::useFunctions)
      .function("ask", &Session::ask)
      .function("start", &Session::start)
      .function("events", &Session::events)
      .function("skip", &Session::skip)
      .function("result", &Session::result);
  emscripten::function("bytesInUse", &bytesInUse);
  emscripten::function("packetSize", &packetSize);
}

}  // namespace descent
