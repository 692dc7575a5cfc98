-- peer: duckdb

CREATE TABLE o (id INTEGER NOT NULL, k INTEGER, v INTEGER);
INSERT INTO o VALUES (1, 1, 10), (2, 1, NULL), (3, 2, 20), (4, NULL, 30), (5, 3, 5), (6, NULL, NULL), (7, 4, 20), (7, 4, 20);
CREATE TABLE i (k INTEGER, w BIGINT, t VARCHAR);
INSERT INTO i VALUES (1, 10, 'a'), (1, 1, 'b'), (2, NULL, 'c'), (2, 2, NULL), (NULL, 30, 'e'), (4, 21, 'f'), (9, 9, 'g'), (9, 9, 'g');
CREATE TABLE nothing_here (k INTEGER);

-- IN is NULL when there is no match but a NULL on either side, and FALSE over no rows.
SELECT id, k IN (SELECT k FROM i), k NOT IN (SELECT k FROM i) FROM o;

SELECT id, k IN (SELECT k FROM nothing_here), k NOT IN (SELECT k FROM nothing_here) FROM o;

SELECT id FROM o WHERE k NOT IN (SELECT k FROM i);

SELECT id FROM o WHERE k NOT IN (SELECT k FROM i WHERE k IS NOT NULL);

SELECT id FROM o WHERE k NOT IN (SELECT k FROM nothing_here);

SELECT id, v IN (SELECT w FROM i WHERE i.k = o.k) FROM o;

SELECT id FROM o WHERE v NOT IN (SELECT w FROM i WHERE i.k = o.k);

SELECT id, v IN (SELECT w + o.k - 1 FROM i WHERE i.k <= o.k) FROM o;

SELECT id FROM o WHERE (k, v) IN (SELECT k, w FROM i);

SELECT id, (k, v) NOT IN (SELECT k, w FROM i) FROM o WHERE id IN (1, 3, 5, 7);
----
1|false
3|NULL
5|true
7|true
7|true

SELECT id, v > ALL (SELECT w FROM i WHERE i.k = o.k), v >= ANY (SELECT w FROM i WHERE i.k = o.k) FROM o;

SELECT id, v <> ALL (SELECT w FROM i), v = ALL (SELECT k FROM nothing_here) FROM o;

SELECT id, v IN (SELECT max(w) FROM i WHERE i.k = o.k) FROM o;

SELECT id, v IN (SELECT max(w) FROM i WHERE i.k = o.k GROUP BY t) FROM o;

-- EXISTS.
SELECT id FROM o WHERE EXISTS (SELECT * FROM i WHERE i.k = o.k) OR v = 5;

SELECT id FROM o WHERE NOT EXISTS (SELECT * FROM i WHERE i.k = o.k AND i.w <> o.v);

SELECT id FROM o WHERE EXISTS (SELECT 1 FROM i WHERE i.k IS NOT DISTINCT FROM o.k LIMIT 1);

SELECT id, EXISTS (SELECT 1 FROM i WHERE i.k = o.k LIMIT 1 OFFSET 1) FROM o;

SELECT id, EXISTS (SELECT count(*) FROM i WHERE i.k = o.k) FROM o;

SELECT id, EXISTS (SELECT 1 FROM i WHERE i.k = o.k GROUP BY i.k HAVING count(*) > 1) FROM o;

SELECT id, EXISTS (SELECT 1 FROM i WHERE i.k < o.k GROUP BY i.k HAVING count(*) > 1) FROM o;

SELECT id FROM o WHERE EXISTS (SELECT k FROM i WHERE i.k = o.k UNION SELECT 1 WHERE o.v = 5);

-- Two inner columns equal one outer column: both conditions hold.
SELECT id FROM o WHERE EXISTS (SELECT 1 FROM i WHERE i.k = o.k AND i.w = o.k);

SELECT id, (SELECT count(*) FROM i WHERE i.k = o.k AND i.w = o.k) FROM o;

-- Over no rows a count is 0 and other aggregates are NULL, whatever is computed from them.
SELECT id, (SELECT count(*) FROM i WHERE i.k = o.k), (SELECT sum(w) FROM i WHERE i.k = o.k) FROM o;

SELECT id, (SELECT count(w) + coalesce(max(w), -1) + o.id FROM i WHERE i.k = o.k) FROM o;

SELECT id FROM o WHERE (SELECT count(*) FROM i WHERE i.k = o.k) = 0;

SELECT id, (SELECT count(*) FROM i WHERE i.k = o.k HAVING count(*) <> 2) FROM o;

SELECT id, (SELECT count(*) FROM i WHERE i.k = o.k GROUP BY i.k) FROM o;

SELECT id, (SELECT count(*) FROM i WHERE i.k + 1 = o.k * 2 AND o.v > 5) FROM o;

SELECT id, (SELECT count(*) FROM i WHERE o.v > 10) FROM o;

SELECT id, (SELECT count(*) FROM i WHERE i.k < o.k), (SELECT count(DISTINCT w) FROM i WHERE i.k > o.k OR t = 'e') FROM o;

SELECT id, (SELECT sum(coalesce(w, 0) + o.id) FROM i WHERE i.k = o.k) FROM o;

SELECT id, (SELECT count(*) FILTER (WHERE w > o.v OR w IS NULL) FROM i WHERE i.k = o.k) FROM o;

SELECT id, (SELECT max(i.k + o.k) FROM i GROUP BY i.k + o.k HAVING count(*) > o.id - 1 ORDER BY i.k + o.k LIMIT 1) FROM o;

SELECT id, v IN (SELECT sum(w) - o.k FROM i GROUP BY k HAVING count(*) <= id) FROM o;

-- A second row is an error only if an outer row asks for it.
SELECT id, (SELECT t FROM i WHERE i.k = o.k) FROM o WHERE id > 3;

SELECT (SELECT t FROM i WHERE i.k = o.k) FROM o;
---- error 21000

SELECT (SELECT k FROM i);
---- error 21000

SELECT (SELECT k FROM nothing_here), (SELECT 1 + (SELECT max(k) FROM i));

SELECT id, (SELECT t FROM i WHERE i.k = o.k ORDER BY w DESC NULLS LAST LIMIT 1) FROM o;

SELECT id, (SELECT o.v + 1), (SELECT 1 WHERE o.k = 1) FROM o;

-- Several levels, and joins inside a subquery.
SELECT id FROM o WHERE EXISTS (SELECT 1 FROM i WHERE EXISTS (SELECT 1 FROM i j WHERE j.k = o.k AND j.w = i.k));

SELECT id FROM o WHERE EXISTS (SELECT 1 FROM i WHERE i.k = o.k AND i.w > (SELECT min(w) FROM i j WHERE j.k = i.k));

SELECT id, (SELECT max((SELECT count(*) FROM i j WHERE j.k = o.k AND j.w >= i.w)) FROM i) FROM o;

SELECT id, (SELECT count(j.k) FROM i LEFT JOIN i j ON j.k = i.k AND j.w < o.v) FROM o;

SELECT id, (SELECT count(*) FROM (SELECT k, o.v AS v FROM i WHERE i.k = o.k) a LEFT JOIN i j ON j.w = a.v) FROM o;

SELECT id, (SELECT count(a.k) FROM (SELECT k FROM i WHERE i.k = o.k) a RIGHT JOIN i j ON j.k = a.k) FROM o;

SELECT id, (WITH near AS (SELECT w FROM i WHERE i.k = o.k) SELECT count(*) FROM near a, near b) FROM o;

-- In every clause.
SELECT k, (SELECT max(w) FROM i WHERE i.k = o.k) FROM o GROUP BY k HAVING count(*) >= (SELECT count(*) FROM i WHERE i.k = o.k);

SELECT v, sum((SELECT count(*) FROM i WHERE i.k = o.k)) FROM o GROUP BY v;

SELECT (SELECT max(t) FROM i WHERE i.k = o.k) AS last, count(*) FROM o GROUP BY last;

SELECT k, sum(v) IN (SELECT w FROM i) FROM o GROUP BY k;

SELECT id FROM o ORDER BY (SELECT sum(w) FROM i WHERE i.k = o.k) DESC, id LIMIT 6;
---- ordered
4
5
6
7
7
1

SELECT o.id, i.t FROM o JOIN i ON i.k = o.k AND i.w = (SELECT max(w) FROM i j WHERE j.k = o.k);

SELECT o.id, i.t FROM o LEFT JOIN i ON i.k = o.k AND i.w IN (SELECT v FROM o);

SELECT o.id, i.t FROM o LEFT JOIN i ON i.k = o.k AND EXISTS (SELECT 1 FROM i j WHERE j.w = o.v);

-- An equality needs no correlated join, and no join with the outer values.
EXPLAIN SELECT id FROM o WHERE v > (SELECT avg(w) FROM i WHERE i.k = o.k) AND EXISTS (SELECT 1 FROM i WHERE i.w = o.v);
---- plan
HashJoin
!CorrelatedJoin
!NestedLoopJoin
!Window

SELECT (SELECT k, w FROM i);
---- error 42601 must have one column, not 2

SELECT k, (SELECT max(w) FROM i WHERE i.k = o.v) FROM o GROUP BY k;
---- error 42803 "o.v" must be in GROUP BY

SELECT (SELECT sum(o.v)) FROM o;

SELECT id, (SELECT sum(o.v)) FROM o;
---- error 42803 "id" must be in GROUP BY

SELECT 1 FROM o WHERE k IN (SELECT t FROM i);
---- error 42804 cannot compare INTEGER with VARCHAR
