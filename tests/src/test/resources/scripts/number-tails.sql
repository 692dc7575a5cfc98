-- What touches a number is never its alias.
SELECT 7.5_x;
---- error 42601 not a number

SELECT 1 + 0b11;
---- error 42601 not a number

SELECT 0o7;
---- error 42601 not a number

SELECT 10k FROM generate_series(1, 2);
---- error 42601 "10k" is not a number

SELECT 2e;
---- error 42601 not a number

SELECT 1.5e3x;
---- error 42601 not a number

SELECT 3.f;
---- error 42601 not a number

SELECT 2 * 3days;
---- error 42601 not a number

-- A keyword or a quoted name cannot be mistaken for a part of the number.
SELECT 1as a, 2"b", 3 c, 1e1 d FROM generate_series(1, 2) g(i) WHERE i = 1and true;
----
1|2|3|10
