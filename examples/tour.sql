-- A tour of AtllDB, on a small shop. Run it as often as you like:
--
--   ./atll shop -f examples/tour.sql

-- Small slots and a small memtable let 50,000 orders show what gigabytes would.
CALL sys.set_option('slot_size', '100KB');
CALL sys.set_option('memtable_size', '1MB');

DROP TABLE IF EXISTS orders;
DROP TABLE IF EXISTS products;

CREATE TABLE products (
  id    INTEGER PRIMARY KEY,
  name  TEXT NOT NULL UNIQUE,
  price DECIMAL(8, 2) NOT NULL CHECK (price > 0)
);

CREATE TABLE orders (
  id       BIGINT PRIMARY KEY,
  product  INTEGER NOT NULL REFERENCES products,
  quantity INTEGER NOT NULL,
  placed   DATE NOT NULL
);

CREATE INDEX orders_by_day ON orders (placed);

-- Load, in one transaction.
BEGIN;

INSERT INTO products VALUES
  (1, 'Espresso beans', 14.50), (2, 'Café au lait bowl', 9.90), (3, 'Hand grinder', 48.00),
  (4, 'Matcha 抹茶', 21.75), (5, 'Paper filters', 3.20);

INSERT INTO orders
WITH RECURSIVE n(i) AS (SELECT 1 UNION ALL SELECT i + 1 FROM n WHERE i < 50000)
SELECT i, 1 + i * 7 % 5, 1 + i % 3, DATE '2025-01-01' + i / 140 FROM n;

COMMIT;

-- A range of keys, newest first.
SELECT * FROM orders WHERE id BETWEEN 31000 AND 31500 ORDER BY id DESC LIMIT 3;

-- A join: takings in March.
SELECT p.name, SUM(o.quantity) AS sold, SUM(o.quantity * p.price) AS takings
FROM orders o JOIN products p ON p.id = o.product
WHERE o.placed >= '2025-03-01' AND o.placed < '2025-04-01'
GROUP BY p.name
ORDER BY takings DESC;

-- The filter, the order and the limit all become one backward scan of a key range.
EXPLAIN SELECT * FROM orders WHERE id BETWEEN 31000 AND 31500 ORDER BY id DESC LIMIT 3;

-- Compaction has cut the table into slots. A change to every tenth order lands above them, in L0.
CALL sys.compact('orders');
UPDATE orders SET quantity = quantity + 1 WHERE id % 10 = 0;
CALL sys.flush();

SELECT slot_id, guard_min, guard_max, run_count, k_max, size_bytes
FROM lsm_stats WHERE table_name = 'orders' AND index_name IS NULL;

-- A range reads only the slots that it overlaps, but every run in them and in L0.
EXPLAIN ANALYZE SELECT SUM(quantity) FROM orders WHERE id BETWEEN 31000 AND 31500;

-- The engine merges the slots that people read by itself. This asks for it now.
CALL sys.compact('orders');

EXPLAIN ANALYZE SELECT SUM(quantity) FROM orders WHERE id BETWEEN 31000 AND 31500;
