package org.rokdeepc.data.table;

import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.Reader;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.charset.CharsetDecoder;
import java.nio.charset.CoderResult;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.apache.commons.io.ByteOrderMark;
import org.apache.commons.io.input.BOMInputStream;
import org.rokdeepc.support.InvalidInputException;

/**
 * Decodes the text files that users write: by the byte-order mark if there is one, else as UTF-16
 * or UTF-8 if the bytes are such, else as Windows-1252.
 */
public final class TextFiles {
  private static final int MOST_BYTES = 1 << 30;
  private static final int PROBE_BYTES = 4096;
  private static final Charset WINDOWS_1252 = Charset.forName("windows-1252");

  private static final List<String> OTHER_CODE_PAGES =
      List.of(
          "windows-1250",
          "windows-1251",
          "windows-1253",
          "windows-1254",
          "windows-1257",
          "windows-31j",
          "GBK",
          "Big5",
          "x-windows-949",
          "IBM850",
          "x-MacRoman");

  private TextFiles() {}

  /**
   * The file's text, without a byte-order mark and with {@code \n} for every line end.
   *
   * @throws InvalidInputException when it is missing, unreadable, over 1 GB or not text
   */
  public static String read(Path file) {
    Encoded text = load(file);
    return new String(text.bytes(), text.start(), text.length(), text.charset())
        .replace("\r\r\n", "\n")
        .replace("\r\n", "\n")
        .replace('\r', '\n');
  }

  /** A file's bytes with their encoding, for decoding piece by piece. */
  public record Encoded(byte[] bytes, int start, Charset charset) {
    public int length() {
      return bytes.length - start;
    }

    public Reader reader() {
      return new InputStreamReader(new ByteArrayInputStream(bytes, start, length()), charset);
    }
  }

  public static Encoded load(Path file) {
    byte[] bytes = bytesOf(file);
    try (BOMInputStream in =
        BOMInputStream.builder()
            .setByteArray(bytes)
            .setByteOrderMarks(
                ByteOrderMark.UTF_8,
                ByteOrderMark.UTF_16LE,
                ByteOrderMark.UTF_16BE,
                ByteOrderMark.UTF_32LE,
                ByteOrderMark.UTF_32BE)
            .get()) {
      ByteOrderMark mark = in.getBOM();
      return mark == null
          ? new Encoded(bytes, 0, unmarkedCharset(file, bytes))
          : new Encoded(bytes, mark.length(), Charset.forName(mark.getCharsetName()));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /**
   * How a name reads when it was saved in another code page. A file does not say which one it uses,
   * but a name that is looked for can be recognised in any.
   */
  static Stream<String> misreadings(String name) {
    return OTHER_CODE_PAGES.stream()
        .filter(Charset::isSupported)
        .map(Charset::forName)
        .filter(charset -> charset.newEncoder().canEncode(name))
        .map(charset -> new String(name.getBytes(charset), WINDOWS_1252));
  }

  private static byte[] bytesOf(Path file) {
    if (Files.isDirectory(file)) {
      throw new InvalidInputException(file + " is a folder. Name a file.");
    }
    try {
      if (Files.size(file) > MOST_BYTES) {
        throw new InvalidInputException(file + " is larger than 1 GB. Cut it to the part needed.");
      }
      if (Files.isRegularFile(file)) {
        return Files.readAllBytes(file);
      }
      try (InputStream pipe = Files.newInputStream(file)) {
        return pipe.readNBytes(MOST_BYTES);
      }
    } catch (NoSuchFileException e) {
      throw new InvalidInputException(file + " does not exist. Check the path.", e);
    } catch (AccessDeniedException e) {
      throw new InvalidInputException(file + " may not be read. Check its permissions.", e);
    } catch (IOException e) {
      throw new InvalidInputException(file + " cannot be read: " + e.getMessage(), e);
    }
  }

  /** Digits and Latin letters have a zero in every other byte of UTF-16, and no other text has. */
  private static Charset unmarkedCharset(Path file, byte[] bytes) {
    int probed = Math.min(bytes.length, PROBE_BYTES);
    int[] zeros = new int[2];
    for (int i = 0; i < probed; i++) {
      zeros[i % 2] += bytes[i] == 0 ? 1 : 0;
    }
    if (zeros[0] + zeros[1] == 0) {
      return isUtf8(bytes) ? UTF_8 : WINDOWS_1252;
    }
    if (Math.abs(zeros[0] - zeros[1]) > probed / 4) {
      return zeros[0] > zeros[1] ? UTF_16BE : UTF_16LE;
    }
    throw new InvalidInputException(
        file + " is not a text file. Save it as text (CSV for a table), best in UTF-8.");
  }

  private static boolean isUtf8(byte[] bytes) {
    CharsetDecoder decoder = UTF_8.newDecoder();
    ByteBuffer in = ByteBuffer.wrap(bytes);
    CharBuffer discarded = CharBuffer.allocate(PROBE_BYTES);
    CoderResult result;
    do {
      result = decoder.decode(in, discarded.clear(), true);
    } while (result.isOverflow());
    return !result.isError();
  }
}
