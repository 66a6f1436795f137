package org.rokdeepc.design;

import com.fasterxml.jackson.annotation.JsonSetter;
import com.fasterxml.jackson.annotation.Nulls;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.StreamReadFeature;
import com.fasterxml.jackson.core.StreamWriteFeature;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonMappingException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.MapperFeature;
import com.fasterxml.jackson.databind.json.JsonMapper;
import com.fasterxml.jackson.databind.module.SimpleModule;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.fasterxml.jackson.datatype.jdk8.Jdk8Module;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.util.HexFormat;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Collectors;
import org.apache.commons.codec.digest.DigestUtils;
import org.rokdeepc.control.Method;
import org.rokdeepc.control.identify.ModelSource;
import org.rokdeepc.kernel.Kernel;
import org.rokdeepc.support.InvalidInputException;

/**
 * Reads and writes {@code controller.design}: JSON with a format, a version, a checksum, and the
 * {@link DesignFields}.
 */
public final class DesignFile {
  /** What a run calls the file. */
  public static final String NAME = "controller.design";

  private static final String FORMAT = "rokdeepc-design";
  private static final int VERSION = 1;

  /** The most samples that a controller learns from, of 100 signals, take half of this. */
  private static final long MOST_BYTES = 1_000_000_000;

  private static final String REMEDY = "Copy it anew, or run its scenario again.";

  private static final JsonMapper JSON =
      JsonMapper.builder()
          .addModule(new Jdk8Module())
          .addModule(
              new SimpleModule()
                  .addAbstractTypeMapping(ModelSource.class, ModelSource.Search.class))
          .addMixIn(Method.class, DesignFields.MethodNames.class)
          .addMixIn(Kernel.class, DesignFields.KernelNames.class)
          .defaultSetterInfo(JsonSetter.Value.forContentNulls(Nulls.FAIL))
          .disable(MapperFeature.AUTO_DETECT_IS_GETTERS)
          .disable(StreamWriteFeature.AUTO_CLOSE_TARGET)
          .enable(StreamReadFeature.STRICT_DUPLICATE_DETECTION)
          .enable(
              DeserializationFeature.FAIL_ON_MISSING_CREATOR_PROPERTIES,
              DeserializationFeature.FAIL_ON_NULL_CREATOR_PROPERTIES,
              DeserializationFeature.FAIL_ON_NULL_FOR_PRIMITIVES,
              DeserializationFeature.FAIL_ON_TRAILING_TOKENS)
          .build();

  private DesignFile() {}

  /** Whether a file is meant to be a design, by its name. */
  public static boolean isDesign(Path file) {
    return file.toString().toLowerCase(Locale.ROOT).endsWith(".design");
  }

  /** Leaves the stream open. */
  public static void write(Design design, OutputStream out) throws IOException {
    Optional<Kernel> kernel =
        design.settings().method().kernelized().map(Method.Kernelized::kernel);
    if (kernel.filter(it -> it.getClass().getEnclosingClass() != Kernel.class).isPresent()) {
      throw new InvalidInputException(
          "a kernel of your own is code, which a design file cannot hold. Use a built-in kernel.");
    }
    ObjectNode fields = JSON.valueToTree(DesignFields.of(design));
    JSON.writerWithDefaultPrettyPrinter().writeValue(out, sealed(fields));
    out.write('\n');
  }

  static Design read(Path file) {
    if (!(parse(file) instanceof ObjectNode root) || !root.path("format").asText().equals(FORMAT)) {
      throw new InvalidInputException(
          "%s is not a design. 'rokdeepc run' writes one among its results, as %s."
              .formatted(file, NAME));
    }
    // A newer version may have other fields, so it is the better thing to complain of.
    if (root.path("version").asDouble() > VERSION) {
      throw new InvalidInputException(
          "%s has version %s of the design format, and this rokdeepc reads up to %s. Use a newer rokdeepc."
              .formatted(file, root.path("version"), VERSION));
    }
    boolean known = root.path("version").equals(JSON.getNodeFactory().numberNode(VERSION));
    String checksum = root.path("checksum").asText();
    root.remove(List.of("format", "version", "checksum"));
    if (!known || !checksum.equals(checksum(root))) {
      throw new InvalidInputException(
          "%s is damaged or was edited: its %s is wrong. %s Weights and limits are changed in a scenario, with type: saved."
              .formatted(file, known ? "checksum" : "version", REMEDY));
    }
    try {
      return JSON.treeToValue(root, DesignFields.class).checked();
    } catch (JsonProcessingException e) {
      throw damaged(file, "the field '" + fieldOf(e) + "' is missing, unknown or wrong.", e);
    } catch (InvalidInputException e) {
      throw damaged(file, String.valueOf(e.getMessage()), e);
    }
  }

  /** The fields behind the header that vouches for them. */
  static ObjectNode sealed(ObjectNode fields) {
    return JSON.createObjectNode()
        .put("format", FORMAT)
        .put("version", VERSION)
        .put("checksum", checksum(fields))
        .setAll(fields);
  }

  private static JsonNode parse(Path file) {
    if (!Files.isRegularFile(file)) {
      throw new InvalidInputException(
          "%s is no file. Give the path of a %s, which 'rokdeepc run' writes among its results."
              .formatted(file, NAME));
    }
    if (file.toFile().length() > MOST_BYTES) {
      throw new InvalidInputException(file + " is over 1 GB, too large for a design. " + REMEDY);
    }
    try {
      return JSON.readTree(file.toFile());
    } catch (JsonProcessingException e) {
      String line = e.getLocation() == null ? "" : " at line " + e.getLocation().getLineNr();
      throw new InvalidInputException(
          "%s is damaged, or is no design: it breaks off or is not JSON%s. %s"
              .formatted(file, line, REMEDY),
          e);
    } catch (IOException e) {
      throw new InvalidInputException(
          "cannot read %s: %s. %s".formatted(file, e.getMessage(), REMEDY), e);
    }
  }

  /** It is taken over the values, so line ends and the spelling of numbers play no part. */
  private static String checksum(JsonNode fields) {
    MessageDigest digest = DigestUtils.getSha256Digest();
    digest(fields, digest);
    return HexFormat.of().formatHex(digest.digest());
  }

  private static void digest(JsonNode node, MessageDigest digest) {
    if (node.isFloatingPointNumber() && Double.isFinite(node.doubleValue())) {
      digest.update(ByteBuffer.allocate(Double.BYTES).putDouble(node.doubleValue()).array());
      return;
    }
    DigestUtils.updateDigest(digest, node.size() + ":" + node.asText() + "\n");
    node.fieldNames().forEachRemaining(name -> DigestUtils.updateDigest(digest, name + "\n"));
    node.forEach(child -> digest(child, digest));
  }

  private static String fieldOf(JsonProcessingException error) {
    return error instanceof JsonMappingException mapping
        ? mapping.getPath().stream()
            .map(JsonMappingException.Reference::getFieldName)
            .filter(Objects::nonNull)
            .collect(Collectors.joining("."))
        : "";
  }

  private static InvalidInputException damaged(Path file, String fault, Exception cause) {
    return new InvalidInputException("%s is damaged: %s %s".formatted(file, fault, REMEDY), cause);
  }
}
