-- settings: own
-- Instants across clock changes, and intervals of equal length. The results are PostgreSQL's.

SET TIME ZONE 'America/Chicago';

CREATE TABLE calls (id INTEGER, placed TIMESTAMP(0) WITH TIME ZONE, term INTERVAL);

INSERT INTO calls VALUES (1, '2023-03-11 12:00:00.6', '1 month'), (2, '2023-11-05 06:30+00', '30 days'), (3, '2023-11-05 01:30', '36 hours'), (4, '2023-03-12 02:30', '-1 day 02:00');

SELECT placed::text, (placed + INTERVAL '1 day')::text, (placed + INTERVAL '24 hours')::text, (placed - term)::text FROM calls ORDER BY id;
----
2023-03-11 12:00:01-06|2023-03-12 12:00:01-05|2023-03-12 13:00:01-05|2023-02-11 12:00:01-06
2023-11-05 01:30:00-05|2023-11-06 01:30:00-06|2023-11-06 00:30:00-06|2023-10-06 01:30:00-05
2023-11-05 01:30:00-06|2023-11-06 01:30:00-06|2023-11-06 01:30:00-06|2023-11-03 14:30:00-05
2023-03-12 03:30:00-05|2023-03-13 03:30:00-05|2023-03-13 03:30:00-05|2023-03-13 01:30:00-05

SELECT date_trunc('day', placed)::text, date_trunc('hour', placed)::text, date_trunc('month', placed, 'Asia/Kolkata')::text, (placed AT TIME ZONE 'UTC+3')::text, placed::date::text, extract(timezone_hour FROM placed)::int, to_char(placed, 'HH24:MI TZ OF') FROM calls ORDER BY id;
----
2023-03-11 00:00:00-06|2023-03-11 12:00:00-06|2023-02-28 12:30:00-06|2023-03-11 15:00:01|2023-03-11|-6|12:00 CST -06
2023-11-05 00:00:00-05|2023-11-05 01:00:00-05|2023-10-31 13:30:00-05|2023-11-05 03:30:00|2023-11-05|-5|01:30 CDT -05
2023-11-05 00:00:00-05|2023-11-05 01:00:00-06|2023-10-31 13:30:00-05|2023-11-05 04:30:00|2023-11-05|-6|01:30 CST -06
2023-03-12 00:00:00-06|2023-03-12 03:00:00-05|2023-02-28 12:30:00-06|2023-03-12 05:30:00|2023-03-12|-5|03:30 CDT -05

SELECT count(*), sum(term)::text, avg(term)::text FROM calls GROUP BY term ORDER BY term;
----
1|-1 days +02:00:00|-1 days +02:00:00
1|36:00:00|36:00:00
2|1 mon 30 days|30 days

SELECT count(DISTINCT term), (SELECT count(*) FROM (SELECT term FROM calls INTERSECT SELECT INTERVAL '720 hours') AS shared) FROM calls;
----
3|1

SELECT id, rank() OVER (ORDER BY term), count(*) OVER (ORDER BY placed RANGE '1 day' PRECEDING) FROM calls ORDER BY term, id;
----
4|1|2
3|2|2
1|3|1
2|3|1

SELECT tick::text FROM generate_series(TIMESTAMPTZ '2023-03-11 02:30', TIMESTAMPTZ '2023-03-13 04:00', INTERVAL '1 day') AS ticks(tick) ORDER BY tick;
----
2023-03-11 02:30:00-06
2023-03-12 03:30:00-05
2023-03-13 03:30:00-05

SELECT to_timestamp(0)::text, to_timestamp('2023-07-01 10 -03', 'YYYY-MM-DD HH24 TZH')::text, make_timestamptz(2600, 7, 1, 0, 0, 0)::text, (now()::timestamp = localtimestamp)::text, ((DATE '2023-01-01', INTERVAL '2 days') OVERLAPS (DATE '2023-01-02', DATE '2023-01-09'))::text;
----
1969-12-31 18:00:00-06|2023-07-01 08:00:00-05|2600-07-01 00:00:00-05|true|true

SELECT date_diff('month', DATE '2023-01-31', DATE '2023-02-01'), date_sub('month', DATE '2023-01-31', DATE '2023-02-01'), dayname(DATE '2023-01-31'), last_day(DATE '2024-02-03'), strftime(strptime('3/2/2024', '%d/%m/%Y'), '%b %-d, %y'), time_bucket(INTERVAL '1 week', DATE '2023-01-31'), epoch_ms(epoch_ms(1500));
----
1|0|Tuesday|2024-02-29|Feb 3, 24|2023-01-30|1500

RESET timezone;

SELECT (INTERVAL '720 hours')::text, (INTERVAL '-1000000 hours -5 seconds')::text, (TIMESTAMPTZ '2024-07-01 12:00 America/Lima')::text, (TIMESTAMPTZ '2024-07-01 1:00 PM America/Lima')::text;
----
720:00:00|-1000000:00:05|2024-07-01 17:00:00+00|2024-07-01 18:00:00+00
