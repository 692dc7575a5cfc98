-- Spellings of intervals, times and booleans, and templates. The values are PostgreSQL's.

SELECT INTERVAL '2.75' DAY, INTERVAL '-2.75' HOUR, INTERVAL '3 years 11 months' YEAR, INTERVAL '30 hours' DAY
----
2 days|-02:00:00|3 years|00:00:00

SELECT INTERVAL '9.876' SECOND(2), INTERVAL(1) '9.876', '2.75'::INTERVAL MINUTE, INTERVAL '45'
----
00:00:09.88|00:00:09.9|00:02:00|00:00:45

SELECT INTERVAL '3 4' DAY TO HOUR, INTERVAL '3 4:05:06' DAY TO MINUTE, INTERVAL '4:05' MINUTE TO SECOND,
  INTERVAL '4:05' HOUR TO SECOND, INTERVAL '-3-4' YEAR TO MONTH
----
3 days 04:00:00|3 days 04:05:00|00:04:05|04:05:00|-3 years -4 mons

SELECT INTERVAL 'P1Y2M3DT4H', INTERVAL '@ 2 days, 3 hours ago', INTERVAL '2.5 months', INTERVAL '.25 day'
----
1 year 2 mons 3 days 04:00:00|-2 days -03:00:00|2 mons 15 days|06:00:00

-- These forms are Ogive's own, and cut nothing.
SELECT INTERVAL 2.5 DAY, INTERVAL '2.5' HOURS, DATE '2031-05-06' + '7'
----
2 days 12:00:00|02:30:00|2031-05-13

SELECT INTERVAL '3' HOUR TO DAY
---- error 42601 cannot run from hour to day

SELECT INTERVAL '3 4' DAY
---- error 22007 not a valid

SELECT INTERVAL '2031-05-06'
---- error 22007 not a valid

SELECT TIME '9:15 pm', TIME '12:05:09 AM', TIME '211509', TIMESTAMP '2031-05-06 24:00', TIMESTAMP '20310506T211509Z'
----
21:15:00|00:05:09|21:15:09|2031-05-07 00:00:00|2031-05-06 21:15:09

SELECT TIMESTAMP 'Tue, 06 May 2031 21:15:09 GMT', TIMESTAMP 'Tue May 6 21:15:09 2031', DATE '2031-Sept-06', 'fal'::BOOLEAN
----
2031-05-06 21:15:09|2031-05-06 21:15:09|2031-09-06|false

SELECT TIME '13:15 PM'
---- error 22008 out of range

SELECT to_number('7.5kg', '9D9')::DOUBLE, to_number('<75>', '99PR')::DOUBLE, to_number('75-31', '99-99')::DOUBLE
----
7.5|-75|7531

SELECT to_number('7kg5', '99')
---- error 22P02 not a number that fits

SELECT to_timestamp('2031-05-06 09.98765', 'YYYY-MM-DD SS.FF2'), to_timestamp('2031-05-06 59.96', 'YYYY-MM-DD SS.FF1')
----
2031-05-06 00:00:09.99|2031-05-06 00:01:00
