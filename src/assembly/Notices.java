import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.File;
import java.io.IOException;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Stream;
import javax.xml.parsers.DocumentBuilderFactory;
import javax.xml.xpath.XPathConstants;
import javax.xml.xpath.XPathFactory;
import org.w3c.dom.Document;
import org.w3c.dom.NodeList;

/**
 * Gathers the licence of every jar on the class path, and fails if one has none. A jar's licences
 * are those of its POM or that POM's parents, the files in the jar, and its rows in notices.txt.
 *
 * <p>The arguments are Maven's local repository, notices.txt, the SPDX library that has the texts,
 * and the folder to write.
 */
public final class Notices {
  /** From what POMs call a licence to its SPDX identifier. */
  private static final Map<String, String> IDENTIFIERS =
      Map.of(
          "(?i).*apache.*2.*", "Apache-2.0",
          "(?i)(the )?mit( licen[sc]e)?", "MIT",
          "(?i).*bsd.2.clause.*", "BSD-2-Clause",
          "(?i).*bsd.3.clause.*|(the )?(new )?bsd licen[sc]e", "BSD-3-Clause",
          "(?i).*(lesser general public licen[sc]e|lgpl)\\D*3.*", "LGPL-3.0-only",
          "(?i)lgpl-2.1-or-later", "LGPL-2.1-or-later");

  private static final String LICENCE_FILE =
      "(?i)(.*(licen[sc]e|notice)(\\.txt|\\.md)?|AL2.0|LGPL2.1)";

  private final Path repository;
  private final List<List<String>> additions;
  private final Path folder;
  private final Set<String> texts = new TreeSet<>();

  private Notices(Path repository, Path table, Path folder) throws IOException {
    this.repository = repository;
    this.folder = folder;
    additions =
        Files.readAllLines(table).stream().map(row -> List.of(row.split(" \\| ", -1))).toList();
  }

  public static void main(String[] arguments) throws Exception {
    Path folder = Files.createDirectories(Path.of(arguments[3]));
    Notices notices = new Notices(Path.of(arguments[0]), Path.of(arguments[1]), folder);
    Map<String, Path> jars = new TreeMap<>();
    for (String entry : System.getProperty("java.class.path").split(File.pathSeparator, -1)) {
      // The jars of one artifact for several platforms share their folder and their POM.
      if (entry.endsWith(".jar")) {
        jars.putIfAbsent(nameOf(Path.of(entry)), Path.of(entry));
      }
    }
    StringBuilder index =
        new StringBuilder(
            """
            rokdeepc comes with these libraries, unchanged, in the folder lib. You may replace any
            of them with your own build. The source of each is published under its Maven coordinates
            with the classifier "sources". The texts of the licences are in this folder.
            """);
    for (Path jar : jars.values()) {
      index.append('\n').append(notices.describe(jar));
    }
    notices.writeTexts(Path.of(arguments[2]));
    Files.writeString(folder.resolve("NOTICE.txt"), index);
  }

  /** In a repository, a jar lies in artifactId/version. */
  private static String nameOf(Path jar) {
    return jar.getParent().getParent().getFileName() + "-" + jar.getParent().getFileName();
  }

  private String describe(Path jar) throws Exception {
    Path pom = jar.resolveSibling(nameOf(jar) + ".pom");
    String artifact = jar.getParent().getParent().getFileName().toString();
    List<String> declared = inherited(pom, "licenses/license/name");
    // Where several are declared, the user may choose, so one that is known is enough.
    List<String> known = declared.stream().flatMap(Notices::identifiers).toList();
    List<String> files = copyLicenceFiles(jar);
    List<List<String>> parts =
        additions.stream().filter(row -> row.get(0).equals(artifact)).toList();
    // These licences are void without the name of the holder.
    boolean namesHolder = known.stream().anyMatch(id -> !id.matches("MIT|BSD.*"));
    if (!namesHolder
        && parts.isEmpty()
        && files.stream().noneMatch(f -> f.matches("(?i).*licen.*"))) {
      System.err.printf(
          "%s has no licence that can be passed on (its POM declares %s). Add a row to notices.txt.%n",
          jar.getFileName(), declared);
      System.exit(1);
    }
    texts.addAll(known);
    Path group = repository.relativize(jar.getParent().getParent().getParent());
    List<String> lines = new ArrayList<>();
    lines.add(
        "%s:%s:%s"
            .formatted(
                group.toString().replace(File.separatorChar, '.'),
                artifact,
                jar.getParent().getFileName()));
    inherited(pom, "url").forEach(lines::add);
    lines.add("Licence: " + String.join(" or ", known.isEmpty() ? declared : known));
    files.forEach(file -> lines.add("See " + file));
    for (List<String> part : parts) {
      lines.add(
          "%s: %s. Copyright %s"
              .formatted(part.get(1), part.get(2).replace(" ", " with "), part.get(3)));
      texts.addAll(List.of(part.get(2).split(" ", -1)));
    }
    return String.join("\n  ", lines) + "\n";
  }

  private static Stream<String> identifiers(String name) {
    return IDENTIFIERS.entrySet().stream()
        .filter(known -> name.matches(known.getKey()))
        .map(Map.Entry::getValue);
  }

  private List<String> copyLicenceFiles(Path jar) throws IOException {
    List<String> copied = new ArrayList<>();
    try (FileSystem zip = FileSystems.newFileSystem(jar);
        Stream<Path> entries = Files.walk(zip.getPath("/"))) {
      for (Path entry : entries.filter(Files::isRegularFile).sorted().toList()) {
        if (entry.getFileName().toString().matches(LICENCE_FILE)) {
          String name = nameOf(jar) + "/" + entry.getFileName();
          Files.createDirectories(folder.resolve(nameOf(jar)));
          Files.copy(entry, folder.resolve(name), StandardCopyOption.REPLACE_EXISTING);
          copied.add(name);
        }
      }
    }
    return copied;
  }

  private List<String> inherited(Path pom, String path) throws Exception {
    Document project =
        DocumentBuilderFactory.newInstance().newDocumentBuilder().parse(pom.toFile());
    List<String> own = values(project, path);
    if (!own.isEmpty() || values(project, "parent").isEmpty()) {
      return own;
    }
    String group = values(project, "parent/groupId").get(0).replace('.', '/');
    String artifact = values(project, "parent/artifactId").get(0);
    String version = values(project, "parent/version").get(0);
    return inherited(
        repository.resolve(Path.of(group, artifact, version, artifact + "-" + version + ".pom")),
        path);
  }

  private static List<String> values(Document project, String path) throws Exception {
    NodeList nodes =
        (NodeList)
            XPathFactory.newInstance()
                .newXPath()
                .evaluate("/project/" + path, project, XPathConstants.NODESET);
    List<String> values = new ArrayList<>();
    for (int i = 0; i < nodes.getLength(); i++) {
      values.add(nodes.item(i).getTextContent().strip());
    }
    return values;
  }

  private void writeTexts(Path spdx) throws IOException {
    try (FileSystem zip = FileSystems.newFileSystem(spdx)) {
      for (String id : texts) {
        Path json = zip.getPath("resources/stdlicenses", id + ".json");
        JsonNode licence = new ObjectMapper().readTree(Files.readString(json));
        JsonNode text =
            licence.get(licence.has("licenseText") ? "licenseText" : "licenseExceptionText");
        Files.writeString(folder.resolve(id + ".txt"), text.asText());
      }
    }
  }
}
