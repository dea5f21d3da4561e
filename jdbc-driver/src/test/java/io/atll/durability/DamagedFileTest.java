package io.atll.durability;

import static org.assertj.core.api.Assertions.assertThat;

import io.atll.testing.TestDatabase;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Through JDBC, a damaged or missing file gives XX001 with its name, and never a wrong answer. */
class DamagedFileTest {
  private static final int FLIPS = Boolean.getBoolean("atll.long") ? 600 : 12;
  private static final List<String> QUERIES =
      List.of(
          "SELECT * FROM a ORDER BY id",
          "SELECT id FROM a WHERE note = 'note 7' ORDER BY id",
          "SELECT * FROM b ORDER BY id");

  @TempDir Path directory;
  private final List<List<String>> answers = new ArrayList<>();
  private Path original;
  private int copies;

  @BeforeEach
  void create() {
    original = directory.resolve("original");
    try (TestDatabase db = TestDatabase.onDisk(original, "sync=normal")) {
      db.execute(
          "CREATE TABLE a (id INT PRIMARY KEY, note TEXT)",
          "CREATE INDEX a_note ON a (note)",
          "CREATE TABLE b (id INT PRIMARY KEY)",
          "CALL sys.flush()");
      for (int id = 0; id < 300; id++) {
        db.update("INSERT INTO a VALUES (?, ?)", id, "note " + id % 20);
      }
      db.execute("CALL sys.flush()", "INSERT INTO b VALUES (1), (2)");
      QUERIES.forEach(query -> answers.add(db.rows(query)));
    }
  }

  @Test
  void aFlippedBitIsNeverASilentWrongAnswer() throws IOException {
    List<String> names = files();
    Random random = new Random(1);
    for (int flip = 0; flip < FLIPS; flip++) {
      String name = names.get(flip % names.size());
      Path file = copy().resolve(name);
      byte[] bytes = Files.readAllBytes(file);
      bytes[random.nextInt(bytes.length)] ^= (byte) (1 << random.nextInt(8));
      Files.write(file, bytes);
      answered(file);
    }
  }

  @Test
  void aMissingFileIsNamedAndSparesOtherTables() throws IOException {
    List<Integer> answered = new ArrayList<>();
    for (String name : files()) {
      Path file = copy().resolve(name);
      Files.delete(file);
      answered.add(answered(file));
    }
    // The catalog's file, the log and the manifest are needed to open; table a's file is not.
    assertThat(answered).containsExactlyInAnyOrder(0, 0, 0, 1);
  }

  /** Returns how many queries were answered, and checks that the damage was reported somewhere. */
  private int answered(Path damaged) {
    String name = damaged.getFileName().toString();
    int answered = 0;
    try (Connection connection =
            DriverManager.getConnection(TestDatabase.url(damaged.getParent()));
        Statement statement = connection.createStatement()) {
      for (int i = 0; i < QUERIES.size(); i++) {
        try {
          assertThat(TestDatabase.text(statement.executeQuery(QUERIES.get(i))))
              .isEqualTo(answers.get(i));
          answered++;
        } catch (SQLException e) {
          assertNames(e, name);
        }
      }
      assertThat(TestDatabase.text(statement.executeQuery("SELECT sys.integrity_check()")).get(0))
          .contains(name);
    } catch (SQLException e) {
      assertNames(e, name);
    }
    return answered;
  }

  private static void assertNames(SQLException error, String name) {
    assertThat(error.getSQLState()).as(error.getMessage()).isEqualTo("XX001");
    assertThat(error.getMessage()).contains(name);
  }

  private List<String> files() {
    return Stream.of(original.toFile().list())
        .filter(name -> !name.equals("LOCK"))
        .sorted()
        .toList();
  }

  private Path copy() throws IOException {
    Path copy = Files.createDirectory(directory.resolve("copy" + copies++));
    for (String name : files()) {
      Files.copy(original.resolve(name), copy.resolve(name));
    }
    return copy;
  }
}
