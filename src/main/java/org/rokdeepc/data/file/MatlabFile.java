package org.rokdeepc.data.file;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.rokdeepc.data.table.Table;
import org.rokdeepc.support.InvalidInputException;
import us.hebi.matlab.mat.format.BufferAllocator;
import us.hebi.matlab.mat.format.Mat5;
import us.hebi.matlab.mat.types.Array;
import us.hebi.matlab.mat.types.Cell;
import us.hebi.matlab.mat.types.Char;
import us.hebi.matlab.mat.types.MatFile;
import us.hebi.matlab.mat.types.Matrix;
import us.hebi.matlab.mat.types.Opaque;
import us.hebi.matlab.mat.types.Source;
import us.hebi.matlab.mat.types.Sources;
import us.hebi.matlab.mat.types.Sparse;
import us.hebi.matlab.mat.types.Struct;

/** The real vectors and matrices of a MATLAB file of version 4 to 7, in structs and cells too. */
final class MatlabFile {
  private static final int MOST_BYTES = 1 << 30;
  private static final int DEEPEST = 16;

  /** Simulink and dSPACE keep a signal's name in one field, and its values in another. */
  private static final List<String> LABEL_FIELDS = List.of("label", "Name");

  private static final List<String> VALUE_FIELDS = List.of("values", "Data");

  private final MatlabColumns columns = new MatlabColumns();

  private MatlabFile() {}

  /** Version 4 holds a Modelica result, or plain matrices. */
  static List<Table> readVersion4(Path file) {
    try (FileChannel channel = FileChannel.open(file)) {
      MatlabColumns columns = new MatlabColumns();
      do {
        MatMatrix matrix = MatMatrix.next(channel);
        if (ModelicaResult.startsWith(matrix)) {
          return List.of(ModelicaResult.read(file, matrix, channel));
        }
        if (!matrix.isText()) {
          int rows = matrix.rows();
          String name = matrix.name();
          columns.add(name, name, rows, matrix.columns(), i -> matrix.get(i % rows, i / rows));
        }
      } while (channel.position() < channel.size());
      return columns.tables(file);
    } catch (IOException e) {
      throw new InvalidInputException(file + " cannot be read: " + e.getMessage(), e);
    } catch (InvalidInputException e) {
      throw e.at(file.toString());
    }
  }

  static List<Table> read(Path file) {
    MatlabFile reader = new MatlabFile();
    try {
      if (Files.size(file) > MOST_BYTES) {
        throw tooLarge();
      }
      try (Source source = Sources.wrap(Files.readAllBytes(file))) {
        MatFile variables =
            Mat5.newReader(source)
                .setBufferAllocator(new LimitedHeap())
                .disableSubsystemProcessing()
                .readMat();
        for (MatFile.Entry entry : variables.getEntries()) {
          reader.add(entry.getName(), entry.getName(), entry.getValue(), 0);
        }
      }
      return reader.columns.tables(file);
    } catch (InvalidInputException e) {
      throw e.at(file.toString());
    } catch (IOException | RuntimeException e) {
      throw new InvalidInputException(
          file + " is damaged or truncated. Save it again in MATLAB, with save -v7.", e);
    }
  }

  private void add(String path, String shortName, Array array, int depth) {
    if (depth > DEEPEST || array instanceof Opaque || array instanceof Sparse) {
      return;
    }
    if (array instanceof Matrix matrix && !matrix.isComplex() && matrix.getNumElements() > 0) {
      int[] sides = Arrays.stream(matrix.getDimensions()).filter(side -> side > 1).toArray();
      if (sides.length <= 2) {
        int rows = sides.length == 0 ? 1 : sides[0];
        columns.add(path, shortName, rows, matrix.getNumElements() / rows, matrix::getDouble);
      }
    } else if (array instanceof Struct struct) {
      struct.getFieldNames().forEach(field -> addField(path, struct, field, depth + 1));
    } else if (array instanceof Cell cell) {
      for (int i = 0; i < cell.getNumElements(); i++) {
        String index = "{" + (i + 1) + "}";
        add(path + index, shortName + index, cell.get(i), depth + 1);
      }
    }
  }

  private void addField(String path, Struct struct, String field, int depth) {
    int count = struct.getNumElements();
    if (count > 1 && IntStream.range(0, count).allMatch(i -> isScalar(struct.get(field, i)))) {
      columns.add(
          path + "." + field, field, count, 1, i -> struct.getMatrix(field, i).getDouble(0));
      return;
    }
    for (int i = 0; i < count; i++) {
      String element = count == 1 ? path : path + "(" + (i + 1) + ")";
      add(element + "." + field, shortName(struct, field, i), struct.get(field, i), depth);
    }
  }

  private static String shortName(Struct struct, String field, int element) {
    for (String label : LABEL_FIELDS) {
      if (VALUE_FIELDS.contains(field)
          && struct.getFieldNames().contains(label)
          && struct.get(label, element) instanceof Char text
          && text.getNumRows() == 1
          && text.getNumCols() > 0) {
        return text.getString();
      }
    }
    return field;
  }

  private static boolean isScalar(Array array) {
    return array instanceof Matrix matrix && matrix.getNumElements() == 1 && !matrix.isComplex();
  }

  private static InvalidInputException tooLarge() {
    return new InvalidInputException(
        "it holds more than 1 GB of values. Save only the variables needed.");
  }

  /** A compressed file says nothing of its size, so the arrays are counted as they are unpacked. */
  private static final class LimitedHeap implements BufferAllocator {
    private long allocated;

    @Override
    public ByteBuffer allocate(int bytes) {
      allocated += bytes;
      if (allocated > MOST_BYTES) {
        throw tooLarge();
      }
      return ByteBuffer.allocate(bytes).order(Mat5.DEFAULT_ORDER);
    }

    @Override
    public void release(ByteBuffer buffer) {
      allocated -= buffer.capacity();
    }
  }
}
