package org.rokdeepc.support;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.util.HexFormat;
import java.util.stream.Stream;
import org.apache.commons.codec.digest.DigestUtils;

/** The hashes by which files and texts are told apart, in hexadecimal. */
public final class Sha256 {
  private Sha256() {}

  public static String of(String text) {
    return DigestUtils.sha256Hex(text);
  }

  /** Of a file, as sha256sum gives it, or of all the files below a folder. */
  public static String ofContents(Path path) {
    MessageDigest digest = DigestUtils.getSha256Digest();
    try (Stream<Path> below = Files.walk(path.toRealPath())) {
      for (Path file : below.filter(Files::isRegularFile).sorted().toList()) {
        DigestUtils.updateDigest(digest, file);
      }
    } catch (IOException e) {
      // Whatever needs the file will say what is wrong with it.
      return "unreadable";
    }
    return HexFormat.of().formatHex(digest.digest());
  }
}
