package org.rokdeepc.scenario;

import static org.rokdeepc.scenario.yaml.YamlWriter.number;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.rokdeepc.control.Channel;
import org.rokdeepc.control.ControllerSettings;
import org.rokdeepc.control.Method;
import org.rokdeepc.kernel.Kernel;

/**
 * The settings that a scenario leaves to be chosen, by the value {@code auto}. Until they are, the
 * scenario holds their defaults in their place.
 */
public final class Auto {
  static final String WORD = "auto";

  /** The keys of {@code controller} that may be {@code auto}. */
  public enum Key {
    PAST_WINDOW("pastWindow"),
    /** Leaves the kernel's parameters open too. */
    KERNEL_TYPE("kernel.type"),
    KERNEL_SIGMA2("kernel.sigma2"),
    KERNEL_DEGREE("kernel.degree"),
    KERNEL_OFFSET("kernel.offset"),
    GAMMA("gamma"),
    LAMBDA_K("lambdaK"),
    LAMBDA_G("lambdaG"),
    /** The gains of a PID, and its pairing unless that is given. */
    LOOPS("loops");

    private final String path;

    Key(String key) {
      path = "controller." + key;
    }

    /** As it stands under {@code controller}. */
    public String word() {
      return path.substring(path.indexOf('.') + 1);
    }
  }

  private final Set<String> open = new LinkedHashSet<>();
  private final Set<String> notOverridden = new LinkedHashSet<>();
  private final Map<String, String> signalPaths = new LinkedHashMap<>();

  private boolean hasType;
  private boolean hasHorizon;

  Auto() {}

  public boolean isEmpty() {
    return !hasType && !hasKeys();
  }

  /** Whether any setting is open, beside the type. */
  public boolean hasKeys() {
    return !open.isEmpty();
  }

  /** Whether the kind of controller is open. Narx-mpc stands in for it. */
  public boolean hasType() {
    return hasType;
  }

  /** Whether the choice of the type may lengthen the horizon. */
  public boolean hasHorizon() {
    return hasHorizon;
  }

  void noteHorizon() {
    hasHorizon = true;
  }

  void noteType() {
    hasType = true;
  }

  public boolean has(Key key) {
    return open.contains(key.path);
  }

  /** Whether the kernel's type or any of its parameters is open. */
  public boolean hasKernel() {
    return open.stream().anyMatch(path -> path.startsWith("controller.kernel."));
  }

  public boolean hasOffset(Channel signal) {
    return open.contains(pathOf(signal, "offset"));
  }

  public boolean hasScale(Channel signal) {
    return open.contains(pathOf(signal, "scale"));
  }

  /** Notes a key that may be {@code auto}. */
  void note(String path, boolean isAuto, boolean isOverridden) {
    if (isAuto) {
      open.add(path);
    } else if (!isOverridden) {
      notOverridden.add(path);
    }
  }

  void noteSignal(String name, String path) {
    signalPaths.put(name, path);
  }

  /** The assignments that open the controller's keys and these signals', but for overrides. */
  List<String> opening(List<Channel> signals) {
    List<String> paths = new ArrayList<>();
    for (Key key : Key.values()) {
      paths.add(key.path);
    }
    signals.forEach(each -> paths.addAll(List.of(pathOf(each, "offset"), pathOf(each, "scale"))));
    return paths.stream().filter(notOverridden::contains).map(path -> path + "=" + WORD).toList();
  }

  /** The assignments that give these signals' open keys their values. */
  List<String> fixing(List<Channel> signals) {
    Map<String, Object> values = new LinkedHashMap<>();
    for (Channel signal : signals) {
      values.put(pathOf(signal, "offset"), signal.offset());
      values.put(pathOf(signal, "scale"), signal.scale());
    }
    return assignmentsOfOpen(values);
  }

  /** The assignments that give the controller's open keys their values. */
  public List<String> fixing(ControllerSettings chosen) {
    Map<String, Object> values = new LinkedHashMap<>();
    values.put(Key.PAST_WINDOW.path, chosen.pastWindow());
    for (Key key : List.of(Key.LAMBDA_K, Key.LAMBDA_G)) {
      values.put(key.path, chosen.method().penalties().getOrDefault(key.word(), Double.NaN));
    }
    List<String> assignments = new ArrayList<>();
    if (chosen.method() instanceof Method.Kernelized method) {
      values.put(Key.GAMMA.path, method.gamma());
      if (hasKernel()) {
        assignments.add("controller.kernel=" + spell(method.kernel()));
      }
    }
    assignments.addAll(assignmentsOfOpen(values));
    return assignments;
  }

  private List<String> assignmentsOfOpen(Map<String, Object> values) {
    return values.entrySet().stream()
        .filter(value -> open.contains(value.getKey()))
        .map(value -> value.getKey() + "=" + spelt(value.getValue()))
        .toList();
  }

  private static String spelt(Object value) {
    return value instanceof Double real ? number(real) : value.toString();
  }

  private String pathOf(Channel signal, String key) {
    return signalPaths.get(signal.name()) + "." + key;
  }

  /** A kernel as the value of {@code controller.kernel}. */
  public static String spell(Kernel kernel) {
    if (kernel instanceof Kernel.Gaussian gaussian) {
      return "{type: gaussian, sigma2: " + number(gaussian.sigma2()) + "}";
    }
    if (kernel instanceof Kernel.Exponential exponential) {
      return "{type: exponential, sigma2: " + number(exponential.sigma2()) + "}";
    }
    if (kernel instanceof Kernel.InputLinear inputLinear) {
      return "{type: input-linear, sigma2: " + number(inputLinear.sigma2()) + "}";
    }
    if (kernel instanceof Kernel.Polynomial polynomial) {
      return "{type: polynomial, degree: %s, offset: %s}"
          .formatted(polynomial.degree(), number(polynomial.offset()));
    }
    return "linear";
  }
}
