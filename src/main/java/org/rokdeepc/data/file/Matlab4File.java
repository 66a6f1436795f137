package org.rokdeepc.data.file;

import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.util.List;
import org.rokdeepc.data.table.Table;
import org.rokdeepc.support.InvalidInputException;

/** A MATLAB file of version 4: a Modelica result, or plain matrices. */
final class Matlab4File {
  private Matlab4File() {}

  static List<Table> read(Path file) {
    try (FileChannel channel = FileChannel.open(file)) {
      MatMatrix first = MatMatrix.next(channel);
      if (ModelicaResult.startsWith(first)) {
        return List.of(ModelicaResult.read(file, first, channel));
      }
      MatlabColumns columns = new MatlabColumns();
      add(first, columns);
      while (channel.position() < channel.size()) {
        add(MatMatrix.next(channel), columns);
      }
      return columns.tables(file);
    } catch (IOException e) {
      throw new InvalidInputException(file + " cannot be read: " + e.getMessage(), e);
    } catch (InvalidInputException e) {
      throw e.at(file.toString());
    }
  }

  private static void add(MatMatrix matrix, MatlabColumns columns) {
    if (!matrix.isText()) {
      int rows = matrix.rows();
      columns.add(
          new MatlabColumns.Array(
              matrix.name(),
              matrix.name(),
              rows,
              matrix.columns(),
              i -> matrix.get(i % rows, i / rows)));
    }
  }
}
