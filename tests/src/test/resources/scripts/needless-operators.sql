-- Calcite's rules drop a left join or a grouping that a unique key makes needless, and no other.
-- peer: duckdb
CREATE TABLE regions (id INTEGER PRIMARY KEY, name VARCHAR);
CREATE TABLE shops (id INTEGER PRIMARY KEY, region INTEGER, code VARCHAR UNIQUE, rent DECIMAL(7, 2));
CREATE TABLE stock (shop INTEGER, item INTEGER, units INTEGER, PRIMARY KEY (shop, item));
INSERT INTO regions VALUES (1, 'north'), (2, 'south');
INSERT INTO shops VALUES (1, 1, 'a', 10.50), (2, 1, NULL, NULL), (3, NULL, NULL, 7), (4, 9, 'd', 7);
INSERT INTO stock VALUES (1, 1, 5), (1, 2, 0), (2, 1, NULL), (8, 1, 2);
CREATE VIEW everything AS
SELECT t.item, t.units, s.code, r.name
FROM stock t LEFT JOIN shops s ON s.id = t.shop LEFT JOIN regions r ON r.id = s.region;

SELECT item, sum(units) FROM everything GROUP BY item;

EXPLAIN SELECT item, sum(units) FROM everything GROUP BY item;
---- plan
!Join
HashAggregate

EXPLAIN SELECT code FROM everything;
---- plan
shops
!regions

-- The rest of the key is a constant.
SELECT s.id FROM shops s LEFT JOIN stock t ON t.shop = s.id AND t.item = 1;

EXPLAIN SELECT s.id FROM shops s LEFT JOIN stock t ON t.shop = s.id AND t.item = 1;
---- plan
!Join

EXPLAIN SELECT s.id FROM shops s
LEFT JOIN (SELECT shop, avg(units) AS mean FROM stock GROUP BY shop) t ON t.shop = s.id;
---- plan
!Join

-- Half a key, and a key whose NULLs match, repeat rows.
SELECT s.id FROM shops s LEFT JOIN stock t ON t.shop = s.id AND t.item > 0;

SELECT a.id FROM shops a LEFT JOIN shops b ON a.code IS NOT DISTINCT FROM b.code AND b.id > 0;

-- The division keeps its guard.
SELECT 10 % t.units FROM stock t LEFT JOIN shops s ON s.id = t.shop
WHERE t.units <> 0 AND 10 % t.units < 9;

SELECT id, count(*), count(rent), sum(rent), sum(region), min(code), count(DISTINCT code)
FROM shops GROUP BY id;

EXPLAIN SELECT id, count(*), count(rent), sum(rent), sum(region), min(code) FROM shops GROUP BY id;
---- plan
!Aggregate

EXPLAIN SELECT DISTINCT s.code, t.item, t.shop FROM stock t JOIN shops s ON s.id = t.shop;
---- plan
!Aggregate

-- A unique column may hold many NULLs, and so may the padded side of a join.
SELECT DISTINCT code FROM shops;

SELECT DISTINCT r.id FROM shops s LEFT JOIN regions r ON r.id = s.id;

SELECT DISTINCT s.id FROM shops s FULL JOIN (SELECT id + 8 AS id FROM regions) r ON r.id = s.id;

SELECT s.id, count(r.id) FROM shops s LEFT JOIN regions r ON r.id = s.region GROUP BY s.id;

-- The right columns of a left join that has become an anti join are NULL, whatever made them.
SELECT s.id, m.least FROM shops s
LEFT JOIN (SELECT min(id) + 0 AS other, min(id) AS least FROM regions GROUP BY id) m
ON m.least = s.id AND m.other > 0
WHERE m.least IS NULL;

SELECT DISTINCT s.id, v.n FROM shops s LEFT JOIN (VALUES (1), (2)) v(n) ON 2 % v.n + 1 = s.id
WHERE v.n IS NULL;

EXPLAIN UPDATE stock SET units = 0
WHERE shop IN (SELECT s.id FROM shops s LEFT JOIN regions r ON r.id = s.region);
---- plan
!regions

SET rewrites = false;
EXPLAIN SELECT DISTINCT s.id FROM shops s LEFT JOIN regions r ON r.id = s.region;
---- plan
Join
Aggregate

-- A plan that relied on a key is not used once the key has gone.
RESET rewrites;
CREATE TABLE tags (tag INTEGER NOT NULL);
CREATE UNIQUE INDEX one_tag ON tags (tag);
INSERT INTO tags VALUES (1);
SELECT DISTINCT tag FROM tags;
----
1

DROP INDEX one_tag;
INSERT INTO tags VALUES (1);
SELECT DISTINCT tag FROM tags;
----
1
