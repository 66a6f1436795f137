package org.rokdeepc.report.format;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.util.DefaultIndenter;
import com.fasterxml.jackson.core.util.DefaultPrettyPrinter;
import com.fasterxml.jackson.core.util.Separators;
import java.io.IOException;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import org.rokdeepc.support.Numbers;

/** A JSON object that keeps its order. JSON has no NaN or infinity, so those become null. */
public final class Json {
  public static final JsonFactory FACTORY = new JsonFactory();

  /** Numbers that are only drawn, and so may be rounded. */
  public record Plotted(double[] values, int digits) {}

  private final Map<String, Object> fields = new LinkedHashMap<>();

  /** The value is text, a number, a Boolean, an object, or a list, map or optional of those. */
  public Json with(String key, Object value) {
    fields.put(key, value);
    return this;
  }

  public String indented() {
    Separators separators =
        Separators.createDefaultInstance()
            .withObjectFieldValueSpacing(Separators.Spacing.AFTER)
            .withObjectEmptySeparator("")
            .withArrayEmptySeparator("");
    DefaultIndenter indenter = new DefaultIndenter("  ", "\n");
    DefaultPrettyPrinter printer =
        new DefaultPrettyPrinter(separators)
            .withObjectIndenter(indenter)
            .withArrayIndenter(indenter);
    return text(Optional.of(printer)) + "\n";
  }

  /** On one line, and safe inside an HTML script element. */
  public String forScript() {
    return text(Optional.empty()).replace("<", "\\u003c");
  }

  private String text(Optional<DefaultPrettyPrinter> printer) {
    StringWriter text = new StringWriter();
    try (JsonGenerator out = FACTORY.createGenerator(text)) {
      printer.ifPresent(out::setPrettyPrinter);
      write(out, this);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return text.toString();
  }

  private static void write(JsonGenerator out, Object value) throws IOException {
    if (value instanceof Json object) {
      write(out, object.fields);
    } else if (value instanceof Map<?, ?> map) {
      out.writeStartObject();
      for (Map.Entry<?, ?> field : map.entrySet()) {
        out.writeFieldName(field.getKey().toString());
        write(out, field.getValue());
      }
      out.writeEndObject();
    } else if (value instanceof List<?> list) {
      out.writeStartArray();
      for (Object element : list) {
        write(out, element);
      }
      out.writeEndArray();
    } else if (value instanceof Plotted plotted) {
      out.writeStartArray();
      for (double number : plotted.values()) {
        out.writeNumber(
            Double.isFinite(number) ? Numbers.rounded(number, plotted.digits()) : "null");
      }
      out.writeEndArray();
    } else if (value instanceof OptionalDouble optional) {
      write(out, optional.orElse(Double.NaN));
    } else if (value instanceof Optional<?> optional) {
      write(out, optional.isPresent() ? optional.get() : OptionalDouble.empty());
    } else if (value instanceof Double number && !Double.isFinite(number)) {
      out.writeNull();
    } else {
      out.writeObject(value);
    }
  }
}
