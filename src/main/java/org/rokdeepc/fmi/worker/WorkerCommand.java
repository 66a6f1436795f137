package org.rokdeepc.fmi.worker;

import com.sun.jna.Platform;
import java.io.File;
import java.net.URISyntaxException;
import java.nio.file.Path;
import java.security.CodeSource;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.hipparchus.linear.RealVector;
import org.javafmi.proxy.FmiProxy;
import org.rokdeepc.fmi.engine.Launch;
import org.rokdeepc.fmi.engine.Launchable;

/** The command line and the environment of a worker process. */
final class WorkerCommand {
  private static final List<String> JVM_FLAGS =
      List.of(
          "-XX:+UseSerialGC",
          "-XX:-UsePerfData",
          "-XX:-CreateCoredumpOnCrash",
          "-XX:-UseDynamicNumberOfCompilerThreads",
          "-XX:CICompilerCount=2",
          "-Xms8m",
          // By default these reserve 1.25 GB of addresses, which a limit on them may not allow.
          "-XX:CompressedClassSpaceSize=32m",
          "-XX:ReservedCodeCacheSize=32m",
          "--enable-native-access=ALL-UNNAMED",
          // This spares JNA a run of ldconfig.
          "-Djna.platform.library.path=",
          "-Djna.encoding=UTF-8");

  private WorkerCommand() {}

  static ProcessBuilder of(Launchable launch, String address, Path folder, Path scratch) {
    List<String> command = new ArrayList<>();
    command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
    command.addAll(JVM_FLAGS);
    if (launch.models().size() == 1 && launch.models().get(0).isCoSimulation()) {
      // There is no Java code worth the optimising compiler's time.
      command.add("-XX:TieredStopAtLevel=1");
    }
    command.add("-Djna.tmpdir=" + folder);
    command.addAll(List.of("-cp", classPath(launch), Worker.class.getName()));
    command.addAll(List.of(address, folder.toString(), scratch.toString()));
    ProcessBuilder builder = new ProcessBuilder(command);
    adjust(builder.environment());
    return builder.redirectErrorStream(true);
  }

  /** Drops JVM options meant for the master, and sets the C numeric locale but keeps the rest. */
  static void adjust(Map<String, String> environment) {
    environment
        .keySet()
        .removeAll(Set.of("JAVA_TOOL_OPTIONS", "JDK_JAVA_OPTIONS", "_JAVA_OPTIONS"));
    String overriding = environment.remove("LC_ALL");
    if (overriding != null && !overriding.isEmpty()) {
      environment.keySet().removeIf(name -> name.startsWith("LC_"));
      environment.put("LANG", overriding);
    }
    environment.put("LC_NUMERIC", "C");
  }

  /** Where the needed classes really came from, which java.class.path does not always say. */
  private static String classPath(Launchable launch) {
    Set<String> entries = new LinkedHashSet<>();
    entries.add(origin(Worker.class));
    entries.add(origin(Platform.class));
    if (!launch.models().stream().allMatch(Launch::isCoSimulation)) {
      entries.add(origin(RealVector.class));
    }
    if (launch.models().stream().anyMatch(Launch::javaFmi)) {
      entries.add(origin(FmiProxy.class));
    }
    return String.join(File.pathSeparator, entries);
  }

  private static String origin(Class<?> type) {
    CodeSource source = type.getProtectionDomain().getCodeSource();
    try {
      if (source != null && source.getLocation().getProtocol().equals("file")) {
        return new File(source.getLocation().toURI()).getPath();
      }
    } catch (URISyntaxException | IllegalArgumentException e) {
      // An unusual class loader: the master's own class path is the best guess.
    }
    return Stream.of(System.getProperty("java.class.path").split(File.pathSeparator))
        .map(entry -> new File(entry).getAbsolutePath())
        .collect(Collectors.joining(File.pathSeparator));
  }
}
