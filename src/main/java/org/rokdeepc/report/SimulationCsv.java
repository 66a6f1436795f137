package org.rokdeepc.report;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.OutputStream;
import java.io.PrintStream;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.apache.commons.io.function.IORunnable;
import org.jspecify.annotations.Nullable;
import org.rokdeepc.fmi.Variable;
import org.rokdeepc.fmi.VariableType;
import org.rokdeepc.report.format.CsvWriter;
import org.rokdeepc.simulation.ResultRow;
import org.rokdeepc.support.OutputFile;
import org.rokdeepc.support.RunFailedException;

/** Writes a simulation's rows as they come. Only whole rows reach the file. */
public final class SimulationCsv implements Consumer<ResultRow>, AutoCloseable {
  private static final int BUFFER_CHARS = 1 << 16;
  private static final long FLUSH_NANOS = 500_000_000;

  private final List<VariableType> types;
  private final Optional<OutputFile> file;
  private final PrintStream console;
  private final StringBuilder buffer = new StringBuilder();
  private final CsvWriter csv;
  private @Nullable OutputStream stream;
  private long lastFlush = System.nanoTime();
  private boolean unwritten;

  /** Writes to the file, from the first row on, or to the console if there is none. */
  public SimulationCsv(List<Variable> variables, Optional<OutputFile> file, PrintStream console) {
    this.file = file;
    this.console = console;
    types = variables.stream().map(Variable::type).toList();
    try {
      Stream<String> names = variables.stream().map(Variable::name);
      csv = new CsvWriter(buffer, Stream.concat(Stream.of("time"), names).toList());
    } catch (IOException e) {
      throw cannotWrite(e);
    }
  }

  @Override
  public void accept(ResultRow row) {
    List<Object> cells = new ArrayList<>(List.of(row.time()));
    for (int column = 0; column < types.size(); column++) {
      cells.add(cell(row, column));
    }
    writing(() -> csv.row(cells));
    unwritten = true;
    if (buffer.length() >= BUFFER_CHARS || System.nanoTime() - lastFlush > FLUSH_NANOS) {
      writing(this::flush);
    }
  }

  /** Says that all rows are there, so that the file takes its own name. */
  public void complete() {
    close();
    file.ifPresent(output -> writing(output::complete));
  }

  @Override
  public void close() {
    if (unwritten) {
      writing(this::flush);
    }
    if (stream != null) {
      writing(stream::close);
    }
  }

  private Object cell(ResultRow row, int column) {
    VariableType type = types.get(column);
    if (ResultRow.needsText(type)) {
      return type.isNumeric() ? CsvWriter.numberOrText(row.text(column)) : row.text(column);
    }
    double number = row.number(column);
    if (type == VariableType.FLOAT32) {
      return Double.valueOf(Float.toString((float) number));
    }
    return type.isFloat() ? (Object) number : (Object) (long) number;
  }

  private void flush() throws IOException {
    byte[] bytes = buffer.toString().getBytes(UTF_8);
    buffer.setLength(0);
    unwritten = false;
    lastFlush = System.nanoTime();
    if (file.isEmpty()) {
      console.write(bytes);
      if (console.checkError()) {
        throw new IOException("it is closed or full");
      }
      return;
    }
    if (stream == null) {
      stream = file.get().open();
    }
    stream.write(bytes);
  }

  private void writing(IORunnable work) {
    try {
      work.run();
    } catch (IOException e) {
      throw cannotWrite(e);
    }
  }

  private RunFailedException cannotWrite(IOException cause) {
    String target = file.map(output -> output.whole().toString()).orElse("standard output");
    return new RunFailedException("cannot write to " + target + ": " + cause.getMessage(), cause);
  }
}
