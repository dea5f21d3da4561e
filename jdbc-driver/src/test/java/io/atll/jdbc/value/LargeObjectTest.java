package io.atll.jdbc.value;

import static io.atll.testing.TestDatabase.assertState;
import static org.assertj.core.api.Assertions.assertThat;

import java.sql.Blob;
import java.sql.Clob;
import org.junit.jupiter.api.Test;

class LargeObjectTest {
  @Test
  void blobGrowsShrinksAndSearches() throws Exception {
    Blob blob = new MemoryBlob(new byte[] {1, 2, 3});
    blob.setBytes(3, new byte[] {4, 5});
    blob.setBinaryStream(5).write(new byte[] {6, 7});
    assertThat(blob.getBytes(2, 100)).containsExactly(2, 4, 5, 6, 7);
    assertThat(blob.getBinaryStream(2, 2).readAllBytes()).containsExactly(2, 4);
    assertThat(blob.position(new byte[] {6, 7}, 1)).isEqualTo(5);
    blob.truncate(5);
    assertThat(blob.position(new byte[] {6, 7}, 1)).isEqualTo(-1);
    assertState("22023", () -> blob.setBytes(7, new byte[1]));
    assertState("22023", () -> blob.getBinaryStream(5, 2));
    blob.free();
    assertState("55000", blob::length);
  }

  @Test
  void clobGrowsShrinksAndSearches() throws Exception {
    Clob clob = new MemoryClob("hello");
    clob.setString(4, "p me");
    clob.setCharacterStream(8).write(" now");
    assertThat(clob.getSubString(1, 100)).isEqualTo("help me now");
    assertThat(clob.position("e", 3)).isEqualTo(7);
    assertThat(clob.position("e", 300)).isEqualTo(-1);
    clob.truncate(4);
    assertThat(clob.getAsciiStream()).hasContent("help");
    assertState("22023", () -> clob.getSubString(0, 1));
    assertState("22023", () -> clob.truncate(5));
  }
}
