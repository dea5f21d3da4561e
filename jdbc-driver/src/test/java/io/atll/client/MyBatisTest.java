package io.atll.client;

import static org.assertj.core.api.Assertions.assertThat;

import io.atll.jdbc.AtllDataSource;
import io.atll.testing.TestDatabase;
import java.nio.file.Path;
import java.time.LocalDateTime;
import java.util.List;
import java.util.stream.Stream;
import org.apache.ibatis.annotations.Insert;
import org.apache.ibatis.annotations.Options;
import org.apache.ibatis.annotations.Result;
import org.apache.ibatis.annotations.Select;
import org.apache.ibatis.mapping.Environment;
import org.apache.ibatis.session.Configuration;
import org.apache.ibatis.session.ExecutorType;
import org.apache.ibatis.session.RowBounds;
import org.apache.ibatis.session.SqlSession;
import org.apache.ibatis.session.SqlSessionFactory;
import org.apache.ibatis.session.SqlSessionFactoryBuilder;
import org.apache.ibatis.transaction.jdbc.JdbcTransactionFactory;
import org.apache.ibatis.type.JdbcType;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class MyBatisTest {
  private SqlSessionFactory sessions;
  private TestDatabase db;

  @BeforeEach
  void open(@TempDir Path directory) {
    db = TestDatabase.onDisk(directory);
    db.execute(
        "create table post(id serial primary key, title varchar(50), body clob, image blob, written timestamp)");
    Configuration configuration =
        new Configuration(
            new Environment("test", new JdbcTransactionFactory(), new AtllDataSource(db.url())));
    configuration.addMapper(Posts.class);
    sessions = new SqlSessionFactoryBuilder().build(configuration);
  }

  @AfterEach
  void close() {
    db.close();
  }

  static final class Post {
    Integer id;
    String title;
    String body;
    byte[] image;
    LocalDateTime written;
  }

  interface Posts {
    @Insert(
        "insert into post(title, body, image, written) values (#{title}, #{body,jdbcType=CLOB}, #{image,jdbcType=BLOB}, #{written})")
    @Options(useGeneratedKeys = true, keyProperty = "id")
    int add(Post post);

    @Insert(
        "<script>insert into post(title) values <foreach item='post' collection='list' separator=','>(#{post.title})</foreach></script>")
    @Options(useGeneratedKeys = true, keyProperty = "id")
    int addAll(List<Post> posts);

    @Select("select * from post where id = #{id}")
    @Result(column = "body", property = "body", jdbcType = JdbcType.CLOB)
    @Result(column = "image", property = "image", jdbcType = JdbcType.BLOB)
    Post find(int id);

    @Select("select title from post order by id")
    List<String> titles(RowBounds page);
  }

  @Test
  void storesAndFindsAnObject() throws Exception {
    Post post = new Post();
    post.body = "żółw".repeat(5000);
    post.image = new byte[] {1, 2};
    post.written = LocalDateTime.parse("2024-02-29T10:20:30.5");
    try (SqlSession session = sessions.openSession()) {
      assertThat(session.getMapper(Posts.class).add(post)).isEqualTo(1);
      session.commit();
    }
    try (SqlSession session = sessions.openSession()) {
      assertThat(session.getMapper(Posts.class).find(post.id))
          .usingRecursiveComparison()
          .isEqualTo(post);
    }
  }

  @Test
  void givesEachObjectItsKey() throws Exception {
    List<Post> posts = Stream.generate(Post::new).limit(4).toList();
    posts.get(2).title = "third";
    try (SqlSession session = sessions.openSession(ExecutorType.BATCH)) {
      Posts mapper = session.getMapper(Posts.class);
      mapper.add(posts.get(0));
      mapper.add(posts.get(1));
      session.commit();
    }
    try (SqlSession session = sessions.openSession(true)) {
      Posts mapper = session.getMapper(Posts.class);
      mapper.addAll(posts.subList(2, 4));
      assertThat(mapper.titles(new RowBounds(2, 1))).containsExactly("third");
    }
    assertThat(posts).extracting(post -> post.id).containsExactly(1, 2, 3, 4);
  }
}
