package io.atll.client;

import jakarta.persistence.CascadeType;
import jakarta.persistence.Column;
import jakarta.persistence.ElementCollection;
import jakarta.persistence.EmbeddedId;
import jakarta.persistence.Entity;
import jakarta.persistence.EnumType;
import jakarta.persistence.Enumerated;
import jakarta.persistence.FetchType;
import jakarta.persistence.GeneratedValue;
import jakarta.persistence.GenerationType;
import jakarta.persistence.Id;
import jakarta.persistence.Index;
import jakarta.persistence.Inheritance;
import jakarta.persistence.InheritanceType;
import jakarta.persistence.Lob;
import jakarta.persistence.ManyToMany;
import jakarta.persistence.ManyToOne;
import jakarta.persistence.OneToMany;
import jakarta.persistence.Table;
import jakarta.persistence.Version;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.OffsetDateTime;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.UUID;

/** The entities of the Hibernate test. */
final class Library {
  static final Class<?>[] ENTITIES = {
    Author.class, Book.class, Novel.class, Shelf.class, Sample.class
  };

  private Library() {}

  enum Genre {
    POETRY,
    SCIENCE
  }

  @Entity(name = "Author")
  static class Author {
    @Id
    @GeneratedValue(strategy = GenerationType.IDENTITY)
    Long id;

    @Column(unique = true, nullable = false)
    String name;

    @Version int version;

    @OneToMany(mappedBy = "author", cascade = CascadeType.ALL, orphanRemoval = true)
    List<Book> books = new ArrayList<>();

    @ElementCollection Set<String> aliases = new HashSet<>();
  }

  @Entity(name = "Book")
  @Inheritance(strategy = InheritanceType.JOINED)
  @Table(indexes = @Index(columnList = "title"))
  static class Book {
    @Id @GeneratedValue Long id;
    String title;
    int pages;
    boolean lent;
    LocalDate published;

    @ManyToOne(fetch = FetchType.LAZY)
    Author author;
  }

  @Entity(name = "Novel")
  static class Novel extends Book {
    String hero;
  }

  record Place(int room, int position) {}

  @Entity(name = "Shelf")
  static class Shelf {
    @EmbeddedId Place place;
    @ManyToMany List<Book> books = new ArrayList<>();
  }

  /** A field of each basic type. */
  @Entity(name = "Sample")
  static class Sample {
    @Id @GeneratedValue UUID id;
    byte tiny = -1;
    short small = 2;
    float narrow = 0.1f;
    double wide = 0.1;
    char letter = 'ż';
    BigDecimal money = new BigDecimal("19.99");
    BigInteger huge = BigInteger.TEN.pow(30);
    byte[] bytes = {1, 2};
    @Lob String essay = "word ".repeat(10_000);
    @Lob byte[] image = new byte[10_000];
    Genre ordinal = Genre.SCIENCE;

    @Enumerated(EnumType.STRING)
    Genre named = Genre.POETRY;

    LocalTime clock = LocalTime.of(10, 20, 30);
    LocalDateTime reading = LocalDateTime.parse("2024-02-29T10:20:30.123456");
    Instant moment = Instant.parse("2024-11-03T06:30:00.5Z");
    OffsetDateTime zoned = OffsetDateTime.parse("2024-02-29T10:20:30Z");
    Duration duration = Duration.ofMillis(1500);
  }
}
