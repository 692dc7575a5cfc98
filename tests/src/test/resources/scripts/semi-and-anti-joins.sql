CREATE TABLE member (id INTEGER, name VARCHAR);
INSERT INTO member VALUES (1, 'Ann'), (2, 'Bo'), (3, 'Cy'), (NULL, 'Di'), (1, 'Ed');
CREATE TABLE loan (id INTEGER, days INTEGER);
INSERT INTO loan VALUES (1, 7), (1, 14), (3, 2), (NULL, 9);

SELECT * FROM member SEMI JOIN loan USING (id);
----
1|Ann
1|Ed
3|Cy

SELECT * FROM member ANTI JOIN loan USING (id);
----
2|Bo
NULL|Di

SELECT id, name FROM member m LEFT ANTI JOIN loan l ON l.id = m.id AND days > 5 WHERE id > 1;
----
2|Bo
3|Cy

SELECT name FROM member NATURAL SEMI JOIN loan;
----
Ann
Cy
Ed

SELECT name FROM member m LEFT SEMI JOIN loan l ON l.days < m.id;
----
Cy

SELECT m.name, l.days FROM member m ANTI JOIN loan gone ON gone.id = m.id AND gone.days > 10 JOIN loan l ON l.id = m.id;
----
Cy|2

SELECT l.days, name FROM loan l LEFT JOIN (member m SEMI JOIN loan x ON x.id = m.id AND x.days = 2) ON m.id = l.id;
----
2|Cy
7|NULL
14|NULL
9|NULL

SELECT name FROM member m SEMI JOIN LATERAL (SELECT days FROM loan WHERE id = m.id ORDER BY days LIMIT 1) shortest ON days = 7;
----
Ann
Ed

SELECT name FROM member m ANTI JOIN loan l ON l.id = m.id AND l.days IN (SELECT id + m.id + 5 FROM member);
----
Bo
Cy
Di

SELECT id, count(*) FROM member SEMI JOIN loan USING (id) GROUP BY id ORDER BY id;
---- ordered
1|2
3|1

EXPLAIN SELECT * FROM member ANTI JOIN loan USING (id);
---- plan
anti

SELECT days FROM member SEMI JOIN loan USING (id);
---- error 42703 days

SELECT loan.days FROM member ANTI JOIN loan USING (id);
---- error 42P01 loan

-- The words are not reserved.
SELECT semi.name, anti.days FROM member semi JOIN loan anti ON anti.id = semi.id WHERE days = 2;
----
Cy|2

SELECT name FROM member AS anti JOIN loan USING (id) WHERE days = 2;
----
Cy

SELECT count(*) AS semi FROM member anti;
----
5

SELECT * FROM member ANTI LEFT JOIN loan USING (id);
---- error 42601 LEFT
