package org.rokdeepc.fmi.system;

import static java.util.stream.Collectors.joining;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.BiFunction;
import java.util.function.IntPredicate;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.rokdeepc.cosim.Progress;
import org.rokdeepc.fmi.engine.CallFailure;
import org.rokdeepc.fmi.engine.Engine;
import org.rokdeepc.fmi.engine.Launch;
import org.rokdeepc.fmi.engine.Monitor;
import org.rokdeepc.fmi.engine.Slot;
import org.rokdeepc.fmi.engine.SplitAccess;
import org.rokdeepc.fmi.engine.Values;
import org.rokdeepc.fmi.system.SystemLaunch.Address;
import org.rokdeepc.support.InvalidInputException;
import org.rokdeepc.support.Numbers;

/**
 * Couples its components by the Jacobi scheme: all take a step with their inputs held, and then the
 * couplings pass their values on, in the order of the direct feedthroughs.
 */
final class SystemEngine implements Engine {
  private static final int MOST_START_ROUNDS = 200;
  private static final double MOST_COUPLING_STEPS = 1e7;

  /** A step that is this little longer than a whole number of coupling steps takes no more. */
  private static final double STEP_SLACK = 1e-6;

  private final SystemLaunch launch;
  private final List<Engine> members = new ArrayList<>();

  /** The values of the connectors of systems, which belong to no FMU. */
  private final Map<Slot, Values> connectors = new HashMap<>();

  private Transfer[] transfers = {};
  private double time = Double.NaN;
  private boolean running;

  /** Whether something was set that the couplings have yet to pass on. */
  private boolean stale;

  SystemEngine(SystemLaunch launch, BiFunction<Launch, Monitor, Engine> starter, Monitor monitor) {
    this.launch = launch;
    try {
      for (Launch model : launch.models()) {
        members.add(starter.apply(model, monitor));
      }
    } catch (InvalidInputException e) {
      closeAll(false);
      throw e.at(launch.models().get(members.size()).component());
    } catch (RuntimeException e) {
      closeAll(false);
      throw e;
    }
  }

  @Override
  public Access prepare(List<Slot> slots) {
    record Group(int component, boolean feedsCoupling) {}
    return SplitAccess.of(
        slots,
        slot -> new Group(address(slot).component(), feedsCoupling(slot)),
        this::prepareGroup);
  }

  private Access prepareGroup(List<Slot> slots) {
    Access access = prepareInOne(slots);
    boolean feedsCoupling = feedsCoupling(slots.get(0));
    return new Access() {
      @Override
      public void read(Values into) {
        refresh();
        access.read(into);
      }

      @Override
      public void write(Values values) {
        if (feedsCoupling) {
          access.writeThrough(values);
          stale = running;
        } else {
          access.write(values);
        }
      }
    };
  }

  @Override
  public void configure(boolean enter) {
    members.forEach(member -> member.configure(enter));
  }

  /** The parameters of systems reach the FMUs first, as some read theirs only on entering. */
  @Override
  public void enterInitialization(double startTime, double stopTime) {
    time = startTime;
    transfers = launch.order().couplings().stream().map(this::transfer).toArray(Transfer[]::new);
    for (Transfer transfer :
        select(coupling -> coupling.isParameter() && source(coupling).isConnector())) {
      transfer.pass(time, true);
    }
    members.forEach(member -> member.enterInitialization(startTime, stopTime));
  }

  @Override
  public void exitInitialization() {
    Predicate<Address> readEarly =
        source -> source.isConnector() || hasInitializationMode(source.component());
    settleStart(select(coupling -> readEarly.test(source(coupling))));
    initializeMembers(member -> !hasInitializationMode(member));
    settleStart(transfers);
    initializeMembers(this::hasInitializationMode);
    transfers = select(coupling -> coupling.timing() != Coupling.Timing.AT_START);
    running = true;
    exchange();
  }

  @Override
  public Progress stepTo(double end) {
    refresh();
    double start = time;
    double count = Math.max(1, Math.ceil((end - start) / launch.couplingStep() - STEP_SLACK));
    if (count > MOST_COUPLING_STEPS) {
      throw new InvalidInputException(
          "A step of %s s takes more than ten million coupling steps of %s s. Lengthen those."
              .formatted(Numbers.brief(end - start), Numbers.brief(launch.couplingStep())));
    }
    for (int k = 1; k <= count; k++) {
      time = k == count ? end : start + k * ((end - start) / count);
      double endedAt = Double.POSITIVE_INFINITY;
      for (int i = 0; i < members.size(); i++) {
        Progress progress = members.get(i).stepTo(time);
        endedAt = progress.terminated() ? Math.min(endedAt, progress.time()) : endedAt;
      }
      if (Double.isFinite(endedAt)) {
        return new Progress(endedAt, true);
      }
      exchange();
    }
    return new Progress(end, false);
  }

  @Override
  public void close(boolean terminate) {
    List<CallFailure> failures = closeAll(terminate);
    if (!failures.isEmpty()) {
      throw failures.get(0);
    }
  }

  private List<CallFailure> closeAll(boolean terminate) {
    List<CallFailure> failures = new ArrayList<>();
    for (Engine member : members) {
      try {
        member.close(terminate);
      } catch (CallFailure failure) {
        failures.add(failure);
      }
    }
    return failures;
  }

  /** FMI 1.0 has none, and gives no values before it is initialised. */
  private boolean hasInitializationMode(int member) {
    return launch.models().get(member).version() > 1;
  }

  private void initializeMembers(IntPredicate chosen) {
    IntStream.range(0, members.size())
        .filter(chosen)
        .forEach(i -> members.get(i).exitInitialization());
  }

  private void refresh() {
    if (stale) {
      exchange();
    }
  }

  /** Without a true loop, each round settles at least one more coupling. */
  private void exchange() {
    stale = false;
    if (launch.order().circular()) {
      settle(transfers, transfers.length, false, "form an algebraic loop");
      return;
    }
    for (Transfer transfer : transfers) {
      transfer.pass(time, false);
    }
  }

  /** A start in the steady state can make any output depend on any input, so loops are common. */
  private void settleStart(Transfer[] chosen) {
    int rounds = Math.max(MOST_START_ROUNDS, chosen.length);
    settle(chosen, rounds, true, "form an algebraic loop, and find no common start");
  }

  private void settle(Transfer[] chosen, int rounds, boolean starting, String problem) {
    List<Transfer> moving = new ArrayList<>();
    for (int round = 0; round <= rounds; round++) {
      moving.clear();
      for (Transfer transfer : chosen) {
        if (transfer.pass(time, starting)) {
          moving.add(transfer);
        }
      }
      if (moving.isEmpty()) {
        return;
      }
    }
    String labels =
        moving.stream().map(transfer -> transfer.coupling.label()).collect(joining(", "));
    throw new CallFailure(
        "the connections " + labels, time, problem + ". Put a filter or a delay in it");
  }

  private Transfer[] select(Predicate<Coupling> wanted) {
    return Stream.of(transfers).filter(t -> wanted.test(t.coupling)).toArray(Transfer[]::new);
  }

  private Transfer transfer(Coupling coupling) {
    return new Transfer(coupling, prepareInOne(coupling.from()), prepareInOne(coupling.to()));
  }

  private Address address(Slot slot) {
    return launch.addresses().get(slot.valueReference());
  }

  private Address source(Coupling coupling) {
    return address(coupling.from().get(0));
  }

  private boolean feedsCoupling(Slot slot) {
    return launch.feeding().contains(slot.valueReference());
  }

  /** For slots that all belong to one component, or all to the connectors. */
  private Access prepareInOne(List<Slot> slots) {
    Address address = address(slots.get(0));
    return address.isConnector()
        ? prepareConnectors(slots)
        : members.get(address.component()).prepare(slots.stream().map(this::inComponent).toList());
  }

  private Slot inComponent(Slot slot) {
    Slot own = Objects.requireNonNull(address(slot).slot());
    return new Slot(own.type(), own.valueReference(), slot.size(), slot.index(), own.clocks());
  }

  private Access prepareConnectors(List<Slot> slots) {
    Values[] own =
        slots.stream()
            .map(slot -> connectors.computeIfAbsent(slot, unused -> Values.ofSize(1)))
            .toArray(Values[]::new);
    return new Access() {
      @Override
      public void read(Values into) {
        for (int i = 0; i < own.length; i++) {
          own[i].copy(0, into, i);
        }
      }

      @Override
      public void write(Values values) {
        for (int i = 0; i < own.length; i++) {
          values.copy(i, own[i], 0);
        }
      }
    };
  }
}
