package org.rokdeepc.fmi;

import java.nio.file.Path;

/** A master for {@link MasterDeathTest}: prints its worker's pid once that hangs in a step. */
final class HangingMaster {
  private HangingMaster() {}

  public static void main(String[] arguments) {
    FmuOptions options =
        FmuOptions.defaults()
            .withLog(line -> ProcessHandle.current().children().forEach(System.out::println));
    FmuInstance model = Fmu.open(Path.of(arguments[0])).instantiate(options);
    model.setStartValue("fault", arguments[1]);
    model.initialize(0);
    model.stepTo(1);
    model.stepTo(2);
  }
}
