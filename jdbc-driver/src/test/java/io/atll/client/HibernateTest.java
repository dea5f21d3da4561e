package io.atll.client;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.atll.client.Library.Author;
import io.atll.client.Library.Book;
import io.atll.client.Library.Novel;
import io.atll.client.Library.Place;
import io.atll.client.Library.Sample;
import io.atll.client.Library.Shelf;
import io.atll.jdbc.hibernate.AtllDialect;
import io.atll.testing.TestDatabase;
import jakarta.persistence.LockModeType;
import jakarta.persistence.OptimisticLockException;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.List;
import java.util.logging.Level;
import java.util.logging.Logger;
import org.hibernate.ScrollableResults;
import org.hibernate.Session;
import org.hibernate.SessionFactory;
import org.hibernate.cfg.Configuration;
import org.hibernate.engine.spi.SessionFactoryImplementor;
import org.hibernate.exception.ConstraintViolationException;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class HibernateTest {
  private static final Logger HIBERNATE_LOG = Logger.getLogger("org.hibernate");
  private static TestDatabase db;
  private static SessionFactory factory;

  @BeforeAll
  static void createSchema(@TempDir Path directory) {
    HIBERNATE_LOG.setLevel(Level.OFF);
    db = TestDatabase.onDisk(directory, "sync=normal");
    factory = factory("create");
  }

  /** No dialect is named: Hibernate must find it. */
  private static SessionFactory factory(String schemaAction) {
    return new Configuration()
        .addAnnotatedClasses(Library.ENTITIES)
        .setProperty("hibernate.connection.url", db.url())
        .setProperty("hibernate.hbm2ddl.auto", schemaAction)
        .setProperty("hibernate.hbm2ddl.halt_on_error", true)
        .setProperty("hibernate.jdbc.batch_size", 20)
        .buildSessionFactory();
  }

  @AfterAll
  static void dropSchema() {
    factory.getSchemaManager().dropMappedObjects(false);
    factory.close();
    // What remains are the work tables of bulk statements, which Hibernate keeps by default.
    assertThat(
            db.rows(
                "select table_name from information_schema.tables where table_schema = 'public'"))
        .allMatch(name -> name.startsWith("HT"));
    db.close();
  }

  @BeforeEach
  void addAuthors() {
    factory.inTransaction(
        session -> {
          for (String name : List.of("Ada", "Alan")) {
            Author author = new Author();
            author.name = name;
            author.aliases.add(name + " the First");
            for (int i = 1; i <= 5; i++) {
              Book book = i == 5 ? new Novel() : new Book();
              book.title = name + " " + i;
              book.pages = 100 * i;
              book.published = LocalDate.of(2024, 2, 24 + i);
              book.author = author;
              author.books.add(book);
            }
            session.persist(author);
          }
        });
  }

  @AfterEach
  void removeAuthors() {
    factory.inTransaction(
        session -> {
          session.createSelectionQuery("from Shelf", Shelf.class).list().forEach(session::remove);
          session.createSelectionQuery("from Author", Author.class).list().forEach(session::remove);
        });
    assertThat(db.number("select count(*) from book")).isZero();
  }

  private static Author ada(Session session) {
    return session
        .createSelectionQuery("from Author where name = :name", Author.class)
        .setParameter("name", "Ada")
        .getSingleResult();
  }

  @Test
  void findsItsDialectAndAcceptsItsOwnSchema() throws Exception {
    assertThat(factory.unwrap(SessionFactoryImplementor.class).getJdbcServices().getDialect())
        .isInstanceOf(AtllDialect.class);
    db.execute("alter table novel drop column hero");
    factory("update").close();
    factory.getSchemaManager().validateMappedObjects();
    assertThat(db.rows("select hero from novel")).containsExactly("NULL", "NULL");
  }

  @Test
  void everyBasicTypeComesBack() throws Exception {
    Sample sample = new Sample();
    factory.inTransaction(session -> session.persist(sample));
    factory.inSession(
        session ->
            assertThat(session.find(Sample.class, sample.id))
                .usingRecursiveComparison()
                .isEqualTo(sample));
  }

  @Test
  void followsRelations() throws Exception {
    factory.inTransaction(
        session -> {
          Shelf shelf = new Shelf();
          shelf.place = new Place(1, 2);
          shelf.books.addAll(ada(session).books);
          session.persist(shelf);
        });
    factory.inSession(
        session -> {
          Shelf shelf =
              session.findMultiple(Shelf.class, List.of(new Place(1, 2), new Place(9, 9))).get(0);
          assertThat(shelf.books).hasSize(5).filteredOn(Novel.class::isInstance).hasSize(1);
          session.clear();
          assertThat(
                  session
                      .createSelectionQuery(
                          "from Author a join fetch a.books where a.name = 'Ada'", Author.class)
                      .getSingleResult()
                      .aliases)
              .containsExactly("Ada the First");
        });
  }

  @Test
  void pages() throws Exception {
    factory.inSession(
        session -> {
          assertThat(
                  session
                      .createSelectionQuery("select title from Book order by title", String.class)
                      .setFirstResult(4)
                      .setMaxResults(2)
                      .list())
              .containsExactly("Ada 5", "Alan 1");
          assertThat(
                  session
                      .createNativeQuery("select title from book order by title desc", String.class)
                      .setFirstResult(1)
                      .setMaxResults(1)
                      .list())
              .containsExactly("Alan 4");
        });
  }

  @Test
  void staleVersionIsRefused() throws Exception {
    try (Session stale = factory.openSession()) {
      stale.beginTransaction();
      Author author = ada(stale);
      factory.inTransaction(session -> ada(session).name = "Lovelace");
      author.name = "Byron";
      assertThatThrownBy(stale::flush).isInstanceOf(OptimisticLockException.class);
      stale.getTransaction().rollback();
    }
    assertThat(db.rows("select name, version from author order by id"))
        .containsExactly("Lovelace|1", "Alan|0");
  }

  @Test
  void pessimisticLockHoldsOthersOff() throws Exception {
    factory.inTransaction(
        session -> {
          session.lock(ada(session), LockModeType.PESSIMISTIC_WRITE);
          try (TestDatabase other = TestDatabase.open(db.url() + "&lock_timeout=10ms")) {
            other.assertFails("55P03", "update author set version = 9 where name = 'Ada'");
          }
        });
  }

  @Test
  void duplicateIsAUniqueViolation() throws Exception {
    Author twin = new Author();
    twin.name = "Ada";
    assertThatThrownBy(() -> factory.inTransaction(session -> session.persist(twin)))
        .isInstanceOfSatisfying(
            ConstraintViolationException.class,
            e ->
                assertThat(e.getKind())
                    .isEqualTo(ConstraintViolationException.ConstraintKind.UNIQUE));
  }

  @Test
  void changesRowsInBulk() throws Exception {
    factory.inTransaction(
        session -> {
          assertThat(
                  session
                      .createMutationQuery(
                          "update Book b set b.lent = true where b.author.name = 'Ada'")
                      .executeUpdate())
              .isEqualTo(5);
          assertThat(
                  session
                      .createMutationQuery("delete Book where lent and pages > 300")
                      .executeUpdate())
              .isEqualTo(2);
        });
    assertThat(db.value("select count(*), (select count(*) from novel) from book"))
        .isEqualTo("8|1");
  }

  @Test
  void statelessSessionScrollsAndSchemaManagerEmptiesTables() {
    factory.inStatelessTransaction(
        session -> {
          try (ScrollableResults<String> titles =
              session
                  .createSelectionQuery("select title from Book order by title", String.class)
                  .scroll()) {
            assertThat(titles.last()).isTrue();
            assertThat(titles.get()).isEqualTo("Alan 5");
          }
        });
    factory.getSchemaManager().truncateMappedObjects();
    assertThat(db.number("select count(*) from author")).isZero();
  }

  @Test
  void upserts() {
    String upsert =
        "insert into Author(name, version) values ('Ada', 7) on conflict(name) do update set version = version + excluded.version + 1";
    factory.inTransaction(session -> session.createMutationQuery(upsert).executeUpdate());
    assertThat(db.rows("select name, version from author order by id"))
        .containsExactly("Ada|8", "Alan|0");
  }

  @ParameterizedTest
  @CsvSource(
      delimiterString = "=>",
      quoteCharacter = '"',
      textBlock =
          """
      title || pages => Ada 5500
      upper(substring(title, 2, 2)) || length(title) || locate('a', title) => DA53
      pad(trim(leading 'A' from title) with 6 leading '*') => **da 5
      replace(left(title, 3), 'd', 'n') || right(title, 1) => Ana5
      overlay(title placing 'x' from 2 for 1) => Axa 5
      pages / 3 + mod(pages, 7) + abs(-1) + greatest(1, 2) => 172
      round(sqrt(pages), 1) + floor(log10(pages)) => 24.4
      cast(pages as String) || cast(lent as String) => 500false
      case when title ilike 'ADA%' and lent is not true then 1 else 0 end => 1
      year(published) + day(published) + extract(day of year from published) => 2113
      extract(day of week from published) => 5
      published + 1 year => 2025-02-28
      (published - date 2024-01-01) by day => 59
      (datetime 2024-01-01 10:00:01 - datetime 2024-01-01 10:00:00) => PT1S
      datetime 2024-01-01 10:00:00 + 90 second => 2024-01-01T10:01:30
      format(published as 'yyyy/MM/dd') => 2024/02/29
      published < local date and local datetime > datetime 2024-01-01 00:00:00 => true
      size(b.author.books) => 5
      (select avg(pages) filter (where pages < 300) from Book) => 150.0
      (select listagg(name, '+') within group (order by name desc) from Author) => Alan+Ada
      (select every(pages > 0) from Book) => true
      rank() over (order by pages) => 1
      (pages, title) > (500, 'Ada') and (pages, title) in (select pages, title from Book) => true
      """)
  void evaluatesHql(String expression, String expected) {
    Object value =
        factory.fromSession(
            session ->
                session
                    .createSelectionQuery(
                        "select " + expression + " from Book b where title = 'Ada 5'", Object.class)
                    .getSingleResult());
    assertThat(value).hasToString(expected);
  }
}
