package io.atll.client;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.atll.testing.TestDatabase;
import java.io.ByteArrayOutputStream;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import sqlline.SqlLine;

class SqlLineTest {
  @TempDir Path directory;

  @Test
  void runsAScriptAndBrowsesTheSchema() throws Exception {
    Path script =
        Files.writeString(
            directory.resolve("script.sql"),
            """
        create table pet(id int primary key, name varchar(20));
        create index by_name on pet(name);
        insert into pet values (1, 'Rex'), (2, null);
        select * from pet order by id;
        !tables
        !columns pet
        !primarykeys pet
        !indexes pet
        !typeinfo
        !dbinfo
        """);
    System.setProperty(SqlLine.SQLLINE_BASE_DIR, directory.toString());
    ByteArrayOutputStream output = new ByteArrayOutputStream();
    SqlLine sqlLine = new SqlLine();
    sqlLine.setOutputStream(output);
    sqlLine.setErrorStream(output);
    String[] arguments = {
      "-u",
      TestDatabase.url(directory.resolve("db")),
      "-n",
      "",
      "-p",
      "",
      "--outputformat=csv",
      "--run=" + script
    };

    SqlLine.Status status = sqlLine.begin(arguments, InputStream.nullInputStream(), false);

    assertThat(output.toString(UTF_8))
        .contains(
            "'1','Rex'",
            "'public','pet','TABLE'",
            "'pet','name','12','VARCHAR','20'",
            "'pet','id','1'",
            "'by_name'",
            "AtllDB")
        .doesNotContain("Error");
    assertThat(status).isEqualTo(SqlLine.Status.OK);
  }
}
