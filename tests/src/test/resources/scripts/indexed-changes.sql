-- peer: duckdb

CREATE TABLE t (id BIGINT PRIMARY KEY, k INTEGER, name VARCHAR, price DECIMAL(30,2));
CREATE INDEX by_k ON t (k DESC, name);
CREATE UNIQUE INDEX by_name ON t (name);
INSERT INTO t SELECT n, nullif(n * 7919 % 500, 3), 'é' || (n * 31 % 30011), n * 1.25 FROM generate_series(1, 20000) AS s(n);
CREATE INDEX by_price ON t (price);
DELETE FROM t WHERE id % 3 > 0 AND id < 19000;
UPDATE t SET k = k + 1 WHERE k < 100;
INSERT INTO t VALUES (1, 7, NULL, NULL), (2, 7, NULL, 2.5), (4, NULL, '', -1);

SELECT * FROM t WHERE id = 19500;

SELECT * FROM t WHERE k = 7;

SELECT * FROM t WHERE name BETWEEN '' AND 'é1001';

SELECT * FROM t WHERE price < 20;

SELECT k, name FROM t WHERE k IS NOT NULL ORDER BY k DESC, name DESC LIMIT 5;

SELECT count(*), sum(a.id) FROM t a JOIN t b ON a.k = b.id;
