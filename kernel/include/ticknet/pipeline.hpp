// A bad network to test protocol code against: elements that delay, lose, limit and split packets of real bytes.
//
//     Pipeline pipeline;
//     auto& channel = pipeline.add(Channel({.delay = 20ms, .loss = 0.1}));
//     auto& end = pipeline.add(Endpoint());
//     channel >> end;
//     pipeline.send(channel, "hello");
//     pipeline.run();
//     std::optional<Packet> packet = end.receive();
#pragma once

#include <ticknet/real_time.hpp>
#include <ticknet/simulation.hpp>

#include <deque>
#include <functional>
#include <memory>
#include <optional>
#include <vector>

namespace ticknet {

namespace detail {
class PipelineImpl;
}

/// A stage of a pipeline. To write your own, override on_packet and call emit. Packets go from one element to the next
/// in no time; their payload() and sequence() are the user's, and their addresses mean nothing.
class Element {
 public:
  using Callback = std::function<void(Time now, const Packet& packet)>;

  /// `on_emit` is called for each packet that comes out.
  explicit Element(Callback on_emit = {}) : on_emit_(std::move(on_emit)) {}
  Element(Element&&) = default;
  Element& operator=(Element&&) = delete;
  virtual ~Element() = default;

  /// Makes `next` this element's next output. Returns it, so that they chain: `a >> b >> c`.
  Element& operator>>(Element& next);

  /// What became of the packets that entered a Channel or a Restrict.
  LinkCounters counters() const;

 protected:
  /// The default passes it on.
  virtual void on_packet(Time /*now*/, const Packet& packet) { emit(packet); }
  /// A link that packets cross before they reach on_packet. Its ends are filled in for it.
  virtual std::optional<LinkSpec> passage() const { return std::nullopt; }

  /// To every output.
  void emit(const Packet& packet);
  void emit(const Packet& packet, std::size_t output);
  std::size_t output_count() const { return outputs_.size(); }
  bool has_callback() const { return static_cast<bool>(on_emit_); }

  /// Runs the action that much later; at least 1 ns.
  void after(Time delay, std::function<void(Time now)> action);
  /// This element's own.
  Random& random() { return *random_; }

 private:
  friend class detail::PipelineImpl;

  Callback on_emit_;
  std::vector<Element*> outputs_;
  detail::PipelineImpl* pipeline_impl_ = nullptr;
  int index_ = 0;
  int link_ = -1;
  std::optional<Random> random_;
};

/// Delays, loses and reorders packets, at any rate. The models are those of a scenario's links.
class Channel : public Element {
 public:
  struct Options {
    Time delay{};
    /// With the shape, how the delay varies; 0 keeps it fixed.
    double jitter = 0;
    DelayShape shape = DelayShape::uniform;
    double loss = 0;
    std::optional<BurstLoss> burst{};
    std::optional<Reordering> reordering{};
  };

  explicit Channel(const Options& options, Callback on_emit = {}) : Element(std::move(on_emit)), options_(options) {}

 private:
  std::optional<LinkSpec> passage() const override;

  Options options_;
};

/// Holds packets to a rate, and drops those that find its queue full. A packet's bits include its 20-byte header.
class Restrict : public Element {
 public:
  struct Options {
    std::optional<std::int64_t> bits_per_second{};
    std::optional<double> packets_per_second{};
    Buffer queue{1000, Buffer::Unit::packets};
  };

  explicit Restrict(const Options& options, Callback on_emit = {}) : Element(std::move(on_emit)), options_(options) {}

 private:
  std::optional<LinkSpec> passage() const override;

  Options options_;
};

/// Sends each packet to all of its outputs.
class Broadcast : public Element {
  using Element::Element;
};

/// Merges whatever is connected to it.
class Gather : public Element {
  using Element::Element;
};

/// Sends each packet to the output that a rule picks, counted from 0 in the order they were connected.
class Scatter : public Element {
 public:
  using Rule = std::function<std::size_t(const Packet&)>;

  explicit Scatter(Rule rule, Callback on_emit = {}) : Element(std::move(on_emit)), rule_(std::move(rule)) {}

 private:
  void on_packet(Time /*now*/, const Packet& packet) override { emit(packet, rule_(packet)); }

  Rule rule_;
};

/// Where packets end up: in its callback if it has one, and otherwise in a queue that any thread can receive from.
class Endpoint : public Element {
 public:
  using Element::Element;

  /// The next packet, waiting up to `patience` of real time for it.
  std::optional<Packet> receive(Time patience = {});

 private:
  struct Mailbox {
    std::mutex mutex;
    std::condition_variable filled;
    std::deque<Packet> packets;
  };

  void on_packet(Time now, const Packet& packet) override;

  std::unique_ptr<Mailbox> mailbox_ = std::make_unique<Mailbox>();
};

/// Owns elements, and runs them on a Simulation with exact timing. Add and connect them all before the first send.
class Pipeline {
 public:
  explicit Pipeline(const SimulationOptions& options = {});
  Pipeline(const Pipeline&) = delete;
  Pipeline& operator=(const Pipeline&) = delete;
  ~Pipeline();

  template <std::derived_from<Element> Kind>
  Kind& add(Kind element) {
    return static_cast<Kind&>(adopt(std::make_unique<Kind>(std::move(element))));
  }

  /// Puts a packet into an element at that time, or at once. It works from a callback too, and in real time from any
  /// thread; there, the time is always now.
  void send(Element& into, Payload payload, Time at = {});

  void run_until(Time time);
  /// Until nothing is left to happen. More can be sent afterwards.
  void run();
  Time now();

  /// From here on it runs by itself, in real time, until stop().
  void start_real_time();
  Lateness stop();

 private:
  Element& adopt(std::unique_ptr<Element> element);
  Simulation& idle_simulation();

  std::unique_ptr<detail::PipelineImpl> pipeline_impl_;
  std::unique_ptr<RealTime> real_time_;
};

}  // namespace ticknet
